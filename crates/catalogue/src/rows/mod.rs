//! The solved items as a table, for the screen and for export.

mod columns;
mod earlier;
mod labels;
mod line;
mod overrides;
mod page;
mod picture;
mod query;
mod sheet;
mod table;
mod template;
mod today;
mod turnover;
mod warehouse;

pub use self::earlier::EarlierPlan;
pub use self::labels::Labels;
pub use self::line::Line;
pub use self::picture::picture;
pub use self::sheet::{csv, details};
pub use self::table::Table;
pub use self::template::stock_template;
pub use self::turnover::{Turnover, turnovers};
pub use self::warehouse::as_warehouse;
