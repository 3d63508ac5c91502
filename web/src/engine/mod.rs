//! Calls to the engine, which runs in workers.

mod catalogue;
mod job;
mod pasted;
mod queue;
mod worker;

pub use self::catalogue::{Bytes, hand_over};
pub use self::job::{Job, Progress, State};
pub use self::pasted::read_history_in_worker;
pub use self::queue::Lane;
