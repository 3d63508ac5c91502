//! One site that orders up to a base-stock level.

mod bounds;
mod closed_form;
mod normal_formula;
mod performance;
mod reuse;
mod unreliability;

use alloc::format;

use libm::ceil;

pub use self::bounds::ServiceBounds;
pub use self::closed_form::ClosedForm;
pub(crate) use self::normal_formula::{LEVEL_SLACK, normal_level};
pub use self::performance::Performance;
pub(crate) use self::performance::percent_over;
pub use self::unreliability::{Saving, Unreliability};
use crate::demand::Demand;
use crate::error::{Error, ErrorKind, within};
use crate::goal::{Aim, Goal};
use crate::lead_time_demand::{LeadTimeDemand, MAX_WORK, Resolution, Tables};
use crate::limits::{MAX_AMOUNT, MAX_LEAD_TIME, MAX_SERVICE, TOLERANCE};
use crate::probability::moments::Moments;
use crate::supply::Supply;

/// One site with its demand, supplier, costs and goal.
///
/// Each period runs: order up to the level; the supplier delivers all that is due, or nothing; demand is met or
/// backordered; stock is counted and charged. The site keeps the distribution that it has computed so far, which is
/// why its methods take `&mut self`. They fail with [`ErrorKind::TooLarge`] rather than run for long.
#[derive(Clone, Debug)]
pub struct SingleSite {
    pub(crate) need: LeadTimeDemand,
    /// The need in the last period of an order cycle, where a cycle has several.
    cycle_end: Option<LeadTimeDemand>,
    supply: Supply,
    pub(crate) holding_cost: f64,
    goal: Goal,
    optimal: Option<Performance>,
    /// What other suppliers have been solved with.
    others: Tables,
}

impl SingleSite {
    /// `holding_cost` (`h`) is per unit on hand per period.
    ///
    /// # Errors
    /// Demand is always 0, the holding cost is not above 0, or `b/(b+h)` is above [`MAX_SERVICE`].
    pub fn new(demand: Demand, supply: Supply, holding_cost: f64, goal: Goal) -> Result<Self, Error> {
        Self::with_need(LeadTimeDemand::new(demand, supply)?, holding_cost, goal)
    }

    pub(crate) fn with_need(need: LeadTimeDemand, holding_cost: f64, goal: Goal) -> Result<Self, Error> {
        goal.check_against(holding_cost)?;
        let (supply, others) = (need.supply.clone(), Tables::default());
        Ok(Self { need, cycle_end: None, supply, holding_cost, goal, optimal: None, others })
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
        let need = |waits| self.need.with_supply(self.supply.reviewed(periods, waits));
        let (need, cycle_end) = (need(0..periods)?, (periods > 1).then(|| need(periods - 1..periods)).transpose()?);
        Ok(Self { need, cycle_end, optimal: None, ..self })
    }

    /// The same site with another supplier.
    pub fn with_supply(&self, supply: Supply) -> Result<Self, Error> {
        Self::with_need(self.need.with_supply(supply)?, self.holding_cost, self.goal)?
            .with_review_period(self.review_period())
    }

    /// Changes the goal and keeps what has been computed.
    pub fn set_goal(&mut self, goal: Goal) -> Result<(), Error> {
        goal.check_against(self.holding_cost)?;
        (self.goal, self.optimal) = (goal, None);
        Ok(())
    }

    /// Trades exactness for speed: tables computed from here on have at most about `points` points (4,000 or more),
    /// and more only where the optimal level and its cost would not stay within about 0.1%.
    #[doc(hidden)]
    pub fn set_chart_resolution(&mut self, points: u32) {
        self.needs().for_each(|need| need.resolution = Resolution::chart(points));
    }

    fn needs(&mut self) -> impl Iterator<Item = &mut LeadTimeDemand> {
        [&mut self.need].into_iter().chain(&mut self.cycle_end)
    }

    /// One period's demand.
    pub fn demand(&self) -> &Demand {
        &self.need.demand
    }

    /// The supplier.
    pub fn supply(&self) -> &Supply {
        &self.supply
    }

    /// The periods between orders.
    pub fn review_period(&self) -> u64 {
        self.need.supply.review
    }

    /// The moments of `K`, the periods of demand that stock must cover, with the wait for the next order.
    pub fn periods_covered(&self) -> Moments {
        self.need.supply.periods_covered()
    }

    /// The goal.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The moments of lead-time demand `X`.
    pub fn lead_time_demand(&self) -> Moments {
        self.need.moments
    }

    /// The service level that the goal asks for: `b/(b+h)`, or the target. A goal for the fill rate, or for cycles of
    /// several periods, has none.
    pub fn critical_ratio(&self) -> Option<f64> {
        let has_none = matches!(self.goal.0, Aim::FillRate { .. }) || self.cycle_aimed_at().is_some();
        (!has_none).then(|| self.goal.share(self.holding_cost))
    }

    /// Under a service-level goal `γ`, the backorder cost `hγ/(1−γ)` that leads to the same level.
    pub fn implied_backorder_cost(&self) -> Option<f64> {
        let target = self.critical_ratio().filter(|_| self.goal.backorder_cost() == 0.0)?;
        Some(self.holding_cost * target / (1.0 - target))
    }

