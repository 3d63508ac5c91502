//! The results of the file readers.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize, Serializer};
use tsify::Tsify;

use crate::number::DecimalMark;
use crate::options::{DateOrder, DatedBy, Layout, Period, Role, TimeUnit, Weeks};

/// The top of a file and what was made of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Preview {
    /// Empty for a text file.
    pub sheets: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    pub columns: Vec<Column>,
    /// The first rows that are not blank, titles and header included, cut to 200 cells.
    pub rows: Vec<PreviewRow>,
    /// How a text file that is not Unicode was read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// Empty unless the file has several kinds of movement. For open orders these are the statuses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub movements: Vec<Movement>,
    #[serde(skip)]
    pub findings: Findings,
}

/// What a user needs, besides the preview, to confirm how a file was read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    /// A few different values of each column, for as many columns as the preview's rows have.
    pub samples: Vec<Vec<String>>,
    pub doubts: Vec<Doubt>,
    /// The order of day and month, if the dates could have had another.
    pub date_order: Option<DateOrder>,
    /// The decimal mark, if a number depended on it.
    pub decimal_mark: Option<DecimalMark>,
    /// Which day of its period each date was taken to be, if it could be either.
    pub dated_by: Option<DatedBy>,
    /// Whether numbered weeks were found to be no ISO weeks.
    pub has_guessed_weeks: bool,
    /// Whether some lead time states no unit of its own.
    pub lacks_lead_time_unit: bool,
    /// Whether some holding or backorder cost states no unit of time of its own.
    pub lacks_cost_unit: bool,
}

/// A guess that may well be wrong, or an unused column that looks important.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub column: Option<usize>,
    pub message: String,
}

/// One kind of stock movement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Movement {
    pub kind: String,
    pub lines: usize,
    /// Their sum, with the file's own signs.
    pub units: f64,
    pub is_demand: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Column {
    pub name: String,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct PreviewRow {
    pub line: usize,
    pub cells: Vec<String>,
}

/// Why a file was not read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct FileError {
    /// The option that would settle it, or `file`.
    pub field: String,
    /// Whole sentences.
    pub message: String,
    /// There whenever the file has rows, so that the user can be asked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preview: Option<Box<Preview>>,
    /// Whether the file is past a limit, so that no option can help.
    #[serde(skip)]
    pub is_over_limit: bool,
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for FileError {}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct HistoryFile {
    pub items: Vec<ItemHistory>,
    pub unreadable: Vec<Unreadable>,
    /// Left out where the file does not show it, or its periods are of another length.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period: Option<Period>,
    /// `2024-03-18` for a day or a week's first day, `2024-03` for a month, or else the file's own label.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_period: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_period: Option<String>,
    /// The first day of the last period, where `last_period` may not show it.
    #[serde(skip)]
    pub last_start: Option<String>,
    /// The name of every period, in the form of `first_period`. It is empty if the periods have no labels.
    #[serde(skip)]
    pub period_names: Vec<String>,
    /// The days in each period, if the months are those of a 4-4-5 or a similar calendar. Otherwise it is empty.
    #[serde(skip)]
    pub period_days: Vec<f64>,
    /// How the weeks were taken to be numbered, unless as ISO weeks.
    #[serde(skip)]
    pub weeks: Option<Weeks>,
    /// The blank cells after an item's first sale that were taken as missing, in a grid that has no zeros.
    #[serde(skip)]
    pub doubtful_blanks: usize,
    /// Whether a column of stock stands beside order lines whose quantities do not account for its changes.
    #[serde(skip)]
    pub has_unverified_stock: bool,
    /// Sentences on what was assumed or left out.
    pub notes: Vec<String>,
    pub preview: Preview,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemHistory {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Oldest first, without the missing periods. With `keep_gaps` they are NaN, which is written as null.
    #[serde(serialize_with = "with_nulls")]
    #[tsify(type = "number[]")]
    pub observations: Vec<f64>,
    /// The selling price in the period of each observation, and then in each period of the known plan. It is NaN or
    /// null where it is unknown, and the list is left out if the price never varies.
    #[serde(default, skip_serializing_if = "<[f64]>::is_empty", serialize_with = "with_nulls")]
    #[tsify(type = "(number | null)[]", optional)]
    pub prices: Arc<[f64]>,
    /// The share of each period that is on promotion, aligned like `prices`. It is left out if there is no promotion.
    #[serde(default, skip_serializing_if = "<[f64]>::is_empty", serialize_with = "with_nulls")]
    #[tsify(type = "(number | null)[]", optional)]
    pub promotions: Arc<[f64]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub values: Option<Box<ItemValues>>,
}

fn with_nulls<S: Serializer>(observations: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(observations.iter().map(|&quantity| (!quantity.is_nan()).then_some(quantity)))
}

/// An item or supplier that was left out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Unreadable {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    pub reason: String,
}

/// What a file says of an item. A unit of time is there only if the file states it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemValues {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holding_cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holding_cost_per: Option<TimeUnit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit_price: Option<f64>,
    /// A share of the price per year, such as 0.25.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holding_rate: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backorder_cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub backorder_cost_per: Option<TimeUnit>,
    /// A share, such as 0.95.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub service_target: Option<f64>,
    /// From order to shelf. The model's lead time is one period more.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub delivery_time: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub delivery_time_unit: Option<TimeUnit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub supplier: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub current_level: Option<f64>,
    /// Negative where customers are owed stock. It includes what is committed, and leaves out what is blocked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub on_hand: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub committed: Option<f64>,
    /// The sum of all such columns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub on_order: Option<f64>,
    /// The same by when it is due, from the coming period on, where every such column says.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub arriving: Option<Vec<f64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub arriving_per: Option<TimeUnit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reorder_point: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minimum_order: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pack_size: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order_cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lost_sale_cost: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replaces: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replaced_by: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub like: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub discontinued: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemsFile {
    pub items: Vec<ItemRow>,
    pub unreadable: Vec<Unreadable>,
    pub notes: Vec<String>,
    pub preview: Preview,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemRow {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    pub values: ItemValues,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct DeliveriesFile {
    pub suppliers: Vec<SupplierRecord>,
    pub unreadable: Vec<Unreadable>,
    pub notes: Vec<String>,
    pub preview: Preview,
}

/// One of the two lists is filled, oldest order first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SupplierRecord {
    /// Empty where the file names no supplier.
    pub name: String,
    /// Calendar days from order to receipt.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub delivery_days: Vec<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub delivered: Vec<bool>,
    /// The share of orders that came before one placed on an earlier day.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub overtaking_share: Option<f64>,
    /// The share that came by their promised date, of the orders that have one and have come.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub on_time_share: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct OpenOrdersFile {
    pub lines: Vec<OpenOrderLine>,
    pub unreadable: Vec<Unreadable>,
    pub notes: Vec<String>,
    pub preview: Preview,
}

/// A line of a purchase order with units that are still to come.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenOrderLine {
    pub name: String,
    pub location: Option<String>,
    pub quantity: f64,
    pub due: Option<Date>,
    pub placed: Option<Date>,
    pub reference: Option<String>,
    pub supplier: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EventsFile {
    /// In the order of their dates.
    pub events: Vec<EventRow>,
    pub notes: Vec<String>,
    pub preview: Preview,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EventRow {
    pub name: String,
    pub from: Date,
    pub to: Date,
    pub items: BTreeSet<String>,
    pub groups: BTreeSet<String>,
    /// The factor by which it multiplies demand.
    pub uplift: Option<f64>,
}

impl EventRow {
    pub fn is_for_all_items(&self) -> bool {
        self.items.is_empty() && self.groups.is_empty()
    }
}
