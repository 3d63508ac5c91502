//! The planner on sales whose distribution is known.

use basestock::{
    Deliveries, Demand, ForecastOptions, Goal, ItemPlan, PlanItem, PlanTerms, Planner, RollingReplay, Rule, Seasons,
    SingleSite, SiteWithTerms, Stock, Supply, Terms,
};
use proptest::prelude::*;

use crate::planning_support::{GAP, cheapest, items, outlook, plan, plans, poisson_file, reliable, seasonal, terms};
use crate::support::{assert_near, seeded};

fn mean_of(plans: &[ItemPlan], figure: impl Fn(&ItemPlan) -> f64) -> f64 {
    plans.iter().map(figure).sum::<f64>() / plans.len() as f64
}

#[test]
fn constant_sales_get_the_exact_level_under_any_supplier() {
    let table = Supply::lead_time_table(&[1.0, 3.0, 6.0], &[0.5, 0.35, 0.15]).unwrap();
    let overtaking = Terms::default().with_deliveries(Deliveries::default().with_overtaking());
    let mut options = ForecastOptions::default();
    options.safety_shift = Some(0.0);
    for (supply, conditions) in [
        (reliable(3.0), Terms::default()),
        (Supply::bernoulli(0.6, 2.0).unwrap(), Terms::default()),
        (Supply::markov(0.1, 0.5, 1.0).unwrap(), Terms::default()),
        (table.clone(), Terms::default()),
        (table, overtaking),
    ] {
        for review in [1, 2] {
            let site = SingleSite::new(Demand::constant(20.0).unwrap(), supply.clone(), 1.0, cheapest()).unwrap();
            let site = site.with_review_period(review.into()).unwrap();
            let exact = SiteWithTerms::new(site, conditions.clone()).unwrap().optimal().unwrap();
            let terms = PlanTerms::new(supply.clone(), review, 1.0, cheapest(), conditions.clone()).unwrap();
            let planned = plan(&[20.0; 60], &terms, &options, None).planned;
            assert_eq!(planned.level, exact.rule.base_stock, "{supply:?}, every {review}");
            assert_near(planned.holding_cost + planned.shortage_cost, exact.cost, 0.02);
        }
    }
}

#[test]
fn on_steady_sales_a_replay_costs_little_more_than_knowing_their_distribution() {
    let file = poisson_file(40, 100, |_, _| 8.0);
    let supply = Supply::bernoulli(0.8, 2.0).unwrap();
    let with_orders = Terms::default().with_ordering(60.0, 1, 1).unwrap();
    let with_packs = Terms::default().with_ordering(0.0, 1, 24).unwrap();
    for conditions in [Terms::default(), Terms::default().with_lost_sales(), with_orders, with_packs] {
        let site = SingleSite::new(Demand::poisson(8.0).unwrap(), supply.clone(), 1.0, cheapest()).unwrap();
        let least = SiteWithTerms::new(site, conditions.clone()).unwrap().optimal().unwrap().cost;
        let terms = terms(supply.clone(), conditions.clone());
        let replay = RollingReplay::new(&items(&file, &terms), &Default::default(), Some(60), &|_| {}).unwrap();
        let cost = replay.items.iter().map(|item| item.planned.cost).sum::<f64>() / 40.0;
        assert!((0.88..1.08).contains(&(cost / least)), "{cost} against {least} under {conditions:?}");
    }
}

#[test]
fn a_target_is_delivered_on_seasonal_sales() {
    let file = poisson_file(80, 72, |item, period| (20 + item) as f64 * [0.5, 1.0, 2.0, 0.5][period % 4]);
    for (goal, is_fill_rate) in [(Goal::service_level(0.95), false), (Goal::fill_rate(0.95), true)] {
        let terms = PlanTerms::new(reliable(2.0), 1, 1.0, goal.unwrap(), Terms::default()).unwrap();
        let replay = RollingReplay::new(&items(&file, &terms), &seasonal(4), Some(25), &|_| {}).unwrap();
        let delivered = replay.items.iter().map(|item| item.planned);
        let sum: f64 = delivered.map(|got| if is_fill_rate { got.fill_rate } else { got.service_level }).sum();
        assert_near(sum / 80.0, 0.95, 0.015);
    }
}

