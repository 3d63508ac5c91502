//! Reads demand histories from a table.

use std::collections::BTreeSet;

use super::context::Context;
use super::prices::PricesByPeriod;
use super::series::{Gathered, Series};
use super::{checks, doubts, gather, guess, last_period, new_year};
use crate::amounts::AmountReader;
use crate::background::Background;
use crate::columns::{Evidence, FlagColumn, ValueReader, days_out_of_stock, is_ledger_balance};
use crate::error::{Result, error};
use crate::notes::quoted;
use crate::options::{ColumnChoice, HistoryOptions, Layout, Role, Weeks};
use crate::results::{Doubt, FileError, HistoryFile, ItemHistory};
use crate::source;
use crate::table::Table;
use crate::words;

/// The reason why an item is unreadable if all of its periods are blank.
pub const NO_QUANTITIES: &str = "It has no quantities.";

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
    if background.keeps_stored_reading {
        return read_with(
            &table,
            &HistoryOptions { weeks: options.weeks.or(Some(Weeks::Iso)), ..options.clone() },
            background,
        );
    }
    let mut file = if guess::names_items_in_sections(&table) {
        read_in_sections(&table.with_section_column()?, options.clone(), background)?
    } else {
        read_with(&table, options, background)?
    };
    if let Some(weeks) = file.weeks.filter(|_| options.weeks.is_none()) {
        let numbering = if weeks == Weeks::Split {
            "as in Excel, where one week is split at New Year"
        } else {
            "within fiscal years"
        };
        let message = format!("The weeks are taken to be numbered {numbering}. If they are ISO weeks, choose that.");
        file.preview.findings.doubts.push(Doubt { column: None, message });
        file.preview.findings.has_guessed_weeks = true;
    }
    Ok(file)
}

/// The table's last column holds the title of each row's section.
fn read_in_sections(table: &Table, mut options: HistoryOptions, background: Background) -> Result<HistoryFile> {
    let added = table.width - 1;
    if options.columns.iter().any(|choice| choice.role == Role::Item || choice.index == added) {
        return read_with(table, &options, background);
    }
    options.columns.push(ColumnChoice { index: added, role: Role::Item });
    let mut file = read_with(table, &options, background)?;
    let message =
        "The titles of the file's sections are taken as the items. Check that they are not customers.".to_owned();
    file.preview.findings.doubts.push(Doubt { column: Some(added), message });
    Ok(file)
}

pub fn read_table(table: &Table, options: &HistoryOptions) -> Result<HistoryFile> {
    read_with(table, options, Background::default())
}

fn read_with(table: &Table, options: &HistoryOptions, background: Background) -> Result<HistoryFile> {
    let mut context = Context::new(table, options, background);
    let outcome = read(&mut context);
    if let Some(weeks) = context.found_weeks {
        return read_with(table, &HistoryOptions { weeks: Some(weeks), ..options.clone() }, background);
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
    numeric.extend([Role::SellingPrice, Role::Promotion].into_iter().flat_map(|role| context.columns.all(role)));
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
    let keys = || gathered.series.iter().map(|series| &series.key);
    let locations: BTreeSet<&str> = keys().filter_map(|key| key.location.as_deref()).collect();
    let similar = [
        words::note_similar_names(keys().map(|key| key.name.as_str())),
        words::note_similar_names(locations.into_iter()),
    ];
    for note in similar.into_iter().flatten() {
        context.columns.doubt_about_file(note.clone());
        context.notes.push(note);
    }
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

fn finished(context: &mut Context, Gathered { series, timeline }: Gathered) -> Result<HistoryFile> {
    // A table may have columns for months that are still to come.
    let known_length =
        |series: &Series| series.quantities.iter().rposition(|quantity| !quantity.is_nan()).map(|last| last + 1);
    let length = series.iter().filter_map(known_length).max().unwrap_or(0);
    let mut items = Vec::new();
    let mut unreadable = Vec::new();
    for Series { key, quantities: mut observations, by_period, values, fault } in series {
        let PricesByPeriod { prices, promotions } =
            by_period.aligned_with(&observations[..length], context.options.keep_gaps);
        let is_empty = observations.iter().all(|quantity| quantity.is_nan());
        if context.options.keep_gaps {
            observations.truncate(length);
        } else {
            observations.retain(|quantity| !quantity.is_nan());
        }
        if let Some(reason) = fault.or(is_empty.then(|| NO_QUANTITIES.to_owned())) {
            unreadable.push(key.unreadable(reason));
            continue;
        }
        let group = values.as_ref().and_then(|values| values.group.clone());
        items.push(ItemHistory {
            name: key.name,
            location: key.location,
            group,
            observations,
            prices: prices.into(),
            promotions: promotions.into(),
            values,
        });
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
    let stated = context.options.dated_by.or_else(|| last_period::by_heading(columns));
    let (period_days, shown_by_sales) = timeline.period_days(&items, stated);
    let dated_by = stated.or(shown_by_sales);
    let last_start =
        (!context.reads_flags).then(|| last_period::first_day(&mut context.columns, &timeline, length - 1, dated_by));
    Ok(HistoryFile {
        items,
        unreadable,
        period: timeline.period,
        first_period,
        last_period,
        last_start: last_start.flatten(),
        period_names: timeline.names.into_iter().take(length).collect(),
        period_days,
        weeks: timeline.weeks,
        doubtful_blanks: context.doubtful_blanks,
        has_unverified_stock,
        notes,
        preview: context.preview(),
    })
}
