//! The state that is shared by the steps of reading one history.

use crate::background::Background;
use crate::columns::Columns;
use crate::options::{HistoryOptions, Layout, Locations, Weeks};
use crate::results::{Movement, Preview};
use crate::table::Table;

pub struct Context<'a> {
    pub columns: Columns<'a>,
    pub options: &'a HistoryOptions,
    pub notes: Vec<String>,
    pub layout: Option<Layout>,
    pub movements: Vec<Movement>,
    /// A column with the movement role that is used only to recognize cancelled lines.
    pub status: Option<usize>,
    /// Whether the quantities are counts of in-stock flags. The plausibility checks for sales do not apply to those.
    pub reads_flags: bool,
    /// The numbering of weeks that the sales themselves have shown, with which the file must be read again.
    pub found_weeks: Option<Weeks>,
    pub doubtful_blanks: usize,
}

impl<'a> Context<'a> {
    pub fn new(table: &'a Table<'a>, options: &'a HistoryOptions, background: Background<'a>) -> Self {
        Self {
            columns: Columns::with_background(table, background),
            options,
            notes: table.notes.clone(),
            layout: options.layout,
            movements: Vec::new(),
            status: None,
            reads_flags: false,
            found_weeks: None,
            doubtful_blanks: 0,
        }
    }

    pub fn keeps_locations_apart(&self) -> bool {
        self.options.locations == Some(Locations::Apart)
    }

    pub fn preview(&self) -> Preview {
        Preview { layout: self.layout, movements: self.movements.clone(), ..self.columns.preview() }
    }
}
