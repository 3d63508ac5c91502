//! The objective of a model: the lowest cost, or a service target.

use alloc::format;

use crate::error::{Error, Figure, positive};
use crate::limits::{MAX_AMOUNT, MAX_SERVICE, TOLERANCE};

/// The objective for which a base-stock level is chosen. Under a service goal, the cost is the holding cost only.
///
/// ```
/// use basestock::{Demand, Goal, SingleSite, Supply};
///
/// let demand = Demand::uniform(1.0, 10.0)?;
/// let supply = Supply::bernoulli(1.0, 1.0)?;
/// let mut site = SingleSite::new(demand, supply, 1.0, Goal::service_level(0.9)?)?;
/// assert_eq!(site.optimal()?.base_stock, 9);
///
/// // Eight units meet 5.2 of the mean demand of 5.5.
/// site.set_goal(Goal::fill_rate(0.9)?)?;
/// assert_eq!(site.optimal()?.base_stock, 8);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    pub(crate) kind: GoalKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum GoalKind {
    MinCost { backorder_cost: f64 },
    ServiceLevel { target: f64 },
    FillRate { target: f64 },
    CycleServiceLevel { target: f64, cycle: Cycle },
}

/// The cycle that a cycle service level counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cycle {
    /// One review period, whether or not it has an order.
    Review,
    /// The time from one delivery to the next.
    Replenishment,
}

/// A way to measure service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measure {
    ServiceLevel,
    FillRate,
    CycleServiceLevel,
}

impl Goal {
    /// Minimises the expected cost, with a `backorder_cost` (`b`) per unit backordered per period.
    ///
    /// # Errors
    /// The cost must be above 0.
    pub fn min_cost(backorder_cost: f64) -> Result<Self, Error> {
        let backorder_cost = positive("backorder_cost", backorder_cost, MAX_AMOUNT)?;
        Ok(Self { kind: GoalKind::MinCost { backorder_cost } })
    }

    /// Asks for the lowest level at which a share `target` (`γ`) of periods end without a shortage.
    ///
    /// # Errors
    /// The target must be above 0 and at most [`MAX_SERVICE`].
    pub fn service_level(target: f64) -> Result<Self, Error> {
        let target = positive("target", target, MAX_SERVICE)?;
        Ok(Self { kind: GoalKind::ServiceLevel { target } })
    }

    /// Asks for the lowest level at which a share `target` of demand is met from stock.
    ///
    /// # Errors
    /// The target must be above 0 and at most [`MAX_SERVICE`].
    pub fn fill_rate(target: f64) -> Result<Self, Error> {
        let target = positive("target", target, MAX_SERVICE)?;
        Ok(Self { kind: GoalKind::FillRate { target } })
    }

    /// Asks for the lowest level at which a share `target` of review periods end without a shortage. With a review in
    /// every period, this is the same as [`service_level`](Self::service_level). A review period counts even if it has
    /// no order, so with an order cost use [`replenishment_cycle_service`](Self::replenishment_cycle_service).
    ///
    /// # Errors
    /// The target must be above 0 and at most [`MAX_SERVICE`].
    pub fn cycle_service_level(target: f64) -> Result<Self, Error> {
        let target = positive("target", target, MAX_SERVICE)?;
        Ok(Self { kind: GoalKind::CycleServiceLevel { target, cycle: Cycle::Review } })
    }

    /// Asks for the lowest level at which a share `target` of replenishment cycles are free of shortage. Such a cycle
    /// runs from one delivery to the next. This is the textbook's cycle service level, also called `P₁`.
    ///
    /// [`SingleSite`](crate::SingleSite), [`SiteWithTerms`](crate::SiteWithTerms) and
    /// [`TwoSuppliers`](crate::TwoSuppliers) accept this goal, and the other models refuse it.
    ///
    /// # Errors
    /// The target must be above 0 and at most [`MAX_SERVICE`].
    pub fn replenishment_cycle_service(target: f64) -> Result<Self, Error> {
        let target = positive("target", target, MAX_SERVICE)?;
        Ok(Self { kind: GoalKind::CycleServiceLevel { target, cycle: Cycle::Replenishment } })
    }

    /// Whether the goal is a share of replenishment cycles. Its [`measure`](Self::measure) is then the review period's,
    /// which is close enough for a first guess and for the normal formula.
    pub(crate) fn counts_replenishments(self) -> bool {
        matches!(self.kind, GoalKind::CycleServiceLevel { cycle: Cycle::Replenishment, .. })
    }

    /// The cost per unit backordered per period, which is 0 under a service goal.
    pub fn backorder_cost(self) -> f64 {
        match self.kind {
            GoalKind::MinCost { backorder_cost } => backorder_cost,
            GoalKind::ServiceLevel { .. } | GoalKind::FillRate { .. } | GoalKind::CycleServiceLevel { .. } => 0.0,
        }
    }

    /// The service measure that must reach [`share`](Self::share).
    pub(crate) fn measure(self) -> Measure {
        match self.kind {
            GoalKind::MinCost { .. } | GoalKind::ServiceLevel { .. } => Measure::ServiceLevel,
            GoalKind::FillRate { .. } => Measure::FillRate,
            GoalKind::CycleServiceLevel { .. } => Measure::CycleServiceLevel,
        }
    }

    /// The service target or, under a cost goal, the critical ratio `b/(b+h)`.
    pub(crate) fn share(self, holding_cost: f64) -> f64 {
        match self.kind {
            GoalKind::MinCost { backorder_cost } => backorder_cost / (backorder_cost + holding_cost),
            GoalKind::ServiceLevel { target }
            | GoalKind::FillRate { target }
            | GoalKind::CycleServiceLevel { target, .. } => target,
        }
    }

    /// Raises a service target by `by`. A cost goal is returned unchanged.
    pub(crate) fn with_target_raised(self, by: f64) -> Self {
        let kind = match self.kind {
            GoalKind::MinCost { .. } => self.kind,
            GoalKind::ServiceLevel { target } => GoalKind::ServiceLevel { target: target + by },
            GoalKind::FillRate { target } => GoalKind::FillRate { target: target + by },
            GoalKind::CycleServiceLevel { target, cycle } => GoalKind::CycleServiceLevel { target: target + by, cycle },
        };
        Self { kind }
    }

    /// Checks the goal for a model that cannot count replenishment cycles.
    pub(crate) fn check_against(self, holding_cost: f64) -> Result<(), Error> {
        if self.counts_replenishments() {
            return Err(Error::invalid("goal", "cannot count replenishment cycles in this model. One site can"));
        }
        self.check_costs(holding_cost)
    }

    pub(crate) fn check_costs(self, holding_cost: f64) -> Result<(), Error> {
        positive("holding_cost", holding_cost, MAX_AMOUNT)?;
        if self.share(holding_cost) <= MAX_SERVICE + TOLERANCE / 10.0 {
            return Ok(());
        }
        let allowed = format!(
            "at most 999999 times the holding cost of {}, so that b/(b+h) is at most {MAX_SERVICE}",
            Figure(holding_cost)
        );
        Err(Error::expected("backorder_cost", allowed, self.backorder_cost()))
    }
}
