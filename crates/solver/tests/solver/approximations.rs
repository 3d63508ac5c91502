//! The approximate methods.

use basestock::{Approximation, Demand, ErrorKind, Method, Rounding, SingleSite, Supply};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn assert_recovers(method: Method, demand: &Demand, reliability: f64, expected: &[(&str, f64)], tolerance: f64) {
    let fit = Approximation::fit(method, &site(demand, bernoulli(reliability), 9.0), 0).unwrap();
    let expected = [&[("reliability", reliability)], expected].concat();
    assert_eq!(fit.parameters().len(), expected.len());
    for (&(name, value), (expected_name, expected_value)) in fit.parameters().iter().zip(expected) {
        assert_eq!(name, expected_name);
        assert_near(value, expected_value, tolerance);
    }
}

fn level(method: Method, site: &SingleSite, ratio: f64, seed: u64) -> u64 {
    Approximation::fit(method, site, seed).unwrap().level(ratio, Rounding::Up).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_geometric_fit_recovers_its_own_family(
        mean in 200.0..900.0f64,
        cv in 0.08..0.18f64,
        reliability in 0.3..=1.0,
    ) {
        let sd = mean * cv;
        let max = mean.round();
        assert_recovers(
            Method::PoissonGeometric,
            &Demand::poisson(mean).unwrap(),
            reliability,
            &[("mean", mean)],
            1e-9,
        );
        assert_recovers(
            Method::UniformGeometric,
            &Demand::uniform(0.0, max).unwrap(),
            reliability,
            &[("max", max)],
            1e-9,
        );
        // Rounding to whole units adds 1/12 to the variance.
        let spread = [("mean", mean), ("sd", (sd * sd + 1.0 / 12.0).sqrt())];
        assert_recovers(Method::NormalGeometric, &Demand::normal(mean, sd).unwrap(), reliability, &spread, 1e-5);
        assert_recovers(Method::GammaGeometric, &Demand::gamma(mean, sd).unwrap(), reliability, &spread, 1e-5);
    }

    #[test]
    fn the_simulation_method_lands_near_the_exact_quantile(demand in demand(), supply in supply(), seed in 0..1000u64) {
        let mut site = site(&demand, supply, 9.0);
        // Five standard errors of a share of 100,000 draws.
        let range = site.level_for_service(0.895).unwrap()..=site.level_for_service(0.905).unwrap();
        prop_assert!(range.contains(&level(Method::Simulation, &site, 0.9, seed)));
    }
}

#[test]
fn the_convex_combination_matches_a_sum_by_scipy() {
    let supply = Supply::lead_time_table(&[1.0, 2.0, 4.0], &[0.6, 0.3, 0.1]).unwrap();
    let site = site(&Demand::poisson(20.0).unwrap(), supply, 9.0);
    assert_eq!([0.5, 0.8, 0.95, 0.99].map(|ratio| level(Method::ConvexCombination, &site, ratio, 0)), [25, 43, 81, 92]);
}

#[test]
fn the_bootstrap_draws_only_the_users_observations() {
    let site = site(&Demand::history(&[0.5, 1000.5]).unwrap(), Supply::bernoulli(1.0, 2.0).unwrap(), 9.0);
    // On whole units two periods could give 2002, but two of these observations give 2001 at most.
    assert_eq!([0.01, 0.999].map(|ratio| level(Method::Bootstrap, &site, ratio, 3)), [1, 2001]);
}

#[test]
fn the_bootstrap_varies_around_the_optimum_from_run_to_run() {
    let mut site = site(&Demand::poisson(20.0).unwrap(), bernoulli(0.9), 128.0);
    let levels = Approximation::bootstrap_levels(&site, 128.0 / 129.0, Rounding::Up, 5, 40);
    assert_eq!(levels[0], level(Method::Bootstrap, &site, 128.0 / 129.0, 5));
    assert!(levels.iter().any(|&level| level != levels[0]));
    assert_near(levels.iter().sum::<u64>() as f64 / 40.0, site.optimal().unwrap().base_stock as f64, 0.02);
}

#[test]
fn a_fit_that_does_not_exist_gives_its_reason() {
    let error =
        Approximation::fit(Method::UniformGeometric, &site(&Demand::constant(9.0).unwrap(), bernoulli(1.0), 9.0), 0)
            .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoFit);
    assert!(error.cause().contains("varies too little"));
}
