//! From what a file says of an item, in the file's units, to the item's terms per period.

use basestock::limits::MAX_AMOUNT;
use basestock_import::{ItemValues, Role, TimeUnit};
use basestock_scenario::{Goal, Item, ItemStock, Ordering, PeriodLength, Stock, Terms};

use super::basis::Basis;
use crate::files::ColumnNames;

/// Each value from the file of item values, or else from beside the history.
pub fn merged(listed: Option<&ItemValues>, beside: Option<&ItemValues>) -> ItemValues {
    let (Some(first), Some(second)) = (listed, beside) else { return listed.or(beside).cloned().unwrap_or_default() };
    let having = |test: fn(&ItemValues) -> Option<f64>| if test(first).is_some() { first } else { second };
    let holding = having(|values| values.holding_cost.or(values.holding_rate));
    let goal = having(|values| values.backorder_cost.or(values.lost_sale_cost).or(values.service_target));
    let ordered = having(|values| values.on_order);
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
        on_order: ordered.on_order,
        arriving: ordered.arriving.clone(),
        arriving_per: ordered.arriving_per,
        group: first.group.clone().or(second.group.clone()),
        reorder_point: first.reorder_point.or(second.reorder_point),
        minimum_order: first.minimum_order.or(second.minimum_order),
        pack_size: first.pack_size.or(second.pack_size),
        order_cost: first.order_cost.or(second.order_cost),
        lost_sale_cost: goal.lost_sale_cost,
    }
}

/// For values that passed the [`check`].
pub fn apply(item: &mut Item, values: &ItemValues, basis: &Basis) {
    item.description = values.description.clone().or(item.description.take());
    item.group = values.group.clone().or(item.group.take());
    item.supplier = values.supplier.clone().or(item.supplier.take());
    item.unit_price = values.unit_price.or(item.unit_price);
    item.holding_cost = holding_cost(values, item.unit_price, basis).or(item.holding_cost);
    item.goal = goal(values, basis).or(item.goal);
    item.lead_time = lead_time(values, basis).or(item.lead_time);
    item.base_stock = values.current_level.map(|level| level.round() as u64).or(item.base_stock);
    item.reorder_point = current_min(values).or(item.reorder_point.filter(|_| values.current_level.is_none()));
    item.stock = stock(values, basis).or(item.stock.take());
    item.terms = Terms { ordering: ordering(values), ..Terms::default() }.or(item.terms);
}

/// Refuses what could not be turned into an item's terms. The error names the column.
pub fn check(values: &ItemValues, columns: &ColumnNames) -> Result<(), String> {
    let named = |role| columns.with(&[role]).unwrap_or_else(|| "one of its columns".to_owned());
    let figures = [
        (Role::HoldingCost, values.holding_cost),
        (Role::UnitPrice, values.unit_price),
        (Role::HoldingRate, values.holding_rate),
        (Role::BackorderCost, values.backorder_cost),
        (Role::DeliveryTime, values.delivery_time),
        (Role::CurrentLevel, values.current_level),
        (Role::OnHand, values.on_hand),
        (Role::OnOrder, values.on_order),
        (Role::ReorderPoint, values.reorder_point),
        (Role::OrderCost, values.order_cost),
        (Role::LostSaleCost, values.lost_sale_cost),
    ];
    for (role, figure) in figures {
        if let Some(figure) = figure.filter(|figure| figure.abs() > MAX_AMOUNT) {
            return Err(format!("The value in {}, {figure:e}, is over the limit of 1e15.", named(role)));
        }
    }
    match values.pack_size.filter(|pack| pack.fract() != 0.0) {
        Some(pack) => {
            Err(format!("The pack size in {} must be a whole number of units, but is {pack}.", named(Role::PackSize)))
        }
        None => Ok(()),
    }
}

fn holding_cost(values: &ItemValues, unit_price: Option<f64>, basis: &Basis) -> Option<f64> {
    if let Some(cost) = values.holding_cost {
        return Some(per_period(cost, values.holding_cost_per, basis));
    }
    let yearly_cost = unit_price.filter(|&price| price > 0.0)? * values.holding_rate?;
    Some(per_period(yearly_cost, Some(TimeUnit::Year), basis))
}

fn goal(values: &ItemValues, basis: &Basis) -> Option<Goal> {
    let backorder_cost = values.backorder_cost.map(|cost| per_period(cost, values.backorder_cost_per, basis));
    let by_cost = if basis.customers_leave {
        values.lost_sale_cost.map(|cost| Goal::MinCost { backorder_cost: None, lost_sale_cost: Some(cost) })
    } else {
        backorder_cost.map(Goal::min_cost)
    };
    if basis.goal.is_cost() {
        by_cost.or(values.service_target.map(|target| Goal::ServiceLevel { target }))
    } else {
        values.service_target.map(|target| basis.goal.with_value(target)).or(by_cost)
    }
}

fn lead_time(values: &ItemValues, basis: &Basis) -> Option<f64> {
    let unit = values.delivery_time_unit.or(basis.choices.delivery_unit);
    let delivery_periods = values.delivery_time? * days_in(unit, basis) / basis.days_in_a_period();
    Some(delivery_periods + 1.0)
}

/// It counts only beside a max, and below it. Systems write a min equal to the max for base stock.
pub fn current_min(values: &ItemValues) -> Option<i64> {
    let max = values.current_level?.round();
    values.reorder_point.map(f64::floor).filter(|&min| min < max).map(|min| min as i64)
}

fn ordering(values: &ItemValues) -> Option<Ordering> {
    let units = |size: f64| size.ceil() as u64;
    let minimum = values.minimum_order.map(units);
    let ordering = Ordering { cost: values.order_cost, minimum, pack: values.pack_size.map(units) };
    Some(ordering).filter(|ordering| *ordering != Ordering::default())
}

/// Negative stock is owed to customers.
fn stock(values: &ItemValues, basis: &Basis) -> Option<ItemStock> {
    let net = values.on_hand?;
    let arriving = arriving(values, basis).cloned();
    let on_order = values.on_order.filter(|_| arriving.is_none()).unwrap_or(0.0);
    Some(ItemStock { units: Stock { on_hand: net.max(0.0), on_order, owed: (-net).max(0.0) }, arriving })
}

/// Dates count only where they are in the periods of the sales.
pub fn arriving<'a>(values: &'a ItemValues, basis: &Basis) -> Option<&'a Vec<f64>> {
    values.arriving.as_ref().filter(|_| days_in(values.arriving_per, basis) == basis.days_in_a_period())
}

fn per_period(cost: f64, unit: Option<TimeUnit>, basis: &Basis) -> f64 {
    cost * (basis.days_in_a_period() / days_in(unit.or(basis.choices.cost_unit), basis))
}

/// Without a unit, a period is meant.
fn days_in(unit: Option<TimeUnit>, basis: &Basis) -> f64 {
    match unit {
        None => basis.days_in_a_period(),
        Some(TimeUnit::Hour) => 1.0 / 24.0,
        Some(TimeUnit::Day) => 1.0,
        Some(TimeUnit::WorkingDay) => 7.0 / 5.0,
        Some(TimeUnit::Week) => PeriodLength::Week.days(),
        Some(TimeUnit::Month) => PeriodLength::Month.days(),
        Some(TimeUnit::Year) => PeriodLength::DAYS_IN_A_YEAR,
    }
}
