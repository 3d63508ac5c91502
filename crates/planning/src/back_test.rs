//! Sets levels from the earlier part of each history, and replays them on the later part.
//!
//! With a forecast, each replayed period is planned anew from the periods before it. With steady demand, one level is
//! kept throughout, and every method gets a reliable supplier, because a sales history does not show missed deliveries.

use basestock::{Achieved, FitRule, RollingReplay, replay};
use basestock_scenario::report::{BackTest, Level};
use basestock_scenario::{CatalogueScenario, Error, ForecastOptions, Item, Supply, Terms};

use crate::notice::Notice;
use crate::plan::forecast::PreparedItems;
use crate::plan::progress::report_progress;
use crate::plan::steady::{self, fit};
use crate::plan::totals::{Tally, percent_over};
use crate::plan::{Defaults, PLACEHOLDER_DEMAND, Succession};

/// Fewer periods than this say too little about the variance of demand to fit a distribution.
const FEWEST_FITTED: usize = 4;

/// What one method achieved for one item, and the mean demand that it faced.
type MethodResult = (Level, f64);

/// The replay of a catalogue, for either kind of demand.
#[derive(Default)]
struct Replay {
    /// The sums for the plan, for the plain normal formula and for the weighted normal formula, in that order.
    tallies: [Tally; 3],
    items: usize,
    /// Costs are not compared if any item has a service target.
    has_targets: bool,
    half_life: Option<f64>,
    periods: Option<usize>,
    averaged_periods: Option<usize>,
}

impl Replay {
    fn add(&mut self, results: [MethodResult; 3]) {
        for (tally, (level, demand)) in self.tallies.iter_mut().zip(results) {
            tally.add(&level, demand);
        }
        self.items += 1;
    }
}

pub fn back_test(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<BackTest, Error> {
    let scenario = &Succession::of(scenario)?.scenario;
    let defaults = Defaults::checked(scenario)?;
    let replay = match scenario.forecast {
        Some(options) => replay_forecasts(&defaults, options, progress)?,
        None => replay_steady_levels(&defaults, progress)?,
    };
    let [fitted, normal_formula, weighted_normal_formula] = replay.tallies.each_ref().map(Tally::outcome);
    let change_from = |other| percent_over(fitted, other).filter(|_| !replay.has_targets);
    let limitations = limitations(scenario);
    Ok(BackTest {
        items: replay.items,
        left_out: scenario.items.len() - replay.items,
        half_life: replay.half_life,
        periods: replay.periods,
        averaged_periods: replay.averaged_periods,
        fitted,
        normal_formula,
        weighted_normal_formula,
        cost_change_percent: change_from(normal_formula),
        weighted_cost_change_percent: change_from(weighted_normal_formula),
        note: (!limitations.is_empty()).then(|| Notice::paragraph(&limitations)),
    })
}

/// Says which of the scenario's terms the replay does not honour.
fn limitations(scenario: &CatalogueScenario) -> Vec<Notice> {
    let mut notices = Vec::new();
    if scenario.forecast.is_none() {
        let terms = || scenario.items.iter().map(|item| item.terms.or(scenario.terms));
        notices.extend(terms().any(|terms| terms.ordering.is_some()).then_some(Notice::BackTestIgnoresOrderTerms));
        notices.extend(terms().any(Terms::has_lost_sales).then_some(Notice::BackTestOmitsLostSales));
    }
    notices.extend(scenario.budget.map(|_| Notice::BackTestIgnoresBudget));
    notices
}

fn periods_to_replay(scenario: &CatalogueScenario) -> Option<usize> {
    Some(scenario.back_test?.periods? as usize)
}

fn replay_forecasts(defaults: &Defaults, options: ForecastOptions, progress: &dyn Fn(f64)) -> Result<Replay, Error> {
    let scenario = defaults.scenario;
    let prepared = PreparedItems::new(defaults, options)?;
    let rolling = RollingReplay::new(&prepared.plannable(), &prepared.options, periods_to_replay(scenario), progress)
        .map_err(Error::under("forecast"))?;
    let mut replay = Replay {
        has_targets: scenario.items.iter().any(|item| !scenario.goal_of(item).is_cost()),
        periods: Some(rolling.periods),
        averaged_periods: Some(rolling.averaged_periods),
        ..Replay::default()
    };
    let result = |Achieved { level, cost, on_hand, service_level, demand, fill_rate, .. }| {
        (
            Level { base_stock: level.round() as u64, cost, on_hand, service_level, fill_rate, ..Level::default() },
            demand,
        )
    };
    for item in &rolling.items {
        replay.add([item.planned, item.moving_average, item.normal_formula].map(result));
    }
    Ok(replay)
}

fn replay_steady_levels(defaults: &Defaults, progress: &dyn Fn(f64)) -> Result<Replay, Error> {
    let scenario = defaults.scenario;
    let rule = steady::pooled_rule(scenario, |history| split(scenario, history).0)?;
    let mut replay = Replay { half_life: rule.half_life(), ..Replay::default() };
    for (index, item) in scenario.items.iter().enumerate() {
        report_progress(progress, index, scenario.items.len());
        if let Some(results) = replay_steady_item(defaults, rule, item) {
            replay.add(results);
            replay.has_targets |= !scenario.goal_of(item).is_cost();
        }
    }
    Ok(replay)
}

/// Splits a history into the part that is fitted and the part that is replayed.
fn split<'a>(scenario: &CatalogueScenario, history: &'a [f64]) -> (&'a [f64], &'a [f64]) {
    let replayed = periods_to_replay(scenario).unwrap_or(history.len() / 4);
    history.split_at(history.len().saturating_sub(replayed))
}

