//! Reads whole files. Every format becomes delimited text, which each reader then streams row by row.

mod amounts;
mod columns;
mod dates;
mod deliveries;
mod header;
mod history;
mod items;
mod names;
mod table;
mod text;
mod xlsx;

pub use deliveries::read_deliveries;
pub use history::read_history;
pub use items::read_items;
pub use xlsx::{XlsxCell, write_xlsx};

use crate::MAX_FILE_BYTES;
use crate::format::FileError;

type Result<T, E = FileError> = std::result::Result<T, E>;

fn error(field: &str, message: impl Into<String>) -> FileError {
    FileError { field: field.to_owned(), message: message.into(), preview: None }
}

fn too_large() -> FileError {
    error("file", "The file is over the limit of 200 MB, unpacked. Split it, or leave out columns that are not needed.")
}

/// Counts the lines or cells that met one fate, for a single note.
#[derive(Default)]
struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn note(&self, what: &str) -> Option<String> {
        match self.count {
            0 => None,
            1 => Some(format!("{what}: 1, on line {}.", self.first_line)),
            count => Some(format!("{what}: {count}, the first on line {}.", self.first_line)),
        }
    }
}

/// The first few names, quoted.
fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown = names.by_ref().take(6).map(crate::history::quoted).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
