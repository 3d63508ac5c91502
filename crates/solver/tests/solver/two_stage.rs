//! The dissertation's own route through chapter 4.

use basestock::{Chain, ChainPerformance, Demand, ErrorKind, Goal, Performance, SingleSite, TwoStage};
use proptest::prelude::*;

use crate::support::*;

fn chain(demand: &Demand, reliability: f64, upstream_cost: f64, b: f64) -> Chain {
    let stages = [(bernoulli(1.0), 1.0), (bernoulli(reliability), upstream_cost)];
    Chain::new(demand.clone(), &stages, Goal::min_cost(b).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_formula_equals_the_markov_chain_with_large_caps(
        masses in masses(7),
        reliability in prop_oneof![Just(1.0), 0.6..1.0],
        levels in [0..15u64, 0..15u64],
        h in 0.1..2.0,
    ) {
        let mut chain = chain(&table(&masses), reliability, h, 20.0);
        let exact = chain.evaluate(&levels).unwrap();
        let capped = TwoStage::new(chain, Some([250, 250])).unwrap().evaluate(levels).unwrap();
        let figures = |found: &ChainPerformance| {
            let stages = found.stages.iter().flat_map(|stage| [stage.on_hand, stage.backorders, stage.cost]);
            stages
                .chain([found.cost, found.pipeline_cost, found.service_level, found.fill_rate, found.lost_share])
                .collect::<Vec<_>>()
        };
        for (capped, exact) in figures(&capped).into_iter().zip(figures(&exact)) {
            assert_near(capped, exact, 1e-8);
        }
    }

    #[test]
    fn exhaustive_search_finds_the_exact_optimum_and_descent_goes_downhill(
        masses in masses(7),
        reliability in 0.6..1.0,
        h in 0.1..2.0,
    ) {
        let mut chain = chain(&table(&masses), reliability, h, 20.0);
        let mut system = TwoStage::new(chain.clone(), None).unwrap();
        let all = system.search_exhaustively().unwrap();
        let descent = system.descend([0, 0]).unwrap();
        assert_near(all.cost, chain.optimal().unwrap().cost, 1e-10);
        let costs: Vec<f64> = descent.path.iter().map(|levels| chain.evaluate(levels).unwrap().cost).collect();
        prop_assert!(costs.is_sorted_by(|a, b| a > b) && costs.last() == Some(&descent.cost));
        let steps = descent.path.len();
        prop_assert!((steps + 3..=4 + 5 * steps).contains(&descent.evaluations));
    }

    #[test]
    fn method_2_equals_a_scan_of_every_level(
        demand in demand(),
        reliability in 0.6..1.0,
        h in 0.1..1.5,
        b in 2.0..40.0,
    ) {
        let mut system = TwoStage::new(chain(&demand, reliability, h, b), None).unwrap();
        let found = system.decentralised().unwrap();
        let mut distributor =
            SingleSite::new(demand.clone(), bernoulli(reliability), h, Goal::min_cost(b).unwrap()).unwrap();
        let own: Vec<_> =
            (0..2 * found.base_stocks[1] + 30).map(|level| distributor.evaluate(level).unwrap()).collect();
        let total =
            |own: &Performance| own.holding_cost + site(&demand, bernoulli(own.fill_rate), b).optimal().unwrap().cost;
        let lowest = own.iter().filter(|own| own.fill_rate > 0.02).map(total).fold(f64::MAX, f64::min);
        assert_near(found.retailer_cost + found.distributor_cost, lowest, 1e-9);
    }
}

#[test]
fn the_back_solved_penalties_are_exactly_those_that_give_the_level() {
    let mut system = TwoStage::new(chain(&Demand::beta(2.0, 3.0, 25.0).unwrap(), 0.85, 0.5, 20.0), None).unwrap();
    let (low, high) = system.penalties_for(22).unwrap();
    let penalties = [low * 0.9999, low * 1.0001, high.unwrap() * 0.9999, high.unwrap() * 1.0001];
    assert_eq!(penalties.map(|penalty| system.with_penalty(penalty).unwrap().base_stocks[1]), [21, 22, 22, 23]);
}

#[test]
fn the_regression_is_unavailable_for_very_skewed_demand() {
    let error = TwoStage::new(chain(&Demand::batch(10.0, 0.05).unwrap(), 0.9, 0.5, 20.0), None)
        .unwrap()
        .by_regression()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoFit);
}

#[test]
fn a_state_space_that_is_too_large_is_refused() {
    let mut system = TwoStage::new(chain(&Demand::poisson(3000.0).unwrap(), 0.9, 0.5, 20.0), Some([500, 500])).unwrap();
    for error in [system.evaluate([3100, 6000]).unwrap_err(), system.search_exhaustively().unwrap_err()] {
        assert!(error.kind() == ErrorKind::TooLarge && error.cause().contains("the exact optimum needs no search"));
    }
}
