//! Running sums over a mass function. They are kept for every few values, and finished when asked for.

use alloc::{vec, vec::Vec};

use super::{lanes::total_and_moment, series::Series, sum::Sum};

const RUN: usize = 32;

#[derive(Clone, Debug)]
pub struct Cumulative {
    series: Series,
    /// The total and the moment of the masses before each run. The first mass is left out, since it is nearly 1 for
    /// a slow mover and would swamp the others.
    marks: Vec<(f64, f64)>,
}

/// Sums over the masses after the first, up to some value `y`.
pub struct Sums {
    /// `Σ P(Y = d)`.
    pub mass: f64,
    /// `Σ P(Y = d)·(y − d)`.
    pub shortfall: f64,
}

impl Cumulative {
    pub fn new(series: Series) -> Self {
        let (mut total, mut moment, mut marks) = (Sum::default(), Sum::default(), vec![(0.0, 0.0)]);
        let mut before = 0.0;
        marks.extend(series.masses().get(1..).unwrap_or(&[]).chunks(RUN).map(|run| {
            let own = total_and_moment(run);
            let moment = moment.add(own.1 + before * run.len() as f64);
            before = total.add(own.0).max(before);
            (before, moment)
        }));
        Self { series, marks }
    }

    pub fn series(&self) -> &Series {
        &self.series
    }

    /// For a value from the start on.
    pub fn up_to(&self, value: u64) -> Sums {
        let masses = self.series.masses_below(value + 1).get(1..).unwrap_or(&[]);
        let run = masses.len() / RUN;
        let ((before, moment), rest) = (self.marks[run], &masses[run * RUN..]);
        let (own, own_moment) = rest.iter().fold((0.0, 0.0), |(sum, moment), mass| (sum + mass, moment + sum + mass));
        // Rounding must not let the sum fall at the next mark.
        let mass = (before + own).min(self.marks.get(run + 1).map_or(f64::MAX, |next| next.0));
        let beyond = (value - self.series.start() - masses.len() as u64) as f64;
        Sums { mass, shortfall: (moment + before * rest.len() as f64 + own_moment + mass * (beyond - 1.0)).max(0.0) }
    }

    /// `P(Y ≤ value)`.
    pub fn below(&self, value: u64) -> f64 {
        let start = self.series.start();
        if value < start { 0.0 } else { (self.series.mass(start) + self.up_to(value).mass).min(1.0) }
    }
}
