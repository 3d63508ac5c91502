//! A sample path: demands and deliveries that are drawn once and replayed for every rule of a search.
//!
//! A search tries hundreds of rules, and a replay is several times as fast as the simulator. It is used only to compare
//! rules: no reported figure comes from it.

use alloc::{vec, vec::Vec};

use super::case::{Case, Source};
use super::loss_table::LossTable;
use crate::demand::Sampler;
use crate::policy::{BackupRule, Policy, WithBackup};
use crate::probability::random::Random;
use crate::simulation::ReplenishmentCycle;
use crate::supply::Link;
use crate::terms::BatchTotals;

#[derive(Clone, Copy, Debug)]
struct SampledPeriod {
    demand: i64,
    is_review: bool,
    /// Whether the main supplier is known to be up at the start of the period.
    is_main_up: bool,
    main_delivers: bool,
    backup_delivers: bool,
    ends_cycle: bool,
}

#[derive(Clone, Debug)]
pub struct SamplePath {
    periods: Vec<SampledPeriod>,
    main_wait: usize,
    backup_wait: usize,
    last: Replay,
}

/// The result of the last rule that was replayed. With backorders, shifting all of a rule's levels shifts the net stock
/// by the same amount and changes nothing else, so this result can be reused for shifted rules.
#[derive(Clone, Debug, Default)]
struct Replay {
    rule: Option<BackupRule>,
    /// The net stock in each counted period, once the deliveries have come.
    openings: Vec<i64>,
    /// The totals of the orders in each batch.
    orders: Vec<BatchTotals>,
}

impl SamplePath {
    /// Draws `length` periods. Returns `None` if a lead time varies, or if a delivery brings a random share.
    pub fn record(case: &Case, sampler: &Sampler, random: Random, length: u64) -> Option<Self> {
        let main_wait = case.supply.main.fixed_delivery_time()?;
        let backup_wait = case.supply.backup.fixed_delivery_time()?;
        let (mut demands, [mut main, mut backup]) = case.draws(random);
        let mut periods = Vec::with_capacity(length as usize);
        let last_phase = (main_wait + case.review - 1) % case.review;
        for phase in (0..case.review).cycle().take(length as usize) {
            let is_review = phase == 0;
            periods.push(SampledPeriod {
                demand: sampler.draw(&mut demands) as i64,
                is_review,
                is_main_up: main.is_up(),
                main_delivers: delivers(&mut main, is_review),
                backup_delivers: delivers(&mut backup, is_review),
                ends_cycle: phase == last_phase,
            });
        }
        Some(Self {
            periods,
            main_wait: main_wait as usize,
            backup_wait: backup_wait as usize,
            last: Replay::default(),
        })
    }

    /// Replays `warm_up` uncounted periods and then `count` batches of `length` periods. Returns each batch's totals.
    pub fn replay(
        &mut self,
        case: &Case,
        next: Option<&LossTable>,
        rule: BackupRule,
        [warm_up, count, length]: [usize; 3],
    ) -> Vec<BatchTotals> {
        let is_as_long = self.last.openings.len() == count * length;
        let known = self.last.rule.filter(|_| is_as_long && !case.terms.lost_sales).and_then(|last| rise(last, rule));
        if known.is_none() {
            self.run_rule(case, rule, [warm_up, count, length]);
        }
        let rise = known.unwrap_or(0);
        let mut all_totals = Vec::with_capacity(count);
        let mut is_cycle_short = false;
        let mut replenishment = ReplenishmentCycle::default();
        let mut closing = i64::MAX;
        let batches = self.periods[warm_up..].chunks_exact(length).zip(self.last.openings.chunks_exact(length));
        for ((periods, openings), &orders) in batches.zip(&self.last.orders) {
            let mut totals = orders;
            let outcomes = periods.iter().zip(openings).map(|(sampled, opening)| (opening + rise, sampled.demand));
            totals.add_periods(outcomes.clone(), next);
            if case.goal.counts_replenishments() {
                for (opening, demand) in outcomes.clone() {
                    replenishment.receive(opening > closing);
                    replenishment.sell(opening < demand);
                    totals.add_replenishment(replenishment, 1.0);
                    closing = (opening - demand).max(least_stock(case));
                }
            }
            if case.review > 1 {
                for ((opening, demand), sampled) in outcomes.zip(periods) {
                    is_cycle_short |= opening < demand;
                    totals.cycles += f64::from(sampled.ends_cycle);
                    totals.short_cycles += f64::from(sampled.ends_cycle && is_cycle_short);
                    is_cycle_short &= !sampled.ends_cycle;
                }
            }
            all_totals.push(totals);
        }
        all_totals
    }

