//! Finds the columns of stock: on hand, available, committed, blocked and on order.

use super::evidence::Evidence;
use super::kind::Kind;
use super::roles::Columns;
use super::values::ValueSource;
use crate::cell;
use crate::error::Result;
use crate::options::Role;
use crate::words::{self, ListHeading, Meaning};

const PACK_UNITS: &str = "case cases cs box boxes bx carton cartons ctn pack packs pk pallet pallets dozen doz dz karton \
    kar caja cx";

pub fn assign(columns: &mut Columns, evidence: &Evidence, source: ValueSource) -> Result<()> {
    let is_beside_lines = source == ValueSource::BesideHistory && columns.find(Role::Date).is_some();
    let on_hand = assign_strongest(columns, evidence, Role::OnHand, source)?;
    assign_on_order(columns, evidence, source);
    if is_beside_lines {
        // What an order line says is reserved or blocked concerns that line, and not the item's stock.
        return if on_hand.is_none() {
            assign_strongest(columns, evidence, Role::Available, source).map(drop)
        } else {
            Ok(())
        };
    }
    let free = candidates(columns, evidence, Role::Available, source).first().map(|&(column, _)| column);
    if on_hand.or(free).or(columns.find(Role::Available)).is_none() {
        return Ok(());
    }
    assign_committed(columns, evidence, source);
    match (on_hand, free) {
        (Some(on_hand), Some(free)) if is_net_of_deductions(columns, evidence, on_hand, free) => {
            columns.assign_first(Role::Available, &[free]);
        }
        (Some(_), Some(free)) => columns.doubt_if_unused(free, Role::Available),
        (None, _) => _ = assign_strongest(columns, evidence, Role::Available, source)?,
        (Some(_), None) => {}
    }
    for column in columns.all(Role::Committed) {
        if on_hand.is_none() && words::has_word(columns.table.heading(column), "back backorder backorders backordered")
        {
            columns.doubt(column, "is taken to be deducted from the available stock already. Check that it is.");
        }
    }
    if on_hand.is_some() && columns.find(Role::Blocked).is_none() {
        let blocked: Vec<usize> =
            candidates(columns, evidence, Role::Blocked, source).iter().map(|found| found.0).collect();
        columns.set_all(&blocked, Role::Blocked);
    }
    Ok(())
}

fn candidates(columns: &Columns, evidence: &Evidence, role: Role, source: ValueSource) -> Vec<(usize, ListHeading)> {
    let holds_stock = |column: usize| {
        let holds_figures = match columns.kinds[column] {
            Kind::Numbers | Kind::Blank => !evidence.has_currency(column),
            Kind::Dates => false,
            // In a list of stock, text in such a column is reported as an error for each item.
            Kind::Text | Kind::Periods => {
                let has_number = |text: &str| cell::is_amount(cell::without_piece_unit(text));
                let is_named = columns.is_exact(column) && columns.means(column) == Some(Meaning::Is(role));
                let is_flags = super::holds_flags(columns.table, column);
                source == ValueSource::OwnFile
                    && ((is_named && !is_flags) || columns.table.cells(column).any(has_number))
            }
        };
        // "Sollbestand" and "Target stock" contain a word for stock, but are known as a level.
        let is_level =
            matches!(columns.surely_means(column), Some(Meaning::Is(Role::CurrentLevel | Role::ReorderPoint)));
        holds_figures && !is_level && !is_running_total(columns, evidence, column)
    };
    let mut found = columns.list_candidates(role, holds_stock);
    found.retain(|(_, named)| source == ValueSource::OwnFile || named.is_strong());
    // A column that is blank or 0 throughout gives way to one that is not.
    let has_units = |&(column, _): &(usize, ListHeading)| evidence.numbers(column).any(|units| units != 0.0);
    if !role.allows_several_columns() && found.iter().any(|candidate| has_units(candidate) && candidate.1.is_strong()) {
        found.retain(has_units);
    }
    found
}

