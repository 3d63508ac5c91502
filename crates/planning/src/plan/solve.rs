//! Plans a catalogue's items, either all at once or in parts that several workers can share.

use basestock_scenario::{CatalogueScenario, Error, Items, reserve_memory};
use serde::{Deserialize, Serialize};

use super::adjustments::{Adjustments, LevelOptions};
use super::budget::{self, Allocation};
use super::defaults::Defaults;
use super::estimates::Estimates;
use super::planned_item::ItemResult;
use super::progress::{report_progress, scaled};
use super::succession::{Succession, SuccessionNotices};

/// With a budget, evaluating the candidate levels takes about this share of the time that is spent on the items.
const CANDIDATES_SHARE: f64 = 0.7;

/// Every `count`th item, starting with the one at `index`. Neighbouring items are often alike, so parts that are
/// interleaved in this way take about equally long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    pub index: usize,
    pub count: usize,
}

impl Part {
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// A catalogue in which the items of one part are planned. An item's plan does not depend on the part that it is in.
pub struct PartialPlan {
    /// Its items have the histories and the stock that they take over from others.
    pub scenario: CatalogueScenario,
    pub(super) given_items: Items,
    pub(super) succession: SuccessionNotices,
    /// The results for the items of this part.
    pub items: Vec<ItemResult>,
    pub(super) estimates: Estimates,
    pub(super) allocation: Option<Allocation>,
}

impl PartialPlan {
    pub fn new(given: &CatalogueScenario, part: Part, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        let succession = Succession::of(given)?;
        let estimates = Estimates::new(&Defaults::checked(&succession.scenario)?, progress)?;
        let (scenario, succession) = succession.with_borrowed_histories();
        let defaults = Defaults::checked(&scenario)?;
        let mut done = estimates.share_of_work;
        let mut allocation = None;
        if let Some(amount) = scenario.budget {
            let allocated = done + CANDIDATES_SHARE * (1.0 - done);
            allocation = Some(budget::allocate(&defaults, &estimates, amount, &scaled(progress, done, allocated))?);
            done = allocated;
        }

        let progress = scaled(progress, done, 1.0);
        let indices = (part.index..scenario.items.len()).step_by(part.count.max(1));
        let count = indices.len();
        let mut items = Vec::with_capacity(count);
        for index in indices {
            report_progress(&progress, items.len(), count);
            reserve_memory(items.len());
            let result = match allocation.as_ref().and_then(|allocation| allocation.levels[index]) {
                Some(level) => estimates.plan(&defaults, index, Adjustments::choosing(&mut |_: LevelOptions| level)),
                None => estimates.plan(&defaults, index, Adjustments::default()),
            };
            items.push(succession.added_to(index, result));
        }
        Ok(Self { scenario, given_items: given.items.clone(), succession, items, estimates, allocation })
    }
}

/// Puts the parts' results back into the order of the catalogue. Returns `None` unless they number exactly `count`.
pub fn interleaved(parts: Vec<Vec<ItemResult>>, count: usize) -> Option<Vec<ItemResult>> {
    let mut parts: Vec<_> = parts.into_iter().map(Vec::into_iter).collect();
    let part_count = parts.len();
    let items = (0..count).map(|index| parts[index % part_count].next()).collect();
    if parts.iter().all(|rest| rest.len() == 0) { items } else { None }
}
