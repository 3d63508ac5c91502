//! Solves a `single_site` scenario.

use basestock::{Performance, Rounding, Rule, SingleSite};

use super::report::SingleSiteReport;
use super::scenario::{SingleSiteScenario, second_supply_error};
use super::solve_with_terms;
use crate::Error;
use crate::figures::{Level, warn_of_grid, warn_of_tie};
use crate::memory;

pub fn solve(scenario: &SingleSiteScenario, progress: &dyn Fn(f64)) -> Result<SingleSiteReport, Error> {
    if scenario.has_terms() {
        return solve_with_terms::solve(scenario, progress);
    }
    let locate = |error| scenario.site.locate_error(error);
    let mut warnings = Vec::new();
    let mut site = scenario.for_report(scenario.build(&mut warnings)?);
    check(scenario, &site)?;

    let optimal = site.optimal().map_err(locate)?;
    progress(0.5);
    let tied_up_to = warn_of_tie(&mut site, &mut warnings).map_err(locate)?;
    let second_supply = match &scenario.second_supply {
        Some(supply) => Some(site.saving_with(supply.build("second_supply")?).map_err(second_supply_error)?),
        None => None,
    };
    let normal_formula = site.normal_formula().map_err(locate)?;
    let what_if = match scenario.base_stock {
        Some(level) => Some(site.evaluate(level).map_err(locate)?),
        None => None,
    };
    progress(0.75);
    let unreliability = site.unreliability().map_err(locate)?;
    let order = match scenario.stock {
        Some(stock) => {
            let rule = scenario.rule_to_order_by(Rule::base_stock(optimal.base_stock).map_err(locate)?)?;
            Some(stock.order_up_to(rule.base_stock)?)
        }
        None => None,
    };
    let demand = site.demand().moments();
    let normal_steps = site.normal_steps(demand.mean, demand.variance, Rounding::Up);
    let steps_by_hand = scenario.site.demand.normal_steps_by_hand(&site, Rounding::Up);
    let by_hand = evaluate_if_quick(&mut site, steps_by_hand.base_stock, &[normal_formula, optimal]);

    let mut levels = vec![optimal, normal_formula, unreliability.saving.optimal];
    levels.extend(what_if);
    levels.extend(second_supply.map(|saving| saving.optimal));
    let report = SingleSiteReport {
        optimal: optimal.into(),
        capped: None,
        normal_formula: Level::compared_with(normal_formula, &optimal, &site),
        normal_formula_by_hand: by_hand.map(|level| Level::compared_with(level, &optimal, &site)),
        normal_steps: normal_steps.into(),
        normal_steps_by_hand: steps_by_hand.into(),
        what_if: what_if.map(|level| Level::compared_with(level, &optimal, &site)),
        demand: site.demand().moments().into(),
        periods_covered: site.periods_covered().into(),
        lead_time_demand: site.lead_time_demand().into(),
        tied_up_to,
        service_level_bounds: site.service_bounds().map_err(locate)?.map(Into::into),
        implied_backorder_cost: site.implied_backorder_cost(),
        closed_form: site.closed_form().map(Into::into),
        unreliability: unreliability.into(),
        second_supply: second_supply.map(Into::into),
        order,
        working: None,
        step: warn_of_grid(levels.iter().map(|level| level.step), &mut warnings),
        warnings,
    };
    memory::store_tables(site.tables());
    Ok(report)
}

/// Evaluates a level only if that is quick, because a secondary figure must not delay the answer or make it fail.
fn evaluate_if_quick(site: &mut SingleSite, base_stock: u64, priced: &[Performance]) -> Option<Performance> {
    if let Some(&same) = priced.iter().find(|level| level.base_stock == base_stock) {
        return Some(same);
    }
    if !site.is_quick(base_stock) {
        return None;
    }
    site.evaluate(base_stock).ok()
}

/// Validates everything before the slow computation starts.
fn check(scenario: &SingleSiteScenario, site: &SingleSite) -> Result<(), Error> {
    let locate = |error| scenario.site.locate_error(error);
    site.check_goal().map_err(locate)?;
    if let Some(supply) = &scenario.second_supply {
        let second_site = site.with_supply(supply.build("second_supply")?).map_err(second_supply_error)?;
        second_site.check_goal().map_err(second_supply_error)?;
    }
    if let Some(level) = scenario.base_stock {
        site.check_level(level).map_err(locate)?;
    }
    if let Some(stock) = scenario.stock {
        stock.order_up_to(0)?;
    }
    Ok(())
}
