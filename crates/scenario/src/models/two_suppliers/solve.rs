//! Solves a `two_suppliers` scenario.

use basestock::{BackupRule, SourcingPerformance, TwoSuppliers};

use super::report::{Sourcing, SupplierChoice, TwoOrders, TwoSuppliersReport};
use super::scenario::TwoSuppliersScenario;
use crate::Error;
use crate::figures::{warn_of_grid, without_noise};

/// The most multiplications that `solve` spends on the report's `least_cost`. They take under a tenth of a second in a
/// browser.
const LEAST_COST_WORK: f64 = 3e8;
/// A simulated cost gets a warning if its confidence half-width exceeds this fraction of it.
const MAX_RELATIVE_ERROR: f64 = 0.02;
/// A simulation gets a warning if it is expected to hold fewer shortages than this, at the shortage rate h/(h+b) that
/// the costs imply.
const MIN_SHORTAGES: f64 = 100.0;

const LEAD_TIME_TABLE_WARNING: &str = "With two suppliers it matters how long a lead time lasts. Each is taken to hold for many \
    orders in a row, and to be known. If each order takes its own time, let orders overtake.";
const TARGET_BEYOND_SIMULATION: &str = "This target is too high for a simulation to show that it is met, or outages \
    are too rare. Rules with both suppliers were tried only where they can be priced exactly, so a cheaper one may exist.";

pub fn solve(scenario: &TwoSuppliersScenario, progress: &dyn Fn(f64)) -> Result<TwoSuppliersReport, Error> {
    let locate = |error| scenario.locate_error(error);
    let mut warnings = Vec::new();
    let mut site = scenario.build_for_report(&mut warnings)?;
    let own_rule = scenario.own_rule()?;
    if let Some(rule) = own_rule {
        site.check_rule(rule).map_err(locate)?;
    }
    // Validate everything before the slow computation starts.
    check_today(scenario, own_rule)?;

    let optimal = site.optimal_reporting(progress).map_err(locate)?;
    let main_only = site.main_only().map_err(locate)?;
    let backup_only = site.backup_only().map_err(locate)?;
    let what_if = own_rule.map(|rule| site.evaluate(rule)).transpose().map_err(locate)?;
    warn_of_limitations(scenario, &site, &optimal, &mut warnings);
    for (alone, name) in [(main_only, "main supplier"), (backup_only, "backup")] {
        if alone.is_none() {
            warnings.push(format!("The {name} cannot keep up with demand alone."));
        }
    }
    let rule = own_rule.filter(|_| scenario.terms.orders_for_what_if()).unwrap_or(optimal.rule);
    let order = todays_orders(scenario, &site, rule, &mut warnings)?;

    let beside = |figures: SourcingPerformance| {
        let percent = 100.0 * (figures.cost - optimal.cost) / optimal.cost;
        let is_defined = scenario.site.goal.is_cost() && percent.is_finite();
        let excess_percent = is_defined.then(|| without_noise(percent, figures.step.max(optimal.step)));
        Sourcing { excess_percent, ..figures.into() }
    };
    let steps = [main_only, backup_only, what_if].into_iter().flatten().map(|figures| figures.step);
    Ok(TwoSuppliersReport {
        optimal: optimal.into(),
        choice: choice(optimal.rule),
        main_only: main_only.map(beside),
        backup_only: backup_only.map(beside),
        what_if: what_if.map(beside),
        saving: main_only.map(|main| main.cost - optimal.cost),
        least_cost: site.least_cost_within(LEAST_COST_WORK, &|_| {}).map_err(locate)?,
        order,
        demand: site.demand().moments().into(),
        step: warn_of_grid(steps, &mut warnings),
        warnings,
    })
}

fn choice(rule: BackupRule) -> SupplierChoice {
    match (rule.main, rule.uses_backup()) {
        (Some(_), true) => SupplierChoice::Both,
        (Some(_), false) => SupplierChoice::MainOnly,
        (None, _) => SupplierChoice::BackupOnly,
    }
}

fn check_today(scenario: &TwoSuppliersScenario, own_rule: Option<BackupRule>) -> Result<(), Error> {
    let Some(stock) = scenario.stock else {
        return scenario.today.map_or(Ok(()), |_| Err(Error::new("today", "needs today's stock beside it")));
    };
    stock.order_up_to(0)?;
    if scenario.terms.orders_for_what_if() && own_rule.is_none() {
        return Err(Error::new("order_for", "is \"what_if\", which needs a rule of the scenario's own"));
    }
    Ok(())
}

fn todays_orders(
    scenario: &TwoSuppliersScenario,
    site: &TwoSuppliers,
    rule: BackupRule,
    warnings: &mut Vec<String>,
) -> Result<Option<TwoOrders>, Error> {
    let today = scenario.today.unwrap_or_default();
    let stock = scenario.stock.map(|stock| stock.counted(scenario.terms.has_lost_sales(), warnings));
    stock.map(|stock| today.orders(stock, site, rule, warnings)).transpose()
}

fn warn_of_limitations(
    scenario: &TwoSuppliersScenario,
    site: &TwoSuppliers,
    optimal: &SourcingPerformance,
    warnings: &mut Vec<String>,
) {
    if scenario.site.supply.varies_in_sequence() || scenario.backup.supply.varies_in_sequence() {
        warnings.push(LEAD_TIME_TABLE_WARNING.to_owned());
    }
    if site.is_target_beyond_simulation() {
        warnings.push(TARGET_BEYOND_SIMULATION.to_owned());
    }
    let (Some(error), Some(periods)) = (optimal.cost_error, optimal.simulated_periods) else { return };
    if error > MAX_RELATIVE_ERROR * optimal.cost {
        let percent = 100.0 * error / optimal.cost;
        warnings.push(format!(
            "This case is simulated, and its cost is known only to within {percent:.1}%. Other rules may be as good."
        ));
    }
    let goal = scenario.site.goal;
    let holding_cost = scenario.site.holding_cost;
    let shortages = periods as f64 * holding_cost / (holding_cost + goal.value());
    if goal.is_cost() && (shortages < MIN_SHORTAGES || site.has_outages_too_rare_for(periods)) {
        warnings.push(format!(
            "This case is simulated, and {periods} periods show too few shortages or outages to be sure of their \
             cost. The true cost may be higher."
        ));
    }
}