    fn run_rule(&mut self, case: &Case, rule: BackupRule, [warm_up, count, length]: [usize; 3]) {
        let policy = case.policy(rule);
        let far_periods = self.main_wait.saturating_sub(self.backup_wait + 1);
        let mut site = Site {
            policy,
            net_stock: policy.opening_stock() as i64,
            least_stock: least_stock(case),
            clock: 0,
            main: Orders::new(&case.supply.main, self.main_wait),
            backup: Orders::new(&case.supply.backup, self.backup_wait),
            far: 0,
            far_periods,
        };
        let mut placed = vec![[0; 2]; (self.main_wait.max(self.backup_wait) + 1).next_power_of_two()];
        let (uncounted, counted) = self.periods.split_at(warm_up);
        site.run(&mut placed, uncounted, &mut vec![0; warm_up]);
        let Replay { openings, orders, .. } = &mut self.last;
        openings.resize(count * length, 0);
        orders.clear();
        for (periods, openings) in counted.chunks_exact(length).zip(openings.chunks_exact_mut(length)) {
            orders.push(site.run(&mut placed, periods, openings));
        }
        self.last.rule = Some(rule);
    }
}

fn least_stock(case: &Case) -> i64 {
    if case.terms.lost_sales { 0 } else { i64::MIN }
}

/// The common shift of all levels that turns one rule into the other, if there is one.
fn rise(from: BackupRule, to: BackupRule) -> Option<i64> {
    let rise = to.main?.reorder_point - from.main?.reorder_point;
    let raised = BackupRule {
        main: Some(from.main?.with_base_stock(to.main?.base_stock)),
        backup_level: from.backup_level.map(|level| level + rise),
        outage_level: from.outage_level.map(|level| level + rise),
        ..from
    };
    (raised == to).then_some(rise)
}

/// Advances the link by one period with a dummy order, and returns whether it delivered.
fn delivers(link: &mut Link, is_review: bool) -> bool {
    if is_review {
        link.ship(1);
    } else {
        link.idle();
    }
    link.deliver() > 0
}

/// What is on order from one supplier.
#[derive(Clone, Copy)]
struct Orders {
    wait: usize,
    capacity: i64,
    due: i64,
    open: i64,
}

impl Orders {
    fn new(source: &Source, wait: usize) -> Self {
        Self { wait, capacity: source.capacity(), due: 0, open: 0 }
    }

    /// Places the period's order, and returns what arrives.
    #[inline(always)]
    fn pass(&mut self, order: i64, falling_due: i64, delivers: bool) -> i64 {
        self.due += falling_due;
        let arriving = only_if(delivers, self.due.min(self.capacity));
        self.due -= arriving;
        self.open += order - arriving;
        arriving
    }
}

/// Returns `units` or 0 without a branch, since a branch on a random event is often mispredicted.
#[inline(always)]
fn only_if(condition: bool, units: i64) -> i64 {
    units & -i64::from(condition)
}

#[derive(Clone, Copy)]
struct Site {
    policy: WithBackup,
    net_stock: i64,
    least_stock: i64,
    clock: usize,
    main: Orders,
    backup: Orders,
    /// The units ordered from the main supplier in the last `far_periods` periods, which do not yet count as near
    /// stock.
    far: i64,
    far_periods: usize,
}

impl Site {
    /// Runs `periods`, and writes their opening net stocks. `placed` is a ring buffer of the two suppliers' recent
    /// orders, whose length is a power of 2.
    fn run(&mut self, placed: &mut [[i64; 2]], periods: &[SampledPeriod], openings: &mut [i64]) -> BatchTotals {
        // Work on a local copy, which the compiler can keep in registers.
        let mut site = *self;
        let mut totals = BatchTotals::default();
        let mask = placed.len() - 1;
        for (sampled, opening) in periods.iter().zip(openings) {
            let mut from_main = 0;
            let mut from_backup = 0;
            if sampled.is_review {
                let certain = site.net_stock + site.backup.open;
                let near_stock = certain + only_if(sampled.is_main_up, site.main.open - site.far);
                from_backup = site.policy.backup_order_at(near_stock, sampled.is_main_up) as i64;
                from_main = site.policy.main_order_at(certain + site.main.open + from_backup) as i64;
                totals.add_orders(from_main, from_backup);
            }
            placed[site.clock & mask] = [from_main, from_backup];
            let ago = |periods: usize| &placed[site.clock.wrapping_sub(periods) & mask];
            site.far += from_main - ago(site.far_periods)[0];
            *opening = site.net_stock
                + site.main.pass(from_main, ago(site.main.wait)[0], sampled.main_delivers)
                + site.backup.pass(from_backup, ago(site.backup.wait)[1], sampled.backup_delivers);
            site.net_stock = (*opening - sampled.demand).max(site.least_stock);
            site.clock += 1;
        }
        *self = site;
        totals
    }
}
