//! The charts of one site.

use basestock_scenario::report::Level;
use basestock_scenario::series::{ReliabilityPoint, ReliabilitySeries, SiteSeries};
use basestock_scenario::{Goal, Scenario};
use leptos::prelude::*;

use super::jobs::{Jobs, Solved, charted};
use crate::chart::{Axis, Chart, Handle, MarkShape, Plot, Stroke, Tone, bin_axis, bin_name, density, extent, middle};
use crate::form::Form;
use crate::format::{amount, digits, percent, share, whole};

#[component]
pub fn Charts(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    // Drawn only from a report and a series of the same scenario, so that a mark never sits on the wrong curve.
    let plot = move |make: fn(Solved, &SiteSeries) -> Plot| {
        Signal::from(Memo::new(move |last: Option<&Option<Plot>>| {
            let fresh = jobs.series.map(|asked, series| {
                let asked = asked.single_site().ok()?;
                let matches = |solved: Solved| charted(solved.scenario) == *asked;
                jobs.solved(|solved| matches(solved).then(|| make(solved, series)))?
            });
            fresh.flatten().or_else(|| last.cloned()?)
        }))
    };
    let by_reliability =
        move |make: fn(&Scenario, &ReliabilitySeries) -> Plot| Signal::derive(move || jobs.reliability.map(make));
    let is_stale = Signal::derive(move || jobs.report.progress.is_stale() || jobs.series.progress.is_stale());
    let is_reliability_stale =
        Signal::derive(move || jobs.report.progress.is_stale() || jobs.reliability.progress.is_stale());
    let best = move || jobs.solved(|solved| solved.report.optimal.base_stock as f64);
    let handle = |name| Handle {
        name,
        value: Signal::derive(move || form.number("base_stock").or_else(best).unwrap_or(0.0)),
        set: Callback::new(move |level: f64| form.set("base_stock", &(level as u64).to_string())),
    };
    let caption = move |make: fn(Solved) -> String| Signal::derive(move || jobs.solved(make).unwrap_or_default());
    view! {
        <div class="charts">
            <Chart id="demand" title="Demand the stock must cover" caption=caption(need_caption) plot=plot(need) is_stale handle=handle("Level to try") />
            <Chart id="cost" title="Cost at each level" caption=caption(cost_caption) plot=plot(costs) is_stale handle=handle("Level to price") />
            <Chart
                id="level-by-reliability" title="Best level at each reliability"
                caption="A less reliable supplier needs more stock."
                plot=by_reliability(|asked, series| reliability(asked, series, "Level, units", |point| point.base_stock as f64))
                is_stale=is_reliability_stale
            />
            <Chart
                id="cost-by-reliability" title="Cost at each reliability"
                caption="The drop to the right end is your cost of unreliability."
                plot=by_reliability(|asked, series| reliability(asked, series, "Cost at the best level", |point| point.cost))
                is_stale=is_reliability_stale
            />
            <Chart id="service" title="What service costs" caption="The last few percent cost the most." plot=plot(service) is_stale />
        </div>
    }
}

fn need_caption(solved: Solved) -> String {
    match (solved.report.what_if, solved.report.periods_covered.sd > 0.0) {
        (Some(tried), _) => match tried.excess_percent {
            Some(excess) => {
                format!("Keeping {} costs {} more than the best level.", whole(tried.base_stock), percent(excess))
            }
            None => format!("Keeping {} gives a fill rate of {}.", whole(tried.base_stock), share(tried.fill_rate)),
        },
        (None, true) => "Late deliveries stretch the tail. Drag the level.".to_owned(),
        (None, false) => "Demand beyond the level is a shortage. Drag the level.".to_owned(),
    }
}

fn cost_caption(solved: Solved) -> String {
    match solved.scenario.site.goal {
        Goal::MinCost { backorder_cost } if backorder_cost > 3.0 * solved.scenario.site.holding_cost => {
            "Too little costs far more than too much."
        }
        Goal::MinCost { .. } => "More stock trades backorders for holding.",
        _ => "Under a service goal only holding is charged.",
    }
    .to_owned()
}

fn need(Solved { report, period, .. }: Solved, series: &SiteSeries) -> Plot {
    let (bins, shown) = (&series.lead_time_demand, report.what_if.unwrap_or(report.optimal));
    let (x, y) =
        (bin_axis("Lead-time demand, units", bins), Axis::covering("Probability", bins.iter().map(density)).shares());
    let (level, top, end) = (shown.base_stock as f64, y.high, x.high);
    let rows = bins.iter().map(|bin| (middle(bin), vec![bin_name(bin), share(bin.probability), share(bin.cumulative)]));
    let mut plot = Plot::new(x, y)
        .histogram(bins, |bin| if bin.to <= shown.base_stock { Tone::Accent } else { Tone::Warm })
        .mark(format!("Level {}", whole(shown.base_stock)), Tone::Ink, MarkShape::Pin, (level, 0.85 * top))
        .table(&["Probability", "This or less"], rows);
    if shown.base_stock != report.optimal.base_stock {
        plot = plot.mark("Best", Tone::Muted, MarkShape::Pin, (report.optimal.base_stock as f64, 0.62 * top));
    }
    plot.bands.push((level + 0.5, end, Tone::Warm));
    let short = format!("Short in\n{} of\n{period}s", share(1.0 - shown.service_level));
    plot.mark(short, Tone::Warm, MarkShape::TextOnly, ((level + end) / 2.0, 0.36 * top))
}

