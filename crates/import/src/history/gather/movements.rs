//! Which kinds of stock movement are demand, and with which sign the file writes them.

use std::borrow::Cow;

use crate::columns::Columns;
use crate::error::{Result, error};
use crate::history::job::Job;
use crate::labels::Labels;
use crate::notes::{Tally, listed, note_on};
use crate::options::Role;
use crate::results::Movement;
use crate::table::Row;
use crate::words::{self, Flow, Meaning};

/// The two kinds of a file without a column of them.
const BY_SIGN: [&str; 2] = ["Positive quantities", "Negative quantities"];
const UNNAMED_KIND: &str = "(blank)";
const MAX_KINDS: usize = 1000;
/// Returns are rarer than this among the lines, and receipts rarer than this among a ledger's.
const MINORITY: f64 = 0.3;

#[derive(Default)]
struct Kind {
    lines: usize,
    units: f64,
    positive: Tally,
    negative: Tally,
    is_demand: bool,
}

impl Kind {
    fn is_negative(&self) -> bool {
        self.negative.count > self.positive.count
    }
}

pub struct Ledger {
    columns: Vec<usize>,
    /// Whether the heading says that the lines are stock movements, which "Type" does not.
    is_declared: bool,
    names: Labels,
    kinds: Vec<Kind>,
}

impl Ledger {
    pub fn new(columns: &Columns) -> Self {
        let kind_columns = columns.all(Role::Movement);
        let is_declared = kind_columns
            .iter()
            .any(|&column| columns.is_chosen(column) || columns.means(column) != Some(Meaning::Type));
        let mut ledger = Self { columns: kind_columns, is_declared, names: Labels::default(), kinds: Vec::new() };
        if ledger.columns.is_empty() {
            for name in BY_SIGN {
                ledger.names.number(name, 0);
                ledger.kinds.push(Kind::default());
            }
        }
        ledger
    }

