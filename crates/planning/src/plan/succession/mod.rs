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
mod notices;
mod overridden;
mod replacing;
mod stock;

use std::sync::Arc;

use basestock_scenario::{CatalogueScenario, Error, Item};

pub use self::discontinued::{is_discontinued, plan_discontinued};
use self::links::Links;
pub use self::notices::SuccessionNotices;
use super::defaults::Defaults;

/// A catalogue in which each successor has the history and the stock of the items that it replaces. A replaced item is
/// discontinued there, and an item whose links cannot be followed is unreadable.
pub struct Succession {
    pub scenario: CatalogueScenario,
    links: Links,
    notices: SuccessionNotices,
}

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
