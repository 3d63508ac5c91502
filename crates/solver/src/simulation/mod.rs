//! A simulator that moves real units. It shares no formula with the exact solver, so each checks the other.

mod batches;
mod length;
mod link;
mod stage;

use alloc::vec::Vec;

use self::batches::{Batches, Totals};
pub use self::batches::{Estimate, Summary};
use self::link::Link;
pub use self::stage::Stage;
use crate::demand::{Demand, Sampler};
use crate::error::{Error, count_within, within};
use crate::lead_time_demand::check_occurs;
use crate::limits::{MAX_AMOUNT, MAX_STAGES};
use crate::probability::random::Random;

/// What happened in one period, at the stage that faces the customer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// Units ordered at the start.
    pub ordered: u64,
    /// Units delivered.
    pub received: u64,
    /// Whether units were due that did not come.
    pub missed: bool,
    /// Units that customers asked for.
    pub demand: u64,
    /// Units on the shelf at the end.
    pub on_hand: u64,
    /// Units owed to customers at the end.
    pub backorders: u64,
    /// The period's cost, over all stages.
    pub cost: f64,
}

#[derive(Clone, Debug)]
struct Store {
    holding_cost: f64,
    base_stock: u64,
    on_hand: u64,
    /// To customers, or to the next stage down.
    owed: u64,
    on_order: u64,
    inbound: Link,
    missed: bool,
    /// Units on hand once it had shipped.
    kept: u64,
}

impl Store {
    /// Hands over as much of what is owed as there is.
    fn release(&mut self) -> u64 {
        let units = self.owed.min(self.on_hand);
        self.owed -= units;
        self.on_hand -= units;
        self.kept = self.on_hand;
        units
    }
}

/// A running simulation of one site or a chain.
///
/// Each period runs: every stage orders, and ships what it has of what it owes; every stage receives; demand is met
/// or backordered; stock is charged, and stock in transit between stages at the sender's rate.
///
/// ```
/// use basestock::{Demand, Simulation, Stage, Supply};
///
/// let site = Stage::new(Supply::bernoulli(0.9, 1.0)?, 1.0, 39)?;
/// let mut simulation = Simulation::new(&Demand::poisson(20.0)?, &[site], 16.0, 7)?;
/// (0..100_000).for_each(|_| _ = simulation.step());
/// assert!(simulation.summary().is_some_and(|summary| (summary.cost.mean - 25.38).abs() < 1.0));
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simulation {
    stores: Vec<Store>,
    backorder_cost: f64,
    demand: Sampler,
    random: Random,
    batches: Batches,
    review: u64,
    /// Periods run, counted or not.
    clock: u64,
}

impl Simulation {
    /// Sets up `stages`, the customer's end first, and runs them out of their starting state. One seed gives one
    /// run on every platform, with the same demands whatever the stages are.
    ///
    /// # Errors
    /// Demand is always 0, the backorder cost is negative, there are no stages or more than [`MAX_STAGES`], or
    /// they would take too long to leave their starting state.
    pub fn new(demand: &Demand, stages: &[Stage], backorder_cost: f64, seed: u64) -> Result<Self, Error> {
        check_occurs(demand)?;
        count_within("stages", stages.len(), MAX_STAGES)?;
        if stages.len() > 1 && stages.iter().any(|stage| stage.supply.review > 1) {
            return Err(Error::invalid("stages", "must all order in every period, to run as a chain"));
        }
        Self::check_length(stages, 0)?;
        let mut random = Random::new(seed);
        let demand_random = random.fork();
        let stores: Vec<Store> = stages
            .iter()
            .map(|stage| Store {
                holding_cost: stage.holding_cost,
                base_stock: stage.base_stock,
                on_hand: stage.base_stock,
                owed: 0,
                on_order: 0,
                inbound: Link::new(stage.supply.clone(), random.fork()),
                missed: false,
                kept: stage.base_stock,
            })
            .collect();
        let memory = stores.iter().map(|store| store.inbound.memory()).sum();
        let mut simulation = Self {
            stores,
            backorder_cost: within("backorder_cost", backorder_cost, 0.0, MAX_AMOUNT)?,
            demand: Sampler::new(demand),
            random: demand_random,
            batches: Batches::new(memory),
            review: stages[0].supply.review,
            clock: 0,
        };
        (0..(length::WARM_UP_MEMORIES * memory).next_multiple_of(simulation.review))
            .for_each(|_| _ = simulation.advance());
        Ok(simulation)
    }

    /// Runs and counts one period.
    pub fn step(&mut self) -> Period {
        // A lead time that has just changed takes a while to show at the shelf. Those periods are run uncounted.
        let (mut downstream, mut settling) = (0, 0);
        for store in &mut self.stores {
            if let Some(wait) = store.inbound.continue_spell() {
                settling = settling.max(wait + downstream);
            }
            downstream += store.inbound.lag();
        }
        if settling > 0 {
            (0..settling.next_multiple_of(self.review)).for_each(|_| _ = self.advance());
        }

        let period = self.advance();
        let ends_cycle =
            self.review == 1 || (self.clock + 1) % self.review == self.stores[0].inbound.lead_time() % self.review;
        self.batches.add(Totals {
            cost: period.cost,
            short_periods: f64::from(period.backorders > 0),
            cycles: f64::from(ends_cycle),
            short_cycles: f64::from(ends_cycle && period.backorders > 0),
            demand: period.demand as f64,
            unmet: period.backorders.min(period.demand) as f64,
        });
        period
    }

    /// The averages so far, once a period has run.
    pub fn summary(&self) -> Option<Summary> {
        self.batches.summary()
    }

    /// For each stage, the customer's end first: the units that it kept after shipping or selling, and whether its last delivery was missed.
    pub fn stages(&self) -> impl Iterator<Item = (u64, bool)> {
        self.stores.iter().map(|store| (store.kept, store.missed))
    }

    fn advance(&mut self) -> Period {
        let ordered = if self.review == 1 || self.clock.is_multiple_of(self.review) {
            self.order_and_ship()
        } else {
            self.stores[0].inbound.ship(None);
            0
        };
        self.clock += 1;
        let mut received = 0;
        for store in self.stores.iter_mut().rev() {
            (received, store.missed) = store.inbound.deliver();
            store.on_hand += received;
            store.on_order -= received;
        }
        let demand = self.demand.draw(&mut self.random);
        self.stores[0].owed += demand;
        self.stores[0].release();

        let Store { on_hand, owed: backorders, missed, .. } = self.stores[0];
        let (mut cost, mut outbound) = (self.backorder_cost * backorders as f64, 0);
        for store in &self.stores {
            cost += store.holding_cost * (store.on_hand + outbound) as f64;
            outbound = store.inbound.in_transit();
        }
        Period { ordered, received, missed, demand, on_hand, backorders, cost }
    }

    /// Returns the first stage's order.
    fn order_and_ship(&mut self) -> u64 {
        let mut first_order = 0;
        for index in 0..self.stores.len() {
            let store = &mut self.stores[index];
            let order = (store.base_stock + store.owed).saturating_sub(store.on_hand + store.on_order);
            store.on_order += order;
            let shipped = self.stores.get_mut(index + 1).map_or(order, |sender| {
                sender.owed += order;
                sender.release()
            });
            self.stores[index].inbound.ship(Some(shipped));
            if index == 0 {
                first_order = order;
            }
        }
        first_order
    }
}
