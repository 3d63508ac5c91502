//! What the file readers take and give.

use std::fmt;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::named::named_enum;
use crate::number::DecimalMark;

/// Each option overrides a guess.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct HistoryOptions {
    /// What to sum by. The file's own period if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period: Option<Period>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Counted from 1, or 0 for a file without a header.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnChoice>,
}

impl HistoryOptions {
    /// The name of each option.
    pub const KEYS: &[&str] = &["period", "layout", "date_order", "decimal_mark", "sheet", "header_line", "columns"];

    /// The options that apply to any file.
    pub fn for_any_file(&self) -> FileOptions {
        let Self { date_order, decimal_mark, sheet, header_line, columns, .. } = self.clone();
        FileOptions { date_order, decimal_mark, sheet, header_line, columns }
    }
}

/// The options of [`HistoryOptions`] that apply to any file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FileOptions {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnChoice>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ColumnChoice {
    /// Counted from 0.
    pub index: usize,
    pub role: Role,
}

named_enum! {
    pub enum Period {
        Day = "day",
        Week = "week",
        Month = "month",
    }
}

named_enum! {
    pub enum TimeUnit {
        Hour = "hour",
        Day = "day",
        /// Five to a week.
        WorkingDay = "working_day",
        Week = "week",
        Month = "month",
        Year = "year",
    }
}

named_enum! {
    pub enum DateOrder {
        Dmy = "dmy",
        Mdy = "mdy",
        Ymd = "ymd",
    }
}

named_enum! {
    pub enum Layout {
        ItemsInRows = "items_in_rows",
        /// A single column of demand is the case of one item.
        ItemsInColumns = "items_in_columns",
        OrderLines = "order_lines",
    }
}

named_enum! {
    pub enum Role {
        Item = "item",
        Description = "description",
        /// A date, or a week's or month's label or number.
        Date = "date",
        /// The year of a week or month number.
        Year = "year",
        /// Demand: an order line's quantity, or one period's or one item's column.
        Quantity = "quantity",
        HoldingCost = "holding_cost",
        UnitPrice = "unit_price",
        HoldingRate = "holding_rate",
        BackorderCost = "backorder_cost",
        ServiceTarget = "service_target",
        DeliveryTime = "delivery_time",
        Supplier = "supplier",
        CurrentLevel = "current_level",
        OnHand = "on_hand",
        OnOrder = "on_order",
        OrderDate = "order_date",
        ReceiptDate = "receipt_date",
        /// Delivered or missed.
        Outcome = "outcome",
        Ignored = "ignored",
    }
}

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
    /// Sentences on what was assumed or left out.
    pub notes: Vec<String>,
    pub preview: Preview,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemHistory {
    pub name: String,
    /// Oldest first, without the missing periods.
    pub observations: Vec<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub values: Option<Box<ItemValues>>,
}

/// An item or supplier that was left out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Unreadable {
    pub name: String,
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
    /// Negative where customers are owed stock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub on_hand: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub on_order: Option<f64>,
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
}
