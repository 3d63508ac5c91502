//! A simulator that moves real units. It shares no formula with the exact solver, so each checks the other.
//!
//! [`simulator`] has the period loop. It runs any [`Policy`](crate::policy::Policy) on any
//! [`Topology`](topology::Topology), for any [`Customers`](customers::Customers). [`Simulation`] is one case of it:
//! base stock on a chain, with customers who wait.

mod batches;
mod chain;
mod customers;
mod length;
mod location;
mod simulator;
mod stage;
#[cfg(test)]
mod tests;
mod topology;

pub use self::batches::{Estimate, Summary};
pub use self::chain::{Period, Simulation};
pub use self::stage::Stage;
