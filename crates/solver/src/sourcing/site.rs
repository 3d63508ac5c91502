//! The site, and the figures of any rule.

use alloc::format;

use super::case::{Case, DualSupply, Source};
use super::chain::Chain;
use super::performance::SourcingPerformance;
use super::simulate::{self, DualSimulator};
use super::starting_points::ReferenceRules;
use crate::demand::Demand;
use crate::error::{Error, ErrorKind, Figure};
use crate::policy::BackupRule;
use crate::probability::random::Random;
use crate::simulation::Simulation;
use crate::site::SingleSite;
use crate::supply::{Backup, Deliveries, Supply};
use crate::terms::Terms;

/// The share of the usual work that a quick search does.
const QUICK_EFFORT_SHARE: f64 = 0.3;
/// The limit on simulated periods when lead times are short. That is several seconds in a browser.
const MAX_PERIODS: f64 = 1e8;

/// The optimum with each supplier alone, or `None` for a supplier that cannot keep up with demand.
#[derive(Clone, Copy, Debug)]
pub(super) struct SingleSupplierOptima {
    pub main: Option<SourcingPerformance>,
    pub backup: Option<SourcingPerformance>,
    pub references: ReferenceRules,
    /// Where a search that moves the order cap starts, if the main supplier's rule without a cap has service to spare.
    pub capped_start: Option<BackupRule>,
}

impl SingleSupplierOptima {
    /// The cheaper of the two. A tie goes to the main supplier.
    pub fn cheaper(&self) -> Option<SourcingPerformance> {
        [self.main, self.backup]
            .into_iter()
            .flatten()
            .reduce(|main, backup| if backup.cost < main.cost { backup } else { main })
    }
}

/// The grid on which one supplier alone is solved. At levels of a million, the finest grid takes as long as the whole
/// search.
#[derive(Clone, Copy)]
pub(super) enum Grid {
    Quick,
    Finest,
}

/// A [`SingleSite`] under [`Terms`], with a [`Backup`] beside its supplier.
///
/// Figures are exact if the Markov chain of a rule is small. Otherwise they are simulated on random numbers that the
/// search has not used, and [`SourcingPerformance::cost_error`] gives their precision. The same seed always gives the
/// same answer. The order cost, minimum order and pack size apply to both suppliers.
///
/// ```
/// use basestock::{Backup, Demand, Goal, SingleSite, Supply, Terms, TwoSuppliers};
///
/// let site = SingleSite::new(Demand::poisson(5.0)?, Supply::markov(0.05, 0.25, 1.0)?, 1.0, Goal::min_cost(49.0)?)?;
/// let backup = Backup::new(Supply::bernoulli(1.0, 1.0)?, 10.0)?;
/// let mut site = TwoSuppliers::new(site, Terms::default(), backup)?;
/// let both = site.optimal()?;
/// assert!((both.cost - 17.0).abs() < 0.2);
/// assert!(site.main_only()?.is_some_and(|alone| alone.cost > 3.0 * both.cost));
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoSuppliers {
    pub(super) case: Case,
    /// The site with the main supplier and without its terms.
    pub(super) base_site: SingleSite,
    pub(super) simulator: DualSimulator,
    pub(super) alone: Option<SingleSupplierOptima>,
    pub(super) optimal: Option<SourcingPerformance>,
}

impl TwoSuppliers {
    /// The deliveries of the `terms` are the main supplier's.
    ///
    /// # Errors
    /// Deliveries do not fit their kind of supplier, the two together cannot keep up with mean demand, or the site
    /// approaches its steady state too slowly to simulate. The name of a backup's field starts with `backup.`.
    pub fn new(site: SingleSite, terms: Terms, backup: Backup) -> Result<Self, Error> {
        terms.deliveries.check_kind(site.supply())?;
        backup.deliveries.check_kind(&backup.supply).map_err(as_backup_error)?;
        let source = |supply: &Supply, deliveries: &Deliveries| {
            let mut deliveries = deliveries.clone();
            // Orders that all take the same time cannot overtake.
            deliveries.overtaking &= supply.only_lead_time().is_none();
            Source { supply: supply.clone(), deliveries }
        };
        let main = source(site.supply(), &terms.deliveries);
        let supply = DualSupply { main, backup: source(&backup.supply, &backup.deliveries), premium: backup.premium };
        let case = Case::new(&site, supply, terms);
        check_capacities(&case)?;
        case.check_settling_time(simulate::search_period_work(&case))?;
        Ok(Self { simulator: DualSimulator::new(&case), case, base_site: site, alone: None, optimal: None })
    }

