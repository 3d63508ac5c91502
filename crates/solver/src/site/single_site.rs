//! The site, its optimum, and the figures of any level.

use alloc::boxed::Box;
use core::ops::Range;

use super::performance::Performance;
use super::replenishment::ReplenishmentCycles;
use crate::demand::Demand;
use crate::error::{Error, within};
use crate::goal::{Goal, Measure};
use crate::lead_time_demand::{LeadTimeDemand, Resolution, Tables};
use crate::limits::{MAX_LEAD_TIME, MAX_SERVICE, TOLERANCE};
use crate::probability::moments::Moments;
use crate::supply::Supply;

/// One site with its demand, supplier, costs and goal.
///
/// In each period the site orders up to its level, the supplier delivers all that is due or nothing, demand is met or
/// backordered, and stock is counted and charged. The site caches the distribution that it has computed so far, which
/// is why its methods take `&mut self`. They fail with [`ErrorKind::TooLarge`](crate::ErrorKind) rather than run for a
/// long time.
///
/// ```
/// use basestock::{Demand, Goal, SingleSite, Supply};
///
/// let demand = Demand::poisson(20.0)?;
/// let supply = Supply::bernoulli(0.9, 1.0)?;
/// let mut site = SingleSite::new(demand, supply, 1.0, Goal::min_cost(16.0)?)?;
/// let best = site.optimal()?;
/// assert_eq!(best.base_stock, 39);
/// assert!(site.evaluate(30)?.cost > best.cost);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SingleSite {
    /// Lead-time demand in a period that is picked at random.
    pub(crate) any_period: LeadTimeDemand,
    /// Lead-time demand in the last period of an order cycle, if a cycle has several periods.
    pub(crate) cycle_end: Option<LeadTimeDemand>,
    pub(super) supply: Supply,
    pub(crate) holding_cost: f64,
    pub(super) goal: Goal,
    pub(super) optimal: Option<Performance>,
    /// Whether replenishment cycles are counted even if the goal does not need them.
    pub(super) reports_replenishments: bool,
    /// The distributions for counting them, once they have been needed.
    pub(super) replenishment_cycles: Option<Box<ReplenishmentCycles>>,
    /// The tables that were computed for comparisons with other suppliers.
    pub(super) compared_tables: Tables,
}

impl SingleSite {
    /// `holding_cost` (`h`) is per unit on hand per period.
    ///
    /// # Errors
    /// Demand is always 0, the holding cost is not above 0, or `b/(b+h)` is above [`MAX_SERVICE`].
    pub fn new(demand: Demand, supply: Supply, holding_cost: f64, goal: Goal) -> Result<Self, Error> {
        Self::with_lead_time_demand(LeadTimeDemand::new(demand, supply)?, holding_cost, goal)
    }

    pub(crate) fn with_lead_time_demand(
        any_period: LeadTimeDemand,
        holding_cost: f64,
        goal: Goal,
    ) -> Result<Self, Error> {
        goal.check_costs(holding_cost)?;
        Ok(Self {
            supply: any_period.supply.clone(),
            any_period,
            cycle_end: None,
            holding_cost,
            goal,
            optimal: None,
            reports_replenishments: false,
            replenishment_cycles: None,
            compared_tables: Tables::default(),
        })
    }

    /// The same site with an order every `periods` (`R`) periods. The supplier's probabilities are then per order.
    ///
    /// # Errors
    /// `periods` is not from 1 to [`MAX_LEAD_TIME`].
    pub fn with_review_period(self, periods: u64) -> Result<Self, Error> {
        within("review_period", periods as f64, 1.0, MAX_LEAD_TIME)?;
        if periods == self.review_period() {
            return Ok(self);
        }
        let any_period = self.lead_time_demand_after(periods, 0..periods)?;
        let cycle_end = match periods {
            1 => None,
            _ => Some(self.lead_time_demand_after(periods, periods - 1..periods)?),
        };
        Ok(Self { any_period, cycle_end, optimal: None, replenishment_cycles: None, ..self })
    }

    /// Lead-time demand with an order every `review` periods, in a period that is equally likely to be any of `waits`
    /// periods after a delivery was due.
    fn lead_time_demand_after(&self, review: u64, waits: Range<u64>) -> Result<LeadTimeDemand, Error> {
        self.any_period.with_supply(self.supply.reviewed(review, waits))
    }

