//! The view's calls to the engine for a site with a backup supplier.

use std::sync::Arc;

use basestock_scenario::report::{Sourcing, TwoSuppliersReport};
use basestock_scenario::series::{BackupMap, BackupWorth, LeastCost, OutageSeries, SiteSeries};
use basestock_scenario::{Goal, Scenario, SingleSiteScenario, Site, Supply, TwoSuppliersScenario};
use leptos::prelude::*;
use serde_json::Value;

use crate::engine::{Job, Lane, State};
use crate::form::Form;
use crate::views::one_site::solved::{SolvedModel, map_solved};

#[derive(Clone, Copy)]
pub struct Jobs {
    pub report: Job<TwoSuppliersReport>,
    /// A single-site series, which is used only for the preview of demand.
    pub demand: Job<SiteSeries>,
    pub outage: Job<OutageSeries>,
    pub worth: Job<BackupWorth>,
    pub map: Job<BackupMap>,
    pub least_cost: Job<LeastCost>,
}

pub type Solved<'a> = SolvedModel<&'a TwoSuppliersScenario, &'a TwoSuppliersReport>;

type JobScenario = fn(Solved) -> Option<TwoSuppliersScenario>;

impl Jobs {
    pub fn start(form: Form) -> Self {
        let typed = move || form.scenario.get().filter(|scenario| scenario.two_suppliers().is_ok());
        let report = Job::new(Lane::Answers, "solve", move || Some((typed()?, Value::Null)));
        let of_demand = Memo::new(move |_| Some(Arc::new(for_demand(&typed()?.two_suppliers().ok()?.site))));
        // The slow calls depend on the report and not on the form, so that they start only after the main solve has
        // finished.
        let after_answer = move |job_scenario: JobScenario| {
            let request = Memo::new(move |_| {
                let scenario = map_solved(report, Scenario::two_suppliers, job_scenario)??;
                Some(Arc::new(Scenario::TwoSuppliers(Box::new(scenario))))
            });
            move || Some((request.get()?, Value::Null))
        };
        Self {
            report,
            demand: Job::new(Lane::Background, "siteSeries", move || Some((of_demand.get()?, Value::Null))),
            outage: Job::new(Lane::Background, "outageSeries", after_answer(for_outage)),
            worth: Job::new(Lane::Extras, "backupWorth", after_answer(at_any_premium)),
            map: Job::new(Lane::Extras, "backupMap", after_answer(at_any_premium)),
            least_cost: Job::new(Lane::Extras, "leastCost", after_answer(for_least_cost)),
        }
    }

    pub fn solved<T>(self, make: impl FnOnce(Solved) -> T) -> Option<T> {
        map_solved(self.report, Scenario::two_suppliers, make)
    }

    /// The backup's worth, or `None` until it has been computed for the current scenario.
    pub fn worth(self) -> Option<BackupWorth> {
        self.worth.map(|_, &worth| worth).filter(|_| self.worth.progress.state.get() == State::Done)
    }

    /// The optimal policy's cost, or `None` until it is known for the answer on screen.
    pub fn least_cost(self, solved: Solved) -> Option<f64> {
        let is_current = |request: &Scenario| request.two_suppliers().ok() == for_least_cost(solved).as_ref();
        let later = self.least_cost.map(|request, answer| answer.least_cost.filter(|_| is_current(request)));
        solved.report.least_cost.or(later.flatten())
    }

    pub fn is_stale(self) -> Signal<bool> {
        Signal::derive(move || self.report.progress.is_stale())
    }
}

impl Solved<'_> {
    pub fn has_lost_sales(self) -> bool {
        self.scenario.terms.has_lost_sales()
    }

    /// Whether orders are more than one period apart.
    pub fn has_cycles(self) -> bool {
        self.scenario.review_period > Some(1)
    }

    /// Whether the goal counts review periods, and those are longer than one period.
    pub fn counts_review_periods(self) -> bool {
        self.has_cycles() && matches!(self.scenario.site.goal, Goal::CycleServiceLevel { .. })
    }

    /// Whether the main supplier can miss a delivery or be late with an order, so that the outage level applies.
    pub fn can_have_outage(self) -> bool {
        match self.scenario.site.supply {
            Supply::LeadTimeTable { overtaking, .. } => overtaking == Some(true),
            ref supply @ (Supply::Bernoulli { .. } | Supply::Markov { .. }) => supply.reliability() < 1.0,
        }
    }

    pub fn misses_goal(self, rule: Sourcing) -> bool {
        let (target, reached) = match self.scenario.site.goal {
            Goal::MinCost { .. } => return false,
            Goal::ServiceLevel { target } => (target, rule.service_level),
            Goal::FillRate { target } => (target, rule.fill_rate),
            Goal::ReplenishmentCycleService { target } => (target, rule.replenishment_cycle_service.unwrap_or(0.0)),
            Goal::CycleServiceLevel { target } => (target, rule.cycle_service_level),
        };
        reached < target - 1e-9
    }
}

fn for_demand(site: &Site) -> Scenario {
    let plain = Site { supply: Supply::certain(1.0), holding_cost: 1.0, goal: Goal::min_cost(1.0), ..site.clone() };
    Scenario::SingleSite(SingleSiteScenario::of(plain))
}

/// The scenario for the outage chart. Its own rule is set to the rule on screen, which saves a second search.
fn for_outage(Solved { scenario, report, .. }: Solved) -> Option<TwoSuppliersScenario> {
    let Sourcing { base_stock, reorder_point, largest_order, backup_level, outage_level, backup_extra, .. } =
        report.what_if.unwrap_or(report.optimal);
    let plain = scenario.without_stock_and_rule();
    Some(TwoSuppliersScenario {
        base_stock,
        reorder_point,
        largest_order,
        backup_level,
        outage_level,
        backup_extra,
        ..plain
    })
}

fn at_any_premium(solved: Solved) -> Option<TwoSuppliersScenario> {
    let mut scenario = solved.scenario.without_stock_and_rule();
    scenario.backup.premium = 0.0;
    Some(scenario)
}

fn for_least_cost(Solved { scenario, report, .. }: Solved) -> Option<TwoSuppliersScenario> {
    (report.least_cost.is_none() && scenario.site.goal.is_cost()).then(|| scenario.without_stock_and_rule())
}
