//! The state of the inputs, which all views share.

mod draft;
pub mod examples;
mod files;
pub mod keys;
mod reader;
mod scenario;
mod state;
mod study;
mod texts;
mod units;
mod values;
mod work;

pub use self::files::{Files, Kept};
pub use self::state::Form;
pub use self::texts::default_setting;
pub use self::units::Measure;
pub use self::work::Work;