    /// The backorder costs at which `base_stock` is a cheapest level: from the first to the second, if that is finite.
    pub fn backorder_costs_for(&mut self, base_stock: u64) -> Result<(f64, Option<f64>), Error> {
        let below = base_stock.checked_sub(1).map_or(Ok(0.0), |level| self.cumulative(level))?;
        let at = self.cumulative(base_stock)?;
        let cost = |ratio: f64| self.holding_cost * ratio / (1.0 - ratio).max(TOLERANCE);
        Ok((cost(below), (at < 1.0 - TOLERANCE).then(|| cost(at))))
    }

    fn cycle_aimed_at(&self) -> Option<&LeadTimeDemand> {
        self.cycle_end.as_ref().filter(|_| matches!(self.goal.0, Aim::CycleServiceLevel { .. }))
    }

    /// The smallest level that meets the goal.
    pub fn optimal(&mut self) -> Result<Performance, Error> {
        if let Some(optimal) = self.optimal {
            return Ok(optimal);
        }
        let share = self.goal.share(self.holding_cost);
        let need = match (self.goal.0, &mut self.cycle_end) {
            (Aim::CycleServiceLevel { .. }, Some(cycle_end)) => cycle_end,
            _ => &mut self.need,
        };
        let is_fill_rate = matches!(self.goal.0, Aim::FillRate { .. });
        let level = if is_fill_rate { need.level_for_fill_rate(share) } else { need.level_for_service(share) }?;
        // The figures of the ceiling need no table, but the choice of it did.
        let step = need.coarseness(level.min(need.ceiling - 1))?;
        let figures = self.evaluate(level)?;
        Ok(*self.optimal.insert(Performance { step: figures.step.max(step), ..figures }))
    }

    /// What any level gives.
    pub fn evaluate(&mut self, base_stock: u64) -> Result<Performance, Error> {
        let outcome = self.need.outcome(base_stock)?;
        let holding_cost = self.holding_cost * outcome.on_hand;
        let backorder_cost = self.goal.backorder_cost() * outcome.backorders;
        let fill_rate = self.need.fill_rate(base_stock)?;
        if let Some(cycle_end) = self.cycle_end.as_mut().filter(|end| end.own_tables().is_empty()) {
            cycle_end.spares = Tables::gather(self.need.known());
        }
        let step = self.needs().try_fold(1, |step, need| Ok(need.coarseness(base_stock)?.max(step)))?;
        Ok(Performance {
            base_stock,
            cost: holding_cost + backorder_cost,
            holding_cost,
            backorder_cost,
            on_hand: outcome.on_hand,
            backorders: outcome.backorders,
            safety_stock: base_stock as f64 - self.need.moments.mean,
            service_level: outcome.service_level,
            cycle_service_level: self
                .cycle_end
                .as_mut()
                .map_or(Ok(outcome), |end| end.outcome(base_stock))?
                .service_level,
            fill_rate,
            fill_rate_bound: (1.0 - outcome.backorders / self.need.demand.moments.mean).min(fill_rate),
            step,
        })
    }

    /// Fails at once where evaluating `base_stock` would be too much work.
    #[doc(hidden)]
    pub fn check_level(&self, base_stock: u64) -> Result<(), Error> {
        self.need.check_affordable(base_stock).map_err(|_| {
            let cause = format!("is too high at {base_stock}: evaluating it would take more than a few seconds");
            Error::new(ErrorKind::TooLarge, "base_stock", cause)
        })
    }

    /// Fails at once where finding the optimum, or evaluating the normal formula, looks like too much work.
    #[doc(hidden)]
    pub fn check_goal(&self) -> Result<(), Error> {
        self.need.check_affordable(self.guess().max(self.normal_formula_level()))
    }

    /// About how many multiplications it takes to find the optimum; infinite where that would be refused.
    #[doc(hidden)]
    pub fn effort(&self) -> f64 {
        let guess = self.guess();
        let work = self.need.work(guess);
        if work > MAX_WORK { f64::INFINITY } else { work + self.cycle_end.as_ref().map_or(0.0, |end| end.work(guess)) }
    }

    fn guess(&self) -> u64 {
        match self.goal.0 {
            Aim::FillRate { target } => self.need.guess_for_fill_rate(target),
            _ => self.cycle_aimed_at().unwrap_or(&self.need).guess(self.goal.share(self.holding_cost)),
        }
    }

    /// The smallest level with at least this service level: a quantile of lead-time demand.
    pub fn level_for_service(&mut self, service_level: f64) -> Result<u64, Error> {
        self.need.level_for_service(within("service_level", service_level, 0.0, MAX_SERVICE + TOLERANCE)?)
    }

    /// `P(X = units)`: the steady-state probability that stock ends a period `units` below the level. On a coarse grid
    /// it is the average over a step.
    pub fn probability(&mut self, units: u64) -> Result<f64, Error> {
        self.need.mass(units)
    }

    /// `P(X ≤ units)`.
    pub fn cumulative(&mut self, units: u64) -> Result<f64, Error> {
        Ok(self.need.outcome(units)?.service_level)
    }
}

/// The whole units to order so that stock on hand and on order, less what is owed, reaches `base_stock`.
///
/// # Errors
/// A quantity is negative or above [`MAX_AMOUNT`].
pub fn order_quantity(base_stock: u64, on_hand: f64, on_order: f64, owed: f64) -> Result<u64, Error> {
    let units = |field, value| within(field, value, 0.0, MAX_AMOUNT);
    let position = units("on_hand", on_hand)? + units("on_order", on_order)? - units("owed", owed)?;
    Ok(ceil(base_stock as f64 - position - LEVEL_SLACK) as u64)
}
