//! The planner, and the rules that it must beat.

use std::cell::Cell;

use basestock::{Finding, FitRule, ForecastOptions, PlanItem, PlanTerms, Planner, SingleSite, Stock, Supply, Terms};

use crate::files::File;
use crate::shelf::{Game, Shelf};

fn supply(game: Game) -> Supply {
    Supply::bernoulli(1.0, (game.delivery_time + 1) as f64).unwrap()
}

thread_local! {
    /// How many orders the planner has placed in this test, and how many of those it would have held for review.
    static ORDERS: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// The percentage of the planner's orders that were held, since this was last called. The replays place them all.
pub fn take_held_percent() -> f64 {
    let (placed, held) = ORDERS.take();
    100.0 * held as f64 / placed as f64
}

pub fn planner(past: &File, game: Game, shelves: &[Shelf]) -> Vec<f64> {
    let customers = if game.loses_sales { Terms::default().with_lost_sales() } else { Terms::default() };
    let terms = PlanTerms::new(supply(game), 1, game.holding_cost, game.goal, customers).unwrap();
    let mut items: Vec<_> = past.sales.iter().map(|sales| PlanItem::new(sales, &terms).unwrap()).collect();
    for (item, group) in items.iter_mut().zip(&past.groups) {
        *item = item.in_group(group);
    }
    for (item, plan) in items.iter_mut().zip(&past.plans) {
        *item = item.with_prices(&plan.prices).unwrap().with_promotions(&plan.promotions).unwrap();
        *item = item.of_product(&plan.product, Some(&plan.location));
    }
    let mut options = ForecastOptions::default();
    options.season_lengths.clone_from(&past.season_lengths);
    let planner = Planner::new(&items, &options, &|_| {}).unwrap();
    let order = |(index, shelf): (usize, &Shelf)| {
        let stock = Stock::new(shelf.net.max(0.0), (-shelf.net).max(0.0)).unwrap().arriving(&shelf.arriving).unwrap();
        let plan = planner.plan(index, Some(&stock), None).unwrap();
        let quantity = plan.order.unwrap().quantity;
        if quantity > 0 {
            let (placed, held) = ORDERS.get();
            ORDERS.set((
                placed + 1,
                held + usize::from(plan.findings.iter().any(|&finding| finding != Finding::OutOfSeason)),
            ));
        }
        quantity as f64
    };
    shelves.iter().enumerate().map(order).collect()
}

/// Orders up to what `level` makes of each item's fit, as a catalogue without a forecast fits it.
fn by_fit(past: &File, game: Game, shelves: &[Shelf], level: impl Fn(basestock::DemandFit) -> u64) -> Vec<f64> {
    let histories: Vec<&[f64]> = past.sales.iter().map(Vec::as_slice).collect();
    let rule = FitRule::chosen_for(&histories);
    let order = |(history, shelf): (&&[f64], &Shelf)| {
        let fit = rule.fit(history, (game.delivery_time + 1) as f64).unwrap();
        shelf.order_up_to(fit.map_or(0, &level) as f64)
    };
    histories.iter().zip(shelves).map(order).collect()
}

pub fn steady_demand(past: &File, game: Game, shelves: &[Shelf]) -> Vec<f64> {
    by_fit(past, game, shelves, |fit| {
        let mut site = SingleSite::new(fit.demand, supply(game), game.holding_cost, game.goal).unwrap();
        site.optimal().unwrap().base_stock
    })
}

pub fn weighted_normal_formula(past: &File, game: Game, shelves: &[Shelf]) -> Vec<f64> {
    let lead_time = game.delivery_time as u32 + 1;
    by_fit(past, game, shelves, |fit| {
        fit.weighted.normal_formula_level(lead_time, 1, game.holding_cost, game.goal).unwrap()
    })
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let known: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    known.iter().sum::<f64>() / known.len().max(1) as f64
}

/// The forecast of VN2's organisers for the next four weeks: the mean of 13 weeks, with one season for the file.
pub fn seasonal_moving_average(past: &File) -> Vec<[f64; 4]> {
    let today = past.periods();
    let weekly: Vec<f64> = (0..today).map(|week| mean(past.sales.iter().map(|sales| sales[week]))).collect();
    let season: Vec<f64> = (0..52).map(|week| mean(weekly.iter().copied().skip(week).step_by(52))).collect();
    let forecast = |sales: &Vec<f64>| {
        let level = mean((today - 13..today).map(|week| sales[week] / season[week % 52]));
        [0, 1, 2, 3].map(|ahead| level * season[(today + ahead) % 52])
    };
    past.sales.iter().map(forecast).collect()
}

pub fn four_weeks_of_cover(past: &File, _: Game, shelves: &[Shelf]) -> Vec<f64> {
    let order = |(weeks, shelf): (&[f64; 4], &Shelf)| shelf.order_up_to(weeks.iter().sum::<f64>().round());
    seasonal_moving_average(past).iter().zip(shelves).map(order).collect()
}
