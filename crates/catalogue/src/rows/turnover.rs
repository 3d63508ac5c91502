//! What each item has sold of late, and its ABC class.

use basestock_scenario::{CatalogueScenario, Item, PeriodLength};

/// Each class with the share of all turnover that it ends at. The rest is class C.
const CLASSES: [(&str, f64); 2] = [("A", 0.8), ("B", 0.95)];

#[derive(Clone, Copy, Default)]
pub struct Turnover {
    /// Per period, over the last year.
    pub average_sales: Option<f64>,
    pub yearly_value: Option<f64>,
    pub class: Option<&'static str>,
}

/// By the items' places. Classes go by value, or by units where no item has a price.
pub fn turnovers(scenario: &CatalogueScenario) -> Vec<Turnover> {
    let periods_a_year = scenario.common.period.map(|period| PeriodLength::DAYS_IN_A_YEAR / period.days());
    let has_prices = scenario.items.iter().any(|item| item.unit_price.is_some());
    let mut all = Vec::new();
    let mut ranked = Vec::new();
    for (index, item) in scenario.items.iter().enumerate() {
        let average_sales = average_sales(item, periods_a_year);
        let value = average_sales.zip(item.unit_price).map(|(sales, price)| sales * price);
        let yearly_value = value.zip(periods_a_year).map(|(value, periods)| value * periods);
        all.push(Turnover { average_sales, yearly_value, class: None });
        ranked.extend(if has_prices { value } else { average_sales }.map(|size| (index, size)));
    }

    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    let total: f64 = ranked.iter().map(|(_, size)| size).sum();
    let mut before = 0.0;
    // Items of one size share a class, so that the order of the file does not decide it.
    for equals in ranked.chunk_by(|a, b| a.1 == b.1) {
        let class = CLASSES.iter().find(|(_, end)| before < end * total).map_or("C", |(class, _)| class);
        for &(index, size) in equals {
            all[index].class = Some(class);
            before += size;
        }
    }
    all
}

/// Over the whole history where the period has no length. Missing periods are left out.
fn average_sales(item: &Item, periods_a_year: Option<f64>) -> Option<f64> {
    let periods = periods_a_year.map_or(usize::MAX, |periods| periods.round() as usize);
    let known = || item.observations.iter().rev().take(periods).filter(|sale| !sale.is_nan());
    let average = known().sum::<f64>() / known().count() as f64;
    Some(average).filter(|average| average.is_finite() && *average >= 0.0 && item.unreadable.is_none())
}
