//! Two suppliers: against one site, against the simulator, and against the least cost of any rule.

use basestock::{
    Backup, BackupRule, Deliveries, Demand, Goal, OpenOrders, Rule, SingleSite, SiteWithTerms, SourcingPerformance,
    Supply, Terms, TwoSuppliers,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Source = (Supply, Deliveries);

#[derive(Clone, Debug)]
struct Case {
    demand: Demand,
    main: Source,
    goal: Goal,
    /// Of a service goal: its target, and which of the three it is.
    target: Option<(f64, usize)>,
    review: u64,
    terms: Terms,
}

impl Case {
    fn site(&self, supply: &Supply) -> SingleSite {
        let site = SingleSite::new(self.demand.clone(), supply.clone(), 1.0, self.goal).unwrap();
        site.with_review_period(self.review).unwrap()
    }

    fn alone(&self, (supply, deliveries): &Source) -> SiteWithTerms {
        SiteWithTerms::new(self.site(supply), self.terms.clone().with_deliveries(deliveries.clone())).unwrap()
    }

    fn with(&self, (supply, deliveries): &Source, premium: f64) -> TwoSuppliers {
        let backup = Backup::new(supply.clone(), premium).unwrap().with_deliveries(deliveries.clone());
        let terms = self.terms.clone().with_deliveries(self.main.1.clone());
        TwoSuppliers::new(self.site(&self.main.0), terms, backup).unwrap()
    }
}

fn plain(supply: Supply) -> Source {
    (supply, Deliveries::default())
}

fn flawless(lead_time: f64) -> Source {
    plain(Supply::bernoulli(1.0, lead_time).unwrap())
}

fn waiting(demand: Demand, main: Source, backorder_cost: f64) -> Case {
    let goal = Goal::min_cost(backorder_cost).unwrap();
    Case { demand, main, goal, target: None, review: 1, terms: Terms::default() }
}

fn failing(lead_times: std::ops::Range<u32>) -> impl Strategy<Value = Supply> {
    lead_times.prop_map(f64::from).prop_flat_map(|time| {
        prop_oneof![
            (0.6..1.0).prop_map(move |reliability| Supply::bernoulli(reliability, time).unwrap()),
            (0.02..0.2, 0.2..0.6).prop_map(move |(failure, recovery)| Supply::markov(failure, recovery, time).unwrap()),
        ]
    })
}

fn source(lead_times: std::ops::Range<u32>) -> impl Strategy<Value = Source> {
    let shortest = f64::from(lead_times.start);
    let table = Supply::lead_time_table(&[shortest, shortest + 1.0, shortest + 3.0], &[0.6, 0.3, 0.1]).unwrap();
    let short = Deliveries::default().with_shares(&[1.0, 0.5], &[0.7, 0.3]).unwrap();
    prop_oneof![
        6 => failing(lead_times.clone()).prop_map(plain),
        1 => failing(lead_times).prop_map(move |supply| (supply, short.clone())),
        1 => Just((table.clone(), Deliveries::default().with_overtaking())),
        1 => Just(plain(table)),
    ]
}

fn case() -> impl Strategy<Value = Case> {
    let demand = prop_oneof![
        (0.3..8.0).prop_map(|mean| Demand::poisson(mean).unwrap()),
        (1.0..12.0).prop_map(|power: f64| Demand::gamma(power.exp(), power.exp() / 3.0).unwrap()),
    ];
    let goal = prop_oneof![
        (3.0..60.0).prop_map(|cost| (Goal::min_cost(cost).unwrap(), None)),
        (0.8..0.99, 0..3_usize).prop_map(|(target, kind)| {
            let goal = [Goal::service_level, Goal::fill_rate, Goal::cycle_service_level][kind](target);
            (goal.unwrap(), Some((target, kind)))
        }),
    ];
    let terms = prop_oneof![4 => Just(Terms::default()), 1 => Just(Terms::default().with_lost_sales())];
    (demand, source(2..5), goal, prop_oneof![3 => Just(1), 1 => 2..4_u64], terms)
        .prop_map(|(demand, main, (goal, target), review, terms)| Case { demand, main, goal, target, review, terms })
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(17),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Default::default()
    }
}

/// Runs the rule on other draws. Its cost must agree within both errors, and any target must be met.
fn assert_holds_up(case: &Case, site: TwoSuppliers, figures: &SourcingPerformance) {
    let mut simulation = site.with_seed(99).simulation(figures.rule).unwrap();
    for _ in 0..600_000 {
        simulation.step();
    }
    let summary = simulation.summary().unwrap();
    let (low, high) = summary.cost.interval.unwrap();
    let allowed = high - low + 2.0 * figures.cost_error.unwrap_or(0.0) + 1e-3 * figures.cost;
    assert!((summary.cost.mean - figures.cost).abs() <= allowed, "{summary:?} against {figures:?}");
    if let Some((target, kind)) = case.target {
        assert!([figures.service_level, figures.fill_rate, figures.cycle_service_level][kind] >= target - 1e-9);
        let service = [Some(summary.service_level), summary.fill_rate, summary.cycle_service_level][kind].unwrap();
        let (low, high) = service.interval.unwrap();
        assert!(service.mean + (high - low) >= target, "{service:?} against {target}");
    }
}