fn costs(solved: Solved, series: &SiteSeries) -> Plot {
    let (report, levels) = (solved.report, &series.levels);
    let at = |level: Level| (level.base_stock as f64, level.cost);
    let line = |cost: fn(&Level) -> f64| levels.iter().map(move |level| (level.base_stock as f64, cost(level)));
    let (low, high) = extent(line(|_| 0.0).map(|point| point.0));
    // The cost of almost no stock would flatten the rest.
    let marked =
        [report.optimal, report.normal_formula].into_iter().chain(report.what_if.filter(|tried| at(*tried).0 <= high));
    let top = marked
        .map(|level| 1.2 * level.cost)
        .chain(line(|level| level.holding_cost).map(|point| point.1))
        .chain([2.5 * report.optimal.cost]);
    let top = extent(top).1.min(extent(line(|level| level.cost).map(|point| point.1)).1);
    let cells = |level: &Level| {
        vec![whole(level.base_stock), amount(level.holding_cost), amount(level.backorder_cost), amount(level.cost)]
    };
    let mut plot = Plot::new(
        Axis::between("Base-stock level, units", low, high).whole(),
        Axis::covering(&format!("Cost per {}", solved.period), [top]),
    )
    .table(&["Holding", "Backorders", "Total"], levels.iter().map(|level| (at(*level).0, cells(level))));
    plot = if solved.has_cost_goal() {
        plot.curve("Holding", Tone::Accent, Stroke::Dashed, line(|level| level.holding_cost))
            .curve("Backorders", Tone::Warm, Stroke::Dotted, line(|level| level.backorder_cost))
            .curve("Total", Tone::Ink, Stroke::Solid, line(|level| level.cost))
    } else {
        plot.curve("Holding", Tone::Ink, Stroke::Solid, line(|level| level.cost))
    };
    plot = plot.dot("Best", Tone::Accent, at(report.optimal));
    for (name, tone, level) in
        [("Normal\nformula", Tone::Warm, Some(report.normal_formula)), ("What if", Tone::Ink, report.what_if)]
    {
        if let Some(level) = level.filter(|level| level.base_stock != report.optimal.base_stock) {
            plot = plot.dot(name, tone, at(level));
        }
    }
    plot
}

fn service(solved: Solved, series: &SiteSeries) -> Plot {
    let best = solved.report.optimal;
    let low = ((best.service_level * 10.0 - 0.5).floor() / 10.0).clamp(0.0, 0.8);
    let first = series.levels.iter().rposition(|level| level.service_level <= low).unwrap_or(0);
    let levels = &series.levels[first..];
    let line = |cost: fn(&Level) -> f64| levels.iter().map(move |level| (level.service_level, cost(level)));
    let cells = |level: &Level| {
        vec![
            share(level.service_level),
            whole(level.base_stock),
            share(level.fill_rate),
            amount(level.holding_cost),
            amount(level.cost),
        ]
    };
    let top = levels.iter().map(|level| level.cost.min(level.holding_cost.max(2.5 * best.cost)));
    let plot = Plot::new(
        Axis::between("Service level", low, 1.0).shares(),
        Axis::covering(&format!("Cost per {}", solved.period), top),
    )
    .curve("Holding", Tone::Accent, Stroke::Solid, line(|level| level.holding_cost))
    .dot("Best level", Tone::Accent, (best.service_level, best.holding_cost))
    .table(&["Level", "Fill rate", "Holding", "Total"], levels.iter().map(|level| (level.service_level, cells(level))));
    if solved.has_cost_goal() {
        plot.curve("With backorders", Tone::Ink, Stroke::Dashed, line(|level| level.cost))
    } else {
        plot
    }
}

fn reliability(
    asked: &Scenario,
    series: &ReliabilitySeries,
    title: &str,
    height: fn(&ReliabilityPoint) -> f64,
) -> Plot {
    let name = asked.single_site().map_or("", |asked| asked.site.supply.reliability_name());
    let points = series.points.iter().map(|point| (point.reliability, height(point)));
    let low = extent(points.clone().map(|point| point.0)).0.min(0.99);
    let cells =
        |point: &ReliabilityPoint| vec![digits(point.reliability, 3), whole(point.base_stock), amount(point.cost)];
    let own = points.clone().find(|point| point.0 == series.current).unwrap_or_default();
    Plot::new(Axis::between(name, low, 1.0), Axis::covering(title, points.clone().map(|point| point.1)))
        .curve("", Tone::Accent, Stroke::Solid, points)
        .dot("Your supplier", Tone::Accent, own)
        .table(&["Best level", "Cost"], series.points.iter().map(|point| (point.reliability, cells(point))))
}
