//! A simulator that moves real units. It shares no formula with the exact solver, so each checks the other.
//!
//! [`simulator`] has the period loop. It runs any [`Policy`](crate::policy::Policy) on any
//! [`Topology`](topology::Topology), for any [`Customers`](customers::Customers). [`Simulation`] shows two cases:
//! base stock on a chain with customers who wait, and one site under its terms.

mod batches;
mod chain;
mod customers;
mod length;
mod location;
mod period;
mod ruled;
mod simulator;
mod sourced;
mod stage;
#[cfg(test)]
mod tests;
mod topology;

pub use self::batches::{Estimate, Summary};
pub use self::chain::Simulation;
pub use self::period::Period;
pub(crate) use self::ruled::{RuledSite, Setting};
pub(crate) use self::sourced::{SourcedSetting, SourcedSite};
pub use self::stage::Stage;
