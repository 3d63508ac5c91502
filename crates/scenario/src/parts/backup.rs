//! A second supplier to call on, at a higher price.

use basestock::limits::MAX_AMOUNT;
use serde::Serialize;
use tsify::Tsify;

use super::Supply;
use crate::error::{Error, join};
use crate::schema::{Declared, Input, Range, Slider, Suggestion};

pub const BACKUP_LEVEL: Input = Input {
    label: "Backup level",
    hint: "The backup tops stock up to this while the main supplier delivers. Blank is never.",
    range: Range::Closed(-MAX_AMOUNT, MAX_AMOUNT),
    ..Input::PLAIN
};

pub const OUTAGE_LEVEL: Input = Input {
    label: "Backup level in an outage",
    hint: "The same once the main supplier has missed a delivery. Blank is never.",
    ..BACKUP_LEVEL
};

/// A second supplier, who fails independently of the main one.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct Backup {
    #[input(label = "How the backup fails")]
    pub supply: Supply,
    /// What a unit costs above the main supplier's price.
    #[input(label = "Premium", hint = "What a unit costs from the backup, above the main supplier's price.")]
    #[input(range = Range::Closed(0.0, MAX_AMOUNT), suggestion = Suggestion::Text("2"))]
    #[input(slider = Some(Slider::Logarithmic { name: "Adjust the backup's extra price", low: 0.1, high: 100.0 }))]
    pub premium: f64,
}

impl Backup {
    pub fn build(&self, path: &str) -> Result<basestock::Backup, Error> {
        let (supply, deliveries) = self.supply.build_with_deliveries(&join(path, "supply"))?;
        let backup = basestock::Backup::new(supply, self.premium).map_err(Error::under(path))?;
        Ok(backup.with_deliveries(deliveries))
    }
}
