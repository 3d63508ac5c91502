//! The view's calls to the engine.

use basestock_scenario::report::{ApproximationsReport, Method};
use basestock_scenario::series::ApproximationSeries;
use leptos::prelude::*;

use crate::engine::Job;

#[derive(Clone, Copy)]
pub struct Comparison {
    pub report: Job<ApproximationsReport>,
    pub series: Job<ApproximationSeries>,
    /// The methods that the charts show.
    pub drawn: RwSignal<Vec<Method>>,
}
