//! Decides which statuses mean that an order line is still open.

use std::collections::HashSet;

use crate::columns::{Columns, flag};
use crate::error::{Result, error};
use crate::labels::Labels;
use crate::notes::note_on;
use crate::options::Role;
use crate::results::Movement;
use crate::table::Row;
use crate::words;

const MAX_STATUSES: usize = 1000;
const NO_STATUS: &str = "(blank)";

pub struct Statuses<'a> {
    /// Each column, with its heading if any mark in it closes the line.
    columns: Vec<(usize, Option<String>)>,
    chosen: Option<&'a [String]>,
    names: Labels,
    /// The lines and outstanding units of each status. `is_demand` says whether it counts as open.
    pub all: Vec<Movement>,
    /// The statuses that come from a mark such as a deletion indicator, which concerns its own line alone.
    marks: HashSet<usize>,
}

impl<'a> Statuses<'a> {
    pub fn new(columns: &Columns, chosen: Option<&'a [String]>) -> Self {
        let described =
            |column| (column, Some(columns.table.name(column)).filter(|heading| words::is_closing_flag(heading)));
        let columns = columns.all(Role::Status).into_iter().map(described).collect();
        Self { columns, chosen, names: Labels::default(), all: Vec::new(), marks: HashSet::new() }
    }

    /// The index of the row's status. It is `None` if the row states none.
    pub fn of(&mut self, row: &Row) -> Result<Option<usize>> {
        let mut parts = Vec::new();
        let (mut is_marked, mut is_of_line) = (false, false);
        for (column, closing_heading) in &self.columns {
            let text = row.cell(*column);
            match closing_heading {
                _ if text.is_empty() => {}
                Some(_) if flag(text) == Some(false) => {}
                Some(heading) => {
                    parts.push(heading.as_str());
                    is_marked = true;
                    is_of_line |= words::is_flag_of_a_line(heading);
                }
                None => parts.push(text),
            }
        }
        if parts.is_empty() {
            return Ok(None);
        }
        let name = parts.join(" / ");
        let is_closed =
            is_marked || (self.names.find(&name).is_none() && parts.iter().any(|part| words::is_closed(part)));
        let index = self.index(name, is_closed, row.line)?;
        self.marks.extend(is_of_line.then_some(index));
        Ok(Some(index))
    }

    pub fn is_closed(&self, status: Option<usize>) -> bool {
        status.is_some_and(|status| !self.all[status].is_demand)
    }

    pub fn is_of_whole_order(&self, status: usize) -> bool {
        !self.marks.contains(&status)
    }

    fn index(&mut self, kind: String, is_closed: bool, line: usize) -> Result<usize> {
        let index = self.names.intern(&kind, line) as usize;
        if index == MAX_STATUSES {
            return Err(error(
                "columns",
                "The column of statuses has over 1,000 values. Choose another, or ignore it.",
            ));
        }
        if index == self.all.len() {
            let is_demand = self.chosen.map_or(!is_closed, |chosen| chosen.contains(&kind));
            self.all.push(Movement { kind, lines: 0, units: 0.0, is_demand });
        }
        Ok(index)
    }

    /// Counts a line that has units outstanding, and returns whether it is open.
    pub fn count(&mut self, status: Option<usize>, units: f64, line: usize) -> Result<bool> {
        if self.columns.is_empty() {
            return Ok(true);
        }
        let index = status.map_or_else(|| self.index(NO_STATUS.to_owned(), false, line), Ok)?;
        let status = &mut self.all[index];
        status.lines += 1;
        status.units += units;
        Ok(status.is_demand)
    }

    pub fn finish(mut self, columns: &mut Columns, notes: &mut Vec<String>) -> Vec<Movement> {
        self.all.retain(|status| status.lines > 0);
        let names = |is_open: bool| {
            self.all.iter().filter(move |status| status.is_demand == is_open).map(|status| &status.kind)
        };
        if let Some(closed) = note_on("Lines with these statuses are not open, and are left out", names(false)) {
            if self.chosen.is_none() {
                columns.doubt_about_file(format!("{closed} Check that none of them will still be delivered."));
            }
            notes.push(closed);
        }
        if let Some(open) =
            note_on("Lines with these statuses count as open", names(true)).filter(|_| names(true).count() > 1)
        {
            if self.chosen.is_none() {
                columns.doubt_about_file(format!("{open} Check that all of them will still be delivered."));
            }
            notes.push(open);
        }
        self.all
    }
}
