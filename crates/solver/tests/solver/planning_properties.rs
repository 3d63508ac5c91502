//! What must hold between the plans of files that differ in one respect.

use basestock::{Demand, Goal, PlanItem, PlanTerms, Planner, RollingReplay, SingleSite, Stock, Supply, Terms};
use proptest::prelude::*;

use crate::planning_support::{items, plans, poisson_file, reliable, seasonal, terms};
use crate::support::{assert_near, seeded};

fn mixed_file(items: usize, periods: usize) -> Vec<Vec<f64>> {
    poisson_file(items, periods, |item, period| (item * item) as f64 / 2.0 * [1.0, 1.2, 2.0, 0.7][period % 4] + 0.2)
}

fn any_supply() -> impl Strategy<Value = Supply> {
    prop_oneof![
        (1..9_u32).prop_map(|lead_time| reliable(lead_time.into())),
        Just(Supply::markov(0.05, 0.3, 2.0).unwrap()),
        Just(Supply::lead_time_table(&[2.0, 4.0, 9.0], &[0.6, 0.3, 0.1]).unwrap()),
    ]
}

fn any_conditions() -> impl Strategy<Value = Terms> {
    (any::<bool>(), prop_oneof![3 => Just(0.0), 1 => Just(80.0)]).prop_map(|(is_lost, order_cost)| {
        let conditions = Terms::default().with_ordering(order_cost, 1, 1).unwrap();
        if is_lost { conditions.with_lost_sales() } else { conditions }
    })
}

fn goal(kind: usize, target: f64) -> Goal {
    [Goal::service_level(target), Goal::fill_rate(target), Goal::min_cost(target / (1.0 - target))][kind]
        .clone()
        .unwrap()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_order_of_the_rows_changes_nothing(
        order in Just((0..9).collect::<Vec<usize>>()).prop_shuffle(),
        supply in any_supply(),
        conditions in any_conditions(),
    ) {
        let file = mixed_file(9, 30);
        let shuffled: Vec<Vec<f64>> = order.iter().map(|&item| file[item].clone()).collect();
        let terms = terms(supply, conditions);
        let original = plans(&items(&file, &terms), &seasonal(4));
        let replay = |file| RollingReplay::new(&items(file, &terms), &seasonal(4), Some(10), &|_| {}).unwrap().items;
        let (replayed, replayed_shuffled) = (replay(&file), replay(&shuffled));
        for (position, plan) in plans(&items(&shuffled, &terms), &seasonal(4)).iter().enumerate() {
            prop_assert_eq!(plan, &original[order[position]]);
            prop_assert_eq!(&replayed_shuffled[position].orders, &replayed[order[position]].orders);
        }
    }

    #[test]
    fn more_stock_never_raises_the_order(
        supply in any_supply(),
        conditions in any_conditions(),
        kind in 0..3_usize,
        target in 0.7..0.99,
        periods in 4..40_usize,
    ) {
        let file = mixed_file(12, periods);
        let terms = PlanTerms::new(supply, 1, 1.0, goal(kind, target), conditions).unwrap();
        let items = items(&file, &terms);
        let planner = Planner::new(&items, &seasonal(1), &|_| {}).unwrap();
        for index in [1, 4, 11] {
            let order = |on_hand: usize| {
                let stock = Stock::new(on_hand as f64, 0.0).unwrap();
                planner.plan(index, Some(&stock), None).unwrap().order.unwrap().quantity
            };
            let orders: Vec<u64> = (0..60).map(|step| order(step * (1 + index * index / 12))).collect();
            prop_assert!(orders.iter().rev().is_sorted(), "item {index}: {orders:?}");
        }
    }

    #[test]
    fn a_higher_target_never_lowers_the_level(supply in any_supply(), conditions in any_conditions(), kind in 0..2_usize) {
        let file = mixed_file(8, 30);
        let levels = |target: f64| {
            let terms = PlanTerms::new(supply.clone(), 1, 1.0, goal(kind, target), conditions.clone()).unwrap();
            plans(&items(&file, &terms), &seasonal(4)).iter().map(|plan| plan.planned.level).collect::<Vec<_>>()
        };
        for pair in [0.6, 0.8, 0.9, 0.95, 0.99].map(levels).windows(2) {
            prop_assert!(pair[0].iter().zip(&pair[1]).all(|(lower, higher)| lower <= higher), "{pair:?}");
        }
    }
}

#[test]
fn fast_movers_counted_in_another_unit_get_the_same_levels() {
    let file = poisson_file(6, 40, |item, period| (100 + 30 * item) as f64 * [1.0, 1.2, 2.0, 0.7][period % 4]);
    let terms = terms(Supply::markov(0.05, 0.3, 2.0).unwrap(), Terms::default());
    let original = plans(&items(&file, &terms), &seasonal(4));
    for factor in [12.0, 1e5] {
        let scaled: Vec<Vec<f64>> = file.iter().map(|sales| sales.iter().map(|sale| factor * sale).collect()).collect();
        for (plan, original) in plans(&items(&scaled, &terms), &seasonal(4)).iter().zip(&original) {
            assert_near(plan.planned.level as f64 / factor, original.planned.level as f64, 0.03);
        }
    }
}

#[test]
fn one_or_two_huge_seasonal_items_hardly_change_the_levels_of_flat_ones() {
    let terms = terms(reliable(3.0), Terms::default());
    let mut options = seasonal(52);
    options.safety_shift = Some(0.0);
    let mut flat = poisson_file(6, 156, |_, _| 20.0);
    flat[0] = vec![10.0; 8];
    let alone = plans(&items(&flat, &terms), &options);
    for (count, peak_weeks) in [(1, 0..13), (1, 39..52), (2, 0..13)] {
        let huge: Vec<f64> = (0..156).map(|week| if peak_weeks.contains(&(week % 52)) { 1e5 } else { 2e4 }).collect();
        let file = [flat.clone(), vec![huge; count]].concat();
        for (beside, alone) in plans(&items(&file, &terms), &options).iter().zip(&alone) {
            assert_near(beside.expected_demand, alone.expected_demand, 0.1);
        }
    }
}

#[test]
fn steady_slow_movers_cost_little_more_than_if_their_rates_were_known() {
    for (rate, goal) in [(0.3, Goal::fill_rate(0.95)), (0.2, Goal::min_cost(19.0)), (1.2, Goal::min_cost(9.0))] {
        let goal = goal.unwrap();
        let file = poisson_file(100, 104, |_, _| rate);
        let terms = PlanTerms::new(reliable(3.0), 1, 1.0, goal, Terms::default()).unwrap();
        let items: Vec<PlanItem> = items(&file, &terms);
        let mut site = SingleSite::new(Demand::poisson(rate).unwrap(), reliable(3.0), 1.0, goal).unwrap();
        let least = site.optimal().unwrap().cost;
        let plans = plans(&items, &seasonal(52));
        let cost: f64 = plans.iter().map(|plan| site.evaluate(plan.planned.level).unwrap().cost / 100.0).sum();
        assert_near(cost, least, 0.05);
    }
}
