//! Mass functions as power series that are cut off at a chosen value: the one convolution layer under every model.
//!
//! The terms of a product below the cut depend only on those of its factors, so the cut loses nothing. Each operation
//! is made directly or by transform, whichever is less work. Either way no mass is negative.

mod ahead;
mod complex;
mod compound;
pub mod cost;
mod fft;
mod spectral;
#[cfg(test)]
mod tests;
mod truncated;
mod window;

pub use self::ahead::{sums_ahead, work_of_sums_ahead};
pub use self::truncated::{Cut, Series};
pub use self::window::product_terms;
