//! Bad profiles are refused by field.

use levpro::{Strategy, TaxProfile, UserProfile, calculate, preset};
use serde_json::json;

fn refused_paths(change: impl FnOnce(&mut UserProfile)) -> Vec<String> {
    let mut profile = preset("hnw").unwrap();
    change(&mut profile);
    calculate(&profile).unwrap_err().faults.into_iter().map(|fault| fault.path).collect()
}

#[test]
fn every_fault_is_listed_at_once() {
    let paths = refused_paths(|profile| {
        profile.loan_profile.loan_amount = f64::NAN;
        profile.loan_profile.holding_period = 81;
        profile.tax_profile.prov_tax_rate = 0.1;
        profile.tax_profile.region_profile.country = "us".into();
        profile.return_profile.div_pct = 0.1;
        profile.returns[2] = 7.0;
    });
    let expected = [
        "/loan_profile/loan_amount",
        "/loan_profile/holding_period",
        "/tax_profile/marginal_rate",
        "/tax_profile/region_profile/country",
        "/return_profile",
        "/returns/2",
    ];
    assert_eq!(paths, expected);
}

#[test]
fn eighty_years_is_the_limit_and_the_refusal_says_so() {
    let mut profile = preset("hnw").unwrap();
    profile.loan_profile.holding_period = 80;
    assert_eq!(calculate(&profile).unwrap().annual_rows.len(), 80);
    profile.loan_profile.holding_period = 81;
    assert_eq!(
        calculate(&profile).unwrap_err().to_string(),
        "/loan_profile/holding_period: 81 is out of range. Give whole years from 1 to 80."
    );
}

#[test]
fn a_misspelt_province_is_refused() {
    let paths = refused_paths(|profile| profile.tax_profile.region_profile.region = "Quebec".into());
    assert_eq!(paths, ["/tax_profile/region_profile/region"]);
}

#[test]
fn australia_has_no_provincial_rate() {
    let paths = refused_paths(|profile| profile.tax_profile.region_profile.country = "au".into());
    assert_eq!(paths, ["/tax_profile/prov_tax_rate"]);
}

#[test]
fn an_interest_only_loan_takes_no_repayment_terms() {
    let paths = refused_paths(|profile| profile.loan_profile.amortisation_period = Some(10));
    assert_eq!(paths, ["/loan_profile/amortisation_period"]);
}

#[test]
fn strict_port_refuses_each_extension() {
    let paths = refused_paths(|profile| {
        profile.strict_port = true;
        profile.strategy = Strategy::TermLoan;
        profile.return_profile.expected_return = -0.01;
        profile.returns[0] = -0.01;
    });
    assert_eq!(paths, ["/strategy", "/return_profile/expected_return", "/returns/0"]);
    let paths = refused_paths(|profile| {
        profile.strict_port = true;
        profile.tax_profile = TaxProfile::canadian("QC", 0.24, 0.26, 0.5, 0.313);
    });
    assert_eq!(paths, ["/tax_profile/region_profile"]);
}

#[test]
fn an_unknown_field_is_not_read() {
    let mut profile = json!(preset("hnw"));
    profile["loan_profile"]["years"] = json!(10);
    let error = serde_json::from_value::<UserProfile>(profile).unwrap_err();
    assert!(error.to_string().contains("unknown field `years`"));
}
