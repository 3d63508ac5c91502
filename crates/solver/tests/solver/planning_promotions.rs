//! The planner on sales with prices, promotions and events whose effects are known.

use basestock::{Event, ForecastOptions, Goal, PlanItem, PlanTerms, Planner, RollingReplay, Stock, Terms};

use crate::planning_support::{plans, poisson_file, reliable, seasonal, terms};
use crate::support::assert_near;

/// Irregular, so that no seasonal cycle can stand in for it. Period 105 has a promotion, and 104 and 106 have none.
fn is_promoted(period: usize) -> bool {
    period == 105 || (period * period + period / 3) % 7 == 2 && !(104..=106).contains(&period)
}

fn promotions(periods: usize) -> Vec<f64> {
    (0..periods).map(|period| f64::from(is_promoted(period))).collect()
}

fn event(name: &str, start: f64, uplift: Option<f64>) -> Event {
    Event { name: name.into(), start, end: start + 1.0, uplift, is_for_all_items: true, is_holiday: false }
}

#[test]
fn a_promotions_effect_is_learned_for_fast_and_slow_movers() {
    let promotions = promotions(108);
    let terms = terms(reliable(2.0), Terms::default());
    for level in [0.5, 5.0, 100.0] {
        let file = poisson_file(30, 104, |_, period| level * (1.0 + 3.0 * promotions[period]));
        let item = |sales| PlanItem::new(sales, &terms).unwrap().with_promotions(&promotions).unwrap();
        let plans = plans(&file.iter().map(|sales| item(sales)).collect::<Vec<_>>(), &seasonal(52));
        for (period, factor) in [1.0, 4.0, 1.0].into_iter().enumerate() {
            assert_near(plans.iter().map(|plan| plan.coming[period].mean / 30.0).sum(), level * factor, 0.12);
        }
    }
}

#[test]
fn a_price_elasticity_carries_over_to_a_deeper_cut_and_to_a_new_location() {
    let mut prices: Vec<f64> =
        (0..108).map(|week| if is_promoted(week) { [8.0, 9.0, 7.5][week / 21 % 3] } else { 10.0 }).collect();
    prices[105] = 7.0;
    let elasticity = |item: usize| if item < 6 { -3.0 } else { -1.0 };
    let mut file = poisson_file(12, 104, |item, week| 80.0 * (prices[week] / 10.0).powf(elasticity(item)));
    file[0][..101].fill(f64::NAN);
    let terms = terms(reliable(2.0), Terms::default());
    let locations: Vec<String> = (0..12).map(|item| item.to_string()).collect();
    let item = |index: usize| {
        let item = PlanItem::new(&file[index], &terms).unwrap().with_prices(&prices).unwrap();
        item.of_product(["elastic", "inelastic"][index / 6], Some(&locations[index]))
    };
    let plans = plans(&(0..12).map(item).collect::<Vec<_>>(), &seasonal(52));
    for index in [0, 3, 9] {
        let [usual, cut] = [0, 1].map(|period| plans[index].coming[period].mean);
        assert_near(cut / usual, 0.7_f64.powf(elasticity(index)), 0.12);
    }
}

#[test]
fn stock_for_an_uncertain_promotion_is_charged_for_the_time_that_it_outlasts_it() {
    let promotions = promotions(108);
    let sales: Vec<f64> = (0..105).map(|week| 20.0 + promotions[week] * [100.0, 700.0, 250.0][week % 3]).collect();
    let mut options = ForecastOptions::default();
    options.safety_shift = Some(0.0);
    let level = |goal: Goal, promotions: &[f64]| {
        let terms = PlanTerms::new(reliable(1.0), 1, 1.0, goal, Terms::default().with_lost_sales()).unwrap();
        let items = [PlanItem::new(&sales, &terms).unwrap().with_promotions(promotions).unwrap()];
        let plan = Planner::new(&items, &options, &|_| {}).unwrap().plan(0, Some(&Stock::default()), None).unwrap();
        plan.planned
    };
    // The critical ratio is 90%, and is the right target only if what is left can be sold in the next period.
    let by_ratio = level(Goal::service_level(0.9).unwrap(), &promotions);
    let lasting = [&promotions[..105], &[1.0; 20]].concat();
    assert_eq!(level(Goal::min_cost(9.0).unwrap(), &lasting).level, by_ratio.level);
    // A unit that is left stays for between 1 and 14 periods, and on average for more than 2.
    let service = level(Goal::min_cost(9.0).unwrap(), &promotions).service_level;
    assert!((9.0 / (9.0 + 14.0)..9.0 / (9.0 + 2.0)).contains(&service), "{service}");
}

