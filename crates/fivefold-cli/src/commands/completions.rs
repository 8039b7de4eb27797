//! `fivefold completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Failure;
use crate::options::Options;
use crate::{Cli, output};

/// Print a script with which a shell completes commands and options
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(fivefold completions bash)
  fivefold completions fish > ~/.config/fish/completions/fivefold.fish")]
pub struct Args {
    /// Which shell
    shell: Shell,
}

impl Args {
    pub fn execute(self, _: &Options) -> Result<(), Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "fivefold", &mut script);
        output::print(&script)
    }
}
