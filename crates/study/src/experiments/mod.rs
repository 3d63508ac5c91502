//! The experiments, and what they and the lessons share. The retailer's holding cost is 1 throughout.

pub mod chapter_2;
pub mod chapter_3;
pub mod chapter_4;
pub mod comparisons;
pub mod instances;
pub mod unreliability;

use basestock::{Approximation, Chain, Demand, Goal, Method, Performance, Rounding, SingleSite, Supply};

use crate::report::Scale;
use crate::run::Outcome;

pub const LEVEL: (&str, Scale) = ("Level, units", Scale::Plain);
pub const COST: (&str, Scale) = ("Cost per period", Scale::Plain);
pub const RELIABILITY: (&str, Scale) = ("Supplier reliability", Scale::Plain);
pub const BACKORDER_COST: (&str, Scale) = ("Backorder cost", Scale::Logarithmic);
pub const NEED: (&str, Scale) = ("Lead-time demand, units", Scale::Plain);
pub const PROBABILITY: (&str, Scale) = ("Probability", Scale::Share);
pub const EXTRA_COST: (&str, Scale) = ("Extra cost", Scale::Percent);

pub type Points = Vec<(f64, f64)>;

pub fn site(demand: &Demand, reliability: f64, backorder_cost: f64) -> Outcome<SingleSite> {
    SingleSite::new(demand.clone(), Supply::bernoulli(reliability, 1.0)?, 1.0, Goal::min_cost(backorder_cost)?)
}

pub fn optimum_at(site: &mut SingleSite, backorder_cost: f64) -> Outcome<Performance> {
    site.set_goal(Goal::min_cost(backorder_cost)?)?;
    site.optimal()
}

/// The dissertation's retailer and distributor.
pub fn chain(demand: &Demand, reliability: f64, distributor_cost: f64, backorder_cost: f64) -> Outcome<Chain> {
    let stages = [(Supply::bernoulli(1.0, 1.0)?, 1.0), (Supply::bernoulli(reliability, 1.0)?, distributor_cost)];
    Chain::new(demand.clone(), &stages, Goal::min_cost(backorder_cost)?)
}

pub fn curve(xs: &[f64], y: &mut dyn FnMut(f64) -> Outcome<f64>) -> Outcome<Points> {
    xs.iter().map(|&x| Ok((x, y(x)?))).collect()
}

/// A figure for each level from 0 to `top`.
pub fn by_level(top: u64, y: &mut dyn FnMut(u64) -> Outcome<f64>) -> Outcome<Points> {
    (0..=top).map(|level| Ok((level as f64, y(level)?))).collect()
}

pub fn masses(cumulative: &Points) -> Points {
    let below = [0.0].into_iter().chain(cumulative.iter().map(|point| point.1));
    cumulative.iter().zip(below).map(|(point, below)| (point.0, (point.1 - below).max(0.0))).collect()
}

pub fn spread(low: f64, high: f64, steps: u32) -> Vec<f64> {
    (0..=steps).map(|step| (low + (high - low) * f64::from(step) / f64::from(steps)).min(high)).collect()
}

/// From 1 to 128, in equal ratios.
pub fn backorder_costs() -> Vec<f64> {
    spread(0.0, 7.0, 28).into_iter().map(f64::exp2).collect()
}

pub fn ratio(backorder_cost: f64) -> f64 {
    backorder_cost / (backorder_cost + 1.0)
}

/// A method's extra cost at each backorder cost, in percent. Nothing where it cannot be fitted.
pub fn extra_costs(
    site: &mut SingleSite,
    method: Method,
    costs: &[f64],
    rounding: Rounding,
    seed: u64,
) -> Vec<Option<f64>> {
    let mut fit = Approximation::fit(method, site, seed).ok();
    let extra = |&cost: &f64| {
        let (best, level) = (optimum_at(site, cost).ok()?, fit.as_mut()?.level(ratio(cost), rounding).ok()?);
        Some(site.evaluate(level).ok()?.percent_over(&best)?.max(0.0))
    };
    costs.iter().map(extra).collect()
}

/// The points that exist, by rising x.
pub fn known(xs: &[f64], ys: &[Option<f64>]) -> Points {
    let mut points: Points = xs.iter().zip(ys).filter_map(|(&x, &y)| Some((x, y?))).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points
}

pub fn method_name(method: Method) -> &'static str {
    match method {
        Method::Normal => "Normal",
        Method::Gamma => "Gamma",
        Method::ConvexCombination => "Convex combination",
        Method::PoissonGeometric => "Poisson-geometric",
        Method::UniformGeometric => "Uniform-geometric",
        Method::NormalGeometric => "Normal-geometric",
        Method::GammaGeometric => "Gamma-geometric",
        Method::Bootstrap => "Bootstrap",
        _ => "Simulation",
    }
}

pub fn betas(shapes: &[[f64; 3]]) -> Outcome<Vec<(String, Demand)>> {
    shapes.iter().map(|&[a, b, max]| Ok((format!("Beta({a}, {b})"), Demand::beta(a, b, max)?))).collect()
}

/// Where `value` stands among a printed table's rows or columns.
pub fn place(printed: &[f64], value: f64) -> Option<usize> {
    printed.iter().position(|&other| other == value)
}
