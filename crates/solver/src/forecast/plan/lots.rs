//! How order terms space the orders, and where they leave the position.

use alloc::{vec, vec::Vec};

use libm::{ceil, round};

use super::law::Law;
use super::terms::PlanTerms;
use crate::probability::sqrt;

/// The positions between two orders are told by at most this many.
const MOST_POSITIONS: f64 = 8.0;

/// A position after a review, counted from the reorder point plus 1.
#[derive(Clone, Copy)]
pub struct Position {
    pub above: f64,
    pub weight: f64,
}

pub struct Lots {
    /// The level less the reorder point.
    pub span: f64,
    pub positions: Vec<Position>,
    /// The lowest of them, which the next review's demand takes past the reorder point.
    pub last_before_order: Vec<Position>,
    /// The share of time that those take.
    pub last_share: f64,
    pub orders_per_period: f64,
}

impl Lots {
    /// For the `demand` of one review. Without a given `span`, it is the economic one.
    pub fn new(terms: &PlanTerms, demand: &Law, span: Option<f64>) -> Self {
        let minimum = terms.rounded_up(1.0);
        let sells = (1.0 - demand.below(0.0)).clamp(1e-9, 1.0);
        let per_review = terms.review as f64;
        if demand.mean < 1e-9 || (minimum == 1.0 && terms.order_cost() == 0.0 && span.is_none_or(|span| span == 1.0)) {
            let positions = spread(1.0, 1.0);
            let orders_per_period = if demand.mean < 1e-9 { 0.0 } else { sells / per_review };
            let span = span.unwrap_or(1.0);
            return Self { span, last_before_order: positions.clone(), positions, last_share: 1.0, orders_per_period };
        }
        // Demand passes the reorder point by this much on average, which adds to every order.
        let undershoot = ((demand.mean + demand.variance / demand.mean + 1.0) / 2.0).max(1.0);
        let economic = economic_quantity(terms, demand.mean / per_review);
        let step = (demand.mean / sells).max(1.0);
        let is_worth_waiting = economic > minimum.max(step);
        let span = span.unwrap_or(if is_worth_waiting { round(economic - undershoot + 1.0).max(1.0) } else { 1.0 });

        let pack = terms.pack();
        let from_minimum = 1.0 + (minimum - 1.0) * demand.below(minimum - 1.0);
        let lot = (span - 1.0 + undershoot).max(step).max(minimum);
        let positions = if span > minimum {
            // Every order restores the level, so the position is there once in each cycle.
            let at_level = (step / lot).min(1.0);
            let mut positions = spread(span - 1.0 + (pack - 1.0) / 2.0, 1.0 - at_level);
            let top = spread(pack, at_level).into_iter();
            positions.extend(top.map(|position| Position { above: position.above + span - 1.0, ..position }));
            positions
        } else {
            spread(round(from_minimum).max(pack).max(span), 1.0)
        };
        let width = positions.iter().map(|position| position.above + 1.0).fold(1.0, f64::max);
        let last_share = (step / lot).min(1.0);
        let last_before_order = if last_share == 1.0 { positions.clone() } else { spread(round(step).min(width), 1.0) };
        Self { span, positions, last_before_order, last_share, orders_per_period: demand.mean / lot / per_review }
    }
}

/// The mean of a figure over positions that start from `lowest`.
pub fn mean_over(positions: &[Position], lowest: f64, figure: impl Fn(f64) -> f64) -> f64 {
    positions.iter().map(|position| position.weight * figure(lowest + position.above)).sum()
}

/// With backorders at a price, a lot is a little larger than the plain formula's.
fn economic_quantity(terms: &PlanTerms, per_period: f64) -> f64 {
    let share = if terms.has_cost_goal() && !terms.loses_sales() { terms.share(0.0) } else { 1.0 };
    sqrt(2.0 * terms.order_cost() * per_period / terms.holding_cost / share).min(1e14)
}

/// `weight`, spread evenly over the `width` lowest positions.
fn spread(width: f64, weight: f64) -> Vec<Position> {
    if width <= 1.0 {
        return vec![Position { above: 0.0, weight }];
    }
    let count = ceil(width).min(MOST_POSITIONS);
    let position =
        |slice: u32| Position { above: libm::floor((f64::from(slice) + 0.5) * width / count), weight: weight / count };
    (0..count as u32).map(position).collect()
}
