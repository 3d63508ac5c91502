//! What was understood of a file, with controls to change it.

mod card;
mod cells;
mod choices;
mod options;
mod roles;
mod side_effects;

pub use self::card::{card, go_to};
