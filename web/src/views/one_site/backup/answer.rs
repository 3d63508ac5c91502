//! The rule in two sentences, and the figures that go with it.

use basestock_scenario::report::SupplierChoice;
use basestock_scenario::series::BackupWorth;
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use super::rule::{self, Clause};
use crate::format::{amount, digits, percent, share, units};
use crate::panels::assumptions_for;
use crate::views::one_site::cycle_service::cycle_figures;
use crate::widgets::{figure, warnings};

/// The most clauses in a sentence of the rule.
const CLAUSES: usize = 4;
/// A gap to the optimal policy's cost below this percentage is within the numerical error of that cost.
const MIN_GAP_PERCENT: f64 = 0.02;

#[component]
pub fn Headline(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="verdict sourced" class:stale=jobs.is_stale()>
            <div>
                <h2>{sentence(jobs, rule::headline)}{move || jobs.report.answer.read().is_none().then_some("…")}</h2>
                <p>{sentence(jobs, rule::second_sentence)}</p>
            </div>
        </div>
    }
}

/// Renders a sentence of the rule. It keeps the same `<output>` elements when a level changes, so that a screen reader
/// announces the new value.
fn sentence(jobs: Jobs, make: fn(Solved) -> Vec<Clause>) -> AnyView {
    let clauses = Memo::new(move |_| jobs.solved(make).unwrap_or_default());
    let part = move |index: usize| {
        let clause = move || clauses.read().get(index).cloned().unwrap_or_default();
        view! {
            {move || clause().words}
            <output hidden=move || clause().number.is_none() aria-label=move || clause().number.map(|(name, _)| name)>
                {move || clause().number.map(|(_, number)| number)}
            </output>
        }
    };
    (0..CLAUSES).map(part).collect_view().into_any()
}

#[component]
pub fn Figures(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="summary after-inputs" class:stale=jobs.is_stale()>
            <dl class="figures">{move || jobs.solved(|solved| figures(solved, jobs.worth()))}</dl>
        </div>
    }
}

fn figures(solved: Solved, worth: Option<BackupWorth>) -> Vec<AnyView> {
    let Solved { report, period, .. } = solved;
    let best = report.optimal;
    let cost_note = format!("{} of it is premium", amount(best.premium_cost));
    let mut figures = vec![figure(format!("Cost per {period}"), amount(best.cost), cost_note)];
    if let Some((saving, alone)) = report.saving.zip(report.main_only) {
        let part = if saving > 0.0 { percent(100.0 * saving / alone.cost) } else { "0%".to_owned() };
        figures.push(figure("Saving", amount(saving), format!("{part} of the cost with the main supplier alone")));
    }
    figures.push(figure("Backup's share", share(best.backup_share), "of the units bought"));
    let (highest, note) = match worth.map(|worth| (worth.highest_premium, worth.least_saving)) {
        None => ("…".to_owned(), "at which the backup pays".to_owned()),
        Some((None, _)) => ("Any".to_owned(), "you cannot do without the backup".to_owned()),
        Some((Some(0.0), _)) => ("None".to_owned(), "the backup hardly pays even at no premium".to_owned()),
        Some((Some(premium), least)) => {
            (digits(premium, 2), format!("roughly, at which it still saves {}%", digits(100.0 * least, 2)))
        }
    };
    figures.push(figure("Highest premium", highest, note));
    figures.push(figure("Service level", share(best.service_level), format!("of {period}s have no shortage")));
    let by_review_period = solved.counts_review_periods().then_some(best.cycle_service_level);
    figures.extend(cycle_figures(best.replenishment_cycle_service, by_review_period));
    figures.push(figure("Fill rate", share(best.fill_rate), "of demand is met at once"));
    if solved.has_lost_sales() {
        figures.push(figure("Lost sales", units(best.lost_sales), format!("a {period}, in units")));
    }
    figures
}

#[component]
pub fn Notes(jobs: Jobs) -> impl IntoView {
    let assumed = |Solved { scenario, .. }: Solved| {
        assumptions_for("steady demand, suppliers who fail independently", scenario.terms, &scenario.site.supply)
    };
    view! {
        <p class="by-hand">{move || jobs.solved(rule::what_to_count)}</p>
        {move || jobs.solved(|solved| warnings(&solved.report.warnings))}
        <p class="hint">
            {move || jobs.solved(method)}
            {move || jobs.solved(|solved| jobs.least_cost(solved).map(|least| optimality_gap(solved, least)))}
            " "{move || jobs.solved(assumed)}
        </p>
    }
}

fn method(Solved { report, .. }: Solved) -> String {
    let searched = if report.choice == SupplierChoice::Both { "A search found this rule. Its" } else { "This rule's" };
    match report.optimal.cost_error {
        None => format!("{searched} figures are exact."),
        Some(error) => format!(
            "{searched} figures are simulated on fresh draws: the cost is {} ± {}, with 95% confidence.",
            amount(report.optimal.cost),
            amount(error)
        ),
    }
}

fn optimality_gap(Solved { report, .. }: Solved, least_cost: f64) -> String {
    let best = report.optimal;
    let gap = 100.0 * (1.0 - least_cost / best.cost);
    let aside = match best.cost_error {
        Some(error) if best.cost - least_cost <= error => ", which is within that error".to_owned(),
        Some(_) | None if gap >= MIN_GAP_PERCENT => format!(", which is {} less", percent(gap)),
        Some(_) | None => return " No way of ordering, however intricate, costs less.".to_owned(),
    };
    format!(" The best of all ways of ordering would cost {}{aside}.", amount(least_cost))
}
