//! Converts what the files say about an item, in their own units, to the item's terms per period.

use basestock::limits::MAX_AMOUNT;
use basestock_import::{ItemValues, Role, TimeUnit};
use basestock_scenario::{Goal, Item, ItemStock, Ordering, Stock, Terms};

use super::settings::JoinSettings;
use crate::data::Calendar;
use crate::files::ColumnNames;
use crate::notice::Notice;

/// Gives the item its values. If one of them is refused, it still gets those that a fixed order needs.
pub fn apply(
    item: &mut Item,
    values: &ItemValues,
    settings: &JoinSettings,
    columns: &ColumnNames,
) -> Result<(), Notice> {
    item.description = values.description.clone().or(item.description.take());
    item.group = values.group.clone().or(item.group.take());
    item.supplier = values.supplier.clone().or(item.supplier.take());
    item.replaces = values.replaces.clone().or(item.replaces.take());
    item.like = values.like.clone().or(item.like.take());
    item.discontinued = values.discontinued.or(item.discontinued).filter(|&is_discontinued| is_discontinued);
    item.unit_price = values.unit_price.filter(|price| price.abs() <= MAX_AMOUNT).or(item.unit_price);
    check(values, columns)?;
    item.holding_cost = holding_cost(values, item.unit_price, settings).or(item.holding_cost);
    item.goal = goal(values, settings).or(item.goal);
    item.lead_time = lead_time(values, settings).or(item.lead_time);
    item.base_stock = values.current_level.map(|level| level.round() as u64).or(item.base_stock);
    item.reorder_point = current_min(values).or(item.reorder_point.filter(|_| values.current_level.is_none()));
    item.stock = stock(values, settings.calendar).or(item.stock.take());
    item.terms = Terms { ordering: ordering(values), ..Terms::default() }.or(item.terms);
    Ok(())
}

/// Refuses what could not be turned into an item's terms. The notice names the column.
fn check(values: &ItemValues, columns: &ColumnNames) -> Result<(), Notice> {
    let figures = [
        (Role::HoldingCost, values.holding_cost),
        (Role::UnitPrice, values.unit_price),
        (Role::HoldingRate, values.holding_rate),
        (Role::BackorderCost, values.backorder_cost),
        (Role::DeliveryTime, values.delivery_time),
        (Role::CurrentLevel, values.current_level),
        (Role::OnHand, values.on_hand),
        (Role::OnOrder, values.on_order),
        (Role::Committed, values.committed),
        (Role::ReorderPoint, values.reorder_point),
        (Role::OrderCost, values.order_cost),
        (Role::MinimumOrder, values.minimum_order),
        (Role::PackSize, values.pack_size),
        (Role::LostSaleCost, values.lost_sale_cost),
    ];
    for (role, figure) in figures {
        if let Some(value) = figure.filter(|figure| figure.abs() > MAX_AMOUNT) {
            return Err(Notice::ValueTooLarge { value, columns: columns.with(&[role]) });
        }
    }
    match values.pack_size.filter(|pack| pack.fract() != 0.0) {
        Some(value) => Err(Notice::FractionalPackSize { value, columns: columns.with(&[Role::PackSize]) }),
        None => Ok(()),
    }
}

fn holding_cost(values: &ItemValues, unit_price: Option<f64>, settings: &JoinSettings) -> Option<f64> {
    if let Some(cost) = values.holding_cost {
        return Some(settings.calendar.per_period(cost, values.holding_cost_per));
    }
    let yearly_cost = unit_price.filter(|&price| price > 0.0)? * values.holding_rate?;
    Some(settings.calendar.per_period(yearly_cost, Some(TimeUnit::Year)))
}

fn goal(values: &ItemValues, settings: &JoinSettings) -> Option<Goal> {
    let backorder_cost =
        values.backorder_cost.map(|cost| settings.calendar.per_period(cost, values.backorder_cost_per));
    let by_cost = if settings.has_lost_sales {
        values.lost_sale_cost.map(|cost| Goal::MinCost { backorder_cost: None, lost_sale_cost: Some(cost) })
    } else {
        backorder_cost.map(Goal::min_cost)
    };
    if settings.goal.is_cost() {
        by_cost.or(values.service_target.map(|target| Goal::ServiceLevel { target }))
    } else {
        values.service_target.map(|target| settings.goal.with_value(target)).or(by_cost)
    }
}

fn lead_time(values: &ItemValues, settings: &JoinSettings) -> Option<f64> {
    Some(settings.calendar.in_periods(values.delivery_time?, values.delivery_time_unit) + 1.0)
}

/// The current reorder point. It is used only if there is a max above it: stock systems write a min that equals the max
/// to mean a base-stock policy.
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

/// Committed stock and a negative stock on hand are both owed to customers.
fn stock(values: &ItemValues, calendar: Calendar) -> Option<ItemStock> {
    let net = values.on_hand?;
    let arriving = arriving(values, calendar).cloned();
    let on_order = values.on_order.filter(|_| arriving.is_none()).unwrap_or(0.0);
    let owed = (-net).max(0.0) + values.committed.unwrap_or(0.0);
    Some(ItemStock { units: Stock { on_hand: net.max(0.0), on_order, owed }, arriving, open_orders: None })
}

/// The open orders by period, if their periods are as long as those of the sales.
pub fn arriving(values: &ItemValues, calendar: Calendar) -> Option<&Vec<f64>> {
    values.arriving.as_ref().filter(|_| calendar.days_in(values.arriving_per) == calendar.days_in_a_period())
}
