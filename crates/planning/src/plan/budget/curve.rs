//! The exchange curve: the fill rate against the value of stock.

use basestock_scenario::report::{StockAndService, StockCurve};
use basestock_scenario::{CatalogueScenario, Error};

use super::candidates::Candidates;
use crate::plan::defaults::Defaults;
use crate::plan::estimates::Estimates;
use crate::plan::progress::scaled;
use crate::plan::succession::Succession;

/// From one point to the next, the logarithm of the share of demand that is not met falls by this much.
const SPACING: f64 = 0.1;
/// At that spacing, this many targets reach a fill rate of 99.98%.
const TARGETS: u32 = 88;

pub fn stock_curve(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<StockCurve, Error> {
    let succession = Succession::of(scenario)?;
    let estimates = Estimates::new(&Defaults::checked(&succession.scenario)?, progress)?;
    let (scenario, _) = succession.with_borrowed_histories();
    let defaults = Defaults::checked(&scenario)?;
    let Candidates { frontier, counts_units, unpriced, by_goal, .. } =
        Candidates::evaluate(&defaults, &estimates, &scaled(progress, estimates.share_of_work, 1.0))?;
    let point = |(stock_value, fill_rate)| StockAndService { stock_value, fill_rate };
    let at_target = |step| {
        let found = frontier.at_target(1.0 - (-SPACING * f64::from(step)).exp());
        point((found.value, found.fill_rate))
    };
    let mut one_target: Vec<_> = (0..TARGETS).map(at_target).collect();
    one_target.dedup();
    Ok(StockCurve {
        counts_units,
        unpriced,
        best: frontier.curve(SPACING).into_iter().map(point).collect(),
        one_target,
        by_goal,
        better_fill_rate: frontier.best_within(by_goal.stock_value).map(|best| best.fill_rate),
        lower_value: frontier.value_for(by_goal.fill_rate),
    })
}
