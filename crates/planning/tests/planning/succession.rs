//! Items that replace another, sell like another or are discontinued, with a forecast and with steady demand.

use basestock_scenario::Scenario;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::solve;

/// An order takes two weeks, so a level covers three weeks of demand.
fn report(items: Value, changes: &Value) -> Value {
    let mut scenario = json!({
        "version": 1, "model": "catalogue", "period": "week", "items": items, "today": "2026-12-21",
        "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 3 },
        "holding_cost": 1, "goal": { "type": "min_cost", "backorder_cost": 9 },
    });
    scenario.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    json!(solve(&Scenario::read(&scenario).unwrap()).unwrap())
}

fn both_kinds(changes: Value) -> [Value; 2] {
    let mut with_forecast = changes.clone();
    with_forecast["forecast"] = json!({});
    [changes, with_forecast]
}

/// Runs of equal sales, each as its length and its value.
fn runs(runs: &[(usize, Value)]) -> Vec<Value> {
    runs.iter().flat_map(|(length, sale)| vec![sale.clone(); *length]).collect()
}

fn uneven(mean: u32) -> Vec<u32> {
    (0..30).map(|week| mean + week * 7 % 5 - 2).collect()
}

fn level_and_order(item: &Value) -> (u64, u64) {
    (
        item["optimal"]["base_stock"].as_u64().unwrap_or_else(|| panic!("{item}")),
        item["order"]["quantity"].as_u64().unwrap(),
    )
}

fn has_flag(item: &Value, flag: &str) -> bool {
    item["fit"]["flags"].as_array().unwrap().contains(&json!(flag))
}

#[test]
fn a_successor_is_planned_from_both_histories_and_uses_the_old_stock_first() {
    for changes in both_kinds(json!({})) {
        let items = json!([
            { "name": "New", "replaces": "Old", "observations": [4, 4, 10, 10], "stock": { "on_hand": 3 } },
            { "name": "Old", "observations": runs(&[(26, json!(10)), (2, json!(6)), (1, json!(0)), (1, json!(null))]),
              "stock": { "on_hand": 8, "on_order": 5 } },
        ]);
        let report = report(items, &changes);
        let [new, old] = [0, 1].map(|index| &report["items"][index]);
        assert_eq!([level_and_order(new), level_and_order(old)], [(30, 14), (0, 0)]);
        assert_eq!(new["order"]["inventory_position"], 16.0);
        assert!(has_flag(new, "borrowed_history"));
        assert_eq!(old["fit"]["flags"], json!(["replaced"]));
        let sentence = "It replaces “Old”, whose sales of 272 are added to its history. That item's stock of 8 on hand and 5 on \
            order is used first, and counts as its own.";
        assert_eq!(new["warnings"][0], sentence);
        assert_eq!(report["totals"]["order"]["total"], 14.0);
    }
}

#[test]
fn a_chain_ends_in_an_item_that_has_never_sold() {
    for (changes, unsold) in both_kinds(json!({})).into_iter().zip([json!([]), json!([null, null])]) {
        let items = json!([
            { "name": "B", "replaces": "A", "observations": vec![10; 5], "stock": { "on_hand": 2, "arriving": [0, 4] } },
            { "name": "C", "replaces": "B", "observations": unsold },
            { "name": "A", "observations": runs(&[(25, json!(10)), (5, json!(0))]),
              "stock": { "on_hand": 1, "open_orders": [{ "quantity": 3, "due": "2026-12-22" }, { "quantity": 99, "due": "2027-06-01" }] } },
        ]);
        let report = report(items, &changes);
        // The 99 come too late to count.
        assert_eq!([0, 1, 2].map(|index| level_and_order(&report["items"][index])), [(0, 0), (30, 20), (0, 0)]);
    }
}

#[test]
fn a_successor_is_planned_and_replayed_as_one_item_with_the_summed_history_would_be() {
    let (sales, switch) = (uneven(20), 18);
    let prices: Vec<f64> = (0..33).map(|week| if week % 4 == 0 { 1.5 } else { 2.0 }).collect();
    let promotions: Vec<f64> = prices.iter().map(|&price| f64::from(price < 2.0)).collect();
    let other = json!({ "name": "Other", "observations": uneven(7), "unit_price": 2 });
    let old_sales: Vec<u32> =
        sales.iter().enumerate().map(|(week, &units)| if week < switch { units } else { 0 }).collect();
    for changes in both_kinds(json!({ "back_test": {}, "budget": 12 })) {
        let one = json!({
            "name": "New", "observations": sales, "prices": prices, "promotions": promotions, "unit_price": 1, "stock": { "on_hand": 9 },
        });
        let new = json!({
            "name": "New", "replaces": "Old", "observations": sales[switch..], "prices": prices[switch..],
            "promotions": promotions[switch..], "unit_price": 1, "stock": { "on_hand": 4 },
        });
        let old = json!({
            "name": "Old", "observations": old_sales, "prices": prices[..switch], "promotions": promotions[..switch],
            "unit_price": 1, "stock": { "on_hand": 5 },
        });
        let (whole, split) = (report(json!([one, other]), &changes), report(json!([new, other, old]), &changes));
        for path in [
            "/items/0/optimal",
            "/items/0/order",
            "/items/0/forecast",
            "/items/1",
            "/back_test/fitted",
            "/totals/optimal",
            "/budget",
        ] {
            assert_eq!(split.pointer(path), whole.pointer(path), "{path}");
        }
    }
}

