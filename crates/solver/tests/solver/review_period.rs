//! An order every few periods.

use basestock::{Demand, Goal, Stage, Supply};

use crate::simulation::{assert_agrees, run};
use crate::support::*;

#[test]
fn a_reliable_supplier_makes_it_a_lead_time_table() {
    let demand = Demand::gamma(9.0, 5.0).unwrap();
    let mut weekly = site(&demand, Supply::bernoulli(1.0, 3.0).unwrap(), 9.0).with_review_period(4).unwrap();
    let table =
        site(&demand, Supply::lead_time_table(&[3.0, 4.0, 5.0, 6.0], &[0.25; 4]).unwrap(), 9.0).optimal().unwrap();
    assert_eq!(weekly.optimal().unwrap().base_stock, table.base_stock);
    assert_near(weekly.optimal().unwrap().cost, table.cost, 1e-12);

    let mut whole_cycle = site(&demand, Supply::bernoulli(1.0, 6.0).unwrap(), 19.0);
    weekly.set_goal(Goal::cycle_service_level(0.95).unwrap()).unwrap();
    assert_near(weekly.optimal().unwrap().cycle_service_level, whole_cycle.optimal().unwrap().service_level, 1e-12);
    assert_eq!(weekly.normal_formula_level(), whole_cycle.normal_formula_level());
}

#[test]
fn the_simulator_agrees_for_each_supply_type() {
    let supplies = [
        Supply::bernoulli(0.8, 1.0),
        Supply::markov(0.1, 0.4, 9.5),
        Supply::lead_time_table(&[1.0, 4.0, 9.0], &[0.5, 0.3, 0.2]),
    ];
    let demand = Demand::poisson(3.0).unwrap();
    for (supply, review) in supplies.iter().flat_map(|supply| [2, 7].map(|review| (supply.clone().unwrap(), review))) {
        let mut site = site(&demand, supply, 9.0).with_review_period(review).unwrap();
        let exact = site.optimal().unwrap();
        let run = run(&demand, &[Stage::of_site(&site, exact.base_stock).unwrap()], 9.0, 4_000_000, review);
        assert_agrees(run.cost, exact.cost);
        assert_agrees(run.service_level, exact.service_level);
        assert_agrees(run.cycle_service_level.unwrap(), exact.cycle_service_level);
        assert_agrees(run.fill_rate.unwrap(), exact.fill_rate);
    }
}
