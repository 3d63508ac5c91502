//! What each column holds, going by the user's choices, then its name, then its values.

use crate::error::{Result, error};
use crate::format::{ColumnChoice, Role};
use crate::notes::listed;
use crate::table::Table;
use crate::{dates, names};

/// The roles that describe an item.
pub const ITEM_VALUES: [Role; 11] = [
    Role::Description,
    Role::Supplier,
    Role::HoldingCost,
    Role::UnitPrice,
    Role::HoldingRate,
    Role::BackorderCost,
    Role::ServiceTarget,
    Role::DeliveryTime,
    Role::CurrentLevel,
    Role::OnHand,
    Role::OnOrder,
];
/// A longer header is a list of items or periods, in which only whole names are looked for.
const WIDE: usize = 2000;

/// What most of a column's first cells are.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Blank,
    Numbers,
    Dates,
    Text,
}

pub struct Columns<'a> {
    pub table: &'a Table<'a>,
    pub roles: Vec<Role>,
    pub kinds: Vec<Kind>,
    /// The role that the name suggests, and its rank.
    pub named: Vec<Option<(Role, usize)>>,
    is_settled: Vec<bool>,
}

impl<'a> Columns<'a> {
    pub fn new(table: &'a Table<'a>, choices: &[ColumnChoice]) -> Result<Self> {
        let name = if table.width > WIDE { names::exact } else { names::role };
        let mut columns = Self {
            table,
            roles: vec![Role::Ignored; table.width],
            kinds: (0..table.width).map(|column| kind(table, column)).collect(),
            named: (0..table.width).map(|column| name(table.heading(column))).collect(),
            is_settled: vec![false; table.width],
        };
        for &ColumnChoice { index, role } in choices {
            let message = if index >= table.width {
                format!("A column's index must be from 0 to {}, but is {index}.", table.width - 1)
            } else if !matches!(role, Role::Quantity | Role::Ignored) && columns.find(role).is_some() {
                format!("Column {} has the same role as another. Choose one of them.", index + 1)
            } else {
                columns.set(index, role);
                continue;
            };
            return Err(table.explained(error("columns", message), &columns.roles));
        }
        Ok(columns)
    }

    pub fn set(&mut self, column: usize, role: Role) {
        (self.roles[column], self.is_settled[column]) = (role, true);
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    pub fn all(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    /// The columns without a role yet that pass a test.
    pub fn open(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| !self.is_settled[column] && test(column)).collect()
    }

    pub fn named_as(&self, column: usize) -> Option<Role> {
        self.named[column].map(|named| named.0)
    }

    /// Gives `role` to the column that is best named for it.
    pub fn take_named(&mut self, role: Role, what: &str) -> Result<Option<usize>> {
        self.take_best(role, self.open(|column| self.named_as(column) == Some(role)), what)
    }

    /// Gives `role` to the best named of the candidates, unless a column has it. A tie is for the user to settle.
    pub fn take_best(&mut self, role: Role, mut candidates: Vec<usize>, what: &str) -> Result<Option<usize>> {
        if let Some(column) = self.find(role) {
            return Ok(Some(column));
        }
        let rank = |column: usize| self.named[column].map_or(usize::MAX, |named| named.1);
        let best = candidates.iter().map(|&column| rank(column)).min();
        candidates.retain(|&column| Some(rank(column)) == best);
        if candidates.len() > 1 {
            let message = format!("Any of {} could be {what}. Choose one.", self.listed(&candidates));
            return Err(error("columns", message));
        }
        Ok(candidates.first().copied().inspect(|&column| self.set(column, role)))
    }

    pub fn take_item_values(&mut self) -> Result<()> {
        for role in ITEM_VALUES {
            let mut candidates = self.open(|column| self.named_as(column) == Some(role));
            // A description changes no result, so it is not worth a question.
            candidates.truncate(if role == Role::Description { 1 } else { usize::MAX });
            self.take_best(role, candidates, "the same value of an item")?;
        }
        Ok(())
    }

    /// The columns whose cells are read as numbers.
    pub fn numeric(&self) -> Vec<usize> {
        let is_numeric = |role: Role| role == Role::Quantity || ITEM_VALUES[2..].contains(&role);
        (0..self.roles.len()).filter(|&column| is_numeric(self.roles[column])).collect()
    }

    pub fn listed(&self, columns: &[usize]) -> String {
        let names: Vec<String> = columns.iter().map(|&column| self.table.name(column)).collect();
        listed(names.iter().map(String::as_str))
    }

    pub fn note_unused(&self) -> Option<String> {
        let unused = self.open(|column| self.kinds[column] != Kind::Blank);
        (!unused.is_empty()).then(|| format!("Columns not used: {}.", self.listed(&unused)))
    }
}

fn kind(table: &Table, column: usize) -> Kind {
    let cells = table.sample.iter().map(|row| row.cell(column)).filter(|cell| !crate::cell::is_missing(cell));
    let (mut numbers, mut dates, mut words) = (0, 0, 0);
    for cell in cells.take(200) {
        // Without a heading to say so, 03.2024 is still more likely a month than a quantity.
        let is_month = || cell.len() == 7 && cell.get(2..5) == Some(".20") && dates::parse(cell).is_some();
        if crate::cell::is_amount(cell) && !is_month() {
            numbers += 1;
        } else if dates::parse(cell).is_some() {
            dates += 1;
        } else if !names::is_total(cell) {
            words += 1;
        }
    }
    match numbers.max(dates).max(words) {
        0 => Kind::Blank,
        most if most == dates => Kind::Dates,
        most if most == numbers => Kind::Numbers,
        _ => Kind::Text,
    }
}
