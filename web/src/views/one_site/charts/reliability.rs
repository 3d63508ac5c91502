//! The best level and its cost at each reliability.

use basestock_scenario::Scenario;
use basestock_scenario::series::{ReliabilityPoint, ReliabilitySeries};

use crate::chart::{Axis, Plot, Stroke, Tone, lowest};
use crate::format::{amount, digits, whole};
use crate::views::one_site::jobs::Solved;

pub fn levels(asked: &Scenario, series: &ReliabilitySeries) -> Plot {
    let max = |point: &ReliabilityPoint| point.base_stock as f64;
    if !asked.single_site().is_ok_and(|asked| asked.terms.has_order_terms()) {
        return plot(asked, series, "Level, units", max);
    }
    let mins = || series.points.iter().filter_map(|point| Some((point.reliability, point.reorder_point? as f64)));
    let mut plot = plot(asked, series, "Max and min, units", max);
    plot.y = Axis::covering(&plot.y.title, series.points.iter().map(max).chain(mins().map(|(_, min)| min)));
    plot.curve("Min", Tone::Ink, Stroke::Dashed, mins())
}

pub fn cost_caption(solved: Solved) -> String {
    let caption = match solved.scenario.site.supply.delivery_key() {
        Some("capacity" | "delivered") => "Deliveries can fall short even at the right end.",
        Some(_) | None => "The drop to the right end is your cost of unreliability.",
    };
    caption.to_owned()
}

pub fn costs(asked: &Scenario, series: &ReliabilitySeries) -> Plot {
    plot(asked, series, "Cost at the best level", |point| point.cost)
}

fn plot(asked: &Scenario, series: &ReliabilitySeries, title: &str, height: fn(&ReliabilityPoint) -> f64) -> Plot {
    let points = &series.points;
    let name = asked.single_site().map_or("", |asked| asked.site.supply.reliability_name());
    let low = lowest(points.iter().map(|point| point.reliability)).min(0.99);
    let at = |point: &ReliabilityPoint| (point.reliability, height(point));
    let own = points.iter().find(|point| point.reliability == series.current).map(at).unwrap_or_default();
    Plot::new(Axis::between(name, low, 1.0), Axis::covering(title, points.iter().map(height)))
        .curve("", Tone::Accent, Stroke::Solid, points.iter().map(at))
        .dot("Your supplier", Tone::Accent, own)
        .table(&["Best level", "Cost"], points.iter().map(row))
}

fn row(point: &ReliabilityPoint) -> (f64, Vec<String>) {
    (point.reliability, vec![digits(point.reliability, 3), whole(point.base_stock), amount(point.cost)])
}
