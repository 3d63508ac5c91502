//! The file readers and the xlsx writer.

mod history;
mod hostile;
mod public;
mod supply;
mod workbook;
