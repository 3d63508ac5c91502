//! What the page gets back.

use basestock_import::Preview;
use basestock_scenario::report::{BudgetReport, CatalogueTotals, ForecastChoices, ItemForecast, Order, Sum};
use serde::{Deserialize, Serialize};

/// The rows of the table that are sent at a time.
pub const PAGE_ROWS: usize = 50;

/// What was made of the files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// By [`crate::Slot`].
    pub files: Vec<Option<FileReading>>,
    /// Of the file of sales that this is about.
    pub sales_id: Option<u64>,
    /// The period of the sales, where they show it.
    pub period: Option<String>,
    /// A saved scenario's JSON, without its items.
    pub saved_defaults: Option<String>,
    pub has_bare_delivery_times: bool,
    pub has_bare_costs: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileReading {
    /// A sentence on what it holds, or on why it was not read.
    pub summary: String,
    /// If it was not read: the option that would settle it, or `file`.
    pub open_question: Option<String>,
    pub notes: Vec<String>,
    pub preview: Option<Preview>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub totals: CatalogueTotals,
    pub half_life: Option<f64>,
    pub forecast: Option<ForecastChoices>,
    pub budget: Option<BudgetReport>,
    /// How many items have an order above 0 today.
    pub items_to_order: usize,
    /// Whether every item has a cost goal.
    pub has_cost_goals: bool,
    /// How many items have the default holding cost, and the default cost of a shortage.
    pub on_default_holding: usize,
    pub on_default_cost: usize,
    pub warnings: Vec<String>,
    /// Whether any item has an order cost, a minimum or a pack.
    pub has_order_terms: bool,
    /// Shares of the items, dearest first, each with the share of the cost that they carry.
    pub cost_curve: Vec<(f64, f64)>,
    /// How the files were put together.
    pub notes: Vec<String>,
    pub suppliers: Vec<SupplierRow>,
    /// As JSON, if they are few enough for the page to keep.
    pub items: Option<String>,
    pub today: Today,
}

/// What a planner looks at before the table. Counts are of items.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Today {
    /// Of today's orders, over the items to order that have a price.
    pub value: Option<Sum>,
    /// Before today's order comes.
    pub runs_out: usize,
    pub without_stock: usize,
    pub overridden: usize,
    pub overridden_orders: usize,
    pub by_supplier: Vec<SupplierOrder>,
    /// The items that matter most. None of a catalogue that is no longer than this list.
    pub foremost: TablePage,
    pub moved: Option<Moved>,
    pub facets: Vec<FacetValues>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SupplierOrder {
    pub name: Option<String>,
    pub items: usize,
    pub units: f64,
    /// Without the `unpriced` items.
    pub value: f64,
    pub unpriced: usize,
}

/// Against the plan from before the latest files. Counts are of items.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moved {
    /// Those that moved most.
    pub orders: TablePage,
    pub levels: TablePage,
    pub changed_orders: usize,
    pub changed_levels: usize,
    pub new: usize,
    pub gone: usize,
}

/// What the table can be filtered by, under the request's key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FacetValues {
    pub key: String,
    pub values: Vec<String>,
}

/// What the page stores of an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Keepsake {
    /// The [`Summary`] and the first [`TablePage`], as a list in JSON, to show at once on a return.
    pub first_sight: String,
    /// Every level and order, for the plan from the next files to be compared with.
    pub outline: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SupplierRow {
    pub name: String,
    pub orders: usize,
    /// How many items use it.
    pub items: usize,
    pub median_days: Option<f64>,
    /// Nine orders of ten came within this many days.
    pub slow_days: Option<f64>,
    /// By their promised dates or, in a log, delivered and not missed.
    pub on_time_share: Option<f64>,
    pub overtaking_share: Option<f64>,
    pub reliability: f64,
    pub reliability_interval: (f64, f64),
    pub failure_probability: f64,
    pub recovery_probability: f64,
    /// Of Bernoulli and of Markov supply: the distance from the record, and whether chance could explain it.
    pub fits: Vec<(f64, bool)>,
    /// The supply that is used, as JSON.
    pub supply: String,
}

/// What a supplier's delays add to the stock of its items.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lateness {
    pub supplier: String,
    /// On hand, on average, at the items' goals.
    pub stock: f64,
    /// The part of it that would go if every order took the usual time.
    pub extra: f64,
    /// Whether those are units and not value, since an item has no price.
    pub counts_units: bool,
    pub is_sampled: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePage {
    /// The columns of figures.
    pub columns: Vec<Heading>,
    pub rows: Vec<Row>,
    pub has_locations: bool,
    pub has_suppliers: bool,
    /// How many rows meet the query.
    pub matches: usize,
    pub page: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub key: String,
    pub label: String,
    pub kind: Kind,
    /// Of every figure in the column.
    pub decimals: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Whole,
    /// Units that are whole in most files.
    Count,
    Units,
    Amount,
    Share,
    Change,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Its place among the items.
    pub index: usize,
    pub has_forecast: bool,
    pub name: String,
    pub location: Option<String>,
    pub description: Option<String>,
    pub supplier: Option<String>,
    pub class: Option<String>,
    /// The latest sales, oldest first. Nothing for a period that is missing.
    pub recent: Vec<Option<f64>>,
    /// Empty for a row without a level.
    pub figures: Vec<Option<f64>>,
    pub flags: Vec<String>,
    /// Its warnings, or why it has no level.
    pub remarks: String,
    /// The item as a `single_site` scenario, in JSON.
    pub site: Option<String>,
    /// Its override, in JSON.
    pub set: Option<String>,
    /// What it has without one, in the same form.
    pub usual: String,
}

/// One item at all its locations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AsWarehouse {
    /// A `distribution` scenario, in JSON. Nothing if the item has no demand.
    pub scenario: Option<String>,
    /// What it assumes, and what it leaves out.
    pub note: String,
}

/// One item's history and plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    /// Its place among the items.
    pub index: usize,
    /// The latest periods, oldest first. Nothing for one that is missing.
    pub sales: Vec<Option<f64>>,
    /// The places among those of the huge sales that were cut.
    pub outliers: Vec<usize>,
    pub forecast: ItemForecast,
    pub half_life: Option<f64>,
    pub level: u64,
    /// Where it is not simply 1 below the level.
    pub reorder_point: Option<i64>,
    pub safety_stock: f64,
    pub on_hand: f64,
    pub on_order: f64,
    pub owed: f64,
    pub order: Option<Order>,
    /// Its override, in words.
    pub overridden: Option<String>,
    pub has_own_forecast: bool,
    pub has_own_order: bool,
    pub is_budgeted: bool,
    pub warnings: Vec<String>,
}