/// Returns `None` for an item that cannot be replayed.
fn replay_steady_item(defaults: &Defaults, pooled: FitRule, item: &Item) -> Option<[MethodResult; 3]> {
    let known = item.observations.known();
    let (earlier, later) = split(defaults.scenario, &known);
    if earlier.len() < FEWEST_FITTED {
        return None;
    }
    defaults.protection_interval(item).ok()?;
    let mut scenario = defaults.scenario.site(item, PLACEHOLDER_DEMAND);
    let lead_time = usual_lead_time(&scenario.site.supply)?;
    let review_period = scenario.review_period.unwrap_or(1) as u32;
    let holding_cost = scenario.site.holding_cost;
    scenario.site.supply = Supply::certain(lead_time.into());
    if scenario.terms.has_lost_sales() {
        return None;
    }
    scenario.terms = Terms::default();
    let terms = scenario.build(&mut Vec::new()).ok()?;
    let goal = terms.goal();

    let rule = fit::rule_for(item, pooled, defaults.scenario.fit).ok()?;
    let mut levels = [0; 3];
    if let Some(estimate) = rule.estimate(earlier, terms.periods_covered().mean).ok()? {
        scenario.site.demand = fit::demand(&estimate).ok()?;
        let mut site = scenario.build(&mut Vec::new()).ok()?;
        site.check_goal().ok()?;
        levels = [
            site.optimal().ok()?.base_stock,
            estimate.plain.normal_formula_level(lead_time, review_period, holding_cost, goal).ok()?,
            estimate.weighted.normal_formula_level(lead_time, review_period, holding_cost, goal).ok()?,
        ];
    }

    let [fitted, plain, weighted] = levels.map(|base_stock| {
        let run = replay(base_stock, lead_time, review_period, holding_cost, goal.backorder_cost(), later).ok()?;
        let level = Level {
            base_stock,
            cost: run.cost,
            on_hand: run.on_hand,
            service_level: run.service_level,
            fill_rate: run.fill_rate.unwrap_or(1.0),
            ..Level::default()
        };
        Some((level, run.demand))
    });
    Some([fitted?, plain?, weighted?])
}

/// The nominal lead time, or the mean of a lead-time table, rounded to the nearest period.
fn usual_lead_time(supply: &Supply) -> Option<u32> {
    let periods = match supply.nominal_lead_time() {
        Some(lead_time) => lead_time,
        None => supply.build_with_deliveries("supply").ok()?.0.periods_covered().mean,
    };
    Some(periods.round() as u32)
}
