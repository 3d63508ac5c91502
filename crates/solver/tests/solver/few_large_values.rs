//! Demand with a few large values, whose coarse grid blurs the jumps in service. Every sum of them is listed here.

use std::collections::BTreeMap;

use basestock::{Chain, Demand, Goal};
use proptest::prelude::*;

use crate::support::*;

/// Probabilities by units.
type Masses = BTreeMap<u64, f64>;

/// The distribution of a sum, as far as `top`.
fn added(first: &Masses, second: &Masses, top: u64) -> Masses {
    let mut sums = Masses::new();
    for (units, mass) in first {
        for (more, other_mass) in second.range(..=top.saturating_sub(*units)) {
            *sums.entry(units + more).or_default() += mass * other_mass;
        }
    }
    sums.retain(|&units, &mut mass| units <= top && mass > 1e-15);
    sums
}

/// What is owed, plus the demand of the periods whose deliveries were missed.
fn with_misses(owed: &Masses, demand: &Masses, reliability: f64, top: u64) -> Masses {
    let mut total = Masses::new();
    let mut waiting = owed.clone();
    while !waiting.is_empty() {
        for (&units, mass) in &mut waiting {
            *total.entry(units).or_default() += reliability * *mass;
            *mass *= 1.0 - reliability;
        }
        waiting = added(&waiting, demand, top);
    }
    total
}

/// The service level and the fill rate of a chain whose lead times are all 1.
fn true_service(demand: &Masses, reliabilities: &[f64], levels: &[u64]) -> (f64, f64) {
    let mut owed = Masses::from([(0, 1.0)]);
    for stage in (1..levels.len()).rev() {
        let top = levels[..=stage].iter().sum();
        let covered = added(&with_misses(&owed, demand, reliabilities[stage], top), demand, top);
        owed.clear();
        for (units, mass) in covered {
            *owed.entry(units.saturating_sub(levels[stage])).or_default() += mass;
        }
    }
    let level = levels[0];
    let before = with_misses(&owed, demand, reliabilities[0], level);
    let mean_up_to = |most: u64| demand.iter().map(|(&units, mass)| units.min(most) as f64 * mass).sum::<f64>();
    let met: f64 = before.iter().map(|(&units, mass)| mass * mean_up_to(level.saturating_sub(units))).sum();
    (added(&before, demand, level).values().sum(), met / mean_up_to(u64::MAX))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_levels_meet_their_goal(
        (low, high) in (1_000_000_u64..4_000_000, 4_000_000_u64..9_000_000),
        share_low in 0.1..0.9_f64,
        reliabilities in prop::collection::vec(prop_oneof![Just(1.0), 0.8..0.99_f64], 1..=3),
        target in 0.5..0.99_f64,
        is_fill_rate: bool,
    ) {
        let listed = Masses::from([(low, share_low), (high, 1.0 - share_low)]);
        let demand = Demand::table(&[low as f64, high as f64], &[share_low, 1.0 - share_low]).unwrap();
        let holding_costs = [1.0, 0.6, 0.3];
        let stages: Vec<_> = reliabilities.iter().map(|&reliability| bernoulli(reliability)).zip(holding_costs).collect();
        let goal = if is_fill_rate { Goal::fill_rate(target) } else { Goal::service_level(target) };
        let found = Chain::new(demand, &stages, goal.unwrap()).unwrap().optimal().unwrap();

        let (service_level, fill_rate) = true_service(&listed, &reliabilities, &found.base_stocks());
        let (reached, reported) = if is_fill_rate { (fill_rate, found.fill_rate) } else { (service_level, found.service_level) };
        prop_assert!(reached >= target - 1e-9, "{reached} at {:?}", found.base_stocks());
        prop_assert!(reported >= target - 1e-9);
    }
}