#[test]
fn a_new_item_borrows_a_history_and_the_lender_is_unaffected() {
    for changes in both_kinds(json!({ "back_test": {} })) {
        let lender = json!({ "name": "Tea", "observations": uneven(100), "stock": { "on_hand": 50 } });
        let new = |sales: Value, like: Value| json!({ "name": "New", "like": like, "observations": sales, "stock": { "on_hand": 0 } });
        let twin = report(json!([lender, new(json!([]), json!("Tea"))]), &changes);
        assert_eq!(twin["items"][1]["optimal"], twin["items"][0]["optimal"]);
        assert!(has_flag(&twin["items"][1], "borrowed_history") && !has_flag(&twin["items"][0], "borrowed_history"));

        let [with, without] =
            [json!("Tea"), json!(null)].map(|like| report(json!([lender, new(json!(vec![10; 8]), like)]), &changes));
        assert_eq!(with["items"][0], without["items"][0]);
        assert_eq!(with["back_test"], without["back_test"]);
        let mean = with["items"][1]["fit"]["mean"].as_f64().unwrap();
        assert!((9.5..11.0).contains(&mean), "eight weeks of 10 outweigh the lender's 100, but gave {mean}");
    }
}

#[test]
fn a_borrowed_history_moves_further_towards_the_item_s_own_sales_the_more_it_has() {
    let mean = |weeks: usize| {
        let items = json!([{ "name": "Tea", "observations": vec![8; 40] }, { "name": "New", "like": "Tea", "observations": vec![2; weeks] }]);
        report(items, &json!({ "fit": { "equal_weights": true } }))["items"][1]["fit"]["mean"].as_f64().unwrap()
    };
    let means = [0, 1, 3, 12].map(mean);
    assert!(
        means[0] == 8.0 && means.is_sorted_by(|more, less| more > less) && (2.0..2.2).contains(&means[3]),
        "{means:?}"
    );
}

#[test]
fn names_are_matched_at_the_same_location_first() {
    let item = |name, location, units: u32, like: Value| json!({ "name": name, "location": location, "observations": vec![units; 20], "like": like });
    let items = json!([
        item("Tea", "East", 10, json!(null)), item("Tea", "West", 20, json!(null)), item("Jam", "East", 5, json!(null)),
        item("New", "West", 0, json!("Tea")), item("Newer", "West", 0, json!("New")), item("Far", "North", 0, json!("Jam")),
        item("Lost", "North", 0, json!("Tea")),
        { "name": "Jam 2", "location": "East", "replaces": "Jam", "observations": [] },
        { "name": "Jam 2", "location": "West", "replaces": "Jam", "observations": vec![7; 20] },
    ]);
    let report = report(items, &json!({}));
    assert_eq!(
        [3, 4, 5, 7, 8].map(|index| report["items"][index]["optimal"]["base_stock"].clone()),
        [60, 60, 15, 15, 21]
    );
    assert!(report["items"][6]["unavailable"].as_str().unwrap().contains("could be any of 2 items"));
}

