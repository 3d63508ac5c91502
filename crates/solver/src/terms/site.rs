//! The site, and the figures of any rule.

use super::base_stock_table::BaseStockTable;
use super::case::Case;
use super::conditions::Terms;
use super::estimate::Stream;
use super::lost_sales_chain;
use super::min_max::PositionCache;
use super::performance::RulePerformance;
use super::position_distribution::PositionDistribution;
use super::simulate::{self, RunLength, SimulationResult, SiteSimulator};
use super::zero_lead_time::ZeroLeadTime;
use crate::demand::{Demand, Sampler};
use crate::error::{Error, ErrorKind};
use crate::lead_time_demand::Tables;
use crate::policy::Rule;
use crate::probability::{moments::Moments, random::Random};
use crate::simulation::Simulation;
use crate::site::SingleSite;
use crate::supply::{Deliveries, Overdue, Supply};

/// The share of the usual work that a quick search does.
const QUICK_EFFORT_SHARE: f64 = 0.01;

/// A [`SingleSite`] under [`Terms`]: an order cost, a minimum order or packs, lost sales, or limits on deliveries.
///
/// Figures are exact wherever a method is known and affordable. Otherwise they are simulated, and
/// [`RulePerformance::cost_error`] gives their precision. The same seed always gives the same answer.
///
/// ```
/// use basestock::{Demand, Goal, SingleSite, SiteWithTerms, Supply, Terms};
///
/// let site = SingleSite::new(Demand::poisson(10.0)?, Supply::bernoulli(0.85, 3.0)?, 1.0, Goal::min_cost(19.0)?)?;
/// // Each order costs 50.
/// let mut site = SiteWithTerms::new(site, Terms::default().with_ordering(50.0, 1, 1)?)?;
/// let best = site.optimal()?;
/// assert_eq!((best.rule.reorder_point, best.rule.base_stock), (34, 66));
/// assert_eq!(best.cost_error, None);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SiteWithTerms {
    pub(super) case: Case,
    /// The site as it was given.
    pub(super) base_site: SingleSite,
    /// The base-stock figures over the protection interval. With a capacity or short deliveries they assume no outages,
    /// because outages are then part of the overdue quantity.
    pub(super) table: BaseStockTable,
    pub(super) cache: PositionCache,
    pub(super) zero_lead_time: ZeroLeadTime,
    /// The cached result of [`overdue`](Self::overdue). The outer `None` means that it has not been computed yet.
    overdue: Option<Option<(PositionDistribution, Moments)>>,
    simulator: Option<SiteSimulator>,
    pub(super) optimal: Option<RulePerformance>,
    pub(super) is_exhaustive: bool,
}

impl SiteWithTerms {
    /// # Errors
    /// The deliveries do not fit the kind of supplier, or a capacity cannot keep up with mean demand.
    pub fn new(site: SingleSite, mut terms: Terms) -> Result<Self, Error> {
        let review = site.review_period();
        terms.deliveries.check(site.supply(), site.demand().moments.mean, review)?;
        // Orders that all take the same time cannot overtake.
        terms.deliveries.overtaking &= site.supply().only_lead_time().is_none();
        let covering = if terms.deliveries.overtaking {
            site.clone().with_overtaking()?
        } else if terms.deliveries.can_fall_short() {
            site.with_supply(site.supply().flawless())?
        } else {
            site.clone()
        };
        let case = Case::new(&covering, site.supply().clone(), terms);
        Ok(Self {
            case,
            base_site: site,
            table: BaseStockTable::new(covering),
            cache: PositionCache::default(),
            zero_lead_time: ZeroLeadTime::default(),
            overdue: None,
            simulator: None,
            optimal: None,
            is_exhaustive: true,
        })
    }

