//! Demand too large for single units, against closed forms.

use basestock::{Chain, Demand, Goal, Supply};

use crate::support::*;

/// Under independent misses, geometric demand has `P(X > n) = aⁿ⁺¹`.
#[test]
fn a_coarse_optimum_is_within_a_thousandth_of_the_closed_form() {
    let p: f64 = 2e-7;
    let reliability = 0.8;
    let decay = (1.0 - p) / (1.0 - (1.0 - reliability) * p);
    let level = (0.05_f64.ln() / decay.ln()).ceil() - 1.0;
    let backorders = decay.powf(level + 1.0) / (1.0 - decay);
    let on_hand = level - decay / (1.0 - decay) + backorders;

    let found = site(&Demand::geometric(p).unwrap(), bernoulli(reliability), 19.0).optimal().unwrap();
    assert!(found.step > 1);
    assert_near(found.base_stock as f64, level, 1e-3);
    assert_near(found.cost, on_hand + 19.0 * backorders, 1e-3);
}

/// Splitting each value between two grid points keeps the mean, so linear figures lose nothing.
#[test]
fn listed_values_keep_their_mean_on_a_coarse_grid() {
    let demand = Demand::table(&[1_000_003.0, 9_000_017.0], &[0.5, 0.5]).unwrap();
    let found = site(&demand, Supply::bernoulli(1.0, 2.0).unwrap(), 9.0).evaluate(14_000_000).unwrap();
    assert!(found.step > 1);
    assert_near(found.on_hand, 0.25 * (14e6 - 2_000_006.0) + 0.5 * (14e6 - 10_000_020.0), 1e-10);
}

/// Between grid points, the service level is read off half a step back.
#[test]
fn a_coarse_service_level_follows_uniform_demand_to_the_unit() {
    let mut site = site(&Demand::uniform(1.0, 1e8).unwrap(), bernoulli(1.0), 9.0);
    let found = site.evaluate(61_234_567).unwrap();
    assert!(found.step > 1);
    assert_near(found.service_level, 0.612_345_67, 1e-9);
}

#[test]
fn a_backlog_keeps_its_mean_on_the_way_down_a_chain() {
    let demand = Demand::table(&[1_000_003.0, 9_000_017.0], &[0.5, 0.5]).unwrap();
    let stages = [(bernoulli(1.0), 1.0), (bernoulli(1.0), 0.5)];
    let mut chain = Chain::new(demand, &stages, Goal::min_cost(9.0).unwrap()).unwrap();
    let found = chain.evaluate(&[12_000_000, 1_234_567]).unwrap();
    assert!(found.step > 1);
    // The second stage owes 0 or 7,765,450. Of the four sums with a demand, three leave stock.
    let left = [1_000_003.0, 9_000_017.0, 8_765_453.0].map(|covered| 12e6 - covered);
    assert_near(found.stages[0].on_hand, left.iter().sum::<f64>() / 4.0, 1e-10);
}
