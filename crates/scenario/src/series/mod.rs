//! Series for charts. They are kept apart from the answer, which must not wait for them.

mod approximations;
mod bins;
mod budget;
mod chain;
mod reliability;
mod site;
mod two_stage;

pub use self::{approximations::*, bins::Bin, chain::*, reliability::*, site::*, two_stage::*};
