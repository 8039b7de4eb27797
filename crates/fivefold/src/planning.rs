//! Scenarios, optimisation problems, and the results of `compare`, `simulate` and `optimise`.
//!
//! ```
//! use fivefold::Money;
//! use fivefold::operations::{CompareRequest, Control, Request};
//! use fivefold::planning::Scenario;
//!
//! let base = fivefold::examples::STARTER.state()?;
//! let mut changed = base.clone();
//! changed.cashflow_mut().flows["primary"].salary_sacrifice_super = Some(Money::dollars(5_000));
//!
//! let request = CompareRequest::new(base, [Scenario::new("Sacrifice", changed)]);
//! let sacrifice = &request.execute(&Control::default())?.scenarios[0];
//! let explained: Money = sacrifice.reasons.iter().map(|reason| reason.effect).sum();
//! assert_eq!(explained, sacrifice.scenario_delta_summary.nominal.final_net_wealth);
//! # Ok::<(), fivefold::operations::Error>(())
//! ```

pub use planning::{
    BindingConstraint, Candidate, Change, Comparison, Constraint, Figures, LedgerEffect, Lever, MAX_PATHS,
    Objective, Optimisation, OptimisationProblem, Percentiles, PlanOutcome, PlanSummary, RiskOutcome,
    RunsOut, Scenario, ScenarioComparison, ScenarioFile, ScenarioRisk, SearchMethod, Simulation, Totals,
    YearFigures,
};
