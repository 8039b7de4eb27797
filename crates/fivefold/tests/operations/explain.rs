use std::collections::HashSet;

use super::*;

fn request(state: Value, entity: &str, field: &str, year: Value) -> Value {
    json!({ "state": state, "entity": entity, "field": field, "year": year })
}

fn nodes(reason: &Value) -> Vec<&Value> {
    [reason].into_iter().chain(reason["reasons"].as_array().into_iter().flatten().flat_map(nodes)).collect()
}

#[test]
fn tax_is_explained_down_to_the_salary_and_the_sourced_levy_rate() {
    let response = answer(Operation::Explain, request(earner(), "primary", "net_tax_payable", Value::Null));
    let all = nodes(&response["figure"]);
    let named = |name: &str| *all.iter().find(|node| node["name"] == name).unwrap();
    assert_eq!((&all[0]["name"], &all[0]["display"]), (&json!("tax.net_tax_payable"), &json!("$22,788")));

    let salary = named("salary_gross");
    assert_eq!(salary["pointer"], "/cashflow_context/flows/primary/salary_gross");
    assert_eq!((&salary["value"], &salary["is_given"]), (&json!(100_000.0), &json!(true)));
    let levy = named("medicare.levy_rate");
    assert_eq!((&levy["value"], &levy["status"]), (&json!(0.02), &json!("law")));
    assert!(levy["source"].as_str().unwrap().contains("Medicare Levy Act"));
}

#[test]
fn every_result_in_a_tree_is_explained_exactly_once() {
    for household in examples::ALL {
        let asked = request(example(household.name), "primary", "cashflow.surplus", Value::Null);
        let response = answer(Operation::Explain, asked);
        let all = nodes(&response["figure"]);
        let of_kind = |kind: &str| -> Vec<_> {
            all.iter()
                .filter(|node| node["kind"] == kind)
                .map(|node| (&node["owner"], &node["name"]))
                .collect()
        };
        let explained: HashSet<_> = of_kind("result").into_iter().collect();
        assert_eq!(explained.len(), of_kind("result").len());
        assert!(explained.len() > 3 && of_kind("repeated").iter().all(|figure| explained.contains(figure)));
    }
}

#[test]
fn a_year_is_an_index_or_an_income_year_and_gives_the_projections_figure() {
    let explained =
        |year| answer(Operation::Explain, request(example("couple"), "mortgage", "interest", year));
    let projection = answer(Operation::Project, json!({ "state": example("couple"), "years": 8 }));
    let interest =
        &projection["timeline"][5]["intermediaries"]["plan_level"]["loans"]["mortgage"]["interest"];
    let by_index = explained(json!(5));
    assert_eq!(by_index["figure"]["value"].as_f64(), interest.as_f64());
    for year in [json!(2032), json!("2031-32"), json!("5")] {
        assert_eq!(explained(year), by_index);
    }

    let too_early = request(example("couple"), "mortgage", "interest", json!(2026));
    assert_eq!(paths(&problems(Operation::Explain, too_early)), ["/year"]);
}

#[test]
fn a_plan_level_measure_is_explained_without_a_year() {
    let field = "sustainable_retirement_spending";
    let response = answer(Operation::Explain, request(example("couple"), "plan", field, Value::Null));
    let projection = answer(Operation::Project, json!({ "state": example("couple") }));
    assert_eq!(
        response["figure"]["value"].as_f64(),
        Some(projection["summary"]["plan_level"][field].as_f64().unwrap())
    );
}

#[test]
fn a_miss_names_the_nearest_and_a_name_with_two_meanings_gives_both() {
    let refusal = |name, entity, field| {
        problems(Operation::Explain, request(example(name), entity, field, Value::Null))[0].to_string()
    };
    assert!(refusal("couple", "primry", "lito").ends_with("The nearest name is primary."));
    assert!(refusal("couple", "primary", "net_tax").ends_with("The nearest name is tax.net_tax_payable."));
    let both = refusal("retirees", "primary", "assessable_income");
    assert!(both.contains("tax.assessable_income") && both.contains("social_security.assessable_income"));
}

#[test]
fn a_depth_cuts_the_tree_and_says_so() {
    let asked = json!({ "state": earner(), "entity": "primary", "field": "net_tax_payable", "depth": 0 });
    let figure = &answer(Operation::Explain, asked)["figure"];
    assert_eq!((&figure["is_truncated"], &figure["reasons"]), (&json!(true), &Value::Null));
}
