//! The axes that several figures share.

use crate::report::Scale;

/// A label and a scale.
pub type Axis = (&'static str, Scale);

pub const LEVEL: Axis = ("Level, units", Scale::Plain);
pub const COST: Axis = ("Cost per period", Scale::Plain);
pub const RELIABILITY: Axis = ("Supplier reliability", Scale::Plain);
pub const BACKORDER_COST: Axis = ("Backorder cost", Scale::Logarithmic);
pub const LINEAR_BACKORDER_COST: Axis = ("Backorder cost", Scale::Plain);
pub const SERVICE_TARGET: Axis = ("Service target", Scale::Share);
pub const LEAD_TIME_DEMAND: Axis = ("Lead-time demand, units", Scale::Plain);
pub const PROBABILITY: Axis = ("Probability", Scale::Share);
pub const EXTRA_COST: Axis = ("Extra cost", Scale::Percent);
