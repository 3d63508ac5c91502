//! What a buyer must be told about the prices, promotions, events and successors in their files.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::phrases::{Names, counted};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FileNotice {
    /// `planned_periods` is how far the prices or promotions run past the sales.
    PricesRead {
        with_prices: usize,
        with_promotions: usize,
        planned_periods: usize,
    },
    EventsRead {
        events: usize,
        names: usize,
        dates: Option<(String, String)>,
    },
    EventUplifts {
        given: usize,
        closures: usize,
        learned: usize,
    },
    UnknownEventItems(Names),
    UnknownEventGroups(Names),
    LifeCyclesRead {
        successions: usize,
        similar: usize,
        discontinued: usize,
    },
    NewItemsAdded(Names),
    PredecessorsWithoutHistory(Names),
    SuccessorStockNotUsed,
    UnknownSuccessor {
        name: String,
    },
    SeveralPredecessors {
        successor: String,
        predecessors: [String; 2],
    },
}

impl fmt::Display for FileNotice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::PricesRead { with_prices, with_promotions, planned_periods } => {
                write!(
                    f,
                    "Items whose selling price varies: {with_prices}. Items with promotions: {with_promotions}."
                )?;
                if *planned_periods == 0 {
                    return Ok(());
                }
                write!(f, " These are known for {} after the sales.", counted(*planned_periods, "period"))
            }
            Self::EventsRead { events, names, dates } => {
                let dates = dates.as_ref().map(|(first, last)| format!(", from {first} to {last}"));
                write!(
                    f,
                    "{} under {}{}.",
                    counted(*events, "event"),
                    counted(*names, "name"),
                    dates.unwrap_or_default()
                )
            }
            Self::EventUplifts { given, closures, learned } => write!(
                f,
                "Events with an uplift: {given}. Closures: {closures}. Events whose effect is learned from the sales: {learned}."
            ),
            Self::UnknownEventItems(names) => {
                write!(f, "The events name items that are not in the catalogue, so they have no effect there: {names}.")
            }
            Self::UnknownEventGroups(names) => {
                write!(f, "The events name groups that no item is in, so they have no effect there: {names}.")
            }
            Self::LifeCyclesRead { successions, similar, discontinued } => write!(
                f,
                "Items that replace another or are replaced: {successions}. Items that sell like another: {similar}. \
                 Discontinued items: {discontinued}."
            ),
            Self::NewItemsAdded(names) => write!(
                f,
                "New items that are planned from another item's sales, with no stock unless a file gives some: {names}."
            ),
            Self::PredecessorsWithoutHistory(names) => {
                write!(f, "Replaced items that have neither sales nor stock to pass on: {names}.")
            }
            Self::SuccessorStockNotUsed => f.write_str(
                "Its own stock or open orders cannot be counted, so it could be ordered twice. List it in today's stock, \
                 and give each of its rows and open orders a location if the sales have locations.",
            ),
            Self::UnknownSuccessor { name } => {
                write!(f, "“Replaced by” names “{name}”, but no file has such an item. Add it to the item values.")
            }
            Self::SeveralPredecessors { successor, predecessors: [one, other] } => write!(
                f,
                "“Replaces” and “Replaced by” make “{successor}” the successor of both “{one}” and “{other}”, but an item \
                 can replace only one. Link only one of them, and mark the other as discontinued."
            ),
        }
    }
}
