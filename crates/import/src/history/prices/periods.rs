//! Makes one price and one promotion for each of an item's periods.

use super::cells::PriceAndPromotion;
use crate::mean::weighted_mean;

/// One line or cell of an item, with the period that it falls in.
#[derive(Clone, Copy)]
pub struct PricedSale {
    pub place: usize,
    /// Identifies the date within the period.
    pub date: i32,
    /// NaN if there is no quantity.
    pub units: f64,
    pub terms: PriceAndPromotion,
}

/// A figure for each period, or NaN where it is unknown. A list that would say nothing is empty.
#[derive(Clone, Default)]
pub struct PricesByPeriod {
    pub prices: Vec<f64>,
    pub promotions: Vec<f64>,
}

impl PricesByPeriod {
    /// A period's price is weighted by quantity. Its promotion is the mean over its dates, and is not weighted, because
    /// a promotion would then look larger for having sold well.
    ///
    /// `least_dates` gives the number of dates that a period counts as having. Those without a line have no promotion.
    pub fn of(sales: &mut [PricedSale], least_dates: impl Fn(usize) -> usize) -> Self {
        // The figures are sorted too, so that rounding does not depend on the order of the rows.
        let order = |sale: &PricedSale| {
            (sale.place, sale.date, [sale.terms.price, sale.units, sale.terms.promotion].map(f64::to_bits))
        };
        sales.sort_unstable_by_key(order);
        let length = sales.last().map_or(0, |sale| sale.place + 1);
        let mut prices = vec![f64::NAN; length];
        let mut promotions = vec![f64::NAN; length];
        for period in sales.chunk_by(|one, other| one.place == other.place) {
            let place = period[0].place;
            let by_quantity = weighted_mean(period.iter().map(|sale| (sale.terms.price, sale.units)));
            prices[place] =
                by_quantity.or_else(|| mean(period.iter().map(|sale| sale.terms.price))).unwrap_or(f64::NAN);

            let dates = || period.chunk_by(|one, other| one.date == other.date);
            let listed = dates().filter_map(|lines| mean(lines.iter().map(|sale| sale.terms.promotion)));
            let (sum, count) = listed.fold((0.0, 0), |(sum, count), share| (sum + share, count + 1));
            if count > 0 {
                promotions[place] = sum / count.max(least_dates(place)) as f64;
            }
        }
        Self { prices, promotions }.without_constants()
    }

    /// Lists for a price that never varies, and for an item that is never on promotion, would only take memory.
    fn without_constants(mut self) -> Self {
        let mut known = self.prices.iter().filter(|price| !price.is_nan());
        let first = known.next();
        if known.all(|price| Some(price) == first) {
            self.prices = Vec::new();
        }
        if !self.promotions.iter().any(|&share| share > 0.0) {
            self.promotions = Vec::new();
        }
        self
    }

    /// Gives each list a figure for every one of the `observations`, followed by those of the known plan. Unless gaps
    /// are kept, the periods whose observation is missing are left out, as they are from the observations.
    pub fn aligned_with(self, observations: &[f64], keeps_gaps: bool) -> Self {
        let align = |mut figures: Vec<f64>| {
            if figures.is_empty() {
                return figures;
            }
            let known = figures.iter().rposition(|figure| !figure.is_nan()).map_or(0, |last| last + 1);
            figures.resize(known.max(observations.len()), f64::NAN);
            let mut observed = observations.iter();
            figures.retain(|_| keeps_gaps || observed.next().is_none_or(|units| !units.is_nan()));
            figures
        };
        Self { prices: align(self.prices), promotions: align(self.promotions) }.without_constants()
    }
}

fn mean(figures: impl Iterator<Item = f64>) -> Option<f64> {
    weighted_mean(figures.map(|figure| (figure, 1.0)))
}
