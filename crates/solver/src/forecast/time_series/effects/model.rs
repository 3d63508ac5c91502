//! Combines the effects of prices, promotions and events.

use alloc::vec::Vec;

use super::calendar::EventCalendar;
use super::event::Event;
use super::prices::PriceModel;
use super::uplifts::Uplifts;
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::series::SalesSeries;

pub struct EffectModel {
    prices: PriceModel,
    calendar: EventCalendar,
}

impl EffectModel {
    /// Events are learned from the `sample`, in which the items that name an event are replaced by as many of those
    /// as the sample has items.
    pub fn new(catalogue: &[SalesSeries], sample: &[SalesSeries], cycles: &Cycles, events: &[Event]) -> Self {
        let calendar = EventCalendar::new(events);
        let mut model = Self { prices: PriceModel::new(catalogue, &calendar, cycles), calendar };
        if !model.calendar.is_empty() {
            let named = catalogue.iter().filter(|series| !series.events.is_empty()).take(sample.len());
            let learned_from = sample.iter().filter(|series| series.events.is_empty()).chain(named);
            let mut adjusted: Vec<_> = learned_from.map(|series| (series, model.without_prices(series).0)).collect();
            model.calendar.learn(&mut adjusted, cycles);
        }
        model
    }

    fn without_prices(&self, series: &SalesSeries) -> (Vec<f64>, Uplifts) {
        let uplifts = self.prices.uplifts(series, &self.calendar);
        let mut sales = series.sales.to_vec();
        for (sale, uplift) in sales.iter_mut().zip(&uplifts.by_period) {
            *sale /= uplift.factor;
        }
        (sales, uplifts)
    }

    /// The item's sales as they would have been without any effect, and the effects themselves.
    pub fn remove_from(&self, series: &SalesSeries, cycles: &Cycles) -> (Vec<f64>, Uplifts) {
        let (mut sales, mut uplifts) = self.without_prices(series);
        if !self.calendar.is_empty() {
            self.calendar.apply(series, &mut sales, &mut uplifts, cycles);
        }
        (sales, uplifts)
    }
}
