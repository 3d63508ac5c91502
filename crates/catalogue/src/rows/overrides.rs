//! An item's override beside what it replaces.

use basestock_scenario::report::ItemReport;
use basestock_scenario::{Ordering, Override};

use super::line::delivery_periods;
use super::table::Table;

type Figure = fn(&Override) -> Option<f64>;

const FIGURES: [(&str, Figure); 9] = [
    ("order", |set| Some(set.order? as f64)),
    ("min", |set| Some(set.reorder_point? as f64)),
    ("level", |set| Some(set.base_stock? as f64)),
    ("forecast", |set| set.forecast),
    ("delivery time", |set| Some(set.lead_time? - 1.0)),
    ("target", |set| set.target),
    ("minimum order", |set| Some(set.ordering?.minimum? as f64)),
    ("pack size", |set| Some(set.ordering?.pack? as f64)),
    ("cost of an order", |set| set.ordering?.cost),
];

impl Table<'_> {
    /// What the item has without any override, in the form of one.
    pub fn without_override(self, index: usize) -> Override {
        let scenario = self.scenario;
        let item = &scenario.items[index];
        let report = self.solved.overridden.get(&index).map_or(&self.report.items[index], |own| &own.suggested);
        let ordering = item.terms.or(scenario.terms).ordering;
        let mut usual = Override {
            lead_time: Some(delivery_periods(item, item.supply.as_ref().unwrap_or(&scenario.supply)) + 1.0),
            target: scenario.goal_of(item).target(),
            ordering: ordering.filter(|ordering| *ordering != Ordering::default()),
            ..Override::default()
        };
        if let ItemReport::Solved(solved) = report {
            let coming = solved.forecast.as_ref().and_then(|forecast| forecast.mean.first());
            usual.order = solved.order.map(|order| order.quantity);
            usual.base_stock = Some(solved.optimal.base_stock);
            usual.reorder_point = Some(solved.optimal.min());
            usual.forecast = Some(coming.copied().unwrap_or(solved.fit.mean));
        }
        usual
    }

    /// Such as "order 50 in place of 7, pack size 6". Nothing for an item without an override.
    pub fn override_in_words(self, index: usize) -> Option<String> {
        let set = &self.solved.overridden.get(&index)?.set;
        let usual = self.without_override(index);
        let short = |figure: f64| (figure * 1e4).round() / 1e4;
        let clause = |(name, figure): (&str, Figure)| {
            let replaced = figure(&usual).map(|usual| format!(" in place of {}", short(usual)));
            Some(format!("{name} {}{}", short(figure(set)?), replaced.unwrap_or_default()))
        };
        Some(FIGURES.into_iter().filter_map(clause).collect::<Vec<_>>().join(", "))
    }
}
