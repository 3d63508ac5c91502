//! The view's calls to the engine, and the stage in hand.

use basestock_scenario::report::SerialReport;
use basestock_scenario::series::{ChainSeries, TwoStageSeries};
use leptos::prelude::*;

use crate::engine::Job;

pub const STAGES: &str = "stages";

#[derive(Clone, Copy)]
pub struct Chain {
    pub report: Job<SerialReport>,
    pub series: Job<ChainSeries>,
    pub two_stage: Job<TwoStageSeries>,
    pub count: Memo<usize>,
    /// The stage that is being edited, with the link into it.
    pub selected: Memo<usize>,
    pub select: WriteSignal<usize>,
}

impl Chain {
    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }
}

pub fn stage_name(stage: usize, count: usize) -> String {
    match (stage, count) {
        (0, _) => "Retailer".to_owned(),
        (1, ..=3) => "Distributor".to_owned(),
        (2, 3) => "Factory".to_owned(),
        _ => format!("Stage {}", stage + 1),
    }
}