#[test]
fn a_link_that_cannot_be_followed_is_an_error_for_the_items_concerned_alone() {
    let cases = [
        ("replaces", vec![("A", "Z")], vec![("A", "names “Z”, but there is no such item")]),
        (
            "like",
            vec![("A", "Z"), ("B", "A")],
            vec![("A", "no such item"), ("B", "names “A”, which has an error of its own")],
        ),
        ("replaces", vec![("A", "A")], vec![("A", "names the item itself")]),
        ("like", vec![("A", "A")], vec![("A", "names the item itself")]),
        (
            "replaces",
            vec![("A", "C"), ("B", "C")],
            ["A", "B", "C"].map(|name| (name, "both “A” and “B” names “C”")).to_vec(),
        ),
        (
            "replaces",
            vec![("A", "B"), ("B", "C"), ("C", "A")],
            ["A", "B", "C"].map(|name| (name, "in a circle")).to_vec(),
        ),
        (
            "like",
            vec![("A", "B"), ("B", "C"), ("C", "B")],
            vec![("A", "error of its own"), ("B", "circle"), ("C", "circle")],
        ),
    ];
    for (field, links, errors) in cases {
        for changes in both_kinds(json!({})) {
            let link = |name| links.iter().find(|link| link.0 == name).map(|link| link.1);
            let items = ["A", "B", "C", "D"]
                .map(|name| json!({ "name": name, "observations": vec![10; 20], field: link(name) }));
            for item in report(json!(items), &changes)["items"].as_array().unwrap() {
                let Some((_, cause)) = errors.iter().find(|(name, _)| item["name"] == *name) else {
                    assert_eq!(item["optimal"]["base_stock"], 30);
                    continue;
                };
                let message = item["unavailable"].as_str().unwrap();
                assert!(message.starts_with(&format!("The field “{field}”")) && message.contains(cause), "{message}");
            }
        }
    }
}

#[test]
fn a_bad_figure_is_not_hidden_in_a_sum() {
    let items = |old: i32, new: i32| json!([{ "name": "Old", "observations": [9, old] }, { "name": "New", "replaces": "Old", "observations": [9, new] }]);
    for (old, new) in [(-1, 5), (5, -1)] {
        assert!(report(items(old, new), &json!({}))["items"][1]["unavailable"].is_string());
    }
}

#[test]
fn a_long_chain_needs_no_deep_recursion() {
    let item = |number: usize| {
        let sales = if number == 0 { vec![10; 12] } else { Vec::new() };
        json!({ "name": number.to_string(), "replaces": number.checked_sub(1).map(|old| old.to_string()), "observations": sales })
    };
    let report = report((0..5000).rev().map(item).collect(), &json!({}));
    assert_eq!(
        (&report["items"][0]["optimal"]["base_stock"], &report["totals"]["optimal"]["base_stock"]),
        (&json!(30), &json!(30.0))
    );
}

#[test]
fn a_discontinued_item_is_ordered_only_if_its_order_is_fixed() {
    let overrides = json!([{ "name": "A", "base_stock": 90, "forecast": 40 }, { "name": "B", "order": 6 }, { "name": "New", "lead_time": 5 }]);
    for changes in both_kinds(json!({ "overrides": overrides, "order_for": "what_if" })) {
        let gone = |name| json!({ "name": name, "discontinued": true, "observations": vec![10; 20], "base_stock": 50, "stock": { "on_hand": 2, "owed": 7 } });
        let new = json!({ "name": "New", "replaces": "C", "observations": [], "stock": { "on_hand": 0 } });
        let report = report(json!([gone("A"), gone("B"), gone("C"), new]), &changes);
        assert_eq!(
            [0, 1, 2, 3].map(|index| level_and_order(&report["items"][index])),
            [(0, 0), (0, 6), (0, 0), (50, 55)]
        );
        assert_eq!(report["items"][0]["fit"]["flags"], json!(["discontinued"]));
        let sentence = "It is discontinued, so its level is 0 and it is not ordered again. It has 2 on hand and 0 on order, with 7 \
            owed to customers.";
        assert_eq!(report["items"][0]["warnings"], json!([sentence]));
        assert!(has_flag(&report["items"][3], "borrowed_history"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: prop::test_runner::RngSeed::Fixed(26), ..Default::default() })]

    #[test]
    fn with_any_links_no_stock_is_lost_and_the_order_of_the_rows_does_not_matter(
        rows in prop::collection::vec((0..14_usize, 0..14_usize, prop::collection::vec(0..9_u32, 0..12), 0..20_u32), 6),
        order in Just(Vec::from_iter(0..6_usize)).prop_shuffle(),
    ) {
        let name = |number: usize| (number < 6).then(|| number.to_string());
        let item = |&index: &usize| {
            let (replaces, like, sales, on_hand) = &rows[index];
            json!({ "name": name(index), "replaces": name(*replaces), "like": name(*like), "observations": sales, "stock": { "on_hand": on_hand } })
        };
        let changes = json!({ "fit": { "equal_weights": true } });
        let straight = report([0, 1, 2, 3, 4, 5].iter().map(item).collect(), &changes);
        let shuffled = report(order.iter().map(item).collect(), &changes);
        for (place, &index) in order.iter().enumerate() {
            prop_assert_eq!(&shuffled["items"][place], &straight["items"][index]);
        }
        let positions: Option<f64> = (0..6).map(|index| straight["items"][index]["order"]["inventory_position"].as_f64()).sum();
        prop_assert!(positions.is_none_or(|sum| sum == f64::from(rows.iter().map(|row| row.3).sum::<u32>())));
    }
}
