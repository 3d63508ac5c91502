//! Adds up the figures of many items.

use basestock_scenario::report::{CatalogueTotals, Level, Outcome, Sum};
use basestock_scenario::{CatalogueScenario, Item};

use super::planned_item::ItemResult;

/// The running sums from which an [`Outcome`] is made.
#[derive(Default)]
pub struct Tally {
    sums: Outcome,
    items: f64,
    service: f64,
    demand: f64,
    met: f64,
}

impl Tally {
    pub fn add(&mut self, level: &Level, demand: f64) {
        self.sums.base_stock += level.base_stock as f64;
        self.sums.cost += level.cost;
        self.sums.on_hand += level.on_hand;
        self.items += 1.0;
        self.service += level.service_level;
        self.demand += demand;
        self.met += demand * level.fill_rate;
    }

    pub fn outcome(&self) -> Outcome {
        let share = |part: f64, whole: f64| (whole > 0.0).then(|| (part / whole).min(1.0));
        Outcome { service_level: share(self.service, self.items), fill_rate: share(self.met, self.demand), ..self.sums }
    }
}

pub fn percent_over(cost: Outcome, other: Outcome) -> Option<f64> {
    Some(100.0 * (cost.cost / other.cost - 1.0)).filter(|percent| percent.is_finite())
}

pub fn of<'a>(
    scenario: &CatalogueScenario,
    items: impl Iterator<Item = &'a Item>,
    results: &[ItemResult],
) -> CatalogueTotals {
    let mut totals = CatalogueTotals::default();
    let mut optimal = Tally::default();
    let mut normal_formula = Tally::default();
    let mut is_optimum_beaten = false;
    let mut has_cost_goals = true;
    for (result, item) in results.iter().zip(items) {
        let Ok(planned) = result else {
            totals.unavailable += 1;
            continue;
        };
        totals.solved += 1;
        totals.flagged += usize::from(planned.flags().next().is_some());
        has_cost_goals &= scenario.goal_of(item).is_cost();
        is_optimum_beaten |= planned.normal_formula.excess_percent.is_some_and(|excess| excess < 0.0);
        // An item that never sold would only flatter the mean service level.
        if planned.demand.distribution.is_some() {
            optimal.add(&planned.optimal, planned.demand.mean);
            normal_formula.add(&planned.normal_formula, planned.demand.mean);
        }
        add(&mut totals.stock_value, planned.stock_value(item));
        add(&mut totals.saving, planned.saving());
        add(&mut totals.order, planned.order.map(|order| order.quantity as f64));
    }
    totals.optimal = optimal.outcome();
    totals.normal_formula = normal_formula.outcome();
    // A plan departs from its own forecast's optimum by the safety shift, so only a back-test can compare the two.
    // Under a budget the levels are not the cheapest ones either.
    if has_cost_goals && scenario.forecast.is_none() && scenario.budget.is_none() {
        let excess = percent_over(totals.normal_formula, totals.optimal);
        // If the normal formula is cheaper for no single item, a total below 0 can only be rounding or simulation error.
        totals.excess_percent = excess.map(|percent| if is_optimum_beaten { percent } else { percent.max(0.0) });
    }
    totals
}

pub fn add(sum: &mut Option<Sum>, value: Option<f64>) {
    if let Some(value) = value {
        let sum = sum.get_or_insert_default();
        sum.total += value;
        sum.items += 1;
    }
}
