//! What must hold for every demand and supply.

use basestock::{Goal, Supply};
use proptest::prelude::*;

use crate::demand::assert_moments;
use crate::support::*;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cost_is_convex_and_lowest_at_the_optimum(demand in demand(), supply in supply(), b in 0.2..200.0) {
        let mut site = site(&demand, supply, b);
        let best = site.optimal().unwrap();
        let levels: Vec<_> = (0..2 * best.base_stock + 5).map(|level| site.evaluate(level).unwrap()).collect();
        let noise = 1e-11 * levels[0].cost.max(1.0);
        for run in levels.windows(3) {
            prop_assert!(run[0].cost + run[2].cost >= 2.0 * run[1].cost - noise);
            prop_assert!(run[0].cost >= best.cost - noise);
            prop_assert!(run[1].service_level >= run[0].service_level && run[1].fill_rate >= run[0].fill_rate - 1e-14);
            prop_assert!(run[0].fill_rate_bound <= run[0].fill_rate && run[0].fill_rate <= 1.0);
            assert_near(run[0].on_hand - run[0].backorders, run[0].safety_stock, 1e-9);
        }
    }

    #[test]
    fn the_level_never_falls_as_reliability_falls(demand in demand(), time in 1.0..3.0, target in 0.3..0.999) {
        for goal in [Goal::min_cost(target / (1.0 - target)), Goal::service_level(target), Goal::fill_rate(target)] {
            let levels = [1.0, 0.97, 0.9, 0.7, 0.5, 0.3].map(|reliability| {
                let mut site = site(&demand, Supply::bernoulli(reliability, time).unwrap(), 1.0);
                site.set_goal(goal.clone().unwrap()).unwrap();
                site.optimal().unwrap().base_stock
            });
            prop_assert!(levels.is_sorted(), "{levels:?}");
        }
    }

    #[test]
    fn the_optimal_service_level_lies_within_its_bounds(demand in demand(), supply in supply(), b in 0.2..200.0) {
        let mut site = site(&demand, supply, b);
        let service = site.optimal().unwrap().service_level;
        let bounds = site.service_bounds().unwrap().unwrap();
        let peak = (1..2000)
            .map(|units| demand.cumulative(units) - demand.cumulative(units - 1))
            .fold(demand.cumulative(0), f64::max);
        prop_assert_eq!(bounds.lower, b / (b + 1.0));
        assert_near(bounds.upper_from_demand, (bounds.lower + peak).min(1.0), 1e-12);
        prop_assert!(
            [bounds.lower - 1e-12, service, bounds.upper + 1e-12, bounds.upper_from_demand + 1e-12].is_sorted()
        );
    }

    #[test]
    fn a_service_target_and_its_implied_cost_choose_the_same_level(
        demand in demand(),
        supply in supply(),
        target in 0.3..0.999,
    ) {
        let mut site = site(&demand, supply, 1.0);
        site.set_goal(Goal::service_level(target).unwrap()).unwrap();
        let best = site.optimal().unwrap();
        prop_assert!(best.service_level >= target && best.cost == best.on_hand);
        prop_assert!(best.base_stock == 0 || site.evaluate(best.base_stock - 1).unwrap().service_level < target);
        site.set_goal(Goal::min_cost(site.implied_backorder_cost().unwrap()).unwrap()).unwrap();
        prop_assert_eq!(site.optimal().unwrap().base_stock, best.base_stock);
    }

    #[test]
    fn the_moment_formulas_agree_with_the_computed_distribution(demand in demand(), supply in supply()) {
        let mut site = site(&demand, supply, 1.0);
        let moments = site.lead_time_demand();
        let top = (moments.mean + 100.0 * (moments.sd() + demand.moments().mean)) as u64 + demand.exceeded(1e-16);
        site.cumulative(top).unwrap();
        assert_moments(moments, &(0..=top).map(|units| site.probability(units).unwrap()).collect::<Vec<_>>());
    }
}
