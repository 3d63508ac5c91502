//! Records the role of each column while the roles are being assigned.

use std::cmp::Reverse;

use super::kind::Kind;
use crate::background::Background;
use crate::cell;
use crate::error::{Result, error};
use crate::notes::{listed, note_on};
use crate::options::{ColumnChoice, Role};
use crate::results::{Column, Doubt, FileError, Findings, Preview};
use crate::table::{PREVIEW_CELLS, Table};
use crate::words::{self, HeadingMatch, ListHeading, MatchQuality, Meaning};

/// A header with more columns lists items or periods, so its headings are only matched exactly.
const WIDE_HEADER: usize = 2000;
const SAMPLES_OF_A_COLUMN: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Decision {
    Unassigned,
    Guessed(Role),
    Chosen(Role),
}

#[derive(Clone)]
pub struct Columns<'a> {
    pub table: &'a Table<'a>,
    pub kinds: Vec<Kind>,
    pub named: Vec<Option<HeadingMatch>>,
    pub background: Background<'a>,
    /// What the preview will report about the reading. Its samples are added then.
    pub findings: Findings,
    decisions: Vec<Decision>,
}

impl<'a> Columns<'a> {
    pub fn new(table: &'a Table<'a>) -> Self {
        Self::with_background(table, Background::default())
    }

    pub fn with_background(table: &'a Table<'a>, background: Background<'a>) -> Self {
        let meaning_of = if table.width > WIDE_HEADER { words::exact_match } else { words::best_match };
        Self {
            table,
            kinds: (0..table.width).map(|column| Kind::of_column(table, column)).collect(),
            named: (0..table.width).map(|column| meaning_of(table.heading(column))).collect(),
            background,
            findings: Findings::default(),
            decisions: vec![Decision::Unassigned; table.width],
        }
    }

    /// Assigns the roles that the user chose.
    pub fn choose(&mut self, choices: &[ColumnChoice]) -> Result<()> {
        for &ColumnChoice { index, role } in choices {
            if index >= self.table.width {
                let last = self.table.width - 1;
                return Err(error("columns", format!("A column's index must be from 0 to {last}, but is {index}.")));
            }
            if !role.allows_several_columns() && self.find(role).is_some() {
                let number = index + 1;
                return Err(error(
                    "columns",
                    format!("Column {number} has the same role as another. Choose one of them."),
                ));
            }
            self.decisions[index] = Decision::Chosen(role);
        }
        Ok(())
    }

    /// Assigns a guessed role, unless the user has chosen one for the column.
    pub fn set(&mut self, column: usize, role: Role) {
        if !self.is_chosen(column) {
            self.decisions[column] = Decision::Guessed(role);
        }
    }

    pub fn set_all(&mut self, columns: &[usize], role: Role) {
        for &column in columns {
            self.set(column, role);
        }
    }

    /// Withdraws a guessed role, so that the user can choose or confirm it.
    pub fn unassign(&mut self, column: usize) {
        self.decisions[column] = Decision::Unassigned;
    }

    pub fn role(&self, column: usize) -> Option<Role> {
        match self.decisions[column] {
            Decision::Unassigned => None,
            Decision::Guessed(role) | Decision::Chosen(role) => Some(role),
        }
    }

    pub fn is_chosen(&self, column: usize) -> bool {
        matches!(self.decisions[column], Decision::Chosen(_))
    }

    pub fn find(&self, role: Role) -> Option<usize> {
        (0..self.table.width).find(|&column| self.role(column) == Some(role))
    }

    pub fn all(&self, role: Role) -> Vec<usize> {
        (0..self.table.width).filter(|&column| self.role(column) == Some(role)).collect()
    }