#[test]
fn later_sales_prices_promotions_and_events_never_change_an_earlier_order() {
    const KNOWN_AHEAD: usize = 2;
    let terms = terms(reliable(2.0), Terms::default().with_lost_sales());
    let promotions = promotions(60 + KNOWN_AHEAD);
    let prices: Vec<f64> =
        promotions.iter().zip(0..).map(|(share, week)| 10.0 - share * f64::from(1 + week % 3)).collect();
    let file =
        poisson_file(6, 60, |item, week| (5 + item) as f64 * (1.0 + f64::from(week % 10 == 5)) * 100.0 / prices[week]);
    let orders = |file: &[Vec<f64>], prices: &[f64], promotions: &[f64], events: Vec<Event>| -> Vec<Vec<u64>> {
        let mut options = seasonal(12);
        options.events = (0..6).map(|decade| event("Fair", f64::from(10 * decade - 55), None)).chain(events).collect();
        let item = |sales| PlanItem::new(sales, &terms)?.with_prices(prices)?.with_promotions(promotions);
        let items: Vec<_> = file.iter().map(|sales| item(sales).unwrap()).collect();
        let replay = RollingReplay::new(&items, &options, Some(24), &|_| {}).unwrap();
        replay.items.into_iter().map(|item| item.orders).collect()
    };
    let original = orders(&file, &prices, &promotions, Vec::new());
    let assert_same_until = |changed: Vec<Vec<u64>>, last: usize| {
        assert_ne!(changed, original);
        for (changed, original) in changed.iter().zip(&original) {
            assert_eq!(changed[..=last], original[..=last]);
        }
    };
    for order in [0, 3, 7] {
        let today = 36 + order;
        let mut later_sales = file.clone();
        later_sales.iter_mut().for_each(|sales| sales[today..].iter_mut().for_each(|sale| *sale *= 3.0));
        assert_same_until(orders(&later_sales, &prices, &promotions, Vec::new()), order);

        let mut later_prices = prices.clone();
        later_prices[today + KNOWN_AHEAD..].fill(4.0);
        assert_same_until(orders(&file, &later_prices, &promotions, Vec::new()), order);

        // Promotions and events are planned, so an order may allow for those of the next 13 periods after its own 2.
        let mut later_promotions = promotions.clone();
        later_promotions[today + 15..].fill(1.0);
        assert_same_until(orders(&file, &prices, &later_promotions, Vec::new()), order);
        let later_event = event("Fair", (today + 15) as f64 - 60.0, Some(9.0));
        assert_same_until(orders(&file, &prices, &promotions, vec![later_event]), order);
    }
}

#[test]
fn a_bad_price_promotion_or_event_is_named() {
    let terms = terms(reliable(2.0), Terms::default());
    let item = PlanItem::new(&[1.0], &terms).unwrap();
    assert_eq!(item.with_prices(&[1.0, -1.0]).unwrap_err().field(), "prices[1]");
    assert_eq!(item.with_promotions(&[f64::NAN, 0.0, 1.5]).unwrap_err().field(), "promotions[2]");
    let mut options = ForecastOptions::default();
    options.events = vec![event("Fair", 1.0, Some(-1.0))];
    assert_eq!(Planner::new(&[item], &options, &|_| {}).err().unwrap().field(), "events.uplift");
}
