//! Larger parts that several views have.

mod view_link;
mod watch;

pub use self::view_link::ViewLink;
pub use self::watch::{Exact, Watch};

pub const ASSUMPTIONS: &str = "Assumes steady demand, customers who wait, and no order cost or minimum.";
