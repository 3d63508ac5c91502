//! Dated events that change demand, such as a campaign, a trade fair or a closure.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::dates::CalendarDate;
use crate::Error;
use crate::schema::{Declared, Field, Range, Untyped};

pub const MAX_EVENTS: usize = 100_000;
/// An event can multiply demand by at most this.
pub const MAX_UPLIFT: f64 = 1_000.0;
const MAX_NAMES: usize = 1_000_000;

/// An event that names neither items nor groups applies to every item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify, Declared)]
#[input(finish = check_event)]
pub struct CatalogueEvent {
    /// Events with the same name, in any letter case, are taken to have the same effect.
    #[input(label = "Name")]
    pub name: String,
    /// The first day, such as `2026-11-27`.
    #[tsify(type = "string")]
    #[input(label = "First day")]
    pub from: CalendarDate,
    /// The last day. Without it, the event lasts one day.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string")]
    #[input(label = "Last day")]
    pub to: Option<CalendarDate>,
    /// The names of the items that it applies to, at every location.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[input(label = "Items", max_entries = MAX_NAMES)]
    pub items: Option<Vec<String>>,
    /// The groups that it applies to, besides those items.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[input(label = "Groups", max_entries = MAX_NAMES)]
    pub groups: Option<Vec<String>>,
    /// Multiplies demand on those days: 1.5 is half as much again, and 0 is a closure. Without it, the effect is learned
    /// from earlier events of the same name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[input(label = "Uplift", range = Range::Closed(0.0, MAX_UPLIFT))]
    pub uplift: Option<f64>,
}

impl CatalogueEvent {
    pub fn last_day(&self) -> CalendarDate {
        self.to.unwrap_or(self.from)
    }
}

fn check_event<U: Untyped>(event: CatalogueEvent, field: &Field<U>) -> Result<CatalogueEvent, Error> {
    if event.name.trim().is_empty() {
        return Err(field.get("name").expected("a name that is not blank"));
    }
    if event.last_day() < event.from {
        return Err(field.get("to").expected(format_args!("on or after the first day, {}", event.from)));
    }
    if event.uplift.is_some_and(|uplift| !(0.0..=MAX_UPLIFT).contains(&uplift)) {
        return Err(field.get("uplift").expected(format_args!("from 0 to {MAX_UPLIFT}")));
    }
    Ok(event)
}
