//! Estimates how prices, promotions and dated events multiply an item's demand.

mod calendar;
mod design;
mod event;
mod evidence;
mod holidays;
mod model;
mod overlaps;
mod prices;
mod regression;
mod uplifts;

pub use self::event::Event;
pub use self::model::EffectModel;
pub use self::uplifts::{Uplift, Uplifts};
