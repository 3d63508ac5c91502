//! Approximate ways to set a level (dissertation, chapter 3), to be priced on the exact distribution.

mod continuous;
mod draws;
mod fitted;
mod geometric;
mod method;
mod model;
mod sampled;

pub use self::fitted::Approximation;
pub use self::method::{Method, Rounding};
