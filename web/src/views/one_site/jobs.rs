//! The view's calls to the engine.

use std::sync::Arc;

use basestock_scenario::report::{Level, SingleSiteReport};
use basestock_scenario::series::{OrderSizeSeries, ReliabilitySeries, SiteSeries};
use basestock_scenario::{Goal, Scenario, SingleSiteScenario, Terms};
use leptos::prelude::*;
use serde_json::Value;

use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::format::Period;
use crate::panels::{Service, by_hand_difference};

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
        Self {
            report: Job::new(Lane::Answers, "solve", input(form, Clone::clone)),
            series: Job::new(Lane::Answers, "siteSeries", input(form, for_series)),
            reliability: Job::new(Lane::Answers, "reliabilitySeries", input(form, for_optimum)),
        }
    }

    /// Only for a case with order terms, so it starts with its chart.
    pub fn order_sizes(form: Form) -> Job<OrderSizeSeries> {
        Job::new(Lane::Background, "orderSizeSeries", input(form, for_optimum))
    }

    /// A fact about the last answer, for parts that come and go with it.
    pub fn holds(self, fact: fn(Solved) -> bool) -> Signal<bool> {
        Memo::new(move |_| self.solved(fact).unwrap_or(false)).into()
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

    /// Whether the report is that of a site with terms of any kind.
    pub fn has_terms(self) -> bool {
        self.report.working.is_some()
    }

    pub fn has_order_terms(self) -> bool {
        self.scenario.terms.has_order_terms()
    }

    pub fn customers_leave(self) -> bool {
        self.scenario.terms.has_lost_sales()
    }

    /// What the costs of a shortage are for.
    pub fn shortages(self) -> &'static str {
        if self.customers_leave() { "lost sales" } else { "backorders" }
    }

    /// The position, in words.
    pub fn position(self) -> &'static str {
        if self.customers_leave() { "stock plus open orders" } else { "stock plus open orders, less backorders" }
    }

    /// Whether a rule is the best one, moved up or down.
    pub fn is_shaped_like_best(self, level: Level) -> bool {
        level.span() == self.report.optimal.span() && level.largest_order.is_none()
    }

    pub fn is_best(self, level: Level) -> bool {
        self.is_shaped_like_best(level) && level.base_stock == self.report.optimal.base_stock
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
        let is_at_least_best = self.is_shaped_like_best(level) && level.base_stock >= self.report.optimal.base_stock;
        Service::of(self.scenario.site.goal, level, is_at_least_best)
    }

    pub fn misses_goal(self, level: Level) -> bool {
        self.service(level).is_some_and(|service| service.is_missed)
    }

    /// Under terms the formula is not worked by hand.
    pub fn by_hand_difference(self) -> Option<String> {
        let report = self.report;
        let sentence =
            by_hand_difference(&report.normal_steps_by_hand, report.normal_formula.base_stock, report.demand);
        sentence.filter(|_| !self.has_terms())
    }

    /// The level that is being tried, or else the best.
    pub fn level_in_hand(self) -> Level {
        self.report.what_if.unwrap_or(self.report.optimal)
    }
}

/// Each call gets only what it depends on, so that dragging the level does not solve at every reliability again.
fn input(
    form: Form,
    needed: fn(&SingleSiteScenario) -> SingleSiteScenario,
) -> impl Fn() -> Option<(Arc<Scenario>, Value)> {
    let asked = Memo::new(move |_| {
        let scenario = form.scenario.get()?;
        let part = needed(scenario.single_site().ok()?);
        Some(Arc::new(Scenario::SingleSite(part)))
    });
    move || Some((asked.get()?, Value::Null))
}

fn for_series(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    let terms = Terms { order_for: None, ..scenario.terms };
    SingleSiteScenario { second_supply: None, stock: None, terms, ..scenario.clone() }
}

fn for_optimum(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { base_stock: None, reorder_point: None, largest_order: None, ..for_series(scenario) }
}