    /// The same site with another seed for whatever is simulated. The default is 0.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.case.seed = seed;
        self.alone = None;
        self.optimal = None;
        self
    }

    /// Trades precision for speed, for a chart: simulations are shorter, and no Markov chain is tried.
    #[doc(hidden)]
    pub fn quick(mut self) -> Self {
        self.case.effort_share = QUICK_EFFORT_SHARE;
        self
    }

    /// One period's demand.
    pub fn demand(&self) -> &Demand {
        &self.case.demand
    }

    /// Changes the backup's premium, and keeps what does not depend on it.
    #[doc(hidden)]
    pub fn set_premium(&mut self, premium: f64) -> Result<(), Error> {
        self.case.supply.premium =
            Backup::new(self.case.supply.backup.supply.clone(), premium).map_err(as_backup_error)?.premium;
        self.optimal = None;
        if let Some(alone) = self.alone {
            self.alone = Some(SingleSupplierOptima { backup: self.solve_backup_alone(Grid::Quick)?, ..alone });
        }
        Ok(())
    }

    /// Evaluates any rule. A simulated rule is run on the same random numbers as the optimum.
    ///
    /// # Errors
    /// The rule's cap is below the smallest order, or the rule cannot keep up with demand.
    pub fn evaluate(&mut self, rule: BackupRule) -> Result<SourcingPerformance, Error> {
        self.check_rule(rule)?;
        let alone = self.alone.iter().flat_map(|alone| [alone.main, alone.backup]);
        if let Some(known) = alone.chain([self.optimal]).flatten().find(|known| known.rule == rule) {
            return Ok(known);
        }
        if let Some(figures) = self.evaluate_alone(rule)? {
            return Ok(figures);
        }
        let chain = Chain::new(&self.case, self.simulator.loss.as_ref());
        let exact = chain.and_then(|chain| chain.performance(rule)).map(|(figures, _)| figures);
        exact.or_else(|| self.simulator.performance(&self.case, rule)).ok_or_else(|| {
            let cause = "leaves a supplier more than it can bring, so what customers are owed grows for ever";
            Error::invalid(if self.case.supply.main.rate().is_finite() { "largest_order" } else { "base_stock" }, cause)
        })
    }

    /// Fails immediately if a rule breaks the terms, or clearly cannot keep up with demand.
    #[doc(hidden)]
    pub fn check_rule(&self, rule: BackupRule) -> Result<(), Error> {
        BackupRule::new(rule.main, rule.backup_level, rule.outage_level)?.with_backup_extra(rule.backup_extra)?;
        if let Some(main) = rule.main {
            self.case.terms.check(main)?;
        }
        if self.case.can_keep_up(rule) {
            return Ok(());
        }
        let field = match rule.main {
            None => "base_stock",
            Some(main) if main.largest_order.is_some() => "largest_order",
            Some(_) => "backup_level",
        };
        let cause = format!(
            "must let the rule keep up, but it brings at most {} units between orders on average, against a mean \
             demand of {}, so what customers are owed grows for ever",
            Figure::computed(self.case.rate(rule)),
            Figure::computed(self.case.review_demand().mean)
        );
        Err(Error::invalid(field, cause))
    }

    /// Fails immediately if simulating `periods` would take too long.
    #[doc(hidden)]
    pub fn check_length(&self, periods: u64) -> Result<(), Error> {
        let most = (MAX_PERIODS / simulate::period_work(&self.case)) as u64;
        if periods <= most {
            return Ok(());
        }
        let cause = format!("must be at most {most} for these suppliers to run in seconds, but is {periods}");
        Err(Error::new(ErrorKind::TooLarge, "periods", cause))
    }

    /// A simulation of `rule` that has finished its warm-up. It has the same demands as any [`Simulation`] with this
    /// site's seed.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn simulation(&self, rule: BackupRule) -> Result<Simulation, Error> {
        self.check_rule(rule)?;
        let site = self.simulator.start(&self.case, rule, Random::new(self.case.seed));
        Ok(Simulation::of_site(site, self.case.settling_time()))
    }
}

/// Renames the field of an error so that it points to the backup supplier.
pub(super) fn as_backup_error(error: Error) -> Error {
    let field = match error.field() {
        "premium" => "backup.premium".into(),
        field @ ("capacity" | "overtaking" | "shares") => format!("backup.supply.{field}"),
        _ => return Error::new(error.kind(), "backup.supply", format!("gives a case that {}", error.cause())),
    };
    error.at(field)
}

fn check_capacities(case: &Case) -> Result<(), Error> {
    let rate = (case.supply.main.rate() + case.supply.backup.rate()) / case.review as f64;
    if rate > case.mean_demand() * (1.0 + 1e-12) {
        return Ok(());
    }
    let cause = format!(
        "must let the two suppliers keep up, but together they bring at most {} units a period on average, against a \
         mean demand of {}",
        Figure::computed(rate),
        Figure::computed(case.mean_demand())
    );
    Err(Error::invalid("backup.supply.capacity", cause))
}
