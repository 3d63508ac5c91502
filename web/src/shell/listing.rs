//! Lists every input of the view's scenario with its label and value, whether or not it is on screen.

use basestock_scenario::Members;
use basestock_scenario::schema::{Input, Kind, Unit, members};
use basestock_study::topics;
use leptos::prelude::*;

use crate::form::Form;
use crate::form::keys::{JSON_LISTS, TOPIC, join, parent_of, setting_key, switch_key};
use crate::format::{capitalised, counted};
use crate::inputs::wording::{adapted_to_key, stage_name};

/// The keys that are not listed, because they have no text input or cannot be changed in an embedded page.
const UNLISTED: [&str; 4] = ["version", "period", "items", TOPIC];

pub struct ListedInput {
    pub key: String,
    pub label: String,
    /// The value with its unit. It is empty if the input is blank.
    pub value: String,
    pub kind: ListedKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListedKind {
    Value,
    /// A checkbox, or a choice between two options.
    Flag,
    /// The choice of a variant, such as the type of demand.
    Type,
    /// An entry of a list, with all that is under it.
    Entry,
}

pub fn listed_inputs(form: Form) -> Vec<ListedInput> {
    let mut listing = Listing { form, listed: Vec::new() };
    let mut inputs = members(form.model().inputs());
    inputs.retain(|input| !UNLISTED.contains(&input.key) && !JSON_LISTS.contains(&input.key));
    inputs.sort_by_key(|input| input.key == "seed");
    for input in inputs {
        listing.add(input, input.key, "");
    }
    listing.listed
}

struct Listing {
    form: Form,
    listed: Vec<ListedInput>,
}

impl Listing {
    /// `owner` names the stage or part that the input belongs to.
    fn add(&mut self, input: &Input, key: &str, owner: &str) {
        if input.is_switched && !self.form.is_in_effect(&switch_key(key)) {
            return;
        }
        let input = &adapted_to_key(key, *input);
        match input.kind() {
            // A store's or part's name is not listed, because it already prefixes the labels of that entry's inputs.
            Kind::Text if input.key == "name" => {}
            Kind::Flag if self.form.uses(key) => {
                self.push(key, owner, input.label, self.form.text(key).to_string(), ListedKind::Flag)
            }
            Kind::Flag => {}
            Kind::Number | Kind::Whole | Kind::Text => self.add_text(input, key, owner),
            Kind::Choice(variants) => {
                let text = self.form.text(key);
                let chosen = variants.iter().find(|variant| *variant.name == *text);
                let value = chosen.map(|variant| variant.label.to_lowercase()).unwrap_or_default();
                self.push(key, owner, input.label, value, ListedKind::Value);
            }
            Kind::Pair => self.add_numbers(input, key, owner, 2),
            Kind::List(_) if input.unit == Unit::History => {
                let values: Vec<_> = self.form.text(key).lines().map(str::to_owned).collect();
                self.push(key, owner, input.label, values.join(", "), ListedKind::Value);
            }
            Kind::List(entry) => self.add_list(input, entry(), key, owner),
            Kind::Record(inputs) if ["warehouse", "product"].contains(&key) => {
                self.add_members(inputs, key, input.label)
            }
            Kind::Record(inputs) => self.add_members(inputs, key, owner),
            Kind::Typed(variants) => {
                let type_key = join(key, "type");
                let name = self.form.text(&type_key);
                // If the selected goal is one that this view does not offer, the first goal applies.
                let is_offered = key != "goal" || self.form.view.get().model().goals().any(|goal| *goal.name == *name);
                let chosen =
                    variants.iter().find(|variant| is_offered && *variant.name == *name).unwrap_or(&variants[0]);
                self.push(&type_key, owner, input.label, chosen.label.to_owned(), ListedKind::Type);
                self.add_members(chosen.inputs, key, owner);
            }
            Kind::NamedLists => {
                for setting in topics::find(&self.form.text(TOPIC)).map_or(&[][..], |topic| topic.settings) {
                    self.add_text(&Input { label: setting.label, ..Input::PLAIN }, &setting_key(setting), owner);
                }
            }
        }
    }

    fn add_members(&mut self, inputs: &[Input], path: &str, owner: &str) {
        for input in inputs {
            self.add(input, &join(path, input.key), owner);
        }
    }

    fn add_list(&mut self, input: &Input, entry: Kind, key: &str, owner: &str) {
        let counted_list = input.as_long_as.map_or(key.to_owned(), |sibling| join(parent_of(key), sibling));
        let count = self.form.count(&counted_list);
        let Kind::Record(inputs) = entry else { return self.add_numbers(input, key, owner, count) };
        for index in 0..count {
            let path = format!("{key}[{index}]");
            let name = match key {
                "stages" => stage_name(index, count),
                "stores" => Members::STORES.name(index, Some(&self.form.text(&join(&path, "name")))),
                _ => Members::PARTS.name(index, Some(&self.form.text(&join(&path, "name")))),
            };
            self.push(&path, &name, "Everything", String::new(), ListedKind::Entry);
            self.add_members(inputs, &path, &name);
        }
    }

    fn add_numbers(&mut self, input: &Input, key: &str, owner: &str, count: usize) {
        let mut values: Vec<_> = (0..count).map(|index| self.with_unit(input, &format!("{key}[{index}]"))).collect();
        values.retain(|value| !value.is_empty());
        self.push(key, owner, input.label, values.join(" / "), ListedKind::Value);
    }

    fn add_text(&mut self, input: &Input, key: &str, owner: &str) {
        if self.form.uses(key) {
            self.push(key, owner, input.label, self.with_unit(input, key), ListedKind::Value);
        }
    }

    fn with_unit(&self, input: &Input, key: &str) -> String {
        let text = self.form.text(key).trim().to_owned();
        if text.is_empty() || text.ends_with(char::is_alphabetic) {
            return text;
        }
        match input.unit {
            Unit::Periods | Unit::LeadTime => counted(&text, self.form.period().0),
            Unit::CostPerPeriod => format!("{text} a {}", self.form.period()),
            Unit::Plain | Unit::Share | Unit::History => text,
        }
    }

    fn push(&mut self, key: &str, owner: &str, label: &str, value: String, kind: ListedKind) {
        let label = if owner.is_empty() { capitalised(label) } else { format!("{owner}: {label}") };
        self.listed.push(ListedInput { key: key.to_owned(), label, value, kind });
    }
}
