//! The commands. To add one, write a module with an `Args` that has `execute`, and list it twice below.

mod batch;
mod cals;
mod compare;
mod completions;
mod explain;
mod init;
mod leverage;
mod mcp;
mod optimise;
mod project;
mod report;
mod rules;
mod run;
mod schema;
mod serve;
mod simulate;
mod validate;

use fivefold::input::Strictness;
use fivefold::operations::{Request, RulesRequest};

use crate::failure::Failure;
use crate::options::Options;

macro_rules! commands {
    ($($name:ident($arguments:ty),)*) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($name($arguments),)*
        }

        impl Command {
            pub fn execute(self, options: &Options) -> Result<(), Failure> {
                match self {
                    $(Self::$name(arguments) => arguments.execute(options),)*
                }
            }
        }
    };
}

commands! {
    Init(init::Args),
    Validate(validate::Args),
    Run(run::Args),
    Project(project::Args),
    Explain(explain::Args),
    Compare(compare::Args),
    Simulate(simulate::Args),
    Optimise(optimise::Args),
    Leverage(leverage::Args),
    Report(report::Args),
    Batch(batch::Args),
    Serve(serve::Args),
    Mcp(mcp::Args),
    Rules(rules::Args),
    Cals(cals::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

/// A whole number, or an income year as a file may give it, such as `2026-27`.
fn year(text: &str) -> Result<i32, &'static str> {
    let as_in_a_file =
        || RulesRequest::read(&serde_json::json!({ "year": text }), Strictness::Forgiving).ok()?.year;
    text.parse().ok().or_else(as_in_a_file).ok_or("give a whole number, or an income year such as 2026-27")
}
