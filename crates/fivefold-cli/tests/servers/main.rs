//! `fivefold serve` and `fivefold mcp` as processes, and the agreement of every front end.

#[path = "../../../fivefold-server/tests/http/client.rs"]
mod client;
mod mcp;
mod serve;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use fivefold::examples;
use fivefold::operations::{Control, ProjectRequest, Request};
use serde_json::{Value, json};

/// A running command, which is killed if a test leaves it behind.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fivefold"));
    command.args(arguments.split_whitespace()).env_remove("FIVEFOLD_TOKEN");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn next_line(lines: &mut BufReader<impl Read>) -> Value {
    let mut line = String::new();
    lines.read_line(&mut line).unwrap();
    serde_json::from_str(&line).unwrap_or_else(|error| panic!("{error}: {line}"))
}

fn printed(arguments: &str, input: &Value) -> Value {
    let mut child = command(arguments).spawn().unwrap();
    writeln!(child.stdin.take().unwrap(), "{input}").unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

fn family() -> Value {
    serde_json::from_str(examples::FAMILY.json).unwrap()
}

#[test]
fn one_request_gives_the_same_json_through_the_library_command_line_batch_http_and_mcp() {
    let mut typed = ProjectRequest::new(examples::FAMILY.state().unwrap());
    typed.years = 3;
    let expected = serde_json::to_value(typed.execute(&Control::default()).unwrap()).unwrap();
    let mut request = json!({ "state": family(), "years": 3 });

    assert!(printed("project - --years 3 --format json", &family()) == expected, "the command line differs");
    assert!(printed("batch project", &request)["result"] == expected, "batch differs");
    let server = serve::Serving::start(&mut command("serve --port 0"));
    assert!(server.post("project", &request).json() == expected, "HTTP differs");
    request["detail"] = "all".into();
    assert!(
        mcp::Session::start("mcp").call("project", request)["structuredContent"] == expected,
        "MCP differs"
    );
}