    /// The same site where each order draws its own lead time from the supplier's table.
    pub(crate) fn with_overtaking(self) -> Result<Self, Error> {
        let review = self.review_period();
        let any_period = self.any_period.with_supply(self.supply.overtaken(review, 0..review))?;
        let last = self.supply.last_phase_of_cycle(review);
        let cycle_end = match review {
            1 => None,
            _ => Some(self.any_period.with_supply(self.supply.overtaken(review, last..last + 1))?),
        };
        Ok(Self { any_period, cycle_end, optimal: None, replenishment_cycles: None, ..self })
    }

    /// The same site with another supplier.
    pub fn with_supply(&self, supply: Supply) -> Result<Self, Error> {
        let site = Self::with_lead_time_demand(self.any_period.with_supply(supply)?, self.holding_cost, self.goal)?;
        Self { reports_replenishments: self.reports_replenishments, ..site }.with_review_period(self.review_period())
    }

    /// Changes the goal and keeps what has been computed.
    pub fn set_goal(&mut self, goal: Goal) -> Result<(), Error> {
        goal.check_costs(self.holding_cost)?;
        self.goal = goal;
        self.optimal = None;
        Ok(())
    }

    /// Trades exactness for speed: tables computed from here on have at most about `points` points (4,000 or more),
    /// and more only where the optimal level and its cost would not stay within about 0.1%.
    #[doc(hidden)]
    pub fn set_chart_resolution(&mut self, points: u32) {
        self.set_resolution(Resolution::chart(points));
    }

    pub(crate) fn set_resolution(&mut self, resolution: Resolution) {
        for distribution in self.lead_time_demands() {
            distribution.resolution = resolution;
        }
    }

    pub(super) fn lead_time_demands(&mut self) -> impl Iterator<Item = &mut LeadTimeDemand> {
        let of_replenishments = self.replenishment_cycles.iter_mut().flat_map(|cycles| cycles.distributions());
        [&mut self.any_period].into_iter().chain(&mut self.cycle_end).chain(of_replenishments)
    }

    /// One period's demand.
    pub fn demand(&self) -> &Demand {
        &self.any_period.demand
    }

    /// The supplier.
    pub fn supply(&self) -> &Supply {
        &self.supply
    }

    /// The periods between orders.
    pub fn review_period(&self) -> u64 {
        self.any_period.supply.review
    }

    /// The moments of the protection interval `K`: the periods of demand that stock must cover, including the wait for
    /// the next review.
    pub fn periods_covered(&self) -> Moments {
        self.any_period.supply.periods_covered()
    }

    /// The goal.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The holding cost `h`, per unit on hand per period.
    pub fn holding_cost(&self) -> f64 {
        self.holding_cost
    }

    /// The moments of lead-time demand `X`.
    pub fn lead_time_demand(&self) -> Moments {
        self.any_period.moments
    }

    /// The service level that the goal asks for: the newsvendor ratio `b/(b+h)`, or the target. It is `None` for a
    /// fill-rate goal, and for a goal that counts replenishment cycles or review periods of several periods.
    pub fn critical_ratio(&self) -> Option<f64> {
        let counts_cycles = self.goal.counts_replenishments() || self.goal_cycle_end().is_some();
        let has_none = counts_cycles || self.goal.measure() == Measure::FillRate;
        (!has_none).then(|| self.goal.share(self.holding_cost))
    }

    /// Under a service-level goal `γ`, the backorder cost `hγ/(1−γ)` that leads to the same level.
    pub fn implied_backorder_cost(&self) -> Option<f64> {
        if self.goal.backorder_cost() > 0.0 {
            return None;
        }
        let target = self.critical_ratio()?;
        Some(self.holding_cost * target / (1.0 - target))
    }

    /// The range of backorder costs at which `base_stock` is a cheapest level. The upper end is `None` if it is
    /// infinite.
    pub fn backorder_costs_for(&mut self, base_stock: u64) -> Result<(f64, Option<f64>), Error> {
        let below = if base_stock == 0 { 0.0 } else { self.cumulative(base_stock - 1)? };
        let at = self.cumulative(base_stock)?;
        let cost = |ratio: f64| self.holding_cost * ratio / (1.0 - ratio).max(TOLERANCE);
        let highest = (at < 1.0 - TOLERANCE).then(|| cost(at));
        Ok((cost(below), highest))
    }

