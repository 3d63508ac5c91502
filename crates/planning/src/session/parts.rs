//! Lets several workers each plan a part of a catalogue, and send the results as bytes.
//!
//! The bytes only pass between workers of one build. They are in postcard's format, because JSON would take longer to
//! read than most items take to plan. That format has no field names, so it cannot hold the report's types, which leave
//! out empty fields. The definitions below mirror those types, and the compiler checks that they match.

use basestock_scenario::report::{AppliedEvent, ItemForecast, Level, Order, OrderWorking, Pricing};
use basestock_scenario::{CatalogueScenario, Demand, Error, Item};
use serde::{Deserialize, Serialize};

use crate::notice::Notice;
use crate::plan::{FittedDemand, ItemResult, PlannedItem};

/// With fewer items, another worker would take as long to start and to make its estimates as it would save.
const MANY_ITEMS: usize = 5000;
/// The same limit for items with steady demand and order terms, each of which needs a search.
const MANY_SEARCHES: usize = 200;

/// A catalogue with a budget is never split, because every part would have to evaluate the levels of all items.
pub fn is_worth_splitting(scenario: &CatalogueScenario) -> bool {
    let needs_search =
        |item: &&Item| item.terms.or(scenario.terms).are_given() || scenario.supply_of(item).delivery_key().is_some();
    let searches = if scenario.forecast.is_none() { scenario.items.iter().filter(needs_search).count() } else { 0 };
    scenario.budget.is_none() && (scenario.items.len() >= MANY_ITEMS || searches >= MANY_SEARCHES)
}

/// `warnings` name the files that this worker could not use. Returns `None` if an item's demand is of a kind that no
/// fit gives.
pub fn encode(warnings: &[Notice], items: Vec<ItemResult>) -> Option<Vec<u8>> {
    let mut bytes = postcard::to_allocvec(warnings).ok()?;
    for item in items {
        let sent: Result<SentItem, Error> = match item {
            Ok(planned) => Ok(SentItem::of(*planned)?),
            Err(error) => Err(error),
        };
        bytes = postcard::to_extend(&sent, bytes).ok()?;
    }
    Some(bytes)
}

/// Returns `None` unless the sender had the same `warnings`. A file that changes on disk can be readable for one worker
/// and not for the next, and their parts must then not be joined.
pub fn decode(bytes: &[u8], warnings: &[Notice]) -> Option<Vec<ItemResult>> {
    let (_, mut rest) = postcard::take_from_bytes::<Vec<Notice>>(bytes).ok().filter(|(sent, _)| sent == warnings)?;
    let mut items = Vec::new();
    while !rest.is_empty() {
        let (sent, after): (Result<SentItem, Error>, _) = postcard::take_from_bytes(rest).ok()?;
        items.push(sent.map(|sent| Box::new(sent.into())));
        rest = after;
    }
    Some(items)
}

#[derive(Serialize, Deserialize)]
struct SentItem {
    optimal: SentLevel,
    normal_formula: SentLevel,
    current: Option<SentLevel>,
    distribution: Option<SentDemand>,
    mean: f64,
    sd: f64,
    half_life: Option<f64>,
    forecast: Option<SentForecast>,
    order: Option<Order>,
    step: Option<u64>,
    notices: Vec<Notice>,
}

impl SentItem {
    fn of(item: PlannedItem) -> Option<Self> {
        let PlannedItem { optimal, normal_formula, current, demand, forecast, order, step, notices } = item;
        let FittedDemand { distribution, mean, sd, half_life } = demand;
        Some(Self {
            optimal: SentLevel(optimal),
            normal_formula: SentLevel(normal_formula),
            current: current.map(SentLevel),
            distribution: match distribution {
                Some(demand) => Some(SentDemand::of(&demand)?),
                None => None,
            },
            mean,
            sd,
            half_life,
            forecast: forecast.map(SentForecast),
            order,
            step,
            notices,
        })
    }
}

impl From<SentItem> for PlannedItem {
    fn from(sent: SentItem) -> Self {
        let SentItem { mean, sd, half_life, order, step, notices, .. } = sent;
        Self {
            optimal: sent.optimal.0,
            normal_formula: sent.normal_formula.0,
            current: sent.current.map(|level| level.0),
            demand: FittedDemand { distribution: sent.distribution.map(Demand::from), mean, sd, half_life },
            forecast: sent.forecast.map(|forecast| forecast.0),
            order,
            step,
            notices,
        }
    }
}

