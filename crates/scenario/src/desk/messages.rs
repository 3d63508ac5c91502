//! What the page asks of the desk, and what it gets back.

use basestock_import::{HistoryOptions, Preview};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::read::{Field, Input, reading_options};
use crate::report::CatalogueTotals;

/// The rows of the table that are sent at a time.
pub const PAGE_ROWS: usize = 50;

/// The page's three files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Sales,
    Values,
    Deliveries,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// Changes whenever the file does.
    pub id: u64,
    /// Whether it is a saved scenario rather than a table.
    pub is_saved: bool,
    pub options: HistoryOptions,
}

/// What the files leave open about their values.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Choices {
    /// Of a delivery time that states none.
    pub delivery_unit: Option<&'static str>,
    /// Of a cost that states none.
    pub cost_unit: Option<&'static str>,
    /// Which description of a supplier's record is used.
    pub supply_fit: Option<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Query {
    pub search: String,
    /// A column's key. Without one, rows keep the file's order.
    pub sort: Option<String>,
    pub is_descending: bool,
    /// Only rows without a level, or only those with a flag.
    pub only: Option<&'static str>,
    pub page: usize,
}

/// Each request says all that its answer depends on, so that a new worker can answer it too.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub sources: [Option<Source>; 3],
    pub choices: Choices,
    pub query: Query,
}

impl Request {
    pub fn read(input: impl Input) -> Result<Self, Error> {
        let root = Field::new(input, "");
        let source = |key| {
            root.get(key).optional(|field| {
                let (id, is_saved) = (field.get("id").whole(0, u32::MAX.into())?, field.get("is_saved").flag()?);
                Ok(Source { id, is_saved, options: reading_options(&field.get("options"))? })
            })
        };
        let choice = |key, names: &[&'static str]| root.get(key).optional(|field| field.choice(names));
        let text = |key| root.get(key).optional(Field::text);
        Ok(Self {
            sources: [source("sales")?, source("values")?, source("deliveries")?],
            choices: Choices {
                delivery_unit: choice("delivery_unit", &["day", "working_day", "week", "month"])?,
                cost_unit: choice("cost_unit", &["day", "week", "month", "year"])?,
                supply_fit: choice("supply_fit", &["bernoulli", "markov"])?,
            },
            query: Query {
                search: text("search")?.unwrap_or_default(),
                sort: text("sort")?,
                is_descending: root.get("descending").optional(Field::flag)?.unwrap_or(false),
                only: choice("only", &["unavailable", "flagged"])?,
                page: root.get("page").number_or(0.0)? as usize,
            },
        })
    }
}

/// What was made of the files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// By [`Slot`].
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
    pub warnings: Vec<String>,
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
    pub name: String,
    pub description: Option<String>,
    /// Empty for a row without a level.
    pub figures: Vec<Option<f64>>,
    pub flags: Vec<String>,
    /// Its warnings, or why it has no level.
    pub remarks: String,
    /// The item as a `single_site` scenario, in JSON.
    pub site: Option<String>,
}
