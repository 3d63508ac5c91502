//! The main supplier alone, the backup alone and both, side by side.

use basestock_scenario::report::{Sourcing, SupplierChoice};
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use super::rule::outage_phrase;
use crate::embed;
use crate::format::{amount, percent, share, signed, units, whole};
use crate::widgets::DataTable;

const TITLE: &str = "Three choices";
const NAMES: [&str; 3] = ["Main alone", "Backup alone", "Both"];

#[component]
pub fn Choices(jobs: Jobs) -> impl IntoView {
    embed::offer("choices", TITLE.into()).then(|| {
        view! {
            <section class="card stack choices" aria-label=TITLE class:stale=jobs.is_stale()>
                <div><h3>{TITLE}</h3><p class="hint">{move || jobs.solved(finding)}</p></div>
                {move || jobs.solved(compared)}
            </section>
        }
    })
}

fn finding(Solved { report, period, .. }: Solved) -> String {
    let alone = [(report.main_only, "the main supplier"), (report.backup_only, "the backup")];
    let cheaper =
        alone.into_iter().filter_map(|(rule, name)| Some((rule?.cost, name))).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some((cost, name)) = cheaper else { return "Neither can keep up alone.".to_owned() };
    if report.choice != SupplierChoice::Both {
        return format!("No rule with both was found that beats {name} alone.");
    }
    let saving = cost - report.optimal.cost;
    let errors = [report.main_only, report.backup_only, Some(report.optimal)].into_iter().flatten();
    let error = errors.filter(|rule| rule.cost <= cost).filter_map(|rule| rule.cost_error).fold(0.0, f64::hypot);
    let doubt = if saving <= error { " That is within the simulation's error." } else { "" };
    format!(
        "Using both saves {} a {period} ({}) over {name} alone.{doubt}",
        amount(saving),
        percent(100.0 * saving / cost)
    )
}

fn compared(solved: Solved) -> AnyView {
    let report = solved.report;
    let both = (report.choice == SupplierChoice::Both).then_some(report.optimal);
    let rules = [report.main_only, report.backup_only, both];
    let choices = [SupplierChoice::MainOnly, SupplierChoice::BackupOnly, SupplierChoice::Both];
    let name =
        |index: usize| format!("{}{}", NAMES[index], if choices[index] == report.choice { " (best)" } else { "" });
    side_by_side(TITLE, solved, &[0, 1, 2].map(|index| (name(index), rules[index])))
}

/// A table that compares rules, with one column for each.
pub fn side_by_side(name: &'static str, solved: Solved, rules: &[(String, Option<Sourcing>)]) -> AnyView {
    let mut rows = Vec::new();
    // Leave out a row in which no rule has a figure.
    let mut add = |name: &str, cell: &dyn Fn(Sourcing) -> Option<String>| {
        let cells: Vec<_> = rules.iter().map(|(_, rule)| rule.and_then(cell)).collect();
        if cells.iter().any(Option::is_some) {
            let cells = cells.into_iter().map(|cell| cell.unwrap_or("–".to_owned()));
            rows.push([name.to_owned()].into_iter().chain(cells).collect());
        }
    };
    let part = |cost: f64| (cost > 0.0).then(|| amount(cost));
    add(&format!("Cost per {}", solved.period), &|rule| Some(amount(rule.cost)));
    add("…simulated, to within", &|rule| rule.cost_error.map(amount));
    add("…for holding", &|rule| Some(amount(rule.holding_cost)));
    add("…for backorders", &|rule| part(rule.backorder_cost));
    add("…for lost sales", &|rule| part(rule.lost_sale_cost));
    add("…for ordering", &|rule| part(rule.ordering_cost));
    add("…for the premium", &|rule| part(rule.premium_cost));
    add("Main: min", &|rule| {
        rule.reorder_point.filter(|&min| Some(min + 1) < rule.base_stock.map(|max| max as i64)).map(signed)
    });
    add("Main: up to", &|rule| rule.base_stock.map(whole));
    add("Main: largest order", &|rule| rule.largest_order.map(whole));
    add("Backup: level", &|rule| rule.backup_level.map(signed));
    add(&format!("…{}", outage_phrase(solved)), &|rule| {
        rule.outage_level.filter(|_| solved.can_have_outage()).map(signed)
    });
    add("…extra in an order", &|rule| rule.backup_extra.map(whole));
    add("Service level", &|rule| Some(share(rule.service_level)));
    add("Cycle service", &|rule| rule.replenishment_cycle_service.map(share));
    add("Review-period service", &|rule| solved.counts_review_periods().then(|| share(rule.cycle_service_level)));
    add("Fill rate", &|rule| Some(share(rule.fill_rate)));
    add("Units on hand", &|rule| Some(units(rule.on_hand)));
    let columns = ["Figure".to_owned()].into_iter().chain(rules.iter().map(|(name, _)| name.clone())).collect();
    view! { <DataTable name columns rows /> }.into_any()
}
