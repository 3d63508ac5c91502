//! Solves one site, two suppliers, a warehouse with stores and an assembly.

use basestock::{
    Assembly, Backup, Demand, Distribution, Error, Goal, Part, SingleSite, Store, Supply, Terms, TwoSuppliers,
};

fn main() -> Result<(), Error> {
    let demand = Demand::poisson(20.0)?;
    let supply = Supply::bernoulli(0.9, 1.0)?;
    let mut site = SingleSite::new(demand, supply, 1.0, Goal::min_cost(16.0)?)?;
    let best = site.optimal()?;
    println!("Order up to {} units, at a cost of {:.2} a period.", best.base_stock, best.cost);

    let outages = Supply::markov(0.05, 0.25, 1.0)?;
    let flawless = Supply::bernoulli(1.0, 1.0)?;
    let demand = Demand::poisson(5.0)?;
    let goal = Goal::min_cost(49.0)?;

    let site = SingleSite::new(demand.clone(), outages.clone(), 1.0, goal)?;
    let backup = Backup::new(flawless.clone(), 10.0)?;
    if let Some(level) = TwoSuppliers::new(site, Terms::default(), backup)?.optimal()?.rule.outage_level {
        println!("In an outage, top up to {level} from the backup.");
    }

    let store = Store::new(demand.clone(), flawless.clone(), 1.0, goal)?;
    let best = Distribution::new(outages.clone(), 0.4, vec![store; 3])?.optimal(&|_| {})?.performance;
    println!("Keep {} in the warehouse.", best.warehouse.base_stock);

    let part = Part::new(outages, 0.3, 1)?;
    let best = Assembly::new(demand, flawless, 2.0, goal, vec![part; 2])?.optimal(&|_| {})?.performance;
    println!("Keep {} of each part.", best.kits()[0]);
    Ok(())
}
