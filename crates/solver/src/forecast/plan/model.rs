//! The fitted parameters of a planner, without the sales that they were fitted to.

use super::calibration::SafetyShifts;
use super::catalogue::Numbering;
use super::explain::{LevelChooser, PlanRequest};
use super::item::PlanItem;
use super::report::ItemPlan;
use super::stock::Stock;
use crate::error::{Error, within};
use crate::forecast::time_series::Forecaster;
use crate::limits::MAX_DEMAND;
use crate::policy::Rule;

/// The seasonal indices, forecasting method and safety shifts that were fitted to a file of items. It plans one item at
/// a time, so that a change to that item neither needs a pass over the file nor affects the others.
///
/// ```
/// use basestock::{ForecastOptions, Goal, PlanItem, PlanTerms, Planner, Supply};
///
/// let sales = [10.0; 20];
/// let terms = PlanTerms::new(Supply::bernoulli(1.0, 2.0)?, 1, 1.0, Goal::service_level(0.95)?, Default::default())?;
/// let items = [PlanItem::new(&sales, &terms)?];
/// let model = Planner::new(&items, &ForecastOptions::default(), &|_| {})?.into_model();
///
/// assert_eq!(model.plan(&items[0], None, None, None)?.planned.level, 20);
/// assert_eq!(model.plan(&items[0], None, None, Some(15.0))?.planned.level, 30);
/// # Ok::<(), basestock::Error>(())
/// ```
pub struct PlanModel {
    pub(super) forecaster: Forecaster,
    pub(super) shifts: SafetyShifts,
    pub(super) periods_shown: Option<usize>,
    pub(super) numbering: Numbering,
}

impl PlanModel {
    /// Plans an item as [`Planner::plan`](crate::Planner::plan) does. If `expected` is given, it replaces the forecast
    /// as the mean demand in every future period. The variance still follows from the item's own forecast errors.
    ///
    /// # Errors
    /// If the level or the expected demand is outside the [`limits`](crate::limits).
    pub fn plan(
        &self,
        item: &PlanItem,
        stock: Option<&Stock>,
        what_if: Option<Rule>,
        expected: Option<f64>,
    ) -> Result<ItemPlan, Error> {
        self.plan_choosing(item, stock, what_if, expected, None)
    }

    /// Like [`plan`](Self::plan), but at the level that `choose` picks. The distance from the level down to the reorder
    /// point stays that of the level which meets the goal.
    #[doc(hidden)]
    pub fn plan_choosing(
        &self,
        item: &PlanItem,
        stock: Option<&Stock>,
        what_if: Option<Rule>,
        expected: Option<f64>,
        choose: Option<LevelChooser>,
    ) -> Result<ItemPlan, Error> {
        if let Some(rule) = what_if {
            Rule::min_max(rule.reorder_point, rule.base_stock)?;
        }
        let mut forecast = self.forecaster.forecast(&self.numbering.series(item));
        if let Some(demand) = expected {
            within("forecast", demand, 0.0, MAX_DEMAND)?;
            forecast.override_with(demand);
        }
        let shift = self.shifts.for_terms(item.terms);
        Ok(PlanRequest { item, stock, what_if, shift, periods: self.periods_shown }.plan(&forecast, choose))
    }
}
