//! The messages that pass between the page and its worker. They are no part of the stable format.

use basestock_import::CsvDialect;
use basestock_scenario::CalendarDate;
use basestock_scenario::report::{BackTest, StockCurve};
use serde::{Deserialize, Serialize};

use super::summary::Summary;
use crate::files::{FileContents, FileSetup, Reading};
use crate::plan::{DelayCost, Part};
use crate::table::{AsWarehouse, ItemDetail, Query, ReviewPage, TablePage};

/// A request holds everything that its reply depends on besides the defaults, so a new worker can answer it too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub files: FileSetup,
    /// The user's own date.
    pub today: CalendarDate,
    pub call: Call,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Call {
    Reading,
    Summary,
    Rows(Query),
    /// One page of the orders that are held for review.
    Review {
        page: usize,
    },
    ItemDetail {
        index: usize,
    },
    Warehouse {
        index: usize,
    },
    BackTest,
    StockCurve,
    DelayCosts,
    CachedResult,
    Export {
        format: ExportFormat,
        query: Query,
    },

    // The calls below are made by `web/js/workers/helpers.js`, to share a large catalogue among several workers.
    /// Does nothing. The reply shows that a worker has started.
    Ping,
    /// Reads the files ahead of a later call.
    Load,
    /// Asks whether the plan has yet to be made, and whether several workers would make it sooner.
    IsWorthSplitting,
    /// Plans one part of the items. The first part is kept, and any other is returned as bytes.
    PlanPart(Part),
    /// Joins the first part with the others, which the host has.
    JoinParts {
        count: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ExportFormat {
    Csv(CsvDialect),
    Workbook,
    StockTemplate,
    /// The whole scenario in JSON.
    Scenario,
    /// Only the items in JSON, which Save puts beside the files.
    Items,
}

/// What the page stores of a plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CachedResult {
    /// The [`Summary`] and the first [`TablePage`] as a pair in JSON, to be shown at once on the next visit.
    pub first_page: String,
    /// Every level and order, for the plan from the next files to be compared with.
    pub levels_and_orders: String,
}

/// What a [`super::Session`] needs from the program that runs it.
pub trait Host: FileContents {
    /// Is told what share of a call's work is done.
    fn report_progress(&self, _share: f64) {}

    /// The bytes with which another worker replied to [`Call::PlanPart`] for the part at `index`.
    fn part(&self, _index: usize) -> Vec<u8> {
        Vec::new()
    }
}

/// Declares [`Reply`], and converts it to the contents of each variant.
macro_rules! replies {
    ($($variant:ident($contents:ty),)+) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[allow(clippy::large_enum_variant, reason = "only one reply exists at a time")]
        pub enum Reply {
            $($variant($contents),)+
            Done,
        }

        $(impl TryFrom<Reply> for $contents {
            type Error = &'static str;

            fn try_from(reply: Reply) -> Result<Self, Self::Error> {
                if let Reply::$variant(contents) = reply { Ok(contents) } else { Err("the reply is to another call") }
            }
        })+
    };
}

replies! {
    Reading(Reading),
    Summary(Summary),
    Rows(TablePage),
    Review(ReviewPage),
    ItemDetail(Option<ItemDetail>),
    Warehouse(AsWarehouse),
    BackTest(BackTest),
    StockCurve(StockCurve),
    DelayCosts(Vec<DelayCost>),
    CachedResult(CachedResult),
    IsWorthSplitting(bool),
    Bytes(Vec<u8>),
}
