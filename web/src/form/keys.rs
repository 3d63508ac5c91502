//! The keys of the form's inputs. A key is the input's path in the scenario, so an engine error identifies its input.
//! Keys are saved in browser storage, so they must never change.

use basestock_scenario::schema::{self, Input};
use basestock_scenario::{CatalogueScenario, Error, Model};
use basestock_study::topics::Setting;

use crate::view::View;

/// Whether the demand given is one period's or the whole lead time's.
pub const DEMAND_COVERS: &str = "demand.covers";
/// Whether a catalogue is planned from a forecast.
pub const FORECAST: &str = "forecast.shown";
pub const OVERRIDES: &str = "overrides";
pub const ACCEPTED_ORDERS: &str = "accepted_orders";
pub const EVENTS: &str = "events";
/// Each of these lists of a catalogue is stored as one JSON text, because it has no inputs of its own and may be long.
pub const JSON_LISTS: [&str; 3] = [OVERRIDES, ACCEPTED_ORDERS, EVENTS];
/// Whether One site has a backup supplier.
pub const BACKUP: &str = "backup.shown";
/// The period in which the times of a view's default example count, once the user has changed the period.
pub const EXAMPLE_PERIOD: &str = "period.of_example";
/// The length in days of a period without a name, if a pasted history has shown it.
pub const PERIOD_DAYS: &str = "period.days";
/// This is set in the draft of a view that shows an item of the catalogue or a link, until the user edits it.
pub const UNEDITED_ITEM: &str = "unedited_item";
pub const TOPIC: &str = "topic";
/// The inputs that are blank in the basic base-stock model, and select a different model when they are set.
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

/// The key that holds the number of entries in a list.
pub fn count_key(list: &str) -> String {
    format!("{list}.count")
}

/// The key that holds whether an optional part is in the scenario.
pub fn switch_key(part: &str) -> String {
    format!("{part}.shown")
}

pub fn setting_key(setting: &Setting) -> String {
    format!("settings.{}", setting.name)
}

/// The first segment of a key, such as `stages` for `stages[1].supply`.
pub fn root_of(key: &str) -> &str {
    key.split(['.', '[']).next().unwrap_or(key)
}

/// The key without its last dot and what follows it.
pub fn parent_of(key: &str) -> &str {
    key.rsplit_once('.').map_or("", |(parent, _)| parent)
}

pub fn is_under(key: &str, path: &str) -> bool {
    key.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
}

/// Finds a key's declaration in any model. A key means the same in every model that has it.
pub fn declaration(key: &str) -> Option<&'static Input> {
    Model::ALL.into_iter().find_map(|model| declaration_in(model, key))
}

fn declaration_in(model: Model, key: &str) -> Option<&'static Input> {
    schema::find(model.inputs(), key).filter(|_| !is_catalogue_date(model, root_of(key)))
}

/// A catalogue's dates come with its items, and are not typed in.
pub fn is_catalogue_date(model: Model, key: &str) -> bool {
    model == Model::Catalogue && key != "items" && CatalogueScenario::DATA_KEYS.contains(&key)
}

/// Whether opening an example, link or file in the view replaces this input. The seed belongs to no view.
pub fn belongs_to(key: &str, view: View) -> bool {
    match root_of(key) {
        "seed" => false,
        UNEDITED_ITEM => true,
        "period" => view != View::Study,
        top => {
            let with_backup = (view == View::OneSite).then_some(Model::TwoSuppliers);
            with_backup.into_iter().chain([view.model()]).any(|model| declaration_in(model, top).is_some())
        }
    }
}

/// Whether a key belongs to the supply of a chain's upper stage, a warehouse or a part. There, the lead time equals the
/// delivery time.
pub fn is_upstream(key: &str) -> bool {
    match root_of(key) {
        "stages" => !key.starts_with("stages[0]"),
        top => top == "warehouse" || top == "parts",
    }
}

/// The lead time minus the delivery time. Users enter the time from order to shelf, but except upstream the scenario's
/// lead time also counts the period in which the order is placed.
pub fn lead_time_offset(key: &str) -> f64 {
    if is_upstream(key) { 0.0 } else { 1.0 }
}

/// The key of the input that an error belongs to. An error in one value of a history belongs to the whole history.
pub fn input_of(error: &Error) -> &str {
    match error.field.rsplit_once('[') {
        Some((list, _)) if list.ends_with(".observations") => list,
        _ => &error.field,
    }
}
