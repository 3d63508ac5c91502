//! Lets several workers each solve a part of a catalogue.
//!
//! The bytes only pass between workers of one build. JSON would take longer to read than most items take to solve.

mod packed;
mod reports;

use basestock_scenario::{CatalogueScenario, Item};

pub use self::packed::{pack, unpack};
pub use self::reports::SentPart;

/// With fewer items, another worker would take as long to start and to learn from the file as it saves.
const MANY_ITEMS: usize = 5000;
/// The same for steady demand under terms, where each item takes a search.
const MANY_SEARCHES: usize = 200;

/// A budget is not spread, since every part would have to try the levels of all items.
pub fn is_worth_spreading(scenario: &CatalogueScenario) -> bool {
    let needs_search = |item: &&Item| {
        let supply = item.supply.as_ref().unwrap_or(&scenario.supply);
        item.terms.or(scenario.terms).are_given() || supply.delivery_key().is_some()
    };
    let searches = if scenario.forecast.is_none() { scenario.items.iter().filter(needs_search).count() } else { 0 };
    scenario.budget.is_none() && (scenario.items.len() >= MANY_ITEMS || searches >= MANY_SEARCHES)
}

#[cfg(test)]
mod tests {
    use basestock_scenario::{Part, PartlySolved, Scenario, solve_catalogue};
    use serde_json::json;

    use super::*;

    #[test]
    fn parts_that_went_through_bytes_make_the_same_report_as_one_solve() {
        let item = |index: u32| {
            let sale = |week: u32| f64::from((week * 7 + index) % 5 * index) / if index == 3 { 8.0 } else { 1.0 };
            let sales: Vec<f64> = (0..4 * index).map(sale).collect();
            json!({
                "name": format!("é{index}"), "location": "East", "observations": sales, "unit_price": index,
                "base_stock": 9, "stock": { "on_hand": 3 }, "lost_sales": index == 5,
                "ordering": (index == 4).then(|| json!({ "pack": 6 })),
            })
        };
        for forecast in [json!(null), json!({})] {
            let scenario = Scenario::read(&json!({
                "version": 1, "model": "catalogue", "items": (0..11).map(item).collect::<Vec<_>>(), "holding_cost": 1,
                "supply": { "type": "bernoulli", "reliability": 0.9, "lead_time": 2 }, "forecast": forecast,
                "goal": { "type": "fill_rate", "target": 0.9 }, "overrides": [{ "name": "é2", "location": "East", "order": 5 }],
            }))
            .unwrap();
            let scenario = scenario.catalogue().unwrap();
            let part = |first| PartlySolved::new(scenario, Part { first, of: 3 }, &|_| {}).unwrap();
            let sent = |first| unpack(&pack(&part(first).items).unwrap()).unwrap();
            let whole = part(0).completed(vec![sent(1), sent(2)], &|_| {}).unwrap();
            assert_eq!(whole.report, solve_catalogue(scenario, &|_| {}).unwrap());
            assert!(part(0).completed(vec![sent(1)], &|_| {}).is_err());
        }
    }
}
