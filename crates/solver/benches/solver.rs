//! Cold solves, natively.

use basestock::{Demand, Error, Goal, Performance, Simulation, SingleSite, Stage, Supply};

fn main() {
    divan::main();
}

#[divan::bench(args = [20, 200, 2000, 20_000, 200_000], max_time = 2)]
fn one_site_with_gamma_demand(mean: u32) -> Result<Performance, Error> {
    let demand = Demand::gamma(mean.into(), 0.3 * f64::from(mean))?;
    SingleSite::new(demand, Supply::bernoulli(0.9, 1.0)?, 1.0, Goal::min_cost(16.0)?)?.optimal()
}

#[divan::bench(max_time = 2)]
fn a_million_simulated_periods() -> Result<f64, Error> {
    let stage = Stage::new(Supply::bernoulli(0.9, 1.0)?, 1.0, 39)?;
    let mut simulation = Simulation::new(&Demand::poisson(20.0)?, &[stage], 16.0, 0)?;
    Ok((0..1_000_000).map(|_| simulation.step().cost).sum())
}
