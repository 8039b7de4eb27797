//! Everything that the figures rest on.

use fivefold::operations::{RuleEntry, RuleStatus};
use fivefold::results::{Diagnostic, Severity};
use fivefold::state::financial_year_label;
use serde_json::{Value, json};

use crate::findings::Findings;
use crate::page::{Block, Layout, Row, Section, Table};
use crate::words::{as_given, capitalised, noted, spaced};

pub fn section(findings: &Findings) -> Section {
    let notes = |is_default: bool| {
        let notes = findings.diagnostics.iter().filter(|note| note.severity == Severity::Info);
        let notes = notes.filter(|note| (note.code == Diagnostic::ASSUMED_DEFAULT) == is_default);
        notes.map(noted).collect::<Vec<_>>()
    };
    let mut blocks = vec![Block::Heading("The economy and markets".into()), Block::Table(economy(findings))];
    for (heading, items) in
        [("Assumed because it was not given", notes(true)), ("Other notes on the projection", notes(false))]
    {
        if !items.is_empty() {
            blocks.extend([Block::Heading(heading.into()), Block::List(items)]);
        }
    }
    blocks.push(Block::Heading("Rules that are not confirmed".into()));
    blocks.push(Block::Text(
        "A provisional rule is another year’s figure standing in, or rests on a single source. Not every one listed \
         bears on your figures."
            .into(),
    ));
    let unsettled = [
        ("Provisional rules", RuleStatus::Provisional),
        ("Proposed rules, applied as though they were law", RuleStatus::Proposed),
        ("Rules replaced by your own figures", RuleStatus::Overridden),
    ];
    blocks.extend(unsettled.into_iter().filter_map(|(caption, status)| rules(findings, caption, status)));
    blocks.push(Block::Heading("What you told us".into()));
    blocks.push(Block::Text("A return or rate given here takes the place of the general one above. Rates are fractions: 0.05 is 5%.".into()));
    blocks.push(Block::Table(inputs(findings)));
    Section { id: "assumptions", name: "Assumptions", title: "What these figures rest on".into(), blocks }
}

fn columns(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

fn described(rule: &RuleEntry) -> &str {
    rule.description.trim_end_matches('.')
}

fn economy(findings: &Findings) -> Table {
    let row = |rule: &RuleEntry| Row::new(described(rule), [rule.display.clone(), rule.source.clone()]);
    let rows = findings.assumptions.iter().map(row).collect();
    Table::new(
        "Assumptions",
        Layout::Words,
        columns(&["Assumption, yearly where a rate", "Value", "Source"]),
        rows,
    )
}

fn rules(findings: &Findings, caption: &str, status: RuleStatus) -> Option<Block> {
    let first_year = findings.rows[0].financial_year;
    let rows: Vec<_> = (findings.unsettled_rules.iter().filter(|(_, rule)| rule.status == status))
        .map(|(year, rule)| {
            let name = capitalised(&spaced(&rule.name).replace('.', " › "));
            let from = if *year > first_year {
                format!(" from {}", financial_year_label(*year))
            } else {
                String::new()
            };
            Row::new(name, [format!("{}{from}", rule.display), rule.source.clone()])
        })
        .collect();
    let caption = format!("{caption} ({})", rows.len());
    let table = Table::new(caption, Layout::Words, columns(&["Rule", "Value", "Source"]), rows);
    (!table.rows.is_empty()).then_some(Block::Table(Table { is_folded: true, ..table }))
}

/// A row for each person, asset, loan and event, and for each other part of the state.
fn inputs(findings: &Findings) -> Table {
    let state = findings.state();
    let mut rows = vec![Row::new("Date and assumptions", [as_given(&json!(state.global_context))])];
    let contexts =
        [json!(state.entity_context), json!(state.position_context), json!(state.cashflow_context)];
    for (group, value) in contexts.iter().filter_map(Value::as_object).flatten() {
        let group = capitalised(&spaced(group));
        match value.as_object().filter(|members| members.values().all(Value::is_object)) {
            Some(members) => rows.extend(
                members
                    .iter()
                    .map(|(id, member)| Row::new(format!("{group} › {}", spaced(id)), [as_given(member)])),
            ),
            None => rows.push(Row::new(group, [as_given(value)])),
        }
    }
    let table =
        Table::new("Your details, as they were given", Layout::Words, columns(&["Item", "Details"]), rows);
    Table { is_folded: true, ..table }
}
