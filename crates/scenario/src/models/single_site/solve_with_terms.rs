//! Solves a `single_site` scenario that has order terms, lost sales, other deliveries or a rule of its own.

use basestock::{Rounding, Rule, RulePerformance, SiteWithTerms};

use super::report::{PositionShare, Saving, SingleSiteReport, Unreliability, Working};
use super::scenario::{SingleSiteScenario, second_supply_error};
use crate::Error;
use crate::figures::{Level, warn_if_imprecise, warn_of_grid};
use crate::memory;

/// Enough bars for a chart a few hundred pixels wide.
const POSITION_GROUPS: usize = 100;

const LEAD_TIME_TABLE_WARNING: &str = "With lost sales it matters how long a lead time lasts. Each is taken to hold for many orders \
    in a row, which flatters a cap on orders. If each order takes its own time, let orders overtake.";

pub fn solve(scenario: &SingleSiteScenario, progress: &dyn Fn(f64)) -> Result<SingleSiteReport, Error> {
    let locate = |error| scenario.locate_error(error);
    let mut warnings = Vec::new();
    let (site, terms) = scenario.build_site_and_terms(&mut warnings)?;
    let mut site = scenario.under_terms(scenario.for_report(site), terms)?;
    let own_rule = scenario.own_rule()?;
    let second_site = check(scenario, &site, own_rule)?;

    let optimal = site.optimal().map_err(locate)?;
    progress(0.3);
    let capped = site.capped().map_err(locate)?;
    progress(0.6);
    let what_if = match own_rule {
        Some(rule) => Some(site.evaluate(rule).map_err(locate)?),
        None => None,
    };
    let normal_formula = site.normal_formula().map_err(locate)?;
    let working = working(&mut site, &optimal, &normal_formula).map_err(locate)?;
    progress(0.7);
    let flawless = match site.with_flawless_supply().map_err(locate)? {
        Some(mut flawless) => flawless.optimal().map_err(locate)?,
        None => optimal,
    };
    let second = match second_site {
        Some(mut second) => Some(second.optimal().map_err(second_supply_error)?),
        None => None,
    };
    let order = match scenario.stock {
        Some(stock) => {
            let stock = stock.counted(scenario.terms.has_lost_sales(), &mut warnings);
            Some(stock.order_by(site.terms(), scenario.rule_to_order_by(optimal.rule)?)?)
        }
        None => None,
    };

    let mut levels = vec![optimal, normal_formula, flawless];
    levels.extend([capped, what_if, second].into_iter().flatten());
    let goal = scenario.site.goal;
    warn_if_imprecise(&optimal, goal.target(), &mut warnings);
    if scenario.terms.has_lost_sales() && scenario.site.supply.varies_in_sequence() {
        warnings.push(LEAD_TIME_TABLE_WARNING.to_owned());
    }
    let demand = site.demand().moments();
    let normal_steps = site.textbook_site().normal_steps(demand.mean, demand.variance, Rounding::Up);
    let steps_by_hand = scenario.site.demand.normal_steps_by_hand(site.textbook_site(), Rounding::Up);
    let level = |figures| Level::of_rule(figures, demand.mean);
    let beside = |figures| Level::of_rule_compared_with(figures, &optimal, demand.mean, goal.is_cost());
    let saving = |other| Saving::between(&optimal, other, demand.mean);
    let percent = Some(100.0 * (optimal.cost / flawless.cost - 1.0)).filter(|percent| percent.is_finite());
    let report = SingleSiteReport {
        optimal: level(optimal),
        capped: capped.map(beside),
        normal_formula: beside(normal_formula),
        normal_formula_by_hand: None,
        normal_steps: normal_steps.into(),
        normal_steps_by_hand: steps_by_hand.into(),
        what_if: what_if.map(beside),
        demand: demand.into(),
        periods_covered: site.periods_covered().into(),
        lead_time_demand: site.lead_time_demand().map_err(locate)?.into(),
        tied_up_to: None,
        service_level_bounds: None,
        implied_backorder_cost: None,
        closed_form: None,
        unreliability: Unreliability { saving: saving(flawless), percent, regression_percent: None },
        second_supply: second.map(saving),
        order,
        working: Some(working),
        step: warn_of_grid(levels.iter().map(|level| level.step), &mut warnings),
        warnings,
    };
    memory::store_tables(site.tables());
    Ok(report)
}

/// Validates everything before the slow computation starts. Returns the site with the second supplier, if there is one.
fn check(
    scenario: &SingleSiteScenario,
    site: &SiteWithTerms,
    own_rule: Option<Rule>,
) -> Result<Option<SiteWithTerms>, Error> {
    let locate = |error| scenario.locate_error(error);
    site.check_goal().map_err(locate)?;
    if let Some(rule) = own_rule {
        site.check_rule(rule).map_err(locate)?;
    }
    if let Some(stock) = scenario.stock {
        stock.order_up_to(0)?;
    }
    let Some(supply) = &scenario.second_supply else { return Ok(None) };
    let (supply, deliveries) = supply.build_with_deliveries("second_supply")?;
    let second_site = site.with_supply(supply, deliveries).map_err(second_supply_error)?;
    second_site.check_goal().map_err(second_supply_error)?;
    Ok(Some(second_site))
}

fn working(
    site: &mut SiteWithTerms,
    optimal: &RulePerformance,
    textbook: &RulePerformance,
) -> Result<Working, basestock::Error> {
    let shares = site.position_shares(optimal.rule, POSITION_GROUPS).unwrap_or_default();
    Ok(Working {
        position: shares
            .iter()
            .map(|group| PositionShare { from: group.from, to: group.to, share: group.share })
            .collect(),
        economic_order_quantity: site.economic_order_quantity(),
        textbook_reorder_point: textbook.rule.reorder_point,
        overdue: optimal.overdue.map(Into::into),
        states: optimal.states,
        simulated_periods: optimal.simulated_periods,
        is_search_exhaustive: site.is_search_exhaustive()?,
    })
}
