//! Looks up an input's text: what the user typed, otherwise the view's example, and otherwise a suggestion.

use std::sync::Arc;

use basestock_import::{DecimalMark, write_number};
use basestock_scenario::Model;
use basestock_scenario::schema::{Input, Kind, Suggestion, SuggestionContext, Unit};
use basestock_study::topics;

use super::draft::{LIST_SEPARATOR, delivery_time};
use super::edits::Edits;
use super::keys::{BACKUP, EXAMPLE_PERIOD, TOPIC, declaration, parent_of};
use super::{arithmetic, examples, period};
use crate::format::{Period, rounded};
use crate::view::View;

/// The mean that suggestions assume if the demand has no valid mean.
const DEFAULT_MEAN: f64 = 20.0;

#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub edits: &'a Edits,
    pub view: View,
    pub decimal_mark: DecimalMark,
}

impl Texts<'_> {
    /// The model of the scenario that the view's inputs describe.
    pub fn model(self) -> Model {
        let has_backup = self.view == View::OneSite && self.given(BACKUP).is_some_and(|text| !text.is_empty());
        if has_backup { Model::TwoSuppliers } else { self.view.model() }
    }

    pub fn given(self, key: &str) -> Option<Arc<str>> {
        self.edits.get(self.view, key).or_else(|| self.of_example(key))
    }

    fn of_example(self, key: &str) -> Option<Arc<str>> {
        let text = examples::first(self.view).draft.get(key)?;
        let named = |key| self.edits.get(self.view, key).map(|name| Period::named(&name));
        let Some((own, shown)) = named(EXAMPLE_PERIOD).zip(named("period")) else { return Some(text) };
        Some(period::example_text(key, text, own, shown))
    }

    pub fn get(self, key: &str) -> Arc<str> {
        self.given(key).unwrap_or_else(|| self.suggestion(key).unwrap_or_default().into())
    }

    /// The initial text of an input that neither the user nor the example has set.
    fn suggestion(self, key: &str) -> Option<String> {
        let (parent, name) = key.rsplit_once('.').unwrap_or(("", key));
        match (parent, name) {
            ("settings", _) => default_setting(&self.get(TOPIC), name),
            // A second supplier starts with a high reliability and the first supplier's delivery time.
            ("second_supply", "reliability") => Some("0.98".to_owned()),
            ("second_supply", "lead_time") => Some(self.get("supply.lead_time").to_string()),
            (_, "mean") => Some(write_number(self.first_mean(parent))),
            (_, "backorder_cost") if parent.starts_with("stores[") => Some("20".to_owned()),
            (_, "count") => Some(declaration(parent)?.first_length.to_string()),
            (_, "type") => {
                let Kind::Typed(variants) = declaration(parent)?.kind() else { return None };
                Some(variants.first()?.name.to_owned())
            }
            _ => self.declared_suggestion(key, declaration(key)?),
        }
    }

    fn declared_suggestion(self, key: &str, input: &Input) -> Option<String> {
        let row = row_of(key).or_else(|| row_of(parent_of(key))).unwrap_or(0);
        match input.suggestion {
            Suggestion::None => None,
            Suggestion::Text(text) => Some(text.to_owned()),
            Suggestion::ByRow(texts) => Some(texts.get(row).or(texts.last())?.to_string()),
            Suggestion::Computed(compute) => {
                let value = compute(SuggestionContext { mean: self.mean(parent_of(key)), row });
                let typed = if input.unit == Unit::LeadTime { delivery_time(key, value) } else { rounded(value, 3) };
                Some(write_number(typed))
            }
        }
    }

    fn mean(self, demand: &str) -> f64 {
        let mean = arithmetic::read(&self.get(&format!("{demand}.mean")), self.decimal_mark).map(|number| number.value);
        mean.filter(|mean| (1e-3..1e9).contains(mean)).unwrap_or(DEFAULT_MEAN)
    }

    /// The suggested mean. A mixture's second component gets a different mean from its first, and a demand that was a
    /// beta distribution keeps its mean.
    fn first_mean(self, demand: &str) -> f64 {
        if demand.contains("[1]") { 2.0 * DEFAULT_MEAN } else { self.beta_mean(demand).unwrap_or(DEFAULT_MEAN) }
    }

    fn beta_mean(self, demand: &str) -> Option<f64> {
        let number = |name| Some(arithmetic::read(&self.given(&format!("{demand}.{name}"))?, self.decimal_mark)?.value);
        let mean = number("max")? * number("a")? / (number("a")? + number("b")?);
        Some(rounded(mean, 3)).filter(|&mean| mean > 0.0)
    }
}

/// The list index at the end of a key, such as 2 for `values[2]`.
fn row_of(key: &str) -> Option<usize> {
    key.strip_suffix(']')?.rsplit_once('[')?.1.parse().ok()
}

/// The text that a study's setting starts with.
pub fn default_setting(topic: &str, name: &str) -> Option<String> {
    let setting = topics::find(topic)?.settings.iter().find(|setting| setting.name == name)?;
    let numbers: Vec<_> = setting.default.iter().copied().map(write_number).collect();
    Some(numbers.join(LIST_SEPARATOR))
}