/// The kinds of demand that a fit or a forecast gives.
#[derive(Serialize, Deserialize)]
enum SentDemand {
    NegativeBinomial { mean: f64, sd: f64 },
    Gamma { mean: f64, sd: f64 },
    Normal { mean: f64, sd: f64 },
    Poisson { mean: f64 },
    Constant { value: f64 },
}

impl SentDemand {
    fn of(demand: &Demand) -> Option<Self> {
        #[expect(clippy::wildcard_enum_match_arm, reason = "no fit gives another kind")]
        match *demand {
            Demand::NegativeBinomial { mean, sd } => Some(Self::NegativeBinomial { mean, sd }),
            Demand::Gamma { mean, sd } => Some(Self::Gamma { mean, sd }),
            Demand::Normal { mean, sd } => Some(Self::Normal { mean, sd }),
            Demand::Poisson { mean } => Some(Self::Poisson { mean }),
            Demand::Constant { value } => Some(Self::Constant { value }),
            _ => None,
        }
    }
}

impl From<SentDemand> for Demand {
    fn from(sent: SentDemand) -> Self {
        match sent {
            SentDemand::NegativeBinomial { mean, sd } => Self::NegativeBinomial { mean, sd },
            SentDemand::Gamma { mean, sd } => Self::Gamma { mean, sd },
            SentDemand::Normal { mean, sd } => Self::Normal { mean, sd },
            SentDemand::Poisson { mean } => Self::Poisson { mean },
            SentDemand::Constant { value } => Self::Constant { value },
        }
    }
}

#[derive(Serialize, Deserialize)]
struct SentLevel(#[serde(with = "LevelFields")] Level);

#[derive(Serialize, Deserialize)]
struct SentForecast(#[serde(with = "ForecastFields")] ItemForecast);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Level")]
struct LevelFields {
    base_stock: u64,
    cost: f64,
    holding_cost: f64,
    backorder_cost: f64,
    on_hand: f64,
    backorders: f64,
    safety_stock: f64,
    service_level: f64,
    cycle_service_level: f64,
    replenishment_cycle_service: Option<f64>,
    fill_rate: f64,
    fill_rate_bound: f64,
    excess_percent: Option<f64>,
    method: Option<Pricing>,
    cost_error: Option<f64>,
    reorder_point: Option<i64>,
    largest_order: Option<u64>,
    orders_per_period: Option<f64>,
    typical_order: Option<f64>,
    ordering_cost: Option<f64>,
    lost_sales: Option<f64>,
    lost_sale_cost: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "ItemForecast")]
struct ForecastFields {
    mean: Vec<f64>,
    low: Vec<f64>,
    high: Vec<f64>,
    index: Vec<f64>,
    level: f64,
    trend: f64,
    periods_covered: f64,
    expected_demand: f64,
    aim: f64,
    outliers: Vec<usize>,
    before_launch: usize,
    working: Option<OrderWorking>,
    uplift: Option<Vec<f64>>,
    events: Option<Vec<AppliedEvent>>,
}

#[cfg(test)]
mod tests {
    use basestock_scenario::Scenario;
    use serde_json::json;

    use super::*;
    use crate::plan::{Part, PartialPlan, Plan};

    #[test]
    fn parts_that_went_through_bytes_make_the_same_report_as_one_solve() {
        let item = |index: u32| {
            let sale = |week: u32| f64::from((week * 7 + index) % 5 * index) / if index == 3 { 8.0 } else { 1.0 };
            let sales: Vec<f64> = (0..4 * index).map(sale).collect();
            json!({
                "name": format!("é{index}"), "location": "East", "observations": sales, "unit_price": index,
                "base_stock": 9, "stock": { "on_hand": 3 }, "lost_sales": index == 5,
                "replaces": (index == 7).then_some("é6"), "like": (index == 1).then_some("é8"), "discontinued": index == 9,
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
            let part = |index| PartialPlan::new(scenario, Part { index, count: 3 }, &|_| {}).unwrap();
            let sent = |index| decode(&encode(&[], part(index).items).unwrap(), &[]).unwrap();
            let whole = Plan::from_parts(part(0), vec![sent(1), sent(2)]).unwrap();
            assert_eq!(whole.report(), Plan::new(scenario, &|_| {}).unwrap().report());
            assert!(Plan::from_parts(part(0), vec![sent(1)]).is_err());
            assert!(decode(&encode(&[Notice::InStockFlagsMatchNoItem], part(1).items).unwrap(), &[]).is_none());
        }
    }
}
