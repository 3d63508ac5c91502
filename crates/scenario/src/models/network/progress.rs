//! Passes on progress that has moved forward enough to show.

use std::cell::Cell;

const LEAST_STEP: f64 = 0.005;

pub struct Steady<'a> {
    tell: &'a dyn Fn(f64),
    told: Cell<f64>,
}

impl<'a> Steady<'a> {
    pub fn new(tell: &'a dyn Fn(f64)) -> Self {
        Self { tell, told: Cell::new(0.0) }
    }

    /// For the work between two shares of the whole.
    pub fn between(&self, from: f64, to: f64) -> impl Fn(f64) {
        move |share| {
            let done = from + share * (to - from);
            if done >= self.told.get() + LEAST_STEP {
                self.told.set(done);
                (self.tell)(done);
            }
        }
    }
}
