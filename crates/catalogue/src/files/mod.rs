//! The user's files, as they were read.

mod column_names;
mod description;
mod loaded;

pub use self::column_names::ColumnNames;
pub use self::description::{describe, unreadable_note};
pub use self::loaded::{Loaded, Read, Readers, Sales, has_bare_cost, has_bare_delivery_time};