/// Of all that have both of the backup's levels, which keeps their chains small.
fn cheapest_of_every_rule(site: &mut TwoSuppliers, highest_demand: u64) -> f64 {
    let main_alone = site.main_only().unwrap().unwrap().rule.main.unwrap().base_stock;
    let backup_levels = 0..=2 * highest_demand as i64 + 1;
    let mut cheapest = f64::INFINITY;
    for level in 0..=main_alone + 2 {
        for cap in 1..=highest_demand + 2 {
            let main = Rule::base_stock(level).unwrap().with_largest_order(cap).unwrap();
            for backup_level in backup_levels.clone() {
                for outage_level in backup_levels.clone() {
                    let rule = BackupRule::new(Some(main), Some(backup_level), Some(outage_level)).unwrap();
                    cheapest = cheapest.min(site.evaluate(rule).unwrap().cost);
                }
            }
        }
    }
    cheapest
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_best_rule_is_never_dearer_than_either_supplier_alone_and_holds_up_on_other_draws(
        case in case(), backup in source(1..3), premium in 0.1..6.0,
    ) {
        let mut site = case.with(&backup, premium);
        let best = site.optimal().unwrap();
        let own_error = best.cost_error.unwrap_or(0.0);
        let alone = case.alone(&case.main).optimal().unwrap();
        prop_assert!(best.cost <= alone.cost * (1.0 + 1e-12) + own_error + alone.cost_error.unwrap_or(0.0));
        let alone = case.alone(&backup).optimal().unwrap();
        let bought = case.demand.moments().mean - alone.lost_sales;
        let error = own_error + alone.cost_error.unwrap_or(0.0);
        prop_assert!(best.cost <= (alone.cost + premium * bought) * (1.0 + 1e-12) + error);
        assert_holds_up(&case, site, &best);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_huge_premium_gives_one_sites_answer(case in case(), backup in source(1..3)) {
        let best = case.with(&backup, 1e9).optimal().unwrap();
        let mut alone = case.alone(&case.main);
        let plain = alone.optimal().unwrap();
        let expected = alone.capped().unwrap().filter(|capped| capped.cost < plain.cost).unwrap_or(plain);
        prop_assert!(!best.rule.uses_backup());
        match (best.cost_error, expected.cost_error) {
            (None, None) => prop_assert_eq!((best.rule.main, best.cost), (Some(expected.rule), expected.cost)),
            (own, other) => {
                let allowed = 2.0 * (own.unwrap_or(0.0) + other.unwrap_or(0.0));
                prop_assert!((best.cost - expected.cost).abs() <= allowed, "{best:?} against {expected:?}");
            }
        }
    }

    /// A service goal is left out: in whole units, a second supplier's randomness can meet a target with less to spare.
    #[test]
    fn a_free_flawless_faster_backup_gives_its_own_answer(case in case(), cost in 3.0..60.0) {
        let case = Case { goal: Goal::min_cost(cost).unwrap(), target: None, review: 1, ..case };
        let best = case.with(&flawless(1.0), 0.0).optimal().unwrap();
        let expected = case.alone(&flawless(1.0)).optimal().unwrap();
        prop_assert_eq!((best.rule.main, best.rule.backup_level), (None, Some(expected.rule.base_stock as i64)));
        prop_assert!((best.cost - expected.cost).abs() <= 1e-12 * expected.cost);
    }

    #[test]
    fn no_rule_beats_the_least_cost_and_none_of_its_own_form_beats_the_best(
        highest in 2..4_u32, main in failing(1..4), backup_time in 1..3_u32, cost in 4.0..50.0, premium in 0.3..8.0,
        customers_leave: bool,
    ) {
        let mut case = waiting(Demand::uniform(0.0, highest.into()).unwrap(), plain(main), cost);
        if customers_leave {
            case.terms = case.terms.with_lost_sales();
        }
        let mut site = case.with(&flawless(backup_time.into()), premium);
        let best = site.optimal().unwrap();
        let least = site.least_cost(&|share| assert!((0.0..=1.0).contains(&share))).unwrap().unwrap();
        let error = 2.0 * best.cost_error.unwrap_or(0.0);
        let cheapest = cheapest_of_every_rule(&mut site, highest.into());
        prop_assert!(least <= cheapest.min(best.cost + error) * 1.0001, "{least} against {cheapest}");
        prop_assert!(best.cost <= 1.002 * cheapest + error, "{cheapest} against {best:?}");
    }
}

#[test]
fn the_least_cost_with_a_useless_backup_is_that_of_base_stock() {
    // Base stock is the best of all rules for one supplier whose misses are independent.
    for backup in [flawless(1.0), plain(Supply::bernoulli(0.9, 1.0).unwrap())] {
        let case = waiting(Demand::uniform(0.0, 3.0).unwrap(), plain(Supply::bernoulli(0.8, 2.0).unwrap()), 9.0);
        let least = case.with(&backup, 500.0).least_cost(&|_| {}).unwrap().unwrap();
        let exact = case.site(&case.main.0).optimal().unwrap().cost;
        assert!((least / exact - 1.0).abs() < 3e-4, "{least} against {exact}");
    }
}

#[test]
fn a_main_supplier_who_cannot_keep_up_is_used_to_the_full() {
    let main = (Supply::bernoulli(1.0, 1.0).unwrap(), Deliveries::default().with_capacity(6).unwrap());
    let mut site = waiting(Demand::constant(10.0).unwrap(), main, 9.0).with(&flawless(1.0), 2.0);
    assert_eq!(site.main_only().unwrap(), None);
    let best = site.optimal().unwrap();
    assert!((best.cost - 4.0 * 2.0).abs() < 1e-9 && (best.backup_share - 0.4).abs() < 1e-9, "{best:?}");
    assert_eq!(site.highest_premium(&|_| {}).unwrap(), f64::INFINITY);
}

#[test]
fn a_backup_that_is_never_needed_is_not_named_for_what_a_cap_saves() {
    let main = plain(Supply::bernoulli(0.8, 2.0).unwrap());
    let case =
        Case { goal: Goal::fill_rate(17.0 / 18.0).unwrap(), ..waiting(Demand::uniform(0.0, 6.0).unwrap(), main, 1.0) };
    for premium in [100.0, 1e4, 1e6] {
        let mut site = case.with(&flawless(1.0), premium);
        assert_eq!(Some(site.optimal().unwrap()), site.main_only().unwrap());
    }
}

#[test]
fn order_terms_hold_for_both_suppliers() {
    let mut case = waiting(Demand::poisson(10.0).unwrap(), plain(Supply::markov(0.03, 0.15, 3.0).unwrap()), 19.0);
    case.terms = case.terms.with_ordering(40.0, 12, 6).unwrap();
    let mut site = case.with(&flawless(1.0), 3.0);
    let best = site.optimal().unwrap();
    assert!(best.cost < 0.9 * site.backup_only().unwrap().unwrap().cost.min(site.main_only().unwrap().unwrap().cost));
    let mut simulation = site.simulation(best.rule).unwrap();
    let orders: Vec<_> =
        (0..5000).map(|_| simulation.step()).flat_map(|period| [period.ordered, period.backup_ordered]).collect();
    assert!(orders.iter().all(|&units| units == 0 || (units >= 12 && units % 6 == 0)));
    assert_holds_up(&case, site, &best);
}

#[test]
fn the_highest_premium_is_where_the_saving_runs_out() {
    let case = waiting(Demand::poisson(5.0).unwrap(), plain(Supply::bernoulli(0.7, 1.0).unwrap()), 19.0);
    let site = case.with(&flawless(1.0), 2.0);
    let costs = |premium| {
        let mut site = case.with(&flawless(1.0), premium);
        [site.optimal().unwrap(), site.main_only().unwrap().unwrap(), site.backup_only().unwrap().unwrap()]
            .map(|rule| rule.cost)
    };
    let kept = 1.0 - TwoSuppliers::LEAST_SAVING;
    let highest = site.highest_premium(&|_| {}).unwrap();
    let [below, above] = [0.9, 1.1].map(|factor| costs(factor * highest));
    assert!(below[0] < kept * below[1] && above[0] > kept * above[1], "{highest}: {below:?}, {above:?}");
    let alone = site.highest_premium_alone().unwrap();
    let [below, above] = [0.9, 1.1].map(|factor| costs(factor * alone));
    assert!(below[0] > kept * below[2] && above[0] < kept * above[2], "{alone}: {below:?}, {above:?}");
}

#[test]
fn todays_orders_and_an_outage_worked_by_hand() {
    let main = plain(Supply::markov(0.1, 0.5, 3.0).unwrap());
    let site = waiting(Demand::constant(5.0).unwrap(), main, 9.0).with(&flawless(1.0), 2.0);
    let capped = Rule::base_stock(31).unwrap().with_largest_order(7).unwrap();
    let rule = BackupRule::new(Some(capped), Some(9), Some(14)).unwrap();
    let orders = |is_up| {
        let orders = site.orders(rule, 2.0, OpenOrders::new(12.0, 4.0, 1.0).unwrap(), is_up).unwrap();
        (orders.backup, orders.main)
    };
    // Near stock is 2 + 1 + 4 or, in an outage, 2 + 1. The position is 15 before the backup's order.
    assert_eq!(orders(true), (2, 7));
    assert_eq!(orders(false), (11, 5));

    // The shelf ends at 16 − 15 = 1. The first miss comes unannounced, and from then on the backup fills it to 6.
    let rule = BackupRule::new(Some(Rule::base_stock(16).unwrap()), None, Some(6)).unwrap();
    let periods = site.outage(rule, [1, 3, 0]).unwrap();
    let played: Vec<_> = periods.iter().map(|period| (period.net_stock, period.backup_ordered)).collect();
    assert_eq!(played, [(1, 0), (-4, 0), (1, 10), (1, 5)]);
}
