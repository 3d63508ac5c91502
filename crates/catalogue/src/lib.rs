//! The page's catalogue, as its worker holds it: files → items → rows → exports. Only a page of rows ever leaves it.
//!
//! This is no part of the stable format.

mod file_options;
mod files;
mod items;
mod lateness;
mod parts;
mod remarks;
mod replies;
mod request;
mod rows;
mod state;
mod wording;
mod workbook;

pub use self::file_options::history_options;
pub use self::files::{Readers, unreadable_note};
pub use self::replies::*;
pub use self::request::{EARLIER_PLAN, Request, Slot};
pub use self::state::{Call, CatalogueState};
