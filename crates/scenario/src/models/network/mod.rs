//! What the networks that branch have in common.

mod last;
mod members;
mod progress;
pub mod report;

pub use self::last::Last;
pub use self::members::{MEMBER_LEVEL, Members, NAME};
pub use self::progress::Steady;
