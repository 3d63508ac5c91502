//! Reads numbers, demand histories and supply records as people type, paste and save them.
//!
//! Every source becomes a `table` of text. Its `columns` are assigned roles from their headings (`words`) and their
//! values, and `history`, `items` or `deliveries` then reads the rows.

mod amounts;
mod cell;
mod columns;
mod dates;
mod deliveries;
mod error;
mod history;
mod items;
mod labels;
mod named;
mod notes;
mod number;
mod options;
mod pasted;
mod results;
mod sheets;
mod source;
mod table;
mod words;
#[cfg(feature = "files")]
mod workbook;
mod write_csv;

pub use deliveries::read_deliveries;
pub use error::MAX_FILE_BYTES;
pub use history::{InStockFile, StockOutFlags, read_history, read_in_stock};
pub use items::read_items;
pub use number::{DecimalMark, Number, read_number, write_number};
pub use options::*;
pub use pasted::{
    Heading, HeadingTime, LocationField, PastedHistory, PastedTable, Spacing, plain_figure, read_pasted_history,
    read_pasted_table, read_undated_history,
};
pub use results::*;
pub use sheets::{XlsxCell, XlsxFormat, XlsxSheet};
#[cfg(feature = "files")]
pub use workbook::write_xlsx;
pub use write_csv::{CsvDialect, CsvWriter, Quoting};
