//! Assigns the roles in a list of items.

use super::doubts;
use crate::columns::{
    Columns, Evidence, Kind, ValueSource, assign_bare_quantity, assign_item_by_evidence, assign_item_values,
    assign_life_cycle, assign_location_by_evidence, doubt_units_of_measure,
};
use crate::error::{Result, error};
use crate::options::Role;
use crate::words::{self, Meaning};

/// What a list of items is given as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemList {
    Values,
    /// Today's stock, which must have a column of stock.
    Stock,
}

pub fn assign_roles(columns: &mut Columns, list: ItemList) -> Result<()> {
    let evidence = Evidence::new(columns);
    if columns.uses_all_evidence() {
        assign_life_cycle(columns);
    }
    let item = assign_keys(columns, &evidence)?;
    if item.is_some_and(|item| evidence.repeated_share(&[item]) > 0.0) && columns.uses_all_evidence() {
        let numbers = columns.list_candidates(Role::OrderNumber, |column| columns.kinds[column] != Kind::Blank);
        columns.assign_first(Role::OrderNumber, numbers.first().map(|&(column, _)| column).as_slice());
    }
    if let Some(item) = item.filter(|&item| evidence.repeated_share(&[item]) > 0.0) {
        assign_distinguishing_location(columns, &evidence, item);
    }
    assign_item_values(columns, &evidence, ValueSource::OwnFile)?;
    if !columns.uses_all_evidence() {
        return Ok(());
    }
    let has_stock = |columns: &Columns| columns.find(Role::OnHand).or(columns.find(Role::Available)).is_some();
    if list == ItemList::Stock && !has_stock(columns) {
        assign_bare_quantity(columns, &evidence)?;
        // Committed and blocked stock are looked for only beside a column of stock.
        assign_item_values(columns, &evidence, ValueSource::OwnFile)?;
    }
    if list == ItemList::Stock && !has_stock(columns) {
        return Err(error("columns", "No heading says which column is the stock on hand. Choose it."));
    }
    if has_stock(columns) {
        doubt_units_of_measure(columns);
    }
    doubts::record(columns, &evidence);
    Ok(())
}

/// Assigns the roles of item and location, and returns the column of items.
pub fn assign_keys(columns: &mut Columns, evidence: &Evidence) -> Result<Option<usize>> {
    let mut item = None;
    if columns.uses_all_evidence() {
        item = assign_item_by_evidence(columns, evidence);
        assign_location_by_evidence(columns, evidence);
    }
    let mut places = columns.with_meaning(Meaning::Is(Role::Location));
    places.retain(|&column| columns.kinds[column] != Kind::Numbers || columns.surely_means(column).is_some());
    if columns.uses_all_evidence() {
        places.retain(|&column| {
            columns.kinds[column] != Kind::Blank && words::list_heading(columns.table.heading(column)).is_none()
        });
    }
    columns.assign_first(Role::Location, &columns.best_named(places));
    if item.is_some() {
        return Ok(item);
    }
    let item = assign_item_by_heading(columns, evidence)?;
    if let Some(item) = item.filter(|&item| columns.named[item].is_none()) {
        columns.doubt(item, "is taken as the item only because it is the first column.");
    }
    Ok(item)
}

/// If an item has several rows, a column that tells them apart may be their location.
fn assign_distinguishing_location(columns: &mut Columns, evidence: &Evidence, item: usize) {
    let mut regions = columns.with_meaning(Meaning::Region);
    if !has_lots(columns) {
        let is_unknown = |column: usize| columns.named[column].is_none() && columns.kinds[column] == Kind::Text;
        regions.extend(columns.unassigned(|column| is_unknown(column) && evidence.repeated_share(&[column]) > 0.0));
    }
    regions.retain(|&region| evidence.repeated_share(&[item, region]) == 0.0);
    columns.assign_first(Role::Location, &regions);
}

/// Whether stock may be listed by batch, bin or pallet, or by a plant's storage locations.
pub fn has_lots(columns: &Columns) -> bool {
    let is_finer_place = |column: usize| columns.surely_means(column) == Some(Meaning::Is(Role::Location));
    let is_lot = |column: usize| {
        let words = "lot lote lotto pallet lpn rack slot expiry expiration партия 批次 批号";
        columns.uses_all_evidence() && words::has_word(columns.table.heading(column), words)
    };
    !columns.with_meaning(Meaning::Lot).is_empty()
        || !columns.unassigned(|column| is_finer_place(column) || is_lot(column)).is_empty()
}

/// Assigns the item role to the best heading among the columns with nearly the largest number of distinct values.
fn assign_item_by_heading(columns: &mut Columns, evidence: &Evidence) -> Result<Option<usize>> {
    let sure = columns.unassigned(|column| columns.surely_means(column) == Some(Meaning::Is(Role::Item)));
    let first =
        columns.unassigned(|column| column == 0 && columns.named[0].is_none() && columns.kinds[0] != Kind::Blank);
    let mut ranks =
        vec![sure, columns.with_meaning(Meaning::Label), columns.with_meaning(Meaning::Is(Role::Item)), first];
    ranks.push(columns.with_meaning(Meaning::Is(Role::Description)));
    let most = ranks.iter().flatten().map(|&column| evidence.distinct(column)).max().unwrap_or(0);
    let is_surely_item = |column: usize| columns.surely_means(column) == Some(Meaning::Is(Role::Item));
    for candidates in &mut ranks {
        candidates.retain(|&column| {
            evidence.distinct(column) * 4 >= most * 3 || (is_surely_item(column) && evidence.blank_share(column) < 0.5)
        });
    }
    let best = ranks.into_iter().find(|candidates| !candidates.is_empty()).unwrap_or_default();
    columns.assign_best(Role::Item, best, "the item")
}
