//! A warehouse that supplies many stores.
//!
//! [`queue`] finds where the warehouse's stock runs out, and [`owed`] what that leaves one store owed. The store is
//! then one site ([`shelves`]). [`search`] tries the warehouse's levels, on the grids that [`grids`] can afford.

mod evaluate;
mod grids;
mod network;
mod optimum;
mod owed;
mod queue;
mod search;
mod shelves;
mod simulate;

pub use self::evaluate::DistributionPerformance;
pub use self::network::{Distribution, Store};
pub use self::optimum::{DistributionOptimum, WarehouseLevel};
