//! The simulator and the exact solver, each against the other.

use basestock::{Demand, Estimate, Simulation, Stage, Summary, Supply};

use crate::support::*;

pub fn run(demand: &Demand, stages: &[Stage], backorder_cost: f64, periods: u64, seed: u64) -> Summary {
    let mut simulation = Simulation::new(demand, stages, backorder_cost, seed).unwrap();
    for _ in 0..periods {
        simulation.step();
    }
    simulation.summary().unwrap()
}

/// Within twice the 95% margin, which is four standard errors. The margin must itself be small.
#[track_caller]
pub fn assert_agrees(estimate: Estimate, exact: f64) {
    let (low, high) = estimate.interval.unwrap();
    assert!((estimate.mean - exact).abs() <= high - low && high - low < 0.04 * exact, "{estimate:?} against {exact}");
}

fn supplies() -> [Supply; 6] {
    [
        Supply::bernoulli(1.0, 3.0),
        Supply::bernoulli(0.8, 1.0),
        Supply::bernoulli(0.9, 2.4),
        Supply::markov(0.05, 0.3, 2.0),
        Supply::markov(0.9, 1.0, 1.0),
        Supply::lead_time_table(&[1.0, 2.0, 5.0], &[0.6, 0.3, 0.1]),
    ]
    .map(Result::unwrap)
}

#[test]
fn the_simulator_agrees_with_the_exact_figures_for_each_supply_type() {
    let demands = [Demand::poisson(6.0), Demand::gamma(15.0, 12.0), Demand::batch(7.5, 0.4)].map(Result::unwrap);
    let cases = demands.iter().flat_map(|demand| supplies().map(|supply| (demand, supply)));
    for (seed, (demand, supply)) in (0..).zip(cases) {
        let exact = site(demand, supply.clone(), 9.0).optimal().unwrap();
        let run = run(demand, &[Stage::new(supply, 1.0, exact.base_stock).unwrap()], 9.0, 1_000_000, seed);
        assert_agrees(run.cost, exact.cost);
        assert_agrees(run.service_level, exact.service_level);
        assert_agrees(run.fill_rate.unwrap(), exact.fill_rate);
    }
}

#[test]
fn intervals_cover_at_about_the_stated_rate() {
    const SEEDS: u64 = 300;
    let demand = Demand::poisson(6.0).unwrap();
    for supply in [1, 3, 5].map(|index| supplies()[index].clone()) {
        let exact = site(&demand, supply.clone(), 9.0).optimal().unwrap();
        let stages = [Stage::new(supply, 1.0, exact.base_stock).unwrap()];
        let mut covered = [0; 3];
        for seed in 0..SEEDS {
            let run = run(&demand, &stages, 9.0, 30_000, seed);
            let pairs = [
                (run.cost, exact.cost),
                (run.service_level, exact.service_level),
                (run.fill_rate.unwrap(), exact.fill_rate),
            ];
            for (count, (estimate, exact)) in covered.iter_mut().zip(pairs) {
                let (low, high) = estimate.interval.unwrap();
                *count += u32::from((low..=high).contains(&exact));
            }
        }
        println!("covered {covered:?} of {SEEDS}");
        // 285 are expected, with a standard deviation of 3.8.
        assert!(covered.iter().all(|count| (273..=297).contains(count)), "{covered:?}");
    }
}

#[test]
fn units_are_neither_made_nor_lost() {
    let has_one_lead_time = |supply: &Supply| {
        let periods = supply.periods_covered();
        periods.mean < 1.5 || periods.variance == 0.0
    };
    for supply in supplies().into_iter().filter(has_one_lead_time) {
        let stage = Stage::new(supply, 1.0, 9).unwrap();
        let mut simulation = Simulation::new(&Demand::poisson(6.0).unwrap(), &[stage], 4.0, 1).unwrap();
        let periods: Vec<_> = (0..500).map(|_| simulation.step()).collect();
        for [before, now] in periods.windows(2).map(|pair| [pair[0], pair[1]]) {
            assert_eq!(now.ordered, before.demand);
            assert_eq!(before.on_hand + now.received + now.backorders, now.on_hand + now.demand + before.backorders);
            assert_eq!(now.cost, (now.on_hand + 4 * now.backorders) as f64);
            assert!(!now.missed || now.received == 0);
        }
    }
}

#[test]
fn the_first_period_counted_has_a_full_pipeline() {
    let stage = Stage::new(Supply::bernoulli(1.0, 4.0).unwrap(), 1.0, 30).unwrap();
    let mut simulation = Simulation::new(&Demand::constant(5.0).unwrap(), &[stage], 9.0, 0).unwrap();
    assert_eq!(simulation.step().on_hand, 30 - 4 * 5);
}
