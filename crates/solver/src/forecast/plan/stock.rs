//! What an item has, and has coming.

use alloc::{format, vec::Vec};

use crate::error::{Error, within};
use crate::limits::MAX_AMOUNT;

/// An item's stock at the start of the coming period, before any delivery.
///
/// ```
/// use basestock::Stock;
///
/// // 4 on the shelf, nothing due in the coming period, and 6 in the next.
/// let stock = Stock::new(4.0, 0.0)?.arriving(&[0.0, 6.0])?;
/// assert_eq!(stock.position(), 10.0);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stock {
    /// On hand, less what is owed.
    pub(super) net: f64,
    pub(super) arriving: Vec<f64>,
    /// On order, with no date.
    pub(super) undated: f64,
}

impl Stock {
    /// With nothing on order.
    ///
    /// # Errors
    /// Here and below, if a quantity is negative or outside the [`limits`](crate::limits).
    pub fn new(on_hand: f64, owed: f64) -> Result<Self, Error> {
        let net = within("on_hand", on_hand, 0.0, MAX_AMOUNT)? - within("owed", owed, 0.0, MAX_AMOUNT)?;
        Ok(Self { net, ..Self::default() })
    }

    /// With units that are due at the start of the coming period, the next, and so on.
    pub fn arriving(self, units: &[f64]) -> Result<Self, Error> {
        for (period, &due) in units.iter().enumerate() {
            within("arriving", due, 0.0, MAX_AMOUNT).map_err(|error| error.at(format!("arriving[{period}]")))?;
        }
        Ok(Self { arriving: units.to_vec(), ..self })
    }

    /// With units whose dates are not known. They are taken to come evenly, before today's order does.
    pub fn on_order(self, units: f64) -> Result<Self, Error> {
        Ok(Self { undated: within("on_order", units, 0.0, MAX_AMOUNT)?, ..self })
    }

    /// On hand plus on order, less what is owed.
    pub fn position(&self) -> f64 {
        self.net + self.undated + self.due_from(0)
    }

    /// The dated units that come after the first `periods` periods.
    pub(super) fn due_from(&self, periods: usize) -> f64 {
        self.arriving.iter().skip(periods).fold(0.0, |sum, units| sum + units)
    }

    /// What comes at the start of `period`, one of the `wait` periods before today's order does.
    pub(super) fn due_in(&self, period: usize, wait: usize) -> f64 {
        self.arriving.get(period).unwrap_or(&0.0) + self.undated / wait as f64
    }
}
