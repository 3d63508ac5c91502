//! The back-test of a catalogue with a forecast.

use basestock::{Achieved, ItemReplay, RollingReplay};

use super::prepared::Prepared;
use crate::Error;
use crate::figures::Level;
use crate::models::catalogue::forecast_options::ForecastOptions;
use crate::models::catalogue::report::{BackTest, Outcome};
use crate::models::catalogue::terms::Defaults;
use crate::models::catalogue::totals::{Tally, percent_over};

pub fn back_test(defaults: &Defaults, options: ForecastOptions, progress: &dyn Fn(f64)) -> Result<BackTest, Error> {
    let scenario = defaults.scenario;
    let prepared = Prepared::new(defaults)?;
    let items = prepared.plannable();
    let periods = scenario.back_test.and_then(|test| test.periods).map(|periods| periods as usize);
    let replay = RollingReplay::new(&items, &options.build(scenario.common), periods, progress)
        .map_err(Error::under("forecast"))?;

    let fitted = total(&replay, |item| item.planned);
    let normal_formula = total(&replay, |item| item.moving_average);
    let weighted_normal_formula = total(&replay, |item| item.normal_formula);
    let has_cost_goals = scenario.items.iter().all(|item| scenario.goal_of(item).is_cost());
    let change_from = |other| if has_cost_goals { percent_over(fitted, other) } else { None };
    Ok(BackTest {
        items: replay.items.len(),
        left_out: scenario.items.len() - replay.items.len(),
        half_life: None,
        periods: Some(replay.periods),
        averaged_periods: Some(replay.averaged_periods),
        fitted,
        normal_formula,
        weighted_normal_formula,
        cost_change_percent: change_from(normal_formula),
        weighted_cost_change_percent: change_from(weighted_normal_formula),
        note: None,
    })
}

fn total(replay: &RollingReplay, rule: fn(&ItemReplay) -> Achieved) -> Outcome {
    let mut tally = Tally::default();
    for Achieved { level, cost, on_hand, service_level, demand, fill_rate, .. } in replay.items.iter().map(rule) {
        let base_stock = level.round() as u64;
        tally.add(&Level { base_stock, cost, on_hand, service_level, fill_rate, ..Level::default() }, demand);
    }
    tally.outcome()
}
