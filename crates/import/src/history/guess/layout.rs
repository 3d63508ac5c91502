//! Infers whether the periods run across the header or down a column.

use super::periods::Periods;
use super::{date, roles_in_dated_rows, roles_in_rows};
use crate::columns::{Columns, Evidence, Kind};
use crate::dates::Stamp;
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::options::{Layout, Role};
use crate::source::Suitability;
use crate::table::Table;
use crate::words::Meaning;

/// Infers the layout, and assigns the roles that it needs.
pub fn assign_roles(context: &mut Context) -> Result<Layout> {
    let evidence = Evidence::new(&context.columns);
    let periods = Periods::of(&context.columns);
    let has_items_in_rows = match context.layout {
        Some(layout) => layout == Layout::ItemsInRows,
        None => has_periods_in_header(&context.columns, &evidence, &periods)?,
    };
    let layout = if has_items_in_rows {
        context.layout = Some(Layout::ItemsInRows);
        roles_in_rows::assign(context, &evidence, &periods)?;
        Layout::ItemsInRows
    } else {
        roles_in_dated_rows::assign(context, &evidence)?
    };
    if context.columns.find(Role::Quantity).is_none() {
        return Err(error("columns", "Choose the column of quantities."));
    }
    Ok(layout)
}

/// A sheet with items and dates is preferred to a summary, and a summary to a sheet of bare numbers.
pub fn suitability(table: &Table) -> Suitability {
    let columns = Columns::new(table);
    let evidence = Evidence::new(&columns);
    let numbers = columns.unassigned(|column| columns.kinds[column] == Kind::Numbers);
    if numbers.is_empty() {
        return Suitability::None;
    }
    if Periods::of(&columns).largest() > 2 {
        return if table.sample.len() > 1 { Suitability::Full } else { Suitability::Fair };
    }
    let Some(&date) = date::candidates(&columns, &evidence).first() else { return Suitability::Slight };
    let is_item_value = |&column: &usize| matches!(columns.means(column), Some(Meaning::Is(role)) if role != Role::Quantity && role != Role::Item);
    let is_purchases = [Role::Supplier, Role::OrderDate, Role::ReceiptDate]
        .iter()
        .all(|&role| !columns.with_meaning(Meaning::Is(role)).is_empty());
    // The first rows of a long table that is sorted by date may all be of one period.
    let is_one_date = evidence.distinct(date) < 2 && columns.with_meaning(Meaning::Is(Role::Year)).is_empty();
    if is_one_date || numbers.iter().all(is_item_value) || is_purchases {
        return Suitability::Slight;
    }
    let items = numbers.iter().filter(|&&column| columns.named[column].is_none()).count();
    if has_named_item(&columns) || evidence.repeated_share(&[date]) > 0.0 || items > 1 {
        Suitability::Full
    } else {
        Suitability::Fair
    }
}

/// The columns of demand, if the headings clearly name periods.
pub fn grid_columns(columns: &Columns) -> Option<Vec<usize>> {
    let periods = Periods::of(columns);
    let demand = periods.demand(columns).ok()?;
    let is_filled = demand.iter().any(|&column| columns.kinds[column] != Kind::Blank);
    (demand.len() > 2 && is_filled && periods.are_clearly_periods(&demand)).then_some(demand)
}

/// Whether the table is a report of dated lines whose items are named only above them.
pub fn names_items_in_sections(table: &Table) -> bool {
    if !table.has_sections() {
        return false;
    }
    let columns = Columns::new(table);
    // The sections may be customers, with the items in a column of descriptions.
    let has_item = (0..table.width).any(|column| {
        matches!(columns.surely_means(column), Some(Meaning::Is(Role::Item | Role::Description)))
            && columns.kinds[column] != Kind::Blank
    });
    !has_item && columns.kinds.contains(&Kind::Dates) && !columns.with_meaning(Meaning::Is(Role::Quantity)).is_empty()
}

fn has_named_item(columns: &Columns) -> bool {
    let is_item = |column: usize| {
        columns.means(column) == Some(Meaning::Is(Role::Item))
            && (columns.is_exact(column) || columns.kinds[column] != Kind::Numbers)
    };
    columns.find(Role::Item).is_some() || !columns.unassigned(is_item).is_empty()
}

fn has_periods_in_header(columns: &Columns, evidence: &Evidence, periods: &Periods) -> Result<bool> {
    let table = columns.table;
    let date = columns.find(Role::Date).or(date::candidates(columns, evidence).first().copied());
    let has_item = has_named_item(columns);
    let has_quantity = columns.find(Role::Quantity).is_some()
        || (0..table.width).any(|column| {
            !periods.has(column) && matches!(columns.means(column), Some(Meaning::Is(Role::Quantity) | Meaning::Sales))
        });
    let has_labels = has_item || columns.kinds.iter().any(|kind| kind.is_words());
    let has_stamps = |test: fn(Stamp) -> bool| periods.stamps().filter(|&stamp| test(stamp)).count() > 1;
    let are_bare_numbers = !has_stamps(|stamp| !matches!(stamp, Stamp::Number(_)));
    let unclear = || error("layout", "No dates show whether each row is an item or a period. Choose the layout.");
    // Both the rows and the columns may just be numbered 1, 2, 3.
    let numbers_rows =
        date == Some(0) && columns.kinds[0] == Kind::Numbers && columns.named[0].is_none() && evidence.is_counter(0);
    if numbers_rows
        && are_bare_numbers
        && periods.largest() > 2
        && !periods.has_own_words()
        && periods.start_at_one()
        && columns.uses_all_evidence()
    {
        // A column such as "cost" describes each row, which must then be an item.
        let describes_item = |column| matches!(columns.means(column), Some(Meaning::Is(role)) if role != Role::Quantity && role != Role::Date);
        return if (0..table.width).any(describes_item) { Ok(true) } else { Err(unclear()) };
    }
    if let Some(date) = date {
        // Codes such as 1001, M8 or P1 over columns of demand are items, if something else gives the dates.
        let starts_with_names = date > 0 && columns.kinds[0] == Kind::Text;
        let is_by_year = columns.kinds[date] == Kind::Numbers && !are_bare_numbers && !has_quantity;
        let is_grid = has_stamps(Stamp::has_year) || is_by_year || ((has_item || starts_with_names) && !has_quantity);
        return Ok(periods.largest() > 1 && is_grid);
    }
    if periods.largest() > 1 {
        let has_codes = periods.first().is_some_and(|first| first > 0);
        if has_labels || has_codes || !are_bare_numbers || table.sample.len() == 1 {
            return Ok(true);
        }
        if !periods.has_own_words() {
            return Err(unclear());
        }
    }
    let numbers = columns.unassigned(|column| columns.kinds[column] == Kind::Numbers).len();
    if numbers == 0 && !has_quantity {
        return Err(error("file", "The file has no column of numbers."));
    }
    if has_item && has_quantity && columns.all(Role::Quantity).len() < 2 {
        return Err(error("columns", "No column holds dates. Choose one, or the layout."));
    }
    let has_text = columns.kinds.contains(&Kind::Text);
    if has_item || (numbers > 1 && table.sample.len() == 1) {
        Ok(true)
    } else if !has_text && (numbers <= 1 || table.header.is_some()) {
        Ok(false)
    } else {
        Err(unclear())
    }
}
