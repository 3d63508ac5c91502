//! Collects what each item's plan must say about its succession.

use std::collections::BTreeMap;

use basestock_scenario::Item;

use crate::data::ItemKey;
use crate::notice::Notice;
use crate::plan::planned_item::ItemResult;
use crate::succession_notice::SuccessionNotice;

/// What was done to each item, by its index.
#[derive(Default)]
pub struct SuccessionNotices(BTreeMap<usize, Vec<SuccessionNotice>>);

impl SuccessionNotices {
    pub(super) fn add(&mut self, index: usize, notice: SuccessionNotice) {
        self.0.entry(index).or_default().push(notice);
    }

    /// Puts the notices of the item at `index` before the others of its plan.
    pub fn added_to(&self, index: usize, result: ItemResult) -> ItemResult {
        let Some(own) = self.0.get(&index) else { return result };
        let mut planned = result?;
        if own.iter().any(|notice| matches!(notice, SuccessionNotice::Replaced { .. })) {
            // It was planned as a discontinued item, and said so.
            planned.notices.clear();
        }
        planned.notices.splice(0..0, own.iter().cloned().map(Notice::Succession));
        Ok(planned)
    }
}

/// The name of the `other` item in a sentence about `item`.
pub fn name_beside(other: &Item, item: &Item) -> String {
    if other.location == item.location { other.name.clone() } else { ItemKey::of(other).to_string() }
}
