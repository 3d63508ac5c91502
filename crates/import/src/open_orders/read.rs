//! Reads the lines of open purchase orders from a table.

use std::collections::HashSet;

use super::roles::assign_roles;
use super::statuses::Statuses;
use crate::amounts::{Amount, AmountReader};
use crate::background::Background;
use crate::cell;
use crate::columns::{Columns, DuplicateRows, Key, KeyColumns};
use crate::dates::{self, Stamp};
use crate::error::{NO_ROWS, Result, error, over_limit};
use crate::labels::Labels;
use crate::notes::{Tally, quoted};
use crate::options::{HistoryOptions, Role};
use crate::results::{FileError, Movement, OpenOrderLine, OpenOrdersFile, Preview};
use crate::source::{self, Suitability};
use crate::table::{Row, Table};

const MAX_LINES: usize = 1_000_000;
/// The solver's limit on an amount of stock.
const MAX_UNITS: f64 = 1e15;

/// Reads open purchase orders. The option `movements` names the statuses that count as open.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_open_orders(bytes: &[u8], options: &HistoryOptions, background: Background) -> Result<OpenOrdersFile> {
    let table = source::open(bytes, &options.file_options(), suitability).map_err(with_advice_if_empty)?;
    let mut columns = Columns::with_background(&table, background);
    let mut movements = Vec::new();
    let outcome = read(&mut columns, options, &mut movements);
    let preview = Preview { movements, ..columns.preview() };
    match outcome {
        Ok(file) => Ok(OpenOrdersFile { preview, ..file }),
        Err(refusal) => Err(FileError { preview: Some(Box::new(preview)), ..refusal }),
    }
}

/// An export has no rows in a week when nothing is on order, and last week's orders must not stay in use then.
fn with_advice_if_empty(mut refusal: FileError) -> FileError {
    if refusal.message == NO_ROWS {
        refusal.message += " If nothing is on order, remove this file and also any earlier file of open orders.";
    }
    refusal
}

fn suitability(table: &Table) -> Suitability {
    let mut columns = Columns::new(table);
    if assign_roles(&mut columns).is_err() {
        return Suitability::None;
    }
    let marks = [Role::Outstanding, Role::Received, Role::DueDate, Role::OrderNumber];
    match marks.iter().filter(|&&role| columns.find(role).is_some()).count() {
        0 => Suitability::Slight,
        1 => Suitability::Fair,
        _ => Suitability::Full,
    }
}

/// The cells that belong to a whole order. Some exports write them only on its first line.
#[derive(Clone, Default)]
struct OrderHead {
    reference: Option<String>,
    supplier: Option<String>,
    status: Option<usize>,
    /// The indices of the labels of the order date and the due date.
    dates: [Option<u32>; 2],
}

impl OrderHead {
    fn continuing(self, previous: &Self) -> Self {
        if self.reference.is_some() || previous.reference.is_none() {
            return self;
        }
        Self {
            reference: previous.reference.clone(),
            supplier: self.supplier.or_else(|| previous.supplier.clone()),
            status: self.status.or(previous.status),
            dates: [0, 1].map(|index| self.dates[index].or(previous.dates[index])),
        }
    }
}

struct QuantityColumns {
    outstanding: Option<usize>,
    ordered: Option<usize>,
    received: Option<usize>,
    receipt_date: Option<usize>,
}

impl QuantityColumns {
    /// The units that are still to come. The inner error rejects only the line's item.
    fn read(&self, table: &Table, row: &Row, amounts: &mut AmountReader) -> Result<Result<f64, String>> {
        if let Some(reason) = table.overflow(row) {
            return Ok(Err(reason));
        }
        let mut units = [0.0; 2];
        let received = self.received.filter(|_| self.outstanding.is_none());
        for (units, column) in units.iter_mut().zip([self.outstanding.or(self.ordered), received]) {
            let Some(column) = column else { continue };
            let text = row.unmerged_cell(column);
            match amounts.read(cell::without_piece_unit(text), row.line)? {
                // A database writes NULL or NA where there has been no receipt, but #N/A is a failed lookup.
                Amount::Missing if text.is_empty() || (Some(column) == received && !text.starts_with('#')) => {}
                Amount::Value(value) if value.abs() <= MAX_UNITS => *units = value,
                Amount::Missing | Amount::Value(_) | Amount::Percent(_) | Amount::Unreadable => {
                    let place = format!("{} on line {}", quoted(&table.name(column)), row.line);
                    return Ok(Err(format!("{place} must be a quantity, but is {}.", quoted(text))));
                }
            }
        }
        let has_only_date = self.outstanding.or(self.received).is_none();
        let has_come = |column| has_only_date && dates::parse(row.cell(column)).is_some();
        Ok(Ok(if self.receipt_date.is_some_and(has_come) { 0.0 } else { units[0] - units[1] }))
    }
}

