//! Compensated summation: millions of terms must stay well inside the tolerance for ties.

#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    total: f64,
    lost: f64,
}

impl Sum {
    pub fn of(terms: impl IntoIterator<Item = f64>) -> f64 {
        let mut sum = Self::default();
        terms.into_iter().fold(0.0, |_, term| sum.add(term))
    }

    /// Adds a term and returns the sum so far.
    pub fn add(&mut self, term: f64) -> f64 {
        let total = self.total + term;
        let taken = total - self.total;
        self.lost += (self.total - (total - taken)) + (term - taken);
        self.total = total;
        total + self.lost
    }
}
