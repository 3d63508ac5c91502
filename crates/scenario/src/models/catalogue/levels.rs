//! The levels for an item's steady demand, each by the quickest method that fits.

use basestock::{Family, LargeSite, LevelFigures, Performance, Rule, RulePerformance, SiteWithTerms};

use super::choice::{Choice, Choose};
use super::report::ItemFit;
use super::terms::ANY_DEMAND;
use crate::Error;
use crate::figures::{Level, coarse, note_simulated, note_step};
use crate::models::single_site::scenario::SingleSiteScenario;
use crate::parts::Demand;

const BY_FORMULA: &str =
    "Its demand is large, so it is solved by a formula. Its level and cost are within 0.1% of the exact ones.";

pub struct Levels {
    /// The level that meets the goal, unless another was chosen.
    pub optimal: Level,
    pub normal_formula: Level,
    pub current: Option<Level>,
    /// Of the grid, if they are not exact.
    pub step: Option<u64>,
}

/// The scenario's demand is the fit's.
pub fn of(
    scenario: &SingleSiteScenario,
    fit: &ItemFit,
    choose: Option<Choose>,
    warnings: &mut Vec<String>,
) -> Result<Levels, Error> {
    if scenario.has_terms() {
        return with_terms(scenario, fit.mean, choose, warnings);
    }
    match large_site(scenario, fit) {
        Some((site, optimal)) => Ok(by_formula(scenario, (&site, optimal), fit.mean, choose, warnings)),
        None => by_table(scenario, fit.mean, choose, warnings),
    }
}

fn shelf(level: Performance) -> LevelFigures {
    LevelFigures { on_hand: level.on_hand, fill_rate: level.fill_rate }
}

/// With its optimum. Nothing unless the formula both pays and is sure enough.
fn large_site(scenario: &SingleSiteScenario, fit: &ItemFit) -> Option<(LargeSite, Performance)> {
    let is_in_range = scenario.base_stock.is_none_or(|level| Rule::base_stock(level).is_ok());
    if !is_in_range || !LargeSite::suits(fit.mean, fit.sd) {
        return None;
    }
    let family = if let Demand::NegativeBinomial { .. } = scenario.site.demand {
        Family::NegativeBinomial
    } else if let Demand::Gamma { .. } = scenario.site.demand {
        Family::Gamma
    } else if let Demand::Poisson { .. } = scenario.site.demand {
        Family::Poisson
    } else {
        return None;
    };
    // Building the demand itself would take longer than all the rest.
    let mut like = scenario.clone();
    like.site.demand = ANY_DEMAND;
    let site = LargeSite::new(&like.build(&mut Vec::new()).ok()?, family, fit.mean, fit.sd)?;
    let optimal = site.optimal()?;
    Some((site, optimal))
}

fn by_formula(
    scenario: &SingleSiteScenario,
    (site, optimal): (&LargeSite, Performance),
    demand: f64,
    choose: Option<Choose>,
    warnings: &mut Vec<String>,
) -> Levels {
    warnings.push(BY_FORMULA.to_owned());
    let beside = |level| {
        let figures = site.evaluate(level);
        // Only the formula's error can put a cost below the optimum's.
        let excess = figures.percent_over(&optimal).map(|percent| percent.max(0.0));
        Level { excess_percent: excess.filter(|_| scenario.site.goal.is_cost()), ..figures.into() }
    };
    let taken = choose.map_or(optimal, |choose| {
        let figures = &mut |level| Some(shelf(site.evaluate(level)));
        site.evaluate(choose(Choice { for_goal: optimal.base_stock, lowest: 0, demand, is_simulated: false, figures }))
    });
    Levels {
        optimal: taken.into(),
        normal_formula: beside(site.normal_formula_level()),
        current: scenario.base_stock.map(beside),
        step: None,
    }
}

