//! Reads costs, targets and stock per item, from a file of their own or from columns beside a history.

use std::cell::Cell;

use super::arrivals;
use super::life_cycle::DiscontinuedCells;
use super::roles::Columns;
use crate::amounts::{Amount, AmountReader};
use crate::cell;
use crate::error::Result;
use crate::notes::quoted;
use crate::options::{HistoryOptions, Role, TimeUnit};
use crate::results::{Findings, ItemValues};
use crate::table::Row;
use crate::words;

/// The kind of file that an item's values are read from.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueSource {
    OwnFile,
    /// Extra columns of a sales history. If they are ambiguous they are left out, and the user is not asked.
    BesideHistory,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Text {
    Description,
    Supplier,
    Group,
    Replaces,
    ReplacedBy,
    SellsLike,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Figure {
    HoldingCost,
    UnitPrice,
    HoldingRate,
    BackorderCost,
    ServiceTarget,
    DeliveryTime,
    CurrentLevel,
    OnHand,
    OnOrder,
    ReorderPoint,
    MinimumOrder,
    PackSize,
    OrderCost,
    LostSaleCost,
    Committed,
    Blocked,
    Available,
}

impl Figure {
    fn is_stock(self) -> bool {
        [Self::OnHand, Self::OnOrder, Self::Committed, Self::Blocked, Self::Available].contains(&self)
    }
}

/// A row's values, with the two figures of stock that only serve to work out what can be sold.
#[derive(Default)]
struct RowValues {
    values: ItemValues,
    blocked: f64,
    available: Option<f64>,
}

impl RowValues {
    /// Available stock is already net of committed and blocked stock, so those must not be taken off it again.
    fn resolved(self) -> ItemValues {
        let Self { mut values, blocked, available } = self;
        let usable = values.on_hand.map(|units| (units - blocked).max(units.min(0.0)));
        values.on_hand = match (available, values.committed, usable) {
            // What is committed beyond the stock is a backorder, and many systems show 0 as available then.
            (Some(free), Some(committed), _) => Some((free + committed).min(values.on_hand.unwrap_or(f64::INFINITY))),
            (Some(free), None, Some(usable)) if usable > free => {
                values.committed = Some(usable - free);
                Some(usable)
            }
            (Some(free), None, _) => Some(free),
            (None, ..) => usable,
        };
        values
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    Text(Text),
    Figure(Figure),
    Discontinued,
}

pub(super) fn value_of(role: Role) -> Option<Value> {
    Some(match role {
        Role::Description => Value::Text(Text::Description),
        Role::Supplier => Value::Text(Text::Supplier),
        Role::Group => Value::Text(Text::Group),
        Role::Replaces => Value::Text(Text::Replaces),
        Role::ReplacedBy => Value::Text(Text::ReplacedBy),
        Role::SellsLike => Value::Text(Text::SellsLike),
        Role::Discontinued => Value::Discontinued,
        Role::HoldingCost => Value::Figure(Figure::HoldingCost),
        Role::UnitPrice => Value::Figure(Figure::UnitPrice),
        Role::HoldingRate => Value::Figure(Figure::HoldingRate),
        Role::BackorderCost => Value::Figure(Figure::BackorderCost),
        Role::ServiceTarget => Value::Figure(Figure::ServiceTarget),
        Role::DeliveryTime => Value::Figure(Figure::DeliveryTime),
        Role::CurrentLevel => Value::Figure(Figure::CurrentLevel),
        Role::OnHand => Value::Figure(Figure::OnHand),
        Role::OnOrder => Value::Figure(Figure::OnOrder),
        Role::ReorderPoint => Value::Figure(Figure::ReorderPoint),
        Role::MinimumOrder => Value::Figure(Figure::MinimumOrder),
        Role::PackSize => Value::Figure(Figure::PackSize),
        Role::OrderCost => Value::Figure(Figure::OrderCost),
        Role::LostSaleCost => Value::Figure(Figure::LostSaleCost),
        Role::Committed => Value::Figure(Figure::Committed),
        Role::Blocked => Value::Figure(Figure::Blocked),
        Role::Available => Value::Figure(Figure::Available),
        Role::Item
        | Role::Outstanding
        | Role::Ordered
        | Role::Received
        | Role::DueDate
        | Role::OrderNumber
        | Role::Status
        | Role::DaysOutOfStock
        | Role::Location
        | Role::Date
        | Role::Year
        | Role::Quantity
        | Role::Movement
        | Role::OrderDate
        | Role::ReceiptDate
        | Role::PromisedDate
        | Role::Outcome
        | Role::InStock
        | Role::SellingPrice
        | Role::Promotion
        | Role::Event
        | Role::FirstDay
        | Role::LastDay
        | Role::Uplift
        | Role::Ignored => return None,
    })
}

struct ValueColumn {
    index: usize,
    value: Value,
    name: String,
    unit: Option<TimeUnit>,
    /// For stock on order: the due period, where 0 is the coming period, and the unit of time.
    due: Option<(usize, Option<TimeUnit>)>,
}

impl ValueColumn {
    fn refusal(&self, row: &Row, allowed: &str, text: &str) -> String {
        format!("{} on line {} must be {allowed}, but is {}.", quoted(&self.name), row.line, quoted(text))
    }
}

pub struct ValueReader {
    discontinued_cells: DiscontinuedCells,
    columns: Vec<ValueColumn>,
    lead_time_unit: Option<TimeUnit>,
    cost_unit: Option<TimeUnit>,
    lacks_lead_time_unit: Cell<bool>,
    lacks_cost_unit: Cell<bool>,
}

impl ValueReader {
    pub fn new(columns: &Columns, options: &HistoryOptions) -> Self {
        // A grid has a column of selling prices for each period, and none of those is the item's own.
        let selling_price = match columns.all(Role::SellingPrice)[..] {
            [only] if columns.find(Role::UnitPrice).is_none() => Some(only),
            _ => None,
        };
        let column = |index| {
            let role = if Some(index) == selling_price { Role::UnitPrice } else { columns.role(index)? };
            let value = value_of(role)?;
            let unit = words::unit(&columns.table.full_heading(index));
            let name = columns.table.name(index);
            let due = arrivals::due(&name).filter(|_| value == Value::Figure(Figure::OnOrder));
            Some(ValueColumn { index, value, name, unit, due })
        };
        let mut all: Vec<ValueColumn> = (0..columns.table.width).filter_map(column).collect();
        let on_order = all.iter().filter(|column| column.value == Value::Figure(Figure::OnOrder));
        let units: Vec<_> = on_order.map(|column| column.due.map(|(_, unit)| unit)).collect();
        if units.iter().any(|unit| *unit != units[0]) {
            for column in &mut all {
                column.due = None;
            }
        }
        Self {
            discontinued_cells: DiscontinuedCells::under(
                columns.find(Role::Discontinued).map_or("", |column| columns.table.heading(column)),
            ),
            columns: all,
            lead_time_unit: options.lead_time_unit,
            cost_unit: options.cost_unit,
            lacks_lead_time_unit: Cell::new(false),
            lacks_cost_unit: Cell::new(false),
        }
    }

    /// Reports which of the values that have been read stated no unit of time.
    pub fn report_units(&self, findings: &mut Findings) {
        findings.lacks_lead_time_unit = self.lacks_lead_time_unit.get();
        findings.lacks_cost_unit = self.lacks_cost_unit.get();
    }

    fn with_chosen_units(&self, mut values: ItemValues) -> ItemValues {
        let timed = [
            (values.delivery_time, &mut values.delivery_time_unit, self.lead_time_unit, &self.lacks_lead_time_unit),
            (values.holding_cost, &mut values.holding_cost_per, self.cost_unit, &self.lacks_cost_unit),
            (values.backorder_cost, &mut values.backorder_cost_per, self.cost_unit, &self.lacks_cost_unit),
        ];
        for (figure, unit, chosen, is_lacking) in timed {
            if figure.is_some() && unit.is_none() {
                *unit = chosen;
                is_lacking.set(true);
            }
        }
        values
    }

    /// The number of periods up to the last due period of the stock on order, or 0 if no due periods are given.
    pub fn dated_periods(&self) -> usize {
        self.columns.iter().filter_map(|column| column.due).map(|(period, _)| period + 1).max().unwrap_or(0)
    }

    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// The columns that are read as numbers.
    pub fn numeric(&self) -> Vec<usize> {
        self.columns
            .iter()
            .filter(|column| matches!(column.value, Value::Figure(_)))
            .map(|column| column.index)
            .collect()
    }

    /// Reads the row's values. The inner error rejects only this item, and the outer one the whole file.
    pub fn read(&self, row: &Row, amounts: &mut AmountReader) -> Result<Result<ItemValues, String>> {
        let mut read = RowValues::default();
        for column in &self.columns {
            let is_stock = matches!(column.value, Value::Figure(figure) if figure.is_stock());
            let text = if is_stock { row.unmerged_cell(column.index) } else { row.cell(column.index) };
            // Except in a column of stock, a dash more likely means "not given" than 0.
            if cell::is_missing(text) || (cell::is_dash(text) && !is_stock) {
                continue;
            }
            match column.value {
                Value::Text(Text::Description) => read.values.description = Some(cell::name(text).into_owned()),
                Value::Text(Text::Supplier) => read.values.supplier = Some(cell::name(text).into_owned()),
                Value::Text(Text::Group) => read.values.group = Some(cell::name(text).into_owned()),
                // Some systems write 0 where no item is named.
                Value::Text(Text::Replaces | Text::ReplacedBy | Text::SellsLike) if text == "0" => {}
                Value::Text(Text::Replaces) => read.values.replaces = Some(cell::name(text).into_owned()),
                Value::Text(Text::ReplacedBy) => read.values.replaced_by = Some(cell::name(text).into_owned()),
                Value::Text(Text::SellsLike) => read.values.like = Some(cell::name(text).into_owned()),
                Value::Discontinued => {
                    read.values.discontinued = self.discontinued_cells.read(text);
                    if read.values.discontinued.is_none() {
                        return Ok(Err(column.refusal(row, "yes or no", text)));
                    }
                }
                Value::Figure(figure) => {
                    let (number, unit) =
                        if figure == Figure::DeliveryTime { words::split_unit(text) } else { (text, None) };
                    let number = if is_stock { cell::without_piece_unit(number) } else { number };
                    let amount = amounts.read(number, row.line)?;
                    let stored = scaled(figure, amount, &column.name)
                        .and_then(|(figure, value)| store(&mut read, figure, value, unit.or(column.unit)));
                    if let Err(allowed) = stored {
                        return Ok(Err(column.refusal(row, allowed, text)));
                    }
                    if let (Some((period, unit)), Amount::Value(units)) = (column.due, amount) {
                        read.values.arriving.get_or_insert_with(|| vec![0.0; self.dated_periods()])[period] += units;
                        read.values.arriving_per = unit;
                    }
                }
            }
        }
        Ok(Ok(self.with_chosen_units(read.resolved())))
    }
}

/// Converts percentages to shares, and a holding cost in percent to a holding rate. The error names the allowed values.
fn scaled(figure: Figure, amount: Amount, heading: &str) -> Result<(Figure, f64), &'static str> {
    let is_in_percent = matches!(amount, Amount::Percent(_)) || heading.contains('%');
    let figure = if figure == Figure::HoldingCost && is_in_percent { Figure::HoldingRate } else { figure };
    let is_share = matches!(figure, Figure::HoldingRate | Figure::ServiceTarget);
    let value = match amount {
        Amount::Percent(share) if is_share => share,
        Amount::Value(value) if figure == Figure::HoldingRate && value >= 1.0 => value / 100.0,
        Amount::Value(value) if figure == Figure::ServiceTarget && value > 1.0 => value / 100.0,
        Amount::Value(value) => value,
        Amount::Percent(_) | Amount::Missing | Amount::Unreadable => return Err("a number"),
    };
    Ok((figure, value))
}

fn store(read: &mut RowValues, figure: Figure, value: f64, unit: Option<TimeUnit>) -> Result<(), &'static str> {
    let values = &mut read.values;
    if value < 0.0 && figure != Figure::ReorderPoint && (figure == Figure::OnOrder || !figure.is_stock()) {
        return Err("0 or more");
    }
    match figure {
        Figure::HoldingCost => {
            values.holding_cost = Some(value);
            values.holding_cost_per = unit;
        }
        Figure::BackorderCost => {
            values.backorder_cost = Some(value);
            values.backorder_cost_per = unit;
        }
        Figure::DeliveryTime => {
            values.delivery_time = Some(value);
            values.delivery_time_unit = unit;
        }
        Figure::HoldingRate if unit.is_some_and(|unit| unit != TimeUnit::Year) => return Err("a yearly rate"),
        Figure::HoldingRate => values.holding_rate = Some(value),
        Figure::ServiceTarget if value <= 0.0 || value >= 1.0 => return Err("above 0 and below 100%"),
        Figure::ServiceTarget => values.service_target = Some(value),
        Figure::UnitPrice => values.unit_price = Some(value),
        Figure::CurrentLevel => values.current_level = Some(value),
        Figure::OnHand => values.on_hand = Some(value),
        Figure::OnOrder => values.on_order = Some(values.on_order.unwrap_or(0.0) + value),
        // Some systems write what is to be taken off the stock as a negative number.
        Figure::Committed => values.committed = Some(values.committed.unwrap_or(0.0) + value.abs()),
        Figure::Blocked => read.blocked += value.abs(),
        Figure::Available => read.available = Some(value),
        Figure::OrderCost => values.order_cost = Some(value),
        Figure::LostSaleCost => values.lost_sale_cost = Some(value),
        Figure::ReorderPoint => values.reorder_point = Some(value),
        // Systems write 0 for "none".
        Figure::MinimumOrder => values.minimum_order = (value > 0.0).then_some(value),
        Figure::PackSize => values.pack_size = (value > 0.0).then_some(value),
    }
    Ok(())
}
