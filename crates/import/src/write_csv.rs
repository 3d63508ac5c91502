//! Writes CSV that a spreadsheet reads as numbers and text, never as formulas.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::number::DecimalMark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    AllText,
    WhereNeeded,
}

/// The marks that the user's spreadsheet expects between cells and within numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CsvDialect {
    pub separator: char,
    pub decimal_mark: DecimalMark,
}

impl Default for CsvDialect {
    fn default() -> Self {
        Self { separator: ',', decimal_mark: DecimalMark::Point }
    }
}

impl CsvDialect {
    /// The dialect for a language tag such as `de-CH`. Where the comma is the decimal mark, the list separator is a
    /// semicolon. Switzerland and Liechtenstein use a semicolon with a decimal point too.
    pub fn of_locale(language: &str, decimal_mark: DecimalMark) -> Self {
        let is_swiss = language.split('-').skip(1).any(|region| ["CH", "LI"].contains(&region));
        Self { separator: if decimal_mark == DecimalMark::Comma || is_swiss { ';' } else { ',' }, decimal_mark }
    }

    /// Every spreadsheet splits pasted text at tabs, and at nothing else.
    pub fn for_clipboard(self) -> Self {
        Self { separator: '\t', ..self }
    }
}

pub struct CsvWriter {
    quoting: Quoting,
    dialect: CsvDialect,
    written: String,
    is_row_started: bool,
}

impl CsvWriter {
    pub fn new(quoting: Quoting, dialect: CsvDialect) -> Self {
        Self { quoting, dialect, written: String::new(), is_row_started: false }
    }

    /// Writes a cell without quoting or escaping, so the value must be a number with a decimal point.
    pub fn number(&mut self, number: impl Display) {
        match self.dialect.decimal_mark {
            DecimalMark::Point => self.push(&number.to_string()),
            DecimalMark::Comma => self.push(&number.to_string().replace('.', ",")),
        }
    }

    /// Writes a text cell, with a leading apostrophe if a spreadsheet would otherwise run it as a formula.
    pub fn text(&mut self, text: &str) {
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
        let escape = if is_formula { "'" } else { "" };
        let is_quoted = match self.quoting {
            Quoting::AllText => !text.is_empty(),
            Quoting::WhereNeeded if self.dialect.separator == '\t' => text.contains(['"', '\t', '\n', '\r']),
            // The file may be opened in another locale, where either mark could start a new cell.
            Quoting::WhereNeeded => text.contains([',', ';', '"', '\t', '\n', '\r']),
        };
        if is_quoted {
            self.push(&format!("\"{escape}{}\"", text.replace('"', "\"\"")));
        } else {
            self.push(&format!("{escape}{text}"));
        }
    }

    pub fn end_row(&mut self) {
        self.written.push_str("\r\n");
        self.is_row_started = false;
    }

    /// Returns the text without a byte-order mark, for the clipboard.
    pub fn into_text(self) -> String {
        self.written
    }

    /// Adds a byte-order mark unless the text is ASCII. Without one, Excel would assume the local code page.
    pub fn into_file(self) -> String {
        if self.written.is_ascii() { self.written } else { format!("\u{feff}{}", self.written) }
    }

    fn push(&mut self, cell: &str) {
        if self.is_row_started {
            self.written.push(self.dialect.separator);
        }
        self.written.push_str(cell);
        self.is_row_started = true;
    }
}
