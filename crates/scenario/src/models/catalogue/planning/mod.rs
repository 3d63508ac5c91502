//! A catalogue that is planned from a forecast.

mod flags;
mod item;
mod learn;
mod prepared;
mod replay;

pub use self::item::solve;
pub use self::learn::{learn, share_of_learning};
pub use self::prepared::{ItemTerms, terms_of};
pub use self::replay::back_test;
