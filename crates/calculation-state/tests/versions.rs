//! A file that one release accepts opens in every later one.
//!
//! Never edit the files that this reads. If it fails, make the old form readable again.

use calculation_state::CalculationState;

#[test]
fn every_file_of_version_1_still_opens() {
    for (name, file) in [
        ("working", include_str!("../../../fixtures/schema-version-1/working.json")),
        ("group", include_str!("../../../fixtures/schema-version-1/group.json")),
        ("retired, which gives no version", include_str!("../../../fixtures/schema-version-1/retired.json")),
    ] {
        let state: CalculationState = serde_json::from_str(file).expect(name);
        assert_eq!((state.schema_version, state.validate()), (1, Ok(())), "{name}");
    }
}
