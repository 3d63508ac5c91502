//! Reads demand histories from a table.

use super::context::Context;
use super::series::{Gathered, Series};
use super::{checks, doubts, gather, guess, new_year};
use crate::amounts::AmountReader;
use crate::background::Background;
use crate::columns::{Evidence, FlagColumn, ValueReader, days_out_of_stock, is_ledger_balance};
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::{ColumnChoice, HistoryOptions, Layout, Role};
use crate::results::{FileError, HistoryFile, ItemHistory};
use crate::source;
use crate::table::Table;
use crate::words;

/// Reads delimited text or a workbook. `docs/files.md` has every rule.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_history(bytes: &[u8], options: &HistoryOptions) -> Result<HistoryFile> {
    read_sales(bytes, options, Background::default())
}

/// Reads the sales of a catalogue.
///
/// # Errors
/// As for [`read_history`].
pub fn read_sales(bytes: &[u8], options: &HistoryOptions, background: Background) -> Result<HistoryFile> {
    let table = source::open(bytes, &options.file_options(), guess::suitability)?;
    if background.keeps_stored_reading || !guess::names_items_in_sections(&table) {
        return read_with(&table, options, background);
    }
    let table = table.with_section_column()?;
    let mut options = options.clone();
    let added = table.width - 1;
    if options.columns.iter().all(|choice| choice.role != Role::Item && choice.index != added) {
        options.columns.push(ColumnChoice { index: added, role: Role::Item });
    }
    read_with(&table, &options, background)
}

pub fn read_table(table: &Table, options: &HistoryOptions) -> Result<HistoryFile> {
    read_with(table, options, Background::default())
}

fn read_with(table: &Table, options: &HistoryOptions, background: Background) -> Result<HistoryFile> {
    let mut context = Context::new(table, options, background);
    let outcome = read(&mut context);
    if let Some(weeks) = context.found_weeks {
        let file = read_with(table, &HistoryOptions { weeks: Some(weeks), ..options.clone() }, background)?;
        return Ok(HistoryFile { weeks: Some(weeks), ..file });
    }
    outcome.map_err(|refusal| FileError { preview: Some(Box::new(context.preview())), ..refusal })
}

pub(super) fn read(context: &mut Context) -> Result<HistoryFile> {
    context.columns.choose(&context.options.columns)?;
    let layout = match assign_with_flags(context) {
        Some(layout) => layout,
        None => guess::assign_roles(context)?,
    };
    check_flag_column(context, layout)?;
    let mut numeric = context.columns.all(Role::Quantity);
    numeric.extend(ValueReader::new(&context.columns, context.options).numeric());
    let mut amounts = AmountReader::new(context.columns.table, numeric, context.options.decimal_mark);
    let gathered = match layout {
        Layout::ItemsInRows => gather::items_in_rows(context, &mut amounts)?,
        Layout::ItemsInColumns => gather::items_in_columns(context, &mut amounts)?,
        Layout::OrderLines => gather::order_lines(context, &mut amounts)?,
    };
    context.columns.findings.decimal_mark = amounts.mark();
    context.columns.findings.date_order = gathered.timeline.date_order;
    amounts.finish(&mut context.notes);
    if !context.reads_flags {
        new_year::check_week_53(context, &gathered)?;
        checks::review(context, &gathered)?;
        doubts::record(&mut context.columns, layout);
    }
    context.notes.extend(words::note_similar_names(gathered.series.iter().map(|series| series.key.name.as_str())));
    context.notes.extend(context.columns.note_unused());
    finished(context, gathered)
}

/// Tries to assign all roles with one column as days out of stock or as in-stock flags. On failure it changes nothing
/// and returns `None`.
fn assign_with_flags(context: &mut Context) -> Option<Layout> {
    if context.reads_flags {
        return None;
    }
    let columns = &context.columns;
    let days = days_out_of_stock(columns).filter(|_| columns.uses_all_evidence());
    let flags =
        || FlagColumn::guess(columns).filter(|_| context.options.keep_gaps).map(|column| (column, Role::InStock));
    let (column, role) = days.map(|column| (column, Role::DaysOutOfStock)).or_else(flags)?;
    let mut trial =
        Context { columns: columns.clone(), ..Context::new(columns.table, context.options, columns.background) };
    trial.columns.assign_first(role, &[column]);
    let layout = guess::assign_roles(&mut trial).ok().filter(|&layout| has_one_sale_a_line(&trial, layout))?;
    *context = trial;
    Some(layout)
}

fn has_one_sale_a_line(context: &Context, layout: Layout) -> bool {
    layout != Layout::ItemsInRows && context.columns.all(Role::Quantity).len() == 1
}

fn check_flag_column(context: &mut Context, layout: Layout) -> Result<()> {
    let flags = FlagColumn::of(&context.columns);
    let has_days = context.columns.find(Role::DaysOutOfStock).is_some();
    if (flags.is_some() || has_days) && !has_one_sale_a_line(context, layout) {
        let what = if has_days { "Days out of stock" } else { "In-stock flags" };
        let advice = "For a grid, give the flags as a file of their own, or leave those periods blank.";
        return Err(error("columns", format!("{what} need a line for each item and date. {advice}")));
    }
    context.notes.extend(flags.map(|flags| flags.note(context.columns.table)));
    Ok(())
}

fn finished(context: &Context, Gathered { series, timeline }: Gathered) -> Result<HistoryFile> {
    // A table may have columns for months that are still to come.
    let known_length =
        |series: &Series| series.quantities.iter().rposition(|quantity| !quantity.is_nan()).map(|last| last + 1);
    let length = series.iter().filter_map(known_length).max().unwrap_or(0);
    let mut items = Vec::new();
    let mut unreadable = Vec::new();
    for Series { key, quantities: mut observations, values, fault } in series {
        let is_empty = observations.iter().all(|quantity| quantity.is_nan());
        if context.options.keep_gaps {
            observations.truncate(length);
        } else {
            observations.retain(|quantity| !quantity.is_nan());
        }
        if let Some(reason) = fault.or(is_empty.then(|| "It has no quantities.".to_owned())) {
            unreadable.push(key.unreadable(reason));
            continue;
        }
        let group = values.as_ref().and_then(|values| values.group.clone());
        items.push(ItemHistory { name: key.name, location: key.location, group, observations, values });
    }
    if items.is_empty() {
        let example = unreadable.first().map(|first| format!(" {}: {}", quoted(&first.name), first.reason));
        return Err(error("file", format!("No item could be read.{}", example.unwrap_or_default())));
    }
    let first_period = timeline.names.first().cloned();
    let last_period = timeline.names.get(length - 1).cloned();
    let notes = context.notes.clone();
    let columns = &context.columns;
    let is_unverified =
        |&stock: &usize| !columns.is_chosen(stock) && !is_ledger_balance(columns, &Evidence::new(columns), stock);
    let stock = columns.find(Role::OnHand).or(columns.find(Role::Available));
    let has_unverified_stock = context.layout == Some(Layout::OrderLines) && stock.filter(is_unverified).is_some();
    let period_days = timeline.period_days(&items);
    Ok(HistoryFile {
        items,
        unreadable,
        period: timeline.period,
        first_period,
        last_period,
        period_names: timeline.names.into_iter().take(length).collect(),
        period_days,
        weeks: None,
        doubtful_blanks: context.doubtful_blanks,
        has_unverified_stock,
        notes,
        preview: context.preview(),
    })
}
