//! Measures 50 concurrent clients that each project a family for 30 years, against a server on loopback.
//!
//! `cargo run --release -p fivefold-server --example load [REQUESTS_PER_CLIENT]`
//!
//! The clients share the machine with the server, and each sends its next request once it has read the last reply.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/http/client.rs"]
mod client;

use std::error::Error;
use std::net::SocketAddr;
use std::process::ExitCode;
use std::thread;
use std::time::{Duration, Instant};

use fivefold_server::http::{Server, Settings};
use serde_json::{Value, json};

const CLIENTS: usize = 50;
/// No client starts a request after this.
const MOST_TIME: Duration = Duration::from_secs(60);

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let requests_each: usize = std::env::args().nth(1).map_or(Ok(20), |count| count.parse())?;
    let mut settings = Settings::default();
    settings.address.set_port(0);
    println!("{CLIENTS} clients, {} cores, the family example over 30 years", settings.limits.concurrency);
    let server = Server::start(settings)?;
    let state: Value = serde_json::from_str(fivefold::examples::FAMILY.json)?;

    let mut errors = 0;
    for trace in [false, true] {
        let body = json!({ "state": state, "years": 30, "trace": trace }).to_string();
        let expected = client::start_post(server.address(), "project", &body)?.reply()?;
        if expected.status != 200 {
            return Err(String::from_utf8_lossy(&expected.body).into());
        }
        println!("trace {trace}: replies of {} KB", expected.body.len() / 1_000);
        errors += measure(server.address(), &body, &expected.body, requests_each);
    }
    server.shut_down();
    Ok(if errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Prints the latencies, and gives the number of requests that failed or did not get the expected bytes.
fn measure(address: SocketAddr, body: &str, expected: &[u8], requests_each: usize) -> usize {
    let started = Instant::now();
    let request = |_| {
        let sent = Instant::now();
        let reply = client::start_post(address, "project", body).and_then(client::Pending::reply);
        (sent.elapsed(), reply.is_ok_and(|reply| reply.status == 200 && reply.body == expected))
    };
    let client = || (0..requests_each).take_while(|_| started.elapsed() < MOST_TIME).map(request).collect();
    let mut outcomes: Vec<(Duration, bool)> = thread::scope(|scope| {
        let clients: Vec<_> = (0..CLIENTS).map(|_| scope.spawn::<_, Vec<_>>(client)).collect();
        clients.into_iter().flat_map(|client| client.join().expect("a client does not panic")).collect()
    });
    let rate = outcomes.len() as f64 / started.elapsed().as_secs_f64();
    let errors = outcomes.iter().filter(|(_, is_right)| !is_right).count();
    outcomes.sort();
    let percentile = |share: usize| {
        let nearest_rank = (outcomes.len() * share).div_ceil(100);
        outcomes.get(nearest_rank.saturating_sub(1)).map_or(Duration::ZERO, |(latency, _)| *latency)
    };
    println!(
        "  {} requests, {errors} errors, {rate:.0} a second; p50 {:.0?}, p95 {:.0?}, slowest {:.0?}",
        outcomes.len(),
        percentile(50),
        percentile(95),
        percentile(100),
    );
    errors
}
