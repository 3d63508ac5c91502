//! Generates a valid scenario for each declared input, so that the tests of this crate and of the page cover a new
//! input automatically.

use serde_json::{Map, Value, json};

use crate::models::Model;
use crate::schema::{Alternatives, Input, Kind, Unit, Variant, members};

/// A number that is valid as a mean, a standard deviation, a time, a cost and a level.
const SAMPLE_NUMBER: f64 = 4.0;
/// Sample lists have two entries, so this share makes their probabilities sum to 1.
const SAMPLE_SHARE: f64 = 0.5;
/// A quantity well above the sample demand, for capacities and levels.
const LARGE_QUANTITY: f64 = 40.0;
const SAMPLE_DATE: &str = "2026-12-28";

pub struct Sample {
    pub model: Model,
    /// The path of the input, such as `stages[0].supply.reliability`.
    pub path: String,
    pub input: &'static Input,
    /// The kind of the value at the path. For an entry of a list, it differs from the input's own kind.
    pub kind: Kind,
    /// A scenario that contains the input, and whatever else it needs to be valid.
    pub scenario: Value,
}

/// The path of an input within some value, and a version of that value in which the input is present.
struct Variation {
    path: String,
    input: &'static Input,
    kind: Kind,
    value: Value,
    /// Whether the input, or one that contains it, is marked `is_advanced`.
    is_advanced: bool,
}

pub fn all() -> Vec<Sample> {
    let mut samples = Vec::new();
    for model in Model::ALL {
        for Variation { path, input, kind, mut value, is_advanced } in
            object_variations(model.inputs(), &base_scenario(model), "", &[])
        {
            let goals = [&value["goal"], &value["items"][0]["goal"], &value["stores"][0]["goal"]];
            let is_refused_goal =
                goals.iter().filter_map(|goal| goal["type"].as_str()).any(|name| !offers(model, name));
            let takes_terms = matches!(model, Model::SingleSite | Model::Catalogue | Model::TwoSuppliers);
            // Each two-supplier sample needs a slow search, and the other models already cover the demand inputs.
            let is_repeated = model == Model::TwoSuppliers && path.starts_with("demand.");
            let is_about_supply = path.contains("supply.");
            let is_network = matches!(model, Model::Distribution | Model::Assembly);
            let is_taken = takes_terms || !is_advanced || (is_network && !is_about_supply && !path.contains("goal."));
            let is_slow = path.starts_with("parts[0].backup.supply.");
            if !is_refused_goal && !is_repeated && !is_slow && is_taken {
                add_prerequisites(&mut value);
                samples.push(Sample { model, path, input, kind, scenario: value });
            }
        }
    }
    samples
}

/// Adds the inputs that some terms require, to a scenario or a catalogue item.
fn add_prerequisites(object: &mut Value) {
    if let Some(item) = object.pointer_mut("/items/0") {
        add_prerequisites(item);
    }
    if let Some(part) = object.pointer_mut("/parts/0") {
        add_part_prerequisites(part);
    }
    let has = |object: &Value, pointer| object.pointer(pointer).is_some();
    if has(object, "/lost_sales") || has(object, "/goal/lost_sale_cost") {
        object["lost_sales"] = true.into();
        object["goal"] = json!({ "type": "min_cost", "lost_sale_cost": SAMPLE_NUMBER });
    }
    for pointer in ["/supply/capacity", "/second_supply/capacity", "/backup/supply/capacity", "/largest_order"] {
        if let Some(units) = object.pointer_mut(pointer) {
            *units = LARGE_QUANTITY.into();
        }
    }
    if has(object, "/reorder_point") || has(object, "/largest_order") {
        object["base_stock"] = LARGE_QUANTITY.into();
    }
    if has(object, "/backup_extra") || has(object, "/outage_level") {
        object["backup_level"] = SAMPLE_NUMBER.into();
    }
    if has(object, "/items/0/stock/open_orders/0/due") {
        object["today"] = SAMPLE_DATE.into();
    }
    if object["today"].is_object() {
        object["stock"] = json!({ "on_order": LARGE_QUANTITY });
    }
}

/// Gives an assembly's part a backup supplier if its rule requires one.
fn add_part_prerequisites(part: &mut Value) {
    if let Some(units) = part.get_mut("largest_order") {
        *units = LARGE_QUANTITY.into();
    }
    if ["backup_level", "outage_level", "largest_order"].iter().any(|key| part.get(key).is_some()) {
        part["backup"] = json!({ "supply": part["supply"].clone(), "premium": SAMPLE_NUMBER });
    }
}

