//! One site with a backup supplier, in motion.

use alloc::vec;

use super::batches::Totals;
use super::customers::{Market, Patience};
use super::location::Location;
use super::period::Period;
use super::simulator::Simulator;
use super::topology::Serial;
use crate::demand::Sampler;
use crate::policy::{BackupRule, Lots, WithBackup};
use crate::probability::random::Random;
use crate::supply::Link;

/// All of such a site but its rule, its suppliers, their prices and its draws.
#[derive(Clone, Debug)]
pub struct SourcedSetting {
    market: Market<Patience>,
    holding_cost: f64,
    order_cost: f64,
    review: u64,
    customers_leave: bool,
}

impl SourcedSetting {
    /// The costs are those of holding, of a shortage and of an order.
    pub fn new(demand: Sampler, costs: [f64; 3], customers_leave: bool, review: u64) -> Self {
        let [holding_cost, shortage_cost, order_cost] = costs;
        let market = Market::drawing_from(0, demand, Patience::new(shortage_cost, customers_leave), Random::new(0));
        Self { market, holding_cost, order_cost, review, customers_leave }
    }

    /// Runs the site out of its starting state, and for `warm_up` periods more.
    pub fn start(
        &self,
        rule: BackupRule,
        lots: Lots,
        premium: f64,
        [main, backup]: [Link; 2],
        demands: Random,
        warm_up: u64,
    ) -> SourcedSite {
        let location = Location::new(WithBackup::new(rule, lots), self.holding_cost, main).with_backup(backup);
        let mut simulator = Simulator::new(Serial, vec![location], vec![self.market.with_random(demands)], self.review);
        simulator.run_uncounted(warm_up);
        SourcedSite {
            simulator,
            order_cost: self.order_cost,
            premium,
            follows_backup: rule.main.is_none(),
            counts_any_shortage: self.customers_leave || (rule.main.is_some() && rule.uses_backup()),
            is_cycle_short: false,
            has_cycle_ended: true,
        }
    }
}

#[derive(Clone, Debug)]
pub struct SourcedSite {
    pub(super) simulator: Simulator<Serial, WithBackup, Patience>,
    order_cost: f64,
    premium: f64,
    /// Whether an order cycle runs between the backup's deliveries, and not the main supplier's.
    follows_backup: bool,
    /// Whether a shortage counts against its cycle even if the other supplier clears it. With one supplier and
    /// customers who wait, a cycle is judged by its end, as for one site.
    counts_any_shortage: bool,
    pub is_cycle_short: bool,
    pub has_cycle_ended: bool,
}

impl SourcedSite {
    #[inline]
    pub fn step(&mut self) -> Period {
        let cost = self.simulator.step();
        let location = &self.simulator.locations[0];
        let sale = self.simulator.markets[0].sale;
        self.is_cycle_short =
            sale.is_short || (self.counts_any_shortage && self.is_cycle_short && !self.has_cycle_ended);
        let link = location.backup.as_deref().filter(|_| self.follows_backup).unwrap_or(&location.inbound);
        self.has_cycle_ended = self.simulator.ends_cycle_of(link);
        let orders = u8::from(location.ordered > 0) + u8::from(location.backup_ordered > 0);
        let buying_cost = self.order_cost * f64::from(orders) + self.premium * location.backup_ordered as f64;
        Period::at(location, sale, cost + buying_cost)
    }

    /// Decides whether the main supplier's next deliveries come.
    pub fn script_main(&mut self, working: bool) {
        self.simulator.locations[0].inbound.script(working);
    }

    pub(super) fn totals(&self, period: &Period) -> Totals {
        Totals {
            cycles: f64::from(self.has_cycle_ended),
            short_cycles: f64::from(self.has_cycle_ended && self.is_cycle_short),
            ..self.simulator.totals(0, period.cost)
        }
    }
}
