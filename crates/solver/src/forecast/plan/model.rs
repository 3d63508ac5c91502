//! What a planner has learnt, apart from the file that taught it.

use alloc::{collections::BTreeMap, string::String};

use super::calibration::Shifts;
use super::explain::{Choose, Question};
use super::item::PlanItem;
use super::report::ItemPlan;
use super::stock::Stock;
use crate::error::{Error, within};
use crate::forecast::outlook::Forecaster;
use crate::limits::MAX_DEMAND;
use crate::policy::Rule;

/// The seasons, method and safety shifts of a file. It plans any one item, so that a change to that item neither costs
/// a pass over the file nor moves the others.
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
    pub(super) shifts: Shifts,
    pub(super) periods_shown: Option<usize>,
    pub(super) groups: BTreeMap<String, usize>,
}

impl PlanModel {
    /// As [`Planner::plan`](crate::Planner::plan). `expected` is a demand for every coming period, to take in place of
    /// the forecast. Its spread follows from the item's own errors.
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

    /// The same at the level that `choose` picks, with the span of the one that meets the goal.
    #[doc(hidden)]
    pub fn plan_choosing(
        &self,
        item: &PlanItem,
        stock: Option<&Stock>,
        what_if: Option<Rule>,
        expected: Option<f64>,
        choose: Option<Choose>,
    ) -> Result<ItemPlan, Error> {
        if let Some(rule) = what_if {
            Rule::min_max(rule.reorder_point, rule.base_stock)?;
        }
        let group = item.group.and_then(|name| self.groups.get(name).copied());
        let mut forecast = self.forecaster.forecast(&item.series(group));
        if let Some(demand) = expected {
            within("forecast", demand, 0.0, MAX_DEMAND)?;
            forecast.replace_by(demand);
        }
        let shift = if item.terms.has_cost_goal() { self.shifts.for_cost } else { self.shifts.for_target };
        Ok(Question { item, stock, what_if, shift, periods: self.periods_shown }.answer(&forecast, choose))
    }
}
