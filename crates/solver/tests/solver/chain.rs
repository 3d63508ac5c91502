//! Chains of any length.

use basestock::{Chain, ChainPerformance, Demand, Goal, Simulation, SingleSite, Stage, Supply};
use proptest::prelude::*;

use crate::simulation::{assert_agrees, run};
use crate::support::*;

fn stages(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<(Supply, f64)>> {
    prop::collection::vec((supply(), prop_oneof![4 => 0.2..3.0, 1 => Just(1.0)]), count)
}

/// Every way to put up to `most` units in `stages` stages.
fn all_levels(stages: usize, most: u64) -> Vec<Vec<u64>> {
    if stages == 0 {
        return vec![vec![]];
    }
    let mut all = Vec::new();
    for level in 0..=most {
        for rest in all_levels(stages - 1, most - level) {
            all.push([vec![level], rest].concat());
        }
    }
    all
}

fn stocked(stages: &[(Supply, f64)], figures: &ChainPerformance) -> Vec<Stage> {
    let with_levels = stages.iter().zip(figures.base_stocks());
    with_levels.map(|((supply, cost), level)| Stage::new(supply.clone(), *cost, level).unwrap()).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_optimum_equals_exhaustive_search_with_holding_costs_in_any_order(
        masses in masses(3),
        stages in stages(2..4),
        b in 0.5..30.0,
    ) {
        let mut chain = Chain::new(table(&masses), &stages, Goal::min_cost(b).unwrap()).unwrap();
        let best = chain.optimal().unwrap();
        let candidates = all_levels(stages.len(), best.base_stocks().iter().sum::<u64>() + 4);
        let lowest = candidates.iter().map(|levels| chain.evaluate(levels).unwrap().cost).fold(f64::MAX, f64::min);
        assert_near(best.cost, lowest, 1e-10);
    }

    #[test]
    fn one_stage_equals_a_single_site(demand in demand(), supply in supply(), target in 0.3..0.999) {
        let backorder_cost = 2.0 * target / (1.0 - target);
        let goals = [Goal::min_cost(backorder_cost), Goal::service_level(target), Goal::fill_rate(target)];
        for goal in goals.map(Result::unwrap) {
            let site = SingleSite::new(demand.clone(), supply.clone(), 2.0, goal).unwrap().optimal().unwrap();
            let chain = Chain::new(demand.clone(), &[(supply.clone(), 2.0)], goal).unwrap().optimal().unwrap();
            prop_assert_eq!(chain.base_stocks(), [site.base_stock]);
            assert_near(chain.cost, site.cost, 1e-12);
            assert_near(chain.service_level, site.service_level, 1e-12);
            assert_near(chain.fill_rate, site.fill_rate, 1e-12);
        }
    }

    #[test]
    fn a_service_goal_takes_the_first_optimum_that_meets_it(
        demand in demand(),
        stages in stages(2..4),
        target in 0.6..0.99,
        by_fill_rate: bool,
    ) {
        let optimal =
            |goal: Result<Goal, _>| Chain::new(demand.clone(), &stages, goal.unwrap()).unwrap().optimal().unwrap();
        let service = |levels: &ChainPerformance| if by_fill_rate { levels.fill_rate } else { levels.service_level };
        let best = optimal(if by_fill_rate { Goal::fill_rate(target) } else { Goal::service_level(target) });
        prop_assert!(service(&best) >= target && best.backorder_cost == 0.0);
        for step in -15..45 {
            let other = optimal(Goal::min_cost(1.2f64.powi(step)));
            prop_assert!(service(&other) < target || other.cost - other.backorder_cost >= best.cost - 1e-9);
        }
    }
}

#[test]
fn the_simulator_agrees_with_any_supply_on_any_link() {
    let supplies = [
        Supply::bernoulli(0.9, 1.5),
        Supply::markov(0.1, 0.5, 2.0),
        Supply::lead_time_table(&[1.0, 3.0], &[0.7, 0.3]),
        Supply::bernoulli(0.75, 1.0),
    ];
    let demand = Demand::poisson(4.0).unwrap();
    for turn in 0..4 {
        let mut stages = Vec::new();
        for (stage, cost) in [2.0, 1.2, 0.7, 0.4].into_iter().enumerate() {
            stages.push((supplies[(turn + stage) % 4].clone().unwrap(), cost));
        }
        let exact = Chain::new(demand.clone(), &stages, Goal::min_cost(9.0).unwrap()).unwrap().optimal().unwrap();
        let stocked = stocked(&stages, &exact);
        let run = run(&demand, &stocked, 9.0, 1_000_000, turn as u64);
        assert_agrees(run.cost, exact.cost);
        assert_agrees(run.service_level, exact.service_level);
        assert_agrees(run.fill_rate.unwrap(), exact.fill_rate);
    }
}

#[test]
fn fifty_reliable_stages_with_one_holding_cost_are_one_long_lead_time() {
    let demand = Demand::poisson(5.0).unwrap();
    let goal = Goal::min_cost(9.0).unwrap();
    let chain = Chain::new(demand.clone(), &vec![(bernoulli(1.0), 1.0); 50], goal).unwrap().optimal().unwrap();
    let site = site(&demand, Supply::bernoulli(1.0, 50.0).unwrap(), 9.0).optimal().unwrap();
    assert_eq!(chain.stages[0].base_stock, site.base_stock);
    assert_eq!(chain.stages[49].echelon_base_stock, site.base_stock);
    assert_near(chain.pipeline_cost, 49.0 * 5.0, 1e-12);
    assert_near(chain.cost - chain.pipeline_cost, site.cost, 1e-10);
}

#[test]
fn a_stage_that_never_runs_short_shields_those_below_it() {
    let demand = Demand::poisson(5.0).unwrap();
    let goal = Goal::min_cost(9.0).unwrap();
    let mut chain = Chain::new(demand.clone(), &[(bernoulli(0.9), 1.0), (bernoulli(0.5), 0.5)], goal).unwrap();
    let found = chain.evaluate(&[8, 1_000_000_000_000]).unwrap();
    assert_near(found.stages[0].cost, site(&demand, bernoulli(0.9), 9.0).evaluate(8).unwrap().cost, 1e-12);
    assert_eq!(found.stages[1].on_hand, 1e12 - 10.0);
}

#[test]
fn the_simulator_counts_each_stages_stock_as_the_formula_does() {
    let demand = Demand::poisson(10.0).unwrap();
    let stages = [(bernoulli(1.0), 1.0), (bernoulli(0.85), 0.5)];
    let exact = Chain::new(demand.clone(), &stages, Goal::min_cost(20.0).unwrap()).unwrap().optimal().unwrap();
    let stocked = stocked(&stages, &exact);
    let mut simulation = Simulation::new(&demand, &stocked, 20.0, 1).unwrap();
    let mut means = [0.0; 2];
    for _ in 0..200_000 {
        simulation.step();
        for (mean, (kept, _)) in means.iter_mut().zip(simulation.stages()) {
            *mean += kept as f64 / 2e5;
        }
    }
    for (mean, stage) in means.into_iter().zip(&exact.stages) {
        assert_near(mean, stage.on_hand, 0.01);
    }
}
