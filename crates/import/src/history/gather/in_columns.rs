//! A grid with an item in each column, or with a column for each year.

use super::grid::{Grid, has_number};
use super::totals;
use crate::amounts::AmountReader;
use crate::cell;
use crate::columns::{FlagColumn, Key, KeyColumns};
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::prices::PriceReader;
use crate::history::series::Gathered;
use crate::history::time::{Axis, DateColumns, Timeline};
use crate::labels::{Label, Labels};
use crate::notes::Tally;
use crate::options::Role;
use crate::table::Table;
use crate::words::{self, Meaning};

/// A row of demand, with the indices of its period label and its location.
struct DemandRow {
    line: usize,
    label: usize,
    location: usize,
}

/// The rows and labels from a first pass. With them, the second pass can sum days as it reads the quantities.
#[derive(Default)]
struct FirstPass {
    rows: Vec<DemandRow>,
    labels: Vec<Label>,
    locations: Labels,
    blank_lines: Vec<usize>,
}

pub fn items_in_columns(context: &mut Context, amounts: &mut AmountReader) -> Result<Gathered> {
    let table = context.columns.table;
    let items = context.columns.all(Role::Quantity);
    let mut dates = DateColumns::of(&context.columns);
    let mut first_pass = first_pass(context, &items, dates.as_mut())?;
    if let Some(line) = dates.is_none().then(|| row_of_prices(table, &items, &first_pass)).flatten() {
        first_pass.rows.pop();
        first_pass.labels.pop();
        context.notes.push(format!(
            "Line {line} is the only one with fractions, as a row of prices or means is. It was left out."
        ));
    }
    context.notes.extend(dates.as_ref().and_then(DateColumns::note));
    let years = dates.as_ref().and_then(|dates| years(table, &items, dates, &first_pass.labels));
    let mut grid = match &dates {
        Some(dates) => dated_grid(context, dates, &first_pass, years.as_deref())?,
        None => Grid::new(
            Timeline::in_file_order(first_pass.labels.len(), context.options.period, &mut context.notes),
            context,
        ),
    };
    let series_per_location = if years.is_some() { 1 } else { items.len() };
    for location in &first_pass.locations.seen {
        for &column in &items[..series_per_location] {
            let key =
                if years.is_some() { Key::new("Demand", &location.text) } else { key(context, column, &location.text) };
            grid.add_series(key)?;
        }
    }
    for &line in &first_pass.blank_lines {
        grid.blank.add(line);
    }

    let flags = FlagColumn::of(&context.columns);
    let mut price_reader = PriceReader::new(&context.columns);
    if !price_reader.price_columns.is_empty() && items.len() > 1 {
        return Err(error(
            "columns",
            "One column of selling prices cannot serve several columns of demand. Ignore it.",
        ));
    }
    let has_prices = !price_reader.is_empty() && years.is_none();
    let mut priced_rows = vec![Vec::new(); first_pass.locations.seen.len()];
    let mut rows = first_pass.rows.iter().peekable();
    table.each_row(|row| {
        let Some(demand_row) = rows.next_if(|demand_row| demand_row.line == row.line) else { return Ok(()) };
        let mut units = f64::NAN;
        for (index, &column) in items.iter().enumerate() {
            let series = demand_row.location * series_per_location + index % series_per_location;
            let year = years.as_ref().map_or(0, |years| years.iter().filter(|&&other| other < years[index]).count());
            let label = year * first_pass.labels.len() + demand_row.label;
            let text = if flags.is_some_and(|flags| flags.is_out(row)) { "NA" } else { row.unmerged_cell(column) };
            grid.days_out.add(row, (series, label), 1.0, amounts)?;
            units = grid.add_cell(series, label, text, row.line, amounts)?;
        }
        if has_prices {
            priced_rows[demand_row.location].push((demand_row.label, units, price_reader.read(row, amounts)?));
        }
        Ok(())
    })?;
    // A row's promotion holds for all of its items.
    for (location, rows) in priced_rows.into_iter().enumerate() {
        let by_period = grid.prices_by_period(rows.into_iter());
        for series in &mut grid.series[location * series_per_location..][..series_per_location] {
            series.by_period = by_period.clone();
        }
    }
    price_reader.finish(context);
    if dates.is_none() && totals::ends_in_sum(&grid.series) {
        context.notes.push("The last row is the sum of all the others. If it is a total, delete it.".to_owned());
    }
    grid.finish(context)
}

/// The line of the last row, if that has fractions for nearly all of several items while no other row has any.
fn row_of_prices(table: &Table, items: &[usize], first_pass: &FirstPass) -> Option<usize> {
    let line = first_pass.rows.last()?.line;
    let mut last_fractions = 0;
    let mut other_fractions = 0;
    let counted = table.each_row(|row| {
        let is_fraction =
            |&&column: &&usize| cell::provisional_value(row.cell(column)).is_some_and(|value| value.fract() != 0.0);
        if row.line <= line && other_fractions == 0 {
            *(if row.line == line { &mut last_fractions } else { &mut other_fractions }) +=
                items.iter().filter(is_fraction).count();
        }
        Ok(())
    });
    let stands_out = other_fractions == 0 && last_fractions > 1 && last_fractions * 10 >= items.len() * 6;
    (counted.is_ok() && stands_out && first_pass.rows.len() > 4).then_some(line)
}

