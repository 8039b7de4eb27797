//! `fivefold report`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fivefold_report::{MAX_SCENARIOS, Report};

use crate::failure::Failure;
use crate::options::Options;
use crate::{output, progress, scenarios};

/// Write one self-contained HTML page to hand to a client
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fivefold report household.json -o plan.html
  fivefold report household.json retire-at-62.json --title \"Retirement review\" -o plan.html")]
pub struct Args {
    /// The state file, or - for standard input
    state: PathBuf,
    /// Up to five scenario files to set beside it
    #[arg(value_name = "SCENARIO", num_args = 0..=MAX_SCENARIOS)]
    scenarios: Vec<PathBuf>,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The page's title [default: made from the adults' names]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// How many years to show after the first, from 1 to 100 [default: to the planning age]
    #[arg(long, value_name = "N")]
    years: Option<u32>,
    /// How many paths to simulate, up to 1,000,000
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    paths: u32,
    /// The seed of the draws
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

impl Args {
    pub fn execute(self, options: &Options) -> Result<(), Failure> {
        // Following a link keeps it one, and shows whether it leads to an input.
        let target = self.output.canonicalize().unwrap_or_else(|_| self.output.clone());
        let is_target = |input: &PathBuf| input.canonicalize().is_ok_and(|input| input == target);
        if is_target(&self.state) || self.scenarios.iter().any(is_target) {
            return Err(Failure::Usage(format!(
                "{} is an input. Give -o another file.",
                self.output.display()
            )));
        }

        let mut report = Report::new(options.read_state(&self.state)?);
        report.scenarios = scenarios::read_all(&self.scenarios, &report.state, options)?;
        report.title = self.title;
        report.years = self.years;
        report.paths = self.paths;
        report.seed = self.seed;
        let page = progress::watch("paths", |control| report.html(control))
            .map_err(|error| scenarios::failure(error, scenarios::in_request(&self.scenarios)))?;
        if self.output == Path::new("-") {
            return output::print(page.as_bytes());
        }
        write_whole(&target, page.as_bytes())
            .map_err(|error| Failure::Other(format!("{} cannot be written: {error}", self.output.display())))
    }
}

/// Writes beside `path` and then renames, so that a failure leaves whatever was there before.
fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.metadata().is_ok_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("it is not an ordinary file. Give a file, or - for standard output"));
    }
    let folder = path.parent().unwrap_or(Path::new("."));
    // The error's own text names the temporary file, which means nothing to the user.
    let mut file = tempfile::NamedTempFile::new_in(folder).map_err(|error| error.kind())?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}
