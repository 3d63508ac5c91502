//! For two stages: the cost map, and costs against the implied penalty.

use basestock_scenario::Scenario;
use basestock_scenario::report::{ChainMethodReport, Decomposition, SerialReport};
use basestock_scenario::series::{MapCell, TwoStageSeries};
use leptos::prelude::*;

use super::jobs::Chain;
use super::methods::method_name;
use super::what_if;
use crate::chart::{Axis, Cell, Chart, Picker, Plot, Point, Stroke, Tone, extent, lowest};
use crate::embed::{self, Hidden};
use crate::form::Form;
use crate::format::{amount, digits, percent, whole};
use crate::widgets::When;

/// The percentages above the lowest cost at which the heat map's shade changes.
const BANDS: [f64; 6] = [1.0, 2.5, 5.0, 10.0, 25.0, 50.0];

#[component]
pub fn Charts(chain: Chain) -> impl IntoView {
    let form = Form::current();
    let is_stale = Signal::derive(move || chain.report.progress.is_stale() || chain.two_stage.progress.is_stale());
    let map = Signal::derive(move || {
        let series = chain.two_stage.answer.get()?;
        chain.report.map(|_, report| cost_map(&series.result, report))?
    });
    let caption = Signal::derive(move || chain.report.map(map_caption).unwrap_or_default());
    let best = move || chain.report.map(|_, report| as_pair(&report.optimal.base_stocks))?;
    let pick = Picker {
        point: Signal::derive(move || match what_if::typed(form, 2) {
            Some(levels) => Some((levels[0], levels[1])),
            None => best().map(at),
        }),
        set: Callback::new(move |(retailer, distributor): Point| {
            what_if::set(form, &[retailer.round() as u64, distributor.round() as u64]);
        }),
    };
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

fn map_caption(scenario: &Scenario, report: &SerialReport) -> String {
    if let Some(finding) = what_if::finding(scenario, report) {
        return finding;
    }
    let shades = if scenario.serial().is_ok_and(|chain| chain.goal.is_cost()) {
        "Stronger blue is cheaper: within 1, 2.5, 5, 10, 25 and 50%."
    } else {
        "Stronger blue is cheaper, but nearly all that is cheaper than the best misses the goal."
    };
    format!("{shades} Click a point, or use the arrow keys.")
}

fn at((retailer, distributor): (u64, u64)) -> Point {
    (retailer as f64, distributor as f64)
}

fn as_pair(levels: &[u64]) -> Option<(u64, u64)> {
    let &[retailer, distributor] = levels else { return None };
    Some((retailer, distributor))
}

fn cost_map(series: &TwoStageSeries, report: &SerialReport) -> Option<Plot> {
    let best = as_pair(&report.optimal.base_stocks)?;
    let mut plot = shaded_cells(series);
    if embed::hides(Hidden::Answer) {
        // The searches' paths end at the best levels.
        return Some(plot);
    }
    for search in report.searches.iter().flatten() {
        plot = plot.curve("", Tone::Ink, Stroke::Solid, search.path.iter().copied().map(at));
    }
    let mut best_label = "Best".to_owned();
    for method in report.methods.iter().flatten() {
        let ChainMethodReport::Priced(priced) = method else { continue };
        let name = method_name(priced.method);
        let levels = priced.decomposition.base_stocks;
        if levels == best {
            best_label += &format!("\n= {name}");
        } else {
            plot = plot.dot(name, Tone::Warm, at(levels));
        }
    }
    if let Some(tried) = report.what_if.as_ref().and_then(|tried| as_pair(&tried.base_stocks)) {
        plot = plot.dot("What if", Tone::Ink, at(tried));
    }
    Some(plot.dot(best_label, Tone::Ink, at(best)))
}

fn shaded_cells(series: &TwoStageSeries) -> Plot {
    let cells = &series.cost_map;
    let (width, height) = at(series.spacing);
    let lowest_cost = lowest(cells.iter().map(|cell| cell.cost));
    let excess = |cell: &MapCell| 100.0 * (cell.cost / lowest_cost - 1.0);
    let row = |cell: &MapCell| {
        let (retailer, distributor) = cell.base_stocks;
        let extra = if excess(cell).is_finite() { percent(excess(cell)) } else { "–".to_owned() };
        (retailer as f64, vec![whole(retailer), whole(distributor), amount(cell.cost), extra])
    };
    let shaded = |cell: &MapCell| {
        let bands_within = BANDS.iter().filter(|&&band| excess(cell) <= band).count();
        Cell { centre: at(cell.base_stocks), width, height, opacity: 0.04 + 0.085 * bands_within as f64 }
    };
    let (retailers, distributors): (Vec<f64>, Vec<f64>) = cells.iter().map(|cell| at(cell.base_stocks)).unzip();
    let x = cell_axis("Retailer's level", retailers, width);
    let y = cell_axis("Distributor's level", distributors, height);
    let mut plot = Plot::new(x, y).table(&["Distributor's level", "Cost", "Above the lowest"], cells.iter().map(row));
    plot.cells = cells.iter().map(shaded).collect();
    plot
}

fn cell_axis(title: &str, centres: Vec<f64>, spacing: f64) -> Axis {
    let (low, high) = extent(centres);
    Axis::between(title, low - spacing / 2.0, high + spacing / 2.0).whole()
}

fn total_cost(point: &Decomposition) -> f64 {
    point.retailer_cost + point.distributor_cost
}

fn by_penalty(points: &[Decomposition]) -> Option<Plot> {
    let best = points.iter().min_by(|a, b| total_cost(a).total_cmp(&total_cost(b)))?;
    let line = |cost: fn(&Decomposition) -> f64| points.iter().map(move |point| (point.implied_penalty, cost(point)));
    let ceiling = 2.0 * total_cost(best);
    let heights = points.iter().flat_map(|point| [point.retailer_cost, total_cost(point)]);
    let x = Axis::between("Implied penalty per unit owed", 0.0, points.last()?.implied_penalty);
    let y = Axis::covering("Cost that each expects", heights.map(|cost| cost.min(ceiling)));
    let plot = Plot::new(x, y)
        .curve("Retailer", Tone::Accent, Stroke::Dashed, line(|point| point.retailer_cost))
        .curve("Distributor", Tone::Warm, Stroke::Dotted, line(|point| point.distributor_cost))
        .curve("Total", Tone::Ink, Stroke::Solid, line(total_cost))
        .dot("Lowest", Tone::Ink, (best.implied_penalty, total_cost(best)))
        .table(&["Levels", "Retailer", "Distributor", "Total", "Transfer payment"], points.iter().map(penalty_row));
    Some(plot)
}

fn penalty_row(point: &Decomposition) -> (f64, Vec<String>) {
    let (retailer, distributor) = point.base_stocks;
    let mut cells = vec![digits(point.implied_penalty, 3), format!("{retailer} + {distributor}")];
    cells.extend([point.retailer_cost, point.distributor_cost, total_cost(point), point.transfer_payment].map(amount));
    (point.implied_penalty, cells)
}
