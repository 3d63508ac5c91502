//! From a file's bytes to the table that is to be read.

#[cfg(feature = "files")]
mod code_pages;
mod decode;
mod open;
#[cfg(feature = "files")]
mod sheets;
mod suitability;

pub use open::open;
pub use suitability::Suitability;
