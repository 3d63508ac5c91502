//! A supplier's record: order and receipt dates, delivery times, or a log of delivered and missed.

use crate::amounts::{Amount, Amounts};
use crate::columns::{Columns, Kind};
use crate::dates::{self, Labels, Stamp};
use crate::error::{Result, error};
use crate::format::{DeliveriesFile, FileOptions, Role, SupplierRecord, TimeUnit, Unreadable};
use crate::items::split_unit;
use crate::names;
use crate::notes::{Tally, listed, quoted};
use crate::table::Table;

/// Ten years: a longer delivery time is a mistyped date.
const MAX_DAYS: f64 = 3659.0;
/// From this share on, overtaking is no rare accident.
const MUCH_OVERTAKING: f64 = 0.1;

#[derive(Clone, Copy)]
enum Form {
    Dates(usize),
    Times(usize),
    Log(usize),
}

enum Entry {
    Receipt(u32),
    Days(f64),
    Outcome(bool),
    Blank,
    Bad(String),
}

/// Reads purchase orders or a delivery log, per supplier.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_deliveries(bytes: &[u8], options: &FileOptions) -> Result<DeliveriesFile> {
    let mut notes = Vec::new();
    let table = Table::open(bytes, options, &mut notes)?;
    let mut columns = Columns::new(&table, &options.columns)?;
    read(&mut columns, options, notes).map_err(|error| table.explained(error, &columns.roles))
}

fn choose_form(columns: &mut Columns) -> Result<Form> {
    let chosen = columns.find(Role::Outcome).map(Form::Log).or(columns.find(Role::DeliveryTime).map(Form::Times));
    let table = columns.table;
    let holds_outcomes = |column: usize| {
        let cells = || table.sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        cells().filter(|cell| names::outcome(cell).is_some()).count() * 2 > cells().count()
    };
    let may_be_log = |column| {
        let heading = table.heading(column);
        let is_named = matches!(columns.named_as(column), Some(Role::Outcome | Role::ReceiptDate));
        is_named || heading.is_empty() || names::asks_if_missed(heading)
    };
    let logs = columns.open(|column| may_be_log(column) && holds_outcomes(column));
    let receipts =
        columns.open(|column| columns.named_as(column) == Some(Role::ReceiptDate) && !logs.contains(&column));
    columns.take_named(Role::Supplier, "the supplier")?;
    columns.take_named(Role::OrderDate, "the order date")?;
    let has_receipt = chosen.is_none() && columns.take_best(Role::ReceiptDate, receipts, "the receipt date")?.is_some();
    let others =
        columns.open(|column| columns.kinds[column] == Kind::Dates && columns.named_as(column) != Some(Role::Ignored));
    let unclear = || {
        error(
            "columns",
            "Choose the order and receipt dates, or a column of delivery times or of delivered and missed.",
        )
    };
    if columns.find(Role::Date).is_none() && (has_receipt || others.len() == 1) {
        columns.take_best(Role::OrderDate, others, "the order date")?;
    }
    if let Some(form) = chosen {
        Ok(form)
    } else if let (Some(_), Some(receipt)) = (columns.find(Role::OrderDate), columns.find(Role::ReceiptDate)) {
        Ok(Form::Dates(receipt))
    } else if let Some(times) = columns.take_named(Role::DeliveryTime, "the delivery time")? {
        Ok(Form::Times(times))
    } else {
        columns.take_best(Role::Outcome, logs, "delivered or missed")?.map(Form::Log).ok_or_else(unclear)
    }
}

