//! One site's cycle service level: when it is reported, and the tables behind it.

use alloc::boxed::Box;

use super::replenishment::ReplenishmentCycles;
use super::single_site::SingleSite;
use crate::error::Error;

impl SingleSite {
    /// The same site, which also reports the share of replenishment cycles without a shortage under any other goal.
    /// That takes more work. A [`SiteWithTerms`](crate::SiteWithTerms) or [`TwoSuppliers`](crate::TwoSuppliers) that
    /// is made from this site reports it too.
    ///
    /// ```
    /// use basestock::{Demand, Goal, SingleSite, Supply};
    ///
    /// // One delivery in ten is missed, and 10 units last only until the next one is due.
    /// let site = SingleSite::new(Demand::constant(10.0)?, Supply::bernoulli(0.9, 1.0)?, 1.0, Goal::min_cost(5.0)?)?;
    /// let figures = site.with_replenishment_cycle_service().evaluate(10)?;
    /// assert!(figures.replenishment_cycle_service.is_some_and(|share| (share - 0.9).abs() < 1e-12));
    /// # Ok::<(), basestock::Error>(())
    /// ```
    pub fn with_replenishment_cycle_service(mut self) -> Self {
        self.reports_replenishments = true;
        self.optimal = None;
        self
    }

    /// Whether the figures are to include the share of replenishment cycles without a shortage.
    pub(crate) fn counts_replenishments(&self) -> bool {
        self.reports_replenishments || self.goal.counts_replenishments()
    }

    pub(crate) fn replenishment_cycles(&mut self) -> Result<&mut ReplenishmentCycles, Error> {
        let cycles = match self.replenishment_cycles.take() {
            Some(cycles) => cycles,
            None => {
                // Without lasting outages, `W + T` is the lead-time demand at the end of a review period, so its table
                // can be reused.
                let known = self.cycle_end.as_ref().unwrap_or(&self.any_period);
                Box::new(ReplenishmentCycles::new(known, &self.supply, self.review_period())?)
            }
        };
        Ok(self.replenishment_cycles.insert(cycles))
    }

    /// The share of replenishment cycles without a shortage at this level, if it is wanted. Under another goal it is a
    /// secondary figure, which must neither delay the answer nor make it fail.
    pub(super) fn replenishment_cycle_service(&mut self, level: u64) -> Result<Option<f64>, Error> {
        if self.goal.counts_replenishments() {
            return self.replenishment_cycles()?.under_base_stock(level).map(Some);
        }
        if !self.reports_replenishments {
            return Ok(None);
        }
        let cycles = self.replenishment_cycles()?;
        Ok(if cycles.is_quick(level) { cycles.under_base_stock(level).ok() } else { None })
    }
}
