//! From what a file says of an item, in the file's units, to the item's terms per period.

use basestock::limits::MAX_AMOUNT;
use basestock_import::{ItemValues, TimeUnit};

use super::assemble::Basis;
use super::files::{Loaded, has_bare_cost};
use crate::catalogue::days_in;
use crate::{Error, Goal, Item, Stock};

/// Asks what the values leave open, and notes what is assumed.
pub fn check(loaded: &Loaded, basis: &Basis) -> Result<Vec<String>, Error> {
    let any = |test: &dyn Fn(&ItemValues) -> bool| loaded.all_values().any(test);
    let has_bare_times = any(&|values| values.delivery_time.is_some() && values.delivery_time_unit.is_none());
    if has_bare_times && basis.choices.delivery_unit.is_none() {
        // A bare 14 may be days or weeks, and the levels for the two are far apart.
        let message = "The delivery times in your file have no unit. Choose one under “Your files”.".to_owned();
        return Err(Error { field: "delivery_unit".to_owned(), message });
    }
    let has_units = any(&|values| values.holding_cost_per.or(values.backorder_cost_per).is_some());
    let has_times = any(&|values| values.delivery_time.or(values.holding_rate).is_some());
    if basis.period.is_none() && (has_units || has_times || (basis.choices.cost_unit.is_some() && any(&has_bare_cost)))
    {
        return Err(needs_period());
    }
    let (period, service) = (
        basis.period.unwrap_or("period"),
        match basis.goal {
            Goal::FillRate { .. } => "fill rates",
            Goal::CycleServiceLevel { .. } => "cycle service levels",
            _ => "service levels",
        },
    );
    let has_bare_prices =
        any(&|values| values.unit_price.is_some() && values.holding_cost.or(values.holding_rate).is_none());
    let notes = [
        (basis.lead_time.is_none() && any(&|values| values.delivery_time.is_some()))
            .then(|| "An item's own delivery time replaces the default table, and is taken as certain.".to_owned()),
        (basis.choices.cost_unit.is_none() && any(&has_bare_cost))
            .then(|| format!("Costs without a unit of time are taken as per {period}.")),
        any(&|values| values.service_target.is_some())
            .then(|| format!("Service targets are taken as {service}, by the goal that is chosen.")),
        any(&|values| values.service_target.is_some() && values.backorder_cost.is_some()).then(|| {
            "Where an item has both a backorder cost and a target, the chosen goal decides which is used.".to_owned()
        }),
        (has_bare_prices && !basis.has_holding_rate).then(|| {
            "Prices give only the stock's value. Enter a yearly holding rate to get holding costs from them.".to_owned()
        }),
        any(&|values| {
            (basis.has_holding_rate || values.holding_rate.is_some())
                && values.holding_cost.is_none()
                && values.unit_price.is_none_or(|price| price == 0.0)
        })
        .then(|| {
            "A holding rate applies only to an item with a price above 0. Any other has the default holding cost."
                .to_owned()
        }),
        any(&|values| values.on_hand.is_some() != values.on_order.is_some()).then(|| {
            "Today's order needs the stock on hand. Where nothing is given as on order, that is taken as 0.".to_owned()
        }),
        any(&|values| values.current_level.is_some_and(|level| level.fract() != 0.0))
            .then(|| "Current levels are rounded to whole units.".to_owned()),
    ];
    Ok(notes.into_iter().flatten().collect())
}

/// Its field is the id of the page's list of periods.
pub fn needs_period() -> Error {
    let message =
        "Your files count in units of time, so choose whether a period of the sales is a day, a week or a month.";
    Error { field: "period-list".to_owned(), message: message.to_owned() }
}