fn read(columns: &mut Columns, options: &FileOptions, mut notes: Vec<String>) -> Result<DeliveriesFile> {
    let (table, form) = (columns.table, choose_form(columns)?);
    let (supplier, ordered) =
        (columns.find(Role::Supplier), columns.find(Role::OrderDate).or(columns.find(Role::Date)));
    let (Form::Dates(column) | Form::Times(column) | Form::Log(column)) = form;
    let (name, unit) = (quoted(&table.name(column)), names::unit(table.heading(column)));
    let yes_is_miss = names::asks_if_missed(table.heading(column));
    notes.push(match form {
        Form::Dates(_) => format!("Delivery times run from {} to {name}.", columns.listed(ordered.as_slice())),
        Form::Times(_) if unit.is_none() => {
            format!("Delivery times in {name} are taken as days unless they say otherwise.")
        }
        Form::Times(_) => format!("Delivery times are from {name}."),
        Form::Log(_) if yes_is_miss => format!("A yes or 1 in {name} is taken as a miss."),
        Form::Log(_) => format!("Delivered and missed are from {name}."),
    });
    let (mut suppliers, mut labels, mut entries) = (Labels::default(), Labels::default(), Vec::new());
    let mut amounts = Amounts::new(table, columns.numeric(), options.decimal_mark);
    let [mut incomplete, mut open, mut negative, mut too_long, mut totals] = <[Tally; 5]>::default();
    table.each_row(|row| {
        let (cell, line, who) = (row.cell(column), row.line, supplier.map_or("", |column| row.cell(column)));
        if names::is_total(row.cell(0)) || names::is_total(who) {
            totals.add(line);
            return Ok(());
        }
        let bad = |what| Entry::Bad(format!("{} on line {line} is not {what}.", quoted(cell)));
        let entry = match (table.overflow(row), form) {
            (Some(reason), _) => Entry::Bad(reason),
            (_, Form::Dates(_)) => Entry::Receipt(labels.number(dates::without_time(cell), line)),
            (None, Form::Log(_) | Form::Times(_)) if crate::cell::is_missing(cell) || cell == "-" => Entry::Blank,
            (_, Form::Log(_)) => match names::outcome(cell) {
                Some(is_yes) => Entry::Outcome(is_yes != (yes_is_miss && names::is_yes_or_no(cell))),
                None => bad("delivered or missed"),
            },
            (_, Form::Times(_)) => match (amounts.read(split_unit(cell).0, line)?, split_unit(cell).1.or(unit)) {
                (Amount::Value(time), unit) => Entry::Days(time * days_in(unit)),
                (Amount::Missing | Amount::Percent(_) | Amount::Unreadable, _) => bad("a number"),
            },
        };
        let order = ordered.map(|column| labels.number(dates::without_time(row.cell(column)), line));
        entries.push((suppliers.number(who, line), order, entry, line));
        Ok(())
    })?;
    amounts.finish(&mut notes);
    let texts: Vec<&str> = labels.seen.iter().map(|label| label.0.as_str()).collect();
    let mut stamps: Vec<Option<Stamp>> = texts.iter().map(|text| dates::parse(text)).collect();
    dates::settle_order(&mut stamps, &texts, options.date_order, &mut notes)?;
    let day = |label: u32| if let Some(Stamp::Day(day)) = stamps[label as usize] { Some(day) } else { None };
    let place = |label: u32| match stamps[label as usize]? {
        Stamp::Month(year, number) | Stamp::Week(year, number) | Stamp::OfYear(year, number) => {
            Some(year * 100 + number)
        }
        Stamp::Day(day) => Some(day),
        Stamp::Open(_) | Stamp::MonthNumber(_) | Stamp::WeekNumber(_) | Stamp::Number(_) => None,
    };
    // Without a date on every line, the file's own order is the best there is.
    let has_dates = entries.iter().all(|entry| matches!(entry.2, Entry::Blank) || entry.1.and_then(place).is_some());
    if has_dates || matches!(form, Form::Dates(_)) {
        entries.sort_by_key(|entry| entry.1.and_then(place));
    } else if matches!(form, Form::Log(_)) {
        notes.push("Not every line has a date, so the log is taken in the file's order, oldest first.".to_owned());
    }

    let start = |(name, _): (String, usize)| (SupplierRecord { name, ..Default::default() }, Vec::new(), None);
    let mut records: Vec<_> = suppliers.seen.into_iter().map(start).collect();
    for (supplier, order, entry, line) in entries {
        let (record, spans, fault) = &mut records[supplier as usize];
        let order = order.and_then(day);
        let entry = match (entry, order) {
            (Entry::Receipt(label), Some(order)) => match day(label) {
                Some(receipt) => Entry::Days(f64::from(receipt - order)),
                None => {
                    open.add(line);
                    continue;
                }
            },
            (entry, _) => entry,
        };
        match entry {
            Entry::Days(days) if days < 0.0 => negative.add(line),
            Entry::Days(days) if days > MAX_DAYS => too_long.add(line),
            Entry::Days(days) => {
                record.delivery_days.push(days);
                spans.extend(order.map(|order| (order, f64::from(order) + days)));
            }
            Entry::Outcome(came) => record.delivered.push(came),
            Entry::Bad(reason) => *fault = fault.take().or(Some(reason)),
            Entry::Receipt(_) | Entry::Blank => incomplete.add(line),
        }
    }
    let (mut suppliers, mut unreadable) = (Vec::new(), Vec::new());
    for (record, mut spans, fault) in records {
        let is_empty = record.delivery_days.is_empty() && record.delivered.is_empty();
        match fault.or_else(|| is_empty.then(|| "None of its lines is complete.".to_owned())) {
            Some(reason) => unreadable.push(Unreadable { name: record.name, reason }),
            None => suppliers.push(SupplierRecord { overtaking_share: overtaking_share(&mut spans), ..record }),
        }
    }
    if suppliers.is_empty() {
        let reason = unreadable.first().map_or("", |first| &first.reason);
        return Err(error("columns", format!("No supplier's deliveries could be read from these columns. {reason}")));
    }
    notes.extend(totals.note("Total rows left out"));
    notes.extend(incomplete.note("Lines left out for want of an order date or a value"));
    notes.extend(open.note("Orders without a receipt date, left out (if they are overdue, the times are too short)"));
    notes.extend(negative.note("Negative delivery times left out"));
    notes.extend(too_long.note("Delivery times over ten years left out"));
    notes.extend(names::note_near_twins(suppliers.iter().map(|record| record.name.as_str())));
    notes.extend(overtaking_note(&suppliers));
    Ok(DeliveriesFile { suppliers, unreadable, notes, preview: table.preview(&columns.roles) })
}

