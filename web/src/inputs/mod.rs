//! The form's controls. Each edits the text under its key, and takes its label and hint from the key's declaration.

mod choice;
mod column;
mod declared;
mod demand;
mod field;
mod goal;
mod history;
mod kept;
mod slider;
mod table;
mod terms;
pub mod wording;

pub use self::choice::{Checkbox, Segments, segments};
pub use self::column::{Group, Inputs, SeedInput};
pub use self::declared::{Declared, DeclaredSegments, by_type, member_controls};
pub use self::demand::{DemandInputs, DemandShape};
pub use self::field::{Field, Problem};
pub use self::goal::GoalInputs;
pub use self::terms::{DeliveryLimits, ORDER_TERMS, OrderFor, OrderTerms};
