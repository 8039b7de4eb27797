//! An HTTP client that can also misbehave: stall, promise too much, or go away. One request a connection.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::Value;

/// A request that has been sent. Dropping it closes the connection.
pub struct Pending(TcpStream);

pub struct Reply {
    pub status: u16,
    /// The status line and headers, in lower case.
    pub head: String,
    pub body: Vec<u8>,
}

/// Sends `request`, such as `GET /healthz`, with exactly these headers and this body.
pub fn send(address: SocketAddr, request: &str, headers: &[&str], body: &str) -> io::Result<Pending> {
    let mut stream = TcpStream::connect(address)?;
    stream.set_read_timeout(Some(Duration::from_secs(120)))?;
    let mut lines = vec!["Host: localhost", "Connection: close"];
    lines.extend(headers);
    stream.write_all(format!("{request} HTTP/1.1\r\n{}\r\n\r\n{body}", lines.join("\r\n")).as_bytes())?;
    Ok(Pending(stream))
}

pub fn start_post(address: SocketAddr, operation: &str, body: &str) -> io::Result<Pending> {
    send(address, &format!("POST /v1/{operation}"), &[&format!("Content-Length: {}", body.len())], body)
}

impl Pending {
    pub fn reply(mut self) -> io::Result<Reply> {
        let mut bytes = Vec::new();
        // A server that answers without reading the whole request may reset the connection afterwards.
        let ending = self.0.read_to_end(&mut bytes);
        let Some(end_of_head) = bytes.windows(4).position(|window| window == b"\r\n\r\n") else {
            return Err(ending.err().unwrap_or(io::ErrorKind::UnexpectedEof.into()));
        };
        let head = String::from_utf8_lossy(&bytes[..end_of_head + 2]).to_lowercase();
        let status = head.split(' ').nth(1).and_then(|status| status.parse().ok());
        bytes.drain(..end_of_head + 4);
        let is_whole = head.contains(&format!("content-length: {}\r\n", bytes.len()));
        Ok(Reply {
            status: status.filter(|_| is_whole).ok_or(io::ErrorKind::InvalidData)?,
            head,
            body: bytes,
        })
    }
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|error| panic!("{error} after {}", self.head))
    }
}
