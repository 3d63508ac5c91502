//! The types that the steps of planning share. An item with its terms is the scenario's `Item`.

mod calendar;
mod holidays;
mod item_key;
mod override_field;
mod scenario_text;
mod slot;
mod stock;
mod supplier;
mod timeline;

pub use self::calendar::{Calendar, days_since_1970, period_length};
pub use self::holidays::{DAYS_OF_RAMADAN, Holiday, days_after};
pub use self::item_key::ItemKey;
pub use self::override_field::OverrideField;
pub use self::scenario_text::{ScenarioText, json};
pub use self::slot::Slot;
pub use self::stock::StockPosition;
pub use self::supplier::{FitQuality, Supplier, Suppliers};
pub use self::timeline::Timeline;
