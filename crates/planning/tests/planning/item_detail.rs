//! The sum that explains an order, and the dates and marks of an item's chart.

use basestock_planning::{Call, ColumnId, ItemDetail, PeriodFigures, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::buyer::Buyer;

/// The item is a bolt that sells 10 a week until the week of 12 February 2024, unless `item` says otherwise.
fn buyer(item: Value, settings: Value) -> Buyer {
    let merged = |mut base: Value, changes: Value| {
        base.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        base
    };
    let mut buyer = Buyer::new();
    buyer.defaults["forecast"] = json!({});
    buyer.defaults = merged(buyer.defaults, settings);
    let item = merged(json!({ "name": "Bolt", "observations": vec![10; 16] }), item);
    let saved = merged(json!({ "last_period": "2024-02-12" }), buyer.defaults.clone());
    let saved = merged(saved, json!({ "items": [item] }));
    buyer.files.sources.sales = Some(Source::saved(buyer.store(saved.to_string()), "catalogue.json", 0.0));
    buyer
}

fn detail(buyer: &mut Buyer) -> ItemDetail {
    buyer.ask::<Option<ItemDetail>>(Call::ItemDetail { index: 0 }).unwrap()
}

fn sum(item: Value, settings: Value) -> Vec<String> {
    let lines = detail(&mut buyer(item, settings)).sum.lines;
    lines
        .iter()
        .map(|line| format!("{}{}: {}", if line.is_total { "= " } else { "" }, line.label, line.units))
        .collect()
}

#[test]
fn the_sum_goes_from_the_forecast_to_whole_packs() {
    let stock = json!({ "on_hand": 4, "owed": 2, "arriving": [0, 5, 0, 0, 0, 40] });
    assert_eq!(
        sum(json!({ "stock": stock, "ordering": { "pack": 12 } }), json!({})),
        [
            "Forecast demand over the next 3 weeks: 30",
            "Safety stock: 0",
            "= Level to order up to: 30",
            "On hand: -4",
            "Backorders, owed to customers: 2",
            "On order, not counting 40 that will come too late: -5",
            "= Shortfall: 23",
            "Rounding up to packs of 12: 1",
            "= Order: 24",
        ]
    );
}

#[test]
fn sales_that_will_be_lost_are_not_ordered_for() {
    // Of the 20 units that are wanted before the order comes, only 4 are there.
    let settings = json!({ "lost_sales": true, "goal": { "type": "min_cost", "lost_sale_cost": 19 } });
    let lines = sum(json!({ "stock": { "on_hand": 4 } }), settings);
    assert_eq!(lines[1], "Sales expected to be lost before this order arrives: -16");
    assert_eq!(lines.last().unwrap(), "= Order: 10");
}

#[test]
fn a_surplus_an_own_level_and_a_fixed_order_are_named() {
    let stock = |on_hand: u32| json!({ "stock": { "on_hand": on_hand } });
    assert_eq!(sum(stock(50), json!({}))[5..], ["= Shortfall: -20", "Surplus, which stays in stock: 20", "= Order: 0"]);
    let with = |field: &str| sum(stock(5), json!({ "overrides": [{ "name": "Bolt", field: 42 }] }));
    assert_eq!(with("base_stock")[1..3], ["Safety stock that your own level leaves: 12", "= Level to order up to: 42"]);
    assert_eq!(with("order")[5..], ["= Shortfall: 25", "Your change to the order: 17", "= Order: 42"]);
}

#[test]
fn a_shifted_aim_is_stated_beside_the_target() {
    // The odds of 19 to 1, times e to the power of −0.31, are 13.94 to 1.
    let settings =
        json!({ "forecast": { "safety_shift": -0.31 }, "goal": { "type": "service_level", "target": 0.95 } });
    let words = detail(&mut buyer(json!({}), settings)).explanations.join(" ");
    assert!(words.contains("service level of 95%. Your safety shift makes the plan aim at 93.3% in place"), "{words}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(26), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_figures_add_up_as_shown_and_end_in_the_order_of_the_table(
        sales in prop::collection::vec(0..40u32, 3..30),
        scale in prop::sample::select(vec![0.013, 1.0, 700.0]),
        (on_hand, owed, on_order) in (0..150u32, 0..5u32, 0..40u32),
        (cost, minimum, pack) in (prop::option::of(1..200u32), prop::option::of(1..90u32), prop::option::of(1..20u32)),
        (lost_sales, by_own_levels) in any::<(bool, bool)>(),
        lead_time in 1.0..6.0f64,
    ) {
        let scaled = |units: u32| f64::from(units) * scale;
        let item = json!({
            "observations": sales.into_iter().map(scaled).collect::<Vec<_>>(), "base_stock": 90,
            "stock": { "on_hand": scaled(on_hand), "owed": if lost_sales { 0.0 } else { scaled(owed) }, "on_order": scaled(on_order) },
            "ordering": { "cost": cost, "minimum": minimum, "pack": pack },
        });
        let mut buyer = buyer(item, json!({
            "goal": { "type": "service_level", "target": 0.9 }, "lost_sales": lost_sales,
            "supply": { "type": "bernoulli", "reliability": 0.9, "lead_time": lead_time },
            "order_for": by_own_levels.then_some("what_if"),
        }));
        let sum = detail(&mut buyer).sum;
        let as_shown = |units: f64| format!("{units:.*}", sum.decimals).replace('.', "").parse::<i64>().unwrap();
        let mut so_far = 0;
        for line in &sum.lines {
            if line.is_total {
                prop_assert_eq!(as_shown(line.units), so_far, "{:?}", sum);
            } else {
                so_far += as_shown(line.units);
            }
            // The last step must be what its label says, and not a remainder that hides a missing term.
            let most_rounding = f64::from(minimum.unwrap_or(0) + pack.unwrap_or(1));
            prop_assert!(!line.label.starts_with("Rounding") || (-0.02..=most_rounding).contains(&line.units), "{:?}", sum);
        }
        let level = sum.lines.iter().find(|line| line.is_total).unwrap().units;
        prop_assert_eq!(Some(level), if by_own_levels { Some(90.0) } else { buyer.column(ColumnId::Level)[0] });
        prop_assert_eq!(Some(sum.lines.last().unwrap().units), buyer.column(ColumnId::Order)[0]);
    }
}

#[test]
fn the_chart_has_real_dates_and_passes_over_the_weeks_until_today() {
    let chart_on = |today: &str| detail(&mut buyer(json!({}), json!({ "today": today }))).chart;
    let chart = chart_on("2024-03-04");
    let labels: Vec<&str> = chart.periods.iter().map(|period| period.label.as_str()).collect();
    assert_eq!((labels[0], chart.first_coming), ("30 Oct 2023", 18));
    assert_eq!(labels[15..19], ["12 Feb 2024", "19 Feb 2024", "26 Feb 2024", "4 Mar 2024"]);
    assert_eq!(chart.periods[16].figures, PeriodFigures::Skipped);

    let chart = chart_on("2034-03-06");
    assert_eq!((chart.first_coming, chart.periods[20].label.as_str()), (20, "6 Mar 2034"));
    assert!(chart.caption.contains("524 weeks long, and is not drawn to scale"), "{}", chart.caption);
}

#[test]
fn past_and_coming_promotions_and_price_cuts_are_marked_on_their_weeks() {
    let series = |usual: f64, special: f64, weeks: &[usize]| -> Vec<f64> {
        (0..20).map(|week| if weeks.contains(&week) { special } else { usual }).collect()
    };
    let item = json!({ "promotions": series(0.0, 1.0, &[2, 3, 19]), "prices": series(2.0, 1.5, &[3]) });
    let chart = detail(&mut buyer(item, json!({ "today": "2024-03-04" }))).chart;
    let marks: Vec<_> = chart.marks.iter().map(|mark| (mark.name.as_str(), mark.spans.as_slice())).collect();
    assert_eq!(marks, [("Promotion", &[(2.0, 4.0), (19.0, 20.0)][..]), ("Price cut", &[(3.0, 4.0)])]);
    assert_eq!(
        chart.mark_descriptions,
        ["Promotion: 13 to 26 Nov 2023, 11 to 17 Mar 2024.", "Price cut: 20 to 26 Nov 2023."]
    );
    assert_eq!(chart.periods[3].notes, "Promotion, Price cut of 25%");
}

fn event(name: &str, from: &str, to: &str, uplift: f64) -> Value {
    json!({ "name": name, "from": from, "to": to, "uplift": uplift })
}

#[test]
fn the_forecast_is_called_an_estimate_and_names_only_the_causes_that_the_item_has() {
    let words = |settings| detail(&mut buyer(json!({}), settings)).explanations[1].clone();
    assert_eq!(
        words(json!({})),
        "From past sales, demand is estimated at 10 a week. The forecast comes to 30 over the 3 weeks."
    );
    assert_eq!(
        words(json!({ "today": "2024-02-19", "events": [event("Fair", "2024-02-26", "2024-03-03", 4.0)] })),
        "From past sales, demand is estimated at 10 in an ordinary week. On average over the next 3 weeks, events \
         multiply it by 2. The forecast comes to 20 a week, or 60 over the 3 weeks."
    );
}

#[test]
fn the_nearest_coming_events_are_described_before_any_others() {
    let described = |days: &[&str]| {
        let events: Vec<_> = days.iter().map(|day| event("Shut", day, day, 0.0)).collect();
        let chart = detail(&mut buyer(json!({}), json!({ "today": "2024-02-19", "events": events }))).chart;
        chart.mark_descriptions.concat().replace(" 2024 (closed)", "")
    };
    assert_eq!(described(&["2024-01-02", "2024-02-20", "2024-12-24"]), "Shut: 2 Jan, 20 Feb.");
    assert_eq!(described(&["2024-01-02", "2024-12-24", "2024-12-31"]), "Shut: 2 Jan, 24 Dec.");
    let coming = ["2024-02-20", "2024-02-22", "2024-02-24", "2024-02-26", "2024-02-28", "2024-03-01", "2024-03-03"];
    assert_eq!(
        described(&[&["2024-01-02"][..], &coming].concat()),
        "Shut: 20 Feb, 22 Feb, 24 Feb, 26 Feb, 28 Feb, 1 Mar, with 1 more before these and 1 after."
    );
}

#[test]
fn an_event_on_undated_sales_is_drawn_where_it_acts_and_the_assumption_is_stated() {
    let with = |last_period: Value| {
        let events = [event("Fair", "2024-02-26", "2024-03-03", 2.0)];
        buyer(json!({}), json!({ "last_period": last_period, "today": "2024-02-19", "events": events }))
    };
    let mut undated = with(Value::Null);
    let chart = detail(&mut undated).chart;
    assert_eq!(chart.marks[0].spans, [(17.0, 18.0)]);
    assert!(matches!(chart.periods[17].figures, PeriodFigures::Forecast { mean, .. } if (mean - 20.0).abs() < 0.01));
    assert!(chart.caption.contains("assume that the sales ended yesterday"), "{}", chart.caption);
    assert!(undated.summary().event_warnings.concat().contains("as if the sales ended yesterday"));
    assert_eq!(with(json!("2024-02-12")).summary().event_warnings, [""; 0]);
}
