//! Infers the layout of a history and the roles of its columns.

mod date;
mod layout;
mod movement;
mod periods;
mod pooling;
mod prices;
mod readings;
mod roles_in_dated_rows;
mod roles_in_rows;
mod scores;

pub use date::candidates as date_candidates;
pub use layout::{assign_roles, grid_columns, names_items_in_sections, suitability};
pub use prices::{is_promotion_mark, role_of_measure};
