//! A catalogue that is planned from a forecast.

mod flags;
mod item;
mod prepared;
mod replay;
mod solve;

pub use self::replay::back_test;
pub use self::solve::{solve, solve_alone};
