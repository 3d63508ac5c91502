//! Assigns roles in a grid with an item in each row.

use std::collections::HashSet;

use super::periods::Periods;
use super::{movement, prices};
use crate::cell;
use crate::columns::{Columns, Evidence, Kind, ValueSource, assign_item_values};
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::options::Role;
use crate::table::Table;
use crate::words::{self, Meaning};

/// Only this many columns are tried as the location, since each try takes a pass over the file.
const MAX_LOCATION_COLUMNS: usize = 6;

pub fn assign(context: &mut Context, evidence: &Evidence, periods: &Periods) -> Result<()> {
    let keeps_apart = context.keeps_locations_apart();
    let columns = &mut context.columns;
    let demand = periods.demand(columns)?;
    columns.set_all(&demand, Role::Quantity);
    refuse_flags(columns, &demand)?;
    prices::assign_by_period(columns, periods);
    if periods.all_lack_years(&demand) {
        let holds_years = |column: usize| {
            let mut years = columns.table.cells(column).filter(|text| !text.is_empty() && !words::mentions_total(text));
            let may_be_year = !matches!(columns.surely_means(column), Some(Meaning::Is(role)) if role != Role::Year && role != Role::Quantity);
            may_be_year && evidence.filled(column) > 0 && years.all(|text| cell::year(text).is_some())
        };
        columns.assign_first(Role::Year, &columns.unassigned(|column| column < demand[0] && holds_years(column)));
    }
    movement::assign_measure(columns, evidence);
    let labels = columns.unassigned(|column| is_label(columns, evidence, column, demand.first().copied()));
    assign_item(columns, evidence, &labels)?;
    assign_locations(columns, evidence, &labels, keeps_apart)?;
    assign_item_values(columns, evidence, ValueSource::BesideHistory)?;
    unassign_row_extremes(columns, &demand);

    let is_unexplained = |column: usize| {
        let may_be_demand =
            matches!(columns.means(column), None | Some(Meaning::Is(Role::Quantity | Role::Date) | Meaning::Sales));
        may_be_demand
            && columns.kinds[column] == Kind::Numbers
            && !periods.has(column)
            && !periods.subtotals.contains(&column)
    };
    let mut others = columns.unassigned(is_unexplained);
    let (Some(&first), Some(&last)) = (demand.first(), demand.last()) else {
        others.retain(|&column| !evidence.is_coded(column));
        columns.set_all(&others, Role::Quantity);
        return Ok(());
    };
    others.retain(|column| (first..last).contains(column));
    if others.is_empty() {
        return Ok(());
    }
    let names = columns.listed(&others);
    Err(error("columns", format!("{names} lies among the periods but names none. Correct it, or ignore the column.")))
}

/// "Min" and "Max" may be each row's least and greatest demand, rather than the planner's levels.
fn unassign_row_extremes(columns: &mut Columns, demand: &[usize]) {
    let holds = |column: usize, extreme: fn(f64, f64) -> f64| {
        columns.table.sample.iter().take(20).all(|row| {
            let quantities = demand.iter().filter_map(|&period| cell::provisional_value(row.cell(period)));
            quantities.reduce(extreme) == cell::provisional_value(row.cell(column))
        })
    };
    let least = columns.find(Role::ReorderPoint);
    let greatest = columns.find(Role::CurrentLevel);
    if least.is_none_or(|column| holds(column, f64::min)) && greatest.is_none_or(|column| holds(column, f64::max)) {
        for column in least.into_iter().chain(greatest) {
            let is_bare = words::is_among(&words::normalize(columns.table.heading(column)), "min max minimum maximum");
            if is_bare && !columns.is_chosen(column) {
                columns.unassign(column);
            }
        }
    }
}

fn refuse_flags(columns: &Columns, demand: &[usize]) -> Result<()> {
    let is_flag = |text: &str| !cell::is_amount(text) && words::is_yes_or_no(text);
    let holds_flags = |&column: &usize| columns.table.cells(column).all(is_flag);
    if !demand.is_empty() && demand.iter().all(holds_flags) {
        return Err(error(
            "file",
            "The periods hold yes and no, not quantities. Choose the file of sales, and give this one as in-stock flags.",
        ));
    }
    Ok(())
}

