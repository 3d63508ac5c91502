//! Terms, files and plans for the tests of the planner.

use basestock::{ForecastOptions, Goal, ItemPlan, PlanItem, PlanTerms, Planner, Stock, Supply, Terms};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub const GAP: f64 = f64::NAN;

pub fn reliable(lead_time: f64) -> Supply {
    Supply::bernoulli(1.0, lead_time).unwrap()
}

pub fn cheapest() -> Goal {
    Goal::min_cost(9.0).unwrap()
}

pub fn terms(supply: Supply, conditions: Terms) -> PlanTerms {
    PlanTerms::new(supply, 1, 1.0, cheapest(), conditions).unwrap()
}

pub fn seasonal(length: u32) -> ForecastOptions {
    let mut options = ForecastOptions::default();
    options.season_lengths = vec![length];
    options
}

pub fn items<'a>(file: &'a [Vec<f64>], terms: &'a PlanTerms) -> Vec<PlanItem<'a>> {
    file.iter().map(|sales| PlanItem::new(sales, terms).unwrap()).collect()
}

pub fn plans(items: &[PlanItem], options: &ForecastOptions) -> Vec<ItemPlan> {
    let planner = Planner::new(items, options, &|_| {}).unwrap();
    (0..items.len()).map(|index| planner.plan(index, None, None).unwrap()).collect()
}

pub fn plan(sales: &[f64], terms: &PlanTerms, options: &ForecastOptions, stock: Option<&Stock>) -> ItemPlan {
    let items = [PlanItem::new(sales, terms).unwrap()];
    Planner::new(&items, options, &|_| {}).unwrap().plan(0, stock, None).unwrap()
}

pub fn outlook(sales: &[f64]) -> ItemPlan {
    plan(sales, &terms(reliable(2.0), Terms::default()), &ForecastOptions::default(), None)
}

/// Poisson sales, with a mean for each item and period.
pub fn poisson_file(items: usize, periods: usize, mean: impl Fn(usize, usize) -> f64) -> Vec<Vec<f64>> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(15);
    let mut draw = |mean: f64| {
        let mut waited = 0.0;
        let arrivals = (0..).take_while(|_| {
            waited -= (1.0 - random.random::<f64>()).ln();
            waited < mean
        });
        arrivals.count() as f64
    };
    (0..items).map(|item| (0..periods).map(|period| draw(mean(item, period))).collect()).collect()
}