fn days_in(unit: Option<TimeUnit>) -> f64 {
    match unit {
        None | Some(TimeUnit::Day) => 1.0,
        Some(TimeUnit::Hour) => 1.0 / 24.0,
        Some(TimeUnit::WorkingDay) => 7.0 / 5.0,
        Some(TimeUnit::Week) => 7.0,
        Some(TimeUnit::Month) => 365.0 / 12.0,
        Some(TimeUnit::Year) => 365.0,
    }
}

/// Takes each order's day and its receipt's.
fn overtaking_share(spans: &mut [(i32, f64)]) -> Option<f64> {
    spans.sort_by_key(|span| span.0);
    let (mut latest, mut overtakers) = (f64::NEG_INFINITY, 0);
    for same_day in spans.chunk_by(|a, b| a.0 == b.0) {
        overtakers += same_day.iter().filter(|span| span.1 < latest).count();
        latest = same_day.iter().fold(latest, |latest, span| latest.max(span.1));
    }
    (!spans.is_empty()).then(|| overtakers as f64 / spans.len() as f64)
}

fn overtaking_note(suppliers: &[SupplierRecord]) -> Option<String> {
    let many = suppliers.iter().filter(|record| record.overtaking_share >= Some(MUCH_OVERTAKING));
    let names = listed(many.map(|record| if record.name.is_empty() { "the supplier" } else { &record.name }));
    (!names.is_empty()).then(|| {
        format!(
            "A tenth or more of the orders from {names} overtake earlier ones. The model does not allow for \
             that, so its levels may be too high."
        )
    })
}
