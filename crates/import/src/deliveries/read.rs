//! Reads each supplier's record from a table.

use super::form::{Form, assign_promised_date, order_date};
use super::orders::Orders;
use super::records::Records;
use crate::columns::Columns;
use crate::error::{Result, error};
use crate::options::{FileOptions, Role};
use crate::results::DeliveriesFile;
use crate::source::{self, Suitability};
use crate::table::Table;
use crate::words;

/// Reads purchase orders or a delivery log, per supplier.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_deliveries(bytes: &[u8], options: &FileOptions) -> Result<DeliveriesFile> {
    let table = source::open(bytes, options, suitability)?;
    let mut columns = Columns::new(&table);
    read(&mut columns, options).map_err(|refusal| columns.attach_preview(refusal))
}

/// A list of items may also have a column of lead times, so a sheet with dates is preferred.
pub fn suitability(table: &Table) -> Suitability {
    let mut columns = Columns::new(table);
    match Form::choose(&mut columns) {
        Ok(Form::ReceiptDates(_)) => Suitability::Full,
        Ok(Form::Times(_) | Form::Log(_)) if order_date(&columns).is_some() => Suitability::Fair,
        Ok(Form::Times(_) | Form::Log(_)) => Suitability::Slight,
        Err(_) if columns.find(Role::OrderDate).is_some() => Suitability::Slight,
        Err(_) => Suitability::None,
    }
}

fn read(columns: &mut Columns, options: &FileOptions) -> Result<DeliveriesFile> {
    columns.choose(&options.columns)?;
    let form = Form::choose(columns)?;
    let mut notes = columns.table.notes.clone();
    notes.push(form.note(columns));
    if let Some(promised) = assign_promised_date(columns, form) {
        notes.push(format!("An order is on time if it came by {}.", columns.listed(&[promised])));
    }
    let orders = Orders::read(form, columns, options, &mut notes)?;
    columns.findings.date_order = orders.date_order;
    let records = Records::of(orders);
    records.check()?;
    let (suppliers, unreadable) = records.finish(&mut notes);
    if suppliers.is_empty() {
        let reason = unreadable.first().map_or("", |first| &first.reason);
        let message = format!("No supplier's deliveries could be read from these columns. {reason}");
        return Err(error("columns", message.trim_end()));
    }
    notes.extend(words::note_similar_names(suppliers.iter().map(|record| record.name.as_str())));
    Ok(DeliveriesFile { suppliers, unreadable, notes, preview: columns.preview() })
}
