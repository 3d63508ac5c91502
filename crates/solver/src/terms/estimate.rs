//! What the simulations of one supplier and of two have in common: their random number streams, the start of a run,
//! the totals of a batch, and the rule for when a run is long enough.

use alloc::vec;

use super::case::Case;
use super::performance::Averages;
use crate::demand::Sampler;
use crate::policy::{BackupRule, WithBackup};
use crate::probability::{batch_means::BatchMeans, random::Random, sqrt};
use crate::simulation::{Location, Market, Period, ReplenishmentCycle, Serial, ShortageResponse, Simulator, SiteRun};
use crate::supply::Link;

/// A batch is at least this many times as long as the site's settling time, so that batches are nearly independent.
pub const SETTLING_TIMES_PER_BATCH: u64 = 10;
/// After the suppliers' own warm-up, a run discards this many times the settling time of its orders.
pub const WARM_UP_SETTLING_TIMES: u64 = 4;
/// The final evaluation of a rule goes on until its confidence interval is within this fraction of the cost.
const COST_PRECISION: f64 = 0.004;
/// Under a service goal, the interval for the service must also be within this fraction of one minus the target.
const SHORTAGE_PRECISION: f64 = 0.03;
/// A run must be long enough to expect this many of its rarest event. A run that met none would look precise.
const MIN_RARE_EVENTS: f64 = 1000.0;

/// Independent random number streams. A rule that was chosen on one stream is evaluated on another, which avoids
/// selection bias.
#[derive(Clone, Copy)]
pub enum Stream {
    /// For comparing rules in a search.
    Search,
    /// For checking that the chosen rule meets a service target.
    Confirmation,
    /// For the figures that are reported.
    Evaluation,
}

impl<S> Case<S> {
    pub fn random(&self, stream: Stream) -> Random {
        let mut streams = Random::new(self.seed);
        for _ in 0..stream as usize {
            streams.fork();
        }
        streams.fork()
    }

    /// Starts a run, and discards the suppliers' warm-up and then `warm_up` periods more. A backup supplier is given
    /// with its premium.
    pub fn start_run(
        &self,
        rule: BackupRule,
        (sampler, demands): (&Sampler, Random),
        main: Link,
        backup: Option<(Link, f64)>,
        warm_up: u64,
    ) -> SiteRun {
        let customers = ShortageResponse::new(self.goal.backorder_cost(), self.terms.lost_sales);
        let market = Market::drawing_from(0, sampler.clone(), customers, demands);
        let location = Location::new(WithBackup::new(rule, self.terms.lots), self.holding_cost, main);
        let (location, premium) = match backup {
            Some((link, premium)) => (location.with_backup(link), premium),
            None => (location, 0.0),
        };
        let mut simulator = Simulator::new(Serial, vec![location], vec![market], self.review);
        simulator.run_uncounted(warm_up);
        SiteRun {
            simulator,
            order_cost: self.terms.order_cost,
            premium,
            follows_backup: rule.main.is_none(),
            counts_any_shortage: self.terms.lost_sales || (rule.main.is_some() && rule.uses_backup()),
            is_cycle_short: false,
            has_cycle_ended: true,
        }
    }
}

/// Totals over a batch of periods. An exact method fills in the expected values for one period.
#[derive(Clone, Copy, Debug, Default)]
pub struct BatchTotals {
    pub periods: f64,
    pub on_hand: f64,
    /// The demand that was not met in its own period.
    pub unmet: f64,
    /// Backorders from earlier periods that the deliveries did not clear.
    pub owed_before: f64,
    pub short_periods: f64,
    pub cycles: f64,
    pub short_cycles: f64,
    /// The periods with a delivery, each of which ends a replenishment cycle.
    pub replenishments: f64,
    pub short_replenishments: f64,
    pub orders: f64,
    pub main_units: f64,
    pub backup_units: f64,
}

