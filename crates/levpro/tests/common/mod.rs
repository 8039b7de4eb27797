use levpro::{ProjectionResult, UserProfile};

/// $100,000 at 9% for ten years in Ontario: 35% tax, a 7% return split 70:25:5.
pub fn ontario() -> UserProfile {
    levpro::preset("middle-income").expect("a preset")
}

#[track_caller]
pub fn run(profile: &UserProfile) -> ProjectionResult {
    levpro::calculate(profile).expect("a valid profile")
}

#[track_caller]
pub fn assert_near(got: f64, expected: f64, tolerance: f64) {
    assert!((got - expected).abs() <= tolerance, "{got} is not within {tolerance} of {expected}");
}
