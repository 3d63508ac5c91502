//! Turns one item, at all of its locations, into a warehouse with stores.

use basestock_scenario::{DistributionScenario, Goal, Store, Supply, Warehouse};
use serde::{Deserialize, Serialize};

use super::line::Line;
use super::rows::Table;
use crate::data::ScenarioText;
use crate::notice::{Notice, WarehouseDifference as Difference};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AsWarehouse {
    /// A `distribution` scenario, unless the item has no demand.
    pub scenario: Option<ScenarioText>,
    /// What the scenario assumes and leaves out, or why there is none.
    pub notice: Notice,
}

/// Makes a store of every row that has the same name as the one at `index`.
pub fn as_warehouse(table: Table, index: usize) -> AsWarehouse {
    let items = &table.scenario.items;
    let name = items.get(index).map_or("", |item| item.name.as_str());
    let rows: Vec<usize> = table.indices().filter(|&row| items[row].name == name).collect();
    let lines = rows.iter().filter_map(|&row| table.line(row));
    let (lines, stores): (Vec<Line>, Vec<Store>) =
        lines.filter_map(|line| store(&line).map(|store| (line, store))).unzip();
    let Some(first) = lines.first() else {
        return AsWarehouse { scenario: None, notice: Notice::NoDemandAtAnyLocation { name: name.to_owned() } };
    };
    let site = |line: &Line, store: &Store| table.scenario.site(line.item, store.demand.clone()).site;
    let own = site(first, &stores[0]);
    let holding_cost = stores.iter().map(|store| store.holding_cost).fold(f64::MAX, f64::min);
    let warehouse = Warehouse { holding_cost, supply: upstream(&own.supply), base_stock: None };

    let any = |has: &dyn Fn(&Line) -> bool| lines.iter().any(has);
    let has_other_suppliers = lines.iter().zip(&stores).any(|(line, store)| site(line, store).supply != own.supply);
    let differences = [
        (rows.len() > stores.len(), Difference::LocationsLeftOut),
        (has_other_suppliers, Difference::OneSupplier),
        (shortest_lead_time(&own.supply) < 2.0, Difference::LongerDeliveryTime),
        (own.supply.delivery_key().is_some(), Difference::WholeDeliveries),
        (any(&|line| line.review_period > 1), Difference::OrdersEveryPeriod),
        (any(&|line| line.terms.ordering.is_some()), Difference::NoOrderTerms),
        (any(&|line| line.terms.has_lost_sales()), Difference::NoLostSales),
    ];
    let differences =
        differences.into_iter().filter_map(|(applies, difference)| applies.then_some(difference)).collect();
    let notice = Notice::OpenedAsWarehouse { name: name.to_owned(), stores: stores.len(), differences };
    let scenario = DistributionScenario { common: own.common, warehouse, stores };
    AsWarehouse { scenario: Some(ScenarioText::of(&scenario)), notice }
}

fn store(line: &Line) -> Option<Store> {
    let goal = match line.goal {
        Goal::MinCost { lost_sale_cost: Some(cost), .. } => {
            Goal::ServiceLevel { target: cost / (cost + line.holding_cost) }
        }
        Goal::MinCost { .. }
        | Goal::ServiceLevel { .. }
        | Goal::FillRate { .. }
        | Goal::ReplenishmentCycleService { .. }
        | Goal::CycleServiceLevel { .. } => line.goal,
    };
    Some(Store {
        name: line.item.location.clone(),
        demand: line.planned.demand.distribution.clone()?,
        holding_cost: line.holding_cost,
        supply: Supply::certain(1.0),
        goal,
        base_stock: None,
    })
}

/// The same delivery times as a warehouse's supply, whose lead time does not include the period of the order.
fn upstream(supply: &Supply) -> Supply {
    let delivery_time = |lead_time: f64| (lead_time - 1.0).max(1.0);
    match *supply {
        Supply::Bernoulli { reliability, lead_time, .. } => Supply::bernoulli(reliability, delivery_time(lead_time)),
        Supply::Markov { failure_probability, recovery_probability, lead_time, .. } => {
            Supply::markov(failure_probability, recovery_probability, delivery_time(lead_time))
        }
        Supply::LeadTimeTable { ref periods, ref probabilities, .. } => {
            Supply::table(periods.iter().copied().map(delivery_time).collect(), probabilities.clone())
        }
    }
}

fn shortest_lead_time(supply: &Supply) -> f64 {
    match supply {
        Supply::Bernoulli { lead_time, .. } | Supply::Markov { lead_time, .. } => *lead_time,
        Supply::LeadTimeTable { periods, .. } => periods.iter().copied().fold(f64::MAX, f64::min),
    }
}
