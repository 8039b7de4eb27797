//! `fivefold mcp`

use crate::failure::Failure;
use crate::options::Options;
use crate::server_limits::LimitOptions;

/// Be a language model's tools, over the Model Context Protocol on standard input and output
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  fivefold mcp

A client starts it, from a configuration such as:
  {"mcpServers": {"fivefold": {"command": "fivefold", "args": ["mcp"]}}}"#)]
pub struct Args {
    #[command(flatten)]
    limits: LimitOptions,
}

impl Args {
    pub fn execute(self, options: &Options) -> Result<(), Failure> {
        fivefold_server::mcp::serve_stdio(self.limits.limits(), options.strictness())
            .map_err(|error| Failure::Other(error.to_string()))
    }
}
