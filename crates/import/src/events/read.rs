//! Reads the events from a table. A bad row refuses the whole file, because an event may concern every item.

use std::collections::{BTreeMap, BTreeSet};

use jiff::civil::Date;

use super::roles::{assign_roles, lists_events, may_list_events};
use super::uplifts::{WrittenUplift, evident_meaning};
use crate::amounts::AmountReader;
use crate::background::Background;
use crate::cell;
use crate::columns::Columns;
use crate::dates::{self, Stamp};
use crate::error::{Result, error, over_limit};
use crate::notes::{Tally, quoted};
use crate::options::{HistoryOptions, Role, Uplifts};
use crate::results::{EventRow, EventsFile, FileError};
use crate::source::{self, Suitability};
use crate::table::{Row, Table};
use crate::words;

/// The limit that a catalogue sets on its events.
const MAX_ROWS: usize = 100_000;
/// The reading of this many different uplifts is spelt out.
const MOST_UPLIFTS_SHOWN: usize = 4;
const EVERYTHING: [&str; 9] =
    ["all", "all items", "all products", "all groups", "all stores", "all locations", "alle", "tous", "todos"];

/// Reads events, each with a name and a first day, and perhaps a last day, items, groups and an uplift.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_events(bytes: &[u8], options: &HistoryOptions, background: Background) -> Result<EventsFile> {
    let table = source::open(bytes, &options.file_options(), suitability)?;
    let mut columns = Columns::with_background(&table, background);
    read(&mut columns, options).map_err(|refusal| columns.attach_preview(refusal))
}

fn suitability(table: &Table) -> Suitability {
    let columns = Columns::new(table);
    match (lists_events(&columns), may_list_events(&columns)) {
        (true, _) => Suitability::Full,
        (false, true) => Suitability::Slight,
        (false, false) => Suitability::None,
    }
}

fn read(columns: &mut Columns, options: &HistoryOptions) -> Result<EventsFile> {
    columns.choose(&options.columns)?;
    assign_roles(columns)?;
    let mut notes = columns.table.notes.clone();
    let rows = event_rows(columns, &mut notes)?;
    let days = days(columns, &rows, options, &mut notes)?;
    let uplifts = uplifts(columns, &rows, options, &mut notes)?;

    // The rows of one event are joined, so that an uplift which is listed twice does not multiply demand twice.
    let mut joined = BTreeMap::<_, EventRow>::new();
    let mut further = Tally::default();
    let mut with_both = Tally::default();
    for ((row, (from, to)), uplift) in rows.iter().zip(days).zip(uplifts) {
        let name = cell::name(text(columns, row, Role::Event)).into_owned();
        let [items, groups] = [Role::Item, Role::Group].map(|role| names(columns, row, role));
        if !items.is_empty() && !groups.is_empty() {
            with_both.add(row.line);
        }
        let key = (from, to, name.to_lowercase(), uplift.map(f64::to_bits));
        let Some(event) = joined.get_mut(&key) else {
            joined.insert(key, EventRow { name, from, to, items, groups, uplift });
            continue;
        };
        further.add(row.line);
        event.name = name.min(std::mem::take(&mut event.name));
        if event.is_for_all_items() || (items.is_empty() && groups.is_empty()) {
            (event.items, event.groups) = Default::default();
        } else {
            event.items.extend(items);
            event.groups.extend(groups);
        }
    }
    if let Some(note) = with_both.note("Rows whose event applies to a whole group, besides the items that they name") {
        columns.doubt_about_file(note + " If it is for those items alone, ignore the column of groups.");
    }
    notes.extend(further.note("Further rows of an event with the same name, days and uplift, joined with its first"));
    notes.extend(columns.note_unused());
    Ok(EventsFile { events: joined.into_values().collect(), notes, preview: columns.preview() })
}

/// The row's cell in the column with this role. It is empty if there is no such column, or the cell says "not given".
fn text<'r>(columns: &Columns, row: &'r Row, role: Role) -> &'r str {
    let text = columns.find(role).map_or("", |column| row.cell(column));
    if cell::is_missing(text) || cell::is_dash(text) { "" } else { text }
}

/// An error about one cell. `field` is the option that could settle it.
fn refusal(field: &str, columns: &Columns, row: &Row, role: Role, allowed: &str) -> FileError {
    let column = columns.find(role).unwrap_or_default();
    let found = if row.cell(column).is_empty() { "blank".to_owned() } else { quoted(row.cell(column)) };
    error(field, format!("{} on line {} must be {allowed}, but is {found}.", columns.listed(&[column]), row.line))
}

fn event_rows(columns: &Columns, notes: &mut Vec<String>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut remarks = Tally::default();
    columns.table.each_row(|row| {
        if let Some(reason) = columns.table.overflow(row) {
            return Err(error("file", reason + " Put a list of items in quotation marks."));
        }
        // A footer such as "Printed on Monday" has no separators, unlike an event that lacks its date.
        let is_footer = row.length() == 1 || words::is_total(row.cell(0));
        if is_footer && dates::parse(row.cell(0)).is_none() && text(columns, row, Role::FirstDay).is_empty() {
            remarks.add(row.line);
            return Ok(());
        }
        if text(columns, row, Role::Event).is_empty() {
            return Err(refusal("file", columns, row, Role::Event, "the name of an event"));
        }
        if !names(columns, row, Role::Location).is_empty() {
            let mut question = refusal("columns", columns, row, Role::Location, "blank");
            question.message += " An event applies at every location. If this one does, ignore the column.";
            return Err(question);
        }
        if rows.len() == MAX_ROWS {
            return Err(over_limit(
                "The file is over the limit of 100,000 rows of events. List an event's items in one cell.",
            ));
        }
        rows.push(row.clone());
        Ok(())
    })?;
    notes.extend(remarks.note("Totals and rows of remarks, left out"));
    Ok(rows)
}

