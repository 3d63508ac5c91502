//! Sizes on both sides of each switch to a faster method, against plain sums over the tails of demand.

use basestock::{Chain, Demand, Goal, SingleSite, Supply};
use proptest::prelude::*;

use crate::support::*;

fn masses_of(demand: &Demand, length: usize) -> Vec<f64> {
    let below = |units: usize| units.checked_sub(1).map_or(0.0, |units| demand.cumulative(units as u64));
    (0..length).map(|units| below(units + 1) - below(units)).collect()
}

fn convolved(a: &[f64], b: &[f64]) -> Vec<f64> {
    (0..a.len()).map(|sum| (0..=sum).map(|part| a[part] * b[sum - part]).sum()).collect()
}

/// `E(level − Y)⁺`.
fn left_over(masses: &[f64], level: usize) -> f64 {
    (0..level).map(|units| (level - units) as f64 * masses[units]).sum()
}

/// From a few units to a few thousand.
fn sized_demand(largest: f64) -> impl Strategy<Value = Demand> {
    (0..8, 1.0..largest.ln(), 0.02..1.2f64).prop_map(|(family, size, cv)| {
        let mean = f64::exp(size);
        match family {
            0 => Demand::poisson(mean),
            1 => Demand::normal(mean, cv * mean),
            2 => Demand::gamma(mean, cv * mean),
            3 => Demand::lognormal(mean, cv * mean),
            4 => Demand::negative_binomial(mean, mean.sqrt() + cv * mean),
            5 => Demand::beta(0.3 / cv, 0.1 + 3.0 * cv, 2.0 * mean),
            6 => Demand::geometric(1.0 / mean),
            _ => Demand::history(&[0.0, cv * mean, mean, 2.0 * mean]),
        }
        .unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn mass_tables_follow_the_tails(demand in sized_demand(40_000.0)) {
        let mut site = site(&demand, bernoulli(1.0), 9.0);
        let top = demand.exceeded(1e-6);
        for units in (0..=top).rev().step_by(top as usize / 500 + 1) {
            assert_near(site.cumulative(units).unwrap(), demand.cumulative(units), 1e-13);
        }
    }

    #[test]
    fn moments_follow_the_tails_by_every_route(demand in sized_demand(1500.0)) {
        let top = demand.exceeded(1e-13) as usize;
        prop_assume!(top < 100_000);
        let masses = masses_of(&demand, 2 * top + 9);
        let moments = demand.moments();
        let central = |power| {
            masses.iter().enumerate().map(|(units, mass)| mass * (units as f64 - moments.mean).powi(power)).sum::<f64>()
        };
        assert_near(moments.mean + central(1), moments.mean, 1e-11);
        assert_near(central(2), moments.variance, 1e-9);
        assert_near(central(3) / moments.sd().powi(3), moments.third / moments.sd().powi(3), 1e-5);
    }

    #[test]
    fn a_site_equals_the_plain_recursion(
        demand in sized_demand(400.0),
        reliability in 0.5..1.0f64,
        lead_time in 1..3usize,
        review in 1..4usize,
        b in 1.0..60.0,
    ) {
        let supply = Supply::bernoulli(reliability, lead_time as f64).unwrap();
        let best = site(&demand, supply, b).with_review_period(review as u64).unwrap().optimal().unwrap();
        let level = best.base_stock as usize;
        let period = masses_of(&demand, level + 1);
        let per_order = (1..review).fold(period.clone(), |sum, _| convolved(&sum, &period));
        let mut delay = vec![0.0; level + 1];
        for units in 0..=level {
            let carried: f64 = (1..=units).map(|part| per_order[part] * delay[units - part]).sum();
            let arriving = reliability * f64::from(units == 0) + (1.0 - reliability) * carried;
            delay[units] = arriving / (1.0 - (1.0 - reliability) * per_order[0]);
        }
        let mut sum = (1..lead_time).fold(delay, |sum, _| convolved(&sum, &period));
        let mut before = vec![0.0; level + 1];
        for _ in 0..review {
            for (total, mass) in before.iter_mut().zip(&sum) {
                *total += mass / review as f64;
            }
            sum = convolved(&sum, &period);
        }
        let whole = convolved(&before, &period);
        let service = whole.iter().sum::<f64>();
        let ratio = b / (b + 1.0);
        prop_assert!(service >= ratio && service - whole[level] < ratio);
        assert_near(best.service_level, service, 1e-12);
        assert_near(best.on_hand, left_over(&whole, level), 1e-9);
        assert_near(
            best.fill_rate,
            (left_over(&before, level) - left_over(&whole, level)) / demand.moments().mean,
            1e-9,
        );
    }

    #[test]
    fn no_level_next_to_a_chains_optimum_is_cheaper(
        demand in sized_demand(800.0),
        stages in prop::collection::vec((supply(), 0.2..2.0), 2..5),
        b in 0.3..30.0,
    ) {
        let mut chain = Chain::new(demand, &stages, Goal::min_cost(b).unwrap()).unwrap();
        let best = chain.optimal().unwrap();
        // One unit moves from a stage to another, or into or out of the chain.
        for (from, to) in (0..=stages.len()).flat_map(|from| (0..=stages.len()).map(move |to| (from, to))) {
            let mut levels = [best.base_stocks(), vec![1]].concat();
            if levels[from] > 0 {
                levels[from] -= 1;
                levels[to] += 1;
                prop_assert!(chain.evaluate(&levels[..stages.len()]).unwrap().cost >= best.cost * (1.0 - 1e-11));
            }
        }
    }
}

/// Sums of Poisson demands are Poisson, so each row of the table has a known distribution.
#[test]
fn a_table_of_every_lead_time_is_a_mixture_of_its_rows() {
    let periods: Vec<f64> = (1..=3660).map(f64::from).collect();
    for mean in [0.01, 20.0] {
        let supply = Supply::lead_time_table(&periods, &[1.0 / 3660.0; 3660]).unwrap();
        let best = site(&Demand::poisson(mean).unwrap(), supply, 19.0).optimal().unwrap();
        let rows: Vec<_> = periods.iter().map(|periods| Demand::poisson(periods * mean).unwrap()).collect();
        let service = |level| rows.iter().map(|row| row.cumulative(level)).sum::<f64>() / 3660.0;
        assert!(service(best.base_stock - 1) < 0.95 && service(best.base_stock) >= 0.95);
        assert_near(best.service_level, service(best.base_stock), 1e-11);
    }
}

#[test]
fn a_transform_keeps_ties_and_gaps() {
    // One period takes 20,000 to 29,999 units and two take at least 40,000, so service stays at 0.7 in between.
    let demand = Demand::uniform(20_000.0, 29_999.0).unwrap();
    let mut site = SingleSite::new(demand, bernoulli(0.7), 3.0, Goal::min_cost(7.0).unwrap()).unwrap();
    site.cumulative(200_000).unwrap();
    assert_eq!(site.optimal().unwrap().base_stock, 29_999);
    assert_eq!(site.tied_up_to().unwrap(), Some(40_000));
    assert!((0..20_000).chain(30_000..40_000).all(|units| site.probability(units).unwrap() == 0.0));
    assert!((40_000..200_000).all(|units| site.probability(units).unwrap() >= 0.0));
}

#[test]
fn a_transform_keeps_a_slow_movers_digits() {
    let parts = vec![(1.0, Demand::constant(0.0).unwrap()), (1e-14, Demand::uniform(1.0, 10_000.0).unwrap())];
    let mut site = site(&Demand::mixture(parts).unwrap(), bernoulli(0.5), 9.0);
    // Two demands hardly ever meet, so backorders are those of one, over two periods on average.
    let figures = site.evaluate(5000).unwrap();
    assert_near(figures.backorders / 2e-14, 5000.0 * 5001.0 / 2.0 / 10_000.0, 1e-9);
    assert_near(site.probability(4000).unwrap() / 2e-18, 1.0, 1e-9);
}
