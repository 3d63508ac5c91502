//! Estimation from sales histories: stationary demand fits, forecasts, the orders that follow, and back-tests.

mod demand;
mod half_life;
mod plan;
mod replay;
mod sample;
mod textbook;
mod time_series;
mod totals;

pub use self::demand::{DemandFit, Family, FitRule};
pub use self::plan::{
    Achieved, Choices, ComingPeriod, Finding, ItemPlan, ItemReplay, LevelOutlook, OrderWorking, PlanItem, PlanModel,
    PlanTerms, Planner, RollingReplay, Stock,
};
pub use self::replay::{Replay, replay};
pub use self::sample::Sample;
pub use self::time_series::{Event, ForecastOptions, Seasons};
