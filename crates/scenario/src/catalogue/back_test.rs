//! Sets levels from the earlier part of each history, and replays them on the rest.
//!
//! A sales history does not show when the supplier failed, so every method is given a reliable one.

use basestock::{FitRule, replay};

use super::totals::{Tally, percent_over};
use super::{BATCH, Defaults, fit};
use crate::report::{BackTest, Level};
use crate::{CatalogueScenario, Demand, Error, Item, Supply};

/// With fewer, the earlier part shows no spread to speak of.
const FEWEST_FITTED: usize = 4;

pub fn run(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<BackTest, Error> {
    let (defaults, all) = (Defaults::checked(scenario)?, &scenario.items.0);
    let replayed = scenario.back_test.and_then(|options| options.periods);
    let split = |item: &Item| {
        let length = item.observations.len();
        length.saturating_sub(replayed.map_or(length / 4, |periods| periods as usize))
    };
    let earlier: Vec<&[f64]> = all.iter().map(|item| &item.observations[..split(item)]).collect();
    let rule = fit::pooled_rule(scenario.fit, &earlier)?;
    let (mut tallies, mut items, mut has_cost_goals) = (<[Tally; 3]>::default(), 0, true);
    for (index, item) in all.iter().enumerate() {
        if index % BATCH == 0 {
            progress(index as f64 / all.len() as f64);
        }
        let Some(outcomes) = replay_item(&defaults, rule, item, split(item)) else { continue };
        tallies.iter_mut().zip(outcomes).for_each(|(tally, (level, demand))| tally.add(&level, demand));
        items += 1;
        has_cost_goals &= scenario.has_cost_goal(item);
    }
    let [fitted, normal_formula, weighted_normal_formula] = tallies.map(|tally| tally.outcome());
    Ok(BackTest {
        items,
        left_out: all.len() - items,
        half_life: rule.half_life(),
        fitted,
        normal_formula,
        weighted_normal_formula,
        cost_change_percent: percent_over(fitted, normal_formula).filter(|_| has_cost_goals),
        weighted_cost_change_percent: percent_over(fitted, weighted_normal_formula).filter(|_| has_cost_goals),
    })
}

/// What the fit, the plain normal formula and the weighted one achieve, each with the mean demand that it met.
fn replay_item(defaults: &Defaults, pooled: FitRule, item: &Item, split: usize) -> Option<Vec<(Level, f64)>> {
    let (earlier, later) = Some(item.observations.split_at(split)).filter(|_| split >= FEWEST_FITTED)?;
    defaults.periods_covered(item).ok()?;
    let mut scenario = defaults.scenario.site(item, Demand::Constant { value: 1.0 });
    let (lead_time, review) = (usual_lead_time(&scenario.site.supply)?, scenario.review_period.unwrap_or(1) as u32);
    scenario.site.supply = Supply::Bernoulli { reliability: 1.0, lead_time: lead_time.into() };
    let (terms, holding_cost) = (scenario.build().ok()?.0, scenario.site.holding_cost);

    let rule = fit::rule_for(item, pooled, defaults.scenario.fit).ok()?;
    let mut levels = [0; 3];
    if let Some(estimate) = rule.estimate(earlier, terms.periods_covered().mean).ok()? {
        scenario.site.demand = fit::demand(&estimate);
        let mut site = scenario.build().ok()?.0;
        site.check_goal().ok()?;
        let [plain, weighted] = [estimate.plain, estimate.weighted]
            .map(|sample| sample.normal_formula_level(lead_time, review, holding_cost, terms.goal()).ok());
        levels = [site.optimal().ok()?.base_stock, plain?, weighted?];
    }
    let achieved = |base_stock| {
        let run = replay(base_stock, lead_time, review, holding_cost, terms.goal().backorder_cost(), later).ok()?;
        let (cost, on_hand, service_level) = (run.cost, run.on_hand, run.service_level);
        let fill_rate = run.fill_rate.unwrap_or(1.0);
        Some((Level { base_stock, cost, on_hand, service_level, fill_rate, ..Level::default() }, run.demand))
    };
    levels.into_iter().map(achieved).collect()
}

/// The nominal lead time, or a table's mean, to the nearest period.
fn usual_lead_time(supply: &Supply) -> Option<u32> {
    let periods = match supply {
        Supply::Bernoulli { lead_time, .. } | Supply::Markov { lead_time, .. } => *lead_time,
        Supply::LeadTimeTable { .. } => supply.build("supply").ok()?.periods_covered().mean,
    };
    Some(periods.round() as u32)
}
