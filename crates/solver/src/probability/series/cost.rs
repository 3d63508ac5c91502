//! What each way of evaluating costs, in multiplications of the direct product: about four to a nanosecond.
//!
//! The same figures pick the method and tell in advance whether a case can be afforded.

use libm::log2;

use crate::probability::sqrt;

/// Starting a row of a direct product.
const PER_ROW: f64 = 25.0;
/// One term of a polynomial at one root of a transform.
const PER_TERM: f64 = 3.0;

fn transform(length: f64) -> f64 {
    8000.0 + length * (f64::from((length as u64 | 1).ilog2()) + 12.0)
}

pub fn direct_product(rows: f64, length: f64) -> f64 {
    rows * (PER_ROW + length)
}

pub fn spectral_product(a: f64, b: f64) -> f64 {
    3.0 * transform(1.1 * (a + b))
}

pub fn product(a: f64, b: f64) -> f64 {
    direct_product(a.min(b), a.max(b)).min(spectral_product(a, b))
}

/// How a mass function lies within a cut.
#[derive(Clone, Copy)]
pub struct Extent {
    pub start: f64,
    pub width: f64,
    /// How many of its values have mass.
    pub values: f64,
    pub end: f64,
}

impl Extent {
    /// Of the sum of `copies`.
    pub fn times(self, copies: u64) -> Self {
        let start = self.start * copies as f64;
        let width = (self.width - 1.0).max(0.0) * sqrt(copies as f64) + 1.0;
        let width = width.min(self.end - start).max(0.0);
        Self { start, width, values: if copies == 1 { self.values } else { width }, end: self.end }
    }

    pub fn direct_geometric(self) -> f64 {
        let rows = (self.end - 2.0 * self.start).max(0.0);
        direct_product(rows, self.width.min(rows / 2.0))
    }

    pub fn spectral_geometric(self) -> f64 {
        20_000.0 + 2.0 * transform(4.0 * self.end)
    }

    /// Of a mixture of sums, with these rising numbers of copies, by one product after another.
    pub fn stepwise_mixture(self, counts: impl Iterator<Item = u64>) -> f64 {
        let mut work = 0.0;
        let mut reached = 0;
        for count in counts {
            let sum = self.times(reached).width;
            let gap = count - reached;
            if sum == 0.0 {
                break;
            }
            let mut half = gap / 2;
            while half > 0 {
                let width = self.times(half).width;
                let odd_copy = if (gap / half) % 2 == 1 { product(width, self.width) } else { 0.0 };
                work += product(width, width) + odd_copy;
                half /= 2;
            }
            work += product(sum, self.times(gap).width) + 500.0;
            reached = count;
        }
        work
    }

    /// The same by one transform, for up to `most` copies. Most roots need few terms, unless the values are few.
    pub fn spectral_mixture(self, most: u64) -> f64 {
        let most = most as f64;
        let terms = most.min(log2(most + 2.0) + 60.0 * sqrt(most) / self.values.max(1.0));
        self.spectral_geometric() + 2.0 * self.end * terms * PER_TERM + 1000.0 * most
    }
}
