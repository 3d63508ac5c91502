//! The files that the user takes away: the table as CSV, a workbook, and a template for today's stock.

mod csv;
mod details;
mod held;
mod labels;
mod levels;
mod notes;
mod orders;
mod rows;
mod settings;
mod template;
mod workbook;

pub use self::details::details_csv;
pub use self::notes::Provenance;
pub use self::template::stock_template;
pub use self::workbook::workbook;
