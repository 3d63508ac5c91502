//! Cost against the warehouse's level.

use basestock_scenario::Scenario;
use leptos::prelude::*;

use super::jobs::Network;
use super::report::Report;
use crate::chart::{Axis, Chart, Handle, MarkShape, Plot, Stroke, Tone, extent};
use crate::embed;
use crate::format::{Period, amount, whole};

pub fn chart(network: Network) -> AnyView {
    let form = network.form;
    let key = move || network.shape.hub_key("base_stock");
    let best = move || network.report.map(|_, report| report.optimal.hub_level() as f64);
    let handle = Handle {
        name: "The warehouse's level to try",
        value: Signal::derive(move || form.number(&key()).or_else(best).unwrap_or(0.0)),
        set: Callback::new(move |level: f64| form.set(&key(), &level.to_string())),
    };
    let handle = (!embed::is_locked(&key())).then_some(handle);
    view! {
        <div class="charts">
            <Chart
                id="cost"
                title="Cost against the warehouse's level"
                caption="At each level, every store keeps what its own goal then needs. Drag to try a level."
                plot=Signal::derive(move || network.report.map(plot))
                is_stale=network.is_stale()
                nostrip:handle
            />
        </div>
    }
    .into_any()
}

fn plot(scenario: &Scenario, report: &Report) -> Plot {
    let title = format!("Cost per {}", Period::of(scenario.common().period));
    let points: Vec<_> = report.curve.iter().map(|point| (point.base_stock as f64, point.cost)).collect();
    let best = (report.optimal.hub_level() as f64, report.optimal.cost);
    let tried = report.what_if.as_ref().map(|levels| (levels.hub_level() as f64, levels.cost));
    let (_, top) = extent(points.iter().map(|point| point.0));
    let (cheapest, dearest) = extent(points.iter().chain(&tried).map(|point| point.1));
    let rows =
        report.curve.iter().map(|point| (point.base_stock as f64, vec![whole(point.base_stock), amount(point.cost)]));
    let mut plot = Plot::new(
        Axis::between("Warehouse level, units", 0.0, top).whole(),
        Axis::between(&title, cheapest - 0.2 * (dearest - cheapest).min(cheapest), dearest).rounded(),
    )
    .curve("", Tone::Accent, Stroke::Solid, points)
    .table(&[&title], rows)
    .mark(format!("Best: {}", whole(report.optimal.hub_level())), Tone::Accent, MarkShape::Pin, best);
    if let Some(tried) = tried.filter(|tried| tried.0 <= top) {
        plot = plot.dot(format!("Yours: {}", amount(tried.1)), Tone::Warm, tried);
    }
    plot
}
