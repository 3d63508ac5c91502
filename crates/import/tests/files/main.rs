//! The file readers and the xlsx writer.

mod calendars;
mod exports;
mod formats;
mod history;
mod hostile;
mod in_stock;
mod kinds;
mod limits;
mod lists;
mod lookalikes;
mod misleading;
mod public;
mod supply;
mod support;
mod workbook;
