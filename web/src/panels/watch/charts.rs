//! A run's stock and its average cost, over time.

use basestock_scenario::report::{SimulatedPeriod, SimulationReport};

use super::figures::{Exact, interval};
use crate::chart::{Axis, Band, Bar, Plot, Point, Stroke, Tone, highest};
use crate::format::{Period, amount, capitalised, signed, whole};

/// The stock chart's width. The simulator reports as many.
const RECENT_PERIODS: f64 = 60.0;

pub fn stock(run: &SimulationReport, period: Period) -> Plot {
    let is_chain = run.base_stocks.len() > 1;
    // The periods of a warehouse's stores are summed, and so are their levels.
    let level: u64 = run.base_stocks[..run.stores.as_ref().map_or(1, Vec::len)].iter().sum();
    let upstream: Vec<Point> =
        run.recent.iter().filter(|_| is_chain).map(|at| (at.period as f64, at.upstream_on_hand as f64)).collect();
    let start = run.recent.first().map_or(1, |at| at.period) as f64 - 0.5;
    let end = start + RECENT_PERIODS;
    let min = run.reorder_point.filter(|&min| min + 1 < level as i64 || has_waited(run, min));
    let positions: Vec<Point> =
        run.recent.iter().filter_map(|at| Some((at.period as f64, min.and(at.position)? as f64))).collect();
    let lost = |at: &SimulatedPeriod| at.lost_sales.unwrap_or(0);
    let has_losses = run.recent.iter().any(|at| lost(at) > 0);
    let mut heights: Vec<f64> = run.recent.iter().map(|at| net_stock(at) - lost(at) as f64).collect();
    heights.extend(upstream.iter().chain(&positions).map(|&(_, units)| units));
    heights.push(level as f64);
    heights.extend(min.map(|min| min as f64));
    let x = Axis::between(&capitalised(period.0), start, end).whole();
    let y =
        Axis::covering(if has_losses { "Units on hand, or lost" } else { "Units on hand, or owed" }, heights).whole();
    let top = y.high;

    let mut columns = vec!["Ordered", "Received", "Demand", "On hand", if has_losses { "Lost" } else { "Owed" }];
    if min.is_some() {
        columns.push("With open orders");
    }
    if is_chain {
        columns.push("On hand upstream");
    }
    let across = |units: f64| [(start, units), (end, units)];
    let level_name = if min.is_some() { "Max" } else { "Level" };
    let cells = |at: &SimulatedPeriod| {
        let mut cells = stock_cells(at, is_chain);
        cells.extend(min.and(at.position).map(signed));
        (at.period as f64, cells)
    };
    let mut plot = Plot::new(x, y)
        .curve(&format!("{level_name} {}", whole(level)), Tone::Ink, Stroke::Dashed, across(level as f64))
        .curve("On hand upstream", Tone::Series(2), Stroke::Solid, upstream)
        .table(&columns, run.recent.iter().map(cells));
    if let Some(min) = min {
        plot = plot.curve(&format!("Min {}", signed(min)), Tone::Ink, Stroke::Dotted, across(min as f64)).curve(
            "With open orders",
            Tone::Series(2),
            Stroke::Solid,
            positions,
        );
    }
    for at in &run.recent {
        let middle = at.period as f64;
        let from = middle - 0.5;
        let to = middle + 0.5;
        let height = net_stock(at) - lost(at) as f64;
        plot.bars.push(Bar { from, to, height, tone: if height < 0.0 { Tone::Warm } else { Tone::Accent } });
        if at.missed || at.upstream_missed {
            plot.bands.push(Band { from, to, tone: Tone::Warm });
            plot = plot.dot("", Tone::Warm, (middle, top));
        }
    }
    plot
}

/// Under a minimum or packs an order can pass the max, and the min then matters even where it is just below.
fn has_waited(run: &SimulationReport, min: i64) -> bool {
    run.recent.iter().any(|at| at.position.is_some_and(|position| position > min + 1))
}

fn net_stock(at: &SimulatedPeriod) -> f64 {
    at.on_hand as f64 - at.backorders as f64
}

fn stock_cells(at: &SimulatedPeriod, is_chain: bool) -> Vec<String> {
    let received = if at.missed && at.received == 0 { "missed".to_owned() } else { whole(at.received) };
    let mut cells = vec![whole(at.period), whole(at.ordered), received];
    cells.extend([at.demand, at.on_hand, at.backorders + at.lost_sales.unwrap_or(0)].map(whole));
    if is_chain {
        cells.push(whole(at.upstream_on_hand));
    }
    cells
}

pub fn running_cost(run: &SimulationReport, exact: Exact, period: Period) -> Plot {
    let mut means = Vec::new();
    let mut lower_bounds = Vec::new();
    let mut upper_bounds = Vec::new();
    let mut rows = Vec::new();
    for at in &run.running_cost {
        let x = at.period as f64;
        means.push((x, at.cost.mean));
        if let Some((low, high)) = at.cost.interval {
            lower_bounds.push((x, low));
            upper_bounds.push((x, high));
        }
        rows.push((x, vec![whole(at.period), amount(at.cost.mean), interval(at.cost, amount)]));
    }
    // A costly start would flatten the rest.
    let ceiling = 2.5 * exact.cost.max(run.cost.mean);
    let top = highest(means.iter().map(|&(_, mean)| mean)).min(ceiling).max(1.4 * exact.cost);
    let end = run.periods.max(100) as f64;
    let x = Axis::between(&format!("{}s run", capitalised(period.0)), 1.0, end).logarithmic();
    let y = Axis::covering(&format!("Cost per {period}"), [top]);
    let exact_line = [(1.0, exact.cost), (end, exact.cost)];
    Plot::new(x, y)
        .curve("", Tone::Soft, Stroke::Solid, lower_bounds)
        .curve("", Tone::Soft, Stroke::Solid, upper_bounds)
        .curve(&format!("{} {}", exact.name(), amount(exact.cost)), Tone::Ink, Stroke::Dashed, exact_line)
        .curve("Simulated", Tone::Accent, Stroke::Solid, means)
        .table(&["Average cost", "95% interval"], rows)
}