    /// Lead-time demand at the end of a cycle, if the goal is a cycle service level and a cycle has several periods.
    pub(super) fn goal_cycle_end(&self) -> Option<&LeadTimeDemand> {
        match self.goal.measure() {
            Measure::CycleServiceLevel => self.cycle_end.as_ref(),
            Measure::ServiceLevel | Measure::FillRate => None,
        }
    }

    /// The lead-time demand that determines the goal's service measure.
    pub(crate) fn goal_distribution(&self) -> &LeadTimeDemand {
        self.goal_cycle_end().unwrap_or(&self.any_period)
    }

    /// The smallest level that meets the goal.
    pub fn optimal(&mut self) -> Result<Performance, Error> {
        if let Some(optimal) = self.optimal {
            return Ok(optimal);
        }
        let share = self.goal.share(self.holding_cost);
        if self.goal.counts_replenishments() {
            let level = self.replenishment_cycles()?.level_for(share)?;
            let optimal = self.evaluate(level)?;
            return Ok(*self.optimal.insert(optimal));
        }
        let measure = self.goal.measure();
        let goal_distribution = match measure {
            Measure::CycleServiceLevel => self.cycle_end.as_mut().unwrap_or(&mut self.any_period),
            Measure::ServiceLevel | Measure::FillRate => &mut self.any_period,
        };
        let level = match measure {
            Measure::ServiceLevel | Measure::CycleServiceLevel => goal_distribution.level_for_service(share)?,
            Measure::FillRate => goal_distribution.level_for_fill_rate(share)?,
        };
        // A level that never runs out is evaluated without a table, but it was chosen from one, so report that table's
        // step.
        let step = goal_distribution.grid_step(level.min(goal_distribution.ceiling - 1))?;
        let figures = self.evaluate(level)?;
        let optimal = Performance { step: figures.step.max(step), ..figures };
        self.optimal = Some(optimal);
        Ok(optimal)
    }

    /// Evaluates a base-stock level.
    pub fn evaluate(&mut self, base_stock: u64) -> Result<Performance, Error> {
        let outcome = self.any_period.outcome(base_stock)?;
        let holding_cost = self.holding_cost * outcome.on_hand;
        let backorder_cost = self.goal.backorder_cost() * outcome.backorders;
        let fill_rate = self.any_period.fill_rate(base_stock)?;
        let mut step = self.any_period.grid_step(base_stock)?;
        let mut cycle_service_level = outcome.service_level;
        if let Some(cycle_end) = &mut self.cycle_end {
            if cycle_end.own_tables().is_empty() {
                cycle_end.reusable = Tables::gather(self.any_period.known());
            }
            step = step.max(cycle_end.grid_step(base_stock)?);
            cycle_service_level = cycle_end.outcome(base_stock)?.service_level;
        }
        Ok(Performance {
            base_stock,
            cost: holding_cost + backorder_cost,
            holding_cost,
            backorder_cost,
            on_hand: outcome.on_hand,
            backorders: outcome.backorders,
            safety_stock: base_stock as f64 - self.any_period.moments.mean,
            service_level: outcome.service_level,
            cycle_service_level,
            replenishment_cycle_service: self.replenishment_cycle_service(base_stock)?,
            fill_rate,
            fill_rate_bound: (1.0 - outcome.backorders / self.any_period.demand.moments.mean).min(fill_rate),
            step,
        })
    }

    /// The smallest level with at least this service level: a quantile of lead-time demand.
    pub fn level_for_service(&mut self, service_level: f64) -> Result<u64, Error> {
        self.any_period.level_for_service(within("service_level", service_level, 0.0, MAX_SERVICE + TOLERANCE)?)
    }

    /// `P(X = units)`: the steady-state probability that stock ends a period `units` below the level. On a coarse grid
    /// it is the average over a step.
    pub fn probability(&mut self, units: u64) -> Result<f64, Error> {
        self.any_period.mass(units)
    }

    /// `P(X ≤ units)`.
    pub fn cumulative(&mut self, units: u64) -> Result<f64, Error> {
        Ok(self.any_period.outcome(units)?.service_level)
    }
}
