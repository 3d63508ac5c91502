//! Assigns a role to each column, from the user's choices, its heading and its values.

mod arrivals;
mod duplicates;
mod evidence;
mod flags;
mod key;
mod key_roles;
mod kind;
mod life_cycle;
mod roles;
mod stock_roles;
mod value_roles;
mod values;

pub use duplicates::DuplicateRows;
pub use evidence::Evidence;
pub use flags::{FlagColumn, days_out_of_stock, flag, holds_flags, is_tick};
pub use key::{Key, KeyColumns};
pub use key_roles::{assign_item_by_evidence, assign_location_by_evidence};
pub use kind::Kind;
pub use life_cycle::{LIFE_CYCLE, assign_life_cycle};
pub use roles::Columns;
pub use stock_roles::{assign_bare_quantity, doubt_units_of_measure, is_ledger_balance};
pub use value_roles::assign_item_values;
pub use values::{ValueReader, ValueSource};
