//! Exact evaluation of a rule, by the Markov chain on the net stock, the outstanding orders and the suppliers' states.

use alloc::vec::Vec;

use super::case::{Case, Source};
use super::loss_table::LossTable;
use super::performance::SourcingPerformance;
use crate::policy::{BackupRule, Policy, WithBackup};
use crate::probability::reachable::ReachableStates;
use crate::simulation::ReplenishmentCycle;
use crate::terms::BatchTotals;

/// If the chain has more transitions than this, simulation is faster.
const MAX_TRANSITIONS: usize = 120_000;
/// The highest demand for which a chain is tried. The highest level is four times this.
const MAX_UNITS: u64 = 250;
/// Each outstanding order is packed into this many bits.
const BITS: u64 = 10;
/// The upper tail of demand is truncated at this fraction of `P(D > 0)`.
const TAIL: f64 = 1e-13;

/// The state after a period's deliveries and before its demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    net_stock: i32,
    main: Pipeline,
    backup: Pipeline,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Pipeline {
    /// The orders that are not yet due, packed with the newest in the lowest bits.
    travelling: u64,
    overdue: i32,
    is_out: bool,
}

impl Pipeline {
    /// The units on order, including overdue ones but excluding the `newest` orders.
    fn units_excluding(self, newest: u64) -> i64 {
        let mut units = i64::from(self.overdue);
        let mut orders = self.travelling >> (newest * BITS);
        while orders > 0 {
            units += (orders % (1 << BITS)) as i64;
            orders >>= BITS;
        }
        units
    }
}

struct Delivery {
    chance: f64,
    units: i32,
    after: Pipeline,
}

/// One supplier, with its fixed delivery time `wait`.
struct Supplier<'a> {
    source: &'a Source,
    wait: u64,
    /// Whether the state must record that the last delivery was missed.
    remembers: bool,
}

impl<'a> Supplier<'a> {
    fn new(source: &'a Source, remembers: bool) -> Option<Self> {
        let wait = source.fixed_delivery_time().filter(|wait| (wait + 1) * BITS <= u64::BITS.into())?;
        Some(Self { source, wait, remembers })
    }

    fn deliveries(&self, before: Pipeline, order: u64) -> [Delivery; 2] {
        let placed = before.travelling << BITS | order;
        let due = before.overdue + (placed >> (self.wait * BITS)) as i32;
        let travelling = placed % (1 << (self.wait * BITS));
        let units = i64::from(due).min(self.source.capacity()) as i32;
        let misses = self.source.supply.miss_probability(before.is_out);
        [
            Delivery {
                chance: 1.0 - misses,
                units,
                after: Pipeline { travelling, overdue: due - units, is_out: false },
            },
            Delivery { chance: misses, units: 0, after: Pipeline { travelling, overdue: due, is_out: self.remembers } },
        ]
    }
}

pub struct Chain<'a> {
    case: &'a Case,
    loss: &'a LossTable,
    main: Supplier<'a>,
    backup: Supplier<'a>,
    /// Each value of demand with its probability, in increasing order.
    demands: Vec<(u64, f64)>,
}

impl<'a> Chain<'a> {
    /// Returns `None` if the case has a review period, large demand, or deliveries that the chain cannot represent.
    pub fn new(case: &'a Case, loss: Option<&'a LossTable>) -> Option<Self> {
        let loss = loss?;
        let highest = case.demand.exceeded(TAIL * case.demand.occurs);
        // With lost sales, the state does not tell whether an empty shelf has turned a customer away.
        let is_goal_unknown = case.terms.lost_sales && case.goal.counts_replenishments();
        if case.review > 1 || highest > MAX_UNITS || is_goal_unknown {
            return None;
        }
        let demands = case.demand.probabilities_up_to(highest);
        let main = Supplier::new(&case.supply.main, true)?;
        let backup = Supplier::new(&case.supply.backup, case.supply.backup.supply.has_lasting_outages())?;
        Some(Self { case, loss, main, backup, demands })
    }

    /// The rule's performance, and the number of transitions in its chain. Returns `None` if the chain is too large.
    pub fn performance(&self, rule: BackupRule) -> Option<(SourcingPerformance, usize)> {
        let policy = self.case.policy(rule);
        let opening = Some(policy.opening_stock()).filter(|&units| units <= 4 * MAX_UNITS)?;
        let start = State { net_stock: opening as i32, main: Pipeline::default(), backup: Pipeline::default() };
        let mut all_totals = Vec::new();
        let mut do_orders_fit = true;
        let reached = ReachableStates::explore(start, MAX_TRANSITIONS, |state, reached| {
            let totals = self.add_transitions(&policy, state, reached);
            do_orders_fit &= totals.is_some();
            all_totals.extend(totals);
        })?;
        if !do_orders_fit {
            return None;
        }
        let shares = reached.stationary_distribution()?;
        let mut average = BatchTotals::default();
        for (totals, &share) in all_totals.iter().zip(&shares) {
            average.add(totals, share);
        }
        let states = Some(shares.len() as u64);
        let mut figures = SourcingPerformance { states, ..self.case.dual_performance(rule, &average) };
        figures.replenishment_cycle_service.take_if(|_| self.case.terms.lost_sales);
        Some((figures, reached.transition_count()))
    }

    /// Adds the transitions from one state: a demand, the two orders, and the two deliveries. Returns the expected
    /// totals of that period, or `None` if an order does not fit in [`BITS`] bits.
    fn add_transitions(
        &self,
        policy: &WithBackup,
        state: State,
        reached: &mut ReachableStates<State>,
    ) -> Option<BatchTotals> {
        let mut totals = BatchTotals::default();
        totals.add_periods([(state.net_stock.into(), 0)].into_iter(), Some(self.loss));
        let is_main_up = !state.main.is_out;
        let far_periods = self.main.wait.saturating_sub(self.backup.wait + 1);
        let due_soon = if is_main_up { state.main.units_excluding(far_periods) } else { 0 };
        let main_open = state.main.units_excluding(0);
        let backup_open = state.backup.units_excluding(0);
        let mut chance_left = 1.0;
        for &(demand, chance) in &self.demands {
            let demand = demand as i32;
            // With lost sales, all larger demands lead to the same empty shelf, so they are merged into this one.
            let empties = self.case.terms.lost_sales && demand >= state.net_stock;
            let chance = if empties { chance_left } else { chance };
            chance_left -= chance;
            let closing = if empties { 0 } else { state.net_stock - demand };
            let certain = i64::from(closing) + backup_open;
            let from_backup = policy.backup_order_at(certain + due_soon, is_main_up);
            let from_main = policy.main_order_at(certain + main_open + from_backup as i64);
            if from_main.max(from_backup) >= 1 << BITS {
                return None;
            }
            let mut orders = BatchTotals::default();
            orders.add_orders(from_main as i64, from_backup as i64);
            totals.add(&orders, chance);
            for main in self.main.deliveries(state.main, from_main) {
                for backup in self.backup.deliveries(state.backup, from_backup) {
                    let both = chance * main.chance * backup.chance;
                    if both > 0.0 {
                        let mut cycle = ReplenishmentCycle::under_way(closing < 0);
                        cycle.receive(main.units + backup.units > 0);
                        totals.add_replenishment(cycle, both);
                        let net_stock = closing + main.units + backup.units;
                        reached.add_transition(State { net_stock, main: main.after, backup: backup.after }, both);
                    }
                }
            }
            if empties {
                break;
            }
        }
        Some(totals)
    }
}
