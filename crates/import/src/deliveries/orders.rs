//! Reads each line of a supplier record as an order, and sorts the orders oldest first.

use std::collections::HashMap;

use super::form::{Form, order_date};
use crate::amounts::{Amount, AmountReader};
use crate::background::matching_key;
use crate::cell;
use crate::columns::Columns;
use crate::dates::{self, Stamp};
use crate::error::Result;
use crate::labels::Labels;
use crate::notes::{Tally, quoted};
use crate::options::{DateOrder, FileOptions, Role, TimeUnit};
use crate::words;

pub enum Entry {
    /// An index into [`Orders::receipt_dates`].
    Receipt(u32),
    Days(f64),
    Outcome(bool),
    Blank,
    Bad(String),
}

pub struct Order {
    pub supplier: u32,
    /// An index into [`Orders::order_dates`].
    pub placed: u32,
    /// An index into [`Orders::promised_dates`].
    pub promised: u32,
    pub entry: Entry,
    pub line: usize,
}

#[derive(Default)]
pub struct Orders {
    pub all: Vec<Order>,
    pub suppliers: Labels,
    pub order_dates: Vec<Option<Stamp>>,
    pub receipt_dates: Vec<Option<Stamp>>,
    pub promised_dates: Vec<Option<Stamp>>,
    pub date_order: Option<DateOrder>,
}

impl Orders {
    pub fn read(form: Form, columns: &Columns, options: &FileOptions, notes: &mut Vec<String>) -> Result<Self> {
        let table = columns.table;
        let supplier = columns.find(Role::Supplier);
        let placed = order_date(columns);
        let promised = columns.find(Role::PromisedDate);
        let heading = table.full_heading(form.column());
        let mut entries = EntryReader {
            form,
            unit: words::unit(&heading),
            yes_is_miss: words::is_missed_heading(&heading),
            amounts: AmountReader::new(table, vec![form.column()], options.decimal_mark),
            receipts: Labels::default(),
        };
        let mut orders = Self::default();
        let mut order_labels = Labels::default();
        let mut promised_labels = Labels::default();
        let mut spellings = HashMap::new();
        let mut totals = Tally::default();
        let mut cancelled = Tally::default();
        let status = columns.status().filter(|&status| status != form.column());
        table.each_row(|row| {
            let line = row.line;
            let name = cell::name(supplier.map_or("", |column| row.cell(column)));
            if words::is_total(row.cell(0)) || words::is_total(&name) {
                totals.add(line);
                return Ok(());
            }
            if status.is_some_and(|status| words::is_cancelled(row.cell(status))) {
                cancelled.add(line);
                return Ok(());
            }
            let entry = match table.overflow(row) {
                Some(reason) => Entry::Bad(reason),
                None => entries.read(row.cell(form.column()), line)?,
            };
            let date_in = |column: Option<usize>| dates::without_time(column.map_or("", |column| row.cell(column)));
            let placed = order_labels.intern(&date_in(placed), line);
            let promised = promised_labels.intern(&date_in(promised), line);
            let spelling = spellings.entry(matching_key(&name).into_owned()).or_insert_with(|| name.to_string());
            let supplier = orders.suppliers.intern(spelling, line);
            orders.all.push(Order { supplier, placed, promised, entry, line });
            Ok(())
        })?;
        entries.amounts.finish(notes);
        notes.extend(totals.note("Total rows left out"));
        notes.extend(cancelled.note("Cancelled orders left out"));
        let date_order = orders.resolve_dates(&order_labels, &entries.receipts, options, notes)?;
        orders.promised_dates = promised_dates(&promised_labels, date_order.or(options.date_order), notes);
        orders.date_order = date_order;
        orders.sort(form, notes);
        Ok(orders)
    }

