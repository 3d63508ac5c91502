//! Parses text, pasted or from a file, into rows of cells under headings.

mod header;
mod multi_row_header;
mod row;
mod scan;
mod sections;
mod separator;
mod sheet;

#[cfg(feature = "files")]
pub use row::MERGED;
pub use row::Row;
pub use scan::{check_line_lengths, scan};
pub use separator::{is_numbered, separator};
pub use sheet::{Origin, PREVIEW_CELLS, Table};
