//! From past sales to a demand, and back to the past to try a level.

mod demand;
mod half_life;
mod outlook;
mod plan;
mod replay;
mod sample;
mod textbook;

pub use self::demand::{DemandFit, Family, FitRule};
pub use self::outlook::{ForecastOptions, Seasons};
pub use self::plan::{
    Achieved, Choices, ComingPeriod, ItemPlan, ItemReplay, LevelOutlook, OrderWorking, PlanItem, PlanModel, PlanTerms,
    Planner, RollingReplay, Stock,
};
pub use self::replay::{Replay, replay};
pub use self::sample::Sample;
