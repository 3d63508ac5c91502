//! Series for charts. They are kept apart from the answer, which must not wait for them.

mod approximations;
mod bins;
mod reliability;
mod site;

pub use self::{approximations::*, bins::Bin, reliability::*, site::*};
