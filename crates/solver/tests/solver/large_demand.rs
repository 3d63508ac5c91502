//! The formula for large demand against tables of every unit.

use std::ops::Range;

use basestock::{
    Demand, Family, Goal, LargeSite, Performance, RulePerformance, SingleSite, SiteWithTerms, Supply, Terms,
};
use proptest::prelude::*;

use crate::support::{assert_near, seeded, supply};

/// The family, with a mean and a standard deviation that it can have.
fn demand(powers_of_ten: Range<f64>) -> impl Strategy<Value = (Family, f64, f64)> {
    let family = prop_oneof![Just(Family::NegativeBinomial), Just(Family::Gamma), Just(Family::Poisson)];
    (family, powers_of_ten, -2.5..0.6).prop_map(|(family, size, spread): (Family, f64, f64)| {
        let mean = 10_f64.powf(size);
        let sd = mean * 10_f64.powf(spread);
        let least = if family == Family::Gamma { 10.0 } else { 1.001 * mean.sqrt() };
        (family, mean, if family == Family::Poisson { mean.sqrt() } else { sd.max(least) })
    })
}

/// A figure, and what it must reach.
type Target = (fn(&RulePerformance) -> f64, f64);

/// Round targets can tie with a round reliability.
fn goal() -> impl Strategy<Value = (Goal, Option<Target>)> {
    (0..4_u8, prop_oneof![Just(0.9), Just(0.95), 0.2..0.99, 0.99..0.99999]).prop_map(|(kind, share): (u8, f64)| {
        let (goal, target): (_, Option<Target>) = match kind {
            0 => (Goal::min_cost(share / (1.0 - share)), None),
            1 => (Goal::service_level(share), Some((|figures| figures.service_level, share))),
            2 => (Goal::fill_rate(share), Some((|figures| figures.fill_rate, share))),
            _ => (Goal::cycle_service_level(share), Some((|figures| figures.cycle_service_level, share))),
        };
        (goal.unwrap(), target)
    })
}

fn exact(family: Family, mean: f64, sd: f64, supply: Supply, goal: Goal, review: u64) -> SingleSite {
    let demand = if family == Family::Gamma {
        Demand::gamma(mean, sd)
    } else if family == Family::Poisson {
        Demand::poisson(mean)
    } else {
        Demand::negative_binomial(mean, sd)
    };
    SingleSite::new(demand.unwrap(), supply, 1.0, goal).unwrap().with_review_period(review).unwrap()
}

#[track_caller]
fn assert_alike(found: Performance, exact: Performance) {
    assert_near(found.cost, exact.cost, 2e-4);
    assert_near(found.on_hand, exact.on_hand, 2e-4);
    assert_near(found.service_level, exact.service_level, 1e-4);
    assert_near(found.cycle_service_level, exact.cycle_service_level, 1e-4);
    assert_near(found.fill_rate, exact.fill_rate, 1e-4);
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn level_and_cost_are_within_a_thousandth_and_a_target_is_met(
        (family, mean, sd) in demand(3.0..4.5),
        supply in prop_oneof![supply(), Just(Supply::bernoulli(0.9, 3.0).unwrap())],
        (goal, _) in goal(),
        review in prop_oneof![Just(1), 1..4u64],
    ) {
        let mut site = exact(family, mean, sd, supply, goal, review);
        let large = LargeSite::new(&site, family, mean, sd).unwrap();
        let best = site.optimal().unwrap();
        prop_assume!(best.step == 1);
        let Some(found) = large.optimal() else { return Ok(()) };
        assert_near(found.base_stock as f64, best.base_stock as f64, 1e-3);
        assert_near(found.cost, best.cost, 1e-3);
        prop_assert!(goal.backorder_cost() > 0.0 || found.base_stock >= best.base_stock);
        assert_alike(found, site.evaluate(found.base_stock).unwrap());
        assert_near(large.normal_formula_level() as f64, site.normal_formula_level() as f64, 1e-3);
        for level in [1000 + best.base_stock / 2, best.base_stock + best.base_stock / 4] {
            assert_alike(large.evaluate(level), site.evaluate(level).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn under_order_terms_the_grid_keeps_the_cost_and_meets_a_target(
        (family, mean, sd) in demand(4.0..4.6),
        supply in prop_oneof![supply(), Just(Supply::bernoulli(0.9, 3.0).unwrap())],
        (goal, measure) in goal(),
        review in prop_oneof![Just(1), 1..3u64],
        (cost, minimum, pack) in prop_oneof![Just((50.0, 1, 1)), Just((0.0, 1, 12)), Just((0.0, 30_000, 1)), Just((9e4, 1, 1))],
    ) {
        let terms = Terms::default().with_ordering(cost, minimum, pack).unwrap();
        let mut site = SiteWithTerms::new(exact(family, mean, sd, supply, goal, review), terms).unwrap().quick();
        let found = site.clone().coarse_if_large().optimal().unwrap();
        let best = site.optimal().unwrap();
        prop_assume!(best.step == 1);
        let truly = site.evaluate(found.rule).unwrap();
        assert_near(found.cost, truly.cost, 2e-4);
        prop_assert!(truly.cost <= 1.001 * best.cost, "{truly:?} against {best:?}");
        prop_assert!(measure.is_none_or(|(service, target)| service(&truly) >= target - 1e-12));
    }
}

#[test]
fn the_formula_serves_a_mean_of_100000_at_any_spread_and_goal() {
    let goals = [Goal::min_cost(9.0), Goal::min_cost(19.0), Goal::service_level(0.95), Goal::fill_rate(0.98)];
    for goal in goals.map(Result::unwrap) {
        for sd in [320.0, 5000.0, 30_000.0, 150_000.0] {
            let supply = Supply::bernoulli(0.9, 3.0).unwrap();
            let mut site = exact(Family::NegativeBinomial, 1e5, sd, supply, goal, 1);
            let found = LargeSite::new(&site, Family::NegativeBinomial, 1e5, sd).unwrap().optimal().unwrap();
            let best = site.optimal().unwrap();
            assert_near(found.base_stock as f64, best.base_stock as f64, 1e-5);
            assert_near(found.cost, best.cost, 1e-4);
        }
    }
}
