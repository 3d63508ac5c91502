//! What was understood of a file, with controls to change it.

mod card;
mod cells;
mod choices;
mod fields;
mod options;
mod roles;
mod side_effects;

pub use self::card::{Purpose, card, go_to};
