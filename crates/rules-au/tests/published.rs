//! The rules against published tables and examples.

mod common;

use calculation_state::StateTerritory::{Act, Nsw, Nt, Qld, Sa, Tas, Vic, Wa};
use finmath::{Money, Rate};
use rules_au::{LandOwner, YearRules};
use serde_json::json;

fn year(financial_year: i32) -> YearRules {
    common::book(json!({})).year(financial_year).unwrap()
}

fn dollars(amount: impl Into<f64>) -> Money {
    Money::from_f64(amount.into())
}

#[test]
fn each_scale_gives_the_published_tax_at_its_top_threshold() {
    for (financial_year, top, resident, foreign) in [
        (2024, 180_000, 51_667, 61_200),
        (2025, 190_000, 51_638, 60_850),
        (2026, 190_000, 51_638, 60_850),
        (2027, 190_000, 51_370, 60_850),
        (2028, 190_000, 51_102, 60_850),
    ] {
        let scales = year(financial_year).income_tax;
        assert_eq!(scales.resident.tax_on(dollars(top)), dollars(resident));
        assert_eq!(scales.foreign.tax_on(dollars(top)), dollars(foreign));
    }
    assert_eq!(year(2025).income_tax.working_holiday.tax_on(dollars(190_000)), dollars(54_100));
}

#[test]
fn the_marginal_rate_at_a_threshold_is_that_of_the_next_dollar() {
    let scale = year(2027).income_tax.resident;
    for (income, percent) in [(-5, 0), (18_199, 0), (18_200, 15), (45_000, 30), (1_000_000, 45)] {
        assert_eq!(scale.rate_at(dollars(income)), Rate::percent(percent));
    }
    assert_eq!(scale.tax_on(dollars(-5)), Money::ZERO);
}

#[test]
fn a_minor_pays_the_top_rate_on_everything_past_the_shade_in() {
    let rules = year(2027).income_tax;
    for (income, tax) in [(416, 0.0), (1_000, 385.44), (1_307, 588.06), (1_308, 588.6)] {
        assert_eq!(rules.minor_resident.tax_on(dollars(income)), dollars(tax));
    }
    assert_eq!(year(2024).income_tax.minor_foreign.tax_on(dollars(516)), dollars(135.2 + 66.0));
}

#[test]
fn a_surcharge_tier_starts_only_once_its_threshold_is_exceeded() {
    let surcharge = year(2027).surcharge;
    assert_eq!(surcharge.family_thresholds, [210_000, 246_000, 328_000].map(dollars));
    assert_eq!(surcharge.single_rate(dollars(105_000)), Rate::ZERO);
    assert_eq!(surcharge.single_rate(dollars(164_001)), Rate::basis_points(150));
    assert_eq!(surcharge.family_rate(dollars(211_500), 1), Rate::percent(1));
    assert_eq!(surcharge.family_rate(dollars(211_500), 2), Rate::ZERO);
}

#[test]
fn the_sapto_formula_gives_every_published_threshold_and_cut_out() {
    for (financial_year, expected) in [
        (2024, [(32_279, 50_119), (28_974, 41_790), (31_279, 47_599)]),
        (2026, [(34_919, 52_759), (30_994, 43_810), (33_732, 50_052)]),
        (2027, [(36_034, 53_874), (31_847, 44_663), (34_767, 51_087)]),
        (2028, [(37_137, 54_977), (32_822, 45_638), (35_950, 52_270)]),
    ] {
        let sapto = year(financial_year).offsets.sapto;
        let found =
            [sapto.single, sapto.partnered, sapto.illness_separated].map(|it| (it.threshold, it.cut_out));
        assert_eq!(found, expected.map(|(threshold, cut_out)| (dollars(threshold), dollars(cut_out))));
    }
}

#[test]
fn a_transferred_sapto_raises_the_threshold_as_in_the_ato_example() {
    assert_eq!(year(2026).offsets.sapto.threshold_for(dollars(2_040 + 1_440)), dollars(39_912));
}

