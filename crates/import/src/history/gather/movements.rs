//! Decides which kinds of stock movement are demand, and with which sign the file writes them.

use std::borrow::Cow;
use std::collections::HashMap;

use super::cancellations::Effect;
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::labels::{Label, Labels};
use crate::notes::{Tally, listed, note_on};
use crate::options::Role;
use crate::results::Movement;
use crate::table::Row;
use crate::words::{self, Flow, Meaning};

/// The two kinds of movement in a file that has no movement column.
const BY_SIGN: [&str; 2] = ["Positive quantities", "Negative quantities"];
const CANCELLED: &str = "Cancelled lines";
const UNNAMED_KIND: &str = "(blank)";
const MAX_KINDS: usize = 1000;
/// If no kind has a longer name than this, the names are codes whose meaning is unknown.
const LONGEST_CODE: usize = 3;
/// Returns in a list of sales, and receipts in a stock ledger, are expected to be under this share of the lines.
const MINORITY_SHARE: f64 = 0.3;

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

    fn add(&mut self, quantity: f64, line: usize) {
        self.lines += 1;
        if quantity > 0.0 {
            self.positive.add(line);
            self.units += quantity;
        } else if quantity < 0.0 {
            self.negative.add(line);
            self.units += quantity;
        }
    }
}

pub struct MovementKinds {
    /// The columns that give the kind of movement. A source column comes before its destination column.
    columns: Vec<usize>,
    /// Whether the user or the heading says that the lines are stock movements. A heading of just "Type" does not.
    is_declared: bool,
    /// Whether the column was recognized only by its numeric codes, and not by its heading.
    is_doubtful: bool,
    names: Labels,
    kinds: Vec<Kind>,
    status: Option<usize>,
    statuses: HashMap<String, bool>,
    /// The lines whose status is cancelled. They are not counted under any other kind.
    cancelled: Kind,
}

impl MovementKinds {
    pub fn new(context: &Context) -> Self {
        let all = &context.columns;
        let mut columns = all.all(Role::Movement);
        columns.retain(|&column| Some(column) != context.status);
        columns.sort_by_key(|&column| all.means(column) == Some(Meaning::Destination));
        let is_declared = |&column: &usize| all.is_chosen(column) || all.means(column) != Some(Meaning::Type);
        let is_doubtful =
            |&column: &usize| !all.is_chosen(column) && all.named[column].is_none() && all.kinds[column].is_numeric();
        let mut all_kinds = Self {
            is_declared: columns.iter().any(is_declared),
            is_doubtful: columns.iter().any(is_doubtful),
            columns,
            names: Labels::default(),
            kinds: Vec::new(),
            status: context.status,
            statuses: HashMap::new(),
            cancelled: Kind::default(),
        };
        if all_kinds.columns.is_empty() {
            for name in BY_SIGN {
                all_kinds.names.intern(name, 0);
                all_kinds.kinds.push(Kind::default());
            }
        }
        all_kinds
    }

