//! One event for each request. It names the route, never the path, query or body that the client sent.

use std::time::Instant;

use axum::extract::{MatchedPath, Request};
use axum::middleware::Next;
use axum::response::Response;

/// Logs when dropped, so that a request whose client has gone is logged too.
struct Entry {
    route: Option<MatchedPath>,
    started: Instant,
    status: Option<u16>,
}

impl Drop for Entry {
    fn drop(&mut self) {
        let route = self.route.as_ref().map_or("unknown", MatchedPath::as_str);
        let milliseconds = self.started.elapsed().as_micros() as f64 / 1e3;
        match self.status {
            Some(status) => tracing::info!(route, status, milliseconds, "answered"),
            None => tracing::info!(route, milliseconds, "client gone"),
        }
    }
}

pub async fn record(request: Request, next: Next) -> Response {
    let mut entry =
        Entry { route: request.extensions().get().cloned(), started: Instant::now(), status: None };
    let response = next.run(request).await;
    entry.status.replace(response.status().as_u16());
    response
}