/// Whether a column may name the rows. A numeric one may if its numbers are whole and it comes before the periods.
fn is_label(columns: &Columns, evidence: &Evidence, column: usize, first_period: Option<usize>) -> bool {
    let is_named_label = matches!(
        columns.means(column),
        Some(
            Meaning::Is(Role::Item | Role::Location | Role::Description | Role::Group | Role::Supplier)
                | Meaning::Label
                | Meaning::Region
                | Meaning::Document
        )
    );
    match columns.kinds[column] {
        Kind::Blank => false,
        Kind::Text | Kind::Periods => true,
        Kind::Dates => is_named_label || columns.named[column].is_none(),
        Kind::Numbers => {
            let stands_before = columns.table.sample.len() > 1 && first_period.is_some_and(|first| column < first);
            let is_code = stands_before && evidence.is_whole(column) || (column == 0 && evidence.is_coded(column));
            is_named_label || (columns.named[column].is_none() && is_code)
        }
    }
}

fn assign_item(columns: &mut Columns, evidence: &Evidence, labels: &[usize]) -> Result<()> {
    let with = |test: &dyn Fn(usize) -> bool| labels.iter().copied().filter(|&column| test(column)).collect::<Vec<_>>();
    let sure = with(&|column| columns.surely_means(column) == Some(Meaning::Is(Role::Item)));
    if columns.assign_best(Role::Item, sure, "the item")?.is_some() {
        return Ok(());
    }
    // A column of row numbers is taken as the item only if there is no other label.
    let may_name = |column: usize| match columns.means(column) {
        None => !(labels.len() > 1 && evidence.is_counter(column) && !evidence.is_coded(column)),
        Some(meaning) => matches!(meaning, Meaning::Is(Role::Item | Role::Description) | Meaning::Label),
    };
    let mut names = with(&may_name);
    if names.is_empty() {
        names = with(&|column| columns.find(Role::Year).is_none() || columns.kinds[column] != Kind::Numbers);
    }
    let most = names.iter().map(|&column| evidence.distinct(column)).max().unwrap_or(0);
    names.retain(|&column| evidence.distinct(column) * 4 >= most * 3);
    columns.assign_first(Role::Item, &names);
    Ok(())
}

/// Rows with the same name get the columns that tell them apart as their location.
fn assign_locations(columns: &mut Columns, evidence: &Evidence, labels: &[usize], keeps_apart: bool) -> Result<()> {
    let Some(item) = columns.find(Role::Item) else { return Ok(()) };
    let preference = |column: usize| {
        let meaning = columns.means(column);
        [Meaning::Is(Role::Location), Meaning::Region].iter().position(|&place| meaning == Some(place)).unwrap_or(2)
    };
    let is_row_number = |column: usize| columns.named[column].is_none() && evidence.is_counter(column);
    let is_description = |column: usize| columns.means(column) == Some(Meaning::Is(Role::Description));
    let mut candidates =
        columns.unassigned(|column| labels.contains(&column) && !is_row_number(column) && !is_description(column));
    candidates.sort_by_key(|&column| preference(column));
    if candidates.is_empty() || columns.find(Role::Location).is_some() {
        return Ok(());
    }
    let mut taken = Vec::new();
    // A pivot table leaves the item blank beside its further locations.
    if preference(candidates[0]) == 0 && (keeps_apart || evidence.blank_share(item) > 0.1) {
        taken.push(candidates.remove(0));
    }
    let mut key = vec![item];
    key.extend(columns.find(Role::Year));
    key.extend(columns.all(Role::Movement));
    key.extend(&taken);
    let mut repeats = repeated_rows(columns.table, &key)?;
    for column in candidates.into_iter().take(MAX_LOCATION_COLUMNS) {
        if repeats == 0 {
            break;
        }
        key.push(column);
        let fewer = repeated_rows(columns.table, &key)?;
        if fewer < repeats {
            taken.push(column);
            repeats = fewer;
        } else {
            key.pop();
        }
    }
    columns.set_all(&taken, Role::Location);
    Ok(())
}

/// Counts the rows that repeat an earlier `key`, whose first column is the item. The whole file is read, because the
/// sample of a file that is sorted by store may show each item only once.
fn repeated_rows(table: &Table, key: &[usize]) -> Result<usize> {
    let mut seen = HashSet::new();
    let mut repeats = 0;
    table.each_row(|row| {
        let name = row.cell(key[0]);
        if !name.is_empty() && !seen.insert(row.joined(key, "\t").into_owned()) && !words::is_total(name) {
            repeats += 1;
        }
        Ok(())
    })?;
    Ok(repeats)
}