    pub fn kind_in<'r>(row: &'r Row, columns: &[usize]) -> Cow<'r, str> {
        let name = row.joined(columns, " → ");
        if name.is_empty() { UNNAMED_KIND.into() } else { name }
    }

    /// Counts a line, and gives the number of its kind.
    #[inline]
    pub fn add(&mut self, row: &Row, quantity: f64) -> Result<u16> {
        let number = if self.columns.is_empty() { usize::from(quantity < 0.0) } else { self.number(row)? };
        let kind = &mut self.kinds[number];
        kind.lines += 1;
        if quantity > 0.0 {
            kind.positive.add(row.line);
            kind.units += quantity;
        } else if quantity < 0.0 {
            kind.negative.add(row.line);
            kind.units += quantity;
        }
        Ok(number as u16)
    }

    fn number(&mut self, row: &Row) -> Result<usize> {
        let number = self.names.number(&Self::kind_in(row, &self.columns), row.line) as usize;
        if number == MAX_KINDS {
            return Err(error(
                "columns",
                "The column of movements has over 1,000 kinds. Choose another, or ignore it.",
            ));
        }
        if number == self.kinds.len() {
            self.kinds.push(Kind::default());
        }
        Ok(number)
    }

    /// Ticks the kinds that are demand, or asks. Either way the job gets the list to show.
    pub fn decide(&mut self, job: &mut Job) -> Result<()> {
        let is_clear = match &job.options.movements {
            Some(chosen) => {
                for (kind, name) in self.kinds.iter_mut().zip(&self.names.seen) {
                    kind.is_demand = chosen.contains(&name.text);
                }
                true
            }
            None if self.columns.is_empty() => self.tick_by_sign(),
            None => self.tick_by_name(),
        };
        let movements = self.movements();
        let is_worth_showing = if self.columns.is_empty() { self.kinds[1].lines > 0 } else { movements.len() > 1 };
        let has_demand = movements.iter().any(|movement| movement.is_demand);
        let has_lines = !movements.is_empty();
        if is_worth_showing || !has_demand {
            job.movements = movements;
        }
        if has_lines && !(is_clear && has_demand) {
            let kinds = listed(job.movements.iter().map(|movement| &movement.kind));
            return Err(error(
                "movements",
                format!("The file has these kinds of movement: {kinds}. Choose those that are demand."),
            ));
        }
        self.add_notes(&mut job.notes);
        Ok(())
    }

    /// The commoner sign is demand: the other is returns in a list of sales, and receipts in a ledger.
    fn tick_by_sign(&mut self) -> bool {
        let positive = self.kinds[0].positive.count;
        let negative = self.kinds[1].negative.count;
        let are_issues_negative = negative > positive;
        self.kinds[usize::from(are_issues_negative)].is_demand = true;
        let rarer = positive.min(negative);
        let is_close = rarer as f64 >= MINORITY * (positive + negative) as f64 && rarer > 1;
        // Receipts are few, but bring in about as much as the issues take out.
        let is_balanced = negative > 2 && -self.kinds[1].units > 0.6 * self.kinds[0].units;
        !is_close && (are_issues_negative || !is_balanced)
    }

    /// Gives whether every kind could be told.
    fn tick_by_name(&mut self) -> bool {
        let flows: Vec<Flow> = self.names.seen.iter().map(|name| words::flow(&name.text)).collect();
        let lines: usize = self.kinds.iter().map(|kind| kind.lines).sum();
        let negative_kinds = || self.kinds.iter().filter(|kind| kind.is_negative());
        let negative_lines: usize = negative_kinds().map(|kind| kind.lines).sum();
        let has_negative_issues = negative_lines as f64 >= MINORITY * lines as f64;
        let names_flows = flows.contains(&Flow::Other) || flows.contains(&Flow::Demand);
        let is_ledger = self.is_declared || has_negative_issues || names_flows || self.has_bulk_kind();
        let has_one_way_out = negative_kinds().count() == 1 && !flows.contains(&Flow::Demand);
        let is_only_kind = self.kinds.len() == 1;
        let mut is_clear = true;
        for (kind, flow) in self.kinds.iter_mut().zip(flows) {
            kind.is_demand = match flow {
                Flow::Demand => true,
                Flow::Reversal | Flow::Other => false,
                Flow::Unknown if is_only_kind => true,
                Flow::Unknown if !is_ledger => !kind.is_negative(),
                Flow::Unknown if has_negative_issues && !kind.is_negative() => false,
                Flow::Unknown if has_negative_issues && has_one_way_out => true,
                Flow::Unknown => {
                    is_clear = false;
                    false
                }
            };
        }
        is_clear
    }

    /// Receipts are few and large.
    fn has_bulk_kind(&self) -> bool {
        let size = |kind: &Kind| kind.units.abs() / kind.lines as f64;
        let Some(commonest) = self.kinds.iter().max_by_key(|kind| kind.lines) else { return false };
        self.kinds.iter().any(|kind| size(kind) > 5.0 * size(commonest))
    }

    /// For each kind, what turns its quantities into demand: 1, -1, or none. Lines of the other sign are returns.
    pub fn signs(&self) -> Vec<Option<f64>> {
        let sign = |kind: &Kind| if kind.is_negative() { -1.0 } else { 1.0 };
        self.kinds.iter().map(|kind| kind.is_demand.then(|| sign(kind))).collect()
    }

    pub fn movements(&self) -> Vec<Movement> {
        let mut movements = Vec::new();
        for (kind, name) in self.kinds.iter().zip(&self.names.seen) {
            if kind.lines > 0 {
                let Kind { lines, units, is_demand, .. } = *kind;
                movements.push(Movement { kind: name.text.clone(), lines, units, is_demand });
            }
        }
        movements
    }

    fn add_notes(&self, notes: &mut Vec<String>) {
        if self.kinds.iter().any(|kind| kind.is_demand && kind.is_negative()) {
            notes.push("Issues from stock are negative in this file, and were read as demand.".to_owned());
        }
        if let ([], [positive, negative]) = (&self.columns[..], &self.kinds[..]) {
            if !negative.is_demand {
                notes.extend(negative.negative.note("Negative lines, left out as returns"));
            }
            if !positive.is_demand {
                notes.extend(positive.positive.note("Positive lines, left out as receipts or returns"));
            }
            return;
        }
        let movements = self.movements();
        let names = |is_demand: bool| {
            movements.iter().filter(move |movement| movement.is_demand == is_demand).map(|movement| &movement.kind)
        };
        if movements.len() > 1 {
            notes.extend(note_on("Movements that count as demand", names(true)));
            notes.extend(note_on("Movements left out", names(false)));
        }
        let mut returns = Tally::default();
        for kind in self.kinds.iter().filter(|kind| kind.is_demand) {
            returns.merge(if kind.is_negative() { &kind.positive } else { &kind.negative });
        }
        notes.extend(returns.note("Lines of the opposite sign, left out as returns"));
    }
}
