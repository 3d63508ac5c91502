//! An item's stock today, and how it runs down until today's order arrives.

use basestock::limits::MAX_LEAD_TIME;
use basestock_scenario::{Error, ItemStock, OpenOrder, Stock};

use super::timeline::Timeline;

/// A shortage of less than half a unit does not count as a stock-out.
const LEAST_SHORTAGE: f64 = 0.5;
/// Two times that differ by less than this many periods are taken as equal.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StockPosition<'a> {
    pub on_hand: f64,
    /// The units that are owed to customers.
    pub backorders: f64,
    open_orders: OpenOrders<'a>,
}

/// What has been ordered and has not yet arrived.
#[derive(Clone, Copy, Debug, PartialEq)]
enum OpenOrders<'a> {
    /// Only the total is known.
    Undated(f64),
    /// The units that are due at the start of the coming period, the next one, and so on.
    ByPeriod(&'a [f64]),
    /// The lines of purchase orders, of which any may have a due date.
    Lines(&'a [OpenOrder], Timeline),
}

impl OpenOrders<'_> {
    fn undated(self) -> f64 {
        match self {
            Self::Undated(units) => units,
            Self::ByPeriod(_) => 0.0,
            Self::Lines(..) => self.units_where(|period| period.is_none()),
        }
    }

    /// The units whose period of arrival, if they have one, passes the test.
    fn units_where(self, test: impl Fn(Option<usize>) -> bool) -> f64 {
        let mut sum = 0.0;
        self.for_each(|period, units| sum += if test(period) { units } else { 0.0 });
        sum
    }

    fn for_each(self, mut visit: impl FnMut(Option<usize>, f64)) {
        match self {
            Self::Undated(units) => visit(None, units),
            Self::ByPeriod(due) => due.iter().enumerate().for_each(|(period, &units)| visit(Some(period), units)),
            Self::Lines(lines, timeline) => {
                for line in lines {
                    visit(
                        line.due.and_then(|due| timeline.periods_until(due)).map(|wait| wait as usize),
                        line.quantity,
                    );
                }
            }
        }
    }

    /// The dated units that are due in each of the first `periods` periods. Later ones are in one more entry.
    fn by_period(self, periods: usize) -> Vec<f64> {
        let mut due = Vec::new();
        self.for_each(|period, units| {
            let Some(period) = period.map(|period| period.min(periods)) else { return };
            due.resize(due.len().max(period + 1), 0.0);
            due[period] += units;
        });
        due
    }
}

impl<'a> StockPosition<'a> {
    pub fn of(stock: &'a ItemStock, timeline: Timeline) -> Self {
        let open_orders = match (&stock.arriving, &stock.open_orders) {
            (Some(due), _) => OpenOrders::ByPeriod(due),
            (None, Some(lines)) => OpenOrders::Lines(lines, timeline),
            (None, None) => OpenOrders::Undated(stock.units.on_order),
        };
        Self { on_hand: stock.units.on_hand, backorders: stock.units.owed, open_orders }
    }

    /// The stock as the solver's forecast takes it.
    pub fn build(self) -> Result<basestock::Stock, Error> {
        let due = self.open_orders.by_period(MAX_LEAD_TIME as usize);
        basestock::Stock::new(self.on_hand, self.backorders)
            .and_then(|stock| stock.arriving(&due)?.on_order(self.open_orders.undated()))
            .map_err(Error::under("stock"))
    }

    /// The stock as a model without dates takes it. It leaves out the purchase order lines that are due after the
    /// protection interval, because they cannot serve the demand that today's order is for.
    pub fn within(self, protection_interval: f64) -> Stock {
        let on_order = match self.open_orders {
            OpenOrders::Lines(lines, timeline) => {
                let wait = |line: &OpenOrder| timeline.periods_until(line.due?);
                let in_time = lines.iter().filter(|line| wait(line) < Some(protection_interval - ROUNDING));
                in_time.fold(0.0, |sum, line| sum + line.quantity)
            }
            OpenOrders::Undated(_) | OpenOrders::ByPeriod(_) => self.on_order(),
        };
        Stock { on_hand: self.on_hand, on_order, owed: self.backorders }
    }

    /// The stock on hand less the backorders.
    pub fn net_stock(self) -> f64 {
        self.on_hand - self.backorders
    }

    pub fn on_order(self) -> f64 {
        self.open_orders.units_where(|_| true)
    }

    /// The largest shortage within the next `wait` periods, if the demand of each period is as `expected`. Open orders
    /// without a date are taken to arrive evenly over that time. Returns `None` if the stock lasts.
    pub fn largest_shortage(self, wait: f64, expected: impl Fn(usize) -> f64) -> Option<f64> {
        let periods = (wait.ceil() as usize).max(1);
        let mut net_stock = self.net_stock();
        let mut shortage: f64 = 0.0;
        let due = self.open_orders.by_period(periods);
        let undated = self.open_orders.undated();
        for period in 0..periods {
            net_stock += due.get(period).unwrap_or(&0.0) + undated / periods as f64;
            net_stock -= expected(period) * (wait - period as f64).min(1.0);
            shortage = shortage.max(-net_stock);
        }
        (shortage >= LEAST_SHORTAGE).then_some(shortage)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_date_of_an_open_order_decides_whether_the_stock_lasts() {
        let stock = |open_orders| StockPosition { on_hand: 12.0, backorders: 0.0, open_orders };
        let shortage = |open_orders| stock(open_orders).largest_shortage(2.5, |_| 10.0);
        // The stock ends the periods at 2, -8 and 17.
        assert_eq!(shortage(OpenOrders::ByPeriod(&[0.0, 0.0, 30.0])), Some(8.0));
        assert_eq!(shortage(OpenOrders::Undated(30.0)), None);
        assert_eq!(shortage(OpenOrders::Undated(0.0)), Some(13.0));
    }
}
