//! The selling prices and promotions beside a history.
//!
//! `cells` reads them, `periods` makes one figure of each for a period, and `plan` finds those that are still to come.

mod cells;
mod periods;
mod plan;

pub use cells::{PriceAndPromotion, PriceReader};
pub use periods::{PricedSale, PricesByPeriod};
pub use plan::KnownPlan;
