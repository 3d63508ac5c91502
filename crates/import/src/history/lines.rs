//! Order lines, summed by item and period.

use std::borrow::Cow;
use std::collections::HashMap;

use super::axis::{Axis, Slot, Timeline};
use super::series::{MAX_OBSERVATIONS, Series, check_size};
use super::timeline::not_a_date;
use crate::amounts::Amounts;
use crate::columns::Columns;
use crate::dates::{self, Labels};
use crate::error::{Result, error};
use crate::format::{HistoryOptions, Role};
use crate::items::ValueReader;
use crate::names;
use crate::notes::Tally;
use crate::table::Row;

/// More distinct labels than this are no dates, and would fill the memory.
const MAX_DATES: usize = 200_000;

/// Kept small, since there may be ten million.
struct Line {
    item: u32,
    label: u32,
    quantity: f64,
}

pub fn date_label(row: &Row, date: usize, year: Option<usize>) -> Cow<'_, str> {
    let label = dates::without_time(row.cell(date));
    year.map_or(label.into(), |year| format!("{label}\t{}", row.cell(year)).into())
}

pub fn order_lines(
    columns: &Columns,
    options: &HistoryOptions,
    amounts: &mut Amounts,
    notes: &mut Vec<String>,
) -> Result<(Vec<Series>, Timeline)> {
    let table = columns.table;
    let (item, year) = (columns.find(Role::Item), columns.find(Role::Year));
    let [date, quantity] = [Role::Date, Role::Quantity].map(|role| columns.find(role).unwrap_or(0));
    let only_item = table.name(quantity);
    let (mut series, mut numbers, mut labels) =
        (Vec::<Series>::new(), HashMap::<String, u32>::new(), Labels::default());
    // Growing by doubling would take twice the memory.
    let mut lines = Vec::with_capacity(table.most_rows().min(MAX_OBSERVATIONS));
    let [mut totals, mut unnamed, mut returns, mut blanks] = <[Tally; 4]>::default();
    let mut skipped = Vec::new();
    table.each_row(|row| {
        let name = item.map_or(&*only_item, |column| row.cell(column));
        let label = date_label(row, date, year);
        let known = numbers.get(name).copied();
        let is_undated = !row.cell(date).starts_with(|letter: char| letter.is_ascii_digit());
        let is_total = (item.is_some() && known.is_none() && names::is_total(name))
            || (is_undated
                && [name, row.cell(0), row.cell(date)].into_iter().any(says_total)
                && dates::parse(&label).is_none());
        if is_total || name.is_empty() {
            if is_total { &mut totals } else { &mut unnamed }.add(row.line);
            skipped.push(row.line);
            return Ok(());
        }
        let number = known.unwrap_or_else(|| {
            numbers.insert(name.to_owned(), series.len() as u32);
            series.push(Series::named(name));
            series.len() as u32 - 1
        });
        check_size(series.len(), 1)?;
        let one = &mut series[number as usize];
        let mut value = f64::NAN;
        match table.overflow(row) {
            Some(reason) => one.fail(|| reason),
            None => value = one.quantity(row.cell(quantity), row.line, amounts)?,
        }
        if value < 0.0 {
            returns.add(row.line);
        } else if value.is_nan() && one.fault.is_none() {
            blanks.add(row.line);
        }
        lines.push(Line { item: number, label: labels.number(&label, row.line), quantity: value });
        if labels.seen.len() > MAX_DATES {
            return Err(error("columns", "The column of dates has over 200,000 different values. Choose another."));
        }
        Ok(())
    })?;
    if unnamed.count * 4 > lines.len() {
        let (count, line) = (unnamed.count, unnamed.first_line);
        return Err(error(
            "columns",
            format!("{count} lines have no item, from line {line} on. Fill the item down, or choose another column."),
        ));
    }
    let axis = Axis { labels: &labels.seen, heading: table.heading(date), is_order_lines: true, is_one_item: false };
    let timeline = Timeline::new(&axis, options, notes)?;
    check_size(series.len(), timeline.length)?;
    let latest = sum(&lines, &labels, &timeline, &mut series);

    notes.push(format!(
        "{} is summed by {}. A period without a line is zero.",
        columns.listed(&[quantity]),
        columns.listed(&item.into_iter().chain([date]).collect::<Vec<_>>()).replace("”, “", "” and “"),
    ));
    notes.extend(totals.note("Total rows left out"));
    notes.extend(unnamed.note("Lines without an item, left out"));
    notes.extend(returns.note("Negative lines, left out as returns"));
    notes.extend(blanks.note("Lines without a quantity, left out (a period with no other line is missing)"));

    let (reader, mut index) = (ValueReader::new(columns), 0);
    if !reader.is_empty() {
        notes.push("Each item's other values are from its latest sale.".to_owned());
        table.each_row(|row| {
            if skipped.binary_search(&row.line).is_err() {
                let item = lines[index].item as usize;
                if latest[item].is_some_and(|latest| latest.1 == index) {
                    series[item].describe(reader.read(row, amounts)?);
                }
                index += 1;
            }
            Ok(())
        })?;
    }
    Ok((series, timeline))
}

fn says_total(label: &str) -> bool {
    label.contains(char::is_alphabetic) && names::mentions_total(label)
}

/// Fills in the quantities, and gives the period and index of each item's latest sale.
fn sum(lines: &[Line], labels: &Labels, timeline: &Timeline, series: &mut [Series]) -> Vec<Option<(usize, usize)>> {
    series.iter_mut().for_each(|one| one.quantities = vec![0.0; timeline.length]);
    let (mut latest, mut blanks) = (vec![None; series.len()], Vec::new());
    for (index, line) in lines.iter().enumerate() {
        let (item, label) = (line.item as usize, line.label as usize);
        match timeline.slots[label] {
            Slot::At(place) if line.quantity.is_nan() => blanks.push((item, place)),
            Slot::At(place) if line.quantity >= 0.0 => {
                series[item].quantities[place] += line.quantity;
                latest[item] = latest[item].max(Some((place, index)));
            }
            Slot::Unreadable => series[item].fail(|| not_a_date(&labels.seen[label])),
            Slot::At(_) | Slot::Dropped => {}
        }
    }
    for (item, place) in blanks {
        if series[item].quantities[place] == 0.0 {
            series[item].quantities[place] = f64::NAN;
        }
    }
    latest
}
