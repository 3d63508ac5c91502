//! What the normal formula costs, in a sentence, and the notes under the ranking.

use basestock_scenario::report::{ApproximationsReport, Method, PricedMethod};
use leptos::prelude::*;

use super::jobs::Comparison;
use super::methods::priced;
use crate::format::{amount, digits, percent, share, whole};
use crate::panels::{ASSUMPTIONS, by_hand_difference};
use crate::widgets::warnings;

#[component]
pub fn Headline(comparison: Comparison) -> impl IntoView {
    let report = comparison.report;
    let level = move || report.map(|_, report| report.optimal.base_stock.to_string()).unwrap_or("…".to_owned());
    view! {
        <div class="verdict" class:stale=comparison.is_stale()>
            <div>
                <h2>{move || report.map(|_, report| verdict(report))}</h2>
                <p>
                    "The exact level is "<output aria-label="Base-stock level">{level}</output>"."
                    {move || report.map(|_, report| shortfall(report))}
                </p>
            </div>
        </div>
    }
}

#[component]
pub fn Notes(comparison: Comparison) -> impl IntoView {
    let report = comparison.report;
    let pricing = move || {
        let cost = report.map(|_, report| digits(report.backorder_cost, 5))?;
        Some(format!("Each level is priced on the exact distribution, at a backorder cost of {cost}. "))
    };
    view! {
        {move || report.map(|_, report| by_hand(report))}
        {move || report.map(|_, report| warnings(&report.warnings))}
        <p class="hint">{pricing}{ASSUMPTIONS}</p>
    }
}

fn normal(report: &ApproximationsReport) -> Option<&PricedMethod> {
    report.methods.iter().filter_map(priced).find(|priced| priced.method == Method::Normal)
}

fn by_hand(report: &ApproximationsReport) -> Option<impl IntoView + use<>> {
    let sentence = by_hand_difference(&report.normal_steps_by_hand, normal(report)?.base_stock, report.demand)?;
    Some(view! { <p class="by-hand">{sentence}</p> })
}

fn verdict(report: &ApproximationsReport) -> AnyView {
    match normal(report) {
        None => "The normal formula cannot be priced here".into_any(),
        Some(normal) if normal.base_stock == report.optimal.base_stock => "The normal formula is right here".into_any(),
        Some(normal) => {
            let extra = normal.excess_percent.map_or_else(|| amount(normal.cost), percent);
            view! { "The normal formula costs "<strong>{extra}</strong>" more" }.into_any()
        }
    }
}

fn shortfall(report: &ApproximationsReport) -> Option<String> {
    let normal = normal(report).filter(|normal| normal.base_stock != report.optimal.base_stock)?;
    let level = whole(normal.base_stock);
    let aim = share(report.critical_ratio);
    let reached = share(normal.service_level);
    let by_hand = report.normal_steps_by_hand.base_stock;
    let aside = if by_hand == normal.base_stock { String::new() } else { format!(" ({} by hand)", whole(by_hand)) };
    Some(format!(" The formula says {level}{aside}: it aims for a service level of {aim} and delivers {reached}."))
}