impl BatchTotals {
    #[inline(always)]
    pub fn add_orders(&mut self, main: i64, backup: i64) {
        self.orders += f64::from(i32::from(main > 0) + i32::from(backup > 0));
        self.main_units += main as f64;
        self.backup_units += backup as f64;
    }

    pub fn add(&mut self, other: &Self, weight: f64) {
        self.periods += weight * other.periods;
        self.on_hand += weight * other.on_hand;
        self.unmet += weight * other.unmet;
        self.owed_before += weight * other.owed_before;
        self.short_periods += weight * other.short_periods;
        self.cycles += weight * other.cycles;
        self.short_cycles += weight * other.short_cycles;
        self.replenishments += weight * other.replenishments;
        self.short_replenishments += weight * other.short_replenishments;
        self.orders += weight * other.orders;
        self.main_units += weight * other.main_units;
        self.backup_units += weight * other.backup_units;
    }

    /// Counts the orders of the period that `site` has just run, and any cycle that this period ended.
    #[inline]
    pub fn add_orders_and_cycle(&mut self, site: &SiteRun, period: &Period) {
        self.add_orders(period.ordered as i64, period.backup_ordered as i64);
        self.cycles += f64::from(site.has_cycle_ended);
        self.short_cycles += f64::from(site.has_cycle_ended && site.is_cycle_short);
        self.add_replenishment(site.simulator.markets[0].replenishment, 1.0);
    }

    #[inline(always)]
    pub fn add_replenishment(&mut self, cycle: ReplenishmentCycle, weight: f64) {
        self.replenishments += weight * f64::from(cycle.has_ended);
        self.short_replenishments += weight * f64::from(cycle.has_ended_short);
    }

    /// The averages per period, apart from the safety stock, which one supplier and two define differently.
    pub fn averages<S>(&self, case: &Case<S>) -> Averages {
        let service_level = 1.0 - self.short_periods / self.periods;
        let served_cycles = 1.0 - self.short_cycles / self.cycles.max(1.0);
        // A rule that never gets a delivery must not count as meeting a target.
        let served_replenishments =
            if self.replenishments > 0.0 { 1.0 - self.short_replenishments / self.replenishments } else { 0.0 };
        Averages {
            on_hand: self.on_hand / self.periods,
            short: (self.unmet + self.owed_before) / self.periods,
            service_level,
            cycle_service_level: if case.review == 1 { service_level } else { served_cycles },
            replenishment_cycle_service: Some(served_replenishments),
            fill_rate: 1.0 - self.unmet / self.periods / case.mean_demand(),
            orders_per_period: self.orders / self.periods,
            ..Averages::default()
        }
    }
}

/// The totals of a run so far, with the batch means of its cost and of the service measure that the goal uses.
#[derive(Default)]
pub struct Estimator {
    pub total: BatchTotals,
    pub costs: BatchMeans,
    pub services: BatchMeans,
}

impl Estimator {
    pub fn add(&mut self, batch: &BatchTotals, cost: f64, service: f64) {
        self.total.add(batch, 1.0);
        self.costs.add(cost);
        self.services.add(service);
    }

    /// Whether the run is precise enough to report. `rarest` is the probability per period of the rarest event that
    /// affects the cost, such as a stock-out or the start of an outage.
    pub fn is_precise<S>(&self, case: &Case<S>, rarest: f64) -> bool {
        let slack = precision_slack(case);
        let is_cost_known = self.costs.half_width() <= slack * COST_PRECISION * self.costs.mean;
        let is_service_known =
            case.has_cost_goal() || self.services.half_width() <= slack * SHORTAGE_PRECISION * (1.0 - case.share());
        is_cost_known && is_service_known && self.total.periods * rarest * slack >= MIN_RARE_EVENTS
    }
}

/// The factor by which a quick search widens the confidence intervals that it accepts.
pub fn precision_slack<S>(case: &Case<S>) -> f64 {
    1.0 / sqrt(case.effort_share.max(0.1))
}
