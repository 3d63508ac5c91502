//! Reads the options of the file readers. An error's field is the option's name.

use basestock_import::{ColumnChoice, DateOrder, DecimalMark, HistoryOptions, Layout, Period, Role};

use super::{Field, Input, Value};
use crate::Error;

const MAX_COLUMNS: usize = 250_000;
const MAX_LINE: u64 = 1 << 30;
const PERIODS: [(&str, Period); 3] = [("day", Period::Day), ("week", Period::Week), ("month", Period::Month)];
const LAYOUTS: [(&str, Layout); 3] = [
    ("items_in_rows", Layout::ItemsInRows),
    ("items_in_columns", Layout::ItemsInColumns),
    ("order_lines", Layout::OrderLines),
];
const DATE_ORDERS: [(&str, DateOrder); 3] = [("dmy", DateOrder::Dmy), ("mdy", DateOrder::Mdy), ("ymd", DateOrder::Ymd)];
const DECIMAL_MARKS: [(&str, DecimalMark); 2] = [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];
const ROLES: [(&str, Role); 19] = [
    ("item", Role::Item),
    ("description", Role::Description),
    ("date", Role::Date),
    ("year", Role::Year),
    ("quantity", Role::Quantity),
    ("holding_cost", Role::HoldingCost),
    ("unit_price", Role::UnitPrice),
    ("holding_rate", Role::HoldingRate),
    ("backorder_cost", Role::BackorderCost),
    ("service_target", Role::ServiceTarget),
    ("delivery_time", Role::DeliveryTime),
    ("supplier", Role::Supplier),
    ("current_level", Role::CurrentLevel),
    ("on_hand", Role::OnHand),
    ("on_order", Role::OnOrder),
    ("order_date", Role::OrderDate),
    ("receipt_date", Role::ReceiptDate),
    ("outcome", Role::Outcome),
    ("ignored", Role::Ignored),
];

/// The options of `readHistory`, which may be left out.
pub fn history_options(input: impl Input) -> Result<HistoryOptions, Error> {
    match input.value() {
        Value::Absent => Ok(HistoryOptions::default()),
        Value::Object { .. } => reading_options(&Field::new(input, "")),
        _ => Err(Field::new(input, "options").expected("an object")),
    }
}

pub fn reading_options<I: Input>(field: &Field<I>) -> Result<HistoryOptions, Error> {
    field.only(&["period", "layout", "date_order", "decimal_mark", "sheet", "header_line", "columns"])?;
    Ok(HistoryOptions {
        period: field.get("period").optional(|field| field.named(&PERIODS))?,
        layout: field.get("layout").optional(|field| field.named(&LAYOUTS))?,
        date_order: field.get("date_order").optional(|field| field.named(&DATE_ORDERS))?,
        decimal_mark: field.get("decimal_mark").optional(|field| field.named(&DECIMAL_MARKS))?,
        sheet: field.get("sheet").optional(Field::text)?,
        header_line: field.get("header_line").optional(|field| field.whole(0, MAX_LINE))?.map(|line| line as usize),
        columns: field.get("columns").optional(|field| field.list(MAX_COLUMNS, column))?.unwrap_or_default(),
    })
}

fn column<I: Input>(field: &Field<I>) -> Result<ColumnChoice, Error> {
    field.only(&["index", "role"])?;
    let index = field.get("index").whole(0, MAX_COLUMNS as u64)? as usize;
    Ok(ColumnChoice { index, role: field.get("role").named(&ROLES)? })
}
