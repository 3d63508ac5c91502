//! The columns of a list that say whether an item is discontinued, what replaces it, and what it sells like.

use std::collections::BTreeSet;

use super::flags::{flag, holds_flags, is_tick};
use super::kind::Kind;
use super::roles::Columns;
use crate::cell;
use crate::notes::listed;
use crate::options::Role;
use crate::words::{self, Meaning};

pub const LIFE_CYCLE: [Role; 4] = [Role::Replaces, Role::ReplacedBy, Role::SellsLike, Role::Discontinued];

/// How the cells of a column say that an item is discontinued, which depends on the column's heading.
#[derive(Clone, Copy, PartialEq)]
pub enum DiscontinuedCells {
    /// A yes means discontinued.
    Flags,
    /// The heading is like "Active", so a no means discontinued.
    ActiveFlags,
    /// Only a status such as "Obsolete" means discontinued.
    Statuses,
}

impl DiscontinuedCells {
    pub fn under(heading: &str) -> Self {
        if words::names_item_status(heading) {
            Self::Statuses
        } else if words::says_active(heading) {
            Self::ActiveFlags
        } else {
            Self::Flags
        }
    }

    /// Whether the cell marks its item as discontinued. Returns `None` for a cell that cannot be read.
    pub fn read(self, text: &str) -> Option<bool> {
        let by_status = words::says_discontinued(text).then_some(true).or(words::says_active(text).then_some(false));
        let is_yes = flag(text).or(is_tick(text).then_some(true));
        match self {
            Self::Flags => is_yes.or(by_status),
            Self::ActiveFlags => is_yes.map(|is_active| !is_active).or(by_status),
            Self::Statuses => by_status.or(Some(false)),
        }
    }
}

/// A list of "Old item" and "New item" is one of successors, unless a third column is the item or it lists stock. The two
/// may then be codes of one item.
fn assign_old_and_new(columns: &mut Columns) {
    let table = columns.table;
    let headed = |word| {
        let is_named = |column: usize| {
            words::is_one_of(table.heading(column), word) && columns.means(column) == Some(Meaning::Is(Role::Item))
        };
        columns.unassigned(is_named).first().copied()
    };
    let Some((old, new)) = headed("old").zip(headed("new")) else { return };
    let has_own_item = !columns
        .unassigned(|column| ![old, new].contains(&column) && columns.means(column) == Some(Meaning::Is(Role::Item)))
        .is_empty();
    let has_stock = !columns.with_meaning(Meaning::Is(Role::OnHand)).is_empty();
    if !has_own_item && !has_stock && [Role::Item, Role::Replaces].iter().all(|&role| columns.find(role).is_none()) {
        columns.set(new, Role::Item);
        columns.set(old, Role::Replaces);
        columns.doubt(old, "is taken as the item that is replaced, and is not ordered again.");
    }
}

/// This must come before the item's own column is looked for, because these columns hold the names of items too.
pub fn assign_life_cycle(columns: &mut Columns) {
    let table = columns.table;
    for column in columns.unassigned(|column| columns.kinds[column] != Kind::Dates && !holds_flags(table, column)) {
        if let Some(role) = words::linked_item_role(table.heading(column)) {
            columns.assign_first(role, &[column]);
        }
    }
    assign_old_and_new(columns);
    let filled = |column: usize| table.cells(column).filter(|text| !cell::is_missing(text) && !cell::is_dash(text));
    let cells_of = |column: usize| DiscontinuedCells::under(table.heading(column));
    let is_readable = |column: usize| filled(column).all(|text| cells_of(column).read(text).is_some());
    let named = columns.unassigned(|column| words::says_discontinued(table.heading(column)));
    let (mut candidates, unreadable): (Vec<usize>, Vec<usize>) =
        named.into_iter().partition(|&column| is_readable(column));
    candidates.extend(columns.unassigned(|column| match cells_of(column) {
        DiscontinuedCells::Flags => false,
        // "New" and "Current" are statuses of an active item, but as headings they mean other things.
        DiscontinuedCells::ActiveFlags => {
            !words::has_word(table.heading(column), "new current") && holds_flags(table, column)
        }
        DiscontinuedCells::Statuses => {
            filled(column).any(|text| words::says_discontinued(text) || words::says_active(text))
        }
    }));
    let Some(column) = columns.assign_first(Role::Discontinued, &candidates) else {
        for column in unreadable {
            columns.doubt(column, "is not used. To mark discontinued items, it must hold yes and no.");
        }
        return;
    };
    let marks: BTreeSet<&str> = filled(column).filter(|text| cells_of(column).read(text) == Some(true)).collect();
    if cells_of(column) != DiscontinuedCells::Flags && !marks.is_empty() {
        let marks = listed(marks);
        columns.doubt(
            column,
            &format!("marks an item as discontinued where it says {marks}. Such items are not ordered."),
        );
    }
}
