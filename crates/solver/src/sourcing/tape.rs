//! Demands and deliveries that are drawn once, and played to every rule of a search.
//!
//! A search runs hundreds of rules, and a tape plays several times as fast as the simulator runs. It only compares
//! rules: no figure that is reported comes from it.

use alloc::{vec, vec::Vec};

use super::case::{Case, Source};
use super::tally::Tally;
use crate::demand::Sampler;
use crate::policy::{BackupRule, Policy, WithBackup};
use crate::probability::random::Random;
use crate::supply::Link;
use crate::terms::NextDemand;

#[derive(Clone, Copy, Debug)]
struct Drawn {
    demand: i64,
    is_review: bool,
    /// At the review.
    is_main_up: bool,
    main_delivers: bool,
    backup_delivers: bool,
    ends_cycle: bool,
}

#[derive(Clone, Debug)]
pub struct Tape {
    periods: Vec<Drawn>,
    main_wait: usize,
    backup_wait: usize,
}

impl Tape {
    /// Nothing where a lead time varies, or a delivery brings a random share.
    pub fn record(case: &Case, random: Random, length: u64) -> Option<Self> {
        let main_wait = case.main.fixed_wait()?;
        let backup_wait = case.backup.fixed_wait()?;
        let sampler = Sampler::new(&case.demand);
        let (mut demands, [mut main, mut backup]) = case.draws(random);
        let mut periods = Vec::with_capacity(length as usize);
        for phase in (0..case.review).cycle().take(length as usize) {
            let is_review = phase == 0;
            periods.push(Drawn {
                demand: sampler.draw(&mut demands) as i64,
                is_review,
                is_main_up: main.is_up(),
                main_delivers: delivers(&mut main, is_review),
                backup_delivers: delivers(&mut backup, is_review),
                ends_cycle: case.review > 1 && (phase + 1) % case.review == main_wait % case.review,
            });
        }
        Some(Self { periods, main_wait: main_wait as usize, backup_wait: backup_wait as usize })
    }

    /// Plays `warm_up` periods uncounted, and then `count` batches.
    pub fn play(
        &self,
        case: &Case,
        next: &NextDemand,
        rule: BackupRule,
        warm_up: u64,
        [count, length]: [u64; 2],
    ) -> Vec<Tally> {
        let policy = case.policy(rule);
        let mut site = Site {
            policy,
            net_stock: policy.opening_stock() as i64,
            least_stock: if case.lost_sales { 0 } else { i64::MIN },
            clock: 0,
            main: Orders::new(&case.main, self.main_wait),
            backup: Orders::new(&case.backup, self.backup_wait),
            far: 0,
            far_periods: self.main_wait.saturating_sub(self.backup_wait + 1),
            is_cycle_short: false,
        };
        let (uncounted, counted) = self.periods.split_at(warm_up as usize);
        site.run(uncounted, next);
        counted.chunks_exact(length as usize).take(count as usize).map(|batch| site.run(batch, next)).collect()
    }
}

/// Passes a period on a link that always has something due.
fn delivers(link: &mut Link, is_review: bool) -> bool {
    if is_review {
        link.ship(1);
    } else {
        link.idle();
    }
    link.deliver() > 0
}

/// What is on order from one supplier.
struct Orders {
    /// The orders of the last periods, in a ring whose length is a power of 2.
    placed: Vec<i64>,
    wait: usize,
    capacity: i64,
    due: i64,
    open: i64,
}

impl Orders {
    fn new(source: &Source, wait: usize) -> Self {
        let placed = vec![0; (wait + 1).next_power_of_two()];
        Self { placed, wait, capacity: source.capacity(), due: 0, open: 0 }
    }

    #[inline(always)]
    fn placed_in(&mut self, period: usize) -> &mut i64 {
        let mask = self.placed.len() - 1;
        &mut self.placed[period & mask]
    }

    /// Places the period's order, and returns what arrives.
    #[inline(always)]
    fn pass(&mut self, period: usize, order: i64, delivers: bool) -> i64 {
        *self.placed_in(period) = order;
        self.due += *self.placed_in(period.wrapping_sub(self.wait));
        // A product, since a branch on a random event is slow.
        let arriving = self.due.min(self.capacity) * i64::from(delivers);
        self.due -= arriving;
        self.open += order - arriving;
        arriving
    }
}

struct Site {
    policy: WithBackup,
    net_stock: i64,
    least_stock: i64,
    clock: usize,
    main: Orders,
    backup: Orders,
    /// The main supplier's orders of the last `far_periods`, which are not yet near.
    far: i64,
    far_periods: usize,
    is_cycle_short: bool,
}

impl Site {
    fn run(&mut self, periods: &[Drawn], next: &NextDemand) -> Tally {
        let mut tally = Tally::default();
        for drawn in periods {
            let mut from_main = 0;
            let mut from_backup = 0;
            if drawn.is_review {
                let certain = self.net_stock + self.backup.open;
                let near_stock = certain + (self.main.open - self.far) * i64::from(drawn.is_main_up);
                from_backup = self.policy.backup_order_at(near_stock, drawn.is_main_up) as i64;
                from_main = self.policy.main_order_at(certain + self.main.open + from_backup) as i64;
                tally.add_orders(from_main, from_backup);
            }
            let mut opening = self.net_stock + self.main.pass(self.clock, from_main, drawn.main_delivers);
            opening += self.backup.pass(self.clock, from_backup, drawn.backup_delivers);
            self.far += from_main - *self.main.placed_in(self.clock.wrapping_sub(self.far_periods));
            self.clock += 1;

            tally.add_shelf(opening, drawn.demand, next);
            self.net_stock = (opening - drawn.demand).max(self.least_stock);
            self.is_cycle_short |= opening < drawn.demand;
            if drawn.ends_cycle {
                tally.cycles += 1.0;
                tally.short_cycles += f64::from(core::mem::take(&mut self.is_cycle_short));
            }
        }
        tally
    }
}
