//! The sentences around the sum of an order.

use basestock_scenario::report::ItemForecast;
use basestock_scenario::{Goal, Item};

use super::order_sum::Rule;
use super::quantities::{percent, periods, units, with_noun};
use crate::data::Calendar;
use crate::phrases::grouped;
use crate::plan::ReviewState;
use crate::table::line::Line;
use crate::table::rows::Table;

/// A factor that is closer to 1 than this is shown as 1, and is not mentioned.
pub const LEAST_EFFECT: f64 = 0.005;
/// A trend or a negative safety stock of fewer units than this is not mentioned.
const LEAST_UNITS: f64 = 0.05;

pub fn verdict(line: &Line, review: Option<ReviewState>) -> String {
    let Some(quantity) = line.order() else {
        return format!("Today's level is {}. Add today's stock to get an order.", grouped(line.level()));
    };
    let order = with_noun(quantity, "unit");
    match review {
        _ if quantity == 0.0 => "Order nothing today.".to_owned(),
        None => format!("Order {order} today."),
        Some(ReviewState::Held) => format!("An order of {order} is held for your review."),
        Some(ReviewState::Accepted) => format!("Order {order} today, as you have accepted."),
    }
}

pub fn protection_interval(line: &Line, forecast: &ItemForecast, calendar: Calendar) -> String {
    format!(
        "Stock must last for {} on average. That is the protection interval: the lead time of {}, the wait until the \
         next order, and any delays.",
        periods(forecast.periods_covered, calendar),
        periods(line.delivery_periods(), calendar)
    )
}

/// How the level of sales, the trend, the season and any uplift make the forecast.
pub fn forecast(line: &Line, forecast: &ItemForecast, calendar: Calendar) -> String {
    let period = calendar.period_name();
    let total =
        format!("{} over the {}.", units(forecast.expected_demand), periods(forecast.periods_covered, calendar));
    let outcome =
        format!("comes to {} a {period}, or {total}", units(forecast.expected_demand / forecast.periods_covered));
    if line.overridden.is_some_and(|overridden| overridden.entry.forecast.is_some()) {
        return format!("Your own forecast {outcome}");
    }
    let (season, uplift) = mean_factors(forecast);
    let lifting = format!("{} multiply it", causes_of_uplift(line.item, forecast));
    let factors = [("the season multiplies it", season), (&lifting, uplift)];
    let factors: Vec<String> = (factors.iter().filter(|(_, factor)| (factor - 1.0).abs() >= LEAST_EFFECT))
        .map(|(cause, factor)| format!("{cause} by {}", grouped(*factor)))
        .collect();
    let when = if factors.is_empty() { "a" } else { "in an ordinary" };
    // After a leap or a collapse, the level is far from what the item now sells.
    let mut words = format!("From past sales, demand is estimated at {} {when} {period}", units(forecast.level));
    let has_trend = forecast.trend.abs() >= LEAST_UNITS;
    if has_trend {
        let way = if forecast.trend > 0.0 { "rising" } else { "falling" };
        words += &format!(", and that is {way} by {} each {period}", units(forecast.trend.abs()));
    }
    words.push('.');
    if !factors.is_empty() {
        let listed = forecast.periods_covered.min(forecast.mean.len() as f64);
        words += &format!(" On average over the next {}, {}.", periods(listed, calendar), factors.join(", and "));
    }
    if factors.is_empty() && !has_trend {
        return format!("{words} The forecast comes to {total}");
    }
    format!("{words} The forecast {outcome}")
}

/// Names only the causes that the item has.
fn causes_of_uplift(item: &Item, forecast: &ItemForecast) -> &'static str {
    match (item.prices.is_some() || item.promotions.is_some(), forecast.events.is_some()) {
        (true, true) => "prices, promotions and events",
        (true, false) => "prices and promotions",
        (false, _) => "events",
    }
}

/// The mean seasonal index and the mean uplift over the protection interval. The uplift is weighted by the index, so that
/// their product is the mean of both together.
fn mean_factors(forecast: &ItemForecast) -> (f64, f64) {
    let (mut periods, mut seasonal, mut lifted) = (0.0, 0.0, 0.0);
    for (period, index) in forecast.index.iter().enumerate() {
        let share = (forecast.periods_covered - period as f64).clamp(0.0, 1.0);
        let uplift = forecast.uplift.as_ref().and_then(|uplift| uplift.get(period)).unwrap_or(&1.0);
        periods += share;
        seasonal += share * index;
        lifted += share * index * uplift;
    }
    let ratio = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 1.0 };
    (ratio(seasonal, periods), ratio(lifted, seasonal))
}

/// What the safety stock is for, and what sets it.
pub fn safety_stock(table: Table, index: usize, line: &Line, forecast: &ItemForecast, rule: Rule) -> String {
    let mut words = "Safety stock covers demand above the forecast and late deliveries. ".to_owned();
    if rule.is_own {
        return words + "Here it follows from your own level, and not from the goal.";
    }
    if table.plan.is_budgeted(index) {
        return words + "Here the stock budget sets it, and not the goal.";
    }
    words += &aim(table, line, forecast.aim);
    if rule.level.safety_stock - rule.lot_size() < -LEAST_UNITS {
        words += match rule.lot_size() > 0.0 {
            true => " It is below 0 because the lot size already gives more protection than the goal needs.",
            false => " It is below 0 because less stock than the forecast already meets the goal.",
        };
    }
    words
}

/// States the goal and, if calibration or the user's safety shift has moved it, what the plan aims at.
fn aim(table: Table, line: &Line, aim: f64) -> String {
    let goal = line.goal;
    let target = percent(goal.target().unwrap_or(goal.value() / (goal.value() + line.holding_cost)));
    let mut words = match goal {
        Goal::MinCost { .. } => {
            format!("Your costs of a shortage and of holding stock call for a {target} chance of having enough.")
        }
        Goal::ServiceLevel { .. } => format!("It is set for a service level of {target}."),
        Goal::FillRate { .. } => format!("It is set for a fill rate of {target}."),
        Goal::CycleServiceLevel { .. } => format!("It is set for a review-period service of {target}."),
        Goal::ReplenishmentCycleService { .. } => format!("It is set for a cycle service of {target}."),
    };
    let aim = percent(aim);
    if aim == target {
        return words;
    }
    let is_given = table.scenario.forecast.is_some_and(|options| options.safety_shift.is_some());
    words += &if is_given {
        format!(" Your safety shift makes the plan aim at {aim} in place of {target}.")
    } else if goal.is_cost() {
        format!(" The plan aims at {aim}, because that would have cost less on your past sales.")
    } else {
        format!(" The plan aims at {aim}, because that is what it took to deliver {target} on your past sales.")
    };
    words
}