/// Whether the column accumulates money or sales, as the balance in an accounting report does.
fn is_running_total(columns: &Columns, evidence: &Evidence, column: usize) -> bool {
    let Some(quantity) = columns.find(Role::Quantity).filter(|_| columns.find(Role::Date).is_some()) else {
        return false;
    };
    let is_equal = |change: f64, step: f64| (change - step).abs() < 0.011;
    let adds_up = |step: usize| {
        [None, columns.find(Role::Item)].into_iter().any(|within| evidence.accumulates(column, step, within, is_equal))
    };
    let is_money = |other: usize| other != column && other != quantity && columns.means(other) == Some(Meaning::Money);
    let never_falls = evidence.row_numbers(column).iter().flatten().is_sorted();
    let is_fractional = !evidence.is_whole(column) && evidence.is_whole(quantity);
    is_fractional
        || (0..columns.table.width).any(|other| is_money(other) && adds_up(other))
        || (never_falls && adds_up(quantity))
}

/// Whether the quantities of a ledger's lines account for the changes in its column of stock.
pub fn is_ledger_balance(columns: &Columns, evidence: &Evidence, stock: usize) -> bool {
    let has_same_size = |change: f64, step: f64| (change.abs() - step.abs()).abs() < 1e-6;
    let accounts = |quantity| evidence.accumulates(stock, quantity, columns.find(Role::Item), has_same_size);
    columns.find(Role::Quantity).is_some_and(accounts)
}

fn assign_strongest(
    columns: &mut Columns,
    evidence: &Evidence,
    role: Role,
    source: ValueSource,
) -> Result<Option<usize>> {
    if let Some(chosen) = columns.find(role) {
        return Ok(Some(chosen));
    }
    let found = candidates(columns, evidence, role, source);
    let Some(&(first, named)) = found.first() else { return Ok(None) };
    let has_clear_rival =
        || candidates(columns, evidence, Role::Available, source).iter().any(|found| found.1.is_strong());
    if role == Role::OnHand && !named.is_strong() && has_clear_rival() {
        return Ok(None);
    }
    let mut best: Vec<usize> =
        found.iter().filter(|(_, other)| other.strength == named.strength).map(|found| found.0).collect();
    best.retain(|&column| column == first || !evidence.are_equal(first, column));
    if let Some(&total) = best.iter().find(|&&column| words::mentions_total(columns.table.heading(column))) {
        best = vec![total];
    }
    let [column] = best[..] else {
        let question = || columns.question(&best, &format!("the {}", role.in_words()));
        return if source == ValueSource::OwnFile { Err(question()) } else { Ok(None) };
    };
    columns.set(column, role);
    if !named.is_strong() {
        columns.doubt(column, &format!("is taken as the {}, which its heading leaves open.", role.in_words()));
    }
    for (rival, _) in found.into_iter().filter(|&(rival, _)| !evidence.are_equal(column, rival)) {
        columns.doubt_if_unused(rival, role);
    }
    Ok(Some(column))
}

/// Columns of stock on order are summed. If one of them is already their total, only that one is used.
fn assign_on_order(columns: &mut Columns, evidence: &Evidence, source: ValueSource) {
    let mut found = candidates(columns, evidence, Role::OnOrder, source);
    if source == ValueSource::OwnFile {
        for role in [Role::Outstanding, Role::Ordered] {
            let others = candidates(columns, evidence, role, source).into_iter().filter(|(_, named)| named.is_strong());
            let first = others.map(|(column, named)| (column, ListHeading { strength: 1, ..named })).next();
            found.extend(first.filter(|_| found.is_empty()));
        }
    }
    let has_strong = found.iter().any(|(_, named)| named.is_strong());
    let (mut taken, mut others) = (Vec::new(), Vec::new());
    for (column, named) in found {
        let is_copy = taken.iter().any(|&earlier| evidence.are_equal(earlier, column) && evidence.distinct(column) > 2);
        if named.is_strong() == has_strong && !is_copy { taken.push(column) } else { others.push(column) }
    }
    if let Some(&total) = taken.iter().find(|&&column| words::mentions_total(columns.table.heading(column))) {
        taken = vec![total];
    }
    columns.set_all(&taken, Role::OnOrder);
    for column in taken.into_iter().filter(|_| !has_strong) {
        columns.doubt(column, "is taken as on order from your suppliers. It must not be what customers have ordered.");
    }
    for column in others {
        columns.doubt_if_unused(column, Role::OnOrder);
    }
}

