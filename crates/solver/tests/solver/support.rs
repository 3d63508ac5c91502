use basestock::{Demand, Estimate, Goal, Simulation, SingleSite, Supply};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2009), failure_persistence: None, ..Default::default() }
}

/// Relative, and absolute below 1.
#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance * expected.abs().max(1.0), "{actual} is not {expected}");
}

pub fn bernoulli(reliability: f64) -> Supply {
    Supply::bernoulli(reliability, 1.0).unwrap()
}

/// With a holding cost of 1.
pub fn site(demand: &Demand, supply: Supply, backorder_cost: f64) -> SingleSite {
    SingleSite::new(demand.clone(), supply, 1.0, Goal::min_cost(backorder_cost).unwrap()).unwrap()
}

pub fn normalised(weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}

/// The probabilities of 0, 1, 2 and so on.
pub fn masses(most: usize) -> impl Strategy<Value = Vec<f64>> {
    (prop::collection::vec(prop_oneof![Just(0.0), 0.05..1.0], 1..most), 0.05..1.0)
        .prop_map(|(weights, last)| normalised([weights, vec![last]].concat()))
}

pub fn table(masses: &[f64]) -> Demand {
    Demand::table(&(0..masses.len()).map(|units| units as f64).collect::<Vec<_>>(), masses).unwrap()
}

pub fn demand() -> impl Strategy<Value = Demand> {
    let spread = |build: fn(f64, f64) -> Result<Demand, _>| {
        (2.0..30.0, 0.1..0.8).prop_map(move |(mean, cv)| build(mean, mean * cv))
    };
    let mixed =
        |(a, b, weight)| Demand::mixture(vec![(weight, Demand::poisson(a)?), (1.0 - weight, Demand::constant(b)?)]);
    prop_oneof![
        (0.05..30.0).prop_map(Demand::poisson),
        spread(Demand::normal),
        spread(Demand::gamma),
        spread(Demand::lognormal),
        (0.2..20.0, 1.0..4.0)
            .prop_map(|(mean, ratio): (f64, f64)| Demand::negative_binomial(mean, (mean * ratio).sqrt())),
        (0..9u32, 1..20u32).prop_map(|(min, width)| Demand::uniform(min.into(), (min + width).into())),
        (0.1..0.9).prop_map(Demand::geometric),
        (1.0..30.0, 0.05..1.0).prop_map(|(quantity, probability)| Demand::batch(quantity, probability)),
        (0.1..6.0, 0.1..6.0, 5.0..40.0).prop_map(|(a, b, max)| Demand::beta(a, b, max)),
        (0.5..20.0).prop_map(Demand::constant),
        prop::collection::vec(0.5..30.0, 1..9).prop_map(|observations| Demand::history(&observations)),
        (1.0..10.0, 0.0..30.0, 0.1..0.9).prop_map(mixed),
    ]
    .prop_map(Result::unwrap)
}

pub fn supply() -> impl Strategy<Value = Supply> {
    let lead_time = || prop_oneof![Just(1.0), Just(2.0), 1.0..4.0];
    let table = |rows: Vec<(f64, f64)>| {
        let (periods, weights): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        Supply::lead_time_table(&periods, &normalised(weights))
    };
    prop_oneof![
        (prop_oneof![Just(1.0), 0.4..1.0], lead_time())
            .prop_map(|(reliability, time)| Supply::bernoulli(reliability, time)),
        (0.0..0.5, 0.3..1.0, lead_time()).prop_map(|(failure, recovery, time)| Supply::markov(failure, recovery, time)),
        prop::collection::vec((1.0..6.0, 0.1..1.0), 1..4).prop_map(table),
    ]
    .prop_map(Result::unwrap)
}

/// Small enough to try every level.
pub fn small_demand() -> impl Strategy<Value = Demand> {
    prop_oneof![masses(5).prop_map(|masses| table(&masses)), (0.2..2.5).prop_map(|mean| Demand::poisson(mean).unwrap())]
}

pub fn goal() -> impl Strategy<Value = Goal> {
    prop_oneof![
        2 => (2.0..60.0).prop_map(Goal::min_cost),
        1 => (0.7..0.99).prop_map(Goal::service_level),
        1 => (0.7..0.99).prop_map(Goal::fill_rate),
    ]
    .prop_map(Result::unwrap)
}

pub fn run(mut simulation: Simulation, periods: u64) -> Simulation {
    for _ in 0..periods {
        simulation.step();
    }
    simulation
}

/// Within 2.5 times the half-width of the 95% interval: five standard errors.
#[track_caller]
pub fn assert_simulated(estimate: Estimate, exact: f64) {
    let (low, high) = estimate.interval.unwrap();
    let allowed = 2.5 * (estimate.mean - low).max(high - estimate.mean) + 1e-4;
    assert!((estimate.mean - exact).abs() <= allowed, "{estimate:?} is not {exact}");
}
