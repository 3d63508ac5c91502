//! Exact figures for one site that orders up to a base-stock level.

mod bounds;
mod closed_form;
mod cycle_service;
mod effort;
mod large;
mod normal_formula;
mod performance;
mod period_sum;
mod replenishment;
mod reuse;
mod single_site;
mod unreliability;

pub use self::bounds::ServiceBounds;
pub use self::closed_form::ClosedForm;
pub use self::large::LargeSite;
pub(crate) use self::normal_formula::{normal_fill_rate_level, normal_level};
pub use self::performance::Performance;
pub(crate) use self::performance::percent_over;
pub(crate) use self::replenishment::{ReplenishmentCycles, share_of_deliveries};
pub use self::single_site::SingleSite;
pub use self::unreliability::{Saving, Unreliability};
