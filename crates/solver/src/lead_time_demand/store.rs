//! Tables that outlive the model that computed them.

use alloc::{sync::Arc, vec::Vec};

use super::table::Table;
use crate::demand::Demand;

/// Enough for a site, its flawless twin and its charts, or for a chain's links.
const MOST_TABLES: usize = 64;
/// With their other columns, these take under 150 MB.
const MOST_MASSES: usize = 4_000_000;

/// Distributions that a site or a chain has computed, for a later one to reuse.
///
/// A table is reused only where the later model would compute the very same one, so its answers are the same to the
/// bit. That is usually so when only a cost or a target has changed.
///
/// ```
/// use basestock::{Demand, Goal, SingleSite, Supply, Tables};
///
/// let mut tables = Tables::default();
/// for (backorder_cost, level) in [(16.0, 39), (16.5, 39), (64.0, 50)] {
///     let goal = Goal::min_cost(backorder_cost)?;
///     let mut site = SingleSite::new(Demand::poisson(20.0)?, Supply::bernoulli(0.9, 1.0)?, 1.0, goal)?;
///     site.reuse(&tables);
///     assert_eq!(site.optimal()?.base_stock, level);
///     tables = site.tables();
/// }
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tables(Vec<Arc<Table>>);

impl Tables {
    /// Without repeats, and as many of the first as there is room for.
    pub(crate) fn gather<'a>(tables: impl Iterator<Item = &'a Arc<Table>>) -> Self {
        let mut kept = Vec::new();
        let mut masses = 0;
        for table in tables {
            let more = table.outcomes.masses().masses().len() + table.per_period.masses_below(u64::MAX).len() / 4;
            let fits = kept.len() < MOST_TABLES && masses + more <= MOST_MASSES;
            if fits && !kept.iter().any(|other| Arc::ptr_eq(other, table)) {
                kept.push(Arc::clone(table));
                masses += more;
            }
        }
        Self(kept)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Arc<Table>> {
        self.0.iter()
    }

    /// Those of this demand.
    pub(crate) fn of(&self, demand: &Demand) -> Self {
        // All tables of one set have the same demand.
        if self.0.first().is_some_and(|table| table.per_period.demand == *demand) {
            self.clone()
        } else {
            Self::default()
        }
    }
}
