//! Detects an item that has stopped selling, by a run of zero sales that is too long to be chance.

use libm::log1p;

use super::cleaning::NEG_LOG_PROBABILITY_LIMIT;
use super::cycles::Cycles;

/// The factor by which a period's weight shrinks in each later period, in the estimated frequency of sales.
const DECAY: f64 = 0.97;

pub struct ObsolescenceTest {
    /// The length of the longest seasonal cycle, or 0 if there is none.
    cycle: usize,
    min_zero_run: usize,
    periods: f64,
    periods_sold: f64,
    last_sale: Option<usize>,
    /// The negative log-probability of one period without a sale, estimated at the start of the run of zeros.
    rate: f64,
    neg_log_probability: f64,
    zero_run: usize,
}

impl ObsolescenceTest {
    pub fn new(cycles: &Cycles) -> Self {
        Self {
            cycle: cycles.lengths.last().copied().unwrap_or(0),
            min_zero_run: cycles.min_stoppage(),
            periods: 0.0,
            periods_sold: 0.0,
            last_sale: None,
            rate: 0.0,
            neg_log_probability: 0.0,
            zero_run: 0,
        }
    }

    /// Records a period, which must not be missing.
    pub fn update(&mut self, sales: &[f64], period: usize, index: f64) {
        let has_sold = sales[period] > 0.0;
        self.periods = DECAY * self.periods + 1.0;
        self.periods_sold = DECAY * self.periods_sold + f64::from(has_sold);
        if has_sold {
            self.last_sale = Some(period);
            self.neg_log_probability = 0.0;
            self.zero_run = 0;
            return;
        }
        if self.zero_run == 0 {
            self.rate = -log1p(-self.periods_sold / (self.periods + 1.0));
        }
        self.zero_run += 1;
        if !self.is_off_season(sales, period) {
            self.neg_log_probability += self.rate * index.min(1.0);
        }
    }

    /// Whether the item also sold nothing one cycle earlier, and then sold again.
    fn is_off_season(&self, sales: &[f64], period: usize) -> bool {
        let Some(earlier) = period.checked_sub(self.cycle) else { return false };
        sales[earlier] == 0.0 && self.last_sale > Some(earlier)
    }

    pub fn has_stopped(&self) -> bool {
        self.zero_run >= self.min_zero_run && self.neg_log_probability >= NEG_LOG_PROBABILITY_LIMIT
    }
}