#[test]
fn later_sales_never_change_an_earlier_order() {
    let file = poisson_file(12, 60, |item, period| (1 + item) as f64 * (1.0 + f64::from(period % 12 == 11)));
    let terms = terms(Supply::bernoulli(0.8, 2.0).unwrap(), Terms::default().with_lost_sales());
    let orders = |file: &[Vec<f64>]| -> Vec<Vec<u64>> {
        let replay = RollingReplay::new(&items(file, &terms), &seasonal(12), Some(12), &|_| {}).unwrap();
        replay.items.into_iter().map(|item| item.orders).collect()
    };
    let original = orders(&file);
    for unchanged in 0..11 {
        let mut changed = file.clone();
        for (item, sales) in changed.iter_mut().enumerate() {
            sales[48 + unchanged..].fill([0.0, 25.5, 900.0][item % 3]);
            sales[58] = GAP;
        }
        let after = orders(&changed);
        assert_ne!(after, original);
        // A period's order is placed before its sales are known.
        for (after, original) in after.iter().zip(&original) {
            assert_eq!(after[..=unchanged], original[..=unchanged]);
        }
    }
}

#[test]
fn slow_movers_share_their_groups_season_even_with_a_new_item() {
    let is_peak = |item: usize, period: usize| period % 12 == item % 2;
    let mut file = poisson_file(400, 36, |item, period| if is_peak(item, period) { 1.5 } else { 0.5 });
    file[0] = vec![4.0; 5];
    let terms = terms(reliable(1.0), Terms::default());
    let grouped =
        items(&file, &terms).into_iter().enumerate().map(|(index, item)| item.in_group(["a", "b"][index % 2]));
    let plans = plans(&grouped.collect::<Vec<_>>(), &seasonal(12));
    let second_group: Vec<_> = plans.iter().skip(1).step_by(2).cloned().collect();
    assert_near(mean_of(&second_group, |plan| plan.coming[0].mean), 0.5, 0.12);
    assert_near(mean_of(&second_group, |plan| plan.coming[1].mean), 1.5, 0.12);
    assert_near(plans[0].coming[0].mean, 12.0, 0.2);
}

#[test]
fn noise_is_not_taken_for_a_season() {
    let file = poisson_file(200, 40, |_, _| 3.0);
    let plans = plans(&items(&file, &terms(reliable(1.0), Terms::default())), &seasonal(12));
    assert!(mean_of(&plans, |plan| (plan.coming[0].index - 1.0).abs()) < 0.04);
}

#[test]
fn in_a_single_year_a_peak_is_a_season_and_a_steady_rise_is_not() {
    let terms = terms(reliable(1.0), Terms::default());
    let next = |mean: fn(usize) -> f64| {
        let file = poisson_file(50, 12, |_, month| mean(month));
        mean_of(&plans(&items(&file, &terms), &seasonal(12)), |plan| plan.coming[0].mean)
    };
    assert_near(next(|month| 100.0 + 10.0 * month as f64), 220.0, 0.12);
    assert_near(next(|month| if month == 11 { 200.0 } else { 100.0 }), 100.0, 0.2);
}

#[test]
fn two_equal_sales_do_not_pass_for_certainty() {
    assert!(outlook(&[5.0, 5.0]).planned.level > 10);
}

#[test]
fn days_keep_their_week_and_a_closed_day() {
    let week = [10.0, 10.0, 10.0, 10.0, 20.0, 40.0, 0.0];
    let mut options = seasonal(7);
    options.season_lengths.push(365);
    let plan = plan(&week.repeat(10), &terms(reliable(1.0), Terms::default()), &options, None);
    for (day, sales) in plan.coming.iter().zip(week) {
        assert!((day.mean - sales).abs() < 0.5, "{} is not {sales}", day.mean);
    }
}

#[test]
fn a_level_follows_a_step_and_a_trend() {
    assert_near(outlook(&[[10.0; 30].as_slice(), &[30.0; 8]].concat()).coming[0].mean, 30.0, 0.07);
    let rising: Vec<f64> = (0..60).map(|period| 100.0 + 5.0 * f64::from(period)).collect();
    assert_near(outlook(&rising).coming[1].mean, 405.0, 0.01);
}

#[test]
fn periods_out_of_stock_or_before_the_launch_are_no_zeros() {
    assert_near(outlook(&[[10.0; 20].as_slice(), &[GAP; 10]].concat()).coming[0].mean, 10.0, 1e-9);
    let launched = outlook(&[[0.0; 40].as_slice(), &[10.0; 6]].concat());
    assert_eq!((launched.before_launch, launched.coming[0].mean.round()), (40, 10.0));
}

