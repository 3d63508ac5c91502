//! Estimates the forecasting model that all items share.

use basestock::{Choices, PlanModel, Planner};
use basestock_scenario::report::ForecastChoices;
use basestock_scenario::{CatalogueScenario, Error, ForecastOptions, Seasons, Trend};

use super::events::PlacedEvents;
use super::terms::{ItemTerms, PreparedItems};
use crate::notice::Notice;
use crate::plan::defaults::Defaults;

/// Model selection takes about as long as planning this many items.
const SELECTION_IN_ITEMS: f64 = 8_000.0;
/// Pooling the seasonal indices takes about this share of the time that is spent on an item.
const POOLING_SHARE: f64 = 0.1;

pub struct ForecastModel {
    pub(super) planner: PlanModel,
    pub(super) events: PlacedEvents,
}

/// The share that [`estimate`] takes of the time to plan this many items.
pub fn share_of_work(items: usize) -> f64 {
    POOLING_SHARE + 0.8 * SELECTION_IN_ITEMS / (SELECTION_IN_ITEMS + items as f64)
}

pub fn estimate(
    defaults: &Defaults,
    options: ForecastOptions,
    notices: &mut Vec<Notice>,
    progress: &dyn Fn(f64),
) -> Result<(ForecastModel, ForecastChoices, Vec<ItemTerms>), Error> {
    let scenario = defaults.scenario;
    let prepared = PreparedItems::new(defaults, options)?;
    let items = prepared.plannable();
    let planner = Planner::new(&items, &prepared.options, progress).map_err(Error::under("forecast"))?;
    let choices = reported(scenario, planner.choices())?;
    notices.extend(unused_inputs(scenario, options, &choices));
    notices.extend(prepared.events.lacks_dates.then_some(Notice::EventsNeedDates));
    let planner = planner.into_model();
    Ok((ForecastModel { planner, events: prepared.events }, choices, prepared.terms))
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

fn unused_inputs(scenario: &CatalogueScenario, options: ForecastOptions, choices: &ForecastChoices) -> Vec<Notice> {
    let mut notices = Vec::new();
    let has_length = options.season_length.is_some();
    let asks_for_seasons = options.seasons.map_or(options.season_length > Some(1), |seasons| seasons != Seasons::None);
    if !has_length && scenario.common.period.is_none() && options.seasons != Some(Seasons::None) {
        notices.push(Notice::SeasonLengthUnknown);
    } else if asks_for_seasons && choices.season_lengths.is_empty() {
        notices.push(Notice::SeasonsNotUsed);
    }
    let mut fits = scenario.items.iter().map(|item| item.fit).chain([scenario.fit]).flatten();
    if fits.any(|fit| fit != Default::default()) {
        notices.push(Notice::FitOptionsNotUsed);
    }
    notices
}
