//! How wrong is the textbook formula for my case?

mod charts;
mod jobs;
mod methods;
mod ranking;

use basestock_scenario::report::{ApproximationsReport, Method, MethodReport, PricedMethod};
use leptos::prelude::*;
use serde_json::Value;

use self::jobs::Comparison;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::form::keys::DEMAND_COVERS;
use crate::format::{amount, digits, percent, share, whole};
use crate::inputs::{Declared, DeclaredSegments, DemandInputs, GoalInputs, Group, Inputs, SeedInput, Segments};
use crate::panels::ASSUMPTIONS;
use crate::widgets::{Status, When, warnings};

#[component]
pub fn Approximations() -> impl IntoView {
    let form = Form::current();
    let input = move || Some((form.scenario.get().filter(|scenario| scenario.approximations().is_ok())?, Value::Null));
    let (report, series) =
        (Job::new(Lane::Answers, "solve", input), Job::new(Lane::Answers, "approximationSeries", input));
    let comparison = Comparison {
        report,
        series,
        drawn: RwSignal::new(vec![Method::Normal, Method::Gamma, Method::PoissonGeometric]),
    };
    let is_stale = move || report.progress.is_stale();
    let is_direct = Memo::new(move |_| &*form.text(DEMAND_COVERS) == "lead_time");
    let title =
        move || if is_direct.get() { "Lead-time demand".to_owned() } else { format!("Demand per {}", form.period()) };
    let level = move || report.map(|_, report| report.optimal.base_stock.to_string()).unwrap_or("…".to_owned());
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">
                    <div class="verdict" class:stale=is_stale>
                        <div>
                            <h2>{move || report.map(|_, report| verdict(report))}</h2>
                            <p>
                                "The exact level is "<output aria-label="Base-stock level">{level}</output>"."
                                {move || report.map(|_, report| shortfall(report))}
                            </p>
                        </div>
                    </div>
                    <Status jobs=vec![report.progress, series.progress] />
                </div>
                <div class="summary" class:stale=is_stale>
                    <ranking::Ranking comparison />
                    {move || report.map(|_, report| warnings(&report.warnings))}
                    <p class="hint">
                        {move || report.map(|_, report| format!("Each level is priced on the exact distribution, at a backorder cost of {}. ", digits(report.backorder_cost, 5)))}
                        {ASSUMPTIONS}
                    </p>
                </div>
            </div>
            <Inputs>
                <Group title=Signal::derive(title)>
                    <Segments key=DEMAND_COVERS label="What the demand covers" options=vec![("period", "One period"), ("lead_time", "Whole lead time")] />
                    <DemandInputs
                        preview=Signal::derive(move || series.map(|_, series| series.demand.clone()))
                        is_stale=Signal::derive(move || series.progress.is_stale())
                    />
                    <When is=move || is_direct.get()>
                        <p class="hint">"This is all the demand that stock must cover, so no supplier is needed."</p>
                    </When>
                </Group>
                <When is=move || !is_direct.get()>
                    <Group title="Supplier"><Declared key="supply" /></Group>
                </When>
                <GoalInputs />
                <Group title="Methods">
                    <DeclaredSegments key="rounding" />
                    <SeedInput />
                </Group>
            </Inputs>
            <div class="details">
                <charts::Charts comparison />
                <ranking::Fits comparison />
            </div>
        </div>
    }
}

fn normal(report: &ApproximationsReport) -> Option<&PricedMethod> {
    report.methods.iter().find_map(|method| match method {
        MethodReport::Priced(priced) if priced.method == Method::Normal => Some(priced),
        _ => None,
    })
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
    let (aim, reached) = (share(report.critical_ratio), share(normal.service_level));
    Some(format!(
        " The formula says {}: it aims for a service level of {aim} and delivers {reached}.",
        whole(normal.base_stock)
    ))
}
