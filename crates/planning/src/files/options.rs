//! Reads and checks the options of the file readers. The field of an error is the name of the option at fault.

use basestock_import::{
    Blanks, ColumnChoice, DateOrder, DatedBy, DecimalMark, Duplicates, HistoryOptions, Layout, Locations, Period, Role,
    TimeUnit, Uplifts, Weeks,
};
use basestock_scenario::Error;
use basestock_scenario::schema::{Field, Untyped, Value};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

const MAX_COLUMNS: usize = 250_000;
const MAX_MOVEMENTS: usize = 1000;
const MAX_LINE: u64 = 1 << 30;

/// The options of `readHistory`, which may be left out.
pub fn history_options(input: impl Untyped) -> Result<HistoryOptions, Error> {
    let value = input.value();
    if matches!(value, Value::Absent) {
        return Ok(HistoryOptions::default());
    }
    if !matches!(value, Value::Object) {
        return Err(Field::new(input, "options").expected("an object"));
    }
    reading_options(&Field::new(input, ""))
}

/// Stored options may have null for any member, and are checked as those of the JavaScript API are.
pub(super) fn checked_options<'de, D: Deserializer<'de>>(deserializer: D) -> Result<HistoryOptions, D::Error> {
    history_options(&serde_json::Value::deserialize(deserializer)?).map_err(D::Error::custom)
}

fn reading_options<U: Untyped>(field: &Field<U>) -> Result<HistoryOptions, Error> {
    field.only(HistoryOptions::KEYS)?;
    Ok(HistoryOptions {
        period: field.get("period").optional(|field| field.one_of(Period::ALL, Period::name))?,
        layout: field.get("layout").optional(|field| field.one_of(Layout::ALL, Layout::name))?,
        date_order: field.get("date_order").optional(|field| field.one_of(DateOrder::ALL, DateOrder::name))?,
        decimal_mark: field.get("decimal_mark").optional(|field| field.one_of(DecimalMark::ALL, DecimalMark::name))?,
        sheet: field.get("sheet").optional(Field::text)?,
        header_line: field.get("header_line").optional(|field| Ok(field.whole(0, MAX_LINE)? as usize))?,
        columns: field.get("columns").optional(|field| field.list(MAX_COLUMNS, column))?.unwrap_or_default(),
        encoding: field.get("encoding").optional(Field::text)?,
        locations: field.get("locations").optional(|field| field.one_of(Locations::ALL, Locations::name))?,
        movements: field.get("movements").optional(|field| field.list(MAX_MOVEMENTS, Field::text))?,
        keep_gaps: field.get("keep_gaps").optional(Field::flag)?.unwrap_or(false),
        blanks: field.get("blanks").optional(|field| field.one_of(Blanks::ALL, Blanks::name))?,
        weeks: field.get("weeks").optional(|field| field.one_of(Weeks::ALL, Weeks::name))?,
        dated_by: field.get("dated_by").optional(|field| field.one_of(DatedBy::ALL, DatedBy::name))?,
        duplicates: field.get("duplicates").optional(|field| field.one_of(Duplicates::ALL, Duplicates::name))?,
        lead_time_unit: field.get("lead_time_unit").optional(|field| field.one_of(TimeUnit::ALL, TimeUnit::name))?,
        cost_unit: field.get("cost_unit").optional(|field| field.one_of(TimeUnit::ALL, TimeUnit::name))?,
        uplifts: field.get("uplifts").optional(|field| field.one_of(Uplifts::ALL, Uplifts::name))?,
    })
}

fn column<U: Untyped>(field: &Field<U>) -> Result<ColumnChoice, Error> {
    field.only(&["index", "role"])?;
    Ok(ColumnChoice {
        index: field.get("index").whole(0, MAX_COLUMNS as u64)? as usize,
        role: field.get("role").one_of(Role::ALL, Role::name)?,
    })
}
