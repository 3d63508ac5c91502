//! Seeded draws that come out the same on every platform.

use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A generator of its own, so that the draws of one user do not shift those of another.
    pub fn fork(&mut self) -> Self {
        Self::new(self.0.next_u64())
    }

    /// Uniform on `0..1`. Made from raw bits, since saved seeds must outlive rand's own conversions.
    pub fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// One entry of a list that is not empty and has fewer than 2²⁴ entries.
    pub fn pick(&mut self, values: &[f64]) -> f64 {
        values[(((self.0.next_u64() >> 24) * values.len() as u64) >> 40) as usize]
    }
}
