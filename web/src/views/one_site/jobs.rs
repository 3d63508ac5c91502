//! The view's calls to the engine.

use std::sync::Arc;

use basestock_scenario::report::{Level, SingleSiteReport};
use basestock_scenario::series::{OrderSizeSeries, ReliabilitySeries, SiteSeries};
use basestock_scenario::{Goal, Scenario, SingleSiteScenario, Terms};
use leptos::prelude::*;
use serde_json::Value;

use super::solved::{SolvedModel, map_solved};
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::panels::{Service, by_hand_difference};

#[derive(Clone, Copy)]
pub struct Jobs {
    pub report: Job<SingleSiteReport>,
    pub series: Job<SiteSeries>,
    pub reliability: Job<ReliabilitySeries>,
}

pub type Solved<'a> = SolvedModel<&'a SingleSiteScenario, &'a SingleSiteReport>;

impl Jobs {
    pub fn start(form: Form) -> Self {
        Self {
            report: Job::new(Lane::Answers, "solve", input(form, Clone::clone)),
            series: Job::new(Lane::Answers, "siteSeries", input(form, for_series)),
            reliability: Job::new(Lane::Answers, "reliabilitySeries", input(form, for_optimum)),
        }
    }

    /// Starts the job for the order-size chart. Only a case with order terms has that chart, so the chart starts the
    /// job.
    pub fn order_sizes(form: Form) -> Job<OrderSizeSeries> {
        Job::new(Lane::Background, "orderSizeSeries", input(form, for_optimum))
    }

    /// A signal of whether the last answer satisfies `fact`, for parts of the view that are shown only then.
    pub fn satisfies(self, fact: fn(Solved) -> bool) -> Signal<bool> {
        Memo::new(move |_| self.solved(fact).unwrap_or(false)).into()
    }

    pub fn solved<T>(self, make: impl FnOnce(Solved) -> T) -> Option<T> {
        map_solved(self.report, Scenario::single_site, make)
    }

    /// Returns `None` while the report and the series are for different scenarios.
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

    pub fn has_lost_sales(self) -> bool {
        self.scenario.terms.has_lost_sales()
    }

    /// The word for this case's shortages.
    pub fn shortages(self) -> &'static str {
        if self.has_lost_sales() { "lost sales" } else { "backorders" }
    }

    /// The definition of the inventory position, in words.
    pub fn position(self) -> &'static str {
        if self.has_lost_sales() { "stock plus open orders" } else { "stock plus open orders, less backorders" }
    }

    /// Whether a rule has the optimum's gap between min and max and no cap, so that it is the optimum shifted up or
    /// down.
    pub fn is_shifted_optimum(self, level: Level) -> bool {
        level.span() == self.report.optimal.span() && level.largest_order.is_none()
    }

    pub fn is_best(self, level: Level) -> bool {
        self.is_shifted_optimum(level) && level.base_stock == self.report.optimal.base_stock
    }

    /// Whether orders are more than one period apart.
    pub fn has_cycles(self) -> bool {
        self.scenario.review_period > Some(1)
    }

    /// Whether the goal counts review periods, and those are longer than one period.
    pub fn counts_review_periods(self) -> bool {
        self.has_cycles() && matches!(self.scenario.site.goal, Goal::CycleServiceLevel { .. })
    }

    /// Whether orders are more than one period apart, and the goal is about the last period before a delivery.
    pub fn has_cycle_goal(self) -> bool {
        self.counts_review_periods() || (self.has_cycles() && self.scenario.site.goal.counts_replenishments())
    }

    /// A level's service against the target, or `None` under a cost goal.
    pub fn service(self, level: Level) -> Option<Service> {
        let is_at_least_best = self.is_shifted_optimum(level) && level.base_stock >= self.report.optimal.base_stock;
        Service::of(self.scenario.site.goal, level, is_at_least_best)
    }

    pub fn misses_goal(self, level: Level) -> bool {
        self.service(level).is_some_and(|service| service.is_missed)
    }

    /// Explains why the normal formula gives a different level by hand. Under terms there is no calculation by hand.
    pub fn by_hand_difference(self) -> Option<String> {
        let report = self.report;
        let sentence =
            by_hand_difference(&report.normal_steps_by_hand, report.normal_formula.base_stock, report.demand);
        sentence.filter(|_| !self.has_terms())
    }

    /// The user's own level if there is one, and otherwise the optimum.
    pub fn shown_level(self) -> Level {
        self.report.what_if.unwrap_or(self.report.optimal)
    }
}

/// A job's input: the scenario as reduced by `needed`. Each job gets only the inputs that it depends on, so that
/// dragging the level, for example, does not recompute the reliability curve.
fn input(
    form: Form,
    needed: fn(&SingleSiteScenario) -> SingleSiteScenario,
) -> impl Fn() -> Option<(Arc<Scenario>, Value)> {
    let request = Memo::new(move |_| {
        let scenario = form.scenario.get()?;
        let part = needed(scenario.single_site().ok()?);
        Some(Arc::new(Scenario::SingleSite(part)))
    });
    move || Some((request.get()?, Value::Null))
}

fn for_series(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    let terms = Terms { order_for: None, ..scenario.terms };
    SingleSiteScenario { second_supply: None, stock: None, terms, ..scenario.clone() }
}

fn for_optimum(scenario: &SingleSiteScenario) -> SingleSiteScenario {
    SingleSiteScenario { base_stock: None, reorder_point: None, largest_order: None, ..for_series(scenario) }
}
