//! Pastes cells from a spreadsheet into the table of stores or parts.

use basestock_import::{Heading, HeadingTime, LocationField, PastedTable, read_pasted_table};

use super::columns::{BEST_BACKUP_RULE, Column, RULE, columns, fix_demand_type};
use super::editor::most;
use super::pasted_units::{converted, guess_at};
use super::shape::Shape;
use crate::form::Entry;
use crate::format::{Period, counted};

/// The stores or parts after a paste, and a message for the user.
pub struct Pasted {
    pub entries: Vec<Entry>,
    pub message: String,
}

/// A pasted column, and the column of the table that it fills.
struct Target {
    heading: Heading,
    column: Option<&'static Column>,
}

/// The cells of one pasted row that fill a column, in the units of the inputs.
type Cells = Vec<(&'static Column, String)>;

/// The rows of the table before the paste.
#[derive(Clone, Copy)]
pub struct OldRows<'a> {
    pub entries: &'a [Entry],
    /// Whether they are an example's. A pasted name that is also among them then means another store.
    pub is_example: bool,
}

/// If the text has headings for names and for figures, or `at` is `None`, its rows replace the whole table. Otherwise they overwrite
/// the rows from `at` onwards: in the columns that their headings name, or else from the column of `at`.
pub fn paste(
    shape: Shape,
    period: Period,
    OldRows { entries: old, is_example }: OldRows,
    text: &str,
    at: Option<(usize, usize)>,
) -> Result<Pasted, String> {
    let PastedTable { headings, mut rows, totals } = read_pasted_table(text, most(shape))?;
    let member = shape.labels().member;
    let has_headings = headings.is_some();
    let targets = match headings {
        Some(headings) => by_heading(shape, headings),
        None => by_place(shape, &rows, at.map_or(0, |(_, column)| column)),
    };
    let has_names = targets.iter().any(|target| target.column.is_some_and(|column| column.key == "name"));
    let has_figures = targets.iter().any(|target| target.column.is_some_and(|column| column.key != "name"));
    let is_replacement = at.is_none() || (has_headings && has_names && has_figures);
    if is_replacement {
        rows.retain(|row| !row.is_empty());
    }
    let first_row = at.filter(|_| !is_replacement).map_or(0, |(row, _)| row);
    if rows.is_empty() {
        return Err(if has_headings {
            format!("There are headings, but no {member}s under them.")
        } else {
            "There is nothing to paste.".to_owned()
        });
    }
    let too_many = || format!("Nothing was pasted: there can be at most {} {member}s.", most(shape));
    if rows.len() > most(shape) {
        return Err(too_many());
    }

    let refusal = |index: usize, cause: &str| format!("Row {} {cause}", index + 1);
    let is_too_long = |row: &Vec<String>| has_headings && row.iter().skip(targets.len()).any(|cell| !cell.is_empty());
    if let Some(index) = rows.iter().position(is_too_long) {
        let cause = "has more cells than there are headings, so nothing was pasted. Put a name with a comma in quotation marks.";
        return Err(refusal(index, cause));
    }
    let pasted: Vec<Cells> = rows.iter().map(|row| cells_of(row, &targets, period)).collect::<Result<_, _>>()?;
    // A name with figures beside it says which store is meant. In a cell, a name alone only renames its row.
    let describes_by_name = |cells: &Cells| name_in(cells).is_some() && (has_figures || is_replacement);
    let has_demand = targets.iter().any(|target| target.column.is_some_and(|column| column.key == "demand.mean"));
    let mut named_rows: Vec<Option<usize>> = Vec::new();
    for cells in &pasted {
        let name = name_in(cells).filter(|_| describes_by_name(cells) && !(is_example && has_demand));
        let is_named = |row: &usize| name.is_some() && old[*row].get("name") == name;
        named_rows.push((0..old.len()).filter(is_named).find(|&row| !named_rows.contains(&Some(row))));
    }

    let mut entries = if is_replacement { Vec::new() } else { old.to_vec() };
    let mut has_new = false;
    // A store that is named is changed where it is, and the other rows overwrite those that are not.
    let mut free_rows = (first_row..).filter(|&row| is_replacement || !named_rows.contains(&Some(row)));
    for (index, (cells, &named)) in pasted.iter().zip(&named_rows).enumerate() {
        let place = named.filter(|_| !is_replacement).or_else(|| free_rows.next()).unwrap_or_default();
        let existing = if describes_by_name(cells) { named.map(|row| &old[row]) } else { entries.get(place) };
        has_new |= existing.is_none();
        let mut entry = existing.cloned().unwrap_or_else(|| new_member_like(old.first()));
        fill(&mut entry, cells, existing.is_none()).map_err(|cause| refusal(index, cause))?;
        if place < entries.len() { entries[place] = entry } else { entries.push(entry) }
    }
    if entries.len() > most(shape) {
        return Err(too_many());
    }

    let mut message = format!("Pasted {}.", counted(&rows.len().to_string(), member));
    let left_out: Vec<String> =
        left_out(&targets).into_iter().chain(totals.iter().map(|label| format!("the row “{label}”"))).collect();
    if !left_out.is_empty() {
        message += &format!(" Left out: {}.", left_out.join(", "));
    }
    if targets.iter().any(|target| is_converted_demand(target, period)) {
        message += &format!(" Demand was converted to units per {period}.");
    }
    let mut figures =
        rows.iter().flat_map(|row| row.iter().zip(&targets)).filter(|(_, target)| target.column.is_some());
    message.extend(figures.find_map(|(cell, target)| guess_at(cell, &target.heading)));
    if has_new {
        let name = old.first().and_then(|first| first.get("name")).filter(|name| !name.is_empty());
        let first =
            name.map_or(format!("the first {member}"), |name| format!("“{name}”, the first {member} until now"));
        message += &format!(
            " New ones take what was not pasted, such as costs and the supplier's reliability, from {first}: check it."
        );
    }
    let is_removed = |row: &usize| is_replacement && !is_example && !named_rows.contains(&Some(*row));
    let removed = (0..old.len()).filter(is_removed).count();
    if removed > 0 {
        let earlier = counted(&removed.to_string(), &format!("earlier {member}"));
        message += &format!(" The paste replaced the whole table, which removed {earlier}. Undo takes that back.");
    }
    Ok(Pasted { entries, message })
}

