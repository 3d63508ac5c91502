//! Columns of yes and no that say whether an item was in stock.

use super::roles::Columns;
use crate::options::Role;
use crate::table::{Row, Table};
use crate::{cell, words};

/// Headings under which a yes means in stock. They are normalized, and their spaces are removed.
const IN_STOCK_HEADINGS: [&str; 7] =
    ["instock", "available", "availability", "onshelf", "verfugbar", "enstock", "disponible"];
/// Headings under which a yes means out of stock.
const STOCKOUT_HEADINGS: [&str; 6] = ["outofstock", "stockout", "soldout", "notinstock", "unavailable", "rupture"];
const WITHOUT_STOCK_HEADINGS: [&str; 6] =
    ["withoutstock", "nostock", "zerostock", "ohnebestand", "sinstock", "semestoque"];

/// The column beside the sales that marks periods out of stock.
#[derive(Clone, Copy)]
pub struct FlagColumn {
    index: usize,
    yes_is_out: bool,
}

/// True for a yes and false for a no.
pub fn flag(text: &str) -> Option<bool> {
    words::outcome(text).filter(|_| words::is_yes_or_no(text))
}

/// Whether the cell is a cross or a tick, which is a yes in a column that is otherwise blank.
pub fn is_tick(text: &str) -> bool {
    matches!(text, "x" | "X" | "✓" | "✔" | "√" | "*")
}

/// Whether the column has at least one yes or no, and no other values.
pub fn holds_flags(table: &Table, column: usize) -> bool {
    let mut filled = table.cells(column).filter(|text| !cell::is_missing(text)).peekable();
    filled.peek().is_some() && filled.all(|text| flag(text).is_some())
}

fn mentions(heading: &str, phrases: &[&str]) -> bool {
    let joined = words::normalize(heading).replace(' ', "");
    phrases.iter().any(|phrase| joined.contains(phrase))
}

fn is_stockout_heading(heading: &str) -> bool {
    mentions(heading, &STOCKOUT_HEADINGS) || words::has_word(heading, "oos")
}

/// The first unassigned column that counts the days on which an item was out of stock.
pub fn days_out_of_stock(columns: &Columns) -> Option<usize> {
    let counts_days = |heading: &str| words::has_word(heading, "days tage jours dias giorni dagen");
    let is_named = |heading: &str| {
        let is_cumulative = words::has_word(heading, "ytd cumulative cum annual year lifetime");
        counts_days(heading)
            && !is_cumulative
            && (is_stockout_heading(heading) || mentions(heading, &WITHOUT_STOCK_HEADINGS))
    };
    columns
        .unassigned(|column| columns.kinds[column].is_numeric() && is_named(columns.table.heading(column)))
        .first()
        .copied()
}

impl FlagColumn {
    /// The column with the role of in-stock flag, if there is one.
    pub fn of(columns: &Columns) -> Option<Self> {
        columns.find(Role::InStock).map(|index| Self::at(columns.table, index))
    }

    /// The first unassigned column whose heading and cells both look like in-stock flags.
    pub fn guess(columns: &Columns) -> Option<usize> {
        let table = columns.table;
        let is_named = |heading: &str| is_stockout_heading(heading) || mentions(heading, &IN_STOCK_HEADINGS);
        // A count of days may be 0 in all of the first rows.
        let days = days_out_of_stock(columns).filter(|_| columns.uses_all_evidence());
        columns
            .unassigned(|column| Some(column) != days && is_named(table.heading(column)) && holds_flags(table, column))
            .first()
            .copied()
    }

    pub fn at(table: &Table, index: usize) -> Self {
        Self { index, yes_is_out: is_stockout_heading(table.heading(index)) }
    }

    pub fn yes_is_out(self) -> bool {
        self.yes_is_out
    }

    /// Whether the row is marked as out of stock. A blank cell does not mark it.
    pub fn is_out(self, row: &Row) -> bool {
        flag(row.unmerged_cell(self.index)) == Some(self.yes_is_out)
    }

    pub fn note(self, table: &Table) -> String {
        let answer = if self.yes_is_out { "yes" } else { "no" };
        format!("A period with a {answer} under “{}” was out of stock, and is missing.", table.name(self.index))
    }
}
