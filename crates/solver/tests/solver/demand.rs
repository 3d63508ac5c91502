//! Demand on whole units.

use basestock::{Demand, Moments};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
pub fn assert_moments(found: Moments, masses: &[f64]) {
    let mean_of =
        |of: &dyn Fn(f64) -> f64| masses.iter().enumerate().map(|(units, mass)| mass * of(units as f64)).sum::<f64>();
    let mean = mean_of(&|units| units);
    assert_near(found.mean, mean, 1e-9);
    assert_near(found.variance, mean_of(&|units| (units - mean).powi(2)), 1e-8);
    let scale = found.variance.powf(1.5).max(1.0);
    assert_near(found.third / scale, mean_of(&|units| (units - mean).powi(3)) / scale, 1e-6);
}

fn masses_of(demand: &Demand) -> Vec<f64> {
    let cumulative: Vec<f64> =
        [0.0].into_iter().chain((0..=demand.exceeded(1e-17)).map(|units| demand.cumulative(units))).collect();
    cumulative.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn moments_are_those_of_the_masses(demand in demand()) {
        assert_moments(demand.moments(), &masses_of(&demand));
    }
}

#[test]
fn wide_distributions_have_the_moments_of_their_masses() {
    let wide = [
        Demand::gamma(3000.0, 4000.0),
        Demand::normal(9000.0, 6000.0),
        Demand::lognormal(8000.0, 2000.0),
        Demand::beta(0.3, 0.7, 50_000.0),
    ];
    for demand in wide.map(Result::unwrap) {
        assert_moments(demand.moments(), &masses_of(&demand));
    }
}

#[test]
fn rounding_gives_the_dissertations_standard_deviation() {
    assert_near(Demand::beta(1.0, 1.0, 20.0).unwrap().moments().sd(), 5.788, 1e-4);
}

#[test]
fn a_fraction_is_split_between_its_neighbours() {
    assert_eq!(masses_of(&Demand::history(&[0.25, 2.0]).unwrap()), [0.375, 0.125, 0.5]);
}

#[test]
fn limiting_cases_become_the_simpler_type() {
    assert_eq!(Demand::gamma(7.0, 0.0), Demand::constant(7.0));
    assert_eq!(masses_of(&Demand::gamma(2.0, 0.0).unwrap()), [0.0, 0.0, 1.0]);
    assert_near(Demand::negative_binomial(2.0, 2f64.sqrt()).unwrap().cumulative(1), 3.0 * (-2f64).exp(), 1e-14);
    assert_eq!(Demand::negative_binomial(2.0, 2f64.sqrt()), Demand::poisson(2.0));
}
