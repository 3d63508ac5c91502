//! From a table to histories: the layout, the roles, then every row.

use super::axis::Timeline;
use super::series::Series;
use super::{grid, layout, lines, totals};
use crate::amounts::Amounts;
use crate::columns::Columns;
use crate::error::{Result, error};
use crate::format::{HistoryFile, HistoryOptions, ItemHistory, Layout, Unreadable};
use crate::names;
use crate::notes::quoted;
use crate::table::Table;

/// Reads CSV, TSV, xlsx or pasted cells. `docs/files.md` has every rule.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_history(bytes: &[u8], options: &HistoryOptions) -> Result<HistoryFile> {
    let mut notes = Vec::new();
    let table = Table::open(bytes, &options.for_any_file(), &mut notes)?;
    let mut columns = Columns::new(&table, &options.columns)?;
    let layout = options.layout.map_or_else(|| layout::guess(&columns), Ok);
    let understood = layout.as_ref().ok().copied();
    layout.and_then(|layout| read(layout, &mut columns, options, notes)).map_err(|error| {
        let mut error = table.explained(error, &columns.roles);
        error.preview.iter_mut().for_each(|preview| preview.layout = understood);
        error
    })
}

fn read(
    layout: Layout,
    columns: &mut Columns,
    options: &HistoryOptions,
    mut notes: Vec<String>,
) -> Result<HistoryFile> {
    layout::assign_roles(layout, columns)?;
    let mut amounts = Amounts::new(columns.table, columns.numeric(), options.decimal_mark);
    let gather = match layout {
        Layout::ItemsInRows => grid::items_in_rows,
        Layout::ItemsInColumns => grid::items_in_columns,
        Layout::OrderLines => lines::order_lines,
    };
    let (series, Timeline { period, ends, .. }) = gather(columns, options, &mut amounts, &mut notes)?;
    amounts.finish(&mut notes);
    notes.extend(totals::weak_end(&series));
    notes.extend(names::note_near_twins(series.iter().map(|one| one.name.as_str())));
    notes.extend(columns.note_unused());

    let (mut items, mut unreadable) = (Vec::new(), Vec::new());
    for Series { name, quantities: mut observations, values, fault } in series {
        observations.retain(|quantity| !quantity.is_nan());
        match fault.or_else(|| observations.is_empty().then(|| "It has no quantities.".to_owned())) {
            Some(reason) => unreadable.push(Unreadable { name, reason }),
            None => items.push(ItemHistory { name, observations, values }),
        }
    }
    if items.is_empty() {
        let example = unreadable.first().map(|first| format!(" {}: {}", quoted(&first.name), first.reason));
        return Err(error("file", format!("No item could be read.{}", example.unwrap_or_default())));
    }
    let mut preview = columns.table.preview(&columns.roles);
    preview.layout = Some(layout);
    let (first_period, last_period) = ends.unzip();
    Ok(HistoryFile { items, unreadable, period, first_period, last_period, notes, preview })
}
