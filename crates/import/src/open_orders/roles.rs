//! Assigns the roles in a list of purchase order lines.

use crate::columns::{Columns, Evidence, Kind, doubt_units_of_measure, holds_flags};
use crate::dates;
use crate::error::{Result, error};
use crate::items::assign_keys;
use crate::options::Role;
use crate::words::{self, Meaning};

/// A column with more different values than this does not hold statuses.
const MAX_STATUSES: usize = 20;

pub fn assign_roles(columns: &mut Columns) -> Result<()> {
    let evidence = Evidence::new(columns);
    let item = assign_keys(columns, &evidence)?;
    for role in [Role::OrderNumber, Role::Supplier] {
        let mut found = columns.list_candidates(role, |column| columns.kinds[column] != Kind::Blank);
        found.sort_by_key(|&(column, _)| role == Role::Supplier && columns.kinds[column] == Kind::Numbers);
        columns.assign_first(role, found.first().map(|&(column, _)| column).as_slice());
    }
    assign_dates(columns, &evidence);
    assign_quantities(columns, &evidence);
    assign_statuses(columns, &evidence);
    doubt_difference(columns, &evidence);
    columns.assign_first(Role::Description, &columns.best_named(columns.with_meaning(Meaning::Is(Role::Description))));
    doubt_units_of_measure(columns);
    if item.is_none() {
        return Err(error("columns", "No column is known to hold the items. Choose it."));
    }
    if columns.find(Role::Outstanding).or(columns.find(Role::Ordered)).is_none() {
        return Err(error(
            "columns",
            "Choose the column of the quantity outstanding, or those of ordered and received.",
        ));
    }
    Ok(())
}

fn holds_dates(columns: &Columns, column: usize) -> bool {
    let is_day = |text: &str| dates::parse(text).is_some_and(dates::Stamp::has_year);
    match columns.kinds[column] {
        Kind::Dates => true,
        Kind::Numbers | Kind::Text | Kind::Periods => columns.table.cells(column).any(is_day),
        Kind::Blank => false,
    }
}

fn assign_dates(columns: &mut Columns, evidence: &Evidence) {
    for (role, meaning) in [
        (Role::DueDate, Meaning::Due),
        (Role::OrderDate, Meaning::Is(Role::OrderDate)),
        (Role::ReceiptDate, Meaning::Is(Role::ReceiptDate)),
    ] {
        let mut found = columns.list_candidates(role, |column| holds_dates(columns, column));
        // A receipt date that is blank on some lines is the actual one, and a confirmed date is often mostly blank.
        found.retain(|&(column, named)| {
            role != Role::DueDate || named.strength > 1 || evidence.blank_share(column) == 0.0
        });
        found.sort_by_key(|&(column, _)| evidence.blank_share(column) > 0.5);
        let mut found: Vec<usize> = found.into_iter().map(|(column, _)| column).collect();
        if found.is_empty() {
            found = columns.with_meaning(meaning);
            found.retain(|&column| columns.kinds[column] == Kind::Dates);
        }
        let taken = columns.assign_first(role, &found);
        for rival in found
            .into_iter()
            .filter(|&rival| role == Role::DueDate && taken.is_some_and(|taken| !evidence.are_equal(taken, rival)))
        {
            columns.doubt_if_unused(rival, role);
        }
    }
    if columns.find(Role::DueDate).is_none() {
        for column in columns.unassigned(|column| columns.kinds[column] == Kind::Dates) {
            columns.doubt_if_unused(column, Role::DueDate);
        }
    }
}

