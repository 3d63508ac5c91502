//! Plans a file of items.

use alloc::format;

use super::calibration::{SafetyShifts, calibrate};
use super::catalogue::{Catalogue, sorted};
use super::cumulative::CumulativeForecast;
use super::item::PlanItem;
use super::model::PlanModel;
use super::report::{Choices, ItemPlan};
use super::stock::Stock;
use crate::error::Error;
use crate::forecast::time_series::{ForecastMethod, ForecastOptions, Forecaster, sample_of, select_method};
use crate::policy::Rule;

/// Forecasts every item of a file, calibrates the safety stock on the file's past sales, and computes today's orders.
///
/// The forecast combines exponential smoothing models, with and without a damped trend, and has multiplicative seasonal
/// indices. Orders follow a periodic-review policy whose order-up-to level is recomputed from the forecast.
///
/// ```
/// use basestock::{ForecastOptions, Goal, PlanItem, PlanTerms, Planner, Stock, Supply};
///
/// // Four years of quarters, with one out of stock. An order comes a quarter after it is placed.
/// let mut sales = [10.0, 20.0, 40.0, 10.0].repeat(4);
/// sales[15] = f64::NAN;
/// let terms = PlanTerms::new(Supply::bernoulli(1.0, 2.0)?, 1, 1.0, Goal::service_level(0.95)?, Default::default())?;
/// let items = [PlanItem::new(&sales, &terms)?];
/// let mut options = ForecastOptions::default();
/// options.season_lengths = vec![4];
///
/// let planner = Planner::new(&items, &options, &|_| {})?;
/// let plan = planner.plan(0, Some(&Stock::new(12.0, 0.0)?), None)?;
/// assert_eq!(plan.expected_demand.round(), 10.0 + 20.0);
/// assert!(plan.order.is_some_and(|order| order.quantity >= 18));
/// # Ok::<(), basestock::Error>(())
/// ```
pub struct Planner<'a> {
    items: &'a [PlanItem<'a>],
    pub(super) model: PlanModel,
}

impl<'a> Planner<'a> {
    /// Fits the forecast, and makes every choice that `options` leaves open. `progress` is called with the share of the
    /// work that is done.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn new(items: &'a [PlanItem<'a>], options: &ForecastOptions, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        options.check()?;
        progress(0.0);
        let order = sorted(items);
        let catalogue = Catalogue::new(items, &order);
        let mut forecaster = Forecaster::new(&catalogue.series, options, &|share| progress(0.2 * share));
        forecaster.method =
            select_method(&forecaster, &sample_of(&catalogue.series), &|share| progress(0.2 + 0.4 * share));
        let shifts = match options.safety_shift {
            Some(shift) => SafetyShifts { for_cost: shift, for_target: shift, ..SafetyShifts::default() },
            None => {
                let seed_of = |position: usize| options.seed.wrapping_add(order[position].seed);
                calibrate(&catalogue, &forecaster, &seed_of, &|share| progress(0.6 + 0.4 * share))
            }
        };
        let periods_shown = options.horizon.map(|periods| periods as usize);
        Ok(Self { items, model: PlanModel { forecaster, shifts, periods_shown, numbering: catalogue.numbering } })
    }

    /// The forecasting method and the safety shifts in use.
    pub fn choices(&self) -> Choices {
        let PlanModel { forecaster, shifts, .. } = &self.model;
        let method = &forecaster.method;
        Choices {
            seasons: method.seasons,
            season_lengths: forecaster.season_lengths().map(|length| length as u32).collect(),
            trend: method.has_trend,
            cost_shift: shifts.for_cost,
            target_shift: shifts.for_target,
            replayed_periods: shifts.periods,
            replayed_items: shifts.items,
        }
    }

    /// The plan of the item at `index`. It includes today's order if `stock` is given, and an evaluation of the min-max
    /// rule `what_if` if that is given.
    ///
    /// # Errors
    /// If there is no such item, or the level is outside the [`limits`](crate::limits).
    pub fn plan(&self, index: usize, stock: Option<&Stock>, what_if: Option<Rule>) -> Result<ItemPlan, Error> {
        let Some(item) = self.items.get(index) else {
            return Err(Error::invalid("index", format!("must be below {}, but is {index}", self.items.len())));
        };
        self.model.plan(item, stock, what_if, None)
    }

    /// Keeps the fitted parameters, so that items can still be planned after the file has been dropped or changed.
    pub fn into_model(self) -> PlanModel {
        self.model
    }

    pub(super) fn cumulative_forecast(&self, index: usize) -> CumulativeForecast {
        let item = &self.items[index];
        let forecast = self.model.forecaster.forecast(&self.model.numbering.series(item));
        item.cumulative_forecast(&forecast, forecast.length())
    }

    pub(super) fn settings(self) -> FittedSettings {
        FittedSettings { method: self.model.forecaster.method, shifts: self.model.shifts }
    }

    /// A planner that keeps the method and shifts of an earlier one, and estimates the seasonal indices and the effects
    /// of prices and events again.
    pub(super) fn with_settings(
        items: &'a [PlanItem<'a>],
        options: &ForecastOptions,
        FittedSettings { method, shifts }: FittedSettings,
    ) -> Self {
        let Catalogue { series, numbering, .. } = Catalogue::new(items, &sorted(items));
        let mut forecaster = Forecaster::new(&series, options, &|_| {});
        forecaster.method = method;
        Self { items, model: PlanModel { forecaster, shifts, periods_shown: None, numbering } }
    }
}

/// The choices of a planner that a later one can reuse.
pub struct FittedSettings {
    method: ForecastMethod,
    shifts: SafetyShifts,
}
