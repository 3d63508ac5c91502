//! The view's calls to the engine.

use basestock_scenario::report::{ApproximationsReport, Method};
use basestock_scenario::series::ApproximationSeries;
use leptos::prelude::*;
use serde_json::Value;

use crate::engine::{Job, Lane};
use crate::form::Form;

#[derive(Clone, Copy)]
pub struct Comparison {
    pub report: Job<ApproximationsReport>,
    pub series: Job<ApproximationSeries>,
    /// The methods that the charts show.
    pub drawn: RwSignal<Vec<Method>>,
}

impl Comparison {
    pub fn start(form: Form) -> Self {
        let input = move || {
            let scenario = form.scenario.get().filter(|scenario| scenario.approximations().is_ok())?;
            Some((scenario, Value::Null))
        };
        Self {
            report: Job::new(Lane::Answers, "solve", input),
            series: Job::new(Lane::Answers, "approximationSeries", input),
            drawn: RwSignal::new(vec![Method::Normal, Method::Gamma, Method::PoissonGeometric]),
        }
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }
}
