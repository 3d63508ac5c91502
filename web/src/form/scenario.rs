//! From the inputs' texts to the view's scenario.

use std::sync::Arc;

use basestock_scenario::schema::{Alternatives, Input, Record, members};
use basestock_scenario::{FitOptions, Scenario, Supply, VERSION};
use serde_json::{Value, json};

use super::keys::{DEMAND_COVERS, FORECAST, JSON_LISTS, is_catalogue_date};
use super::reader::{ParsedForm, Reader};
use super::texts::Texts;
use super::two_stage::mismatches;
use super::{study, values};
use crate::view::View;

pub fn read(texts: Texts) -> ParsedForm {
    let mut reader = Reader { texts, parsed: ParsedForm::default() };
    let model = texts.model();
    let mut json = json!({ "model": model.name() });
    for input in members(model.inputs()) {
        json[input.key] = member(&mut reader, input, &json);
    }
    let mut parsed = reader.parsed;
    parsed.is_dissertations_system = mismatches(&json).is_empty();
    if parsed.problems.is_empty() && !parsed.is_waiting {
        match Scenario::read(&json) {
            Ok(scenario) => parsed.scenario = Some(Arc::new(scenario)),
            Err(error) => parsed.problems.push(error),
        }
    }
    parsed
}

/// The value of one input. It is read as its declaration says, unless it depends on another input or is not typed in.
fn member(reader: &mut Reader, input: &Input, so_far: &Value) -> Value {
    match input.key {
        "version" => VERSION.into(),
        "items" => json!([]),
        key if is_catalogue_date(reader.texts.model(), key) => Value::Null,
        key if JSON_LISTS.contains(&key) => serde_json::from_str(&reader.text(key)).unwrap_or_default(),
        "settings" => study::settings(reader),
        "goal" => goal(reader),
        "supply" if is_lead_time_demand(reader) => json!(Supply::certain(1.0)),
        "compare_methods" | "exhaustive_search" | "backlog_caps" if !mismatches(so_far).is_empty() => Value::Null,
        // With no level of the user's own, today's order is for the best one.
        "order_for" if !so_far["stock"].is_null() && !has_own_level(reader, so_far) => Value::Null,
        // They mean nothing until there is stock to order for.
        "today" if so_far["stock"].is_null() => Value::Null,
        "fit" if reader.is_filled(FORECAST) => Value::Null,
        "fit" if reader.is_filled("fit.equal_weights") => {
            values::object(reader, FitOptions::INPUTS.iter().filter(|input| input.key != "half_life"), "fit")
        }
        key => values::value(reader, input, key),
    }
}

fn has_own_level(reader: &mut Reader, so_far: &Value) -> bool {
    let is_backups =
        so_far["backup"].is_object() && ["backup_level", "outage_level"].iter().any(|key| reader.is_filled(key));
    is_backups || reader.is_filled("base_stock")
}

/// If the goal was chosen in another view and this view does not offer it, the first goal is used instead.
fn goal(reader: &mut Reader) -> Value {
    let name = reader.text("goal.type");
    let offered: Vec<_> = reader.texts.view.model().goals().collect();
    let chosen = offered.iter().find(|goal| *goal.name == *name).unwrap_or(&offered[0]);
    // Of the two costs of a shortage, the one that fits the customers is needed and the other is left out.
    let customers_leave = reader.texts.view.takes_terms() && reader.is_filled("lost_sales");
    let unfit = if customers_leave { "backorder_cost" } else { "lost_sale_cost" };
    let fitting = chosen.inputs.iter().filter(|input| input.key != unfit);
    let needed: Vec<_> = fitting.map(|input| Input { is_optional: false, ..*input }).collect();
    let mut goal = values::object(reader, &needed, "goal");
    goal["type"] = chosen.name.into();
    goal
}

fn is_lead_time_demand(reader: &mut Reader) -> bool {
    reader.texts.view == View::Approximations && &*reader.text(DEMAND_COVERS) == "lead_time"
}

#[cfg(test)]
mod tests {
    use basestock_import::DecimalMark;
    use basestock_scenario::{Model, samples};

    use super::*;
    use crate::form::draft::Draft;
    use crate::form::edits::Edits;

    /// The form writes out what a scenario leaves to a default, and a catalogue's items are kept apart.
    fn comparable(scenario: &Scenario) -> Value {
        let mut json = json!(scenario);
        json["seed"] = json["seed"].as_u64().unwrap_or(0).into();
        json["rounding"] = json["rounding"].as_str().unwrap_or("up").into();
        if scenario.catalogue().is_ok() {
            for key in basestock_scenario::CatalogueScenario::DATA_KEYS {
                json[key] = Value::Null;
            }
        }
        json.as_object_mut().unwrap().retain(|_, member| *member != json!({}));
        json
    }

    #[test]
    fn every_declared_input_comes_through_the_form_unchanged() {
        for sample in samples::all().iter().filter(|sample| sample.model != Model::Study) {
            let scenario = Scenario::read(&sample.scenario).unwrap();
            let edits = Edits { shared: Draft::of(&scenario), ..Edits::default() };
            for decimal_mark in [DecimalMark::Point, DecimalMark::Comma] {
                let parsed = read(Texts { edits: &edits, view: View::of(&scenario), decimal_mark });
                assert_eq!(parsed.problems, [], "{}", sample.path);
                assert_eq!(comparable(&parsed.scenario.unwrap()), comparable(&scenario), "{}", sample.path);
            }
        }
    }
}
