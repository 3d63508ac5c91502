//! A grid with an item in each row, or with a row for each of its years.

use std::collections::{HashMap, HashSet};

use super::grid::{Grid, has_number};
use super::movements::MovementKinds;
use super::row_prices::{PriceMeasures, RowPrices};
use super::totals::UNNAMED_ROW;
use crate::amounts::AmountReader;
use crate::cell;
use crate::columns::{Key, KeyColumns, ValueReader};
use crate::dates::{self, Stamp};
use crate::error::Result;
use crate::history::context::Context;
use crate::history::series::Gathered;
use crate::history::time::{Axis, period_headings};
use crate::labels::Label;
use crate::notes::Tally;
use crate::options::Role;
use crate::table::{Row, Table};
use crate::words;

pub fn items_in_rows(context: &mut Context, amounts: &mut AmountReader) -> Result<Gathered> {
    let table = context.columns.table;
    let periods = context.columns.all(Role::Quantity);
    let year_column = context.columns.find(Role::Year);
    let years = years(table, year_column)?;
    let mut grid = grid(context, &periods, &years)?;
    let mut prices = RowPrices::new(context, &periods)?;
    let has_prices = !prices.is_empty();
    let measures = measures(context, &periods, &prices.measures)?;
    let values = ValueReader::new(&context.columns, context.options);
    let mut keys = Keys::of(context);
    // Several rows form one series only if they hold different years or measures of the same item.
    let mut joined = HashMap::<Key, usize>::new();
    let mut seen = HashSet::new();
    let mut totals = Tally::default();
    let mut remarks = Tally::default();
    let mut units = Vec::new();
    // Whether the last row with a name was a total's, whose prices follow in rows without one.
    let mut is_under_total = false;
    table.each_row(|row| {
        let year = year_column.map(|column| cell::year(row.cell(column)));
        let is_priced = prices.measures.role_of(row).is_some();
        let is_total = keys.is_total(row);
        if has_prices {
            is_under_total = is_total || (is_under_total && keys.is_blank(row));
        }
        if is_total || (is_priced && is_under_total) || year == Some(None) && row.filled().any(words::mentions_total) {
            totals.add(row.line);
            return Ok(());
        }
        let has_quantities = periods.iter().any(|&column| has_number(row.unmerged_cell(column)));
        if !has_quantities && !is_priced && (keys.columns.name(row).is_empty() || year == Some(None)) {
            remarks.add(row.line);
            return Ok(());
        }
        let key = if is_priced && keys.is_blank(row) { keys.previous.clone() } else { keys.key(row) };
        let year_index = year.flatten().and_then(|year| years.binary_search(&year).ok());
        let first_label = year_index.unwrap_or(0) * periods.len();
        let measure = measures.as_ref().map_or(Some(0), |kinds| kinds.demand_in(row));
        let is_joined = year.is_some() || measures.is_some();
        if has_prices && !is_joined {
            prices.set_aside(&key);
        }
        if has_prices && (is_priced || measure.is_some()) {
            prices.add_row(&key, row, first_label, amounts)?;
        }
        let Some(measure) = measure else { return Ok(()) };
        let series = match joined.get(&key) {
            Some(&series) => series,
            None if is_joined => {
                joined.insert(key.clone(), grid.series.len());
                grid.add_series(key)?
            }
            None => grid.add_series(key)?,
        };
        if let Some(reason) = table.overflow(row) {
            grid.series[series].fail(reason);
        } else if year == Some(None) {
            grid.series[series].fail(format!("Line {} has no year.", row.line));
        } else if is_joined && !seen.insert((series, year_index, measure)) {
            grid.series[series].fail(format!("Line {} lists the same periods of the item again.", row.line));
        }
        units.clear();
        for (index, &column) in periods.iter().enumerate() {
            units.push(grid.add_cell(series, first_label + index, row.unmerged_cell(column), row.line, amounts)?);
        }
        if has_prices && (grid.is_summed || prices.has_price_columns()) {
            prices.add_units(&grid.series[series].key, first_label, &units);
        }
        if !values.is_empty() {
            grid.series[series].set_item_values(values.read(row, amounts)?);
        }
        Ok(())
    })?;
    context.notes.extend(totals.note("Total rows left out"));
    context.notes.extend(remarks.note("Rows of remarks left out"));
    values.report_units(&mut context.columns.findings);
    prices.finish(&mut grid, context);
    grid.finish(context)
}

/// The years that the rows list, sorted.
fn years(table: &Table, column: Option<usize>) -> Result<Vec<i32>> {
    let Some(column) = column else { return Ok(Vec::new()) };
    let mut years = std::collections::BTreeSet::new();
    table.each_row(|row| {
        years.extend(cell::year(row.cell(column)));
        Ok(())
    })?;
    Ok(years.into_iter().collect())
}

