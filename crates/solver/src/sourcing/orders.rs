//! The two orders to place now.

use libm::ceil;

use super::site::TwoSuppliers;
use crate::error::{Error, within};
use crate::limits::{LEVEL_SLACK, MAX_AMOUNT};
use crate::policy::BackupRule;

/// What is on order at a review, in units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpenOrders {
    /// The units on order from the main supplier, including missed deliveries.
    pub main: f64,
    /// The part of `main` that is due within the backup's delivery time.
    pub due_soon: f64,
    /// The units on order from the backup.
    pub backup: f64,
}

impl OpenOrders {
    /// # Errors
    /// A quantity is negative or above [`MAX_AMOUNT`], or `due_soon` is above `main`.
    pub fn new(main: f64, due_soon: f64, backup: f64) -> Result<Self, Error> {
        let main = within("main", main, 0.0, MAX_AMOUNT)?;
        let backup = within("backup", backup, 0.0, MAX_AMOUNT)?;
        Ok(Self { main, due_soon: within("due_soon", due_soon, 0.0, main)?, backup })
    }
}

/// What a [`BackupRule`] orders at one review.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TodaysOrders {
    /// The inventory position that the backup's level is compared with. [`BackupRule`] defines it.
    pub near_stock: f64,
    /// Units to order from the backup.
    pub backup: u64,
    /// Units to order from the main supplier.
    pub main: u64,
}

impl TwoSuppliers {
    /// The orders that `rule` places at a review. `net_stock` is stock on hand minus backorders. A rule with the backup
    /// alone counts all open orders, as a site with one supplier does.
    ///
    /// # Errors
    /// The stock is beyond [`MAX_AMOUNT`], or as for [`evaluate`](Self::evaluate).
    pub fn orders(
        &self,
        rule: BackupRule,
        net_stock: f64,
        open: OpenOrders,
        is_main_up: bool,
    ) -> Result<TodaysOrders, Error> {
        self.check_rule(rule)?;
        let certain = within("net_stock", net_stock, -MAX_AMOUNT, MAX_AMOUNT)? + open.backup;
        let from_main = match rule.main {
            // No later order replaces these, so all of them will meet demand that the backup would
            // otherwise be asked for.
            None => open.main,
            Some(_) if is_main_up => open.due_soon,
            Some(_) => 0.0,
        };
        let near_stock = certain + from_main;
        // A fraction of a unit cannot be sold, so quantities are rounded down.
        let whole = |units: f64| -ceil(-units - LEVEL_SLACK) as i64;
        let policy = self.case.policy(rule);
        let backup = policy.backup_order_at(whole(near_stock), is_main_up);
        Ok(TodaysOrders { near_stock, backup, main: policy.main_order_at(whole(certain + open.main) + backup as i64) })
    }

    /// The share of the main supplier's open orders that is due within the backup's delivery time, assuming that the
    /// orders are all of one size and that none is late.
    pub fn share_due_soon(&self) -> f64 {
        let review = self.case.review as f64;
        let main = self.case.supply.main.supply.lead_time_without_outages();
        let open = libm::floor((main - 1.0) / review);
        let far =
            libm::floor((main - self.case.supply.backup.supply.lead_time_without_outages() - 1.0).max(0.0) / review);
        if open > 0.0 { 1.0 - far / open } else { 1.0 }
    }
}
