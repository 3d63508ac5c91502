//! Makes one row of values from the several rows that a list may have for an item.
//!
//! The stock on each row adds up. But an export by lot often repeats the item's own figures, such as what is on order,
//! on every lot. A column is taken for such a figure if it never differs between the rows of any item.

use std::collections::HashMap;

use crate::columns::{Columns, Key};
use crate::mean::weighted_mean;
use crate::notes::{Tally, note_on};
use crate::options::Role;
use crate::results::ItemValues;

type Figure = fn(&ItemValues) -> Option<f64>;

/// If this many items have several rows that all show the same stock, those may be repeats and not equal lots.
const SUSPICIOUS_REPEATS: usize = 3;

struct Listed {
    key: Key,
    first: Result<ItemValues, String>,
    /// The further rows, each with its line.
    others: Vec<(ItemValues, usize)>,
}

#[derive(Default)]
pub struct ItemRows {
    items: Vec<Listed>,
    places: HashMap<Key, usize>,
    further: Tally,
}

/// Which figures are the item's own, and so count once.
struct OwnFigures {
    on_hand: bool,
    on_order: bool,
    committed: bool,
}

impl ItemRows {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn add(&mut self, key: Key, values: Result<ItemValues, String>, line: usize) {
        let Some(&place) = self.places.get(&key) else {
            self.places.insert(key.clone(), self.items.len());
            self.items.push(Listed { key, first: values, others: Vec::new() });
            return;
        };
        let listed = &mut self.items[place];
        self.further.add(line);
        match values {
            Ok(values) => listed.others.push((values, line)),
            Err(reason) if listed.first.is_ok() => listed.first = Err(reason),
            Err(_) => {}
        }
    }

    /// Of the items with several rows, how many repeat a figure other than 0, and how many differ in it. A blank on a
    /// further row is neither.
    fn count_repeated_and_differing(&self, figure: Figure) -> (usize, usize) {
        let (mut repeated, mut differing) = (0, 0);
        for Listed { first, others, .. } in &self.items {
            let Ok(first) = first else { continue };
            let further = || others.iter().filter_map(|(other, _)| figure(other));
            if further().any(|units| Some(units) != figure(first)) {
                differing += 1;
            } else if further().any(|units| units != 0.0) {
                repeated += 1;
            }
        }
        (repeated, differing)
    }

    /// Whether the figure is the item's own. Its column gets a doubt if few items show that, or they disagree.
    fn is_own(&self, figure: Figure, role: Role, columns: &mut Columns) -> bool {
        let (repeated, differing) = self.count_repeated_and_differing(figure);
        let is_own = repeated > 0 && differing == 0;
        let doubt = if is_own {
            (repeated < SUSPICIOUS_REPEATS).then_some("is the same on all rows of an item, and counts once.")
        } else {
            (repeated > differing).then_some("is the same on all rows of most items but not of all, and is added up.")
        };
        if let Some((column, doubt)) = columns.find(role).zip(doubt) {
            columns.doubt(column, &format!("{doubt} Check the total against your system."));
        }
        is_own
    }

    fn own_figures(&self, columns: &mut Columns, has_lots: bool) -> OwnFigures {
        let stock = columns.find(Role::OnHand).or(columns.find(Role::Available));
        let lists_orders =
            columns.find(Role::OrderNumber).is_some() && columns.find(Role::OnOrder).is_some() && !has_lots;
        let has_other_supplier = |listed: &Listed| {
            listed
                .first
                .as_ref()
                .is_ok_and(|first| listed.others.iter().all(|(other, _)| other.supplier != first.supplier))
        };
        let lists_suppliers = !has_lots && self.items.iter().all(has_other_supplier);
        let (repeated, differing) = self.count_repeated_and_differing(|values| values.on_hand);
        let equal_stocks = if differing == 0 { repeated } else { 0 };
        let on_hand = equal_stocks > 0 && (lists_orders || lists_suppliers);
        if let Some(stock) = stock.filter(|_| !on_hand && !has_lots && equal_stocks >= SUSPICIOUS_REPEATS) {
            columns.doubt(
                stock,
                "is the same on all rows of an item, and is added up. Check the total against your system.",
            );
        }
        // Stock that was worked out from a row's available stock includes that row's own committed stock.
        let is_netted = columns.find(Role::Available).is_some() && !on_hand;
        OwnFigures {
            on_hand,
            on_order: stock.is_some() && !lists_orders && self.is_own(|values| values.on_order, Role::OnOrder, columns),
            committed: !is_netted && self.is_own(|values| values.committed, Role::Committed, columns),
        }
    }

