//! Turns forecasts into today's orders, and calibrates and back-tests them on past sales.

mod calibration;
mod catalogue;
mod checks;
mod cumulative;
mod distribution;
mod explain;
mod finding;
mod item;
mod lot_sizing;
mod model;
mod order;
mod planner;
mod protection_interval;
mod report;
mod requirement;
mod rolling;
mod simulation;
mod stock;
mod terms;

pub use self::finding::Finding;
pub use self::item::PlanItem;
pub use self::model::PlanModel;
pub use self::planner::Planner;
pub use self::report::{Choices, ComingPeriod, ItemPlan, LevelOutlook, OrderWorking};
pub use self::rolling::{Achieved, ItemReplay, RollingReplay};
pub use self::stock::Stock;
pub use self::terms::PlanTerms;
