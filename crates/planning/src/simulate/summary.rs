//! From the paths' tally to chances and bands.

use finmath::Money;
use projection::Projector;
use rayon::prelude::*;

use super::paths::{Ending, Tally};
use super::sample::Sample;
use super::{Percentiles, RiskOutcome, RunsOut, ScenarioRisk};
use crate::scenario::Alternative;

type Bands = Percentiles<Vec<Money>>;

/// How the plan of `own` fared, with today's dollars as `base` reckons them, and how each path ended.
pub(super) fn of(tally: Tally, own: &Projector, base: &Projector) -> (RiskOutcome, Vec<Ending>) {
    let Tally { endings, net_wealth, spending } = tally;
    let share = |count: usize| count as f64 / endings.len() as f64;
    let mut first_shortfalls = vec![0; net_wealth.len()];
    for year in endings.iter().filter_map(|ending| ending.runs_out) {
        first_shortfalls[usize::from(year)] += 1;
    }
    let mut failures = 0;
    let money_runs_out = (first_shortfalls.into_iter().enumerate())
        .filter(|&(_, count)| count > 0)
        .map(|(year, count)| {
            failures += count;
            RunsOut {
                age: own.primary_age(year),
                financial_year: own.financial_year(year),
                probability: share(count),
                cumulative_probability: share(failures),
            }
        })
        .collect();

    let success = share(endings.len() - failures);
    let (net_wealth_percentiles, real_net_wealth_percentiles) = bands(net_wealth, |year| base.deflator(year));
    let (spending_percentiles, real_spending_percentiles) = bands(spending, |year| base.flow_deflator(year));
    let outcome = RiskOutcome {
        success_probability: success,
        success_standard_error: (success * (1.0 - success) / endings.len() as f64).sqrt(),
        net_wealth_percentiles,
        real_net_wealth_percentiles,
        spending_percentiles,
        real_spending_percentiles,
        money_runs_out,
        paths_past_limit: endings.iter().filter(|ending| ending.passed_limit).count() as u32,
    };
    (outcome, endings)
}

/// One figure's nominal and real bands.
fn bands(samples: Vec<Sample>, deflator: impl Fn(usize) -> f64) -> (Bands, Bands) {
    let nominal: Vec<_> = samples.into_par_iter().map(Sample::percentiles).collect();
    let real: Vec<_> = (nominal.iter().enumerate())
        .map(|(year, amounts)| amounts.map(|amount| amount.scaled(deflator(year).recip())))
        .collect();
    (by_percentile(&nominal), by_percentile(&real))
}

fn by_percentile(years: &[Percentiles<Money>]) -> Bands {
    let band = |at: fn(&Percentiles<Money>) -> Money| years.iter().map(at).collect();
    Percentiles {
        p5: band(|year| year.p5),
        p25: band(|year| year.p25),
        p50: band(|year| year.p50),
        p75: band(|year| year.p75),
        p95: band(|year| year.p95),
    }
}

/// A scenario's endings against the base's on the same paths.
pub(super) fn against(
    name: &str,
    alternative: Alternative,
    outcome: RiskOutcome,
    endings: &[Ending],
    base: &[Ending],
) -> ScenarioRisk {
    let paths = endings.len() as f64;
    let pairs = || endings.iter().zip(base);
    let count =
        |is_so: fn(&Ending, &Ending) -> bool| pairs().filter(|(own, base)| is_so(own, base)).count() as f64;
    let rescued = count(|own, base| own.runs_out.is_none() && base.runs_out.is_some());
    let lost = count(|own, base| own.runs_out.is_some() && base.runs_out.is_none());
    // On each path success differs by 1, 0 or -1.
    let mean = (rescued - lost) / paths;
    let mean_square = (rescued + lost) / paths;
    let leads = Sample::Kept(pairs().map(|(own, base)| own.net_wealth - base.net_wealth).collect());
    ScenarioRisk {
        name: name.into(),
        changes: alternative.changes,
        outcome,
        success_probability_delta: mean,
        success_delta_standard_error: ((mean_square - mean * mean) / paths).sqrt(),
        probability_ahead_of_base: count(|own, base| own.net_wealth > base.net_wealth) / paths,
        final_net_wealth_delta_percentiles: leads.percentiles(),
        diagnostics: alternative.diagnostics,
    }
}