/// Each value from the file of item values, or else from beside the history.
pub fn merged(listed: Option<&ItemValues>, beside: Option<&ItemValues>) -> ItemValues {
    let (Some(first), Some(second)) = (listed, beside) else { return listed.or(beside).cloned().unwrap_or_default() };
    let having = |test: fn(&ItemValues) -> Option<f64>| if test(first).is_some() { first } else { second };
    let holding = having(|values| values.holding_cost.or(values.holding_rate));
    let goal = having(|values| values.backorder_cost.or(values.service_target));
    let delivery = having(|values| values.delivery_time);
    ItemValues {
        description: first.description.clone().or(second.description.clone()),
        holding_cost: holding.holding_cost,
        holding_cost_per: holding.holding_cost_per,
        holding_rate: holding.holding_rate,
        unit_price: first.unit_price.or(second.unit_price),
        backorder_cost: goal.backorder_cost,
        backorder_cost_per: goal.backorder_cost_per,
        service_target: goal.service_target,
        delivery_time: delivery.delivery_time,
        delivery_time_unit: delivery.delivery_time_unit,
        supplier: first.supplier.clone().or(second.supplier.clone()),
        current_level: first.current_level.or(second.current_level),
        on_hand: first.on_hand.or(second.on_hand),
        on_order: first.on_order.or(second.on_order),
    }
}

/// The error is the item's reason for having no level.
pub fn apply(item: &mut Item, values: &ItemValues, basis: &Basis) -> Result<(), String> {
    let ItemValues {
        holding_cost,
        unit_price,
        holding_rate,
        backorder_cost,
        delivery_time,
        current_level,
        on_hand,
        on_order,
        ..
    } = *values;
    let figures =
        [holding_cost, unit_price, holding_rate, backorder_cost, delivery_time, current_level, on_hand, on_order];
    if let Some(figure) = figures.into_iter().flatten().find(|figure| figure.abs() > MAX_AMOUNT) {
        return Err(format!("One of its values, {figure:e}, is over the limit of 1e15."));
    }
    let period = basis.period.map_or(1.0, days_in);
    let days = |unit: Option<TimeUnit>, chosen: Option<&str>| unit.map(unit_name).or(chosen).map_or(period, unit_days);
    let per_period = |cost: f64, unit| cost * (period / days(unit, basis.choices.cost_unit));

    item.description = values.description.clone().or(item.description.take());
    item.unit_price = unit_price.or(item.unit_price);
    let yearly = item.unit_price.filter(|&price| price > 0.0).zip(holding_rate).map(|(price, rate)| price * rate);
    let stated = holding_cost.map(|cost| per_period(cost, values.holding_cost_per));
    item.holding_cost = stated.or(yearly.map(|cost| per_period(cost, Some(TimeUnit::Year)))).or(item.holding_cost);

    let by_cost =
        backorder_cost.map(|cost| Goal::MinCost { backorder_cost: per_period(cost, values.backorder_cost_per) });
    let by_target = values.service_target.map(|target| with_target(basis.goal, target));
    let goal = if matches!(basis.goal, Goal::MinCost { .. }) { by_cost.or(by_target) } else { by_target.or(by_cost) };
    item.goal = goal.or(item.goal);

    let delivery =
        delivery_time.map(|time| time * days(values.delivery_time_unit, basis.choices.delivery_unit) / period);
    item.lead_time = delivery.map(|periods| periods + 1.0).or(item.lead_time);
    item.base_stock = current_level.map(|level| level.round() as u64).or(item.base_stock);
    let stock = on_hand.map(|units| Stock {
        on_hand: units.max(0.0),
        on_order: on_order.unwrap_or(0.0),
        owed: (-units).max(0.0),
    });
    item.stock = stock.or(item.stock);
    Ok(())
}

/// A service goal of the same kind. A cost goal gives a service level.
pub fn with_target(goal: Goal, target: f64) -> Goal {
    match goal {
        Goal::FillRate { .. } => Goal::FillRate { target },
        Goal::CycleServiceLevel { .. } => Goal::CycleServiceLevel { target },
        Goal::ServiceLevel { .. } | Goal::MinCost { .. } => Goal::ServiceLevel { target },
    }
}

fn unit_name(unit: TimeUnit) -> &'static str {
    match unit {
        TimeUnit::Hour => "hour",
        TimeUnit::Day => "day",
        TimeUnit::WorkingDay => "working_day",
        TimeUnit::Week => "week",
        TimeUnit::Month => "month",
        TimeUnit::Year => "year",
    }
}

fn unit_days(unit: &str) -> f64 {
    match unit {
        "hour" => 1.0 / 24.0,
        "working_day" => 7.0 / 5.0,
        unit => days_in(unit),
    }
}
