use super::*;

const FAMILY: &str = "fixtures/households/family.json";
const SELL_EARLY: &str = "fixtures/households/scenario-sell-unit-early.json";

fn problem(min: u32) -> String {
    let pointer = "/cashflow_context/flows/primary/salary_sacrifice_super";
    let lever = json!({ "pointer": pointer, "min": min, "max": 40_000, "step": 4_000 });
    json!({ "objective": "final_net_wealth", "levers": [lever] }).to_string()
}

#[test]
fn each_planning_command_prints_each_format_and_its_table_fits_in_100_columns() {
    for (command, rows) in [
        (format!("compare {FAMILY} {SELL_EARLY} --years 60"), 2 * 61),
        (format!("simulate {FAMILY} {SELL_EARLY} --years 60 --paths 10"), 2 * 61),
        // The guarantee on $165,000 leaves $12,700 of the cap.
        (format!("optimize {FAMILY} - --years 0"), 4),
    ] {
        let table = printed(&command, problem(0));
        assert_eq!(table.lines().find(|line| line.chars().count() > 100), None, "{command}");
        let csv = printed(&format!("{command} --format csv"), problem(0));
        assert_eq!(csv::Reader::from_reader(csv.as_bytes()).records().map(Result::unwrap).count(), rows);
        assert!(as_json(&command, problem(0))["meta"]["input_hash"].is_string(), "{command}");
    }
}

#[test]
fn the_best_scenario_compares_to_the_gain_that_was_found() {
    let found = as_json(&format!("optimise {FAMILY} - --years 3"), problem(0));
    let compared = as_json(&format!("compare {FAMILY} - --years 3"), found["scenario"].to_string());
    let delta = &compared["scenarios"][0]["scenario_delta_summary"];
    assert_eq!(delta["final_net_wealth"], found["best"]["gain_over_base"]);
}

#[test]
fn a_scenario_that_cannot_be_measured_is_not_said_to_last() {
    // At 20% a year this passes the limit of $1 trillion long before the planning age.
    let savings = json!({ "interest_rate": 0.2, "valuation": { "amount": 1e11 } });
    let scenario = json!({ "changes": { "position_context": { "assets": { "savings": savings } } } });
    let table = printed(&format!("compare {COUPLE} - --years 1"), scenario.to_string());
    let row = table.lines().find(|line| line.starts_with("Age when money runs out")).unwrap();
    assert!(row.contains("lasts") && row.ends_with("not known"), "{row}");
}

#[test]
fn a_default_that_only_a_scenario_assumes_is_listed_because_validate_cannot_list_it() {
    let owners = json!([{ "entity_id": "primary", "share": 1 }]);
    let deposit = json!({ "asset_type": "cash", "valuation": { "amount": 1_000 }, "ownership": owners });
    let scenario = json!({ "changes": { "position_context": { "assets": { "deposit": deposit } } } });
    let table = printed(&format!("compare {COUPLE} - --years 1"), scenario.to_string());
    assert!(table.contains("/position_context/assets/deposit/interest_rate"), "{table}");
}

#[test]
fn a_simulation_draws_no_progress_bar_off_a_terminal() {
    let ended = fivefold(&format!("simulate {FAMILY} --paths 200 --years 1"), "");
    assert_eq!((ended.status, ended.errors.as_str()), (Some(0), ""));
}

#[test]
fn a_refusal_names_the_file_and_points_into_it() {
    let patch = |global: Value| json!({ "changes": { "global_context": global } }).to_string();
    let compare = format!("compare {FAMILY} {SELL_EARLY} - --years 1");
    for (command, input, start) in [
        (&compare, patch(json!({ "cpi": 0.03 })), "/changes/global_context/cpi: In -: "),
        (
            &compare,
            patch(json!({ "effective_date": "2026-08-01" })),
            "/changes/global_context/effective_date: In -: ",
        ),
        (
            &format!("optimise {FAMILY} - --years 0"),
            problem(20_000),
            "/levers: In -: No candidate is feasible",
        ),
        (&format!("simulate {FAMILY} --paths 1000001"), String::new(), "--paths: "),
    ] {
        let ended = fivefold(command, input);
        assert_eq!((ended.status, ended.out.as_str()), (Some(1), ""), "{command}");
        assert!(ended.errors.starts_with(&format!("error: {start}")), "{}", ended.errors);
    }
}