/// A column's item and location. A two-row header has either stores above items, or items above measures.
fn key(context: &Context, column: usize, location: &str) -> Key {
    let table = context.columns.table;
    let above = table.heading_above(column);
    let is_measure = matches!(context.columns.surely_means(column), Some(Meaning::Is(Role::Quantity) | Meaning::Sales));
    if is_measure && !above.is_empty() {
        return Key::new(above, location);
    }
    Key::new(&table.name(column), if location.is_empty() { above } else { location })
}

fn first_pass(context: &mut Context, items: &[usize], mut dates: Option<&mut DateColumns>) -> Result<FirstPass> {
    let table = context.columns.table;
    let keys = KeyColumns::of(&context.columns);
    let mut first_pass = FirstPass::default();
    // Rows of several locations, or of several times of day, share a period.
    let mut shared = Labels::default();
    let has_times = dates.as_ref().is_some_and(|dates| table.cells(dates.date).any(|text| text.contains(':')));
    let shares_periods = dates.is_some() && (has_times || !keys.locations.is_empty());
    let mut totals = Tally::default();
    let mut remarks = Tally::default();
    let mut undated = Tally::default();
    table.each_row(|row| {
        let line = row.line;
        let own_label = row.cell(dates.as_ref().map_or(0, |dates| dates.date));
        let is_dated = dates.is_some() && crate::dates::parse(own_label).is_some();
        let location = keys.location(row);
        if words::is_total(&location)
            || (!is_dated && (words::mentions_total(own_label) || words::is_total(row.cell(0))))
        {
            totals.add(line);
            return Ok(());
        }
        if dates.is_some() && !is_dated {
            if !items.iter().any(|&column| has_number(row.cell(column))) {
                remarks.add(line);
                return Ok(());
            }
            if cell::is_missing(own_label) {
                undated.add(line);
                return Ok(());
            }
        }
        if let Some(reason) = table.overflow(row) {
            return Err(error("file", reason));
        }
        // In a table of one column, a blank line is a blank cell.
        if let Some(previous) = first_pass.rows.last().filter(|_| table.width == 1) {
            first_pass.blank_lines.extend(previous.line + 1..line);
        }
        let text = dates.as_mut().map_or("".into(), |dates| dates.label(row));
        let mut label = first_pass.labels.len();
        if shares_periods {
            label = shared.intern(&text, line) as usize;
        } else {
            first_pass.labels.push(Label { text: text.into_owned(), line });
        }
        let location = first_pass.locations.intern(&location, line) as usize;
        first_pass.rows.push(DemandRow { line, label, location });
        Ok(())
    })?;
    if undated.count > 1 && undated.count * 4 > first_pass.rows.len() {
        let Tally { count, first_line } = undated;
        let advice = "Fill the dates down, or choose another column.";
        return Err(error("columns", format!("{count} rows have no date, from line {first_line} on. {advice}")));
    }
    if shares_periods {
        first_pass.labels = shared.seen;
        if first_pass.labels.len() * first_pass.locations.seen.len() < first_pass.rows.len() {
            context.notes.push("Rows of the same date are summed.".to_owned());
        }
    }
    context.notes.extend(totals.note("Total rows left out"));
    context.notes.extend(remarks.note("Rows of remarks left out"));
    context.notes.extend(undated.note("Rows without a date, left out"));
    Ok(first_pass)
}

/// Each column's year, if the columns are years and the rows their months or weeks.
fn years(table: &Table, items: &[usize], dates: &DateColumns, labels: &[Label]) -> Option<Vec<i32>> {
    let year_of = |&column: &usize| {
        let (stamp, _) = crate::dates::parse_among_words(table.heading(column))?;
        stamp.count().filter(|year| (1950..2100).contains(year))
    };
    let years: Vec<i32> = items.iter().map(year_of).collect::<Option<_>>()?;
    let are_in_a_row = years.len() > 1 && (years.is_sorted() || years.iter().rev().is_sorted());
    let are_consecutive = years.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1);
    let lack_years =
        labels.len() <= 54 && dates.stamps(labels).iter().all(|stamp| stamp.is_some_and(|stamp| !stamp.has_year()));
    (are_in_a_row && are_consecutive && lack_years).then_some(years)
}

fn dated_grid(
    context: &mut Context,
    dates: &DateColumns,
    first_pass: &FirstPass,
    years: Option<&[i32]>,
) -> Result<Grid> {
    let own = dates.stamps(&first_pass.labels);
    let is_one_item = context.columns.all(Role::Quantity).len() == 1;
    let Some(years) = years else {
        let axis =
            Axis { labels: &first_pass.labels, stamps: own, unit: dates.unit, is_order_lines: false, is_one_item };
        return Grid::along(axis, context);
    };
    let mut years = years.to_vec();
    years.sort_unstable();
    let mut labels = Vec::new();
    let mut stamps = Vec::new();
    for year in years {
        labels.extend(
            first_pass.labels.iter().map(|label| Label { text: format!("{} {year}", label.text), line: label.line }),
        );
        stamps.extend(own.iter().map(|stamp| stamp.map(|stamp| stamp.in_year(year))));
    }
    context.notes.push("The columns were read as the years of one item.".to_owned());
    Grid::along(Axis { labels: &labels, stamps, unit: dates.unit, is_order_lines: false, is_one_item }, context)
}
