//! Gives a new item the history of a similar one, for the periods before its own first sale.

use basestock::limits::MAX_DEMAND;
use basestock_import::weighted_mean;
use basestock_scenario::Item;

use super::discontinued::is_discontinued;
use super::history::{History, NewHistory};
use super::links::{Link, Links};
use super::notices::{SuccessionNotices, name_beside};
use crate::succession_notice::SuccessionNotice;

/// The variance of the logarithm of the ratio between two similar items' sales, before the new one has sold. At 1, a
/// factor of 2.7 either way is one standard deviation.
const PRIOR_VARIANCE: f64 = 1.0;
/// The variance of that logarithm from one period to the next, beyond what counting whole units explains.
const PERIOD_VARIANCE: f64 = 0.1;

pub fn apply(items: &mut [Item], links: &Links, notices: &mut SuccessionNotices) {
    for &Link { item, source } in &links.loans {
        if is_discontinued(&items[item]) {
            continue;
        }
        let lender = name_beside(&items[source], &items[item]);
        let notice = match borrowed(&items[item], &items[source]) {
            Some(Loan { history, periods, own_periods, scale }) => {
                history.give_to(&mut items[item]);
                SuccessionNotice::BorrowedHistory { lender, periods, own_periods, scale }
            }
            None => SuccessionNotice::NothingToBorrow { lender },
        };
        notices.add(item, notice);
    }
}

struct Loan {
    history: NewHistory,
    /// The number of known periods that were borrowed.
    periods: usize,
    /// The number of known periods since the item's first sale.
    own_periods: usize,
    scale: f64,
}

/// Returns `None` if the lender sold nothing before the item did.
fn borrowed(item: &Item, lending_item: &Item) -> Option<Loan> {
    let (own, lender, length) = History::pair(item, lending_item);
    let launch = own.first_sale().unwrap_or(length);
    let lender_launch = lender.first_sale().filter(|&first| first < launch)?;
    // The periods after a discontinued item's last sale say nothing about demand.
    let lender_end = lender.last_sale().filter(|_| is_discontinued(lending_item)).map_or(length, |last| last + 1);
    let lent = |period: usize| if period < lender_end { lender.sales(period) } else { f64::NAN };

    let usual = mean((lender_launch..launch).map(lent))?;
    let own_periods = || (launch..length).filter(|&period| !own.sales(period).is_nan());
    let units: f64 = own_periods().map(|period| own.sales(period)).sum();
    let count = own_periods().count();
    // Comparing the same periods takes the season out of the ratio.
    let alongside: f64 = own_periods().map(lent).map(|sale| if sale.is_nan() { usual } else { sale }).sum();
    let scale = shrunk_ratio(units, if alongside > 0.0 { alongside } else { usual * count as f64 }, count);

    let mut sales: Vec<f64> = (0..launch).map(|period| (scale * lent(period)).clamp(0.0, MAX_DEMAND)).collect();
    let is_whole = |item: &Item| item.observations.known().iter().all(|sale| sale.fract() == 0.0);
    if is_whole(item) && is_whole(lending_item) {
        round_keeping_sum(&mut sales);
    }
    let periods = sales[lender_launch..].iter().filter(|sale| !sale.is_nan()).count();
    sales.extend((launch..length).map(|period| own.sales(period)));

    // The lender's prices are moved to the item's own level, so that the difference is not taken for a price change.
    let all = || 0..own.planned_length();
    let price_ratio =
        mean(all().map(|period| own.price(period))).zip(mean((0..launch).map(|period| lender.price(period))));
    let price_ratio = price_ratio.map(|(own, lent)| own / lent).filter(|ratio| ratio.is_finite()).unwrap_or(1.0);
    let history = NewHistory {
        sales,
        prices: all()
            .map(|period| if period < launch { price_ratio * lender.price(period) } else { own.price(period) })
            .collect(),
        promotions: all().map(|period| if period < launch { lender } else { own }.promotion(period)).collect(),
    };
    Some(Loan { history, periods, own_periods: count, scale })
}

fn mean(figures: impl Iterator<Item = f64>) -> Option<f64> {
    weighted_mean(figures.map(|figure| (figure, 1.0)))
}

/// The ratio of the item's `units` to the lender's over the same `periods`, shrunk towards 1 while it rests on few sales.
/// Its logarithm is the posterior mean under a normal prior around 0.
fn shrunk_ratio(units: f64, lender_units: f64, periods: usize) -> f64 {
    if periods == 0 {
        return 1.0;
    }
    // The logarithm of a Poisson count has a variance of about 1 over that count.
    let variance = 1.0 / units.max(1.0) + 1.0 / lender_units.max(1.0) + PERIOD_VARIANCE / periods as f64;
    (units / lender_units).powf(PRIOR_VARIANCE / (PRIOR_VARIANCE + variance))
}

/// Rounds to whole units, and carries each remainder to the next period.
fn round_keeping_sum(sales: &mut [f64]) {
    let mut remainder = 0.0;
    for sale in sales.iter_mut().filter(|sale| **sale > 0.0) {
        let exact = *sale + remainder;
        *sale = exact.round().clamp(0.0, MAX_DEMAND).abs();
        remainder = exact - *sale;
    }
}
