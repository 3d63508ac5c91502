//! Plans every item.

use basestock::{Choices, PlanModel, Planner};

use super::item;
use super::prepared::{Plannable, Prepared, plan_item, terms_of};
use crate::Error;
use crate::models::catalogue::forecast_options::{ForecastOptions, Seasons, Trend};
use crate::models::catalogue::forecast_report::ForecastChoices;
use crate::models::catalogue::progress::report_progress;
use crate::models::catalogue::report::{ItemReport, SolvedItem};
use crate::models::catalogue::room::keep_room;
use crate::models::catalogue::scenario::{CatalogueScenario, Item};
use crate::models::catalogue::terms::Defaults;

/// The planner's choices take about as long as planning this many items.
const CHOOSING_IN_ITEMS: f64 = 8_000.0;
/// Pooling the seasons takes about this share of the time that an item takes.
const POOLING_SHARE: f64 = 0.1;

pub fn solve(
    defaults: &Defaults,
    options: ForecastOptions,
    warnings: &mut Vec<String>,
    progress: &dyn Fn(f64),
) -> Result<(Vec<ItemReport>, ForecastChoices, PlanModel), Error> {
    let scenario = defaults.scenario;
    let count = scenario.items.len();
    let learning = POOLING_SHARE + 0.8 * CHOOSING_IN_ITEMS / (CHOOSING_IN_ITEMS + count as f64);
    let prepared = Prepared::new(defaults)?;
    let Plannable { items, places } = prepared.plannable();
    let built = options.build(scenario.common);
    let planner =
        Planner::new(&items, &built, &|share| progress(learning * share)).map_err(Error::under("forecast"))?;

    let mut reports = Vec::with_capacity(count);
    for (index, (item, place)) in scenario.items.iter().zip(places).enumerate() {
        report_progress(&|share| progress(learning + (1.0 - learning) * share), index, count);
        keep_room(index);
        let solve_at = |place| item::solve(scenario, item, |stock, rule| planner.plan(place, stock, rule));
        reports.push(ItemReport::of(item, place.and_then(solve_at)));
    }
    let choices = reported(scenario, planner.choices())?;
    warnings.extend(unused_inputs(scenario, options, &choices));
    Ok((reports, choices, planner.into_model()))
}

/// Plans one item by what was learnt from all. `expected` is a demand per period to take in place of its forecast.
pub fn solve_alone(
    defaults: &Defaults,
    model: &PlanModel,
    item: &Item,
    expected: Option<f64>,
) -> Result<SolvedItem, Error> {
    item.check()?;
    let terms = terms_of(defaults, item)?;
    let taken = plan_item(item, &terms)?;
    let mut solved = item::solve(defaults.scenario, item, |stock, rule| model.plan(&taken, stock, rule, expected))?;
    if expected.is_some() {
        // They speak of a forecast that is no longer used.
        solved.warnings.drain(..solved.fit.flags.len());
        solved.fit.flags.clear();
        solved.fit.half_life = None;
    }
    Ok(solved)
}

fn reported(scenario: &CatalogueScenario, choices: Choices) -> Result<ForecastChoices, Error> {
    let has_goal = |is_cost| scenario.items.iter().any(|item| scenario.goal_of(item).is_cost() == is_cost);
    let unknown = || Error::new("forecast.seasons", "is of a kind that a report cannot hold");
    Ok(ForecastChoices {
        seasons: Seasons::of(choices.seasons).ok_or_else(unknown)?,
        season_lengths: choices.season_lengths,
        trend: if choices.trend { Trend::Damped } else { Trend::None },
        safety_shift_for_costs: has_goal(true).then_some(choices.cost_shift),
        safety_shift_for_targets: has_goal(false).then_some(choices.target_shift),
        replayed_periods: choices.replayed_periods,
        replayed_items: choices.replayed_items,
    })
}

fn unused_inputs(scenario: &CatalogueScenario, options: ForecastOptions, choices: &ForecastChoices) -> Vec<String> {
    let mut warnings = Vec::new();
    let has_length = options.season_length.is_some();
    let asks_for_seasons = options.seasons.map_or(options.season_length > Some(1), |seasons| seasons != Seasons::None);
    if !has_length && scenario.common.period.is_none() && options.seasons != Some(Seasons::None) {
        warnings.push("No seasons are used, since neither the period nor the length of their cycle is given.");
    } else if asks_for_seasons && choices.season_lengths.is_empty() {
        warnings.push("No seasons are used: the sales are shorter than a cycle, or were forecast better without.");
    }
    let mut fits = scenario.items.iter().map(|item| item.fit).chain([scenario.fit]).flatten();
    if fits.any(|fit| fit != Default::default()) {
        warnings.push("The options for fitting steady demand have no effect on a forecast.");
    }
    warnings.into_iter().map(str::to_owned).collect()
}
