//! Finds rows of stock or orders that are the same in every cell. They may be two equal pallets or one line that was
//! exported twice, and only the user can tell.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::background::Background;
use crate::error::{Result, error};
use crate::notes::Tally;
use crate::options::{Duplicates, HistoryOptions};
use crate::table::Row;

pub struct DuplicateRows {
    choice: Option<Duplicates>,
    /// The line on which each row first appears, by the hash of its cells.
    first_lines: HashMap<u64, usize>,
    repeats: Tally,
    first_repeated_line: usize,
}

impl DuplicateRows {
    pub fn new(options: &HistoryOptions, background: Background) -> Self {
        let choice = options.duplicates.or(background.keeps_stored_reading.then_some(Duplicates::Once));
        Self { choice, first_lines: HashMap::new(), repeats: Tally::default(), first_repeated_line: 0 }
    }

    /// Notes the row, and returns whether it is a repeat that must not count.
    pub fn leaves_out(&mut self, row: &Row) -> bool {
        let mut hasher = DefaultHasher::new();
        (0..row.used_width()).for_each(|column| row.cell(column).hash(&mut hasher));
        let first_line = *self.first_lines.entry(hasher.finish()).or_insert(row.line);
        if first_line == row.line {
            return false;
        }
        if self.repeats.count == 0 {
            self.first_repeated_line = first_line;
        }
        self.repeats.add(row.line);
        self.choice == Some(Duplicates::Once)
    }

    pub fn finish(self, notes: &mut Vec<String>) -> Result<()> {
        let Tally { count, first_line } = self.repeats;
        match self.choice {
            Some(Duplicates::Add) => notes.extend(self.repeats.note("Rows that repeat another in every cell, added")),
            Some(Duplicates::Once) => {
                notes.extend(self.repeats.note("Rows that repeat another in every cell, left out"))
            }
            None if count == 0 => {}
            None => {
                let others =
                    if count > 1 { format!(", and {} more rows repeat others", count - 1) } else { String::new() };
                let repeat = format!(
                    "Line {first_line} is the same as line {} in every cell{others}.",
                    self.first_repeated_line
                );
                return Err(error("duplicates", repeat + " Choose whether such rows add up or count once."));
            }
        }
        Ok(())
    }
}