fn by_table(
    scenario: &SingleSiteScenario,
    demand: f64,
    choose: Option<Choose>,
    warnings: &mut Vec<String>,
) -> Result<Levels, Error> {
    let place = |error| scenario.site.place(error);
    let mut site = scenario.build(warnings)?;
    site.check_goal().map_err(place)?;
    let optimal = site.optimal().map_err(place)?;
    let normal_formula = site.normal_formula().map_err(place)?;
    let mut evaluate = |level| site.check_level(level).and_then(|()| site.evaluate(level));
    let mut current = None;
    match scenario.base_stock.map(&mut evaluate) {
        Some(Ok(performance)) => current = Some(performance),
        // A level that is far out, such as a placeholder of nines, must not cost the item its answer.
        Some(Err(error)) => warnings.push(format!("The current level {}.", error.cause())),
        None => {}
    }
    let mut taken = optimal;
    if let Some(choose) = choose {
        let figures = &mut |level| evaluate(level).ok().map(shelf);
        let level = choose(Choice { for_goal: optimal.base_stock, lowest: 0, demand, is_simulated: false, figures });
        taken = site.evaluate(level).map_err(place)?;
    }
    let steps = current.iter().chain([&taken, &normal_formula]).map(|level| level.step);
    Ok(Levels {
        optimal: taken.into(),
        normal_formula: Level::beside(normal_formula, &optimal, &site),
        current: current.map(|level| Level::beside(level, &optimal, &site)),
        step: note_step(steps, warnings),
    })
}

fn with_terms(
    scenario: &SingleSiteScenario,
    demand: f64,
    choose: Option<Choose>,
    warnings: &mut Vec<String>,
) -> Result<Levels, Error> {
    let place = |error| scenario.place(error);
    let own_rule = scenario.own_rule()?;
    let site = scenario.build_with_terms(warnings)?.quick();
    site.check_goal().map_err(place)?;
    let mut site = site.coarse_if_large();
    let optimal = site.optimal().map_err(place)?;
    let normal_formula = site.normal_formula().map_err(place)?;
    let mut current = None;
    match own_rule.map(|rule| site.evaluate(rule)) {
        Some(Ok(performance)) => current = Some(performance),
        Some(Err(error)) => warnings.push(format!("The current level {}.", error.cause())),
        None => {}
    }
    let taken = match choose {
        Some(choose) => chosen_rule(&mut site, &optimal, demand, choose).map_err(place)?,
        None => optimal,
    };
    let goal = scenario.site.goal;
    note_simulated(&optimal, goal.target(), warnings);
    let mean_demand = site.demand().moments().mean;
    let beside = |figures| Level::of_rule_beside(figures, &optimal, mean_demand, goal.is_cost());
    let steps = current.iter().chain([&taken, &normal_formula]).map(|level| level.step);
    let step = coarse(steps);
    warnings.extend(step.map(|step| {
        format!("Its demand is large, so it is solved in steps of up to {step} units. Its cost is within 0.1% of the exact one.")
    }));
    Ok(Levels {
        optimal: Level::of_rule(taken, mean_demand),
        normal_formula: beside(normal_formula),
        current: current.map(beside),
        step,
    })
}

fn chosen_rule(
    site: &mut SiteWithTerms,
    optimal: &RulePerformance,
    demand: f64,
    choose: Choose,
) -> Result<RulePerformance, basestock::Error> {
    let span = optimal.rule.span();
    let rule_at = |level: u64| Rule::min_max(level as i64 - span as i64, level);
    let figures = &mut |level| {
        let figures = rule_at(level).and_then(|rule| site.sketch(rule)).ok()?;
        Some(LevelFigures { on_hand: figures.on_hand, fill_rate: figures.fill_rate })
    };
    let is_simulated = optimal.cost_error.is_some();
    let level = choose(Choice { for_goal: optimal.rule.base_stock, lowest: 0, demand, is_simulated, figures });
    site.evaluate(rule_at(level)?)
}
