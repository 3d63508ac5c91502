//! The view's calls to the engine.

use std::sync::Arc;

use basestock_scenario::report::{Level, SingleSiteReport};
use basestock_scenario::series::{ReliabilitySeries, SiteSeries};
use basestock_scenario::{Goal, Scenario, SingleSiteScenario};
use leptos::prelude::*;
use serde_json::Value;

use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::format::Period;
use crate::panels::Service;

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
    pub fn start(form: Form) -> Self {
        // Each call gets only what it depends on, so that dragging the level does not solve at every reliability again.
        let input = move |needed: fn(&SingleSiteScenario) -> SingleSiteScenario| {
            let asked = Memo::new(move |_| {
                let scenario = form.scenario.get()?;
                let part = needed(scenario.single_site().ok()?);
                Some(Arc::new(Scenario::SingleSite(part)))
            });
            move || Some((asked.get()?, Value::Null))
        };
        Self {
            report: Job::new(Lane::Answers, "solve", input(Clone::clone)),
            series: Job::new(Lane::Answers, "siteSeries", input(for_series)),
            reliability: Job::new(Lane::Answers, "reliabilitySeries", input(for_reliability)),
        }
    }

    pub fn solved<T>(self, make: impl FnOnce(Solved) -> T) -> Option<T> {
        self.report.map(|scenario, report| {
            let scenario = scenario.single_site().ok()?;
            Some(make(Solved { scenario, report, period: Period::of(scenario.site.common.period) }))
        })?
    }

    /// Nothing while the report and the series answer different scenarios.
    pub fn solved_with_series<T>(self, make: impl FnOnce(Solved, &SiteSeries) -> T) -> Option<T> {
        let series = self.series.answer.get()?;
        let charted = series.scenario.single_site().ok()?;
        self.solved(|solved| (for_series(solved.scenario) == *charted).then(|| make(solved, &series.result)))?
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }
}

impl Solved<'_> {
    pub fn has_cost_goal(self) -> bool {
        self.scenario.site.goal.is_cost()
    }

    /// Whether orders are more than one period apart.
    pub fn has_cycles(self) -> bool {
        self.scenario.review_period > Some(1)
    }

    /// Whether the goal is about the end of a cycle of several periods.
    pub fn aims_at_cycles(self) -> bool {
        self.has_cycles() && matches!(self.scenario.site.goal, Goal::CycleServiceLevel { .. })
    }

    /// Nothing under a cost goal.
    pub fn service(self, level: Level) -> Option<Service> {
        Service::of(self.scenario.site.goal, level, level.base_stock >= self.report.optimal.base_stock)
    }

    pub fn misses_goal(self, level: Level) -> bool {
        self.service(level).is_some_and(|service| service.is_missed)
    }

    /// The level that is being tried, or else the best.
    pub fn level_in_hand(self) -> Level {
        self.report.what_if.unwrap_or(self.report.optimal)
    }
}

fn for_series(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { second_supply: None, stock: None, ..scenario.clone() }
}

fn for_reliability(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { base_stock: None, ..for_series(scenario) }
}
