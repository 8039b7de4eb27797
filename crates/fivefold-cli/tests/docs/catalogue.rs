//! `docs/cals.md` is generated from the registry.

use std::fs;
use std::path::Path;

use fivefold::Cal;

use crate::ROOT;

const REGENERATE: &str = "UPDATE_DOCS=1 cargo test -p fivefold-cli --test docs catalogue";

const FAMILIES: [(&str, &str); 11] = [
    ("PIT", "Personal income tax"),
    ("CGT", "Capital gains"),
    ("SUP", "Superannuation"),
    ("TAX", "Companies and trusts"),
    ("PRP", "Property"),
    ("PFL", "Portfolios"),
    ("LEV", "Leverage"),
    ("SSC", "Social security"),
    ("INS", "Insurance"),
    ("FND", "Values, loans and cashflow"),
    ("RPT", "The whole household"),
];

fn row(cal: &Cal) -> String {
    let mut needs: Vec<_> = cal.needs().iter().map(|needed| needed.id().trim_start_matches("CAL-")).collect();
    needs.sort_unstable();
    format!("| `{}` | {} | {} | {} |\n", cal.id(), cal.title(), cal.law(), needs.join(", "))
}

fn page() -> String {
    let mut page = format!(
        "# The calculations\n\n\
         <!-- Generated from the registry by: {REGENERATE} -->\n\n\
         Each of these {} calculations (CALs) is a pure function of the state. `run` runs them all, or those named\n\
         with `--cal` and all that they need.\n\n\
         ```sh\nfivefold run fixtures/households/couple.json --cal CAL-PIT-005\n```\n",
        Cal::ALL.len()
    );
    for (family, title) in FAMILIES {
        let mut cals: Vec<_> =
            Cal::ALL.iter().filter(|cal| cal.id().split('-').nth(1) == Some(family)).collect();
        cals.sort_by_key(|cal| cal.id());
        page += &format!("\n## {title}\n\n| CAL | Calculates | Law or method | Needs |\n|---|---|---|---|\n");
        page.extend(cals.into_iter().map(row));
    }
    page
}

#[test]
fn the_published_catalogue_is_that_of_the_registry() {
    let (path, current) = (Path::new(ROOT).join("docs/cals.md"), page());
    for cal in Cal::ALL {
        assert!(current.contains(&row(cal)), "the family of {} needs a title in FAMILIES", cal.id());
    }
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &current).unwrap();
    }
    let published = fs::read_to_string(&path).unwrap_or_default().replace('\r', "");
    assert!(published == current, "docs/cals.md is stale; run {REGENERATE}");
}
