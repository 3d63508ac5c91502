//! Everything that the page shows about a plan besides its rows.

use basestock_scenario::report::{BudgetReport, CatalogueTotals, ForecastChoices};
use basestock_scenario::schema::{self, Declared, Field, Record};
use basestock_scenario::{CatalogueDates, CatalogueScenario, Item, Items};
use serde::{Deserialize, Serialize};

use crate::data::{Supplier, json};
use crate::join::Joined;
use crate::notice::Notice;
use crate::table::{Filter, Line, Overview, Table, event_warnings};

/// The page keeps its own copy of a catalogue of up to about this many numbers, which it can write out in some tens of
/// milliseconds.
const MOST_COPIED: usize = 200_000;
/// An item's name and terms take about as much text as this many numbers.
const ITEM_OVERHEAD: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub totals: CatalogueTotals,
    pub half_life: Option<f64>,
    pub forecast: Option<ForecastChoices>,
    pub budget: Option<BudgetReport>,
    /// How many items have an order above 0 today that is not held for review.
    pub items_to_order: usize,
    /// The units in those orders.
    pub units_to_order: f64,
    /// Whether every item has a cost goal.
    pub has_cost_goals: bool,
    /// How many items have the default supplier's reliability.
    pub on_default_supply: usize,
    /// How many items have the default supplier's lead time.
    pub on_default_lead_time: usize,
    /// How many items have the default goal.
    pub on_default_goal: usize,
    /// How many items have the default holding cost.
    pub on_default_holding: usize,
    /// Whether any item has an order cost, a minimum order or a pack size.
    pub has_order_terms: bool,
    /// Shares of the items, with the most costly first, each with the share of the cost that those items carry.
    pub cost_curve: Vec<(f64, f64)>,
    pub warnings: Vec<Notice>,
    /// How the files were put together.
    pub notices: Vec<Notice>,
    pub suppliers: Vec<Supplier>,
    /// The items, if there are few enough for the page to keep a copy.
    pub items: Option<ItemsText>,
    pub dates: CatalogueDates,
    /// How many periods between the sales and today the forecast passes over.
    pub skipped_periods: u32,
    /// Whether events can be placed among the periods of the sales.
    pub has_dated_sales: bool,
    /// Sentences on events that are placed by assumed dates, and on their names that match no item or group.
    pub event_warnings: Vec<String>,
    pub overview: Overview,
}

/// A catalogue's items in JSON. The page reads them only after it has drawn the table, and only if they have changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ItemsText(String);

impl ItemsText {
    /// Returns `None` if there are too many for the page.
    pub(super) fn of(items: &Items) -> Option<Self> {
        let count_numbers = |item: &Item| {
            item.observations.len() + item.prices.iter().chain(&item.promotions).map(|list| list.len()).sum::<usize>()
        };
        let size: usize = items.iter().map(|item| count_numbers(item) + ITEM_OVERHEAD).sum();
        (size <= MOST_COPIED).then(|| Self(json(items)))
    }

    /// Returns `None` if a value is outside what a scenario can hold.
    pub fn read(&self) -> Option<Items> {
        let list: serde_json::Value = serde_json::from_str(&self.0).ok()?;
        Items::read(&Field::new(&list, "items"), schema::find(CatalogueScenario::INPUTS, "items")?).ok()
    }
}

impl Summary {
    pub(super) fn new(table: Table, joined: &Joined, items: Option<ItemsText>) -> Self {
        let count = |test: &dyn Fn(&Line) -> bool| table.lines().filter(test).count();
        // The page also flags a low fill rate, which the plan's own totals do not count.
        let flagged = table.indices().filter(|&index| table.passes(index, Filter::Flagged)).count();
        Self {
            totals: CatalogueTotals { flagged, ..table.plan.totals.clone() },
            half_life: table.plan.half_life,
            forecast: table.plan.forecast.clone(),
            budget: table.plan.budget.clone(),
            items_to_order: table.orders_to_place().count(),
            units_to_order: table.orders_to_place().map(|order| order.quantity).sum(),
            has_cost_goals: table.lines().all(|line| line.goal.is_cost()),
            on_default_holding: count(&|line| table.scenario.own_holding_cost(line.item).is_none()),
            on_default_supply: count(&|line| line.item.supply.is_none()),
            on_default_lead_time: count(&|line| {
                // A log of delivered and missed orders takes its lead time from the default supplier too.
                let is_from_log = joined.suppliers.of(line.item).is_some_and(|supplier| !supplier.has_delivery_times);
                line.item.lead_time.is_none() && (line.item.supply.is_none() || is_from_log)
            }),
            on_default_goal: count(&|line| line.item.goal.is_none()),
            dates: joined.dates.clone(),
            skipped_periods: table.timeline.skipped_periods(),
            has_dated_sales: table.timeline.starting_today_if_undated().first_day_of(0).is_some(),
            event_warnings: event_warnings(table.scenario, &joined.events_with(None).unwrap_or_default()),
            has_order_terms: table.has_order_terms(),
            cost_curve: table.cost_curve(),
            warnings: [joined.warnings.clone(), table.warnings()].concat(),
            notices: joined.notices.clone(),
            suppliers: joined.suppliers.by_importance(),
            items,
            overview: table.overview(),
        }
    }
}