/// The names that a cell lists. There are none if it is blank or says "all".
fn names(columns: &Columns, row: &Row, role: Role) -> BTreeSet<String> {
    let text = text(columns, row, role);
    let is_sold =
        |text: &str| role == Role::Item && columns.background.sold.is_some_and(|sold| sold.has_name(&cell::name(text)));
    if !is_sold(text) && (text == "*" || EVERYTHING.iter().any(|word| text.eq_ignore_ascii_case(word))) {
        return BTreeSet::new();
    }
    // A name may have a comma in it, so commas separate names only where nothing else does.
    let separators: &[char] = if text.contains([';', '|', '\n']) { &[';', '|', '\n'] } else { &[','] };
    let parts: Vec<&str> = if is_sold(text) { vec![text] } else { text.split(separators).collect() };
    parts.into_iter().map(|part| cell::name(part.trim()).into_owned()).filter(|name| !name.is_empty()).collect()
}

/// Each row's first and last day. A week or a month stands for all of its days.
fn days(
    columns: &mut Columns,
    rows: &[Row],
    options: &HistoryOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<(Date, Date)>> {
    let cells = |row| [Role::FirstDay, Role::LastDay].map(|role| dates::without_time(text(columns, row, role)));
    let labels: Vec<_> = rows.iter().flat_map(cells).collect();
    let labels: Vec<&str> = labels.iter().map(AsRef::as_ref).collect();
    let mut stamps: Vec<Option<Stamp>> = labels.iter().map(|label| dates::parse(label)).collect();
    columns.findings.date_order = dates::resolve_order(&mut stamps, &labels, options.date_order, notes)?;
    let columns = &*columns;
    let span = |(row, stamps): (&Row, &[Option<Stamp>])| {
        let unreadable = |role| refusal("file", columns, row, role, "a date such as 2026-11-27");
        let from = stamps[0].and_then(Stamp::first_day).ok_or_else(|| unreadable(Role::FirstDay))?;
        let end = if text(columns, row, Role::LastDay).is_empty() { stamps[0] } else { stamps[1] };
        let to = end.and_then(Stamp::last_day).ok_or_else(|| unreadable(Role::LastDay))?;
        if to < from {
            let allowed = format!("on or after the first day, {}", dates::iso_date(from));
            return Err(refusal("file", columns, row, Role::LastDay, &allowed));
        }
        Ok((dates::date(from), dates::date(to)))
    };
    rows.iter().zip(stamps.chunks(2)).map(span).collect()
}

/// Each row's uplift as a factor.
fn uplifts(
    columns: &mut Columns,
    rows: &[Row],
    options: &HistoryOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<f64>>> {
    let Some(column) = columns.find(Role::Uplift) else { return Ok(vec![None; rows.len()]) };
    let mut amounts = AmountReader::new(columns.table, vec![column], options.decimal_mark);
    let written: Vec<_> =
        rows.iter().map(|row| WrittenUplift::read(row.cell(column), row.line, &mut amounts)).collect::<Result<_>>()?;
    columns.findings.decimal_mark = amounts.mark();
    amounts.finish(notes);
    let question = |index: usize| {
        let place = format!(
            "{} under {} on line {}",
            quoted(rows[index].cell(column)),
            columns.listed(&[column]),
            rows[index].line
        );
        error("uplifts", format!("{place} could multiply demand or add to it. Choose what such numbers mean."))
    };
    let meaning = match options.uplifts {
        Some(chosen) => chosen,
        None => evident_meaning(columns.table.heading(column), &written).map_err(question)?,
    };
    let factor = |(row, uplift): (&Row, &Option<WrittenUplift>)| {
        let is_number = matches!(uplift, Some(WrittenUplift::Number(_)));
        let field = if is_number && meaning == Uplifts::Factor { "uplifts" } else { "file" };
        uplift
            .map(|uplift| uplift.factor(meaning))
            .transpose()
            .map_err(|allowed| refusal(field, columns, row, Role::Uplift, allowed))
    };
    let factors: Vec<Option<f64>> = rows.iter().zip(&written).map(factor).collect::<Result<_>>()?;

    let readings: BTreeMap<&str, f64> =
        rows.iter().zip(&factors).filter_map(|(row, factor)| Some((row.cell(column), (*factor)?))).collect();
    let shown: Vec<String> = readings
        .iter()
        .take(MOST_UPLIFTS_SHOWN)
        .map(|(text, factor)| format!("by {factor} for {}", quoted(text)))
        .collect();
    if !shown.is_empty() {
        let reading = format!("Demand is multiplied {}.", shown.join(", "));
        if options.uplifts.is_none() && written.iter().any(|uplift| matches!(uplift, Some(WrittenUplift::Number(_)))) {
            columns.doubt_about_file(reading.clone());
        }
        notes.push(reading);
    }
    Ok(factors)
}