#[test]
fn help_is_repaid_on_the_whole_income_until_2024_25_and_then_on_the_margin() {
    for (financial_year, income, repayment) in [
        (2024, 51_549, 0.0),
        (2024, 51_550, 515.5),
        (2025, 112_557, 7_878.99),
        (2026, 67_000, 0.0),
        (2026, 125_000, 8_700.0),
        (2027, 86_380, 2_527.8),
        (2027, 254_780, 25_478.0),
    ] {
        assert_eq!(year(financial_year).help.repayment_on(dollars(income)), dollars(repayment));
    }
}

#[test]
fn the_derived_super_limits_are_the_published_ones() {
    for (financial_year, expected) in [
        (2024, [110_000, 1_680_000, 1_790_000, 1_900_000, 249_080, 58_445]),
        (2025, [120_000, 1_660_000, 1_780_000, 1_900_000, 260_280, 60_400]),
        (2026, [120_000, 1_760_000, 1_880_000, 2_000_000, 250_000, 62_488]),
        (2027, [130_000, 1_840_000, 1_970_000, 2_100_000, 270_830, 64_293]),
    ] {
        let rules = year(financial_year).superannuation;
        let found = [
            rules.non_concessional_cap,
            rules.bring_forward.three_year_limit,
            rules.bring_forward.two_year_limit,
            rules.bring_forward.nil_cap_balance,
            rules.guarantee.maximum_base,
            rules.co_contribution.upper_threshold,
        ];
        assert_eq!(found, expected.map(dollars));
    }
    let prior = |financial_year| year(financial_year).superannuation.prior_concessional_caps;
    assert_eq!(prior(2024), [25_000, 25_000, 25_000, 27_500, 27_500].map(dollars));
    assert_eq!(prior(2027).into_iter().sum::<Money>(), dollars(142_500));
}

#[test]
fn the_minimum_pension_steps_up_with_age() {
    let factors = year(2027).superannuation.pension.minimum_factors;
    for (age, percent) in [(64, 4), (65, 5), (75, 6), (84, 7), (85, 9), (94, 11), (110, 14)] {
        assert_eq!(factors.at_age(age), Rate::percent(percent));
    }
}

#[test]
fn a_new_measure_is_absent_in_the_year_before_it_starts() {
    assert_eq!([2026, 2027].map(|it| year(it).income_tax.standard_deduction), [0, 1_000].map(dollars));
    assert_eq!([2027, 2028].map(|it| year(it).offsets.working.maximum), [0, 250].map(dollars));
    assert_eq!([2027, 2028].map(|it| year(it).superannuation.listo.maximum), [500, 810].map(dollars));
    let tests_opening = |it| year(it).superannuation.division_296.map(|tax| tax.tests_opening_balance);
    assert_eq!([2026, 2027, 2028].map(tests_opening), [None, Some(false), Some(true)]);
}

#[test]
fn each_pension_period_has_its_published_maximum_rates() {
    let published = [
        (1_064.0, 802.0),
        (1_096.7, 826.7),
        (1_116.3, 841.4),
        (1_144.4, 862.6),
        (1_149.0, 866.1),
        (1_178.7, 888.5),
        (1_200.9, 905.2),
        (1_237.7, 933.0),
    ];
    for (financial_year, rates) in (2024..).zip(published.chunks(2)) {
        for (period, &(single, partnered)) in year(financial_year).age_pension.periods.iter().zip(rates) {
            assert_eq!(period.single.maximum_rate, dollars(single));
            assert_eq!(period.partnered.maximum_rate, dollars(partnered));
        }
    }
}

#[test]
fn pension_rates_change_on_20_september() {
    let pension = year(2027).age_pension;
    let starts = pension.periods.each_ref().map(|period| period.from.to_string());
    assert_eq!(starts, ["2026-07-01", "2026-09-20", "2027-03-20"]);
    let [before, after, _] = &pension.periods;
    assert_eq!([before, after].map(|it| it.deeming_upper_rate), [325, 375].map(Rate::basis_points));
    assert_eq!(after.single.tax_exempt * 26, dollars(1_861.6));
    assert_eq!(after.partnered.tax_exempt * 26, dollars(1_346.8));
}

