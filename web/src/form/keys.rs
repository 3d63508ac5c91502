//! An input's key is its path in the scenario, so that an error of the engine finds it. Keys are stored, and never
//! change.

use basestock_scenario::schema::{self, Input};
use basestock_scenario::{Error, Model};
use basestock_study::topics::Setting;

use crate::view::View;

/// Whether the demand given is one period's or the whole lead time's.
pub const DEMAND_COVERS: &str = "demand.covers";
/// Whether a catalogue is planned from a forecast.
pub const FORECAST: &str = "forecast.shown";
/// A catalogue's overrides, as one text of JSON: they are not typed, and may be many.
pub const OVERRIDES: &str = "overrides";
/// Whether One site has a backup supplier.
pub const BACKUP: &str = "backup.shown";
pub const TOPIC: &str = "topic";
/// The inputs that are blank in a plain case, and make it another one.
pub const TERMS: [&str; 8] = [
    BACKUP,
    "ordering.cost",
    "ordering.minimum",
    "ordering.pack",
    "lost_sales",
    "supply.capacity",
    "supply.delivered.shown",
    "supply.overtaking",
];
/// The text of a flag or a switch that is on.
pub const ON: &str = "yes";

pub fn join(parent: &str, key: &str) -> String {
    if parent.is_empty() { key.to_owned() } else { format!("{parent}.{key}") }
}

/// Holds the number of entries in a list.
pub fn count_key(list: &str) -> String {
    format!("{list}.count")
}

/// Holds whether an optional part is in the scenario.
pub fn switch_key(part: &str) -> String {
    format!("{part}.shown")
}

pub fn setting_key(setting: &Setting) -> String {
    format!("settings.{}", setting.name)
}

/// Such as `stages` for `stages[1].supply`.
pub fn top_of(key: &str) -> &str {
    key.split(['.', '[']).next().unwrap_or(key)
}

/// Everything before the last point.
pub fn parent_of(key: &str) -> &str {
    key.rsplit_once('.').map_or("", |(parent, _)| parent)
}

pub fn lies_under(key: &str, path: &str) -> bool {
    key.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// A key means the same in every model that has it.
pub fn declaration(key: &str) -> Option<&'static Input> {
    Model::ALL.into_iter().find_map(|model| schema::find(model.inputs(), key))
}

/// Whether a key is part of what a view's example, link or file sets. The seed outlives those.
pub fn belongs_to(key: &str, view: View) -> bool {
    match top_of(key) {
        "seed" => false,
        "period" => view != View::Study,
        top => {
            let with_backup = (view == View::OneSite).then_some(Model::TwoSuppliers);
            with_backup.into_iter().chain([view.model()]).any(|model| schema::find(model.inputs(), top).is_some())
        }
    }
}

/// Whether a key belongs to a link above a chain's first stage, or into a warehouse or a part, where a lead time is the delivery time itself.
pub fn is_upstream(key: &str) -> bool {
    match top_of(key) {
        "stages" => !key.starts_with("stages[0]"),
        top => top == "warehouse" || top == "parts",
    }
}

/// People give the time from order to shelf. A lead time also counts the period of the order.
pub fn periods_beyond_delivery(key: &str) -> f64 {
    if is_upstream(key) { 0.0 } else { 1.0 }
}

/// The key of the input that an error belongs to. A whole history is one input.
pub fn input_of(error: &Error) -> &str {
    match error.field.rsplit_once('[') {
        Some((list, _)) if list.ends_with(".observations") => list,
        _ => &error.field,
    }
}
