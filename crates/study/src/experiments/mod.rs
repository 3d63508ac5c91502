//! The dissertation's experiments.

pub mod chapter_2;
pub mod chapter_3;
pub mod chapter_4;
pub mod comparisons;
mod instance;
pub mod test_beds;
pub mod unreliability;