    pub fn combined(
        self,
        columns: &mut Columns,
        has_lots: bool,
        notes: &mut Vec<String>,
    ) -> Vec<(Key, Result<ItemValues, String>)> {
        let own = self.own_figures(columns, has_lots);
        let has_stock = [Role::OnHand, Role::Available, Role::OnOrder].iter().any(|&role| columns.find(role).is_some());
        if has_stock {
            notes.extend(self.further.note("Further rows of an item, such as batches or bins, added to its stock"));
        }
        let repeated = [(own.on_hand, Role::OnHand), (own.on_order, Role::OnOrder), (own.committed, Role::Committed)];
        for column in repeated
            .into_iter()
            .filter(|&(is_own, _)| is_own)
            .flat_map(|(_, role)| columns.all(role))
            .collect::<Vec<_>>()
        {
            notes.push(format!("{} is the same on all rows of an item, so it counts once.", columns.listed(&[column])));
        }
        let mut differing = Vec::new();
        let mut combined = Vec::new();
        for Listed { key, first, others } in self.items {
            let mut rows = first.iter().chain(others.iter().map(|(other, _)| other));
            let has_stock = rows.any(|values| values.on_hand.or(values.on_order).is_some());
            let values =
                first.and_then(|first| match others.iter().find(|(other, _)| terms_differ(&first, other, has_stock)) {
                    Some((_, line)) if !has_stock => {
                        Err(format!("Line {line} lists the item again, with other values."))
                    }
                    conflict => {
                        differing.extend(conflict.map(|_| key.name.clone()));
                        Ok(combine(first, &others, &own))
                    }
                });
            combined.push((key, values));
        }
        if let Some(doubt) =
            note_on("The rows of some items differ in their supplier or terms, and the first row's are used", differing)
        {
            notes.push(doubt.clone());
            columns.doubt_about_file(doubt);
        }
        combined
    }
}

/// Whether two rows give different values for something that an item can have only once.
fn terms_differ(one: &ItemValues, other: &ItemValues, are_lots: bool) -> bool {
    let terms = |values: &ItemValues| ItemValues {
        description: None,
        group: None,
        discontinued: values.discontinued.filter(|_| !are_lots),
        unit_price: values.unit_price.filter(|_| !are_lots),
        current_level: values.current_level.filter(|_| !are_lots),
        reorder_point: values.reorder_point.filter(|_| !are_lots),
        ..values.without_stock()
    };
    terms(&one.or(other)) != terms(&other.or(one))
}

fn combine(first: ItemValues, others: &[(ItemValues, usize)], own: &OwnFigures) -> ItemValues {
    if others.is_empty() {
        return first;
    }
    let rows = || [&first].into_iter().chain(others.iter().map(|(values, _)| values));
    let mut stock = ItemValues::default();
    let mut terms = ItemValues::default();
    for row in rows() {
        stock.add_stock(row);
        terms = terms.or(&row.without_stock());
    }
    // Levels that differ between the rows belong to their bins.
    let level = |figure: Figure| {
        let first = rows().find_map(figure)?;
        Some(if rows().filter_map(figure).all(|level| level == first) {
            first
        } else {
            rows().filter_map(figure).sum()
        })
    };
    let ordered = if own.on_order { &first } else { &stock };
    ItemValues {
        on_hand: if own.on_hand { first.on_hand } else { stock.on_hand },
        committed: if own.committed { first.committed } else { stock.committed },
        on_order: ordered.on_order,
        arriving: ordered.arriving.clone(),
        arriving_per: ordered.arriving_per,
        current_level: level(|values| values.current_level),
        reorder_point: level(|values| values.reorder_point),
        unit_price: if own.on_hand { terms.unit_price } else { average_cost(rows()).or(terms.unit_price) },
        // One obsolete lot does not discontinue an item that has another, whose status may be blank.
        discontinued: terms.discontinued.map(|_| rows().all(|row| row.discontinued.unwrap_or(row.on_hand.is_none()))),
        ..terms
    }
}

/// The mean of the lots' costs, weighted by their stock. Returns `None` if no lot has both.
fn average_cost<'a>(lots: impl Iterator<Item = &'a ItemValues>) -> Option<f64> {
    weighted_mean(lots.filter_map(|lot| lot.unit_price.zip(lot.on_hand)))
}
