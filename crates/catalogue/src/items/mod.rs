//! From the files to a scenario's items.

mod assumptions;
mod basis;
mod gaps;
mod join;
mod listed;
mod suppliers;
mod values;

pub use self::basis::Basis;
pub use self::join::{Joined, join};
pub use self::suppliers::UsualSupplies;
