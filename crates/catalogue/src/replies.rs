//! What the page gets back.

use basestock_import::Preview;
use basestock_scenario::report::{CatalogueTotals, ForecastChoices, ItemForecast, Order};
use serde::{Deserialize, Serialize};

/// The rows of the table that are sent at a time.
pub const PAGE_ROWS: usize = 50;

/// What was made of the files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// By [`crate::Slot`].
    pub files: Vec<Option<FileReading>>,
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
    /// How many items have an order above 0 today.
    pub items_to_order: usize,
    /// Whether every item has a cost goal.
    pub has_cost_goals: bool,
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
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SupplierRow {
    pub name: String,
    pub orders: usize,
    /// How many items use it.
    pub items: usize,
    pub median_days: Option<f64>,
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePage {
    /// The columns of figures.
    pub columns: Vec<Heading>,
    pub rows: Vec<Row>,
    pub has_locations: bool,
    /// How many rows meet the query.
    pub matches: usize,
    pub page: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub key: String,
    pub label: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Whole,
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
    /// Empty for a row without a level.
    pub figures: Vec<Option<f64>>,
    pub flags: Vec<String>,
    /// Its warnings, or why it has no level.
    pub remarks: String,
    /// The item as a `single_site` scenario, in JSON.
    pub site: Option<String>,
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
    pub warnings: Vec<String>,
}