    fn kind_in<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let name = row.joined(&self.columns, " → ");
        match name {
            _ if name.is_empty() => UNNAMED_KIND.into(),
            Cow::Borrowed(name) => words::without_number(name).into(),
            Cow::Owned(name) => words::without_number(&name).to_owned().into(),
        }
    }

    /// The index of the row's kind, if that kind is demand. It applies only to a file with movement columns.
    pub fn demand_in(&self, row: &Row) -> Option<usize> {
        let number = self.names.find(&self.kind_in(row))? as usize;
        self.kinds[number].is_demand.then_some(number)
    }

    /// Counts a line, and returns the index of its kind in [`Self::signs`].
    #[inline]
    pub fn add(&mut self, row: &Row, quantity: f64) -> Result<u16> {
        if self.status.is_some_and(|column| self.is_cancelled(row.cell(column))) {
            self.cancelled.add(quantity, row.line);
            return Ok(0);
        }
        let number = if self.columns.is_empty() { usize::from(quantity < 0.0) } else { self.number(row)? };
        self.kinds[number].add(quantity, row.line);
        Ok(number as u16 + 1)
    }

    fn is_cancelled(&mut self, status: &str) -> bool {
        if let Some(&is_cancelled) = self.statuses.get(status) {
            return is_cancelled;
        }
        *self.statuses.entry(status.to_owned()).or_insert(words::is_cancelled(status))
    }

    fn number(&mut self, row: &Row) -> Result<usize> {
        let number = self.names.intern(&self.kind_in(row), row.line) as usize;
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

    /// Selects the kinds that are demand, or fails if the user must choose. In both cases the preview gets the kinds.
    pub fn decide(&mut self, context: &mut Context) -> Result<()> {
        let is_clear = match &context.options.movements {
            Some(chosen) => {
                for (kind, name) in self.kinds.iter_mut().zip(&self.names.seen) {
                    kind.is_demand = chosen.contains(&name.text);
                }
                self.cancelled.is_demand = chosen.iter().any(|kind| kind == CANCELLED);
                let absent = chosen.iter().filter(|&kind| kind != CANCELLED && self.names.find(kind).is_none());
                context.notes.extend(note_on("Chosen as demand, but no kind of movement in this file", absent));
                true
            }
            None if self.columns.is_empty() => self.select_by_sign(),
            None => self.select_by_name(),
        };
        let movements = self.movements();
        let is_worth_showing = movements.len() > 1 || (self.columns.is_empty() && self.kinds[1].lines > 0);
        let has_demand = movements.iter().any(|movement| movement.is_demand);
        let has_lines = !movements.is_empty();
        if is_worth_showing || !has_demand {
            context.movements = movements;
        }
        if has_lines && !(is_clear && has_demand) {
            let kinds = listed(context.movements.iter().map(|movement| &movement.kind));
            return Err(error(
                "movements",
                format!("The file has these kinds of movement: {kinds}. Choose those that are demand."),
            ));
        }
        self.add_notes(&mut context.notes);
        Ok(())
    }

    /// Selects the more common sign as demand, and returns whether that is unambiguous. The other sign stands for
    /// returns in a list of sales, and for receipts in a stock ledger.
    fn select_by_sign(&mut self) -> bool {
        let positive = self.kinds[0].positive.count;
        let negative = self.kinds[1].negative.count;
        let are_issues_negative = negative > positive;
        self.kinds[usize::from(are_issues_negative)].is_demand = true;
        let rarer = positive.min(negative);
        let is_close = rarer as f64 >= MINORITY_SHARE * (positive + negative) as f64 && rarer > 1;
        // Receipts are few, but bring in about as much as the issues take out.
        let is_balanced = negative > 2 && -self.kinds[1].units > 0.6 * self.kinds[0].units;
        !is_close && (are_issues_negative || !is_balanced)
    }

    /// Selects the kinds whose names mean demand, and returns whether every kind could be classified.
    fn select_by_name(&mut self) -> bool {
        let flows: Vec<Flow> = self.names.seen.iter().map(|name| words::flow(&name.text)).collect();
        let lines: usize = self.kinds.iter().map(|kind| kind.lines).sum();
        let negative_kinds = || self.kinds.iter().filter(|kind| kind.is_negative());
        let negative_lines: usize = negative_kinds().map(|kind| kind.lines).sum();
        let has_negative_issues = negative_lines as f64 >= MINORITY_SHARE * lines as f64;
        let names_flows = flows.contains(&Flow::Other) || flows.contains(&Flow::Demand);
        let are_codes = self.names.seen.iter().all(|name| name.text.len() <= LONGEST_CODE);
        let is_ledger = self.is_declared || has_negative_issues || names_flows || are_codes || self.has_bulk_kind();
        let has_one_negative_kind = negative_kinds().count() == 1 && !flows.contains(&Flow::Demand);
        let is_only_kind = self.kinds.len() == 1;
        let mut is_clear = true;
        for (kind, flow) in self.kinds.iter_mut().zip(flows) {
            kind.is_demand = match flow {
                Flow::Demand => true,
                Flow::Reversal | Flow::Other => false,
                Flow::Unknown if is_only_kind => true,
                Flow::Unknown if !is_ledger => !kind.is_negative(),
                Flow::Unknown if has_negative_issues && !kind.is_negative() => false,
                Flow::Unknown if has_negative_issues && has_one_negative_kind => true,
                Flow::Unknown => {
                    is_clear = false;
                    false
                }
            };
        }
        is_clear && !self.is_doubtful && !self.mixes_measures()
    }

    /// Whether "Units" would be added to another measure such as "Sales", which must then be money.
    fn mixes_measures(&self) -> bool {
        let selected = || self.kinds.iter().zip(&self.names.seen).filter(|(kind, _)| kind.is_demand);
        selected().count() > 1 && selected().any(|(_, name)| words::counts_units(&name.text))
    }

    /// Whether some kind has far larger lines than the most common kind, as receipts do.
    fn has_bulk_kind(&self) -> bool {
        let size = |kind: &Kind| kind.units.abs() / kind.lines as f64;
        let Some(commonest) = self.kinds.iter().max_by_key(|kind| kind.lines) else { return false };
        self.kinds.iter().any(|kind| size(kind) > 5.0 * size(commonest))
    }

    /// For each kind, the factor of 1 or -1 that turns its quantities into demand, or `None` if it is not demand. Lines
    /// with the opposite sign are returns.
    pub fn signs(&self) -> Vec<Option<f64>> {
        let sign = |kind: &Kind| if kind.is_negative() { -1.0 } else { 1.0 };
        [&self.cancelled].into_iter().chain(&self.kinds).map(|kind| kind.is_demand.then(|| sign(kind))).collect()
    }

    /// For each kind in the order of [`Self::signs`], the effect of a positive line and that of a negative one.
    pub fn effects(&self) -> Vec<[Effect; 2]> {
        let is_demand_negative = self.kinds.iter().any(|kind| kind.is_demand && kind.is_negative());
        let with_demand_sign = |same, opposite| if is_demand_negative { [opposite, same] } else { [same, opposite] };
        let effects = |(kind, name): (&Kind, &Label)| match (kind.is_demand, self.columns.is_empty()) {
            (true, _) if kind.is_negative() => [Effect::Reversal, Effect::Demand],
            (true, _) => [Effect::Demand, Effect::Reversal],
            // Where issues are negative and nothing names the kinds, a positive line may be a receipt.
            (false, true) => [Effect::Other, Effect::Reversal],
            // A line of the kind "Cancelled" with the sign of a sale is the cancelled sale itself.
            (false, false) if words::is_cancelled(&name.text) => with_demand_sign(Effect::Other, Effect::Reversal),
            (false, false) if words::flow(&name.text) == Flow::Reversal => [Effect::Reversal; 2],
            (false, false) => [Effect::Other; 2],
        };
        [[Effect::Other; 2]].into_iter().chain(self.kinds.iter().zip(&self.names.seen).map(effects)).collect()
    }

    fn movements(&self) -> Vec<Movement> {
        let mut movements = Vec::new();
        let names = self.names.seen.iter().map(|name| name.text.as_str());
        for (kind, name) in self.kinds.iter().zip(names).chain([(&self.cancelled, CANCELLED)]) {
            if kind.lines > 0 {
                let Kind { lines, units, is_demand, .. } = *kind;
                movements.push(Movement { kind: name.to_owned(), lines, units, is_demand });
            }
        }
        movements
    }

    fn add_notes(&self, notes: &mut Vec<String>) {
        if self.kinds.iter().any(|kind| kind.is_demand && kind.is_negative()) {
            notes.push("Issues from stock are negative in this file, and were read as demand.".to_owned());
        }
        if let ([], [positive, negative]) = (&self.columns[..], &self.kinds[..]) {
            if self.cancelled.lines > 0 && !self.cancelled.is_demand {
                notes.push(format!("{CANCELLED}, left out: {}.", self.cancelled.lines));
            }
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