    /// Both columns share one order of day and month, but a spreadsheet may have converted only one of them wrongly.
    fn resolve_dates(
        &mut self,
        placed: &Labels,
        received: &Labels,
        options: &FileOptions,
        notes: &mut Vec<String>,
    ) -> Result<Option<DateOrder>> {
        let texts: Vec<&str> = placed.seen.iter().chain(&received.seen).map(|label| label.text.as_str()).collect();
        let parsed: Vec<Option<Stamp>> = texts.iter().map(|text| dates::parse(text)).collect();
        let mut stamps = parsed.clone();
        let order = dates::resolve_order(&mut stamps, &texts, options.date_order, notes)?;
        let split = placed.seen.len();
        let mut correction = None;
        for column in [0..split, split..texts.len()] {
            let restored = dates::restore_misconverted(
                &parsed[column.clone()],
                &mut stamps[column.clone()],
                &texts[column],
                order,
            );
            correction = correction.or(restored);
        }
        notes.extend(correction.as_ref().map(dates::correction_note));
        self.receipt_dates = stamps.split_off(split);
        self.order_dates = stamps;
        Ok(order)
    }

    fn sort(&mut self, form: Form, notes: &mut Vec<String>) {
        let place = |order: &Order| match self.order_dates[order.placed as usize]? {
            Stamp::Day(day) => Some(day),
            Stamp::Month(year, number)
            | Stamp::Week(year, number)
            | Stamp::Quarter(year, number)
            | Stamp::WeekOrMonth(year, number) => Some(year * 100 + number),
            Stamp::Ambiguous(_)
            | Stamp::MonthNumber(_)
            | Stamp::WeekNumber(_)
            | Stamp::QuarterNumber(_)
            | Stamp::Number(_) => None,
        };
        let is_all_dated = self.all.iter().all(|order| matches!(order.entry, Entry::Blank) || place(order).is_some());
        if is_all_dated || matches!(form, Form::ReceiptDates(_)) {
            self.all.sort_by_key(place);
        } else if matches!(form, Form::Log(_)) {
            notes.push("Not every line has a date, so the log is taken in the file's order, oldest first.".to_owned());
        }
    }
}

/// Promised dates are parsed apart from the others, so that a problem with them does not reject the file.
fn promised_dates(labels: &Labels, given: Option<DateOrder>, notes: &mut Vec<String>) -> Vec<Option<Stamp>> {
    let texts: Vec<&str> = labels.seen.iter().map(|label| label.text.as_str()).collect();
    let parsed: Vec<Option<Stamp>> = texts.iter().map(|text| dates::parse(text)).collect();
    let mut stamps = parsed.clone();
    let Ok(order) = dates::resolve_order(&mut stamps, &texts, given, notes) else {
        notes.push("The promised dates are not used until the order of day and month is chosen.".to_owned());
        return vec![None; texts.len()];
    };
    notes.extend(dates::restore_misconverted(&parsed, &mut stamps, &texts, order).as_ref().map(dates::correction_note));
    stamps
}

struct EntryReader<'a> {
    form: Form,
    unit: Option<TimeUnit>,
    yes_is_miss: bool,
    amounts: AmountReader<'a>,
    receipts: Labels,
}

impl EntryReader<'_> {
    fn read(&mut self, text: &str, line: usize) -> Result<Entry> {
        let bad = |what| Entry::Bad(format!("{} on line {line} is not {what}.", quoted(text)));
        Ok(match self.form {
            Form::ReceiptDates(_) => Entry::Receipt(self.receipts.intern(&dates::without_time(text), line)),
            Form::Log(_) | Form::Times(_) if cell::is_missing(text) || cell::is_dash(text) => Entry::Blank,
            Form::Log(_) => match words::outcome(text) {
                Some(is_yes) if self.yes_is_miss && words::is_yes_or_no(text) => Entry::Outcome(!is_yes),
                Some(is_delivered) => Entry::Outcome(is_delivered),
                None => bad("delivered or missed"),
            },
            Form::Times(_) => {
                let (number, unit) = words::split_unit(text);
                match self.amounts.read(number, line)? {
                    Amount::Value(time) => Entry::Days(time * days_in(unit.or(self.unit))),
                    Amount::Missing | Amount::Percent(_) | Amount::Unreadable => bad("a number"),
                }
            }
        })
    }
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
