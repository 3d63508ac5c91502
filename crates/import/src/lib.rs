//! Reads numbers, demand histories and supply records as people type, paste and save them.

#[cfg(feature = "files")]
mod files;
mod format;
mod history;
mod number;

#[cfg(feature = "files")]
pub use files::{XlsxCell, read_deliveries, read_history, read_items, write_xlsx};
pub use format::*;
pub use history::{History, read_pasted_history};
pub use number::{DecimalMark, Number, read_number, write_number};

/// The largest file, once unpacked.
pub const MAX_FILE_BYTES: usize = 200 << 20;
