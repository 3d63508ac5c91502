//! What a buyer must be told about an item that replaces another, is replaced, sells like another or is discontinued.

use std::fmt;

use basestock_scenario::significant;
use serde::{Deserialize, Serialize};

use crate::flag::Flag;
use crate::phrases::{counted, grouped};

/// The names of other items come with their location, where that differs from the item's own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SuccessionNotice {
    Discontinued {
        stock: Option<StockFigures>,
    },
    /// `stock` is what was passed on. It includes the stock of any items that this one replaces.
    Replaced {
        successor: String,
        stock: Option<StockFigures>,
    },
    Replaces {
        predecessor: String,
        units_sold: f64,
        stock: Option<StockFigures>,
        lacks_own_stock: bool,
    },
    /// Every item of that name is at another location, and has a successor there.
    NothingToReplace {
        name: String,
    },
    BorrowedHistory {
        lender: String,
        periods: usize,
        own_periods: usize,
        scale: f64,
    },
    NothingToBorrow {
        lender: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct StockFigures {
    pub on_hand: f64,
    pub on_order: f64,
    pub owed: f64,
}

/// Why an item's `replaces` or `like` cannot be followed.
#[derive(Clone, Debug, PartialEq)]
pub enum LinkFault {
    Unknown { name: String },
    Itself,
    Ambiguous { name: String, count: usize },
    SharedPredecessor { predecessor: String, successors: [String; 2] },
    Circle { name: String },
    Unusable { name: String },
}

impl SuccessionNotice {
    pub fn flag(&self) -> Option<Flag> {
        match self {
            Self::Discontinued { .. } => Some(Flag::Discontinued),
            Self::Replaced { .. } => Some(Flag::Replaced),
            Self::Replaces { .. } | Self::BorrowedHistory { .. } => Some(Flag::BorrowedHistory),
            Self::NothingToReplace { .. } | Self::NothingToBorrow { .. } => None,
        }
    }
}

impl fmt::Display for StockFigures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} on hand and {} on order", grouped(self.on_hand), grouped(self.on_order))?;
        if self.owed > 0.0 { write!(f, ", with {} owed to customers", grouped(self.owed)) } else { Ok(()) }
    }
}

impl fmt::Display for SuccessionNotice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Discontinued { stock } => {
                f.write_str("It is discontinued, so its level is 0 and it is not ordered again.")?;
                stock.map_or(Ok(()), |stock| write!(f, " It has {stock}."))
            }
            Self::Replaced { successor, stock } => {
                write!(f, "It is replaced by “{successor}”, so its level is 0 and it is not ordered again.")?;
                stock.map_or(Ok(()), |stock| write!(f, " Its stock of {stock} is shown and counted under that item."))
            }
            Self::Replaces { predecessor, units_sold, stock, lacks_own_stock } => {
                write!(
                    f,
                    "It replaces “{predecessor}”, whose sales of {} are added to its history.",
                    grouped(*units_sold)
                )?;
                match (stock, lacks_own_stock) {
                    (Some(stock), false) => {
                        write!(f, " That item's stock of {stock} is used first, and counts as its own.")
                    }
                    (Some(_), true) => f.write_str(" Its own stock is not known, so it has no order."),
                    (None, false) => f.write_str(" That item's stock is not known, and counts as 0."),
                    (None, true) => Ok(()),
                }
            }
            Self::NothingToReplace { name } => {
                write!(
                    f,
                    "It replaces “{name}”, which this location does not have, so it is planned from its own sales."
                )
            }
            Self::BorrowedHistory { lender, periods, own_periods, scale } => {
                write!(f, "Its history starts with {} of the sales of “{lender}”", counted(*periods, "period"))?;
                if *own_periods == 0 {
                    return f.write_str(", because it has no sales of its own yet.");
                }
                let own = counted(*own_periods, "period");
                write!(f, ", multiplied by {} to suit its own sales in {own}.", significant(*scale))
            }
            Self::NothingToBorrow { lender } => {
                write!(f, "It sells like “{lender}”, which has no earlier sales to lend.")
            }
        }
    }
}

impl LinkFault {
    /// The fault as a sentence about the item's `field`.
    pub fn in_field(&self, field: &str) -> String {
        let cause = match self {
            Self::Unknown { name } => format!("names “{name}”, but there is no such item"),
            Self::Itself => "names the item itself, but must name another".to_owned(),
            Self::Ambiguous { name, count } => {
                format!(
                    "names “{name}”, which could be any of {count} items. Exactly one must be at this item's location"
                )
            }
            Self::SharedPredecessor { predecessor, successors: [one, other] } => {
                format!("of both “{one}” and “{other}” names “{predecessor}”, but an item can have only one successor")
            }
            Self::Circle { name } => format!("names “{name}”, which leads back to this item in a circle"),
            Self::Unusable { name } => format!("names “{name}”, which has an error of its own"),
        };
        format!("The field “{field}” {cause}.")
    }
}
