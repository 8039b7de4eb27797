//! `fivefold serve`: its options, its log and its signals.

use std::io::BufReader;
use std::net::SocketAddr;
use std::process::{ChildStderr, Command};

use serde_json::{Value, json};

use crate::client::{self, Reply};
use crate::{Process, command, family, next_line};

pub struct Serving {
    process: Process,
    log: BufReader<ChildStderr>,
    address: SocketAddr,
}

impl Serving {
    pub fn start(command: &mut Command) -> Self {
        let mut process = Process(command.spawn().unwrap());
        let mut log = BufReader::new(process.0.stderr.take().unwrap());
        let address = next_line(&mut log)["address"].as_str().unwrap().parse().unwrap();
        Self { process, log, address }
    }

    pub fn post(&self, operation: &str, request: &Value) -> Reply {
        client::start_post(self.address, operation, &request.to_string()).unwrap().reply().unwrap()
    }

    fn get(&self, path: &str, headers: &[&str]) -> Reply {
        client::send(self.address, &format!("GET {path}"), headers, "").unwrap().reply().unwrap()
    }
}

#[test]
fn it_listens_on_loopback_with_the_limits_given() {
    let server = Serving::start(&mut command("serve --port 0 --max-work 10"));
    assert!(server.address.ip().is_loopback());
    let reply = server.post("project", &json!({ "state": family() }));
    assert_eq!((reply.status, &reply.json()["limit"]), (422, &json!("max-work")));
}

#[test]
fn any_other_address_is_wrong_usage_without_a_token() {
    let ended = command("serve --host 0.0.0.0 --port 0").output().unwrap();
    assert_eq!(ended.status.code(), Some(2));
    assert!(String::from_utf8(ended.stderr).unwrap().contains("--no-auth"));
}

#[test]
fn an_empty_token_never_means_no_token() {
    assert_eq!(command("serve --port 0").env("FIVEFOLD_TOKEN", "").output().unwrap().status.code(), Some(2));
}

#[test]
fn the_token_comes_from_the_environment_or_a_file() {
    let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/token");
    std::fs::write(file, "a-token-for-this-test\n").unwrap();
    for server in [
        Serving::start(command("serve --port 0").env("FIVEFOLD_TOKEN", "a-token-for-this-test")),
        Serving::start(command("serve --port 0 --token-file").arg(file)),
    ] {
        assert_eq!(server.get("/v1/cals", &[]).status, 401);
        assert_eq!(server.get("/v1/cals", &["Authorization: Bearer a-token-for-this-test"]).status, 200);
    }
}

#[test]
fn the_log_is_structured_and_holds_nothing_that_the_client_sent() {
    let mut server = Serving::start(&mut command("serve --port 0"));
    server.post("run", &json!({ "state": { "private": 1 } }));
    server.get("/v1/rules?matching=private", &["Authorization: Bearer private"]);
    server.get("/v1/schemas/private", &[]);
    server.get("/private", &[]);
    for (route, status) in
        [("/v1/run", 422), ("/v1/rules", 200), ("/v1/schemas/{name}", 404), ("unknown", 404)]
    {
        let entry = next_line(&mut server.log);
        assert_eq!((&entry["route"], &entry["status"]), (&json!(route), &json!(status)));
        assert!(!entry.to_string().contains("private"), "{entry}");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_lets_the_request_under_way_be_answered_and_ends_with_success() {
    let mut server = Serving::start(&mut command("serve --port 0 --timeout 3 --max-work 1000000000"));
    let endless = json!({ "state": family(), "paths": 1_000_000, "years": 50 }).to_string();
    let under_way = client::start_post(server.address, "simulate", &endless).unwrap();
    for _ in 0..100 {
        if server.get("/healthz", &[]).json()["lanes"]["long"]["running"] == 1 {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    let terminate = format!("kill -TERM {}", server.process.0.id());
    assert!(Command::new("sh").args(["-c", &terminate]).status().unwrap().success());
    assert_eq!(under_way.reply().unwrap().json()["limit"], "timeout");
    assert!(server.process.0.wait().unwrap().success());
}
