//! The inputs of a site with two suppliers, and the quantities that follow directly from them.

use alloc::format;

use super::performance::SourcingPerformance;
use crate::error::{Error, ErrorKind, Figure};
use crate::limits::MAX_SIMULATED_MEMORY;
use crate::policy::{BackupRule, Rule, WithBackup};
use crate::probability::random::Random;
use crate::supply::{Deliveries, Link, Supply};
use crate::terms::{self, BatchTotals, Estimator, RulePerformance, Service};

/// A run with fewer outages than this gives no reliable confidence interval.
const MIN_OUTAGES: f64 = 50.0;
/// The limit on the settling time multiplied by the work of one simulated period. It allows a search of several
/// seconds.
const MAX_SETTLING_WORK: f64 = 100_000.0;
/// The limit, in review periods, on the settling time that is assumed for a supplier's backlog. The other supplier
/// would relieve a longer backlog.
const LONGEST_QUEUE: f64 = 50.0;

/// One of the two suppliers.
#[derive(Clone, Debug)]
pub struct Source {
    pub supply: Supply,
    pub deliveries: Deliveries,
}

impl Source {
    pub fn link(&self, review: u64, random: Random) -> Link {
        Link::new(self.supply.reviewed(review, 0..1), random).with_deliveries(&self.deliveries)
    }

    /// The periods from an order to its delivery, if the only randomness is whether a delivery comes.
    pub fn fixed_delivery_time(&self) -> Option<u64> {
        Some(self.supply.only_lead_time().filter(|_| self.deliveries.are_deterministic())? - 1)
    }

    /// The highest mean quantity that it can deliver per review period.
    pub fn rate(&self) -> f64 {
        self.deliveries.rate(&self.supply)
    }

    pub fn capacity(&self) -> i64 {
        self.deliveries.capacity.map_or(i64::MAX, |units| units as i64)
    }

    /// Whether the buyer can ever observe this supplier to be out.
    pub fn can_be_out(&self) -> bool {
        self.supply.failure > 0.0 || self.deliveries.overtaking
    }
}

#[derive(Clone, Debug)]
pub struct DualSupply {
    pub main: Source,
    pub backup: Source,
    /// What a unit from the backup costs above the main supplier's price.
    pub premium: f64,
}

impl DualSupply {
    /// By how many periods the main supplier's mean lead time exceeds the backup's. It can be negative.
    pub fn lead_time_gap(&self) -> f64 {
        self.main.supply.lead_time_without_outages() - self.backup.supply.lead_time_without_outages()
    }
}

/// The main supplier's deliveries are `supply.main.deliveries`. Those in `terms` are not kept up to date.
pub type Case = terms::Case<DualSupply>;

impl Case {
    pub fn policy(&self, rule: BackupRule) -> WithBackup {
        WithBackup::new(rule, self.terms.lots)
    }

    /// Splits `random` into independent streams: one for demand, and one inside each supplier's link.
    pub fn draws(&self, mut random: Random) -> (Random, [Link; 2]) {
        let demands = random.fork();
        (demands, [&self.supply.main, &self.supply.backup].map(|source| source.link(self.review, random.fork())))
    }

    /// The approximate settling times, in periods, of the main supplier, of the backup and of the ordering cycle.
    fn settling_times(&self) -> [f64; 3] {
        let review = self.review as f64;
        let of_source = |source: &Source| {
            let queue = source.deliveries.settling_time(&source.supply, self.review_demand());
            source.link(self.review, Random::new(0)).settling_time() as f64 + review * queue.min(LONGEST_QUEUE)
        };
        let economic_order = self.terms.economic_order_quantity(self.mean_demand(), self.holding_cost, 1.0);
        let between_orders = economic_order.max(self.terms.lots.smallest as f64) / self.mean_demand();
        [
            of_source(&self.supply.main),
            of_source(&self.supply.backup),
            between_orders.max(1.0 / self.demand.occurs).max(review),
        ]
    }

    /// The site's settling time. It is the same for every rule, so that all rules start counting in the same period.
    pub fn settling_time(&self) -> u64 {
        self.settling_times().iter().sum::<f64>() as u64
    }

    /// Refuses a case that would take too long to simulate, and names the input that contributes most to its settling
    /// time. `period_work` is the work of one period of the search, relative to the fastest case.
    pub fn check_settling_time(&self, period_work: f64) -> Result<(), Error> {
        let periods = self.settling_time();
        let most = MAX_SIMULATED_MEMORY.min((MAX_SETTLING_WORK / period_work) as u64);
        if periods <= most {
            return Ok(());
        }
        let [main, backup, orders] = self.settling_times();
        let by_orders =
            if self.terms.has_order_terms() && orders * self.demand.occurs > 1.01 { "ordering" } else { "demand" };
        let slowest = if main >= backup { "supply" } else { "backup.supply" };
        let cause = format!(
            "makes two suppliers too slow to simulate: the site takes about {} periods to forget its state, and the \
             limit for such suppliers is {most}",
            Figure(periods as f64)
        );
        Err(Error::new(ErrorKind::TooLarge, if orders > main.max(backup) { by_orders } else { slowest }, cause))
    }

