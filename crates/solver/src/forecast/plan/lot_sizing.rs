//! Lot sizing under an order cost, a minimum and packs, and the resulting distribution of the inventory position.

use alloc::{borrow::Cow, vec, vec::Vec};

use libm::{ceil, round};

use super::distribution::DemandDistribution;
use super::terms::PlanTerms;

/// The distribution of the inventory position is approximated by at most this many evenly spaced points.
const MAX_POSITIONS: f64 = 8.0;

/// An inventory position just after a review, with its probability. The offset is counted from the reorder point plus
/// 1.
#[derive(Clone, Copy)]
pub struct Position {
    pub offset: f64,
    pub weight: f64,
}

pub struct LotSizing {
    /// The order-up-to level less the reorder point.
    pub span: f64,
    pub positions: Cow<'static, [Position]>,
    /// The distribution of the position at the last review before an order, from which demand takes it to the reorder
    /// point or below.
    pub last_before_order: Cow<'static, [Position]>,
    /// The share of reviews that are the last before an order.
    pub last_review_share: f64,
    pub orders_per_period: f64,
    /// The mean size of an order.
    pub mean_order: f64,
}

impl LotSizing {
    /// `demand` is that of an average review period. If no `span` is given, it follows from the economic order quantity.
    pub fn new(terms: &PlanTerms, demand: &DemandDistribution, span: Option<f64>) -> Self {
        let minimum = terms.rounded_up(1.0);
        let demand_probability = (1.0 - demand.cdf(0.0)).clamp(1e-9, 1.0);
        let review_period = terms.review as f64;
        if demand.mean < 1e-9 || (minimum == 1.0 && terms.order_cost() == 0.0 && span.is_none_or(|span| span == 1.0)) {
            let positions = Cow::Borrowed(&[Position { offset: 0.0, weight: 1.0 }][..]);
            let orders_per_period = if demand.mean < 1e-9 { 0.0 } else { demand_probability / review_period };
            let span = span.unwrap_or(1.0);
            return Self {
                span,
                last_before_order: positions.clone(),
                positions,
                last_review_share: 1.0,
                orders_per_period,
                mean_order: demand.mean / demand_probability,
            };
        }
        // The undershoot is the mean amount by which demand passes the reorder point. It adds to every order.
        let undershoot = ((demand.mean + demand.variance / demand.mean + 1.0) / 2.0).max(1.0);
        let economic = economic_order_quantity(terms, demand.mean / review_period);
        let mean_nonzero_demand = (demand.mean / demand_probability).max(1.0);
        let is_worth_waiting = economic > minimum.max(mean_nonzero_demand);
        let span = span.unwrap_or(if is_worth_waiting { round(economic - undershoot + 1.0).max(1.0) } else { 1.0 });

        let pack = terms.pack();
        let from_minimum = 1.0 + (minimum - 1.0) * demand.cdf(minimum - 1.0);
        let mean_order = (span - 1.0 + undershoot).max(mean_nonzero_demand).max(minimum);
        let positions = if span > minimum {
            // Every order raises the position to the level, so it is there once in each order cycle.
            let at_level = (mean_nonzero_demand / mean_order).min(1.0);
            let mut positions = uniform_positions(span - 1.0 + (pack - 1.0) / 2.0, 1.0 - at_level);
            let top = uniform_positions(pack, at_level).into_iter();
            positions.extend(top.map(|position| Position { offset: position.offset + span - 1.0, ..position }));
            positions
        } else {
            uniform_positions(round(from_minimum).max(pack).max(span), 1.0)
        };
        let width = positions.iter().map(|position| position.offset + 1.0).fold(1.0, f64::max);
        let last_review_share = (mean_nonzero_demand / mean_order).min(1.0);
        let last_before_order = if last_review_share == 1.0 {
            positions.clone()
        } else {
            uniform_positions(round(mean_nonzero_demand).min(width), 1.0)
        };
        Self {
            span,
            positions: positions.into(),
            last_before_order: last_before_order.into(),
            last_review_share,
            orders_per_period: demand.mean / mean_order / review_period,
            mean_order,
        }
    }
}

/// The expected value of `figure` over the positions, whose offsets are counted from `lowest`.
pub fn mean_over(positions: &[Position], lowest: f64, figure: impl Fn(f64) -> f64) -> f64 {
    positions.iter().map(|position| position.weight * figure(lowest + position.offset)).sum()
}

/// The economic order quantity, with planned backorders where they have a cost.
fn economic_order_quantity(terms: &PlanTerms, per_period: f64) -> f64 {
    terms.conditions.economic_order_quantity(per_period, terms.holding_cost, terms.in_stock_share()).min(1e14)
}

/// Spreads the probability `weight` evenly over the `width` lowest positions.
fn uniform_positions(width: f64, weight: f64) -> Vec<Position> {
    if width <= 1.0 {
        return vec![Position { offset: 0.0, weight }];
    }
    let count = ceil(width).min(MAX_POSITIONS);
    let position =
        |slice: u32| Position { offset: libm::floor((f64::from(slice) + 0.5) * width / count), weight: weight / count };
    (0..count as u32).map(position).collect()
}
