//! Exact evaluation of a rule with lost sales, by the Markov chain on the stock, the outstanding orders and the
//! supplier's state.

use alloc::{vec, vec::Vec};

use super::case::Case;
use super::performance::{Averages, RulePerformance};
use crate::policy::{MinMax, Rule};
use crate::probability::lanes::dot;
use crate::probability::reachable::ReachableStates;
use crate::probability::series::{Series, Truncation};

/// If the chain has more transitions than this, a search is faster by simulation.
const MAX_TRANSITIONS: usize = 60_000;
/// The highest position, and the longest review period, that a chain is tried for.
const MAX_UNITS: u64 = 1000;
const LONGEST_REVIEW: u64 = 60;

/// The state after a period's delivery and before its demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// The orders that are not yet due, packed with the newest in the lowest bits.
    travelling: u128,
    on_hand: u32,
    overdue: u32,
    on_order: u32,
    /// Periods since the review.
    phase: u32,
    is_out: bool,
    /// Whether a sale has been lost since the last delivery. It stays false unless replenishment cycles are counted.
    is_short: bool,
}

/// For each state, the probability of an order in the next period, and the mean inventory position after that review.
#[derive(Default)]
struct Reviews {
    orders: Vec<f64>,
    positions: Vec<f64>,
    /// The probability that the next period begins with a delivery, and that this ends a cycle with a lost sale.
    replenishments: Vec<f64>,
    short_replenishments: Vec<f64>,
}

struct Chain<'a> {
    case: &'a Case,
    policy: MinMax,
    /// `P(D > units)`.
    above: Vec<f64>,
    /// The phase in which deliveries come.
    delivery_phase: u32,
    /// The bit offset of the oldest order in `travelling` once it is due. Each order takes `bits` bits.
    oldest_shift: u32,
    bits: u32,
    counts_replenishments: bool,
}

/// The rule's performance, and the number of transitions in its chain. Returns `None` if the chain cannot represent the
/// case, or is too large.
pub fn performance(case: &Case, rule: Rule) -> Option<(RulePerformance, usize)> {
    solve(case, rule, case.goal.counts_replenishments())
}

/// As [`performance`], with every figure that the case is to report. Counting replenishment cycles takes more states,
/// so under another goal a second chain gives that figure alone.
pub fn reported_performance(case: &Case, rule: Rule) -> Option<RulePerformance> {
    let (mut figures, _) = performance(case, rule)?;
    if case.counts_replenishments && !case.goal.counts_replenishments() {
        figures.replenishment_cycle_service =
            solve(case, rule, true).and_then(|(counted, _)| counted.replenishment_cycle_service);
    }
    Some(figures)
}

fn solve(case: &Case, rule: Rule, counts_replenishments: bool) -> Option<(RulePerformance, usize)> {
    let chain = Chain { counts_replenishments, ..Chain::new(case, rule)? };
    let on_hand = rule.base_stock as u32;
    let start = State { travelling: 0, on_hand, overdue: 0, on_order: 0, phase: 0, is_out: false, is_short: false };
    let mut reviews = Reviews::default();
    let reached = ReachableStates::explore(start, MAX_TRANSITIONS, |state, reached| {
        chain.add_transitions(state, reached, &mut reviews)
    })?;
    let shares = reached.stationary_distribution()?;
    let figures = case.performance(rule, chain.averages(&reached.states, &reviews, &shares));
    Some((RulePerformance { states: Some(shares.len() as u64), ..figures }, reached.transition_count()))
}

impl<'a> Chain<'a> {
    fn new(case: &'a Case, rule: Rule) -> Option<Self> {
        let wait = case.supply.only_lead_time()? - 1;
        let highest = u64::try_from(rule.reorder_point).ok()? + case.terms.lots.max_above_reorder_point(rule.span());
        let bits = highest.ilog2() + 1;
        let oldest_shift = (wait / case.review) as u32 * bits;
        let is_small = highest <= MAX_UNITS && case.review <= LONGEST_REVIEW && oldest_shift + bits < u128::BITS;
        if !is_small || !case.terms.lost_sales || !case.terms.has_plain_deliveries() {
            return None;
        }
        let above = (0..=highest).map(|units| case.demand.above(units)).collect();
        let delivery_phase = (wait % case.review) as u32;
        Some(Self {
            case,
            policy: case.terms.policy(rule),
            above,
            delivery_phase,
            oldest_shift,
            bits,
            counts_replenishments: false,
        })
    }

