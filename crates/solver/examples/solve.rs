//! Solves one site.

use basestock::{Demand, Error, Goal, SingleSite, Supply};

fn main() -> Result<(), Error> {
    let demand = Demand::poisson(20.0)?;
    let supply = Supply::bernoulli(0.9, 1.0)?;
    let mut site = SingleSite::new(demand, supply, 1.0, Goal::min_cost(16.0)?)?;
    let best = site.optimal()?;
    println!("Order up to {} units, at a cost of {:.2} a period.", best.base_stock, best.cost);
    Ok(())
}
