//! What items of about the same size have shown, for those whose own past says little.

use alloc::vec::Vec;

use libm::log2;

use super::level::{PerRival, RIVALS};

/// Each class sells four times as much as the last.
const CLASSES: usize = 12;
/// A class is drawn towards the whole file as if that were this many of its items.
const FILE_WEIGHT: f64 = 5.0;
/// A file with less weight than this, which three errors of one item reach, has shown nothing.
const LEAST_EVIDENCE: f64 = 0.2;
/// No item's spread counts for more than this many times the file's middle one, since one jump in sales can make it
/// thousands of times that.
const WILDEST: f64 = 4.0;

pub struct Peer {
    /// What it sells in a period.
    pub size: f64,
    pub record: Record,
    /// How many errors are behind the record.
    pub errors: f64,
}

/// An item's record, or the mean of several.
#[derive(Clone, Copy)]
pub struct Record {
    /// Each rival's squared error, as a share of the rivals' mean.
    pub losses: PerRival,
    /// The root of one period's dispersion.
    pub spread: f64,
    /// Between the errors of two periods.
    pub correlation: f64,
}

impl Record {
    /// For a file that has shown nothing: no rival is better, and a sale of 1 or 100 is off by about 100% or 25%.
    pub const UNKNOWN: Self = Self { losses: [1.0; RIVALS], spread: 0.8, correlation: 0.1 };
    const ZERO: Self = Self { losses: [0.0; RIVALS], spread: 0.0, correlation: 0.0 };

    fn add(&mut self, other: &Self, weight: f64) {
        for (loss, other) in self.losses.iter_mut().zip(other.losses) {
            *loss += weight * other;
        }
        self.spread += weight * other.spread;
        self.correlation += weight * other.correlation;
    }
}

#[derive(Clone, Copy)]
struct Total {
    sum: Record,
    weight: f64,
}

impl Total {
    const ZERO: Self = Self { sum: Record::ZERO, weight: 0.0 };

    fn add(&mut self, record: &Record, weight: f64) {
        self.sum.add(record, weight);
        self.weight += weight;
    }

    fn mean(&self) -> Record {
        let mut mean = Record::ZERO;
        mean.add(&self.sum, 1.0 / self.weight);
        mean
    }
}

#[derive(Clone)]
pub struct Peers {
    file: Total,
    classes: [Total; CLASSES],
}

impl Peers {
    pub const NONE: Self = Self { file: Total::ZERO, classes: [Total::ZERO; CLASSES] };

    pub fn of(items: &[Peer]) -> Self {
        let mut spreads: Vec<f64> = items.iter().map(|item| item.record.spread).collect();
        spreads.sort_unstable_by(f64::total_cmp);
        let Some(middle) = spreads.get(items.len().saturating_sub(1) / 2) else { return Self::NONE };
        let widest = WILDEST * middle.max(Record::UNKNOWN.spread);
        let mut peers = Self::NONE;
        for item in items {
            let record = Record { spread: item.record.spread.min(widest), ..item.record };
            let weight = item.errors / (item.errors + 10.0);
            peers.file.add(&record, weight);
            peers.classes[class(item.size)].add(&record, weight);
        }
        peers
    }

    pub fn typical(&self, size: f64) -> Record {
        if self.file.weight < LEAST_EVIDENCE {
            return Record::UNKNOWN;
        }
        let mut total = self.classes[class(size)];
        total.add(&self.file.mean(), FILE_WEIGHT);
        total.mean()
    }
}

fn class(size: f64) -> usize {
    let class = log2(size) / 2.0 + 2.0;
    (class as usize).min(CLASSES - 1)
}
