//! A run's figures beside the exact ones.

use basestock_scenario::report::{Estimate, SimulationReport};
use leptos::prelude::*;

use crate::format::{Period, amount, counted, share, whole};
use crate::widgets::{DataTable, texts, warnings};

/// What a run should come to.
#[derive(Clone, Copy)]
pub struct Exact {
    pub cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    /// Where it differs from the service level.
    pub cycle_service_level: Option<f64>,
    /// Whether these too come from a simulation, on other draws.
    pub is_simulated: bool,
}

impl Exact {
    pub(super) fn name(self) -> &'static str {
        if self.is_simulated { "The answer" } else { "Exact" }
    }
}

pub fn against_exact(run: &SimulationReport, exact: Exact, period: Period) -> impl IntoView + use<> {
    let mut rows = vec![
        row(&format!("Cost per {period}"), run.cost, exact.cost, amount),
        row("Service level", run.service_level, exact.service_level, fine_share),
    ];
    if let Some((simulated, exact)) = run.cycle_service_level.zip(exact.cycle_service_level) {
        rows.push(row("Cycle service", simulated, exact, fine_share));
    }
    if let Some(simulated) = run.fill_rate {
        rows.push(row("Fill rate", simulated, exact.fill_rate, fine_share));
    }
    let after = format!("After {}", counted(&whole(run.periods), period.0));
    let columns = texts([&after, "Simulated", "95% interval", exact.name()]);
    view! {
        <DataTable name="Simulated and exact figures" columns rows />
        {warnings(&run.warnings)}
    }
}

fn row(name: &str, simulated: Estimate, exact: f64, show: fn(f64) -> String) -> Vec<String> {
    vec![name.to_owned(), show(simulated.mean), interval(simulated, show), show(exact)]
}

/// With enough decimals to see a long run close in.
fn fine_share(value: f64) -> String {
    if value > 0.99 { share(value) } else { format!("{:.2}%", 100.0 * value) }
}

pub fn interval(estimate: Estimate, show: fn(f64) -> String) -> String {
    match estimate.interval {
        Some((low, high)) => format!("{} to {}", show(low), show(high)),
        None => "–".to_owned(),
    }
}
