//! Plans an item from a forecast of its demand.

mod events;
mod history_notices;
mod item;
mod model;
mod terms;

pub use self::item::plan_item;
pub use self::model::{ForecastModel, estimate, share_of_work};
pub use self::terms::{ItemTerms, PreparedItems, terms_of};
