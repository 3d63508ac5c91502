//! The state of the inputs, which all views share.

mod accepted_orders;
mod arithmetic;
mod draft;
mod edits;
mod events;
pub mod examples;
mod files;
mod history_period;
mod json_lists;
pub mod keys;
pub mod last_result;
mod links;
mod overrides;
mod period;
mod reader;
mod scenario;
mod snapshot;
mod state;
mod stepping;
mod study;
mod suppliers;
mod texts;
pub mod two_stage;
mod units;
mod values;
mod work;

pub use self::draft::Draft;
pub use self::files::{Files, ItemsCopy};
pub use self::reader::LONG_HISTORY;
pub use self::snapshot::Snapshot;
pub use self::state::{Cause, Entry, Form};
pub use self::texts::default_setting;
pub use self::units::{Measure, periods_in};
pub use self::work::Work;