    /// The same site with another seed for whatever is simulated. The default is 0.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.case.seed = seed;
        self.optimal = None;
        self
    }

    /// Trades precision for speed, for many sites or a chart: fewer spans are sampled, and simulations are shorter.
    #[doc(hidden)]
    pub fn quick(mut self) -> Self {
        self.case.effort_share = QUICK_EFFORT_SHARE;
        self
    }

    /// The same site with another supplier and other deliveries.
    pub fn with_supply(&self, supply: Supply, deliveries: Deliveries) -> Result<Self, Error> {
        let terms = self.case.terms.clone().with_deliveries(deliveries);
        let mut site = Self::new(self.base_site.with_supply(supply)?, terms)?;
        site.table.site.reuse(&self.tables());
        site.case.seed = self.case.seed;
        site.case.effort_share = self.case.effort_share;
        site.cache = self.cache.clone();
        Ok(site)
    }

    /// The same site with a supplier that never fails and delivers all that is due. A lead-time table always takes its
    /// shortest time. Returns `None` if the supplier is like that already.
    pub fn with_flawless_supply(&self) -> Result<Option<Self>, Error> {
        if self.case.supply.is_flawless() && self.case.terms.has_plain_deliveries() {
            return Ok(None);
        }
        self.with_supply(self.case.supply.flawless(), Deliveries::default()).map(Some)
    }

    /// One period's demand.
    pub fn demand(&self) -> &Demand {
        &self.case.demand
    }

    /// The terms.
    pub fn terms(&self) -> &Terms {
        &self.case.terms
    }

    /// The tables that this site has used, for another to reuse.
    #[doc(hidden)]
    pub fn tables(&self) -> Tables {
        self.table.site.tables()
    }

    /// Fails immediately if a rule breaks the terms, or would take too long to evaluate.
    #[doc(hidden)]
    pub fn check_rule(&self, rule: Rule) -> Result<(), Error> {
        self.case.terms.check(rule)?;
        simulate::check_keeps_up(&self.case, rule)?;
        let highest =
            rule.reorder_point.saturating_add_unsigned(self.case.terms.lots.max_above_reorder_point(rule.span()));
        self.table.site.check_level(highest.max(0) as u64)
    }

    /// A simulation of `rule` that has finished its warm-up. It has the same demands as any [`Simulation`] with this
    /// site's seed.
    pub fn simulation(&self, rule: Rule) -> Result<Simulation, Error> {
        self.case.terms.check(rule)?;
        simulate::check_keeps_up(&self.case, rule)?;
        let (site, settling_time) =
            simulate::start(&Sampler::new(self.demand()), &self.case, rule, Random::new(self.case.seed));
        Ok(Simulation::of_site(site, settling_time))
    }

    /// Evaluates a rule exactly. Returns `None` if no exact method applies or is affordable.
    pub(super) fn exact(&mut self, rule: Rule) -> Result<Option<RulePerformance>, Error> {
        let terms = &self.case.terms;
        if terms.lost_sales {
            if rule.reorder_point < 0 {
                return Ok(Some(self.case.never_ordering(rule)));
            }
            if ZeroLeadTime::applies(&self.case) && terms.is_base_stock(rule) {
                return self.zero_lead_time.performance(&self.case, &mut self.table.site, rule.base_stock).map(Some);
            }
            return Ok(lost_sales_chain::reported_performance(&self.case, rule));
        }
        if self.case.goal.counts_replenishments() && !terms.has_plain_deliveries() {
            return Ok(None);
        }
        if terms.deliveries.can_fall_short() {
            if !terms.is_base_stock(rule) {
                return Ok(None);
            }
            let Some((positions, overdue)) = self.overdue().cloned() else { return Ok(None) };
            let figures = self.table.performance(&self.case, rule, &positions)?;
            return Ok(Some(RulePerformance { overdue: Some(overdue), ..figures }));
        }
        let is_position_free = terms.has_plain_deliveries() && rule.largest_order.is_none();
        if !is_position_free && !terms.is_base_stock(rule) {
            return Ok(None);
        }
        match self.cache.of(&self.case, rule.span()) {
            Ok(positions) if !self.case.can_judge_goal_on(positions.step) => Ok(None),
            Ok(positions) => self.table.performance(&self.case, rule, positions).map(Some),
            Err(error) if error.kind() == ErrorKind::TooLarge => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The distribution of the level minus the overdue quantity, and the moments of that quantity, under base stock
    /// with backorders.
    pub(super) fn overdue(&mut self) -> Option<&(PositionDistribution, Moments)> {
        let case = &self.case;
        let solve = || {
            let applies = case.terms.deliveries.can_fall_short() && case.review == 1;
            let overdue = applies.then(|| Overdue::new(&case.demand, &case.supply, &case.terms.deliveries))??;
            Some((PositionDistribution::less_overdue(&overdue, case.demand.occurs), overdue.moments()))
        };
        self.overdue.get_or_insert_with(solve).as_ref()
    }

    pub(super) fn simulate(&mut self, rule: Rule, stream: Stream, length: RunLength) -> SimulationResult {
        self.simulator.get_or_insert_with(|| SiteSimulator::new(&self.case)).run(&self.case, rule, stream, length)
    }
}