#[test]
fn a_stopped_item_and_a_huge_sale_drive_no_order() {
    let usual = [9.0, 11.0, 10.0, 12.0, 8.0].repeat(6);
    let stopped = outlook(&[&usual[..], &[0.0; 6]].concat());
    assert_eq!((stopped.has_stopped, stopped.planned.level), (true, 0));
    assert!(!outlook(&[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0].repeat(6)[..41]).has_stopped);

    for (period, huge) in [(10, 500.0), (29, 500.0), (27, 35.0)] {
        let mut sales = usual.clone();
        sales[period] = huge;
        let plan = outlook(&sales);
        assert_eq!(plan.outliers, [period]);
        assert!(plan.planned.level.abs_diff(outlook(&usual).planned.level) <= 1);
    }
}

#[test]
fn an_order_allows_for_what_is_lost_and_for_what_comes_too_late() {
    let quantity = |conditions: Terms, arriving: &[f64]| {
        let stock = Stock::new(4.0, 0.0).unwrap().arriving(arriving).unwrap();
        let plan = plan(&[10.0; 30], &terms(reliable(3.0), conditions), &Default::default(), Some(&stock));
        plan.order.unwrap().quantity
    };
    let leaving = || Terms::default().with_lost_sales();
    // Three periods want 30, and 4 + 13 are there. Those who leave lose 6 in the first, and leave 3 after the second.
    assert_eq!(quantity(Terms::default(), &[0.0, 13.0]), 13);
    assert_eq!(quantity(leaving(), &[0.0, 13.0]), 7);
    assert_eq!(quantity(leaving(), &[13.0]), 10);
    assert_eq!(quantity(leaving(), &[0.0, 13.0, 0.0, 50.0]), 7);
    assert_eq!(quantity(leaving().with_ordering(0.0, 1, 6).unwrap(), &[0.0, 13.0]) % 6, 0);
}

#[test]
fn given_choices_are_kept_and_bad_ones_named() {
    let file = poisson_file(20, 40, |_, period| [2.0, 20.0][period % 2]);
    let terms = terms(reliable(1.0), Terms::default());
    let items = items(&file, &terms);
    let mut options = seasonal(2);
    options.seasons = Some(Seasons::None);
    options.half_life = Some(6.0);
    options.safety_shift = Some(9.0_f64.ln());
    let planned = &plans(&items, &options)[0];
    assert_eq!(planned.coming[1].index, 1.0);
    assert_near(planned.half_life, 6.0, 1e-9);
    assert_near(planned.aim, 81.0 / 82.0, 1e-12);

    options.safety_shift = Some(6.0);
    assert_eq!(Planner::new(&items, &options, &|_| {}).err().unwrap().field(), "safety_shift");
    assert_eq!(PlanItem::new(&[1.0, -1.0], &terms).unwrap_err().field(), "observations[1]");
}

fn any_sales() -> impl Strategy<Value = Vec<f64>> {
    let sale = prop_oneof![4 => Just(0.0), 2 => Just(GAP), 6 => (0..9_u32).prop_map(f64::from), 1 => 0.0..3.0];
    let scale = prop_oneof![4 => Just(1.0), 1 => Just(1e-200), 1 => Just(1e-4), 1 => Just(300.0), 1 => Just(1e8)];
    (prop::collection::vec(sale, 0..40), scale)
        .prop_map(|(sales, scale)| sales.iter().map(|sale| sale * scale).collect())
}

/// The inputs of a [`PlanTerms`] with Bernoulli supply and a holding cost of 1.
#[derive(Clone, Copy, Debug)]
struct Inputs {
    reliability: f64,
    lead_time: f64,
    review: u32,
    goal: Goal,
    /// The service target, or the critical ratio of a cost goal.
    target: f64,
    order_cost: f64,
    minimum: u64,
    pack: u64,
    is_lost: bool,
}

impl Inputs {
    fn terms(self) -> PlanTerms {
        let conditions = Terms::default().with_ordering(self.order_cost, self.minimum, self.pack).unwrap();
        let conditions = if self.is_lost { conditions.with_lost_sales() } else { conditions };
        let supply = Supply::bernoulli(self.reliability, self.lead_time).unwrap();
        PlanTerms::new(supply, self.review, 1.0, self.goal, conditions).unwrap()
    }

