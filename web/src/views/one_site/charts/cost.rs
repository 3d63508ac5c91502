//! The cost at each level.

use basestock_scenario::report::{Level, SingleSiteReport};
use basestock_scenario::series::SiteSeries;

use crate::chart::{Axis, Band, Plot, Point, Stroke, Tone, extent, highest};
use crate::format::{amount, capitalised, whole};
use crate::panels::Service;
use crate::views::one_site::jobs::Solved;

pub fn caption(solved: Solved) -> String {
    let site = &solved.scenario.site;
    let normal = solved.report.normal_formula;
    let level = whole(normal.base_stock);
    match solved.service(normal) {
        Some(service) if service.is_missed => {
            format!("The formula's {level} is cheaper only because it misses the goal: {}.", service.in_words())
        }
        Some(_) => "Only holding is charged, so the best level is the lowest that meets the goal.".to_owned(),
        None if site.goal.value() > 3.0 * site.holding_cost => "Too little costs far more than too much.".to_owned(),
        None => "More stock trades backorders for holding.".to_owned(),
    }
}

pub fn plot(solved: Solved, series: &SiteSeries) -> Plot {
    let report = solved.report;
    let levels = &series.levels;
    let line = |cost: fn(&Level) -> f64| levels.iter().map(move |level| (level.base_stock as f64, cost(level)));
    let (low, high) = extent(levels.iter().map(|level| level.base_stock as f64));
    let x = Axis::between("Base-stock level, units", low, high).whole();
    let y = Axis::covering(&format!("Cost per {}", solved.period), [top(report, levels, high)]);
    let mut plot = Plot::new(x, y);
    if let Some(service) = solved.service(report.optimal) {
        plot.bands.push(Band { from: low, to: report.optimal.base_stock as f64, tone: Tone::Warm });
        let columns = ["Holding", &capitalised(service.name), "Goal"];
        plot = plot
            .curve("Holding", Tone::Ink, Stroke::Solid, line(|level| level.cost))
            .table(&columns, levels.iter().filter_map(|&level| Some(service_row(level, solved.service(level)?))));
    } else {
        plot = plot
            .curve("Holding", Tone::Accent, Stroke::Dashed, line(|level| level.holding_cost))
            .curve("Backorders", Tone::Warm, Stroke::Dotted, line(|level| level.backorder_cost))
            .curve("Total", Tone::Ink, Stroke::Solid, line(|level| level.cost))
            .table(&["Holding", "Backorders", "Total"], levels.iter().map(cost_row));
    }

    let differs = |level: &Level| level.base_stock != report.optimal.base_stock;
    plot = plot.dot("Best", Tone::Accent, at(report.optimal));
    if differs(&report.normal_formula) {
        let misses = solved.misses_goal(report.normal_formula);
        let name = if misses { "Normal formula\nmisses the goal" } else { "Normal\nformula" };
        plot = plot.dot(name, Tone::Warm, at(report.normal_formula));
    }
    if let Some(tried) = report.what_if.filter(differs) {
        let name = if solved.misses_goal(tried) { "What if\nmisses the goal" } else { "What if" };
        plot = plot.dot(name, Tone::Ink, at(tried));
    }
    plot
}

/// High enough for the marks, but not for the cost of almost no stock, which would flatten the rest.
fn top(report: &SingleSiteReport, levels: &[Level], highest_level: f64) -> f64 {
    let mut marked = vec![report.optimal, report.normal_formula];
    marked.extend(report.what_if.filter(|tried| tried.base_stock as f64 <= highest_level));
    let above_marks = 1.2 * highest(marked.iter().map(|level| level.cost));
    let most_holding = highest(levels.iter().map(|level| level.holding_cost));
    let wanted = highest([above_marks, most_holding, 2.5 * report.optimal.cost]);
    wanted.min(highest(levels.iter().map(|level| level.cost)))
}

fn at(level: Level) -> Point {
    (level.base_stock as f64, level.cost)
}

fn service_row(level: Level, service: Service) -> (f64, Vec<String>) {
    let verdict = if service.is_missed { "missed" } else { "met" };
    let cells = vec![whole(level.base_stock), amount(level.cost), service.reached_text(), verdict.to_owned()];
    (level.base_stock as f64, cells)
}

fn cost_row(level: &Level) -> (f64, Vec<String>) {
    let mut cells = vec![whole(level.base_stock)];
    cells.extend([level.holding_cost, level.backorder_cost, level.cost].map(amount));
    (level.base_stock as f64, cells)
}
