//! Opens a file's bytes as a table.

#[cfg(feature = "files")]
mod code_pages;
mod decode;
mod open;
#[cfg(feature = "files")]
mod sheets;
mod suitability;

pub use open::{each_top, open};
pub use suitability::Suitability;