    /// The level that would meet the goal under a far worse demand than the history shows: exponential, with the
    /// largest sale as its mean, and perfectly correlated between periods. Half of the allowed probability of a
    /// shortage goes to a long outage and half to high demand, and both quantiles have closed forms.
    fn level_for_worst_case(self, largest_sale: f64, safety_shift: f64) -> f64 {
        // Stock comes in whole units, so a smaller sale counts as one unit.
        let mean = largest_sale.max(1.0);
        let risk = (1.0 - self.target) * (-safety_shift.max(0.0)).exp() / 2.0;
        let missed_deliveries = (risk.ln() / (1.0 - self.reliability).ln()).floor();
        let periods = self.lead_time.ceil() - 1.0 + f64::from(self.review) * (1.0 + missed_deliveries);
        let reorder_point = periods * mean * (-risk.ln()).max(1.0);
        // The economic order quantity, with planned backorders under a cost goal.
        let critical_ratio = if self.goal.backorder_cost() > 0.0 { self.target } else { 1.0 };
        reorder_point.ceil() + (2.0 * self.order_cost * mean / critical_ratio).sqrt().ceil()
    }
}

fn any_inputs() -> impl Strategy<Value = Inputs> {
    let goal = prop_oneof![
        prop_oneof![3 => 0.01..100.0, 1 => 100.0..9e5].prop_map(|cost| (Goal::min_cost(cost), cost / (cost + 1.0))),
        (0.01..0.999).prop_map(|target| (Goal::service_level(target), target)),
        (0.01..0.999).prop_map(|target| (Goal::fill_rate(target), target)),
        (0.01..0.999).prop_map(|target| (Goal::cycle_service_level(target), target)),
    ];
    let ordering =
        (prop_oneof![Just(0.0), 0.0..500.0], prop_oneof![Just(1), 1..30_u64], prop_oneof![Just(1), 1..9_u64]);
    let supply = (prop_oneof![Just(1.0), 0.3..1.0], prop_oneof![Just(1.0), 1.0..9.0]);
    (supply, 1..4_u32, goal, ordering, any::<bool>()).prop_map(|(supply, review, (goal, target), ordering, is_lost)| {
        let (reliability, lead_time) = supply;
        let (order_cost, minimum, pack) = ordering;
        Inputs { reliability, lead_time, review, goal: goal.unwrap(), target, order_cost, minimum, pack, is_lost }
    })
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn any_file_gets_finite_figures_that_add_up(
        file in prop::collection::vec(any_sales(), 0..4),
        inputs in any_inputs(),
        season in 1..13_u32,
        arriving in prop::collection::vec(0.0..20.0, 0..6),
    ) {
        let terms = inputs.terms();
        let items = items(&file, &terms);
        let planner = Planner::new(&items, &seasonal(season), &|_| {}).unwrap();
        let stock = Stock::new(3.0, 1.0).unwrap().arriving(&arriving).unwrap();
        for (index, sales) in file.iter().enumerate() {
            let plan = planner.plan(index, Some(&stock), Some(Rule::min_max(2, 9).unwrap())).unwrap();
            let figures = format!("{plan:?}");
            prop_assert!(!figures.contains("NaN") && !figures.contains("inf"), "{figures}");
            prop_assert!(plan.coming.iter().all(|period| 0.0 <= period.low && period.low <= period.high));
            let order = plan.order.unwrap();
            prop_assert_eq!(order.quantity % inputs.pack, 0);
            let sum = order.demand_after_arrival + plan.planned.safety_stock - order.stock_at_arrival;
            prop_assert!((sum - order.shortfall).abs() <= 1e-6 * (1.0 + plan.expected_demand));
            let largest = sales.iter().copied().fold(0.0, f64::max);
            prop_assert!(plan.safety_shift.abs() <= 2.4);
            // Between reviews, units can count in the position and yet arrive too late, so the level may add them.
            let after_lead_time: f64 = arriving.iter().skip(inputs.lead_time.ceil() as usize).sum();
            let late = if inputs.review > 1 { after_lead_time } else { 0.0 };
            let bound = inputs.level_for_worst_case(largest, plan.safety_shift) + late;
            prop_assert!(plan.planned.level as f64 <= bound, "above {bound}: {figures}");
        }
        let replay = format!("{:?}", RollingReplay::new(&items, &seasonal(season), None, &|_| {}).unwrap());
        prop_assert!(!replay.contains("NaN") && !replay.contains("inf"), "{replay}");
    }
}
