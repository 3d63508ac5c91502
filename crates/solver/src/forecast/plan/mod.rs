//! From forecasts to today's orders, tried and calibrated on the past.

mod calibration;
mod cover;
mod explain;
mod item;
mod law;
mod lots;
mod model;
mod need;
mod order;
mod planner;
mod report;
mod rolling;
mod stock;
mod terms;
mod trial;

pub use self::item::PlanItem;
pub use self::model::PlanModel;
pub use self::planner::Planner;
pub use self::report::{Choices, ComingPeriod, ItemPlan, LevelOutlook, OrderWorking};
pub use self::rolling::{Achieved, ItemReplay, RollingReplay};
pub use self::stock::Stock;
pub use self::terms::PlanTerms;
