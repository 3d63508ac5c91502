//! Each method's distribution, and its level as the backorder cost changes.

use basestock::{Approximation, Goal, Performance};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::bins::{Bin, CHART_BINS, bins, chart_range, demand_bins};
use super::budget::{DISTRIBUTION_POINTS, sort_rising};
use crate::approximations::{Comparison, METHODS};
use crate::build::{coarse, remember};
use crate::report::{Method, excess_percent};
use crate::{ApproximationsScenario, Error};

/// The dissertation's range of b/h, which is widened to take in the scenario's own.
const COST_RATIOS: (f64, f64) = (1.0, 128.0);
const STEPS: u32 = 42;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ApproximationSeries {
    pub demand: Vec<Bin>,
    pub exact: Curves,
    /// The methods that can be fitted.
    pub methods: Vec<MethodCurves>,
    /// The longest step of the grids behind these figures, in units. Left out where they are exact to the unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct MethodCurves {
    pub method: Method,
    pub curves: Curves,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Curves {
    /// The same bins for every method.
    pub lead_time_demand: Vec<Bin>,
    /// By rising backorder cost.
    pub choices: Vec<Choice>,
}

/// The level chosen at one backorder cost, priced on the exact distribution.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Choice {
    pub backorder_cost: f64,
    /// The service level that this cost asks for.
    pub target: f64,
    pub base_stock: u64,
    pub cost: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
}

struct Optimum {
    goal: Goal,
    target: f64,
    best: Performance,
}

pub fn approximation_series(scenario: &ApproximationsScenario) -> Result<ApproximationSeries, Error> {
    let place = |error| scenario.site.place(error);
    let mut comparison = Comparison::new(scenario)?;
    let range = chart_range(&mut comparison.site, &[]).map_err(place)?;
    let exact = bins(range, CHART_BINS, range.1, |units| comparison.site.cumulative(units)).map_err(place)?;
    let optima = optima(&mut comparison, scenario.site.holding_cost);

    let methods = METHODS.into_iter().filter_map(|(name, method)| {
        let mut fit = Approximation::fit(method, &comparison.site, comparison.seed).ok()?;
        fit.set_chart_resolution(DISTRIBUTION_POINTS);
        comparison.step = comparison.step.max(fit.step(range.1).ok()?);
        // The highest first, so that one table serves them all.
        let choices = optima.iter().rev().filter_map(|optimum| {
            comparison.site.set_goal(optimum.goal).ok()?;
            let level = fit.level(optimum.target, comparison.rounding).ok()?;
            Some(optimum.choice(&comparison.price(level).ok()?))
        });
        let mut choices: Vec<_> = choices.collect();
        choices.reverse();
        let lead_time_demand = bins(range, CHART_BINS, range.1, |units| fit.cumulative(units)).ok()?;
        Some(MethodCurves { method: name, curves: Curves { lead_time_demand, choices } })
    });
    let methods = methods.collect();
    let choices = optima.iter().map(|optimum| optimum.choice(&optimum.best)).collect();
    let exact = Curves { lead_time_demand: exact, choices };
    let step = coarse(optima.iter().map(|optimum| optimum.best.step).chain([comparison.step]));
    remember(comparison.site.tables());
    Ok(ApproximationSeries { demand: demand_bins(comparison.site.demand()), exact, methods, step })
}

/// The exact optima over a range of backorder costs, less those that are too much work.
fn optima(comparison: &mut Comparison, holding_cost: f64) -> Vec<Optimum> {
    let site = &mut comparison.site;
    let own = site.goal().backorder_cost();
    let (low, high) = (own.min(COST_RATIOS.0 * holding_cost), own.max(COST_RATIOS.1 * holding_cost));
    let grid = (0..=STEPS).map(|step| low * (high / low).powf(f64::from(step) / f64::from(STEPS)));
    let mut costs: Vec<f64> = grid.filter(|cost| (cost / own - 1.0).abs() > 1e-9).chain([own]).collect();
    sort_rising(&mut costs, |&cost| cost);
    let optimum = |cost| {
        let goal = Goal::min_cost(cost).ok()?;
        site.set_goal(goal).and_then(|()| site.check_goal()).ok()?;
        Some(Optimum { goal, target: site.critical_ratio()?, best: site.optimal().ok()? })
    };
    costs.into_iter().filter_map(optimum).collect()
}

impl Optimum {
    fn choice(&self, level: &Performance) -> Choice {
        Choice {
            backorder_cost: self.goal.backorder_cost(),
            target: self.target,
            base_stock: level.base_stock,
            cost: level.cost,
            excess_percent: excess_percent(level, &self.best),
        }
    }
}
