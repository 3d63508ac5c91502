//! The view's calls to the engine.

use basestock_scenario::report::SingleSiteReport;
use basestock_scenario::series::{ReliabilitySeries, SiteSeries};
use basestock_scenario::{Goal, SingleSiteScenario};
use leptos::prelude::*;

use crate::engine::Job;
use crate::format::Period;

#[derive(Clone, Copy)]
pub struct Jobs {
    pub report: Job<SingleSiteReport>,
    pub series: Job<SiteSeries>,
    pub reliability: Job<ReliabilitySeries>,
}

/// A report with the scenario that it answers.
#[derive(Clone, Copy)]
pub struct Solved<'a> {
    pub scenario: &'a SingleSiteScenario,
    pub report: &'a SingleSiteReport,
    pub period: Period,
}

impl Jobs {
    pub fn solved<T>(self, make: impl FnOnce(Solved) -> T) -> Option<T> {
        self.report.map(|scenario, report| {
            let scenario = scenario.single_site().ok()?;
            Some(make(Solved { scenario, report, period: Period::of(scenario.site.common.period) }))
        })?
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }
}

impl Solved<'_> {
    pub fn has_cost_goal(self) -> bool {
        matches!(self.scenario.site.goal, Goal::MinCost { .. })
    }
}

/// All that the series depend on.
pub fn charted(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { second_supply: None, stock: None, ..scenario.clone() }
}
