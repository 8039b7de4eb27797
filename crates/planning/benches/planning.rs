//! The speed of planning. In the simulations an element is one household-year.

use std::hint::black_box;
use std::time::Duration;

use calculation_state::CalculationState;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use planning::{
    Control, Lever, Market, Objective, OptimisationProblem, ScenarioFile, SimulationSettings, compare,
    optimise, simulate,
};
use projection::{Projector, project};
use serde_json::{Value, json};

const PATHS: u32 = 4_000;
const YEARS: u32 = 40;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

fn family_json() -> Value {
    serde_json::from_str(include_str!("../../../fixtures/households/family.json")).unwrap()
}

fn state(json: Value) -> CalculationState {
    serde_json::from_value(json).unwrap()
}

fn add_portfolio(json: &mut Value, id: &str, owner: &str) {
    let mut shares = json["position_context"]["assets"]["shares"].clone();
    shares["ownership"] = json!([{"entity_id": owner, "share": 1}]);
    json["position_context"]["assets"][id] = shares;
}

/// The family with portfolios added until it has `count` assets.
fn with_assets(count: usize) -> CalculationState {
    let mut json = family_json();
    for index in state(family_json()).position_context.assets.len()..count {
        add_portfolio(&mut json, &format!("portfolio_{index}"), "primary");
    }
    state(json)
}

/// The family with `count` trusts added, each holding a portfolio.
fn with_entities(count: usize) -> CalculationState {
    let mut json = family_json();
    for index in 0..count {
        let trust = format!("trust_{index}");
        json["entity_context"]["trusts"][&trust] = json!({
            "controller_id": "primary",
            "distribution_components_by_beneficiary": [{"beneficiary_id": "partner", "share": 1}],
        });
        add_portfolio(&mut json, &format!("portfolio_{index}"), &trust);
    }
    state(json)
}

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> Group<'a> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

fn simulation(group: &mut Group, name: &str, state: &CalculationState, size: (u32, u32), threads: usize) {
    let (settings, control) =
        (SimulationSettings::new(size.0, size.1), Control::default().with_threads(threads));
    group.throughput(Throughput::Elements((settings.paths * (settings.years + 1)).into()));
    group.bench_function(name, |bencher| bencher.iter(|| simulate(state, &[], settings, control).unwrap()));
}

/// The baseline: four balances, each compounded by its own class's draws, with no tax and no rules.
fn compound(market: &Market) -> f64 {
    let drift = libm::log(1.05);
    let grow = |balances: [f64; 4], shocks: [f64; 4]| {
        std::array::from_fn(|class| balances[class] * libm::exp(drift + shocks[class]))
    };
    (0..PATHS).flat_map(|path| market.shocks(path).take(YEARS as usize + 1).fold([1e5; 4], grow)).sum()
}

fn beside_the_baseline(criterion: &mut Criterion, family: &CalculationState) {
    let mut group = group(criterion, "simulate");
    simulation(&mut group, "one thread", family, (PATHS, YEARS), 1);
    simulation(&mut group, "two threads", family, (PATHS, YEARS), 2);
    let projector = Projector::new(family, YEARS).unwrap();
    let market = Market::new(projector.assumptions(), 1.0, SimulationSettings::default().seed);
    group.bench_function("tax-free baseline", |bencher| bencher.iter(|| compound(black_box(&market))));
}

/// Pairs in which one size grows tenfold. Years are counted with year 0.
fn scaling(criterion: &mut Criterion, family: &CalculationState) {
    let mut group = group(criterion, "scaling");
    for times in [1, 10] {
        let (paths, years, parts) = (1_000 * times, 10 * times, 10 * times as usize);
        simulation(&mut group, &format!("paths/{paths}"), family, (paths, YEARS), 1);
        simulation(&mut group, &format!("years/{years}"), family, (2_000, years - 1), 1);
        simulation(&mut group, &format!("assets/{parts}"), &with_assets(parts), (300, YEARS), 1);
        simulation(&mut group, &format!("entities/{parts}"), &with_entities(parts), (300, YEARS), 1);
    }
}

fn decisions(criterion: &mut Criterion, family: &CalculationState) {
    let mut group = group(criterion, "30 years");
    group.bench_function("traced projection", |bencher| bencher.iter(|| project(family, 30, true).unwrap()));

    let file = include_str!("../../../fixtures/households/scenario-sell-unit-early.json");
    let scenarios = [serde_json::from_str::<ScenarioFile>(file).unwrap().apply_to(family).unwrap()];
    group.bench_function("compare one scenario", |bencher| {
        bencher.iter(|| compare(family, &scenarios, 30, Control::default()).unwrap());
    });

    let sacrifice = |id| format!("/cashflow_context/flows/{id}/salary_sacrifice_super");
    let levers = ["primary", "partner"].map(|id| Lever::new(sacrifice(id), 0.0, 19_000.0, 1_000.0));
    let problem = OptimisationProblem::new(Objective::FinalNetWealth, levers.into());
    group.bench_function("optimise 400 candidates", |bencher| {
        bencher.iter(|| optimise(family, &problem, 30, Control::default()).unwrap());
    });
}

fn main() {
    let mut criterion = (Criterion::default().sample_size(10))
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(3))
        .configure_from_args();
    let family = state(family_json());
    beside_the_baseline(&mut criterion, &family);
    scaling(&mut criterion, &family);
    decisions(&mut criterion, &family);
    criterion.final_summary();
}
