//! The best level and its cost at each reliability.

use basestock_scenario::Scenario;
use basestock_scenario::series::{ReliabilityPoint, ReliabilitySeries};

use crate::chart::{Axis, Plot, Stroke, Tone, lowest};
use crate::format::{amount, digits, signed, whole};
use crate::views::one_site::jobs::Solved;

/// Under order terms it is the min that answers to the supplier. The max can jump between pairs that cost alike.
pub fn levels(asked: &Scenario, series: &ReliabilitySeries) -> Plot {
    if has_order_terms(asked) {
        plot(asked, series, "Min, units", |point| point.reorder_point.unwrap_or(0) as f64)
    } else {
        plot(asked, series, "Level, units", |point| point.base_stock as f64)
    }
}

fn has_order_terms(asked: &Scenario) -> bool {
    asked.single_site().is_ok_and(|asked| asked.terms.has_order_terms())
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
    let has_min = has_order_terms(asked);
    let columns: &[&str] = if has_min { &["Min", "Max", "Cost"] } else { &["Best level", "Cost"] };
    Plot::new(Axis::between(name, low, 1.0), Axis::covering(title, points.iter().map(height)))
        .curve("", Tone::Accent, Stroke::Solid, points.iter().map(at))
        .dot("Your supplier", Tone::Accent, own)
        .table(columns, points.iter().map(|point| row(point, has_min)))
}

fn row(point: &ReliabilityPoint, has_min: bool) -> (f64, Vec<String>) {
    let mut cells = vec![digits(point.reliability, 3)];
    cells.extend(point.reorder_point.filter(|_| has_min).map(signed));
    cells.extend([whole(point.base_stock), amount(point.cost)]);
    (point.reliability, cells)
}
