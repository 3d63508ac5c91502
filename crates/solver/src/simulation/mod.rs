//! A discrete-time simulator that tracks every unit. It shares no formula with the exact solver, so each checks the
//! other.
//!
//! [`simulator`] has the period loop. It runs any [`Policy`](crate::policy::Policy) on any
//! [`Topology`](topology::Topology), for any [`Customers`](customers::Customers). [`Simulation`] is the public
//! interface to it, for a chain, a distribution or assembly system, or one site with one supplier or two.

mod batches;
mod branching;
mod chain;
mod customers;
mod length;
mod location;
mod network;
mod period;
mod replenishment;
mod simulator;
mod site;
mod stage;
#[cfg(test)]
mod tests;
mod topology;

pub use self::batches::{Estimate, Summary};
pub(crate) use self::branching::{AssemblyTopology, Warehouse};
pub use self::chain::Simulation;
pub(crate) use self::customers::{Backordering, Market, ShortageResponse};
pub(crate) use self::length::check_two_tiers;
pub(crate) use self::location::Location;
pub(crate) use self::network::{AssemblyRun, Network};
pub use self::period::Period;
pub(crate) use self::replenishment::ReplenishmentCycle;
pub(crate) use self::simulator::Simulator;
pub(crate) use self::site::SiteRun;
pub use self::stage::Stage;
pub(crate) use self::topology::Serial;
