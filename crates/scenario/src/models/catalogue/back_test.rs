//! Sets levels from the earlier part of each history, and replays them on the rest.
//!
//! A sales history does not show when the supplier failed, so every method is given a reliable one.

use basestock::{FitRule, replay};

use super::progress::report_progress;
use super::report::BackTest;
use super::scenario::{CatalogueScenario, Item};
use super::terms::{ANY_DEMAND, Defaults};
use super::totals::{Tally, percent_over};
use super::{fit, planning};
use crate::Error;
use crate::figures::Level;
use crate::parts::{Supply, Terms};

const WITHOUT_BUDGET: &str = "The back-test replays the goal, and not the budget.";

/// With fewer, the earlier part shows no spread to speak of.
const FEWEST_FITTED: usize = 4;

/// One value for each of the methods that are compared.
#[derive(Default)]
struct Methods<T> {
    fitted: T,
    normal_formula: T,
    weighted_normal_formula: T,
}

/// What a level achieved, and the mean demand that it met.
struct Achieved {
    level: Level,
    demand: f64,
}

pub fn run(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<BackTest, Error> {
    let defaults = Defaults::checked(scenario)?;
    if let Some(options) = scenario.forecast {
        return Ok(BackTest {
            note: scenario.budget.map(|_| WITHOUT_BUDGET.to_owned()),
            ..planning::back_test(&defaults, options, progress)?
        });
    }
    let count = scenario.items.len();
    let known: Vec<_> = scenario.items.iter().map(|item| item.observations.known()).collect();
    let histories: Vec<&[f64]> = known.iter().map(|known| split(scenario, known).0).collect();
    let rule = fit::pooled_rule(scenario.fit, &histories)?;

    let mut tallies = Methods::<Tally>::default();
    let mut replayed = 0;
    let mut has_cost_goals = true;
    for (index, item) in scenario.items.iter().enumerate() {
        report_progress(progress, index, count);
        let Some(achieved) = replay_item(&defaults, rule, item) else { continue };
        for (tally, achieved) in [
            (&mut tallies.fitted, achieved.fitted),
            (&mut tallies.normal_formula, achieved.normal_formula),
            (&mut tallies.weighted_normal_formula, achieved.weighted_normal_formula),
        ] {
            tally.add(&achieved.level, achieved.demand);
        }
        replayed += 1;
        has_cost_goals &= scenario.goal_of(item).is_cost();
    }

    let fitted = tallies.fitted.outcome();
    let normal_formula = tallies.normal_formula.outcome();
    let weighted_normal_formula = tallies.weighted_normal_formula.outcome();
    let change_from = |other| if has_cost_goals { percent_over(fitted, other) } else { None };
    Ok(BackTest {
        items: replayed,
        left_out: count - replayed,
        half_life: rule.half_life(),
        periods: None,
        averaged_periods: None,
        fitted,
        normal_formula,
        weighted_normal_formula,
        cost_change_percent: change_from(normal_formula),
        weighted_cost_change_percent: change_from(weighted_normal_formula),
        note: note(scenario),
    })
}

/// Says which of the items' terms the replay does not honour.
fn note(scenario: &CatalogueScenario) -> Option<String> {
    let terms = || scenario.items.iter().map(|item| item.terms.or(scenario.terms));
    let mut sentences = Vec::new();
    if terms().any(|terms| terms.ordering.is_some()) {
        sentences.push("The back-test orders up to one level at every review, with no order cost, minimum or pack.");
    }
    if terms().any(Terms::has_lost_sales) {
        sentences.push("The back-test leaves out the items whose customers leave.");
    }
    sentences.extend(scenario.budget.map(|_| WITHOUT_BUDGET));
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

/// The part of a history that is fitted, and the part that is replayed.
fn split<'a>(scenario: &CatalogueScenario, known: &'a [f64]) -> (&'a [f64], &'a [f64]) {
    let length = known.len();
    let asked = scenario.back_test.and_then(|options| options.periods);
    let replayed = asked.map_or(length / 4, |periods| periods as usize);
    known.split_at(length.saturating_sub(replayed))
}

fn replay_item(defaults: &Defaults, pooled: FitRule, item: &Item) -> Option<Methods<Achieved>> {
    let known = item.observations.known();
    let (earlier, later) = split(defaults.scenario, &known);
    if earlier.len() < FEWEST_FITTED {
        return None;
    }
    defaults.periods_covered(item).ok()?;
    let mut scenario = defaults.scenario.site(item, ANY_DEMAND);
    let lead_time = usual_lead_time(&scenario.site.supply)?;
    let review_period = scenario.review_period.unwrap_or(1) as u32;
    let holding_cost = scenario.site.holding_cost;
    scenario.site.supply = Supply::certain(lead_time.into());
    if scenario.terms.has_lost_sales() {
        return None;
    }
    scenario.terms = Terms::default();
    let terms = scenario.build(&mut Vec::new()).ok()?;
    let goal = terms.goal();

    let rule = fit::rule_for(item, pooled, defaults.scenario.fit).ok()?;
    let mut levels = Methods::<u64>::default();
    if let Some(estimate) = rule.estimate(earlier, terms.periods_covered().mean).ok()? {
        scenario.site.demand = fit::demand(&estimate).ok()?;
        let mut site = scenario.build(&mut Vec::new()).ok()?;
        site.check_goal().ok()?;
        levels.fitted = site.optimal().ok()?.base_stock;
        levels.normal_formula =
            estimate.plain.normal_formula_level(lead_time, review_period, holding_cost, goal).ok()?;
        levels.weighted_normal_formula =
            estimate.weighted.normal_formula_level(lead_time, review_period, holding_cost, goal).ok()?;
    }

    let achieved = |base_stock| {
        let run = replay(base_stock, lead_time, review_period, holding_cost, goal.backorder_cost(), later).ok()?;
        let level = Level {
            base_stock,
            cost: run.cost,
            on_hand: run.on_hand,
            service_level: run.service_level,
            fill_rate: run.fill_rate.unwrap_or(1.0),
            ..Level::default()
        };
        Some(Achieved { level, demand: run.demand })
    };
    Some(Methods {
        fitted: achieved(levels.fitted)?,
        normal_formula: achieved(levels.normal_formula)?,
        weighted_normal_formula: achieved(levels.weighted_normal_formula)?,
    })
}

/// The nominal lead time, or a table's mean, to the nearest period.
fn usual_lead_time(supply: &Supply) -> Option<u32> {
    let periods = match supply.nominal_lead_time() {
        Some(lead_time) => lead_time,
        None => supply.build_with_deliveries("supply").ok()?.0.periods_covered().mean,
    };
    Some(periods.round() as u32)
}
