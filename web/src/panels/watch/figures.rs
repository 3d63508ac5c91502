//! A table that compares a simulation's estimates with the solver's figures.

use basestock_scenario::report::{Estimate, SimulationReport};
use leptos::prelude::*;

use crate::format::{Period, amount, counted, share, whole};
use crate::widgets::{DataTable, texts, warnings};

/// The solver's figures, to which a long simulation should converge.
#[derive(Clone, Copy)]
pub struct Expected {
    pub cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    /// The share of replenishment cycles without a shortage, where the answer gives it.
    pub cycle_service: Option<f64>,
    /// The share of review periods without a shortage, where that is the goal.
    pub review_period_service: Option<f64>,
    /// Whether these figures also come from a simulation, with different random draws.
    pub is_simulated: bool,
}

impl Expected {
    pub(super) fn name(self) -> &'static str {
        if self.is_simulated { "The answer" } else { "Exact" }
    }
}

pub fn comparison_table(run: &SimulationReport, expected: Expected, period: Period) -> impl IntoView + use<> {
    let mut rows = vec![
        row(&format!("Cost per {period}"), run.cost, expected.cost, amount),
        row("Service level", run.service_level, expected.service_level, precise_share),
    ];
    if let Some((simulated, expected)) = run.replenishment_cycle_service.zip(expected.cycle_service) {
        rows.push(row("Cycle service", simulated, expected, precise_share));
    }
    if let Some((simulated, expected)) = run.cycle_service_level.zip(expected.review_period_service) {
        rows.push(row("Review-period service", simulated, expected, precise_share));
    }
    if let Some(simulated) = run.fill_rate {
        rows.push(row("Fill rate", simulated, expected.fill_rate, precise_share));
    }
    let after = format!("After {}", counted(&whole(run.periods), period.0));
    let columns = texts([&after, "Simulated", "95% interval", expected.name()]);
    view! {
        <DataTable name="Simulated and exact figures" columns rows />
        {warnings(&run.warnings)}
    }
}

fn row(name: &str, simulated: Estimate, expected: f64, show: fn(f64) -> String) -> Vec<String> {
    vec![name.to_owned(), show(simulated.mean), interval(simulated, show), show(expected)]
}

/// Formats a share with enough decimals to see a long run converge.
fn precise_share(value: f64) -> String {
    if value > 0.99 { share(value) } else { format!("{:.2}%", 100.0 * value) }
}

pub fn interval(estimate: Estimate, show: fn(f64) -> String) -> String {
    match estimate.interval {
        Some((low, high)) => format!("{} to {}", show(low), show(high)),
        None => "–".to_owned(),
    }
}
