//! Running sums over a mass function. They are kept for every few values, and finished when asked for.

use alloc::vec::Vec;

use super::lanes::{MassSums, mass_sums};
use super::series::Series;
use super::sum::Sum;

const RUN: usize = 32;

#[derive(Clone, Debug)]
pub struct Cumulative {
    series: Series,
    /// The total and the moment of the masses before each run. The first mass is left out, since it is nearly 1 for
    /// a slow mover and would swamp the others.
    marks: Vec<MassSums>,
}

/// Sums over the masses after the first, up to some value `y`.
pub struct Sums {
    /// `Σ P(Y = d)`.
    pub mass: f64,
    /// `Σ P(Y = d)·(y − d)`.
    pub shortfall: f64,
}

/// Where the last sums ended, so that those for rising values need not start from a mark each time.
#[derive(Default)]
pub struct Cursor {
    count: usize,
    since_mark: MassSums,
}

impl Cumulative {
    pub fn new(series: Series) -> Self {
        let after_first = series.masses().get(1..).unwrap_or(&[]);
        let mut total = Sum::default();
        let mut moment = Sum::default();
        let mut mark = MassSums::default();
        let mut marks = Vec::with_capacity(after_first.len() / RUN + 2);
        marks.push(mark);
        for run in after_first.chunks(RUN) {
            let own = mass_sums(run);
            mark.moment = moment.add(own.moment + mark.total * run.len() as f64);
            mark.total = total.add(own.total).max(mark.total);
            marks.push(mark);
        }
        Self { series, marks }
    }

    pub fn series(&self) -> &Series {
        &self.series
    }

    /// For a value from the start on.
    pub fn up_to(&self, value: u64) -> Sums {
        self.up_to_from(value, &mut Cursor::default())
    }

    /// The same bits, from a cursor that has been used on no other sums.
    #[inline]
    pub fn up_to_from(&self, value: u64, cursor: &mut Cursor) -> Sums {
        let masses = self.series.masses_below(value + 1).get(1..).unwrap_or(&[]);
        let run = masses.len() / RUN;
        let mark = self.marks[run];
        let rest = &masses[run * RUN..];
        if !(run * RUN..=masses.len()).contains(&cursor.count) {
            *cursor = Cursor { count: run * RUN, since_mark: MassSums::default() };
        }
        let mut own = cursor.since_mark;
        for mass in &masses[cursor.count..] {
            own.moment = own.moment + own.total + mass;
            own.total += mass;
        }
        *cursor = Cursor { count: masses.len(), since_mark: own };
        // Rounding must not let the sum fall at the next mark.
        let next_total = self.marks.get(run + 1).map_or(f64::MAX, |next| next.total);
        let mass = (mark.total + own.total).min(next_total);
        let beyond = (value - self.series.start() - masses.len() as u64) as f64;
        let shortfall = mark.moment + mark.total * rest.len() as f64 + own.moment + mass * (beyond - 1.0);
        Sums { mass, shortfall: shortfall.max(0.0) }
    }

    /// `P(Y ≤ value)`.
    pub fn below(&self, value: u64) -> f64 {
        let start = self.series.start();
        if value < start { 0.0 } else { (self.series.mass(start) + self.up_to(value).mass).min(1.0) }
    }
}
