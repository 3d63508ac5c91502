//! The charts of one site.

mod cost;
mod demand;
mod reliability;
mod service;

use basestock_scenario::Scenario;
use basestock_scenario::series::{ReliabilitySeries, SiteSeries};
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::chart::{Chart, Handle, Plot};
use crate::form::Form;

#[component]
pub fn Charts(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    // The last plot stays until the report and the series agree, so that a mark never sits on the wrong curve.
    let plot = move |make: fn(Solved, &SiteSeries) -> Plot| {
        Signal::from(Memo::new(move |last: Option<&Option<Plot>>| {
            jobs.solved_with_series(make).or_else(|| last?.clone())
        }))
    };
    let by_reliability =
        move |make: fn(&Scenario, &ReliabilitySeries) -> Plot| Signal::derive(move || jobs.reliability.map(make));
    let caption = move |make: fn(Solved) -> String| Signal::derive(move || jobs.solved(make).unwrap_or_default());
    let is_stale = Signal::derive(move || jobs.report.progress.is_stale() || jobs.series.progress.is_stale());
    let is_reliability_stale =
        Signal::derive(move || jobs.report.progress.is_stale() || jobs.reliability.progress.is_stale());
    let best = move || jobs.solved(|solved| solved.report.optimal.base_stock as f64);
    let handle = |name| Handle {
        name,
        value: Signal::derive(move || form.number("base_stock").or_else(best).unwrap_or(0.0)),
        set: Callback::new(move |level: f64| form.set("base_stock", &(level as u64).to_string())),
    };
    view! {
        <div class="charts">
            <Chart
                id="demand"
                title="Demand the stock must cover"
                caption=caption(demand::caption)
                plot=plot(demand::plot)
                is_stale
                handle=handle("Level to try")
            />
            <Chart
                id="cost"
                title="Cost at each level"
                caption=caption(cost::caption)
                plot=plot(cost::plot)
                is_stale
                handle=handle("Level to price")
            />
            <Chart
                id="level-by-reliability"
                title="Best level at each reliability"
                caption="A less reliable supplier needs more stock."
                plot=by_reliability(reliability::levels)
                is_stale=is_reliability_stale
            />
            <Chart
                id="cost-by-reliability"
                title="Cost at each reliability"
                caption="The drop to the right end is your cost of unreliability."
                plot=by_reliability(reliability::costs)
                is_stale=is_reliability_stale
            />
            <Chart
                id="service"
                title="What service costs"
                caption="The last few percent cost the most."
                plot=plot(service::plot)
                is_stale
            />
        </div>
    }
}
