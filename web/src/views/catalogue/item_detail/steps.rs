//! Today's order, worked out in words.

use basestock_planning::ItemDetail;
use basestock_scenario::report::OrderWorking;

use crate::format::{Period, counted, decimals, share, whole};

/// Less than this shows as 0.
const UNSEEN: f64 = 0.05;

fn tenths(units: f64) -> String {
    let text = decimals(units, 1);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

pub fn verdict(detail: &ItemDetail) -> String {
    match detail.order.map(|order| order.quantity) {
        None => format!("Today's level is {}. Add today's stock to get an order.", whole(detail.level)),
        Some(0) => "Order nothing today.".to_owned(),
        Some(units) => format!("Order {} today.", counted(&whole(units), "unit")),
    }
}

pub fn steps(detail: &ItemDetail, period: Period) -> Vec<String> {
    let forecast = &detail.forecast;
    let mut steps: Vec<String> =
        detail.override_changes.iter().map(|words| format!("You have overridden: {words}.")).collect();
    if !detail.has_own_forecast {
        steps.push(level_of_sales(detail, period));
    }
    let covered = counted(&tenths(forecast.periods_covered), period.0);
    let expected = tenths(forecast.expected_demand);
    steps.push(format!(
        "With the lead time and any delays, stock must cover {covered} on average. The forecast for those is {expected}."
    ));
    match (forecast.working, detail.order) {
        (Some(working), _) if detail.has_own_order => steps.push(until_arrival(detail, working)),
        _ if detail.has_own_order => {}
        (Some(working), Some(order)) => {
            steps.push(until_arrival(detail, working));
            let after = tenths(working.demand_after_arrival);
            let wanted = tenths(working.demand_after_arrival + working.safety_stock);
            steps.push(format!("From then on, {after} should sell. {} That makes {wanted}.", safety_stock(detail)));
            steps.push(conclusion(detail, working.shortfall, order.quantity));
        }
        (None, Some(_)) => steps.push("Today's order follows your own levels, and not this forecast.".to_owned()),
        (_, None) => steps.push(format!("{} That makes a level of {}.", safety_stock(detail), whole(detail.level))),
    }
    steps
}

fn level_of_sales(detail: &ItemDetail, period: Period) -> String {
    let forecast = &detail.forecast;
    let mut words =
        format!("It now sells {} a {period}", decimals(forecast.level, if forecast.level < 1.0 { 2 } else { 1 }));
    let index = forecast.index.first().copied().unwrap_or(1.0);
    if forecast.index.iter().any(|index| (index - 1.0).abs() >= 0.005) {
        words += &format!(" apart from seasons, which make the coming {period} {} times that", decimals(index, 2));
    }
    words.push('.');
    if forecast.trend.abs() >= UNSEEN {
        let way = if forecast.trend > 0.0 { "rising" } else { "falling" };
        words += &format!(" Sales are {way} by {} a {period}.", tenths(forecast.trend.abs()));
    }
    if let Some(age) = detail.half_life.filter(|_| forecast.level > 0.0) {
        words += &format!(" A sale counts half after about {}.", counted(&tenths(age), period.0));
    }
    words
}

fn until_arrival(detail: &ItemDetail, working: OrderWorking) -> String {
    let mut words = format!("You have {} on hand and {} on order", tenths(detail.on_hand), tenths(detail.on_order));
    if working.arriving_later > 0.0 {
        words += &format!(", of which {} will come too late to count", tenths(working.arriving_later));
    }
    if detail.backorders > 0.0 {
        words += &format!(", and owe {}", tenths(detail.backorders));
    }
    words.push('.');
    if working.demand_before_arrival >= UNSEEN {
        words +=
            &format!(" Before today's order comes, customers should want {}", tenths(working.demand_before_arrival));
        if working.lost_before_arrival >= UNSEEN {
            words += &format!(", of which {} will find no stock and leave", tenths(working.lost_before_arrival));
        }
        words.push('.');
    }
    let state = if working.stock_at_arrival <= -UNSEEN { "owed" } else { "in stock" };
    words + &format!(" That leaves {} {state}.", tenths(working.stock_at_arrival.abs()))
}

fn safety_stock(detail: &ItemDetail) -> String {
    let aim = share(detail.forecast.aim);
    let units = tenths(detail.safety_stock.abs());
    let purpose = if detail.reorder_point.is_some() { "and a batch that saves orders" } else { "in whole units" };
    let way = if detail.safety_stock <= -UNSEEN { "less" } else { "more" };
    if detail.is_budgeted {
        format!("Its share of the budget allows {units} {way}.")
    } else {
        format!("Aiming at {aim} {purpose} takes {units} {way}.")
    }
}

fn conclusion(detail: &ItemDetail, shortfall: f64, quantity: u64) -> String {
    let short = tenths(shortfall);
    match (quantity, detail.reorder_point) {
        (0, Some(min)) if shortfall > 0.0 => {
            format!("Stock is {short} short of that, but still above the min of {}, so wait.", decimals(min as f64, 0))
        }
        (0, _) => "There is enough already.".to_owned(),
        (units, _) if units as f64 - shortfall >= 1.0 => {
            format!("Stock is {short} short of that, which the order terms raise to {}.", whole(units))
        }
        (units, _) => format!("Stock is {short} short of that, so order {}.", whole(units)),
    }
}
