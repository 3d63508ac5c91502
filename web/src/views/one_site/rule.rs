//! Describes an ordering rule in words for a planner.

use basestock_scenario::report::Level;
use basestock_scenario::{PeriodLength, Terms};

use super::jobs::Solved;
use crate::format::{digits, signed, whole};

/// If the mean order is within this factor of the smallest allowed order, the rule is described as a fixed order
/// quantity.
const NEARLY_FIXED: f64 = 1.1;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A base-stock policy, which orders up to the level at every review.
    Level(u64),
    MinAndMax(i64, u64),
    /// At the min, order a fixed lot. The smallest allowed order almost always takes the position past the max.
    MinAndLot {
        min: i64,
        lot: u64,
        max: u64,
    },
    /// Never order, because sales are lost and losing all of them is cheapest.
    Never,
}

pub fn shape(solved: Solved, level: Level) -> Shape {
    let lot = solved.scenario.terms.ordering.unwrap_or_default().smallest_order();
    let min = level.min();
    let max = level.base_stock;
    if solved.has_lost_sales() && min < 0 {
        Shape::Never
    } else if lot > 1 && level.typical_order.is_some_and(|units| units <= NEARLY_FIXED * lot as f64) {
        Shape::MinAndLot { min, lot, max }
    } else if solved.has_order_terms() || level.span() > 1 {
        Shape::MinAndMax(min, max)
    } else {
        Shape::Level(max)
    }
}

/// The sentence that says how an order is raised to an allowed size, if that can take the stock past the max. `span` is
/// the max less the min.
pub fn rounding(terms: Terms, span: u64) -> Option<String> {
    let ordering = terms.ordering?;
    let minimum = ordering.minimum.filter(|&units| units > span).map(whole);
    let pack = ordering.pack.filter(|&units| units > 1).map(whole);
    match (minimum, pack) {
        (Some(minimum), Some(pack)) => Some(format!(" Order at least {minimum}, and round up to packs of {pack}.")),
        (Some(minimum), None) => Some(format!(" Order at least {minimum}.")),
        (None, Some(pack)) => Some(format!(" Round the order up to packs of {pack}.")),
        (None, None) => None,
    }
}

/// The words before the max. "Up to" would be wrong where the order is raised to an allowed size.
pub fn order_verb(terms: Terms, span: u64) -> &'static str {
    if rounding(terms, span).is_some() { "order to reach at least " } else { "order up to " }
}

/// Such as "41" or "min 34, max 66".
pub fn name(solved: Solved, level: Level) -> String {
    let mut name = whole(level.base_stock);
    if solved.has_order_terms() || level.span() > 1 {
        name = format!("min {}, max {name}", signed(level.min()));
    }
    match level.largest_order {
        Some(cap) => format!("{name} with orders of at most {}", whole(cap)),
        None => name,
    }
}

/// The label and value of the order frequency. It is per year if the period has a known length.
pub fn order_rate(solved: Solved, level: Level) -> (String, String) {
    let per_period = level.orders_per_period.unwrap_or(0.0);
    match solved.period.length() {
        Some(length) => {
            ("Orders a year".to_owned(), digits(per_period * PeriodLength::DAYS_IN_A_YEAR / length.days(), 3))
        }
        None => ("Orders a period".to_owned(), digits(per_period, 3)),
    }
}
