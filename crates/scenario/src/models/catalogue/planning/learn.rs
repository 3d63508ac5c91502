//! Makes the choices that all items' plans share.

use basestock::{Choices, PlanModel, Planner};

use super::prepared::{ItemTerms, Prepared};
use crate::Error;
use crate::models::catalogue::forecast_options::{ForecastOptions, Seasons, Trend};
use crate::models::catalogue::forecast_report::ForecastChoices;
use crate::models::catalogue::scenario::CatalogueScenario;
use crate::models::catalogue::terms::Defaults;

/// The planner's choices take about as long as planning this many items.
const CHOOSING_IN_ITEMS: f64 = 8_000.0;
/// Pooling the seasons takes about this share of the time that an item takes.
const POOLING_SHARE: f64 = 0.1;

/// Of the time that it takes to plan this many items.
pub fn share_of_learning(items: usize) -> f64 {
    POOLING_SHARE + 0.8 * CHOOSING_IN_ITEMS / (CHOOSING_IN_ITEMS + items as f64)
}

pub fn learn(
    defaults: &Defaults,
    options: ForecastOptions,
    warnings: &mut Vec<String>,
    progress: &dyn Fn(f64),
) -> Result<(PlanModel, ForecastChoices, Vec<ItemTerms>), Error> {
    let scenario = defaults.scenario;
    let prepared = Prepared::new(defaults)?;
    let items = prepared.plannable();
    let planner = Planner::new(&items, &options.build(scenario.common), progress).map_err(Error::under("forecast"))?;
    let choices = reported(scenario, planner.choices())?;
    warnings.extend(unused_inputs(scenario, options, &choices));
    Ok((planner.into_model(), choices, prepared.terms))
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
