//! What a buyer must be told about one item's forecast, and which of these notices hold its order for review.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::data::Calendar;
use crate::flag::Flag;
use crate::phrases::{counted, grouped};

/// Sales are per period, unless a number of periods goes with them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ForecastNotice {
    HistoryShorterThanLeadTime { periods: usize, periods_covered: f64, calendar: Calendar },
    JustLaunched { periods: usize, calendar: Calendar },
    LevelChanged { periods: usize, before: f64, after: f64, assumed: f64, calendar: Calendar },
    LastSaleIsOutlier { sale: f64, usual: f64, calendar: Calendar },
    Restarted { periods: usize, pause: usize, calendar: Calendar },
    Paused { periods: usize, earlier: usize, calendar: Calendar },
    OutOfSeason,
    SeasonEnds { units: f64 },
    SeasonMoved,
    SeasonSeenOnce,
    LastYearDisagrees { periods: usize, by_last_year: f64, forecast: f64, calendar: Calendar },
    FarAboveSales { units: f64, periods: usize, most: f64, calendar: Calendar },
    OrderLastsYears { units: f64, yearly: f64 },
    PromotionWithoutHistory,
    OnlySoldOnPromotion,
    UnusualPrice { price: f64, last: f64 },
    EventWithoutHistory { name: String },
    EventsWithoutDates,
}

impl ForecastNotice {
    pub fn flag(&self) -> Flag {
        match self {
            Self::HistoryShorterThanLeadTime { .. } => Flag::HistoryShorterThanLeadTime,
            Self::JustLaunched { .. } => Flag::JustLaunched,
            Self::LevelChanged { before, after, .. } if after < before => Flag::SalesCollapsed,
            Self::LevelChanged { .. } | Self::LastSaleIsOutlier { .. } => Flag::SalesLeapt,
            Self::Restarted { .. } => Flag::Restarted,
            Self::Paused { .. } => Flag::Paused,
            Self::OutOfSeason | Self::SeasonEnds { .. } => Flag::OutOfSeason,
            Self::SeasonMoved | Self::SeasonSeenOnce | Self::LastYearDisagrees { .. } => Flag::UncertainSeason,
            Self::FarAboveSales { .. } | Self::OrderLastsYears { .. } => Flag::FarAboveSales,
            Self::PromotionWithoutHistory
            | Self::OnlySoldOnPromotion
            | Self::UnusualPrice { .. }
            | Self::EventWithoutHistory { .. }
            | Self::EventsWithoutDates => Flag::UnknownEffect,
        }
    }

    /// Whether this is a reason for a buyer to review the item's order before it is sent.
    pub fn needs_review(&self) -> bool {
        *self != Self::OutOfSeason
    }

    /// Whether this is a reason to review an order of 0, because more may be wanted than the `inventory_position` holds.
    pub fn questions_ordering_nothing(&self, inventory_position: f64) -> bool {
        matches!(*self, Self::SeasonEnds { units } | Self::LastYearDisagrees { by_last_year: units, .. } if units > inventory_position)
    }
}

/// Whole units, or one decimal for a small quantity.
fn units(quantity: f64) -> String {
    grouped(if quantity < 10.0 { (10.0 * quantity).round() / 10.0 } else { quantity.round() })
}

fn time(periods: usize, calendar: Calendar) -> String {
    counted(periods, calendar.period_name())
}

/// Such as "the last 3 weeks", or "the last week".
fn the_last(periods: usize, calendar: Calendar) -> String {
    format!("the last {}", if periods == 1 { calendar.period_name().to_owned() } else { time(periods, calendar) })
}

impl fmt::Display for ForecastNotice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::HistoryShorterThanLeadTime { periods, periods_covered, calendar } => write!(
                f,
                "The order must cover {} {}s, but the sales history has only {}.",
                units(periods_covered),
                calendar.period_name(),
                time(periods, calendar)
            ),
            Self::JustLaunched { periods, calendar } => write!(
                f,
                "It has sold only in {}. The order assumes that it was launched then, and will go on selling as much.",
                the_last(periods, calendar)
            ),
            Self::LevelChanged { periods, before, after, assumed, calendar } => write!(
                f,
                "Sales have {} from about {} a {} to {} in {}. It is too early to tell whether that will last, and \
                 the order assumes {}.",
                if after < before { "fallen" } else { "leapt" },
                units(before),
                calendar.period_name(),
                units(after),
                the_last(periods, calendar),
                units(assumed)
            ),
            Self::LastSaleIsOutlier { sale, usual, calendar } => write!(
                f,
                "The latest sale of {} is far above the usual {} a {}. The order assumes that it will not be repeated.",
                units(sale),
                units(usual),
                calendar.period_name()
            ),
            Self::Restarted { periods, pause, calendar } => write!(
                f,
                "It has sold again in {}, after {} without a sale. The order assumes that it has restarted.",
                the_last(periods, calendar),
                time(pause, calendar)
            ),
            Self::Paused { periods, earlier, calendar } => write!(
                f,
                "It has not sold for {}. It came back from {} before, so the order assumes that it will again.",
                time(periods, calendar),
                counted(earlier, "pause")
            ),
            Self::OutOfSeason => {
                f.write_str("It sold little or nothing at this time of last year, so it is taken to be out of season.")
            }
            Self::SeasonEnds { units: if_continued } => write!(
                f,
                "Its season ended at this time last year, so the order assumes that it ends now. If it goes on, about {} \
                 will sell in the time that the order covers.",
                units(if_continued)
            ),
            Self::SeasonMoved => f.write_str(
                "It is selling now, although it was out of season at this time last year. The order assumes that it will \
                 go on.",
            ),
            Self::OnlySoldOnPromotion => f.write_str(
                "Its promotion is ending, but the sales do not show what it sells without one. The order assumes that it \
                 will sell as much as now.",
            ),
            Self::UnusualPrice { price, last } => write!(
                f,
                "A coming price of {} is far from all earlier ones, of which the latest is {}. Check that it is right.",
                grouped(price),
                grouped(last)
            ),
            Self::SeasonSeenOnce => f.write_str(
                "It has sold only at this time of last year. The order assumes that this was a season, and that it will \
                 come again.",
            ),
            Self::LastYearDisagrees { periods, by_last_year, forecast, calendar } => write!(
                f,
                "If sales change as they did at this time of last year, the next {} will sell about {}, but the forecast \
                 is {}.",
                time(periods, calendar),
                units(by_last_year),
                units(forecast)
            ),
            Self::FarAboveSales { units: planned, periods, most, calendar } => write!(
                f,
                "The plan provides {} units for {}, but at most {} have ever sold in such a time.",
                units(planned),
                time(periods, calendar),
                units(most)
            ),
            Self::OrderLastsYears { units: ordered, yearly } => write!(
                f,
                "The order terms raise the order to {} units, but only about {} sell in a year.",
                units(ordered),
                units(yearly)
            ),
            Self::PromotionWithoutHistory => f.write_str(
                "A promotion or a price cut is planned, but the sales have no earlier one to learn from, so the order does \
                 not allow for it. Add an event with the uplift that you expect.",
            ),
            Self::EventWithoutHistory { ref name } => write!(
                f,
                "The order does not allow for “{name}”, because the sales have no earlier event of that name from which \
                 its effect can be learned. Give the event an uplift."
            ),
            Self::EventsWithoutDates => {
                f.write_str("The order does not allow for the events, because the sales have no dates to place them by.")
            }
        }
    }
}