fn assign_quantities(columns: &mut Columns, evidence: &Evidence) {
    let is_amount = |column: usize| {
        evidence.has_currency(column) || evidence.products().iter().any(|product| product.result == column)
    };
    let candidates = |columns: &Columns, roles: &[Role]| -> Vec<(usize, bool)> {
        let found = |&role: &Role| columns.list_candidates(role, |column| columns.kinds[column].is_numeric());
        let counted = roles.iter().flat_map(found).filter(|&(column, named)| named.is_strong() || !is_amount(column));
        counted.map(|(column, named)| (column, named.is_strong())).collect()
    };
    let first = |found: &[(usize, bool)]| found.first().map(|&(column, _)| column);
    // On a purchase order line, a balance or a backorder is what the supplier has yet to deliver.
    let is_rest =
        |column: usize| words::has_word(columns.table.heading(column), "balance bal saldo backorder backordered back");
    let mut rests = candidates(columns, &[Role::Outstanding, Role::OnOrder]);
    rests.extend(
        candidates(columns, &[Role::OnHand, Role::Committed])
            .into_iter()
            .filter(|&(column, _)| is_rest(column))
            .map(|(column, _)| (column, false)),
    );
    rests.retain(|&(column, _)| evidence.filled(column) > 0);
    rests.sort_by_key(|&(_, is_strong)| !is_strong);
    let mut ordered = candidates(columns, &[Role::Ordered, Role::Quantity]);
    ordered.retain(|&(column, _)| evidence.filled(column) > 0);
    ordered.sort_by_key(|&(_, is_strong)| !is_strong);
    let received = candidates(columns, &[Role::Received]);

    let is_chosen = [Role::Outstanding, Role::Ordered].iter().any(|&role| columns.find(role).is_some());
    let difference = first(&ordered).zip(first(&received)).and_then(|(ordered, received)| {
        let is_difference = |column| {
            evidence.nearly_always([column, ordered, received], |[rest, all, part]| (rest - (all - part)).abs() < 1e-6)
        };
        rests.iter().map(|&(column, _)| column).find(|&column| is_difference(column))
    });
    let is_rest_usable = rests.first().is_some_and(|&(_, is_strong)| is_strong || received.is_empty());
    let outstanding = difference.or(first(&rests).filter(|_| is_rest_usable)).filter(|_| !is_chosen);
    if let Some(column) = columns.assign_first(Role::Outstanding, outstanding.as_slice()) {
        if difference.is_none() && !rests.contains(&(column, true)) {
            columns.doubt(column, "is taken as the quantity outstanding, which its heading leaves open.");
        }
        for (rival, _) in
            rests.into_iter().filter(|&(rival, _)| difference.is_none() && !evidence.are_equal(column, rival))
        {
            columns.doubt_if_unused(rival, Role::Outstanding);
        }
        return;
    }
    let Some(column) = columns.assign_first(Role::Ordered, first(&ordered).as_slice()) else { return };
    if columns.assign_first(Role::Received, first(&received).as_slice()).is_none()
        && columns.find(Role::ReceiptDate).is_none()
    {
        columns.doubt(column, "is taken as still to come in full, since no column says what has been received.");
    }
    for (rivals, role) in [(ordered, Role::Ordered), (received, Role::Received), (rests, Role::Outstanding)] {
        for (rival, _) in rivals.into_iter().filter(|&(rival, _)| !evidence.are_equal(column, rival)) {
            columns.doubt_if_unused(rival, role);
        }
    }
}

/// Ordered less received is too much if some units were cancelled, or if each receipt has a row of its own.
fn doubt_difference(columns: &mut Columns, evidence: &Evidence) {
    let Some(ordered) = columns.find(Role::Ordered).filter(|_| columns.find(Role::Outstanding).is_none()) else {
        return;
    };
    let holds_cancelled = |column: usize| {
        words::has_word(columns.table.heading(column), "cancelled canceled cancel storniert")
            && evidence.numbers(column).any(|units| units != 0.0)
    };
    for column in columns.unassigned(holds_cancelled) {
        columns.doubt(column, "is not taken off what was ordered. Export the quantity outstanding instead.");
    }
    if let [Some(number), Some(item), Some(received)] =
        [Role::OrderNumber, Role::Item, Role::Received].map(|role| columns.find(role))
    {
        let line: Vec<usize> = [number, item, ordered].into_iter().chain(columns.find(Role::DueDate)).collect();
        if evidence.repeated_share(&line) > 0.0 {
            columns.doubt(
                received,
                "may have a row for each receipt, since some order lines repeat. Each row counts as a line of its own.",
            );
        }
    }
}

fn assign_statuses(columns: &mut Columns, evidence: &Evidence) {
    if columns.find(Role::Status).is_some() {
        return;
    }
    let has_few_values = |column: usize| (1..=MAX_STATUSES).contains(&evidence.distinct(column));
    let mut statuses: Vec<usize> =
        columns.list_candidates(Role::Status, has_few_values).iter().map(|found| found.0).collect();
    let is_mark =
        |column: usize| holds_flags(columns.table, column) || columns.table.cells(column).all(|text| text.len() <= 1);
    statuses.extend(columns.unassigned(|column| {
        has_few_values(column) && words::is_closing_flag(columns.table.heading(column)) && is_mark(column)
    }));
    columns.set_all(&statuses, Role::Status);
}