/// Creates a grid over the periods in the header. They are repeated for each year if the rows give years.
fn grid(context: &mut Context, periods: &[usize], years: &[i32]) -> Result<Grid> {
    let table = context.columns.table;
    let line = table.header_line();
    let mut headings: Vec<&str> = periods.iter().map(|&column| table.heading(column)).collect();
    let local_dates: Option<Vec<String>> = headings.iter().map(|heading| dates::local_date(heading)).collect();
    if let Some(local_dates) = local_dates
        .as_ref()
        .filter(|_| context.columns.uses_all_evidence() && dates::are_local_midnights(headings.iter().copied()))
    {
        headings = local_dates.iter().map(String::as_str).collect();
        context.notes.push(dates::LOCAL_MIDNIGHT_NOTE.to_owned());
    }
    let mut own: Vec<Option<Stamp>> =
        period_headings(&headings).into_iter().map(|heading| Some(heading?.stamp)).collect();
    // If most headings are not periods, the few that parse as one only happen to contain a number.
    if own.iter().flatten().count() * 2 <= own.len() {
        own.fill(None);
    }
    if !table.heading(0).is_empty()
        && context.columns.named[0].is_none()
        && headings.iter().all(|heading| has_number(heading))
    {
        context.notes.push(format!("Line {line} was taken to number the periods, not to be an item."));
    }
    let mut labels = Vec::new();
    let mut stamps = Vec::new();
    for &year in years {
        labels.extend(headings.iter().map(|heading| Label { text: format!("{heading} {year}"), line }));
        stamps.extend(own.iter().map(|stamp| stamp.map(|stamp| stamp.in_year(year))));
    }
    if years.is_empty() {
        labels.extend(headings.iter().map(|&heading| Label { text: heading.to_owned(), line }));
        stamps = own;
    }
    Grid::along(Axis { labels: &labels, stamps, unit: None, is_order_lines: false, is_one_item: false }, context)
}

/// Finds the item and location of each row.
struct Keys {
    columns: KeyColumns,
    /// The name of a table's only item, which has a row for each year.
    only_name: Option<String>,
    /// Whether the table may be in outline form, where an item or location is written only in its first row.
    is_outline: bool,
    previous: Key,
}

impl Keys {
    fn of(context: &Context) -> Self {
        let columns = KeyColumns::of(&context.columns);
        let year = context.columns.find(Role::Year);
        let has_measures = context.columns.find(Role::Movement).is_some();
        let only_name = year.filter(|_| columns.item.is_none()).map(|year| {
            let corner = context.columns.table.heading(year);
            let is_name = !corner.is_empty() && context.columns.means(year) != Some(words::Meaning::Is(Role::Year));
            if is_name { corner.to_owned() } else { "Demand".to_owned() }
        });
        let is_outline = !columns.locations.is_empty() || year.is_some() || has_measures;
        Self { columns, only_name, is_outline, previous: Key::default() }
    }

    fn is_total(&self, row: &Row) -> bool {
        let name = self.columns.name(row);
        let location = self.columns.location(row);
        if name.is_empty() {
            let is_subtotal = self.is_outline && words::mentions_total(&location);
            return is_subtotal || words::is_total(row.cell(0));
        }
        let is_subtotal = self.is_outline && location.is_empty() && words::mentions_total(&name);
        is_subtotal || words::is_total(&name) || (!location.is_empty() && words::is_total(&location))
    }

    /// A pivot table names the item and its location only beside their first measure.
    fn is_blank(&self, row: &Row) -> bool {
        self.columns.item.is_some() && self.columns.name(row).is_empty() && self.columns.location(row).is_empty()
    }

    fn key(&mut self, row: &Row) -> Key {
        let mut key = Key::new(&self.columns.name(row), &self.columns.location(row));
        if let Some(name) = &self.only_name {
            name.clone_into(&mut key.name);
        }
        if self.is_outline {
            let location_comes_first = self.columns.locations.first().copied() < self.columns.item;
            if key.name.is_empty() && (key.location.is_some() || self.columns.locations.is_empty()) {
                key.name.clone_from(&self.previous.name);
            } else if key.location.is_none() && !key.name.is_empty() && location_comes_first {
                key.location.clone_from(&self.previous.location);
            }
            self.previous.clone_from(&key);
        }
        if key.name.is_empty() {
            key.name = format!("{UNNAMED_ROW}{}", row.line);
        }
        key
    }
}

/// Finds which rows are demand, in a grid that has several rows for each item, such as sales, forecast and stock.
fn measures(context: &mut Context, periods: &[usize], priced: &PriceMeasures) -> Result<Option<MovementKinds>> {
    if context.columns.find(Role::Movement).is_none() {
        return Ok(None);
    }
    let mut kinds = MovementKinds::new(context);
    context.columns.table.each_row(|row| {
        if priced.role_of(row).is_some() {
            return Ok(());
        }
        let units = periods.iter().filter_map(|&column| cell::provisional_value(row.unmerged_cell(column))).sum();
        kinds.add(row, units).map(drop)
    })?;
    kinds.decide(context)?;
    Ok(Some(kinds))
}
