//! Tries the levels of every item that takes part in a budget.

use basestock::{Frontier, ItemLevels, Survey};

use super::report::StockAndService;
use crate::Error;
use crate::models::catalogue::choice::{Asked, Choice};
use crate::models::catalogue::learning::Learning;
use crate::models::catalogue::progress::report_progress;
use crate::models::catalogue::room::keep_room;
use crate::models::catalogue::scenario::{CatalogueScenario, Item};
use crate::models::catalogue::terms::Defaults;

/// About this many levels are tried in all, which takes a second or two,
const ALL_LEVELS: usize = 200_000;
/// but for each item at least and at most these. The fewest lose under 1% of the demand that is not met.
const LEVELS_OF_AN_ITEM: (usize, usize) = (32, 1000);

pub struct Surveyed {
    pub frontier: Frontier,
    /// The places among the scenario's items of the frontier's.
    pub members: Vec<usize>,
    pub counts_units: bool,
    pub unpriced: usize,
    pub sampled: usize,
    pub by_goal: StockAndService,
}

/// Nothing for an item that takes no part.
pub fn price_of(item: &Item, counts_units: bool) -> Option<f64> {
    if counts_units { Some(1.0) } else { item.unit_price.filter(|&price| price > 0.0) }
}

pub fn survey(defaults: &Defaults, learning: &Learning, progress: &dyn Fn(f64)) -> Result<Surveyed, Error> {
    let scenario = defaults.scenario;
    let counts_units = scenario.items.iter().all(|item| price_of(item, false).is_none());
    let mut all = Vec::new();
    let mut members = Vec::new();
    let mut unpriced = 0;
    let mut by_goal = Tally::default();
    for (index, item) in scenario.items.iter().enumerate() {
        report_progress(progress, index, scenario.items.len());
        keep_room(index);
        let price = price_of(item, counts_units);
        let mut levels = None;
        let mut try_levels = |choice: Choice| {
            let for_goal = choice.for_goal;
            levels = price.filter(|_| choice.demand > 0.0).and_then(|price| levels_of(scenario, item, price, choice));
            for_goal
        };
        let Ok(solved) = learning.solve(defaults, index, Asked::choosing(&mut try_levels)) else { continue };
        unpriced += usize::from(price.is_none() && solved.fit.mean > 0.0);
        if let Some((levels, price)) = levels.zip(price) {
            all.push(levels);
            members.push(index);
            by_goal.add(price * solved.optimal.on_hand, solved.fit.mean, solved.optimal.fill_rate);
        }
    }
    let sampled = all.iter().filter(|levels| !levels.is_complete()).count();
    let no_demand =
        || Error::new("budget", "needs an item that has a price and is expected to sell, but there is none");
    let frontier = Frontier::new(all).ok_or_else(no_demand)?;
    Ok(Surveyed { frontier, members, counts_units, unpriced, sampled, by_goal: by_goal.total() })
}

fn levels_of(scenario: &CatalogueScenario, item: &Item, price: f64, choice: Choice) -> Option<ItemLevels> {
    let Choice { for_goal, lowest, demand, is_simulated, figures } = choice;
    let has_own_target = item.goal.is_some_and(|goal| !goal.is_cost());
    let lowest = if has_own_target { for_goal } else { lowest };
    let (fewest, most) = LEVELS_OF_AN_ITEM;
    let most_levels = if is_simulated { fewest } else { (ALL_LEVELS / scenario.items.len()).clamp(fewest, most) };
    let least_fill_rate = scenario.least_fill_rate.unwrap_or(0.0);
    Survey { price, demand, lowest, least_fill_rate, usual: for_goal, most_levels }.run(figures)
}

#[derive(Default)]
pub struct Tally {
    value: f64,
    demand: f64,
    met: f64,
}

impl Tally {
    pub fn add(&mut self, value: f64, demand: f64, fill_rate: f64) {
        self.value += value;
        self.demand += demand;
        self.met += demand * fill_rate;
    }

    pub fn total(&self) -> StockAndService {
        StockAndService { stock_value: self.value, fill_rate: (self.met / self.demand).min(1.0) }
    }
}
