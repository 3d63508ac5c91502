//! Notices when an item has gone without a sale for longer than chance explains.

use libm::log1p;

/// A run of zeros with a chance below `e` to the minus this ends an item.
const SURPRISE: f64 = 9.0;
/// No shorter run does: a shop may close for a holiday.
const SHORTEST_RUN: usize = 4;
/// The share of its weight that a period keeps, a period later, in the frequency of sales.
const DECAY: f64 = 0.97;

pub struct Silence {
    /// The longest cycle, or 0.
    cycle: usize,
    shortest_run: usize,
    periods: f64,
    periods_sold: f64,
    last_sale: Option<usize>,
    /// What each silent period adds to the surprise, going by the periods up to the last sale.
    rate: f64,
    surprise: f64,
    run: usize,
}

impl Silence {
    pub fn new(cycles: &[usize]) -> Self {
        Self {
            cycle: cycles.last().copied().unwrap_or(0),
            shortest_run: if cycles.contains(&7) { 14 } else { SHORTEST_RUN },
            periods: 0.0,
            periods_sold: 0.0,
            last_sale: None,
            rate: 0.0,
            surprise: 0.0,
            run: 0,
        }
    }

    /// Takes a period that is not missing.
    pub fn add(&mut self, sales: &[f64], period: usize, index: f64) {
        let has_sold = sales[period] > 0.0;
        self.periods = DECAY * self.periods + 1.0;
        self.periods_sold = DECAY * self.periods_sold + f64::from(has_sold);
        if has_sold {
            self.last_sale = Some(period);
            self.surprise = 0.0;
            self.run = 0;
            return;
        }
        if self.run == 0 {
            self.rate = -log1p(-self.periods_sold / (self.periods + 1.0));
        }
        self.run += 1;
        if !self.came_back_before(sales, period) {
            self.surprise += self.rate * index.min(1.0);
        }
    }

    /// Whether it was as silent a cycle ago, and then sold again.
    fn came_back_before(&self, sales: &[f64], period: usize) -> bool {
        let Some(earlier) = period.checked_sub(self.cycle) else { return false };
        sales[earlier] == 0.0 && self.last_sale > Some(earlier)
    }

    pub fn has_stopped(&self) -> bool {
        self.run >= self.shortest_run && self.surprise >= SURPRISE
    }
}
