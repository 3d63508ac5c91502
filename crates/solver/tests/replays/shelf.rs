//! Runs a rule through a file's sales. It shares no code with the planner's own replays.

use std::ops::Range;

use basestock::Goal;

use crate::files::File;

#[derive(Clone, Copy)]
pub struct Game {
    pub delivery_time: usize,
    pub holding_cost: f64,
    pub goal: Goal,
    pub loses_sales: bool,
}

#[derive(Clone)]
pub struct Shelf {
    /// Below 0, it is owed.
    pub net: f64,
    /// At the start of the coming period, the next, and so on.
    pub arriving: Vec<f64>,
}

impl Shelf {
    /// The whole units that raise the position to `level`.
    pub fn order_up_to(&self, level: f64) -> f64 {
        (level - self.net - self.arriving.iter().sum::<f64>() - 1e-9).ceil().max(0.0)
    }
}

/// From the past and the shelves to today's orders.
pub type Rule = fn(&File, Game, &[Shelf]) -> Vec<f64>;

pub struct Score {
    pub cost: f64,
    /// The share of periods without a shortage.
    pub service: f64,
}

/// The periods before the first order can come are not counted. In a missing period nothing is sold.
pub fn replay(file: &File, game: Game, periods: Range<usize>, mut shelves: Vec<Shelf>, rule: Rule) -> Score {
    let mut cost = 0.0;
    let mut served = 0.0;
    let mut counted = 0.0;
    for today in periods.clone() {
        let is_in_time = today + game.delivery_time < periods.end;
        let orders = if is_in_time { rule(&file.before(today), game, &shelves) } else { vec![0.0; shelves.len()] };
        for ((shelf, order), sales) in shelves.iter_mut().zip(orders).zip(&file.sales) {
            shelf.arriving.push(order);
            shelf.net += shelf.arriving.remove(0);
            shelf.net -= if sales[today].is_nan() { 0.0 } else { sales[today] };
            let short = (-shelf.net).max(0.0);
            if game.loses_sales {
                shelf.net += short;
            }
            if today >= periods.start + game.delivery_time {
                cost += game.holding_cost * shelf.net.max(0.0) + game.goal.backorder_cost() * short;
                served += f64::from(short < 1e-6);
                counted += 1.0;
            }
        }
    }
    Score { cost, service: served / counted }
}