fn read(columns: &mut Columns, options: &HistoryOptions, movements: &mut Vec<Movement>) -> Result<OpenOrdersFile> {
    columns.choose(&options.columns)?;
    assign_roles(columns)?;
    let table = columns.table;
    let keys = KeyColumns::of(columns);
    let [outstanding, ordered, received, receipt_date] =
        [Role::Outstanding, Role::Ordered, Role::Received, Role::ReceiptDate].map(|role| columns.find(role));
    let quantities = QuantityColumns { outstanding, ordered, received, receipt_date };
    let [reference, supplier] = [Role::OrderNumber, Role::Supplier].map(|role| columns.find(role));
    let date_columns = [Role::OrderDate, Role::DueDate].map(|role| columns.find(role));
    let mut amounts = AmountReader::new(
        table,
        [outstanding, ordered, received].into_iter().flatten().collect(),
        options.decimal_mark,
    );
    let mut statuses = Statuses::new(columns, options.movements.as_deref());
    let mut duplicates = DuplicateRows::new(options, columns.background);
    let mut date_labels = Labels::default();
    let mut file = OpenOrdersFile {
        lines: Vec::new(),
        unreadable: Vec::new(),
        notes: table.notes.clone(),
        preview: Preview::default(),
    };
    let mut line_dates = Vec::new();
    let mut unreadable_keys = HashSet::new();
    let [mut unnamed, mut without_item, mut blank, mut complete, mut negative] = [(); 5].map(|()| Tally::default());
    let mut head = OrderHead::default();
    let mut order_status = None;
    table.each_row(|row| {
        let text = |column: Option<usize>| column.map(|column| row.cell(column)).filter(|text| !cell::is_missing(text));
        let name_in = |column| text(column).map(|text| cell::name(text).into_owned());
        let dates = date_columns
            .map(|column| text(column).map(|text| date_labels.intern(&dates::without_time(text), row.line)));
        head.status = order_status;
        head =
            OrderHead { reference: name_in(reference), supplier: name_in(supplier), status: statuses.of(row)?, dates }
                .continuing(&head);
        let inherited = order_status.filter(|_| text(reference).is_none());
        order_status = head.status.filter(|&status| statuses.is_of_whole_order(status)).or(inherited);
        let key = Key::new(&keys.name(row), &keys.location(row));
        if key.name.is_empty() || keys.is_total(row, columns.background) {
            unnamed.add(row.line);
            if key.name.is_empty() && dates[1].is_some() {
                without_item.add(row.line);
            }
            return Ok(());
        }
        match quantities.read(table, row, &mut amounts)? {
            Err(_) if statuses.is_closed(head.status) => complete.add(row.line),
            Err(reason) if unreadable_keys.insert(key.clone()) => file.unreadable.push(key.unreadable(reason)),
            Err(_) => {}
            Ok(0.0) if text(outstanding.or(ordered)).is_none() => blank.add(row.line),
            Ok(0.0) => complete.add(row.line),
            Ok(..0.0) => negative.add(row.line),
            Ok(quantity) => {
                if statuses.count(head.status, quantity, row.line)? && !duplicates.leaves_out(row) {
                    let OrderHead { reference, supplier, dates, .. } = head.clone();
                    let Key { name, location } = key;
                    file.lines.push(OpenOrderLine {
                        name,
                        location,
                        quantity,
                        due: None,
                        placed: None,
                        reference,
                        supplier,
                    });
                    line_dates.push((dates, row.line));
                }
            }
        }
        if file.lines.len() > MAX_LINES {
            return Err(over_limit(
                "The file is over the limit of 1,000,000 open order lines. Export only the open ones.",
            ));
        }
        Ok(())
    })?;

    let notes = &mut file.notes;
    *movements = statuses.finish(columns, notes);
    duplicates.finish(notes)?;
    columns.findings.decimal_mark = amounts.mark();
    amounts.finish(notes);
    notes.extend(unnamed.note("Totals and rows without an item, left out"));
    let doubtful = [
        without_item.note("Lines that are due but name no item, left out"),
        blank.note("Lines without a quantity, left out"),
    ];
    for note in doubtful.into_iter().flatten() {
        columns.doubt_about_file(note.clone());
        notes.push(note);
    }
    notes.extend(complete.note("Lines with nothing outstanding, left out"));
    notes.extend(negative.note("Returns and lines that were received in excess, left out"));
    if file.lines.is_empty() && negative.count > complete.count {
        return Err(error("columns", "No quantity is above 0. Choose the column of the quantity outstanding."));
    }
    set_dates(&mut file, &line_dates, &date_labels, columns, options)?;
    file.notes.extend(columns.note_unused());
    Ok(file)
}

fn set_dates(
    file: &mut OpenOrdersFile,
    line_dates: &[([Option<u32>; 2], usize)],
    labels: &Labels,
    columns: &mut Columns,
    options: &HistoryOptions,
) -> Result<()> {
    let texts: Vec<&str> = labels.seen.iter().map(|label| label.text.as_str()).collect();
    let mut stamps: Vec<Option<Stamp>> = texts.iter().map(|text| dates::parse(text)).collect();
    columns.findings.date_order = dates::resolve_order(&mut stamps, &texts, options.date_order, &mut file.notes)?;
    let days: Vec<_> = stamps.into_iter().map(|stamp| stamp.and_then(Stamp::first_day).map(dates::date)).collect();
    let mut undated = Tally::default();
    for (line, &(labels, number)) in file.lines.iter_mut().zip(line_dates) {
        [line.placed, line.due] = labels.map(|label| days[label? as usize]);
        if line.due.is_none() {
            undated.add(number);
        }
    }
    let taken = "are taken to arrive before today's order would";
    match columns.find(Role::DueDate) {
        Some(_) => file.notes.extend(undated.note(&format!("Lines without a due date, which {taken}"))),
        None => columns.doubt_about_file(format!("No column is read as the due date, so all lines {taken}.")),
    }
    Ok(())
}
