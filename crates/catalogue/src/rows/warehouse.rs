//! One item at all its locations, as a warehouse with stores.

use basestock_scenario::{DistributionScenario, Goal, Store, Supply, Warehouse};

use super::line::Line;
use super::table::Table;
use crate::replies::AsWarehouse;
use crate::wording::{counted, json};

/// For the item in the row `index`.
pub fn as_warehouse(table: Table, index: usize) -> AsWarehouse {
    let items = &table.scenario.items;
    let name = items.get(index).map_or("", |item| item.name.as_str());
    let rows: Vec<usize> = table.indices().filter(|&row| items[row].name == name).collect();
    let lines = rows.iter().filter_map(|&row| table.line(row));
    let (lines, stores): (Vec<Line>, Vec<Store>) =
        lines.filter_map(|line| store(&line).map(|store| (line, store))).unzip();
    let Some(first) = lines.first() else {
        return AsWarehouse { scenario: None, note: format!("{name} has no demand to plan for at any location.") };
    };
    let site = |line: &Line, store: &Store| table.scenario.site(line.item, store.demand.clone()).site;
    let own = site(first, &stores[0]);
    let holding_cost = stores.iter().map(|store| store.holding_cost).fold(f64::MAX, f64::min);
    let warehouse = Warehouse { holding_cost, supply: upstream(&own.supply), base_stock: None };

    let mut note = format!(
        "{name} in {}, with their fitted demand taken as steady. The warehouse has the item's supplier and holding cost, \
         and reaches the stores at once: change what differs.",
        counted(stores.len(), "store")
    );
    let any = |has: &dyn Fn(&Line) -> bool| lines.iter().any(has);
    let differences = [
        (rows.len() > stores.len(), "locations without demand or a level are left out"),
        (
            lines.iter().zip(&stores).any(|(line, store)| site(line, store).supply != own.supply),
            "the first location's supplier serves all",
        ),
        (shortest_lead_time(&own.supply) < 2.0, "the supplier takes at least one period"),
        (own.supply.delivery_key().is_some(), "deliveries are whole and in turn"),
        (any(&|line| line.review_period > 1), "there is an order in every period"),
        (any(&|line| line.terms.ordering.is_some()), "orders have no cost, minimum or pack"),
        (any(&|line| line.terms.has_lost_sales()), "customers wait, and a cost of lost sales becomes a service target"),
    ];
    let differences: Vec<_> = differences.iter().filter(|(applies, _)| *applies).map(|(_, words)| *words).collect();
    if !differences.is_empty() {
        note += &format!(" Unlike in the catalogue: {}.", differences.join("; "));
    }
    AsWarehouse { scenario: Some(json(&DistributionScenario { common: own.common, warehouse, stores })), note }
}

fn store(line: &Line) -> Option<Store> {
    let goal = match line.goal {
        Goal::MinCost { lost_sale_cost: Some(cost), .. } => {
            Goal::ServiceLevel { target: cost / (cost + line.holding_cost) }
        }
        Goal::MinCost { .. } | Goal::ServiceLevel { .. } | Goal::FillRate { .. } | Goal::CycleServiceLevel { .. } => {
            line.goal
        }
    };
    Some(Store {
        name: line.item.location.clone(),
        demand: line.solved.fit.demand.clone()?,
        holding_cost: line.holding_cost,
        supply: Supply::certain(1.0),
        goal,
        base_stock: None,
    })
}

/// The same delivery times into a warehouse, where a lead time does not count the period of the order.
fn upstream(supply: &Supply) -> Supply {
    let delivery_time = |lead_time: f64| (lead_time - 1.0).max(1.0);
    match *supply {
        Supply::Bernoulli { reliability, lead_time, .. } => Supply::misses(reliability, delivery_time(lead_time)),
        Supply::Markov { failure_probability, recovery_probability, lead_time, .. } => {
            Supply::outages(failure_probability, recovery_probability, delivery_time(lead_time))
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
