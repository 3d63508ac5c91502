//! For two stages: the cost map, and costs against the implied penalty.

use basestock_scenario::report::{ChainMethodReport, Decomposition, SerialReport};
use basestock_scenario::series::{MapCell, TwoStageSeries};
use leptos::prelude::*;

use super::jobs::Chain;
use super::methods::method_name;
use super::what_if;
use crate::chart::{Axis, Cell, Chart, Plot, Point, Stroke, Tone, extent};
use crate::form::Form;
use crate::format::{amount, digits, percent, whole};
use crate::widgets::When;

/// The shade changes where cost passes the lowest by these percentages.
const BANDS: [f64; 6] = [1.0, 2.5, 5.0, 10.0, 25.0, 50.0];

#[component]
pub fn Charts(chain: Chain) -> impl IntoView {
    let form = Form::current();
    let is_stale = Signal::derive(move || chain.report.progress.is_stale() || chain.two_stage.progress.is_stale());
    let map = Signal::derive(move || {
        chain.two_stage.map(|_, series| chain.report.map(|_, report| cost_map(series, report))?)?
    });
    let caption = Signal::derive(move || {
        let tried = chain.report.map(|_, report| what_if::finding(report)).flatten();
        tried.unwrap_or_else(|| "Stronger blue is cheaper: within 1, 2.5, 5, 10, 25 and 50%. Click a point.".to_owned())
    });
    let pick = Callback::new(move |(retailer, distributor): Point| {
        what_if::set(form, &[retailer.round() as u64, distributor.round() as u64])
    });
    let penalties = Memo::new(move |_| chain.two_stage.map(|_, series| by_penalty(&series.penalties))?);
    view! {
        <div class="charts">
            <Chart id="map" title="Cost over both levels" caption plot=map is_stale pick />
            <When is=move || penalties.read().is_some()>
                <Chart
                    id="penalty"
                    title="Charging the distributor for what it owes"
                    caption="Its payment to the retailer cancels in the total."
                    plot=penalties.into()
                    is_stale
                />
            </When>
        </div>
    }
}

fn at((retailer, distributor): (u64, u64)) -> Point {
    (retailer as f64, distributor as f64)
}

fn cost_map(series: &TwoStageSeries, report: &SerialReport) -> Option<Plot> {
    let [retailer, distributor] = report.optimal.base_stocks[..] else { return None };
    let (cells, half) = (&series.cost_map, (series.spacing.0 as f64 / 2.0, series.spacing.1 as f64 / 2.0));
    let lowest = extent(cells.iter().map(|cell| cell.cost)).0;
    let excess = |cell: &MapCell| 100.0 * (cell.cost / lowest - 1.0);
    let axis = |title, side: fn(Point) -> f64| {
        let (low, high) = extent(cells.iter().map(|cell| side(at(cell.base_stocks))));
        Axis::between(title, low - side(half), high + side(half)).whole()
    };
    let row = |cell: &MapCell| {
        let extra = Some(excess(cell)).filter(|excess| excess.is_finite()).map_or("–".to_owned(), percent);
        (at(cell.base_stocks).0, vec![whole(cell.base_stocks.0), whole(cell.base_stocks.1), amount(cell.cost), extra])
    };
    let mut plot = Plot::new(axis("Retailer's level", |point| point.0), axis("Distributor's level", |point| point.1))
        .table(&["Distributor's level", "Cost", "Above the lowest"], cells.iter().map(row));
    let shade = |cell: &MapCell| 0.04 + 0.085 * BANDS.iter().filter(|&&band| excess(cell) <= band).count() as f64;
    plot.cells = cells.iter().map(|cell| Cell { centre: at(cell.base_stocks), half, opacity: shade(cell) }).collect();

    for search in report.searches.iter().flatten() {
        plot = plot.curve("", Tone::Ink, Stroke::Solid, search.path.iter().copied().map(at));
    }
    let mut best = "Best".to_owned();
    for method in report.methods.iter().flatten() {
        if let ChainMethodReport::Priced(priced) = method {
            let (name, levels) = (method_name(priced.method), priced.decomposition.base_stocks);
            if levels == (retailer, distributor) {
                best += &format!("\n= {name}")
            } else {
                plot = plot.dot(name, Tone::Warm, at(levels))
            }
        }
    }
    if let Some(&[retailer, distributor]) = report.what_if.as_ref().map(|tried| &tried.base_stocks[..]) {
        plot = plot.dot("What if", Tone::Ink, at((retailer, distributor)));
    }
    Some(plot.dot(best, Tone::Ink, at((retailer, distributor))))
}

fn by_penalty(points: &[Decomposition]) -> Option<Plot> {
    let total = |point: &Decomposition| point.retailer_cost + point.distributor_cost;
    let best = points.iter().min_by(|a, b| total(a).total_cmp(&total(b)))?;
    let line = |cost: fn(&Decomposition) -> f64| points.iter().map(move |point| (point.implied_penalty, cost(point)));
    let heights = line(|point| point.retailer_cost).chain(line(total)).map(|point| point.1.min(2.0 * total(best)));
    let row = |point: &Decomposition| {
        let costs = [point.retailer_cost, point.distributor_cost, total(point), point.transfer_payment].map(amount);
        let levels = format!("{} + {}", point.base_stocks.0, point.base_stocks.1);
        (point.implied_penalty, [digits(point.implied_penalty, 3), levels].into_iter().chain(costs).collect())
    };
    let plot = Plot::new(
        Axis::between("Implied penalty per unit owed", 0.0, points.last()?.implied_penalty),
        Axis::covering("Cost that each expects", heights),
    )
    .curve("Retailer", Tone::Accent, Stroke::Dashed, line(|point| point.retailer_cost))
    .curve("Distributor", Tone::Warm, Stroke::Dotted, line(|point| point.distributor_cost))
    .curve("Total", Tone::Ink, Stroke::Solid, line(total))
    .dot("Lowest", Tone::Ink, (best.implied_penalty, total(best)))
    .table(&["Levels", "Retailer", "Distributor", "Total", "Transfer payment"], points.iter().map(row));
    Some(plot)
}
