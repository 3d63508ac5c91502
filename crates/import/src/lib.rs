//! Reads numbers, demand histories and supply records as people type, paste and save them.

mod amounts;
mod cell;
mod columns;
mod dates;
mod deliveries;
mod error;
mod format;
mod history;
mod items;
mod named;
mod names;
mod notes;
mod number;
mod pasted;
mod table;
mod write_csv;
#[cfg(feature = "files")]
mod xlsx;

pub use deliveries::read_deliveries;
pub use error::MAX_FILE_BYTES;
pub use format::*;
pub use history::read_history;
pub use items::read_items;
pub use number::{DecimalMark, Number, read_number, write_number};
pub use pasted::{History, read_pasted_history, read_pasted_history_per};
pub use write_csv::{CsvWriter, Quoting};
#[cfg(feature = "files")]
pub use xlsx::{XlsxCell, write_xlsx};