    /// Adds the transitions from one state: a demand, any order, and any delivery. Records that review in `reviews`.
    fn add_transitions(&self, state: State, reached: &mut ReachableStates<State>, reviews: &mut Reviews) {
        let phase = (state.phase + 1) % self.case.review as u32;
        let mut orders = 0.0;
        let mut positions = 0.0;
        let mut replenishments = [0.0; 2];
        // If cycles are counted, a demand beyond the stock is told apart from one that just empties the shelf.
        let highest = state.on_hand + u32::from(self.counts_replenishments);
        for demand in 0..=highest {
            let at_least = if demand == 0 { 1.0 } else { self.above[demand as usize - 1] };
            let chance = if demand == highest { at_least } else { at_least - self.above[demand as usize] };
            if chance <= 0.0 {
                continue;
            }
            let is_short = state.is_short || demand > state.on_hand;
            let mut next = State { on_hand: state.on_hand.saturating_sub(demand), phase, is_short, ..state };
            if phase == 0 {
                let order = self.policy.order_at((next.on_hand + next.on_order).into()) as u32;
                next.travelling = next.travelling << self.bits | u128::from(order);
                next.on_order += order;
                orders += chance * f64::from(order > 0);
                positions += chance * f64::from(next.on_hand + next.on_order);
            }
            if phase == self.delivery_phase {
                replenishments[usize::from(is_short)] += self.deliver(next, chance, reached);
            } else {
                reached.add_transition(next, chance);
            }
        }
        reviews.orders.push(orders);
        reviews.positions.push(positions);
        reviews.replenishments.push(replenishments[0] + replenishments[1]);
        reviews.short_replenishments.push(replenishments[1]);
    }

    /// Adds the transitions of a delivery day, and returns the probability that any units arrive.
    fn deliver(&self, state: State, chance: f64, reached: &mut ReachableStates<State>) -> f64 {
        let supply = &self.case.supply;
        let due = state.overdue + (state.travelling >> self.oldest_shift) as u32;
        let travelling = state.travelling & ((1 << self.oldest_shift) - 1);
        let misses = supply.miss_probability(state.is_out);
        if misses < 1.0 {
            let on_hand = state.on_hand + due;
            let on_order = state.on_order - due;
            let is_short = state.is_short && due == 0;
            let delivered = State { travelling, on_hand, overdue: 0, on_order, is_out: false, is_short, ..state };
            reached.add_transition(delivered, chance * (1.0 - misses));
        }
        if misses > 0.0 {
            // If misses are independent, the state need not record the last one.
            let is_out = supply.has_lasting_outages();
            reached.add_transition(State { travelling, overdue: due, is_out, ..state }, chance * misses);
        }
        if due > 0 { chance * (1.0 - misses) } else { 0.0 }
    }

    fn averages(&self, states: &[State], reviews: &Reviews, shares: &[f64]) -> Averages {
        let review = self.case.review as f64;
        let mut sales = vec![0.0];
        for (units, above) in self.above.iter().enumerate() {
            sales.push(sales[units] + above);
        }
        let lasts_a_cycle = self.cycle_cumulative();
        let mut sold = 0.0;
        let mut averages = Averages { orders_per_period: dot(shares, &reviews.orders), ..Averages::default() };
        for (state, share) in states.iter().zip(shares) {
            let shelf = state.on_hand as usize;
            sold += share * sales[shelf];
            averages.on_hand += share * (shelf as f64 - sales[shelf]);
            averages.service_level += share * (1.0 - self.above[shelf]);
            if state.phase == self.delivery_phase {
                averages.cycle_service_level += review * share * lasts_a_cycle[shelf];
            }
        }
        let replenishments = dot(shares, &reviews.replenishments).max(f64::MIN_POSITIVE);
        averages.replenishment_cycle_service =
            self.counts_replenishments.then(|| 1.0 - dot(shares, &reviews.short_replenishments) / replenishments);
        averages.short = self.case.mean_demand() - sold;
        averages.fill_rate = sold / self.case.mean_demand();
        averages.safety_stock = review * dot(shares, &reviews.positions) - self.case.lead_time_demand.mean;
        averages
    }

    /// For each stock, the probability that it covers the demand from one delivery to the next.
    fn cycle_cumulative(&self) -> Vec<f64> {
        let cut = Truncation { end: self.above.len() as u64, negligible: 0.0 };
        let demand = &self.case.demand;
        let period = Series::new(demand.cells(1).start, demand.masses(1, cut.end), cut);
        let cycle = period.power(self.case.review, cut);
        let mut cumulative = Vec::new();
        let mut so_far = 0.0;
        for units in 0..cut.end {
            so_far += cycle.mass(units);
            cumulative.push(so_far);
        }
        cumulative
    }
}
