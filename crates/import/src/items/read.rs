//! Reads each item's values from a table.

use super::roles::{ItemList, assign_roles, has_lots};
use super::rows::ItemRows;
use crate::amounts::AmountReader;
use crate::background::Background;
use crate::columns::{Columns, DuplicateRows, Evidence, Key, KeyColumns, LIFE_CYCLE, ValueReader};
use crate::error::{Result, error};
use crate::history::check_item_count;
use crate::notes::{Tally, note_on};
use crate::options::{FileOptions, HistoryOptions, Role};
use crate::results::{ItemRow, ItemValues, ItemsFile};
use crate::source::{self, Suitability};
use crate::table::Table;
use crate::words;

/// Reads costs, targets and stock, with no other file to go by.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_items(bytes: &[u8], options: &FileOptions) -> Result<ItemsFile> {
    read_item_list(bytes, ItemList::Values, &options.clone().into(), Background::default())
}

/// Reads item values or today's stock.
///
/// # Errors
/// As for [`read_items`].
pub fn read_item_list(
    bytes: &[u8],
    list: ItemList,
    options: &HistoryOptions,
    background: Background,
) -> Result<ItemsFile> {
    let suitability = if list == ItemList::Stock { suitability_for_stock } else { suitability };
    let table = source::open(bytes, &options.file_options(), suitability)?;
    let mut columns = Columns::with_background(&table, background);
    read(&mut columns, list, options).map_err(|refusal| columns.attach_preview(refusal))
}

fn suitability(table: &Table) -> Suitability {
    let mut columns = Columns::new(table);
    let assigned = assign_roles(&mut columns, ItemList::Values);
    let Some(item) = columns.find(Role::Item) else { return Suitability::None };
    let has_life_cycle = LIFE_CYCLE.iter().any(|&role| columns.find(role).is_some());
    if assigned.is_ok()
        && !has_life_cycle
        && ValueReader::new(&columns, &HistoryOptions::default()).numeric().is_empty()
    {
        return Suitability::None;
    }
    // Order lines also have items and prices, but they list each item many times.
    let key: Vec<usize> = columns.all(Role::Location).into_iter().chain([item]).collect();
    if Evidence::new(&columns).repeated_share(&key) < 0.2 { Suitability::Full } else { Suitability::Slight }
}

fn suitability_for_stock(table: &Table) -> Suitability {
    let has_stock = assign_roles(&mut Columns::new(table), ItemList::Stock).is_ok();
    match (suitability(table), has_stock) {
        (Suitability::Full, true) => Suitability::Full,
        (_, true) => Suitability::Fair,
        (Suitability::None, false) => Suitability::None,
        (_, false) => Suitability::Slight,
    }
}

fn read(columns: &mut Columns, list: ItemList, options: &HistoryOptions) -> Result<ItemsFile> {
    columns.choose(&options.columns)?;
    assign_roles(columns, list)?;
    let table = columns.table;
    let keys = KeyColumns::of(columns);
    let reader = ValueReader::new(columns, options);
    if keys.item.is_none() || reader.is_empty() {
        return Err(error("columns", "Choose the column of items, and at least one of costs, targets or stock."));
    }
    let mut amounts = AmountReader::new(table, reader.numeric(), options.decimal_mark);
    let mut rows = ItemRows::default();
    let mut duplicates = DuplicateRows::new(options, columns.background);
    let mut totals = Tally::default();
    let mut unnamed_stock = Tally::default();
    let has_units = |values: &ItemValues| [values.on_hand, values.on_order].iter().flatten().any(|&units| units != 0.0);
    let mut subtotals = Vec::new();
    table.each_row(|row| {
        let name = keys.name(row);
        let location = keys.location(row);
        if keys.is_total(row, columns.background) {
            totals.add(row.line);
            if !words::is_total(&name) && !words::is_total(&location) {
                subtotals.push(name.into_owned());
            }
            return Ok(());
        }
        let values = match table.overflow(row) {
            Some(reason) => Err(reason),
            None => reader.read(row, &mut amounts)?,
        };
        let has_stock = values.as_ref().is_ok_and(has_units);
        if name.is_empty() {
            totals.add(row.line);
            if has_stock {
                unnamed_stock.add(row.line);
            }
        } else if !has_stock || !duplicates.leaves_out(row) {
            rows.add(Key::new(&name, &location), values, row.line);
        }
        check_item_count(rows.len())
    })?;

    if let Some(doubt) = note_on("Rows that are not in the sales and are taken as subtotals", subtotals) {
        columns.doubt_about_file(doubt);
    }
    let mut notes = table.notes.clone();
    duplicates.finish(&mut notes)?;
    columns.findings.decimal_mark = amounts.mark();
    reader.report_units(&mut columns.findings);
    amounts.finish(&mut notes);
    notes.extend(totals.note("Totals and rows without an item, left out"));
    // A single such row is most likely the total.
    if let Some(doubt) =
        unnamed_stock.note("Rows that have stock but no item, and are left out").filter(|_| unnamed_stock.count > 1)
    {
        columns.doubt_about_file(doubt);
    }
    let on_order = columns.all(Role::OnOrder);
    if reader.dated_periods() > 0 {
        notes.push(format!("On order, by when it is due: {}. +1 is the coming period.", columns.listed(&on_order)));
    } else if on_order.len() > 1 {
        notes.push(format!("On order is the sum of {}.", columns.listed(&on_order)));
    }
    let has_lots = has_lots(columns);
    let combined = rows.combined(columns, has_lots, &mut notes);
    notes.extend(columns.note_unused());
    let mut file = ItemsFile { items: Vec::new(), unreadable: Vec::new(), notes, preview: columns.preview() };
    for (key, values) in combined {
        match values {
            Ok(values) => file.items.push(ItemRow { name: key.name, location: key.location, values }),
            Err(reason) => file.unreadable.push(key.unreadable(reason)),
        }
    }
    if file.unreadable.is_empty() && file.items.iter().all(|row| row.values == ItemValues::default()) {
        return Err(error("columns", "No row has both an item and a value. Choose the columns that hold them."));
    }
    Ok(file)
}
