//! Reads numbers, demand histories and supply records as people type, paste and save them.
//!
//! Every source becomes a `table` of text. Its `columns` are assigned roles from their headings (`words`) and their
//! values, and `history`, `items`, `open_orders`, `deliveries` or `events` then reads the rows. `survey` proposes
//! which of those readers a file is for.

mod amounts;
mod background;
mod cell;
mod columns;
mod dates;
mod deliveries;
mod error;
mod events;
mod history;
mod items;
mod labels;
mod mean;
mod named;
mod notes;
mod number;
mod open_orders;
mod options;
mod pasted;
mod results;
mod sheets;
mod source;
mod survey;
mod table;
mod words;
#[cfg(feature = "files")]
mod workbook;
mod write_csv;

pub use background::{Background, SoldItems, matching_key};
pub use deliveries::read_deliveries;
pub use error::MAX_FILE_BYTES;
pub use events::read_events;
pub use history::{
    InStockFile, MAX_OBSERVATIONS, NO_QUANTITIES, StockOutFlags, heading_pattern, read_history, read_in_stock,
    read_sales,
};
pub use items::{ItemList, read_item_list, read_items};
pub use mean::weighted_mean;
pub use number::{DecimalMark, Number, read_number, write_number};
pub use open_orders::read_open_orders;
pub use options::*;
pub use pasted::{
    Heading, HeadingTime, LocationField, PastedHistory, PastedTable, Spacing, plain_figure, read_pasted_history,
    read_pasted_table, read_undated_history,
};
pub use results::*;
pub use sheets::{XlsxCell, XlsxFormat, XlsxSheet};
pub use survey::{FileKind, SurveyedTable, survey};
#[cfg(feature = "files")]
pub use workbook::write_xlsx;
pub use write_csv::{CsvDialect, CsvWriter, Quoting};
