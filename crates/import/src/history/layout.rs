//! Which way a history lies, and which columns hold what.

use std::collections::HashSet;

use crate::columns::{Columns, Kind};
use crate::error::{Result, error};
use crate::format::{Layout, Role};
use crate::{dates, names};

fn heads_period(columns: &Columns, column: usize) -> bool {
    dates::parse(columns.table.heading(column)).is_some()
        && matches!(columns.kinds[column], Kind::Numbers | Kind::Blank)
}

fn is_named_date(columns: &Columns, column: usize) -> bool {
    let is_date = matches!(columns.named_as(column), Some(Role::Date | Role::OrderDate | Role::ReceiptDate));
    // "Day cream" is an item, and "Week 1" a period.
    let is_whole_name = names::exact(columns.table.heading(column)).is_some();
    let is_coded = |row: &crate::table::Row| row.cell(column).len() >= 5 && dates::parse(row.cell(column)).is_some();
    is_date && (is_whole_name || columns.kinds[column] != Kind::Numbers || columns.table.sample.iter().all(is_coded))
}

fn date_candidates(columns: &Columns) -> Vec<usize> {
    let named = columns.open(|column| is_named_date(columns, column));
    let dated: Vec<usize> = named.iter().copied().filter(|&column| columns.kinds[column] == Kind::Dates).collect();
    // Item codes such as P1 look like periods, so a name must not say otherwise.
    let unnamed = columns.open(|column| columns.kinds[column] == Kind::Dates && columns.named[column].is_none());
    let is_numbered = |column: usize| {
        let sample = &columns.table.sample;
        sample.len() > 5 && sample.iter().zip(1..).all(|(row, count)| row.cell(column).parse() == Ok(count))
    };
    let counters =
        columns.open(|column| column == 0 && columns.table.width > 1 && columns.named[0].is_none() && is_numbered(0));
    let years = columns.open(|column| column == 0 && columns.named_as(0) == Some(Role::Year));
    [dated, unnamed, named, counters, years].into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

pub fn guess(columns: &Columns) -> Result<Layout> {
    let table = columns.table;
    let has = |role| {
        columns.find(role).is_some() || !columns.open(|column| columns.named_as(column) == Some(role)).is_empty()
    };
    let date = columns.find(Role::Date).or_else(|| date_candidates(columns).first().copied());
    let periods = columns.open(|column| heads_period(columns, column));
    let numbers = columns.open(|column| columns.kinds[column] == Kind::Numbers).len();
    let texts = columns.open(|column| columns.kinds[column] == Kind::Text);
    let is_item = |column: usize| {
        let is_whole_name = names::exact(table.heading(column)).is_some();
        columns.named_as(column) == Some(Role::Item) && (is_whole_name || columns.kinds[column] != Kind::Numbers)
    };
    let has_item = columns.find(Role::Item).is_some() || !columns.open(is_item).is_empty();
    // Codes such as 1001 or P1 over columns of demand are items, if something else gives the dates.
    let is_calendar = |&column: &usize| {
        let heading = table.heading(column);
        !crate::cell::is_amount(heading) && !matches!(dates::parse(heading), Some(dates::Stamp::Number(_)))
    };
    if periods.len() > 1 && (date.is_none() || has_item || periods.iter().all(is_calendar)) {
        return Ok(Layout::ItemsInRows);
    }
    let unclear = |message: &str| Err(error("layout", format!("{message} Choose the layout.")));
    if let Some(date) = date {
        let year =
            columns.find(Role::Year).or(columns.open(|column| columns.named_as(column) == Some(Role::Year)).pop());
        let mut seen = HashSet::new();
        let dated = table.sample.iter().filter(|row| dates::parse(row.cell(date)).is_some());
        let keys = dated.map(|row| (dates::without_time(row.cell(date)), year.map(|year| row.cell(year))));
        let repeats = keys.filter(|&key| !seen.insert(key)).count();
        let is_label = |&column: &usize| column != date && columns.named[column].is_none();
        let has_labels = texts.iter().any(is_label) && repeats > 0;
        let is_lines = has_item || has_labels || (has(Role::Quantity) && numbers > 1 && repeats > 0);
        return Ok(if is_lines { Layout::OrderLines } else { Layout::ItemsInColumns });
    }
    match (has_item, texts.first(), numbers) {
        (_, _, 0) if !has(Role::Quantity) => Err(error("file", "The file has no column of numbers.")),
        (true, _, _) if has(Role::Quantity) => {
            Err(error("columns", "No column holds dates. Choose one, or the layout."))
        }
        (true, _, _) => Ok(Layout::ItemsInRows),
        (false, None, 1) => Ok(Layout::ItemsInColumns),
        (false, _, 2..) if table.sample.len() == 1 => Ok(Layout::ItemsInRows),
        (false, None, _) if table.header.is_some() => Ok(Layout::ItemsInColumns),
        _ => unclear("No dates show whether each row is an item or a period."),
    }
}

pub fn assign_roles(layout: Layout, columns: &mut Columns) -> Result<()> {
    match layout {
        Layout::ItemsInRows => items_in_rows(columns)?,
        Layout::ItemsInColumns => items_in_columns(columns)?,
        Layout::OrderLines => order_lines(columns)?,
    }
    columns.find(Role::Quantity).map(drop).ok_or_else(|| error("columns", "Choose the column of quantities."))
}

fn take_date(columns: &mut Columns) -> Result<Option<usize>> {
    let date = columns.take_best(Role::Date, date_candidates(columns), "the date")?;
    let lacks_year = |date: usize| {
        use dates::Stamp::{MonthNumber, Number, WeekNumber};
        let first = columns.table.sample.iter().find_map(|row| dates::parse(row.cell(date)));
        matches!(first, Some(MonthNumber(_) | WeekNumber(_) | Number(_)))
    };
    if date.is_some_and(lacks_year) {
        columns.take_named(Role::Year, "the year")?;
    }
    Ok(date)
}

fn items_in_rows(columns: &mut Columns) -> Result<()> {
    // The first column is the item even where its heading looks like a period.
    let is_period =
        |column| dates::parse(columns.table.heading(column)).is_some() && (column > 0 || heads_period(columns, 0));
    let mut periods = columns.open(is_period);
    // Among months or weeks, a quarter or a year is a subtotal.
    let is_long = |&column: &usize| {
        let heading = columns.table.heading(column);
        matches!(heading.as_bytes(), [b'Q', _]) || matches!(dates::parse(heading), Some(dates::Stamp::Number(1900..)))
    };
    let mut subtotals: Vec<usize> = periods.iter().copied().filter(is_long).collect();
    if subtotals.len() * 2 >= periods.len() {
        subtotals.clear();
    }
    periods.retain(|column| subtotals.binary_search(column).is_err());
    if periods.len() < 2 {
        periods.clear();
    }
    periods.iter().for_each(|&column| columns.set(column, Role::Quantity));
    columns.take_named(Role::Item, "the item")?;
    let has_rows = columns.table.sample.len() > 1;
    let is_label = |column: usize| match columns.kinds[column] {
        Kind::Text | Kind::Dates => true,
        kind => kind == Kind::Numbers && has_rows && periods.first().is_some_and(|&first| column < first),
    };
    let labels =
        columns.open(|column| is_label(column) && matches!(columns.named_as(column), None | Some(Role::Description)));
    columns.take_best(Role::Item, labels.into_iter().take(1).collect(), "the item")?;
    columns.take_item_values()?;

    let is_unknown = |column: usize| matches!(columns.named_as(column), None | Some(Role::Quantity | Role::Date));
    let others = columns.open(|column| columns.kinds[column] == Kind::Numbers && is_unknown(column));
    let (Some(&first), Some(&last)) = (periods.first(), periods.last()) else {
        others.iter().for_each(|&column| columns.set(column, Role::Quantity));
        return Ok(());
    };
    let between: Vec<usize> =
        others.into_iter().filter(|column| (first..last).contains(column) && !subtotals.contains(column)).collect();
    if between.is_empty() {
        return Ok(());
    }
    let names = columns.listed(&between);
    Err(error("columns", format!("{names} lies among the periods but names none. Correct it, or ignore the column.")))
}

fn items_in_columns(columns: &mut Columns) -> Result<()> {
    take_date(columns)?;
    let is_derived = |column: usize| {
        let heading = columns.table.heading(column);
        names::is_total(heading)
            || names::exact(heading).is_some_and(|named| !matches!(named.0, Role::Quantity | Role::Item))
    };
    let has_heading = |column: usize| !columns.table.heading(column).is_empty();
    let holds_demand = |column: usize| match columns.kinds[column] {
        Kind::Numbers => true,
        Kind::Blank => has_heading(column),
        Kind::Text | Kind::Dates => false,
    };
    for column in columns.open(|column| holds_demand(column) && !is_derived(column)) {
        columns.set(column, Role::Quantity);
    }
    // "Value" or "Total" is the demand if nothing else is.
    if columns.find(Role::Quantity).is_none() {
        columns.take_best(Role::Quantity, columns.open(|column| columns.kinds[column] == Kind::Numbers), "demand")?;
    }
    Ok(())
}

fn order_lines(columns: &mut Columns) -> Result<()> {
    if columns.all(Role::Quantity).len() > 1 {
        return Err(error("columns", "Order lines have one column of quantities. Choose one."));
    }
    take_date(columns)?.ok_or_else(|| error("columns", "Choose the column of dates."))?;
    columns.take_named(Role::Item, "the item")?;
    let is_quantity =
        |column: usize| columns.named_as(column) == Some(Role::Quantity) && columns.kinds[column] != Kind::Text;
    let mut quantities = columns.open(is_quantity);
    if quantities.iter().any(|&column| !names::may_be_money(columns.table.heading(column))) {
        quantities.retain(|&column| !names::may_be_money(columns.table.heading(column)));
    }
    columns.take_best(Role::Quantity, quantities, "the quantity")?;
    let unnamed = |columns: &Columns, kind| {
        columns.open(|column| columns.kinds[column] == kind && columns.named[column].is_none())
    };
    columns.take_best(Role::Quantity, unnamed(columns, Kind::Numbers), "the quantity")?;
    columns.take_best(Role::Item, unnamed(columns, Kind::Text), "the item")?;
    columns.take_best(
        Role::Item,
        columns.open(|column| columns.named_as(column) == Some(Role::Description)),
        "the item",
    )?;
    let codes = unnamed(columns, Kind::Numbers);
    if columns.find(Role::Item).is_none() && !codes.is_empty() {
        let message = format!("{} may hold item codes. Choose it as the item, or ignore it.", columns.listed(&codes));
        return Err(error("columns", message));
    }
    columns.take_item_values()
}
