//! Which way a history lies, and which columns hold what.

mod date;
mod layout;
mod movement;
mod periods;
mod pooling;
mod readings;
mod roles_down;
mod roles_in_rows;
mod scores;

pub use layout::{assign_roles, suitability};
