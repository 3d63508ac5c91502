//! The regressors that describe an item's price and promotions in each period.

use alloc::{collections::BTreeMap, vec::Vec};

use libm::log;

use crate::forecast::time_series::series::SalesSeries;

pub const REGRESSORS: usize = 6;
pub type Row = [f64; REGRESSORS];

/// The share of the period on promotion.
pub const PROMOTION: usize = 0;
/// The logarithm of the price over the usual price. It is NaN if the price is not known.
pub const PRICE: usize = 1;
/// The product of those two, since an advertised cut may sell more or less than a quiet one.
const PROMOTED_PRICE: usize = 2;
/// This is 1 in the first period of a cut, which often sells far more than the later ones.
const NEW_CUT: usize = 3;
/// The price of the period before, since customers who have stocked up buy less afterwards.
const PREVIOUS_PRICE: usize = 4;
/// The mean price of the other items in the same market, whose cuts draw customers away (the cross-price effect).
const RIVAL_PRICE: usize = 5;

/// The usual price follows a higher price quickly and a lower one slowly, with these smoothing constants, so that it
/// stays near the regular price.
const USUAL_PRICE_SMOOTHING: (f64, f64) = (0.4, 0.04);
/// It takes no more than this difference of the logarithms from one period.
const MAX_USUAL_PRICE_STEP: f64 = 0.2;
/// It follows one price for at most this many periods.
const USUAL_PRICE_PERIODS: usize = 4;
/// A price counts as at most four times, and at least a quarter of, the usual one. Beyond that it is likely an error.
const MAX_LOG_PRICE_RATIO: f64 = 1.4;
/// A fall of the price's logarithm counts as no new cut up to the first of these, and as a whole one from the second.
const NEW_CUT_RANGE: (f64, f64) = (0.03, 0.08);

/// The sums of the relative prices in each market, which is a group of items at one location.
#[derive(Default)]
pub struct MarketPrices(BTreeMap<(usize, usize), Market>);

#[derive(Default)]
struct Market {
    items: usize,
    /// The sum for each period, by its distance from the end of the history.
    past: Vec<f64>,
    coming: Vec<f64>,
}

impl MarketPrices {
    pub fn new(catalogue: &[SalesSeries]) -> Self {
        let mut markets: BTreeMap<(usize, usize), Market> = BTreeMap::new();
        for series in catalogue.iter().filter(|series| !series.prices.is_empty()) {
            let Market { items, past, coming } = markets.entry(series.market).or_default();
            let length = series.sales.len();
            *items += 1;
            past.resize(past.len().max(length), 0.0);
            coming.resize(coming.len().max(series.prices.len().saturating_sub(length)), 0.0);
            for (period, price) in relative_prices(series.prices).enumerate().filter(|(_, price)| !price.is_nan()) {
                *if period < length { &mut past[length - 1 - period] } else { &mut coming[period - length] } += price;
            }
        }
        Self(markets)
    }

    /// A row for each period of the item's history, and for each later one that has a price or a promotion.
    pub fn design(&self, series: &SalesSeries) -> Vec<Row> {
        let market = self.0.get(&series.market).filter(|market| market.items > 1);
        let has_prices = series.prices.iter().any(|&price| price > 0.0);
        let mut prices = relative_prices(series.prices);
        let length = series.sales.len();
        let mut previous = 0.0;
        let row = |period: usize| {
            let mut row = [0.0; REGRESSORS];
            row[PROMOTION] = series.promotions.get(period).map_or(0.0, |share| share.max(0.0));
            if !has_prices {
                return row;
            }
            let price = prices.next().unwrap_or(f64::NAN);
            row[PRICE] = price;
            if !price.is_nan() {
                row[PROMOTED_PRICE] = row[PROMOTION] * price;
                let (least, whole) = NEW_CUT_RANGE;
                row[NEW_CUT] = ((previous - price - least) / (whole - least)).clamp(0.0, 1.0);
                row[PREVIOUS_PRICE] = previous;
                row[RIVAL_PRICE] = market.map_or(0.0, |market| market.rival_price(period, length, price));
            }
            previous = if price.is_nan() { 0.0 } else { price };
            row
        };
        (0..length.max(series.prices.len()).max(series.promotions.len())).map(row).collect()
    }
}

impl Market {
    fn rival_price(&self, period: usize, length: usize, own: f64) -> f64 {
        let sum = if period < length { self.past.get(length - 1 - period) } else { self.coming.get(period - length) };
        sum.map_or(0.0, |sum| (sum - own) / (self.items - 1) as f64)
    }
}

/// The latest row with a known price, if that price differs from the usual one and is expected to stay. It must have held
/// without a promotion for `min_periods`, and for longer than any earlier one that differed.
pub fn lasting_price(rows: &[Row], min_periods: usize) -> Option<&Row> {
    let known: Vec<&Row> = rows.iter().filter(|row| !row[PRICE].is_nan()).collect();
    let differs = |row: &Row| row[PRICE].abs() > NEW_CUT_RANGE.0;
    let mut runs = known.chunk_by(|one, other| differs(one) == differs(other)).rev();
    let latest = runs.next().filter(|run| differs(run[0]) && run.len() >= min_periods)?;
    let is_longest = runs.filter(|run| differs(run[0])).all(|run| run.len() < latest.len());
    latest.last().copied().filter(|row| is_longest && row[PROMOTION] == 0.0)
}

/// The logarithm of each price over the usual price before it, or NaN if it is not known.
fn relative_prices(prices: &[f64]) -> impl Iterator<Item = f64> {
    let mut usual = None;
    let mut previous = f64::NAN;
    let mut held = 0;
    let mut highest = 0.0;
    prices.iter().map(move |&price| {
        if price.is_nan() || price <= 0.0 {
            return f64::NAN;
        }
        let logarithm = log(price);
        let usual = usual.get_or_insert(logarithm);
        let difference = logarithm - *usual;
        let smoothing = if difference > 0.0 { USUAL_PRICE_SMOOTHING.0 } else { USUAL_PRICE_SMOOTHING.1 };
        if price != previous {
            held = 0;
            highest = previous.max(highest);
        }
        held += 1;
        // While a price holds, so does its effect. The usual price only has a few periods to recover from a cut.
        if held == 1 || (held <= USUAL_PRICE_PERIODS && price <= highest) {
            *usual += smoothing * difference.clamp(-MAX_USUAL_PRICE_STEP, MAX_USUAL_PRICE_STEP);
        }
        previous = price;
        difference.clamp(-MAX_LOG_PRICE_RATIO, MAX_LOG_PRICE_RATIO)
    })
}
