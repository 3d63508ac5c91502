//! What a `two_suppliers` scenario holds.

use basestock::limits::MAX_ORDER;
use basestock::{BackupRule, SingleSite, TwoSuppliers};
use serde::Serialize;
use tsify::Tsify;

use super::today::Today;
use crate::Error;
use crate::models::single_site::scenario::SingleSiteScenario;
use crate::parts::{
    BACKUP_LEVEL, Backup, LEVEL, ORDER_SIZE, OUTAGE_LEVEL, REORDER_POINT, REVIEW_PERIOD, Site, Stock, Terms,
};
use crate::schema::{Declared, Range};

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "two_suppliers")]
pub struct TwoSuppliersScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub site: Site,
    /// The second supplier. Order terms and the review period hold for both.
    #[input(label = "Backup supplier", is_switched = true)]
    pub backup: Backup,
    /// Periods between orders.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REVIEW_PERIOD)]
    pub review_period: Option<u64>,
    /// Today's stock, to work out today's orders. `on_order` is from both suppliers.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Today's stock")]
    pub stock: Option<Stock>,
    /// With `stock`: the main supplier's state, and what the open orders are made of.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Today's suppliers")]
    pub today: Option<Today>,
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub terms: Terms,
    /// For a rule to evaluate: the level that the main supplier tops the position up to. Left out, it is never used.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEVEL)]
    pub base_stock: Option<u64>,
    /// With `base_stock` as the max: the main supplier's min. The default is 1 below the max.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REORDER_POINT)]
    pub reorder_point: Option<i64>,
    /// With `base_stock`: a cap on each order from the main supplier.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = ORDER_SIZE, label = "Largest order")]
    pub largest_order: Option<u64>,
    /// For a rule to evaluate: the level that the backup tops near stock up to while the main supplier is up. Left out,
    /// it does not.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = BACKUP_LEVEL)]
    pub backup_level: Option<i64>,
    /// The same while the main supplier is out.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = OUTAGE_LEVEL)]
    pub outage_level: Option<i64>,
    /// With either of those: how far above its level an order from the backup brings near stock. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = ORDER_SIZE, label = "Extra in a backup order", range = Range::Closed(0.0, MAX_ORDER as f64))]
    #[input(hint = "Units beyond the backup's level, so that its orders are fewer.")]
    pub backup_extra: Option<u64>,
}

impl TwoSuppliersScenario {
    /// The scenario without today's stock and the user's own rule, on which the optimum does not depend.
    pub fn without_stock_and_rule(&self) -> Self {
        Self {
            stock: None,
            today: None,
            terms: Terms { order_for: None, ..self.terms },
            base_stock: None,
            reorder_point: None,
            largest_order: None,
            backup_level: None,
            outage_level: None,
            backup_extra: None,
            ..self.clone()
        }
    }

    /// The same site and the same own rule, with the main supplier alone.
    fn main_site(&self) -> SingleSiteScenario {
        SingleSiteScenario {
            review_period: self.review_period,
            terms: self.terms,
            base_stock: self.base_stock,
            reorder_point: self.reorder_point,
            largest_order: self.largest_order,
            ..SingleSiteScenario::of(self.site.clone())
        }
    }

    /// Builds the solver's model, and adds any warnings about the demand.
    pub(crate) fn build(&self, warnings: &mut Vec<String>) -> Result<TwoSuppliers, Error> {
        let (site, terms) = self.main_site().build_site_and_terms(warnings)?;
        self.with_backup(site, terms)
    }

    /// As [`build`](Self::build), for the figures of a report.
    pub(super) fn build_for_report(&self, warnings: &mut Vec<String>) -> Result<TwoSuppliers, Error> {
        let main = self.main_site();
        let (site, terms) = main.build_site_and_terms(warnings)?;
        self.with_backup(main.for_report(site), terms)
    }

    fn with_backup(&self, site: SingleSite, terms: basestock::Terms) -> Result<TwoSuppliers, Error> {
        let site =
            TwoSuppliers::new(site, terms, self.backup.build("backup")?).map_err(|error| self.locate_error(error))?;
        Ok(site.with_seed(self.site.common.seed.unwrap_or(0)))
    }

    /// The rule to evaluate beside the optimum.
    pub(crate) fn own_rule(&self) -> Result<Option<BackupRule>, Error> {
        let main = self.main_site().own_rule()?;
        let rule = BackupRule::new(main, self.backup_level, self.outage_level).map_err(Error::under(""))?;
        let rule = rule.with_backup_extra(self.backup_extra.unwrap_or(0)).map_err(Error::under(""))?;
        if self.backup_extra.is_some() && !rule.uses_backup() {
            return Err(Error::new(
                "backup_extra",
                "needs a level for the backup (backup_level or outage_level) beside it",
            ));
        }
        Ok((main.is_some() || rule.uses_backup()).then_some(rule))
    }

    pub(crate) fn locate_error(&self, error: basestock::Error) -> Error {
        match error.field() {
            "target" => Error::under("goal")(error),
            _ => self.site.locate_error(error),
        }
    }
}
