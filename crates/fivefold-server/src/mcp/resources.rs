//! The catalogue, the rules, the example states and the schemas.

use fivefold::input::Strictness;
use fivefold::operations::{Control, Operation};
use fivefold::{examples, schema};
use rmcp::model::Resource;

pub const MEDIA_TYPE: &str = "application/json";
const SCHEME: &str = "fivefold://";
const LISTINGS: [Operation; 2] = [Operation::Cals, Operation::Rules];

pub fn list() -> Vec<Resource> {
    let resource = |path: &str, description: &str| {
        Resource::new(format!("{SCHEME}{path}"), path)
            .with_description(description)
            .with_mime_type(MEDIA_TYPE)
    };
    let listings = LISTINGS.map(|listing| resource(listing.name(), listing.description()));
    let states =
        examples::ALL.iter().map(|state| resource(&format!("examples/{}", state.name), state.description));
    let schemas = schema::names().map(|name| resource(&format!("schemas/{name}"), "A JSON Schema."));
    listings.into_iter().chain(states).chain(schemas).collect()
}

pub fn read(uri: &str) -> Option<String> {
    let path = uri.strip_prefix(SCHEME)?;
    match path.split_once('/') {
        Some(("examples", name)) => examples::named(name).map(|example| example.json.to_owned()),
        Some(("schemas", name)) => schema::named(name).map(|schema| schema.to_string()),
        _ => {
            let listing = LISTINGS.into_iter().find(|listing| listing.name() == path)?;
            serde_json::to_string(&listing.execute("{}", Strictness::Strict, &Control::default()).ok()?).ok()
        }
    }
}