#[test]
fn transfer_duty_follows_each_states_scale_and_rounding() {
    let states = year(2027).states;
    for (state, value, duty) in [
        // Revenue offices' examples.
        (Nsw, 450_000, 14_437.0),
        (Nsw, 4_000_000, 203_237.0),
        (Vic, 400_000, 19_070.0),
        // Arithmetic on the scales.
        (Nsw, 450_001, 14_441.5),
        (Nsw, 100, 20.0),
        (Nsw, 0, 0.0),
        (Vic, 400_025, 19_071.0),
        (Vic, 400_026, 19_072.0),
        (Vic, 960_000, 52_670.0),
        (Vic, 1_000_000, 55_000.0),
        (Qld, 5_000, 0.0),
        (Qld, 850_000, 31_275.0),
        (Wa, 800_000, 32_315.5),
        (Sa, 600_000, 26_830.0),
        (Tas, 3_000, 50.0),
        (Tas, 600_000, 22_497.5),
        (Act, 1_455_000, 66_070.0),
        (Act, 2_000_000, 90_800.0),
        (Nt, 500_000, 23_928.6),
        (Nt, 525_000, 25_987.5),
        (Nt, 3_000_000, 172_500.0),
    ] {
        assert_eq!(
            states.transfer_duty(state, dollars(value), true, false),
            dollars(duty),
            "{state:?} {value}"
        );
    }
    assert_eq!(states.transfer_duty(Nsw, dollars(4_000_000), false, false), dollars(201_287));
}

#[test]
fn a_home_takes_the_concessional_scale_where_there_is_one() {
    let states = year(2027).states;
    for (state, value, duty) in
        [(Vic, 550_000, 24_970), (Vic, 600_000, 31_070), (Qld, 850_000, 24_100), (Nsw, 4_000_000, 203_237)]
    {
        assert_eq!(
            states.transfer_duty(state, dollars(value), true, true),
            dollars(duty),
            "{state:?} {value}"
        );
    }
}

#[test]
fn land_tax_follows_the_scale_for_the_state_and_owner() {
    use LandOwner::{Company, Fund, Individual, Trust};
    let states = year(2027).states;
    for (state, owner, value, tax) in [
        // Revenue offices' examples.
        (Qld, Individual, 680_000, 1_300.0),
        (Qld, Individual, 6_400_000, 87_000.0),
        (Qld, Company, 6_400_000, 106_500.0),
        (Qld, Trust, 6_400_000, 106_500.0),
        (Nsw, Individual, 1_100_000, 500.0),
        (Nsw, Trust, 600_000, 9_600.0),
        (Sa, Individual, 1_470_000, 2_670.0),
        (Sa, Individual, 1_575_000, 3_550.0),
        // Arithmetic on the scales.
        (Nsw, Fund, 1_075_000, 0.0),
        (Qld, Individual, 599_999, 0.0),
        (Qld, Individual, 600_000, 500.0),
        (Qld, Fund, 350_000, 1_450.0),
        (Vic, Company, 50_000, 500.0),
        (Vic, Trust, 2_000_000, 20_577.4),
        (Wa, Individual, 300_000, 0.0),
        (Wa, Individual, 500_000, 500.0),
        (Sa, Individual, 939_900, 0.0),
        (Sa, Individual, 939_901, 20.0),
        (Tas, Individual, 125_000, 50.0),
        (Act, Individual, 0, 0.0),
        (Act, Individual, 400_000, 4_938.0),
        (Nt, Trust, 5_000_000, 0.0),
    ] {
        assert_eq!(
            states.land_tax(state, owner, dollars(value)),
            dollars(tax),
            "{state:?} {owner:?} {value}"
        );
    }
    assert!(states.taxes_commercial_land(Nsw) && !states.taxes_commercial_land(Act));
}
