//! A gamma approximation for a site whose demand is so large that tabulating every unit would be slow.

use alloc::vec::Vec;

use super::normal_formula::{normal_fill_rate_level, normal_level};
use super::performance::Performance;
use super::period_sum::{Leftover, PeriodDemand, PeriodSum};
use super::single_site::SingleSite;
use crate::forecast::Family;
use crate::goal::{Goal, Measure};
use crate::limits::{LEVEL_SLACK, MAX_DEMAND, TOLERANCE};
use crate::probability::search::first_from;
use crate::probability::{moments::Moments, normal::Normal};
use crate::supply::Supply;

/// Below this mean demand or this level, exact tables are fast enough.
const MIN_UNITS: f64 = 1000.0;
/// Demand with a smaller standard deviation is too discrete for a continuous approximation.
const MIN_SD: f64 = 10.0;
/// The longest protection interval, in periods. A longer one would give the mixture too many components.
const MAX_PERIODS: u64 = 5000;
/// The tail of the protection interval is truncated where its probability is below this.
const NEGLIGIBLE: f64 = 1e-15;
/// The approximation is used only if it fixes the level to within this fraction of the level or, under a service goal,
/// of the stock on hand.
const ACCURACY: f64 = 5e-4;

/// The component of the mixture for one length of the protection interval.
struct Component {
    weight: f64,
    whole: PeriodSum,
    /// The demand before the last period, or `None` if there is only one period.
    before: Option<PeriodSum>,
}

struct Mixture {
    /// The components, in increasing order of their number of periods.
    all: Vec<Component>,
    periods: Moments,
}

/// A value with a bound on its error.
#[derive(Clone, Copy)]
struct Bounded {
    value: f64,
    error: f64,
}

/// A site whose lead-time demand is approximated by a mixture of shifted gamma distributions, one for each length of
/// the protection interval. The time to solve it does not grow with the size of demand.
pub struct LargeSite {
    demand: Moments,
    any_period: Mixture,
    cycle_end: Option<Mixture>,
    holding_cost: f64,
    goal: Goal,
}

impl LargeSite {
    /// Whether [`new`](Self::new) is worth trying.
    pub fn suits(mean: f64, sd: f64) -> bool {
        (MIN_UNITS..=MAX_DEMAND).contains(&mean) && (MIN_SD..=MAX_DEMAND).contains(&sd)
    }

    /// A site with the supplier, costs and goal of `like`, and this demand. Returns `None` if the approximation does
    /// not apply.
    pub fn new(like: &SingleSite, family: Family, mean: f64, sd: f64) -> Option<Self> {
        let demand =
            PeriodDemand::new(family, mean, sd).filter(|_| Self::suits(mean, sd) && !like.counts_replenishments())?;
        let cycle_end = match &like.cycle_end {
            Some(cycle_end) => Some(Mixture::new(demand, &cycle_end.supply)?),
            None => None,
        };
        let any_period = Mixture::new(demand, &like.any_period.supply)?;
        Some(Self { demand: demand.moments, any_period, cycle_end, holding_cost: like.holding_cost, goal: like.goal })
    }

    /// A level that is within 0.1% of the optimum in both level and cost. It meets a service target even at the
    /// approximation's largest possible error. Returns `None` if that error is too large to guarantee this.
    pub fn optimal(&self) -> Option<Performance> {
        let share = self.goal.share(self.holding_cost) - TOLERANCE;
        let has_target = self.goal.backorder_cost() == 0.0;
        let is_enough = |level| {
            let Bounded { value, error } = self.service(level);
            value - if has_target { error } else { 0.0 } >= share
        };
        let stride = self.any_period.moments(self.demand).sd() / 2.0;
        let level = first_from(self.normal_formula_level() as f64, stride, is_enough);
        if (level as f64) < MIN_UNITS {
            return None;
        }

        let figures = self.evaluate(level);
        let leeway = (ACCURACY * if has_target { figures.on_hand } else { level as f64 }) as u64;
        let lower = self.service(level - leeway - 1);
        let higher = self.service(level + leeway);
        (lower.value + lower.error < share && higher.value - higher.error >= share).then_some(figures)
    }

