//! Keeps the work: in the address, in the browser's history and storage, and in files.

mod keeper;
pub mod link;
mod record;
mod undo;

pub use self::keeper::Keeper;
pub use self::undo::Undo;
