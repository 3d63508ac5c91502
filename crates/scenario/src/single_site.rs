//! Solves a `single_site` scenario.

use basestock::{Goal, Performance, SingleSite, order_quantity};

use crate::Error;
use crate::build::{note_step, remember};
use crate::report::{Level, Order, SingleSiteReport, excess_percent};
use crate::{SingleSiteScenario, Stock};

pub fn solve(scenario: &SingleSiteScenario) -> Result<SingleSiteReport, Error> {
    let place = |error| scenario.site.place(error);
    let (mut site, mut warnings) = scenario.build()?;

    // Whatever can be refused is refused before the long work starts.
    site.check_goal().map_err(place)?;
    let second_supply = scenario.second_supply.as_ref().map(|supply| supply.build("second_supply")).transpose()?;
    if let Some(supply) = &second_supply {
        site.with_supply(supply.clone()).and_then(|second| second.check_goal()).map_err(second_supply_error)?;
    }
    scenario.base_stock.map(|level| site.check_level(level)).transpose().map_err(place)?;
    scenario.stock.map(|stock| order(0, stock)).transpose()?;

    let optimal = site.optimal().map_err(place)?;
    let compared = against(optimal, site.goal());
    let tied_up_to = note_tie(&mut site, &mut warnings).map_err(place)?;
    let second_supply =
        second_supply.map(|supply| site.saving_with(supply)).transpose().map_err(second_supply_error)?;
    let normal_formula = site.normal_formula().map_err(place)?;
    let what_if = scenario.base_stock.map(|level| site.evaluate(level)).transpose().map_err(place)?;
    let unreliability = site.unreliability().map_err(place)?;
    let levels = [optimal, normal_formula, unreliability.saving.optimal].into_iter();
    let levels = levels.chain(what_if).chain(second_supply.map(|saving| saving.optimal));
    let report = SingleSiteReport {
        optimal: optimal.into(),
        normal_formula: compared(normal_formula),
        what_if: what_if.map(compared),
        demand: site.demand().moments().into(),
        periods_covered: site.periods_covered().into(),
        lead_time_demand: site.lead_time_demand().into(),
        tied_up_to,
        service_level_bounds: site.service_bounds().map_err(place)?.map(Into::into),
        implied_backorder_cost: site.implied_backorder_cost(),
        closed_form: site.closed_form().map(Into::into),
        unreliability: unreliability.into(),
        second_supply: second_supply.map(Into::into),
        order: scenario.stock.map(|stock| order(optimal.base_stock, stock)).transpose()?,
        step: note_step(levels.map(|level| level.step), &mut warnings),
        warnings,
    };
    remember(site.tables());
    Ok(report)
}

/// Returns the highest level that ties with the optimum, and warns of it.
pub fn note_tie(site: &mut SingleSite, warnings: &mut Vec<String>) -> Result<Option<u64>, basestock::Error> {
    let (lowest, tied_up_to) = (site.optimal()?.base_stock, site.tied_up_to()?);
    warnings.extend(tied_up_to.map(|highest| {
        format!("There is a tie: every level from {lowest} to {highest} costs the same. The smallest is shown.")
    }));
    Ok(tied_up_to)
}

/// Reports a level beside the optimum. Under a service goal, costs are not compared.
pub fn against(optimal: Performance, goal: Goal) -> impl Fn(Performance) -> Level + Copy {
    move |level| Level {
        excess_percent: excess_percent(&level, &optimal).filter(|_| goal.backorder_cost() > 0.0),
        ..level.into()
    }
}

pub fn order(base_stock: u64, Stock { on_hand, on_order, owed }: Stock) -> Result<Order, Error> {
    let quantity = order_quantity(base_stock, on_hand, on_order, owed).map_err(Error::under("stock"))?;
    Ok(Order { inventory_position: on_hand + on_order - owed, quantity })
}

fn second_supply_error(error: basestock::Error) -> Error {
    Error::new("second_supply", format_args!("gives a case that {}", error.cause()))
}
