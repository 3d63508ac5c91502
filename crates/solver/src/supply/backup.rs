//! A second supplier, at a higher price.

use super::deliveries::Deliveries;
use super::supplier::Supply;
use crate::error::{Error, within};
use crate::limits::MAX_AMOUNT;

/// A supplier to call on beside the main one. The two fail independently.
///
/// ```
/// use basestock::{Backup, Supply};
///
/// // It always delivers at once, for 2 more a unit.
/// let backup = Backup::new(Supply::bernoulli(1.0, 1.0)?, 2.0)?;
/// assert_eq!(backup.premium(), 2.0);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Backup {
    pub(crate) supply: Supply,
    pub(crate) deliveries: Deliveries,
    pub(crate) premium: f64,
}

impl Backup {
    /// `premium` is what a unit costs above the main supplier's price.
    ///
    /// # Errors
    /// The premium is not from 0 to [`MAX_AMOUNT`].
    pub fn new(supply: Supply, premium: f64) -> Result<Self, Error> {
        let premium = within("premium", premium, 0.0, MAX_AMOUNT)?;
        Ok(Self { supply, deliveries: Deliveries::default(), premium })
    }

    /// The same backup, delivering in this way.
    pub fn with_deliveries(self, deliveries: Deliveries) -> Self {
        Self { deliveries, ..self }
    }

    /// What a unit costs above the main supplier's price.
    pub fn premium(&self) -> f64 {
        self.premium
    }
}
