//! From a catalogue's items to their stock levels and today's orders.
//!
//! First each item's `succession` is applied, and the `estimates` that all items share are made.
//! Each item is then planned from a `forecast` or with `steady`
//! demand, within a `budget` if there is one, and planned again if it has an entry among the `overrides`.

mod adjustments;
mod budget;
mod date_notices;
mod defaults;
mod delay_costs;
mod estimates;
pub mod forecast;
mod overrides;
mod planned_item;
pub mod progress;
mod review;
mod solve;
pub mod steady;
mod succession;
pub mod totals;
mod whole;

pub use self::budget::stock_curve;
pub use self::defaults::{Defaults, PLACEHOLDER_DEMAND};
pub use self::delay_costs::{DelayCost, delay_costs};
pub use self::planned_item::{FittedDemand, ItemResult, PlannedItem};
pub use self::review::ReviewState;
pub use self::solve::{Part, PartialPlan};
pub use self::succession::Succession;
pub use self::whole::{Overridden, Plan};
