//! Runs a plan down many paths.

use std::sync::{Mutex, PoisonError};

use finmath::Money;
use projection::{Path, Projector};
use rayon::prelude::*;

use super::Market;
use super::sample::Sample;
use crate::control::Job;
use crate::scenario::Plan;
use crate::{Control, Error};

/// Paths are handed to threads, and their years tallied, this many at a time.
const BLOCK: usize = 64;

/// How one path ended.
#[derive(Clone, Copy, Default)]
pub(super) struct Ending {
    pub net_wealth: Money,
    /// The index of the first year with a shortfall.
    pub runs_out: Option<u8>,
    pub passed_limit: bool,
}

/// What all the paths came to.
pub(super) struct Tally {
    /// By path.
    pub endings: Vec<Ending>,
    /// By year.
    pub net_wealth: Vec<Sample>,
    /// By year.
    pub spending: Vec<Sample>,
}

#[derive(Clone, Copy, Default)]
struct Year {
    net_wealth: Money,
    spending: Money,
}

pub(super) fn run(plan: &Plan, market: &Market, paths: u32, job: &Job) -> Result<Tally, Error> {
    let years = plan.projector.years() as usize + 1;
    let ledgers = plan.projection.timeline.iter().map(|year| year.intermediaries.plan_level.ledger);
    let planned: Vec<_> = ledgers.map(|ledger| ledger.unwrap_or_default().postings.living_expenses).collect();
    let samples = || (0..years).map(|_| Sample::for_paths(paths)).collect::<Vec<_>>();
    let shared = Mutex::new((samples(), samples()));

    let mut endings = vec![Ending::default(); paths as usize];
    endings.par_chunks_mut(BLOCK).enumerate().with_max_len(1).try_for_each(|(block, endings)| {
        let mut path = plan.projector.start();
        let mut rows = vec![Year::default(); endings.len() * years];
        for (offset, (ending, row)) in endings.iter_mut().zip(rows.chunks_mut(years)).enumerate() {
            job.control.check()?;
            *ending = walk(&mut path, market.shocks((block * BLOCK + offset) as u32), row, &planned);
        }
        {
            let (net_wealth, spending) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            for year in 0..years {
                let column = rows[year..].iter().step_by(years);
                net_wealth[year].extend(column.clone().map(|year| year.net_wealth));
                spending[year].extend(column.map(|year| year.spending));
            }
        }
        job.advance(endings.len() as u64);
        Ok::<_, Error>(())
    })?;
    let (net_wealth, spending) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(Tally { endings, net_wealth, spending })
}

/// Fills `row` with one path's years. `planned` is each year's spending at the assumed returns.
fn walk(
    path: &mut Path,
    shocks: impl Iterator<Item = [f64; 4]>,
    row: &mut [Year],
    planned: &[Money],
) -> Ending {
    path.restart();
    let mut last = Year::default();
    let mut runs_out = None;
    let mut reached = 0;
    for (year, shocks) in row.iter_mut().zip(shocks) {
        let Ok(outcome) = path.step(&shocks) else { break };
        last = Year { net_wealth: outcome.net_wealth(), spending: outcome.spending() };
        *year = last;
        if outcome.shortfall().is_positive() && runs_out.is_none() {
            runs_out = Some(reached as u8);
        }
        reached += 1;
    }
    let passed_limit = reached < row.len();
    let is_ruined = runs_out.is_some() && last.net_wealth.is_negative();
    for (year, &planned) in row.iter_mut().zip(planned).skip(reached) {
        last = if is_ruined {
            // What passed the limit was a debt.
            Year { net_wealth: last.net_wealth.min(-Money::LIMIT), spending: Money::ZERO }
        } else {
            Year { net_wealth: last.net_wealth.max(Money::LIMIT), spending: last.spending.max(planned) }
        };
        *year = last;
    }
    Ending { net_wealth: last.net_wealth, runs_out, passed_limit }
}

/// How many paths have no shortfall, without the cost of following the others past their first.
pub(crate) fn successes(
    projector: &Projector,
    market: &Market,
    paths: u32,
    control: &Control,
) -> Result<u32, Error> {
    let mut path = projector.start();
    let mut successes = 0;
    for number in 0..paths {
        control.check()?;
        path.restart();
        let runs_out = (market.shocks(number).take(projector.years() as usize + 1))
            .map_while(|shocks| path.step(&shocks).ok().map(|year| year.shortfall()))
            .any(Money::is_positive);
        successes += u32::from(!runs_out);
    }
    Ok(successes)
}