fn offers(model: Model, goal: &str) -> bool {
    model.goals().any(|offered| offered.name == goal)
}

/// A scenario in which each of the model's options applies.
fn base_scenario(model: Model) -> Value {
    let mut scenario = minimal_object(model.inputs());
    scenario["model"] = model.name().into();
    match model {
        Model::Serial => scenario["stages"][0]["supply"]["reliability"] = 1.into(),
        Model::Catalogue => scenario["period"] = "week".into(),
        Model::SingleSite
        | Model::Approximations
        | Model::Study
        | Model::TwoSuppliers
        | Model::Distribution
        | Model::Assembly => {}
    }
    scenario
}

/// `enclosing` names the variants that contain the object. They are skipped, so that a mixture never contains a
/// mixture.
fn object_variations(inputs: &'static [Input], object: &Value, path: &str, enclosing: &[&str]) -> Vec<Variation> {
    let mut variations = Vec::new();
    for input in members(inputs) {
        for mut variation in variations_of(input, input.kind(), &crate::error::join(path, input.key), enclosing) {
            let mut whole = object.clone();
            whole[input.key] = variation.value;
            variation.value = whole;
            variation.is_advanced |= input.is_advanced;
            variations.push(variation);
        }
    }
    variations
}

fn variations_of(input: &'static Input, kind: Kind, path: &str, enclosing: &[&str]) -> Vec<Variation> {
    let here = |value| Variation { path: path.to_owned(), input, kind, value, is_advanced: false };
    let mut variations = vec![here(minimal_value(input, kind))];
    match kind {
        Kind::Number | Kind::Whole | Kind::Flag | Kind::Text | Kind::NamedLists => {}
        Kind::Choice(variants) => variations.extend(variants[1..].iter().map(|variant| here(variant.name.into()))),
        Kind::Pair => variations.extend(list_variations(input, Kind::Whole, path, enclosing)),
        Kind::List(entry) => variations.extend(list_variations(input, entry(), path, enclosing)),
        Kind::Record(inputs) => variations.extend(object_variations(inputs, &minimal_object(inputs), path, enclosing)),
        Kind::Typed(variants) => {
            for variant in variants.iter().filter(|variant| !enclosing.contains(&variant.name)) {
                let enclosing = [enclosing, &[variant.name]].concat();
                variations.extend(object_variations(variant.inputs, &minimal_variant(variant), path, &enclosing));
            }
        }
    }
    variations
}

fn list_variations(input: &'static Input, entry: Kind, path: &str, enclosing: &[&str]) -> Vec<Variation> {
    let mut variations = variations_of(input, entry, &format!("{path}[0]"), enclosing);
    for variation in &mut variations {
        variation.value = json!([variation.value, minimal_value(input, entry)]);
    }
    variations
}

/// The smallest valid value of this kind, with every optional input left out.
fn minimal_value(input: &Input, kind: Kind) -> Value {
    match kind {
        Kind::Number if input.unit == Unit::Share => SAMPLE_SHARE.into(),
        Kind::Number | Kind::Whole => SAMPLE_NUMBER.min(input.range.ends().1).into(),
        Kind::Flag => true.into(),
        Kind::Text if ["today", "due", "placed", "from", "to"].contains(&input.key) => SAMPLE_DATE.into(),
        // All sample items have the same name, so there is no other item to name.
        Kind::Text if ["replaces", "like"].contains(&input.key) => "".into(),
        Kind::Text => "text".into(),
        Kind::Choice(variants) => variants[0].name.into(),
        Kind::Pair => vec![minimal_value(input, Kind::Whole); 2].into(),
        Kind::List(entry) => vec![minimal_value(input, entry()); 2].into(),
        Kind::Record(inputs) => minimal_object(inputs),
        Kind::Typed(variants) => minimal_variant(&variants[0]),
        Kind::NamedLists => json!({}),
    }
}

fn minimal_object(inputs: &'static [Input]) -> Value {
    let is_needed = |input: &Input| input.key == "backorder_cost" || (!input.is_optional && input.default.is_none());
    let needed = members(inputs).into_iter().filter(|input| is_needed(input));
    needed.map(|input| (input.key.to_owned(), minimal_value(input, input.kind()))).collect::<Map<_, _>>().into()
}

fn minimal_variant(variant: &Variant) -> Value {
    let mut typed = minimal_object(variant.inputs);
    typed["type"] = variant.name.into();
    typed
}