fn by_heading(shape: Shape, mut headings: Vec<Heading>) -> Vec<Target> {
    // A standard deviation is per the same time as its mean, unless its own heading says otherwise.
    let mean = headings.iter().find(|heading| heading.field == Some(LocationField::Quantity));
    let time_of_mean = mean.map_or(HeadingTime::NotNamed, |mean| mean.time);
    for heading in &mut headings {
        if heading.field != Some(LocationField::StandardDeviation) {
            continue;
        }
        match heading.time {
            HeadingTime::NotNamed => heading.time = time_of_mean,
            // "Std dev (52 weeks)" may be a week's, measured over a year.
            HeadingTime::Length(_, count) if count != 1.0 && heading.time != time_of_mean => {
                heading.time = HeadingTime::Unclear
            }
            HeadingTime::Length(..) | HeadingTime::Unclear => {}
        }
    }
    let target = |heading: Heading| {
        // A part's pieces are per product, so a quantity per week is some other figure.
        let fits = |column: &&Column| {
            Some(column.field) == heading.field && (column.key != "quantity" || heading.time == HeadingTime::NotNamed)
        };
        Target { column: columns(shape).iter().find(fits), heading }
    };
    headings.into_iter().map(target).collect()
}

fn by_place(shape: Shape, rows: &[Vec<String>], first_column: usize) -> Vec<Target> {
    let target = |index: usize| {
        let column = columns(shape).get(first_column + index);
        let heading = Heading {
            text: String::new(),
            field: column.map(|column| column.field),
            time: HeadingTime::NotNamed,
            is_percent: false,
        };
        Target { heading, column }
    };
    (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(target).collect()
}

/// Names the pasted columns that fill no column of the table.
fn left_out(targets: &[Target]) -> Vec<String> {
    let unused = targets
        .iter()
        .filter(|target| target.column.is_none() && target.heading.field != Some(LocationField::BestLevel));
    let name = |target: &Target| match target.heading.text.as_str() {
        "" => "cells that belong to no column".to_owned(),
        heading => format!("“{heading}”"),
    };
    let mut names: Vec<String> = unused.map(name).collect();
    names.dedup();
    names
}

fn is_converted_demand(target: &Target, period: Period) -> bool {
    let is_other_time =
        matches!(target.heading.time, HeadingTime::Length(unit, count) if unit.name() != period.0 || count != 1.0);
    is_other_time && target.column.is_some_and(|column| column.key.starts_with("demand."))
}

/// A row that is shorter than the others, such as a blank one, has blank cells in the remaining columns.
fn cells_of(row: &[String], targets: &[Target], period: Period) -> Result<Cells, String> {
    let mut cells = Vec::new();
    for (index, target) in targets.iter().enumerate() {
        if let Some(column) = target.column {
            cells.push((column, converted(row.get(index).map_or("", String::as_str), &target.heading, period)?));
        }
    }
    Ok(cells)
}

fn name_in(cells: &Cells) -> Option<&String> {
    cells.iter().find(|(column, name)| column.key == "name" && !name.is_empty()).map(|(_, name)| name)
}

/// A new store or part that copies another's inputs, except for its name, its own rule and its backup.
pub fn new_member_like(other: Option<&Entry>) -> Entry {
    let mut entry = other.cloned().unwrap_or_default();
    for name in ["name", "base_stock", "backup.shown", BEST_BACKUP_RULE].iter().chain(&RULE) {
        entry.get_mut(*name).map(String::clear);
    }
    entry
}

fn fill(entry: &mut Entry, cells: &Cells, is_new: bool) -> Result<(), &'static str> {
    if cells.iter().filter(|(column, cell)| column.key.starts_with("goal.") && !cell.is_empty()).count() > 1 {
        return Err(
            "has more than one goal, so nothing was pasted. Give a backorder cost, a service level or a fill rate.",
        );
    }
    let has = |key: &str| cells.iter().any(|(column, _)| column.key == key);
    // A new row with a mean but no standard deviation is Poisson, because the standard deviation that it copied from
    // another store does not apply to it.
    if is_new && has("demand.mean") && !has("demand.sd") {
        entry.insert("demand.type".to_owned(), "poisson".to_owned());
    }
    // Apply the blank cells last. The goal columns share one key, and by then the goal's type has been set, so that a
    // blank in another goal's column is ignored.
    for is_blank in [false, true] {
        for (column, cell) in cells.iter().filter(|(_, cell)| cell.is_empty() == is_blank) {
            column.set(entry, cell);
        }
    }
    fix_demand_type(entry);
    Ok(())
}
