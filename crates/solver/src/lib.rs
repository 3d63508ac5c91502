//! Exact base-stock levels under random demand and an unreliable supplier.
//!
//! A base-stock level `S` must cover the demand of a protection interval of `K` periods, whose distribution depends
//! only on the supplier. Every model here is a [`Demand`] compounded with the `K` of a [`Supply`], following W.
//! Wangwatcharakul, *Modeling Inventory Systems with Imperfect Supply* (2009).
//!
//! ```
//! use basestock::{Demand, Goal, SingleSite, Supply};
//!
//! let demand = Demand::poisson(20.0)?;
//! let supply = Supply::bernoulli(0.9, 1.0)?;
//! let mut site = SingleSite::new(demand, supply, 1.0, Goal::min_cost(16.0)?)?;
//! assert_eq!(site.optimal()?.base_stock, 39);
//! # Ok::<(), basestock::Error>(())
//! ```
//!
//! Items hidden from this documentation serve Basestock's own engine, and may change in any release.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod approximation;
mod budget;
mod demand;
mod error;
mod forecast;
mod goal;
mod lead_time_demand;
pub mod limits;
mod network;
mod policy;
mod probability;
mod simulation;
mod site;
mod sourcing;
mod supply;
mod terms;

pub use approximation::{Approximation, Method, Rounding};
#[doc(hidden)]
pub use approximation::{NormalShortage, NormalSteps};
#[doc(hidden)]
pub use budget::{Allocation, Frontier, ItemLevels, LevelFigures, OneTarget, Survey, lowest_level_for};
pub use demand::Demand;
pub use error::{Error, ErrorKind};
pub use forecast::{
    Achieved, Choices, ComingPeriod, ForecastOptions, ItemPlan, ItemReplay, LevelOutlook, OrderWorking, PlanItem,
    PlanModel, PlanTerms, Planner, RollingReplay, Seasons, Stock,
};
pub use forecast::{DemandFit, Family, FitRule, Replay, Sample, replay};
#[doc(hidden)]
pub use forecast::{Event, Finding};
pub use goal::Goal;
#[doc(hidden)]
pub use lead_time_demand::Tables;
pub use network::assembly::{Assembly, AssemblyOptimum, AssemblyPerformance, Part, PartPerformance};
pub use network::distribution::{Distribution, DistributionOptimum, DistributionPerformance, Store, WarehouseLevel};
pub use network::serial::{Chain, ChainPerformance, Decomposition, Search, StagePerformance, TwoStage};
pub use policy::{BackupRule, Rule, order_quantity};
pub use probability::moments::Moments;
pub use simulation::{Estimate, Period, Simulation, Stage, Summary};
#[doc(hidden)]
pub use site::LargeSite;
pub use site::{ClosedForm, Performance, Saving, ServiceBounds, SingleSite, Unreliability};
pub use sourcing::{OpenOrders, OutagePeriod, SourcingPerformance, TodaysOrders, TwoSuppliers};
pub use supply::{Backup, Deliveries, OutageFit, Supply, SupplyFit};
pub use terms::{PositionShare, RulePerformance, SiteWithTerms, Terms};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
