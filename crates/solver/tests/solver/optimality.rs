//! No other way to a level costs less than the optimum.

use basestock::{Approximation, Chain, Error, ErrorKind, Goal, Method, Rounding, TwoStage};
use proptest::prelude::*;

use crate::support::*;

const METHODS: [Method; 9] = [
    Method::Normal,
    Method::Gamma,
    Method::ConvexCombination,
    Method::PoissonGeometric,
    Method::UniformGeometric,
    Method::NormalGeometric,
    Method::GammaGeometric,
    Method::Bootstrap,
    Method::Simulation,
];

#[track_caller]
fn assert_no_cheaper(cost: f64, optimum: f64) {
    let noise = 1e-10 * optimum.max(1.0);
    assert!(cost >= optimum - noise, "{cost} beats the optimum of {optimum}");
}

/// A method may have no fit, but may not fail otherwise.
#[track_caller]
fn fitted<T>(result: Result<T, Error>) -> Option<T> {
    if let Err(error) = &result {
        assert_eq!(error.kind(), ErrorKind::NoFit, "{error}");
    }
    result.ok()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_approximation_beats_the_optimum(demand in demand(), supply in supply(), review in 1..4u64, b in 0.2..200.0) {
        let mut site = site(&demand, supply, b).with_review_period(review).unwrap();
        let optimum = site.optimal().unwrap().cost;
        assert_no_cheaper(site.normal_formula().unwrap().cost, optimum);
        for method in METHODS {
            let Some(mut fit) = fitted(Approximation::fit(method, &site, 1)) else { continue };
            for rounding in [Rounding::Up, Rounding::Nearest] {
                let level = fit.level(b / (b + 1.0), rounding).unwrap();
                assert_no_cheaper(site.evaluate(level).unwrap().cost, optimum);
            }
        }
    }

    #[test]
    fn no_decomposition_or_descent_beats_the_optimum(
        demand in demand(),
        reliability in 0.6..1.0,
        h in 0.1..1.5,
        b in 2.0..40.0,
        penalty in 0.5..20.0,
    ) {
        let stages = [(bernoulli(1.0), 1.0), (bernoulli(reliability), h)];
        let mut chain = Chain::new(demand, &stages, Goal::min_cost(b).unwrap()).unwrap();
        let optimum = chain.optimal().unwrap().cost;
        let mut system = TwoStage::new(chain, None).unwrap();
        let decompositions = [system.decentralised(), system.by_regression(), system.with_penalty(penalty)];
        let mut starts = vec![[0, 0]];
        starts.extend(decompositions.into_iter().filter_map(fitted).map(|found| found.base_stocks));
        for start in starts {
            assert_no_cheaper(system.evaluate(start).unwrap().cost, optimum);
            assert_no_cheaper(system.descend(start).unwrap().cost, optimum);
        }
    }
}