    /// The mean periods from one outage of the main supplier to the next, or 0 if it has none.
    pub fn between_outages(&self) -> f64 {
        let supply = &self.supply.main.supply;
        if supply.failure > 0.0 { self.review as f64 / (supply.down() * supply.recovery) } else { 0.0 }
    }

    /// The share of time spent in outages that are too rare for a run of `periods` to sample reliably.
    pub fn undersampled_downtime(&self, periods: u64) -> f64 {
        let reviews = (periods / self.review) as f64;
        let unseen = |supply: &Supply| {
            let outages = reviews * supply.down() * supply.recovery;
            if outages < MIN_OUTAGES { supply.down() } else { 0.0 }
        };
        unseen(&self.supply.main.supply) + unseen(&self.supply.backup.supply)
    }

    /// The highest mean quantity that the suppliers can deliver per review period under `rule`.
    pub fn rate(&self, rule: BackupRule) -> f64 {
        let cap = |units| self.terms.lots.largest_order(units) as f64;
        let main =
            rule.main.map_or(0.0, |main| main.largest_order.map_or(f64::INFINITY, cap).min(self.supply.main.rate()));
        let is_called_on =
            rule.backup_level.is_some() || (rule.outage_level.is_some() && self.supply.main.can_be_out());
        main + if is_called_on { self.supply.backup.rate() } else { 0.0 }
    }

    /// Whether the rule is stable. If it is not, backorders grow without bound.
    pub fn can_keep_up(&self, rule: BackupRule) -> bool {
        self.terms.lost_sales || self.rate(rule) > self.review_demand().mean
    }

    /// The results of `rule` from its totals.
    pub fn dual_performance(&self, rule: BackupRule, totals: &BatchTotals) -> SourcingPerformance {
        // The single-supplier rule in these figures is not used.
        let figures = self.performance(rule.main.unwrap_or(Rule::with_span(1, 0)), totals.averages(self));
        let backup_share = totals.backup_units / (totals.backup_units + totals.main_units).max(f64::MIN_POSITIVE);
        self.with_purchases(rule, figures, totals.backup_units / totals.periods, backup_share)
    }

    /// Adds the purchases from the backup to the figures of one site. The shortage cost is computed again, because the
    /// backup alone is optimised with its premium subtracted from the cost of a lost sale.
    pub fn with_purchases(
        &self,
        rule: BackupRule,
        figures: RulePerformance,
        backup_units: f64,
        backup_share: f64,
    ) -> SourcingPerformance {
        let premium_cost = self.supply.premium * backup_units;
        let shortage_cost = self.goal.backorder_cost() * (figures.backorders + figures.lost_sales);
        SourcingPerformance {
            rule,
            cost: figures.holding_cost + shortage_cost + figures.ordering_cost + premium_cost,
            holding_cost: figures.holding_cost,
            shortage_cost,
            ordering_cost: figures.ordering_cost,
            premium_cost,
            backup_units,
            backup_share,
            on_hand: figures.on_hand,
            backorders: figures.backorders,
            lost_sales: figures.lost_sales,
            safety_stock: figures.on_hand - figures.backorders,
            service_level: figures.service_level,
            cycle_service_level: figures.cycle_service_level,
            replenishment_cycle_service: figures.replenishment_cycle_service,
            fill_rate: figures.fill_rate,
            orders_per_period: figures.orders_per_period,
            cost_error: figures.cost_error,
            service_error: None,
            simulated_periods: figures.simulated_periods,
            states: figures.states,
            step: figures.step,
        }
    }

    /// The results of `rule` from batches of equal length, with the batch means behind their confidence intervals.
    pub fn estimated(&self, rule: BackupRule, batches: &[BatchTotals]) -> (SourcingPerformance, Estimator) {
        let mut estimator = Estimator::default();
        for batch in batches {
            let figures = self.dual_performance(rule, batch);
            estimator.add(batch, figures.cost, figures.service(self.goal));
        }
        let figures = SourcingPerformance {
            cost_error: Some(estimator.costs.half_width()),
            service_error: Some(estimator.services.half_width()),
            simulated_periods: Some(estimator.total.periods as u64),
            ..self.dual_performance(rule, &estimator.total)
        };
        (figures, estimator)
    }
}
