//! An item's sales, prices and promotions on a scale of periods that two items share.

use basestock_scenario::{Item, Observations, PeriodValues};

/// All histories end with the same period, so a shorter one starts later. Period 0 is the first of the longer one.
#[derive(Clone, Copy)]
pub struct History<'a> {
    item: &'a Item,
    /// The period of the item's first observation.
    start: usize,
}

impl<'a> History<'a> {
    /// Returns both histories, and the number of periods in the longer one.
    pub fn pair(one: &'a Item, other: &'a Item) -> (Self, Self, usize) {
        let length = one.observations.len().max(other.observations.len());
        let of = |item: &'a Item| Self { item, start: length - item.observations.len() };
        (of(one), of(other), length)
    }

    fn at(self, figures: &[f64], period: usize) -> f64 {
        period.checked_sub(self.start).and_then(|index| figures.get(index)).copied().unwrap_or(f64::NAN)
    }

    /// NaN if the period is missing, or is not among the item's own.
    pub fn sales(self, period: usize) -> f64 {
        self.at(&self.item.observations, period)
    }

    pub fn price(self, period: usize) -> f64 {
        self.item.prices.as_ref().map_or(f64::NAN, |prices| self.at(prices, period))
    }

    /// An item without a list of promotions has none.
    pub fn promotion(self, period: usize) -> f64 {
        self.item.promotions.as_ref().map_or(0.0, |promotions| self.at(promotions, period))
    }

    pub fn first_sale(self) -> Option<usize> {
        self.item.observations.iter().position(|&sale| sale > 0.0).map(|index| self.start + index)
    }

    pub fn last_sale(self) -> Option<usize> {
        self.item.observations.iter().rposition(|&sale| sale > 0.0).map(|index| self.start + index)
    }

    /// The number of periods up to the last one with an observation, a price or a promotion.
    pub fn planned_length(self) -> usize {
        let lists = [&self.item.prices, &self.item.promotions].into_iter().flatten();
        self.start + lists.map(|list| list.len()).fold(self.item.observations.len(), usize::max)
    }
}

/// A history that is to replace an item's own.
pub struct NewHistory {
    pub sales: Vec<f64>,
    pub prices: Vec<f64>,
    pub promotions: Vec<f64>,
}

impl NewHistory {
    pub fn give_to(self, item: &mut Item) {
        let kept = |figures: Vec<f64>| figures.iter().any(|&figure| figure > 0.0).then(|| PeriodValues(figures.into()));
        item.observations = Observations(self.sales);
        item.prices = kept(self.prices);
        item.promotions = kept(self.promotions);
    }
}
