//! Shares a budget among the items.

use basestock::OneTarget;

use super::report::{BudgetReport, StockAndService};
use super::survey::{Surveyed, Tally, price_of, survey};
use crate::Error;
use crate::figures::significant;
use crate::models::catalogue::learning::Learning;
use crate::models::catalogue::report::ItemReport;
use crate::models::catalogue::scenario::CatalogueScenario;
use crate::models::catalogue::terms::Defaults;

/// Levels that leave more than this share of the budget unspent get a remark, if they meet nearly all demand.
const UNSPENT: f64 = 0.01;
const NEARLY_ALL: f64 = 0.9999;
const ROUNDING: f64 = 1e-6;

pub struct Shared {
    budget: f64,
    /// For each of the scenario's items that takes part.
    pub levels: Vec<Option<u64>>,
    gap: f64,
    one_target: OneTarget,
    counts_units: bool,
    unpriced: usize,
    sampled: usize,
}

pub fn share(defaults: &Defaults, learning: &Learning, budget: f64, progress: &dyn Fn(f64)) -> Result<Shared, Error> {
    let Surveyed { frontier, members, counts_units, unpriced, sampled, .. } = survey(defaults, learning, progress)?;
    let best = frontier.best_within(budget).ok_or_else(|| {
        let least = (100.0 * frontier.least_value()).ceil() / 100.0;
        let why = "which the least fill rate, the order terms and the items' own targets take";
        Error::new("budget", format_args!("must be at least {least}, {why}, but is {budget}"))
    })?;
    let mut levels = vec![None; defaults.scenario.items.len()];
    for (&index, &level) in members.iter().zip(&best.levels) {
        levels[index] = Some(level);
    }
    let one_target = frontier.target_for(best.fill_rate).unwrap_or_else(|| frontier.at_target(1.0));
    Ok(Shared { budget, levels, gap: best.gap, one_target, counts_units, unpriced, sampled })
}

impl Shared {
    /// `suggested` gives an item as it was solved at the budget's level, and `items` have any overrides in effect.
    pub fn report<'a>(
        &self,
        scenario: &CatalogueScenario,
        suggested: &dyn Fn(usize) -> &'a ItemReport,
        items: &'a [ItemReport],
        warnings: &mut Vec<String>,
    ) -> BudgetReport {
        let best = self.total(scenario, suggested);
        self.warn(best, self.total(scenario, &|index| &items[index]), warnings);
        let OneTarget { target, value, fill_rate, .. } = self.one_target;
        BudgetReport {
            items: self.levels.iter().flatten().count(),
            counts_units: self.counts_units,
            best,
            gap: self.gap,
            sampled_items: self.sampled,
            target,
            one_target: StockAndService { stock_value: value, fill_rate },
            saving: value - best.stock_value,
        }
    }

    fn total<'a>(&self, scenario: &CatalogueScenario, report_of: &dyn Fn(usize) -> &'a ItemReport) -> StockAndService {
        let mut tally = Tally::default();
        for (index, item) in scenario.items.iter().enumerate().filter(|&(index, _)| self.levels[index].is_some()) {
            if let Some((solved, price)) = report_of(index).solved().zip(price_of(item, self.counts_units)) {
                tally.add(price * solved.optimal.on_hand, solved.fit.mean, solved.optimal.fill_rate);
            }
        }
        tally.total()
    }

    fn warn(&self, best: StockAndService, in_effect: StockAndService, warnings: &mut Vec<String>) {
        if self.unpriced > 0 {
            let count = self.unpriced;
            warnings.push(format!("Items without a price are outside the budget, and follow their goal: {count}."));
        }
        let over = in_effect.stock_value - self.budget;
        if over > ROUNDING * self.budget {
            let cause =
                if in_effect == best { "Levels that were chosen on short simulations" } else { "The overrides" };
            warnings.push(format!("{cause} take the stock over the budget, by {}.", significant(over)));
        }
        if best.fill_rate >= NEARLY_ALL && best.stock_value < (1.0 - UNSPENT) * self.budget {
            warnings.push("Part of the budget is not spent, since 99.99% of demand is met without it.".to_owned());
        }
    }
}
