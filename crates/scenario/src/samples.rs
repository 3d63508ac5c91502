//! A valid scenario for each declared input, so that tests here and in the page reach a new one by themselves.

use serde_json::{Map, Value, json};

use crate::models::Model;
use crate::schema::{Alternatives, Input, Kind, Unit, Variant, members};

/// Valid as a mean and as its standard deviation, as a time, a cost and a level.
const USUAL_NUMBER: f64 = 4.0;
/// Lists have two entries, so that their shares sum to 1.
const USUAL_SHARE: f64 = 0.5;
/// Well above the usual demand.
const AMPLE: f64 = 40.0;

pub struct Sample {
    pub model: Model,
    /// Such as `stages[0].supply.reliability`.
    pub path: String,
    pub input: &'static Input,
    /// Of what is at the path, which may be an entry of the input.
    pub kind: Kind,
    /// Has the input, and whatever else is needed.
    pub scenario: Value,
}

/// A place within some value, and a form of that value that has the place.
struct Reach {
    path: String,
    input: &'static Input,
    kind: Kind,
    value: Value,
    /// Whether it is, or lies within, a further input.
    is_further: bool,
}

pub fn all() -> Vec<Sample> {
    let mut samples = Vec::new();
    for model in Model::ALL {
        for Reach { path, input, kind, mut value, is_further } in
            within_object(model.inputs(), &surroundings(model), "", &[])
        {
            let is_refused_goal = value["goal"]["type"].as_str().is_some_and(|name| !offers(model, name));
            let takes_terms = matches!(model, Model::SingleSite | Model::Catalogue | Model::TwoSuppliers);
            // Each of these takes a search, and demand is the same part in every model.
            let is_repeated = model == Model::TwoSuppliers && path.starts_with("demand.");
            let is_about_supply = path.contains("supply.");
            let is_network = matches!(model, Model::Distribution | Model::Assembly);
            let is_taken = takes_terms || !is_further || (is_network && !is_about_supply && !path.contains("goal."));
            let is_slow = path.starts_with("parts[0].backup.supply.");
            if !is_refused_goal && !is_repeated && !is_slow && is_taken {
                reconcile(&mut value);
                samples.push(Sample { model, path, input, kind, scenario: value });
            }
        }
    }
    samples
}

/// Adds what some terms need beside them, in a scenario or an item.
fn reconcile(object: &mut Value) {
    if let Some(item) = object.pointer_mut("/items/0") {
        reconcile(item);
    }
    if let Some(part) = object.pointer_mut("/parts/0") {
        reconcile_part(part);
    }
    let has = |object: &Value, pointer| object.pointer(pointer).is_some();
    if has(object, "/lost_sales") || has(object, "/goal/lost_sale_cost") {
        object["lost_sales"] = true.into();
        object["goal"] = json!({ "type": "min_cost", "lost_sale_cost": USUAL_NUMBER });
    }
    for pointer in ["/supply/capacity", "/second_supply/capacity", "/backup/supply/capacity", "/largest_order"] {
        if let Some(units) = object.pointer_mut(pointer) {
            *units = AMPLE.into();
        }
    }
    if has(object, "/reorder_point") || has(object, "/largest_order") {
        object["base_stock"] = AMPLE.into();
    }
    if has(object, "/backup_extra") || has(object, "/outage_level") {
        object["backup_level"] = USUAL_NUMBER.into();
    }
    if has(object, "/today") {
        object["stock"] = json!({ "on_order": AMPLE });
    }
}

/// A rule for a part's backup needs one.
fn reconcile_part(part: &mut Value) {
    if let Some(units) = part.get_mut("largest_order") {
        *units = AMPLE.into();
    }
    if ["backup_level", "outage_level", "largest_order"].iter().any(|key| part.get(key).is_some()) {
        part["backup"] = json!({ "supply": part["supply"].clone(), "premium": USUAL_NUMBER });
    }
}

fn offers(model: Model, goal: &str) -> bool {
    model.goals().any(|offered| offered.name == goal)
}

/// A scenario in which each of the model's options applies.
fn surroundings(model: Model) -> Value {
    let mut scenario = least_object(model.inputs());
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

/// `enclosing` names the types that the object lies within, none of which may hold itself.
fn within_object(inputs: &'static [Input], object: &Value, path: &str, enclosing: &[&str]) -> Vec<Reach> {
    let mut reaches = Vec::new();
    for input in members(inputs) {
        for mut reach in within(input, input.kind(), &crate::error::join(path, input.key), enclosing) {
            let mut whole = object.clone();
            whole[input.key] = reach.value;
            reach.value = whole;
            reach.is_further |= input.is_further;
            reaches.push(reach);
        }
    }
    reaches
}

fn within(input: &'static Input, kind: Kind, path: &str, enclosing: &[&str]) -> Vec<Reach> {
    let here = |value| Reach { path: path.to_owned(), input, kind, value, is_further: false };
    let mut reaches = vec![here(least(input, kind))];
    match kind {
        Kind::Number | Kind::Whole | Kind::Flag | Kind::Text | Kind::NamedLists => {}
        Kind::Choice(variants) => reaches.extend(variants[1..].iter().map(|variant| here(variant.name.into()))),
        Kind::Pair => reaches.extend(within_list(input, Kind::Whole, path, enclosing)),
        Kind::List(entry) => reaches.extend(within_list(input, entry(), path, enclosing)),
        Kind::Record(inputs) => reaches.extend(within_object(inputs, &least_object(inputs), path, enclosing)),
        Kind::Typed(variants) => {
            for variant in variants.iter().filter(|variant| !enclosing.contains(&variant.name)) {
                let enclosing = [enclosing, &[variant.name]].concat();
                reaches.extend(within_object(variant.inputs, &least_variant(variant), path, &enclosing));
            }
        }
    }
    reaches
}

fn within_list(input: &'static Input, entry: Kind, path: &str, enclosing: &[&str]) -> Vec<Reach> {
    let mut reaches = within(input, entry, &format!("{path}[0]"), enclosing);
    for reach in &mut reaches {
        reach.value = json!([reach.value, least(input, entry)]);
    }
    reaches
}

/// A valid value, without anything optional.
fn least(input: &Input, kind: Kind) -> Value {
    match kind {
        Kind::Number if input.unit == Unit::Share => USUAL_SHARE.into(),
        Kind::Number | Kind::Whole => USUAL_NUMBER.min(input.range.ends().1).into(),
        Kind::Flag => true.into(),
        Kind::Text => "text".into(),
        Kind::Choice(variants) => variants[0].name.into(),
        Kind::Pair => vec![least(input, Kind::Whole); 2].into(),
        Kind::List(entry) => vec![least(input, entry()); 2].into(),
        Kind::Record(inputs) => least_object(inputs),
        Kind::Typed(variants) => least_variant(&variants[0]),
        Kind::NamedLists => json!({}),
    }
}

fn least_object(inputs: &'static [Input]) -> Value {
    let is_needed = |input: &Input| input.key == "backorder_cost" || (!input.is_optional && input.default.is_none());
    let needed = members(inputs).into_iter().filter(|input| is_needed(input));
    needed.map(|input| (input.key.to_owned(), least(input, input.kind()))).collect::<Map<_, _>>().into()
}

fn least_variant(variant: &Variant) -> Value {
    let mut typed = least_object(variant.inputs);
    typed["type"] = variant.name.into();
    typed
}
