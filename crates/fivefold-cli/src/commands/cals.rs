//! `fivefold cals`

use std::io;

use fivefold::operations::{CalsRequest, CalsResponse, Control, Request};

use crate::failure::Failure;
use crate::options::Options;
use crate::output::{Csv, Page, Table, View};

/// List the calculations (CALs), each with the law that it applies
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fivefold cals
  fivefold cals --format json")]
pub struct Args {}

impl Args {
    pub fn execute(self, options: &Options) -> Result<(), Failure> {
        options.print(&CalsRequest::default().execute(&Control::default())?)
    }
}

impl View for CalsResponse {
    fn page(&self) -> Page {
        let mut cals: Vec<_> = self.cals.iter().collect();
        cals.sort_by_key(|cal| cal.id);
        let mut table = Table::new(3, ["CAL", "Calculates", "Law or method"]);
        cals.iter().for_each(|cal| table.row([cal.id, cal.title, cal.law]));
        let mut page = Page::default();
        page.table(table).paragraph("`fivefold run STATE --cal ID` runs one, with the CALs that it needs.");
        page
    }

    fn csv(&self) -> io::Result<Csv> {
        let mut csv = Csv::new(["id", "title", "law", "needs"])?;
        for cal in &self.cals {
            csv.row([cal.id, cal.title, cal.law, &cal.needs.join(" ")].map(Into::into))?;
        }
        Ok(csv)
    }
}