/// Reservations and sales orders overlap in most systems, so only one such column is taken, and any backorders.
fn assign_committed(columns: &mut Columns, evidence: &Evidence, source: ValueSource) {
    if columns.find(Role::Committed).is_some() {
        return;
    }
    let mut found: Vec<usize> =
        candidates(columns, evidence, Role::Committed, source).iter().map(|found| found.0).collect();
    found.sort_by_key(|&column| evidence.numbers(column).all(|units| units == 0.0));
    let is_backorders = |&column: &usize| words::normalize(columns.table.heading(column)).contains("back");
    let (backorders, reserved): (Vec<usize>, Vec<usize>) = found.iter().copied().partition(is_backorders);
    let includes_backorders = |&column: &usize| words::has_word(columns.table.heading(column), "sales so outgoing");
    let backorders = backorders.first().filter(|_| !reserved.first().is_some_and(includes_backorders));
    for &column in reserved.first().into_iter().chain(backorders) {
        columns.set(column, Role::Committed);
    }
    for column in found {
        columns.doubt_if_unused(column, Role::Committed);
    }
}

/// Whether `free` is the stock on hand less deductions. Some systems add what is on order, which would then count twice.
fn is_net_of_deductions(columns: &Columns, evidence: &Evidence, on_hand: usize, free: usize) -> bool {
    let committed = columns.find(Role::Committed);
    let is_within = |[on_hand, free, reserved]: [f64; 3]| {
        free.max(0.0) <= (on_hand - committed.map_or(0.0, |_| reserved.abs())).max(0.0) + 1e-6
    };
    let is_filled = evidence.filled(free) >= evidence.filled(on_hand);
    is_filled && evidence.nearly_always([on_hand, free, committed.unwrap_or(free)], is_within)
}

/// In a file that is known to list stock, takes a plain "Quantity" as the stock on hand.
pub fn assign_bare_quantity(columns: &mut Columns, evidence: &Evidence) -> Result<()> {
    let is_quantity = |column: usize| {
        let is_count = |text: &str| cell::is_amount(cell::without_piece_unit(text));
        columns.table.cells(column).any(is_count) && !evidence.has_currency(column)
    };
    let found = columns.list_candidates(Role::Quantity, is_quantity);
    let strongest = found.iter().filter(|(_, named)| named.strength == found[0].1.strength).map(|found| found.0);
    match strongest.collect::<Vec<_>>()[..] {
        [] => {}
        [only] => {
            columns.set(only, Role::OnHand);
            columns.doubt(only, "is taken as the stock on hand, although its heading does not say so.");
        }
        ref several => return Err(columns.question(several, "the stock on hand")),
    }
    Ok(())
}

/// Quantities are never converted, so cases in one file and single units in another would give wrong orders.
pub fn doubt_units_of_measure(columns: &mut Columns) {
    let counts_packs = |column: usize| {
        let is_unit = words::has_word(columns.table.heading(column), "uom um unit units measure einheit unidad me");
        let is_pack = |text: &str| text.len() <= 12 && words::has_word(text, PACK_UNITS);
        is_unit && columns.kinds[column] == Kind::Text && columns.table.cells(column).any(is_pack)
    };
    if let Some(&column) = columns.unassigned(counts_packs).first() {
        columns.doubt(
            column,
            "names cases or packs. Quantities are not converted, so all files must count in the same unit.",
        );
    }
}
