//! The file readers and the xlsx writer.

mod calendars;
mod events;
mod exports;
mod formats;
mod history;
mod hostile;
mod in_stock;
mod kinds;
mod life_cycle;
mod limits;
mod lists;
mod lookalikes;
mod misleading;
mod prices;
mod public;
mod supply;
mod support;
mod workbook;
