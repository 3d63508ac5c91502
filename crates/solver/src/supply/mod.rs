//! Suppliers: what they are, what they make stock cover, how they deliver in a simulation, and how they are fitted.
//!
//! The rest of the crate asks a [`Supply`] questions, and never looks at its kind.

mod backup;
mod compound;
mod deliveries;
mod fit;
mod link;
mod open_orders;
mod overdue;
mod overtaking;
mod periods;
mod supplier;

pub use self::backup::Backup;
pub(crate) use self::compound::Compound;
pub use self::deliveries::Deliveries;
pub(crate) use self::deliveries::Queue;
pub use self::fit::{OutageFit, SupplyFit};
pub(crate) use self::link::Link;
pub(crate) use self::overdue::Overdue;
pub(crate) use self::periods::PeriodsSampler;
pub use self::supplier::Supply;
