//! Plans a file of items.

use alloc::{collections::BTreeMap, format, vec::Vec};

use super::calibration::{Shifts, calibrate};
use super::explain::Question;
use super::item::{PlanItem, series};
use super::model::PlanModel;
use super::need::Ahead;
use super::report::{Choices, ItemPlan};
use super::stock::Stock;
use crate::error::Error;
use crate::forecast::outlook::{ForecastOptions, Forecaster, Method, Series};
use crate::policy::Rule;

/// Forecasts every item of a file, calibrates itself on the file's past, and works out today's orders.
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
    file: Vec<Series<'a>>,
    forecaster: Forecaster,
    shifts: Shifts,
    periods_shown: Option<usize>,
}

impl<'a> Planner<'a> {
    /// Makes every choice that `options` leaves open. `progress` gets the share that is done.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn new(items: &'a [PlanItem<'a>], options: &ForecastOptions, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        options.check()?;
        let file = series(items);
        let mut forecaster = Forecaster::new(&file, options, &|share| progress(0.2 * share));
        forecaster.choose(&file, &|share| progress(0.2 + 0.4 * share));
        let shifts = match options.safety_shift {
            Some(shift) => Shifts { for_cost: shift, for_target: shift, ..Shifts::default() },
            None => calibrate(items, &file, &forecaster, options.seed, &|share| progress(0.6 + 0.4 * share)),
        };
        Ok(Self { items, file, forecaster, shifts, periods_shown: options.horizon.map(|periods| periods as usize) })
    }

    /// What was chosen.
    pub fn choices(&self) -> Choices {
        let method = &self.forecaster.method;
        Choices {
            seasons: method.seasons,
            season_lengths: self.forecaster.season_lengths().map(|length| length as u32).collect(),
            trend: method.has_trend,
            cost_shift: self.shifts.for_cost,
            target_shift: self.shifts.for_target,
            replayed_periods: self.shifts.periods,
            replayed_items: self.shifts.items,
        }
    }

    /// The plan of the item at `index`, with today's order if its `stock` is given, and the figures of the min and
    /// max in `what_if`.
    ///
    /// # Errors
    /// If there is no such item, or the level is outside the [`limits`](crate::limits).
    pub fn plan(&self, index: usize, stock: Option<&Stock>, what_if: Option<Rule>) -> Result<ItemPlan, Error> {
        let Some(item) = self.items.get(index) else {
            return Err(Error::invalid("index", format!("must be below {}, but is {index}", self.items.len())));
        };
        if let Some(rule) = what_if {
            Rule::min_max(rule.reorder_point, rule.base_stock)?;
        }
        let forecast = self.forecaster.forecast(&self.file[index]);
        let question = Question { item, stock, what_if, shift: self.shift(item), periods: self.periods_shown };
        Ok(question.answer(&forecast, None))
    }

    /// What was learnt, to plan items with once the file is gone or has changed.
    pub fn into_model(self) -> PlanModel {
        let numbered = self.items.iter().zip(&self.file);
        let groups: BTreeMap<_, _> = numbered.filter_map(|(item, series)| item.group.zip(series.group)).collect();
        PlanModel {
            forecaster: self.forecaster,
            shifts: self.shifts,
            periods_shown: self.periods_shown,
            groups: groups.into_iter().map(|(name, number)| (name.into(), number)).collect(),
        }
    }

    pub(super) fn shift(&self, item: &PlanItem) -> f64 {
        if item.terms.has_cost_goal() { self.shifts.for_cost } else { self.shifts.for_target }
    }

    pub(super) fn ahead(&self, index: usize) -> Ahead {
        let forecast = self.forecaster.forecast(&self.file[index]);
        self.items[index].ahead(&forecast, forecast.length())
    }

    pub(super) fn lessons(self) -> Lessons {
        Lessons { method: self.forecaster.method, shifts: self.shifts }
    }

    /// With the choices of an earlier day, and seasons pooled anew.
    pub(super) fn taught(items: &'a [PlanItem<'a>], options: &ForecastOptions, lessons: Lessons) -> Self {
        let file = series(items);
        let mut forecaster = Forecaster::new(&file, options, &|_| {});
        forecaster.method = lessons.method;
        Self { items, file, forecaster, shifts: lessons.shifts, periods_shown: None }
    }
}

/// What a planner chose.
pub struct Lessons {
    method: Method,
    shifts: Shifts,
}
