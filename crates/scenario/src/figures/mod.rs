//! The figures and warnings that several models report.

mod excess;
mod level;
mod normal_steps;
mod warnings;

pub use self::excess::{chain_excess_percent, excess_percent, unit_costs, without_noise};
pub use self::level::{Level, Moments, Order, Pricing};
pub use self::normal_steps::{NormalShortage, NormalSteps};
pub use self::warnings::{coarse, note_simulated, note_step, note_tie, reason, significant};
