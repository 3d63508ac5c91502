//! Costs, targets and stock per item, from a file of their own or from columns beside a history.

use std::collections::HashMap;

use crate::amounts::{Amount, Amounts};
use crate::columns::{Columns, ITEM_VALUES, Kind};
use crate::error::{Result, error};
use crate::format::{FileOptions, ItemRow, ItemValues, ItemsFile, Role, TimeUnit, Unreadable};
use crate::names;
use crate::notes::{Tally, quoted};
use crate::table::{Row, Table};

/// Reads a list with one row for each item.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_items(bytes: &[u8], options: &FileOptions) -> Result<ItemsFile> {
    let mut notes = Vec::new();
    let table = Table::open(bytes, options, &mut notes)?;
    let mut columns = Columns::new(&table, &options.columns)?;
    read(&mut columns, options, notes).map_err(|error| table.explained(error, &columns.roles))
}

fn read(columns: &mut Columns, options: &FileOptions, mut notes: Vec<String>) -> Result<ItemsFile> {
    let table = columns.table;
    columns.take_named(Role::Item, "the item")?;
    let first = columns.open(|column| column == 0 && columns.named[0].is_none() && columns.kinds[0] != Kind::Blank);
    let item = columns.take_best(Role::Item, first, "the item")?;
    columns.take_item_values()?;
    let reader = ValueReader::new(columns);
    let Some(item) = item.filter(|_| !reader.is_empty()) else {
        return Err(error("columns", "Choose the column of items, and at least one of costs, targets or stock."));
    };
    let mut amounts = Amounts::new(table, columns.numeric(), options.decimal_mark);
    let (mut rows, mut places) = (Vec::<(String, Result<ItemValues, String>)>::new(), HashMap::new());
    let mut skipped = Tally::default();
    table.each_row(|row| {
        let name = row.cell(item);
        if name.is_empty() || names::is_total(name) {
            skipped.add(row.line);
            return Ok(());
        }
        let values = table.overflow(row).map_or_else(|| reader.read(row, &mut amounts), |reason| Ok(Err(reason)))?;
        let place = *places.entry(name.to_owned()).or_insert(rows.len());
        match rows.get_mut(place) {
            None => rows.push((name.to_owned(), values)),
            Some((_, earlier)) if earlier.is_ok() && *earlier != values => {
                *earlier = Err(format!("Line {} lists the item again, with other values.", row.line));
            }
            Some(_) => {}
        }
        Ok(())
    })?;
    let (mut items, mut unreadable) = (Vec::new(), Vec::new());
    for (name, values) in rows {
        match values {
            Ok(values) => items.push(ItemRow { name, values }),
            Err(reason) => unreadable.push(Unreadable { name, reason }),
        }
    }
    amounts.finish(&mut notes);
    notes.extend(skipped.note("Totals and rows without an item, left out"));
    notes.extend(columns.note_unused());
    Ok(ItemsFile { items, unreadable, notes, preview: table.preview(&columns.roles) })
}

struct ValueColumn {
    index: usize,
    role: Role,
    name: String,
    unit: Option<TimeUnit>,
}

pub struct ValueReader(Vec<ValueColumn>);

impl ValueReader {
    pub fn new(columns: &Columns) -> Self {
        let column = |role| {
            let index = columns.find(role)?;
            let name = columns.table.name(index);
            Some(ValueColumn { index, role, unit: names::unit(&name), name })
        };
        Self(ITEM_VALUES.into_iter().filter_map(column).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The row's values, or why they cannot be read.
    pub fn read(&self, row: &Row, amounts: &mut Amounts) -> Result<Result<ItemValues, String>> {
        let mut values = ItemValues::default();
        for column in &self.0 {
            let cell = row.cell(column.index);
            // Here a dash is more likely "none given" than a cost or a time of 0.
            if crate::cell::is_missing(cell) || (cell == "-" && !matches!(column.role, Role::OnHand | Role::OnOrder)) {
                continue;
            }
            match column.role {
                Role::Description => values.description = Some(cell.to_owned()),
                Role::Supplier => values.supplier = Some(cell.to_owned()),
                Role::Item
                | Role::Date
                | Role::Year
                | Role::Quantity
                | Role::OrderDate
                | Role::ReceiptDate
                | Role::Outcome
                | Role::Ignored => {}
                Role::HoldingCost
                | Role::UnitPrice
                | Role::HoldingRate
                | Role::BackorderCost
                | Role::ServiceTarget
                | Role::DeliveryTime
                | Role::CurrentLevel
                | Role::OnHand
                | Role::OnOrder => {
                    let (text, unit) = if column.role == Role::DeliveryTime { split_unit(cell) } else { (cell, None) };
                    if let Err(allowed) = store(&mut values, column, amounts.read(text, row.line)?, unit) {
                        let (name, line, cell) = (quoted(&column.name), row.line, quoted(cell));
                        return Ok(Err(format!("{name} on line {line} must be {allowed}, but is {cell}.")));
                    }
                }
            }
        }
        Ok(Ok(values))
    }
}

/// Takes the unit off `3 weeks`.
pub fn split_unit(cell: &str) -> (&str, Option<TimeUnit>) {
    let number = cell.trim_end_matches(char::is_alphabetic);
    names::unit(&cell[number.len()..]).map_or((cell, None), |unit| (number.trim_end(), Some(unit)))
}

fn store(
    values: &mut ItemValues,
    column: &ValueColumn,
    amount: Amount,
    unit: Option<TimeUnit>,
) -> Result<(), &'static str> {
    let is_share = matches!(column.role, Role::HoldingRate | Role::ServiceTarget);
    let is_rate = column.role == Role::HoldingRate || (column.role == Role::HoldingCost && column.name.contains('%'));
    let (role, value) = match amount {
        Amount::Percent(share) if column.role == Role::HoldingCost => (Role::HoldingRate, share),
        Amount::Percent(share) if is_share => (column.role, share),
        Amount::Value(value) if is_rate => (Role::HoldingRate, if value >= 1.0 { value / 100.0 } else { value }),
        Amount::Value(value) if is_share && value > 1.0 => (column.role, value / 100.0),
        Amount::Value(value) => (column.role, value),
        Amount::Percent(_) | Amount::Missing | Amount::Unreadable => return Err("a number"),
    };
    let (value, unit) = (Some(value).filter(|&value| value >= 0.0 || role == Role::OnHand), unit.or(column.unit));
    let value = Some(value.ok_or("0 or more")?);
    match role {
        Role::HoldingCost => (values.holding_cost, values.holding_cost_per) = (value, unit),
        Role::BackorderCost => (values.backorder_cost, values.backorder_cost_per) = (value, unit),
        Role::DeliveryTime => (values.delivery_time, values.delivery_time_unit) = (value, unit),
        Role::HoldingRate if unit.is_some_and(|unit| unit != TimeUnit::Year) => return Err("a yearly rate"),
        Role::HoldingRate => values.holding_rate = value,
        Role::ServiceTarget if value <= Some(0.0) || value >= Some(1.0) => return Err("above 0 and below 100%"),
        Role::ServiceTarget => values.service_target = value,
        Role::UnitPrice => values.unit_price = value,
        Role::CurrentLevel => values.current_level = value,
        Role::OnHand => values.on_hand = value,
        Role::OnOrder => values.on_order = value,
        Role::Description
        | Role::Supplier
        | Role::Item
        | Role::Date
        | Role::Year
        | Role::Quantity
        | Role::OrderDate
        | Role::ReceiptDate
        | Role::Outcome
        | Role::Ignored => {}
    }
    Ok(())
}
