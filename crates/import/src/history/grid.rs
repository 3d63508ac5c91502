//! Histories with one cell for each item and period.

use std::collections::HashSet;

use super::axis::{Axis, Slot, Timeline};
use super::lines::date_label;
use super::series::{Series, check_size};
use super::timeline::not_a_date;
use super::totals;
use crate::amounts::Amounts;
use crate::columns::Columns;
use crate::error::{Result, error};
use crate::format::{HistoryOptions, Role};
use crate::items::ValueReader;
use crate::notes::{Tally, listed};
use crate::{dates, names};

#[derive(Default)]
struct Cells {
    blank: Tally,
    negative: Tally,
    totals: Tally,
    remarks: Tally,
}

impl Cells {
    fn push(&mut self, series: &mut Series, cell: &str, line: usize, amounts: &mut Amounts) -> Result<()> {
        let quantity = series.quantity(cell, line, amounts)?;
        if quantity.is_nan() && crate::cell::is_missing(cell) {
            self.blank.add(line);
        } else if quantity < 0.0 {
            self.negative.add(line);
        }
        series.quantities.push(quantity);
        Ok(())
    }

    fn finish(self, series: &mut Vec<Series>, timeline: &Timeline, notes: &mut Vec<String>) {
        notes.extend(self.totals.note("Total rows left out"));
        notes.extend(self.remarks.note("Rows of remarks left out"));
        notes.extend(self.blank.note("Blank cells, taken as missing and not as zero"));
        notes.extend(self.negative.note("Negative quantities, taken as returns and counted as 0"));
        totals::remove_sums(series, notes);
        let mut seen = HashSet::new();
        let repeated = listed(series.iter().map(|item| item.name.as_str()).filter(|&name| !seen.insert(name)));
        if !repeated.is_empty() {
            notes.push(format!("Items listed more than once are kept apart: {repeated}."));
        }
        for item in series {
            let mut sums = vec![0.0; timeline.length];
            for (slot, &quantity) in timeline.slots.iter().zip(&item.quantities) {
                // A missing day makes its whole week missing, where a sum of the rest would be too low.
                if let Slot::At(place) = *slot {
                    sums[place] += if quantity < 0.0 { 0.0 } else { quantity };
                }
            }
            item.quantities = sums;
        }
    }
}

/// A dash does not count, since a row of units may hold one.
fn has_number(cell: &str) -> bool {
    crate::cell::is_amount(cell) && cell.contains(|letter: char| letter.is_ascii_digit())
}

fn timeline(axis: &Axis, options: &HistoryOptions, notes: &mut Vec<String>) -> Result<Timeline> {
    let timeline = Timeline::new(axis, options, notes)?;
    match timeline.slots.iter().position(|&slot| slot == Slot::Unreadable) {
        Some(index) => Err(error("file", not_a_date(&axis.labels[index]))),
        None => Ok(timeline),
    }
}

pub fn items_in_rows(
    columns: &Columns,
    options: &HistoryOptions,
    amounts: &mut Amounts,
    notes: &mut Vec<String>,
) -> Result<(Vec<Series>, Timeline)> {
    let (table, item, periods) = (columns.table, columns.find(Role::Item), columns.all(Role::Quantity));
    let header_line = table.header.as_ref().map_or(0, |header| header.line);
    let labels: Vec<_> = periods.iter().map(|&column| (table.heading(column).to_owned(), header_line)).collect();
    let timeline =
        timeline(&Axis { labels: &labels, heading: "", is_order_lines: false, is_one_item: false }, options, notes)?;
    if !table.heading(0).is_empty() && columns.named[0].is_none() && labels.iter().all(|label| has_number(&label.0)) {
        notes.push(format!("Line {header_line} was taken to number the periods, not to be an item."));
    }
    let (reader, mut cells, mut series) = (ValueReader::new(columns), Cells::default(), Vec::new());
    table.each_row(|row| {
        let name = item.map_or("", |column| row.cell(column));
        if names::is_total(if name.is_empty() { row.cell(0) } else { name }) {
            cells.totals.add(row.line);
            return Ok(());
        }
        check_size(series.len() + 1, periods.len())?;
        let mut one = Series::named(name);
        if name.is_empty() {
            one.name = format!("{}{}", totals::UNNAMED_ROW, row.line);
        }
        one.fault = table.overflow(row);
        one.quantities.reserve_exact(periods.len());
        for &column in &periods {
            cells.push(&mut one, row.cell(column), row.line, amounts)?;
        }
        one.describe(reader.read(row, amounts)?);
        series.push(one);
        Ok(())
    })?;
    cells.finish(&mut series, &timeline, notes);
    Ok((series, timeline))
}

pub fn items_in_columns(
    columns: &Columns,
    options: &HistoryOptions,
    amounts: &mut Amounts,
    notes: &mut Vec<String>,
) -> Result<(Vec<Series>, Timeline)> {
    let (table, items) = (columns.table, columns.all(Role::Quantity));
    let (date, year) = (columns.find(Role::Date), columns.find(Role::Year));
    let mut series: Vec<Series> = items.iter().map(|&column| Series::named(&table.name(column))).collect();
    let (mut cells, mut labels, mut rows, mut previous_line) = (Cells::default(), Vec::new(), 0, None);
    table.each_row(|row| {
        let label = row.cell(date.unwrap_or(0));
        let is_dated = date.is_some() && dates::parse(label).is_some();
        if !is_dated && (names::mentions_total(label) || names::is_total(row.cell(0))) {
            cells.totals.add(row.line);
            return Ok(());
        } else if date.is_some() && !is_dated && !items.iter().any(|&column| has_number(row.cell(column))) {
            cells.remarks.add(row.line);
            return Ok(());
        } else if let Some(reason) = table.overflow(row) {
            return Err(error("file", reason));
        }
        // In a lone column, a blank line is a blank cell.
        if let Some(previous) = previous_line.replace(row.line).filter(|_| table.width == 1) {
            (previous + 1..row.line).for_each(|line| cells.blank.add(line));
        }
        rows += 1;
        check_size(items.len(), rows)?;
        labels.extend(date.map(|date| (date_label(row, date, year).into_owned(), row.line)));
        items
            .iter()
            .zip(&mut series)
            .try_for_each(|(&column, one)| cells.push(one, row.cell(column), row.line, amounts))
    })?;
    if labels.last().is_none_or(|label| label.0.is_empty()) && totals::ends_in_sum(&series) {
        if labels.pop().is_some() {
            series.iter_mut().for_each(|one| one.quantities.truncate(rows - 1));
            notes.push("The last row has no date and is the sum of the others, so it was left out.".to_owned());
        } else {
            notes.push("The last row is the sum of all the others. If it is a total, delete it.".to_owned());
        }
    }
    let timeline = match date {
        None => Timeline::in_file_order(rows, options.period, notes),
        Some(date) => {
            let (heading, is_one_item) = (table.heading(date), items.len() == 1);
            timeline(&Axis { labels: &labels, heading, is_order_lines: false, is_one_item }, options, notes)?
        }
    };
    cells.finish(&mut series, &timeline, notes);
    Ok((series, timeline))
}
