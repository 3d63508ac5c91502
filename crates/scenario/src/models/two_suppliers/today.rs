//! Today's two orders.

use basestock::limits::MAX_AMOUNT;
use basestock::{BackupRule, OpenOrders, TwoSuppliers};
use serde::Serialize;
use tsify::Tsify;

use super::report::TwoOrders;
use crate::Error;
use crate::parts::Stock;
use crate::schema::{Declared, Input, Range};

const UNITS: Input = Input { range: Range::Closed(0.0, MAX_AMOUNT), ..Input::PLAIN };

/// What today's orders depend on, beside the stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify, Declared)]
pub struct Today {
    /// The part of `stock.on_order` that is from the backup. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = UNITS, label = "Of the open orders, from the backup")]
    pub backup_on_order: Option<f64>,
    /// The part that is from the main supplier and due within the backup's delivery time. The default takes the main
    /// supplier's open orders to be of one size.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = UNITS, label = "From the main supplier, and due soon")]
    #[input(hint = "Due no later than a backup order of today would come.")]
    pub due_soon: Option<f64>,
    /// Whether the main supplier's last delivery was missed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "The main supplier missed its last delivery")]
    pub outage: Option<bool>,
}

impl Today {
    /// Computes today's orders, and warns if they depend on an estimate of `due_soon`.
    pub(super) fn orders(
        self,
        stock: Stock,
        site: &TwoSuppliers,
        rule: BackupRule,
        warnings: &mut Vec<String>,
    ) -> Result<TwoOrders, Error> {
        let inventory_position = stock.order_up_to(0)?.inventory_position;
        let from_backup =
            part_of("today.backup_on_order", self.backup_on_order, stock.on_order, "all that is on order")?;
        let from_main = stock.on_order - from_backup.unwrap_or(0.0);
        let given = part_of("today.due_soon", self.due_soon, from_main, "what is on order from the main supplier")?;
        let share = site.share_due_soon();
        let due_soon = given.unwrap_or(if share < 1.0 { (share * from_main).floor() } else { from_main });
        let is_main_up = self.outage != Some(true);
        if given.is_none() && due_soon < from_main && is_main_up && rule.main.is_some() && rule.backup_level.is_some() {
            warnings.push(format!(
                "Today's orders take {due_soon} of the {from_main} units on order from the main supplier to be due \
                 soon, as they would be if all its orders were of one size. Give the true figure if it differs."
            ));
        }
        let open = OpenOrders::new(from_main, due_soon, from_backup.unwrap_or(0.0)).map_err(Error::under("today"))?;
        let orders = site.orders(rule, stock.on_hand - stock.owed, open, is_main_up).map_err(Error::under(""))?;
        Ok(TwoOrders {
            inventory_position,
            near_stock: orders.near_stock,
            quantity: orders.main,
            backup_quantity: orders.backup,
        })
    }
}

fn part_of(field: &str, part: Option<f64>, whole: f64, whole_name: &str) -> Result<Option<f64>, Error> {
    match part {
        Some(units) if !(0.0..=whole).contains(&units) => {
            Err(Error::new(field, format_args!("must be from 0 to {whole}, {whole_name}, but is {units}")))
        }
        Some(_) | None => Ok(part),
    }
}