    /// The level that would meet the goal if lead-time demand were normal.
    pub fn normal_formula_level(&self) -> u64 {
        let whole = Normal::matching(self.goal_distribution().moments(self.demand));
        let share = self.goal.share(self.holding_cost);
        match self.goal.measure() {
            Measure::ServiceLevel | Measure::CycleServiceLevel => normal_level(whole, share, LEVEL_SLACK),
            Measure::FillRate => {
                let before = self.demand.compounded(self.any_period.periods.plus(Moments::constant(-1.0)));
                normal_fill_rate_level(whole, Normal::matching(before), share, self.demand.mean)
            }
        }
    }

    /// Evaluates a base-stock level.
    pub fn evaluate(&self, base_stock: u64) -> Performance {
        let left = self.any_period.leftover(base_stock);
        let safety_stock = base_stock as f64 - self.any_period.moments(self.demand).mean;
        let backorders = (left.units - safety_stock).max(0.0);
        let holding_cost = self.holding_cost * left.units;
        let backorder_cost = self.goal.backorder_cost() * backorders;
        let fill_rate = self.fill_rate(base_stock, left).value;
        let at_cycle_end = self.cycle_end.as_ref().map_or(left, |mixture| mixture.leftover(base_stock));
        Performance {
            base_stock,
            cost: holding_cost + backorder_cost,
            holding_cost,
            backorder_cost,
            on_hand: left.units,
            backorders,
            safety_stock,
            service_level: left.chance.min(1.0),
            cycle_service_level: at_cycle_end.chance.min(1.0),
            replenishment_cycle_service: None,
            fill_rate,
            fill_rate_bound: (1.0 - backorders / self.demand.mean).min(fill_rate),
            step: 1,
        }
    }

    fn goal_distribution(&self) -> &Mixture {
        let is_about_cycles = self.goal.measure() == Measure::CycleServiceLevel;
        self.cycle_end.as_ref().filter(|_| is_about_cycles).unwrap_or(&self.any_period)
    }

    /// The service at `level`, in the measure that the goal uses.
    fn service(&self, level: u64) -> Bounded {
        let left = self.goal_distribution().leftover(level);
        match self.goal.measure() {
            Measure::ServiceLevel | Measure::CycleServiceLevel => {
                Bounded { value: left.chance, error: left.chance_error }
            }
            Measure::FillRate => self.fill_rate(level, left),
        }
    }

    /// The demand that a period meets from stock is its opening stock minus what is `left` at its end.
    fn fill_rate(&self, level: u64, left: Leftover) -> Bounded {
        let untouched = Leftover { chance: 1.0, units: level as f64, ..Leftover::default() };
        let opening =
            self.any_period.mean(|component| component.before.map_or(untouched, |sum| sum.leftover(level as f64)));
        Bounded {
            value: ((opening.units - left.units) / self.demand.mean).clamp(0.0, 1.0),
            error: (opening.units_error + left.units_error) / self.demand.mean,
        }
    }
}

impl Mixture {
    fn new(demand: PeriodDemand, supply: &Supply) -> Option<Self> {
        let mut all = Vec::new();
        for point in supply.masses(NEGLIGIBLE, MAX_PERIODS)? {
            let periods = point.value as f64;
            let before = (point.value > 1).then(|| demand.over(periods - 1.0));
            all.push(Component { weight: point.mass, whole: demand.over(periods), before });
        }
        Some(Self { all, periods: supply.periods_covered() })
    }

    fn moments(&self, demand: Moments) -> Moments {
        demand.compounded(self.periods)
    }

    fn leftover(&self, level: u64) -> Leftover {
        self.mean(|component| component.whole.leftover(level as f64))
    }

    fn mean(&self, left_in: impl Fn(&Component) -> Leftover) -> Leftover {
        let mut sum = Leftover::default();
        for component in &self.all {
            let left = left_in(component);
            sum.chance += component.weight * left.chance;
            sum.chance_error += component.weight * left.chance_error;
            sum.units += component.weight * left.units;
            sum.units_error += component.weight * left.units_error;
            // Longer protection intervals contribute even less.
            if left.chance < NEGLIGIBLE {
                break;
            }
        }
        sum
    }
}
