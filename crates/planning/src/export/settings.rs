//! A catalogue's defaults, in the words and units of the page's inputs.

use basestock_import::write_number;
use basestock_scenario::schema::{Input, Kind, Record, Unit, Variant, members};
use basestock_scenario::{CatalogueScenario, Items};
use serde_json::{Value, json};

use crate::data::Calendar;

/// These inputs either change no level or are listed elsewhere in the workbook.
const LEFT_OUT: [&str; 7] = ["version", "seed", "items", "overrides", "accepted_orders", "events", "back_test"];

/// The label and the value of each setting.
pub fn settings(scenario: &CatalogueScenario) -> Vec<(String, String)> {
    let period = Calendar::of(scenario).period_name();
    let defaults =
        json!(CatalogueScenario { overrides: None, ..scenario.with_items(Items::default(), scenario.dates.clone()) });
    let mut listing = Listing { period, lines: Vec::new() };
    listing.add_members(CatalogueScenario::INPUTS, &defaults);
    listing.lines
}

struct Listing {
    period: &'static str,
    lines: Vec<(String, String)>,
}

impl Listing {
    fn add_members(&mut self, inputs: &'static [Input], object: &Value) {
        for input in members(inputs).into_iter().filter(|input| !LEFT_OUT.contains(&input.key)) {
            if let Some(value) = object.get(input.key) {
                self.add(input, value);
            }
        }
    }

    fn add(&mut self, input: &Input, value: &Value) {
        let named = |variants: &'static [Variant], name: &Value| variants.iter().find(|variant| name == variant.name);
        let mut line = |text: &str| self.lines.push((input.label.to_owned(), text.to_owned()));
        match input.kind() {
            Kind::Number | Kind::Whole => line(&number(input.unit, value, self.period)),
            Kind::Flag => line(if value == true { "Yes" } else { "No" }),
            Kind::Choice(variants) => line(named(variants, value).map_or("", |variant| variant.label)),
            Kind::List(_) => {
                let entries = value.as_array().into_iter().flatten();
                line(&entries.map(|entry| number(input.unit, entry, self.period)).collect::<Vec<_>>().join("; "));
            }
            Kind::Record(inputs) => {
                if input.is_switched {
                    line("Yes");
                }
                self.add_members(inputs, value);
            }
            Kind::Typed(variants) => {
                let Some(variant) = named(variants, &value["type"]) else { return };
                line(variant.label);
                self.add_members(variant.inputs, value);
            }
            Kind::Text => line(value.as_str().unwrap_or("")),
            Kind::Pair | Kind::NamedLists => line(&value.to_string()),
        }
    }
}

fn number(unit: Unit, value: &Value, period: &str) -> String {
    let number = value.as_f64().unwrap_or_default();
    // Rounding to twelve digits hides the floating-point error from converting between units.
    let written = |number: f64| write_number(format!("{number:.11e}").parse().unwrap_or(number));
    let periods = |count: f64| format!("{} {period}{}", written(count), if count == 1.0 { "" } else { "s" });
    match unit {
        Unit::Plain | Unit::History => written(number),
        Unit::Share => format!("{}%", written(100.0 * number)),
        Unit::Periods => periods(number),
        Unit::LeadTime => periods(number - 1.0),
        Unit::CostPerPeriod => format!("{} a {period}", written(number)),
    }
}
