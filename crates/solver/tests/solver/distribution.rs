//! A warehouse with stores.

use basestock::{Chain, Demand, Distribution, DistributionPerformance, ErrorKind, Goal, Store, Supply};
use proptest::prelude::*;

use crate::support::{assert_near, assert_simulated, bernoulli, demand, goal, run, seeded, small_demand, supply};

const QUIET: &dyn Fn(f64) = &|_| {};

fn store(demand: impl Strategy<Value = Demand>) -> impl Strategy<Value = Store> {
    (demand, supply(), 0.5..2.0, goal())
        .prop_map(|(demand, supply, cost, goal)| Store::new(demand, supply, cost, goal).unwrap())
}

fn levels(performance: &DistributionPerformance) -> Vec<u64> {
    performance.stores.iter().map(|store| store.base_stock).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn one_store_is_a_chain_of_two(
        demand in demand(), link in supply(), inbound in supply(), cost in 0.1..1.3, goal in goal(),
        own in 0..120u64, upstream in 0..120u64,
    ) {
        let mut chain = Chain::new(demand.clone(), &[(link.clone(), 1.0), (inbound.clone(), cost)], goal).unwrap();
        let network = Distribution::new(inbound, cost, vec![Store::new(demand, link, 1.0, goal).unwrap()]).unwrap();
        let expected = chain.evaluate(&[own, upstream]).unwrap();
        let given = network.evaluate(upstream, &[Some(own)], QUIET).unwrap();
        assert_near(given.cost, expected.cost, 1e-9);
        assert_near(given.stores[0].service_level, expected.service_level, 1e-9);
        assert_near(given.stores[0].fill_rate, expected.fill_rate, 1e-9);
        assert_near(given.warehouse.backorders, expected.stages[1].backorders, 1e-9);

        let best = network.optimal(QUIET).unwrap();
        let of_chain = chain.optimal().unwrap();
        prop_assert!(best.is_exhaustive);
        if goal.backorder_cost() > 0.0 {
            assert_near(best.performance.cost, of_chain.cost, 1e-9);
            assert_near(network.saving_if_flawless(&best, QUIET).unwrap(), chain.saving_if_flawless(1, &of_chain).unwrap(), 1e-8);
            assert_near(best.store_savings[0], chain.saving_if_flawless(0, &of_chain).unwrap(), 0.01);
        } else {
            prop_assert!(best.performance.cost <= of_chain.cost * (1.0 + 1e-9));
        }
    }

    #[test]
    fn no_level_of_the_warehouse_is_better(
        stores in prop::collection::vec(store(small_demand()), 2..5), inbound in supply(), cost in 0.05..1.2,
    ) {
        let free = vec![None; stores.len()];
        let network = Distribution::new(inbound, cost, stores).unwrap();
        let best = network.optimal(QUIET).unwrap();
        let costs: Vec<f64> = (0..2 * best.curve.last().unwrap().base_stock)
            .map(|level| network.evaluate(level, &free, QUIET).unwrap().cost)
            .collect();
        assert_near(best.performance.cost, costs.iter().copied().fold(f64::MAX, f64::min), 1e-9);
        assert_near(best.unpooled.cost, costs[0], 1e-9);
        assert_near(best.uncoordinated.cost, costs[best.uncoordinated.base_stock as usize], 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_figures_are_those_of_moving_units(
        stores in prop::collection::vec(store(demand()), 2..6), inbound in supply(), share in 0.0..1.2, seed: u64,
    ) {
        let free = vec![None; stores.len()];
        let network = Distribution::new(inbound.clone(), 0.4, stores).unwrap();
        let level = (share * network.demand().mean * inbound.periods_covered().mean) as u64;
        let exact = network.evaluate(level, &free, QUIET).unwrap();
        let simulation = run(network.simulation(level, &levels(&exact), seed).unwrap(), 150_000);
        assert_simulated(simulation.summary().unwrap().cost, exact.cost);
        for (measured, store) in simulation.stores().iter().zip(&exact.stores) {
            assert_simulated(measured.service_level, store.service_level);
            assert_simulated(measured.fill_rate.unwrap(), store.fill_rate);
        }
    }
}

fn unlike_stores(count: u32, size: f64, goal: Goal) -> Vec<Store> {
    let store = |index: u32| {
        let mean = size * f64::from(2 + index % 7);
        Store::new(Demand::gamma(mean, mean * 0.4).unwrap(), bernoulli(0.95), 1.0, goal).unwrap()
    };
    (0..count).map(store).collect()
}

#[test]
fn levels_that_a_bound_rules_out_are_no_better() {
    for goal in [Goal::min_cost(15.0).unwrap(), Goal::fill_rate(0.95).unwrap()] {
        let network =
            Distribution::new(Supply::bernoulli(0.9, 2.0).unwrap(), 0.4, unlike_stores(6, 6.0, goal)).unwrap();
        let best = network.optimal(QUIET).unwrap();
        let top = best.curve.last().unwrap().base_stock;
        assert!(best.is_exhaustive && best.curve.len() < top as usize / 2, "{} of {top}", best.curve.len());
        let least =
            (0..top).map(|level| network.evaluate(level, &[None; 6], QUIET).unwrap().cost).fold(f64::MAX, f64::min);
        assert_near(best.performance.cost, least, 1e-9);
    }
}

#[test]
fn the_store_that_comes_last_bears_the_shortage() {
    // Two stores order 2 each, and 3 are there: whoever comes second is owed 1.
    let store = Store::new(Demand::constant(2.0).unwrap(), bernoulli(1.0), 1.0, Goal::min_cost(9.0).unwrap()).unwrap();
    let network = Distribution::new(bernoulli(1.0), 0.5, vec![store; 2]).unwrap();
    let given = network.evaluate(3, &[Some(2), Some(3)], QUIET).unwrap();
    assert_near(given.stores[0].service_level, 0.5, 1e-12);
    assert_near(given.stores[1].on_hand, 0.5, 1e-12);
}

#[test]
fn large_demand_costs_what_small_demand_does_in_proportion() {
    for goal in [Goal::min_cost(15.0).unwrap(), Goal::service_level(0.95).unwrap()] {
        let solve = |size| {
            let network = Distribution::new(Supply::bernoulli(0.9, 2.0).unwrap(), 0.4, unlike_stores(3, size, goal));
            network.unwrap().optimal(QUIET).unwrap()
        };
        let small = solve(300.0);
        let large = solve(3e6);
        assert!(small.is_exhaustive && !large.is_exhaustive && large.performance.step > 1);
        assert_near(large.performance.cost / 1e4, small.performance.cost, 1e-3);
    }
}

#[test]
fn on_a_coarse_grid_lumpy_and_small_stores_still_meet_their_goals() {
    let goal = Goal::service_level(0.9).unwrap();
    let demands = [Demand::constant(1_000_003.0), Demand::batch(7_777_777.0, 0.3), Demand::poisson(2.0)];
    let stores = demands.map(|demand| Store::new(demand.unwrap(), bernoulli(1.0), 1.0, goal).unwrap());
    for reliability in [1.0, 0.8] {
        let network = Distribution::new(bernoulli(reliability), 0.3, stores.to_vec()).unwrap();
        let best = network.optimal(QUIET).unwrap().performance;
        assert!(best.step > 1);
        let simulation = run(network.simulation(best.warehouse.base_stock, &levels(&best), 1).unwrap(), 200_000);
        assert_simulated(simulation.summary().unwrap().cost, best.cost);
        for (measured, store) in simulation.stores().iter().zip(&best.stores) {
            assert!(store.service_level >= 0.9 && measured.service_level.interval.unwrap().1 >= 0.9, "{measured:?}");
        }
    }
}

#[test]
fn levels_far_above_all_demand_are_priced_at_once() {
    let network = Distribution::new(bernoulli(0.9), 0.5, unlike_stores(2, 1.0, Goal::min_cost(9.0).unwrap())).unwrap();
    let given = network.evaluate(1_000_000_000_000, &[Some(1_000_000_000), None], QUIET).unwrap();
    assert_near(given.cost, 0.5e12 + 1e9, 1e-9);
    assert_eq!(given.step, 1);
}

#[test]
fn too_much_is_refused_before_any_work() {
    let goal = Goal::min_cost(9.0).unwrap();
    assert_eq!(Distribution::new(bernoulli(0.9), 0.5, unlike_stores(1001, 1.0, goal)).unwrap_err().field(), "stores");
    let slow = Distribution::new(Supply::bernoulli(0.5, 3000.0).unwrap(), 0.5, unlike_stores(900, 5.0, goal)).unwrap();
    let error = slow.optimal(&|_| panic!("work has started")).unwrap_err();
    assert_eq!((error.kind(), error.field()), (ErrorKind::TooLarge, "warehouse.supply"));
}
