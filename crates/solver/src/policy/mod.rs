//! How a site decides what to order.

mod base_stock;
mod min_max;
mod rule;
mod with_backup;

pub(crate) use self::base_stock::BaseStock;
pub use self::base_stock::order_quantity;
pub use self::min_max::Rule;
pub(crate) use self::min_max::{Lots, MinMax};
pub(crate) use self::rule::{Policy, Stock};
pub use self::with_backup::BackupRule;
pub(crate) use self::with_backup::WithBackup;
