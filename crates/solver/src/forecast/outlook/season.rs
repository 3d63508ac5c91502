//! Seasonal indices for one cycle, pooled over the file and its groups.

use alloc::{vec, vec::Vec};

use super::choices::Seasons;
use super::history::History;
use super::pattern::Departures;
use crate::probability::sqrt;

/// A mean over a cycle needs this share of its periods, or it would itself be seasonal.
const LEAST_KNOWN: f64 = 0.6;
/// A steep line must still expect something at its low end.
const LOWEST_LINE: f64 = 0.1;

/// The sums that a [`Season`] is made from.
pub struct Pools {
    cycle: usize,
    file: Sum,
    groups: Vec<Sum>,
}

#[derive(Clone)]
struct Sum {
    departures: Departures,
    items: usize,
}

pub struct Season {
    pub cycle: usize,
    file: Option<Pool>,
    groups: Vec<Option<Pool>>,
}

struct Pool {
    /// What really came in each period, against the members' means. A member's own pattern is measured from this, so
    /// that a good week for all is not taken for one.
    ratios: Vec<f64>,
    factors: Vec<f64>,
}

impl Pools {
    pub fn new(cycle: usize, groups: usize) -> Self {
        let departures = Departures { sales: Vec::new(), expected: Vec::new(), noise: Vec::new() };
        let empty = Sum { departures, items: 0 };
        Self { cycle, file: empty.clone(), groups: vec![empty; groups] }
    }

    pub fn add(&mut self, history: &History, group: Option<usize>) {
        let item = departures(&history.sales, self.cycle);
        let largest = item.expected.iter().copied().fold(0.0, f64::max);
        if largest < f64::MIN_POSITIVE {
            return;
        }
        // A large item shows its season more clearly, but must not drown the rest.
        let weight = 1.0 / sqrt(largest);
        self.file.add(&item, weight);
        if let Some(group) = group {
            self.groups[group].add(&item, weight);
        }
    }

    pub fn finish(self) -> Season {
        let cycle = self.cycle;
        let file = self.file.finish(cycle, None);
        let groups = self.groups.into_iter().map(|group| group.finish(cycle, file.as_ref())).collect();
        Season { cycle, file, groups }
    }
}

impl Sum {
    fn add(&mut self, item: &Departures, weight: f64) {
        let Departures { sales, expected, noise } = &mut self.departures;
        let length = item.sales.len();
        for series in [&mut *sales, &mut *expected, &mut *noise] {
            let added = length.saturating_sub(series.len());
            series.splice(..0, core::iter::repeat_n(0.0, added));
        }
        let start = sales.len() - length;
        for period in 0..length {
            let departure = weight * (item.sales[period] - item.expected[period]);
            sales[start + period] += weight * item.sales[period];
            expected[start + period] += weight * item.expected[period];
            noise[start + period] += departure * departure;
        }
        self.items += 1;
    }

    fn finish(mut self, cycle: usize, parent: Option<&Pool>) -> Option<Pool> {
        if self.items < 2 {
            return None;
        }
        let ratios = self.departures.ratios();
        if let Some(parent) = parent {
            self.departures.expect(&parent.ratios);
        }
        if !can_be_judged(cycle, ratios.len()) {
            // Within one cycle a steady rise looks like a season, and would be forecast to start again from the bottom.
            let line = resistant_line(&self.departures);
            self.departures.expect(&line);
        }
        Some(Pool { ratios, factors: self.departures.pattern(cycle) })
    }
}

impl Season {
    /// An index for each of the item's periods, and for one cycle more.
    pub fn indices(&self, seasons: Seasons, history: &History, group: Option<usize>) -> Vec<f64> {
        let file = self.file.as_ref();
        let group = group.and_then(|group| self.groups[group].as_ref());
        let (pools, has_own) = match seasons {
            Seasons::None => ([None, None], false),
            Seasons::File => ([file, None], false),
            Seasons::Group => ([file, group], false),
            Seasons::Item => ([file, group], true),
            Seasons::Own => ([None, None], true),
        };
        let mut indices = vec![1.0; history.sales.len() + self.cycle];
        if has_own && history.sales.len() > self.cycle {
            let mut own = departures(&history.sales, self.cycle);
            if let Some(nearest) = pools.iter().flatten().last() {
                own.expect(&nearest.ratios);
            }
            indices = own.pattern(self.cycle);
        }
        for pool in pools.iter().flatten() {
            for (index, factor) in indices.iter_mut().rev().zip(pool.factors.iter().rev()) {
                *index *= factor;
            }
        }
        indices
    }
}

/// Whether enough of the `periods` follow the first cycle to show if its pattern comes back.
pub fn can_be_judged(cycle: usize, periods: usize) -> bool {
    periods >= cycle + (cycle / 4).max(6)
}

/// A factor for each period, on the line through the median ratios of the first and the last third. A peak does not
/// tilt it.
fn resistant_line(departures: &Departures) -> Vec<f64> {
    let mut ratios = departures.ratios();
    let length = ratios.len();
    let third = length.div_ceil(3);
    let median = |part: &mut [f64]| {
        part.sort_unstable_by(f64::total_cmp);
        (part[(third - 1) / 2] + part[third / 2]) / 2.0
    };
    let first = median(&mut ratios[..third]);
    let last = median(&mut ratios[length - third..]);
    let slope = (last - first) / (length - third) as f64;
    let middle = (length - 1) as f64 / 2.0;
    (0..length).map(|period| (1.0 + slope * (period as f64 - middle)).max(LOWEST_LINE)).collect()
}

/// Sales beside their mean over the cycle around them, or over the nearest whole cycle at either end.
fn departures(sales: &[f64], cycle: usize) -> Departures {
    let length = sales.len();
    let mut item = Departures { sales: vec![0.0; length], expected: vec![0.0; length], noise: Vec::new() };
    if length < cycle {
        return item;
    }
    let mut totals = vec![0.0; length + 1];
    let mut counts = vec![0.0; length + 1];
    for (period, &sale) in sales.iter().enumerate() {
        totals[period + 1] = totals[period] + if sale.is_nan() { 0.0 } else { sale };
        counts[period + 1] = counts[period] + f64::from(!sale.is_nan());
    }
    for (period, &sale) in sales.iter().enumerate() {
        let start = period.saturating_sub(cycle / 2).min(length - cycle);
        let count = counts[start + cycle] - counts[start];
        if !sale.is_nan() && count >= LEAST_KNOWN * cycle as f64 {
            item.sales[period] = sale;
            item.expected[period] = (totals[start + cycle] - totals[start]) / count;
        }
    }
    item
}
