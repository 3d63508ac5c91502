//! Items that replace another, sell like another or are discontinued.
//!
//! The items are rewritten once, so that the rest of planning sees ordinary ones. First each successor is given the
//! history and the stock of the items before it, in `replacing`. The pooled estimates and the back-test work with those
//! items. Only then do new items start `borrowing` a history, so that no sales count twice in an estimate, and no
//! replay runs on sales that were scaled by later ones. `links` finds the items that the names stand for.

mod borrowing;
mod discontinued;
mod history;
mod links;
mod overridden;
mod replacing;
mod stock;

use std::collections::BTreeMap;
use std::sync::Arc;

use basestock_scenario::{CatalogueScenario, Error, Item};

pub use self::discontinued::{is_discontinued, plan_discontinued};
use self::links::Links;
use super::defaults::Defaults;
use super::planned_item::ItemResult;
use crate::notice::Notice;
use crate::succession_notice::SuccessionNotice;

/// A catalogue in which each successor has the history and the stock of the items that it replaces. A replaced item is
/// discontinued there, and an item whose links cannot be followed is unreadable.
pub struct Succession {
    pub scenario: CatalogueScenario,
    links: Links,
    notices: SuccessionNotices,
}

/// What was done to each item, by its index.
#[derive(Default)]
pub struct SuccessionNotices(BTreeMap<usize, Vec<SuccessionNotice>>);

impl Succession {
    pub fn of(given: &CatalogueScenario) -> Result<Self, Error> {
        let given = &overridden::with_overridden_life_cycles(given);
        let mut scenario = given.clone();
        let mut notices = SuccessionNotices::default();
        if given.items.iter().all(|item| item.replaces.is_none() && item.like.is_none()) {
            return Ok(Self { scenario, links: Links::default(), notices });
        }
        let defaults = Defaults::checked(given)?;
        let links = Links::of(&defaults, &mut notices);
        let items: &mut Vec<Item> = Arc::make_mut(&mut scenario.items.0);
        for (&index, reason) in &links.faults {
            items[index].unreadable.get_or_insert_with(|| reason.clone());
        }
        replacing::apply(items, &links, &defaults, &mut notices);
        Ok(Self { scenario, links, notices })
    }

    /// The catalogue to plan, in which new items also have their borrowed histories.
    pub fn with_borrowed_histories(self) -> (CatalogueScenario, SuccessionNotices) {
        let Self { mut scenario, links, mut notices } = self;
        if !links.loans.is_empty() {
            borrowing::apply(Arc::make_mut(&mut scenario.items.0).as_mut_slice(), &links, &mut notices);
        }
        (scenario, notices)
    }
}

impl SuccessionNotices {
    fn add(&mut self, index: usize, notice: SuccessionNotice) {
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
fn name_beside(other: &Item, item: &Item) -> String {
    if other.location == item.location { other.name.clone() } else { crate::data::ItemKey::of(other).to_string() }
}
