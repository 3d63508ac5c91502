//! Exact figures for several sites that supply one another.

pub mod assembly;
mod cover;
pub mod distribution;
mod period;
mod progress;
pub mod serial;
