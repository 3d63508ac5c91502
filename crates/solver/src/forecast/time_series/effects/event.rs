//! A dated event, placed on the scale of the sales' periods.

use alloc::string::String;
use core::ops::Range;

use libm::{ceil, floor};

use crate::error::{Error, within};

/// No event multiplies demand by more than this.
pub const MAX_UPLIFT: f64 = 1_000.0;
/// An event lies within this many periods of the end of the history.
const MAX_DISTANCE: f64 = 1e7;
/// A period with a smaller factor than this is closed, and says nothing about the level.
const MIN_OPEN_FACTOR: f64 = 0.05;

/// What an event does to the demand of a period that it covers whole.
#[derive(Clone, Copy)]
pub enum Effect {
    Factor(f64),
    /// A factor cannot raise a demand of 0, so an item that hardly sells otherwise gets these units.
    Added(f64),
}

/// Something that changes demand for a known time. Events of the same name share their learned effect.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    /// Each day or week of a holiday has a name of its own: the holiday's, followed by a space and a number.
    pub name: String,
    /// The times at which it starts and ends, in periods from the end of the history. They may be fractions.
    pub start: f64,
    pub end: f64,
    /// The factor on demand, or `None` to learn it from the past.
    pub uplift: Option<f64>,
    /// If this is false, it applies only to the items that name it.
    pub is_for_all_items: bool,
    /// A moving holiday is used only where the past sales show a significant effect.
    pub is_holiday: bool,
}

impl Event {
    pub(crate) fn check(&self) -> Result<(), Error> {
        within("events.start", self.start, -MAX_DISTANCE, MAX_DISTANCE)?;
        within("events.end", self.end, self.start, MAX_DISTANCE)?;
        within("events.uplift", self.uplift.unwrap_or(1.0), 0.0, MAX_UPLIFT)?;
        Ok(())
    }

    /// The periods below `limit` that it touches, counted from the start of a history of this `length`.
    pub(super) fn periods(&self, length: usize, limit: usize) -> Range<usize> {
        let place = |time: f64| (time + length as f64).clamp(0.0, limit as f64) as usize;
        place(floor(self.start))..place(ceil(self.end))
    }

    /// The given uplift, or else what was `learned`. No uplift could raise the demand of an item that gets added units.
    pub(super) fn effect(&self, learned: Option<Effect>) -> Option<Effect> {
        match (self.uplift, learned) {
            (Some(uplift), Some(Effect::Added(_))) if uplift > 1.0 => learned,
            (Some(uplift), _) => Some(Effect::Factor(uplift)),
            (None, _) => learned,
        }
    }

    pub(super) fn is_holiday_named(&self, name: &str) -> bool {
        self.name.rsplit_once(' ').is_some_and(|(holiday, _)| holiday.eq_ignore_ascii_case(name))
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    /// The factor on the demand of a period, if the event has this `uplift`.
    pub(super) fn factor_in(&self, period: usize, length: usize, uplift: f64) -> f64 {
        (1.0 + self.share_of(period, length) * (uplift - 1.0)).max(0.0)
    }

    /// Takes the event's effect out of `sales`.
    pub(super) fn remove_from(&self, sales: &mut [f64], effect: Effect) {
        let length = sales.len();
        for period in self.periods(length, length) {
            let factor = if let Effect::Factor(uplift) = effect { self.factor_in(period, length, uplift) } else { 0.0 };
            sales[period] = if factor < MIN_OPEN_FACTOR { f64::NAN } else { sales[period] / factor };
        }
    }

    /// The share of a period that it covers.
    pub(super) fn share_of(&self, period: usize, length: usize) -> f64 {
        let start = period as f64 - length as f64;
        (self.end.min(start + 1.0) - self.start.max(start)).max(0.0)
    }
}
