//! Shares a budget for stock among many items, for the best fill rate over all of their demand.
//!
//! Each item has a list of levels, and takes one: a multiple-choice knapsack. `frontier` solves it with fractions
//! allowed, which bounds the answer and draws the curve, and `search` closes the gap that whole levels leave.

mod frontier;
mod levels;
mod one_target;
mod search;

pub use self::frontier::{Allocation, Frontier};
pub use self::levels::{ItemLevels, LevelFigures, Survey, lowest_level_for};
pub use self::one_target::OneTarget;
