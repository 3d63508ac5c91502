//! The user's files: which are in use, how each is to be read, and what was read from it.
//!
//! A new file goes from `proposals` for its kind to its `confirmation`, after which its reading is `remembered`. The
//! worker keeps each file `loaded`, and gives the page a `description` with any `questions` and `changes`.

mod changes;
mod column_names;
mod confirmation;
mod contents;
mod description;
mod headings;
mod loaded;
mod options;
mod proposals;
mod questions;
mod remembered;
mod setup;
mod sold;
mod upgrade;

pub(crate) use self::column_names::ColumnNames;
pub(crate) use self::description::describe;
pub use self::description::{FileReading, OpenQuestion, Reading};
pub use self::loaded::FileContents;
pub(crate) use self::loaded::{Loaded, Read, Sales};
pub use self::options::history_options;
pub(crate) use self::proposals::open_new_files;
pub(crate) use self::questions::Caller;
pub use self::remembered::RememberedReading;
pub use self::setup::{Choices, EarlierPlanFile, FileId, FileSetup, NewFile, NewFileState, RecordFit, Source, Sources};
pub(crate) use self::sold::Spellings;
