//! Suppliers: what they are, what they make stock cover, how they deliver in a simulation, and how they are fitted.
//!
//! The rest of the crate asks a [`Supply`] questions, and never looks at its kind.

mod compound;
mod fit;
mod link;
mod periods;
mod supplier;

pub(crate) use self::compound::Compound;
pub use self::fit::{OutageFit, SupplyFit};
pub(crate) use self::link::Link;
pub(crate) use self::periods::PeriodsSampler;
pub use self::supplier::Supply;