    /// The columns that have no role yet and pass `test`.
    pub fn unassigned(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.table.width).filter(|&column| self.role(column).is_none() && test(column)).collect()
    }

    /// The unassigned columns whose heading has this meaning.
    pub fn with_meaning(&self, meaning: Meaning) -> Vec<usize> {
        self.unassigned(|column| self.means(column) == Some(meaning))
    }

    pub fn means(&self, column: usize) -> Option<Meaning> {
        self.named[column].map(|named| named.meaning)
    }

    /// The unassigned columns that pass `test` and whose heading in a list suggests the role, the strongest first.
    pub fn list_candidates(&self, role: Role, test: impl Fn(usize) -> bool) -> Vec<(usize, ListHeading)> {
        let unassigned = self.unassigned(|_| self.table.width <= WIDE_HEADER).into_iter();
        let named =
            unassigned.filter_map(|column| Some((column, words::list_heading(&self.table.full_heading(column))?)));
        let mut candidates: Vec<_> = named.filter(|&(column, named)| named.role == role && test(column)).collect();
        candidates.sort_by_key(|(_, named)| Reverse(named.strength));
        candidates
    }

    /// The meaning of the heading, unless it has other words that may change that meaning.
    pub fn surely_means(&self, column: usize) -> Option<Meaning> {
        self.named[column].filter(|named| named.quality > MatchQuality::Partial).map(|named| named.meaning)
    }

    pub fn is_exact(&self, column: usize) -> bool {
        self.named[column].is_some_and(|named| named.quality == MatchQuality::Exact)
    }

    /// The candidates whose headings match best. The order of preference among phrases applies only to exact matches.
    pub fn best_named(&self, mut candidates: Vec<usize>) -> Vec<usize> {
        let quality = |column: usize| {
            let named = self.named[column]?;
            let rank = if named.quality == MatchQuality::Exact { named.rank } else { 0 };
            Some((named.quality, Reverse(rank)))
        };
        let best = candidates.iter().map(|&column| quality(column)).max();
        candidates.retain(|&column| Some(quality(column)) == best);
        candidates
    }

    /// Assigns `role` to the candidate with the best heading, unless a column has it already. A tie is an error.
    pub fn assign_best(&mut self, role: Role, candidates: Vec<usize>, what: &str) -> Result<Option<usize>> {
        let best = self.best_named(candidates);
        if best.len() > 1 && self.find(role).is_none() {
            return Err(self.question(&best, what));
        }
        Ok(self.assign_first(role, &best))
    }

    /// Assigns `role` to the first candidate, unless a column has it already. Returns the column with the role.
    pub fn assign_first(&mut self, role: Role, candidates: &[usize]) -> Option<usize> {
        let column = self.find(role).or(candidates.first().copied())?;
        self.set(column, role);
        Some(column)
    }

    /// The first unassigned status column that marks some lines as cancelled.
    pub fn status(&self) -> Option<usize> {
        let is_status = |column: usize| {
            let heading = self.table.heading(column);
            self.means(column) == Some(Meaning::Is(Role::Outcome)) || words::has_word(heading, "status state")
        };
        let has_cancelled = |column: usize| self.table.cells(column).any(words::is_cancelled);
        self.unassigned(|column| self.kinds[column] == Kind::Text && is_status(column) && has_cancelled(column))
            .first()
            .copied()
    }

    pub fn question(&self, candidates: &[usize], what: &str) -> FileError {
        error("columns", format!("Any of {} could be {what}. Choose one.", self.listed(candidates)))
    }

    pub fn listed(&self, columns: &[usize]) -> String {
        listed(columns.iter().map(|&column| self.table.name(column)))
    }

    /// Whether guesses may use more than the headings' meanings. See [`Background::keeps_stored_reading`].
    pub fn uses_all_evidence(&self) -> bool {
        !self.background.keeps_stored_reading
    }

    /// Records a doubt about a column, unless the user has chosen its role. `words` follow the column's name.
    pub fn doubt(&mut self, column: usize, words: &str) {
        if !self.is_chosen(column) && self.findings.doubts.iter().all(|doubt| doubt.column != Some(column)) {
            let message = format!("{} {words}", self.listed(&[column]));
            self.findings.doubts.push(Doubt { column: Some(column), message });
        }
    }

    pub fn doubt_about_file(&mut self, message: String) {
        self.findings.doubts.push(Doubt { column: None, message });
    }

    /// Records a doubt about a column that could have the role, if it has been given none.
    pub fn doubt_if_unused(&mut self, column: usize, role: Role) {
        if self.role(column).is_none() && self.kinds[column] != Kind::Blank {
            self.doubt(column, &format!("is not used, but could be the {}.", role.in_words()));
        }
    }

    fn samples(&self, column: usize) -> Vec<String> {
        let mut samples: Vec<&str> = Vec::new();
        for text in self.table.cells(column).filter(|text| !cell::is_missing(text)) {
            if !samples.contains(&text) {
                samples.push(text);
            }
            if samples.len() == SAMPLES_OF_A_COLUMN {
                break;
            }
        }
        samples.into_iter().map(str::to_owned).collect()
    }

    pub fn note_unused(&self) -> Option<String> {
        let unused = self.unassigned(|column| self.kinds[column] != Kind::Blank);
        note_on("Columns not used", unused.into_iter().map(|column| self.table.name(column)))
    }

    pub fn preview(&self) -> Preview {
        let column = |index| Column { name: self.table.name(index), role: self.role(index).unwrap_or(Role::Ignored) };
        let samples = (0..self.table.width.min(PREVIEW_CELLS)).map(|column| self.samples(column)).collect();
        let findings = Findings { samples, ..self.findings.clone() };
        Preview { columns: (0..self.table.width).map(column).collect(), findings, ..self.table.preview.clone() }
    }

    /// Adds to the error a preview with the roles that have been assigned so far.
    pub fn attach_preview(&self, refusal: FileError) -> FileError {
        FileError { preview: Some(Box::new(self.preview())), ..refusal }
    }
}
