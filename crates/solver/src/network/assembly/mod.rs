//! A product that is assembled from many parts.
//!
//! [`line`] finds how many kits the line is short of, and [`product`] what that leaves on the product's shelf.
//! [`search`] finds the levels: by [`descent`] on a cost with a [`penalty`] for shortages, and under a service goal by
//! [`polish`] after that. Where parts have backups, [`backups`] goes on from there on sampled [`paths`].

mod backups;
mod descent;
mod evaluate;
mod grids;
mod line;
mod network;
mod optimum;
mod paths;
mod penalty;
mod polish;
mod product;
mod search;
mod simulate;
mod simulated;

pub use self::evaluate::{AssemblyPerformance, PartPerformance};
pub use self::network::{Assembly, Part};
pub use self::optimum::AssemblyOptimum;
