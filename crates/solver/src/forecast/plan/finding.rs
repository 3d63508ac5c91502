//! What the checks of a plan can find.

/// Something about an item that its figures do not show. Sales are per period unless a number of periods goes with them.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Finding {
    /// The item's first sale was only this many periods ago.
    JustLaunched {
        periods: usize,
    },
    /// The sales of the last `periods` are far above or below the level before them.
    LevelChanged {
        periods: usize,
        before: f64,
        after: f64,
    },
    /// The last sale is an outlier, which may yet be the start of a higher level.
    LastSaleIsOutlier {
        sale: f64,
        usual: f64,
    },
    /// The item has sold for `periods` again, after a `pause` without a sale.
    Restarted {
        periods: usize,
        pause: usize,
    },
    /// The item has not sold for `periods`, but has come back from this many `earlier` pauses.
    Paused {
        periods: usize,
        earlier: usize,
    },
    /// Today's order serves only periods that were out of season last year.
    OutOfSeason,
    /// The same, although it was still selling in its last period. It would sell these `units` if it went on.
    SeasonEnds {
        units: f64,
    },
    /// The item is selling at a time when it did not last year, and is expected to go on.
    SeasonMoved,
    /// Today's order is for a season that has been seen only once.
    SeasonSeenOnce,
    /// The demand that last year's pattern gives for the `periods` covered, at this year's level.
    LastYearDisagrees {
        periods: usize,
        by_last_year: f64,
        forecast: f64,
    },
    /// The plan holds these `units` for a number of `periods` in which at `most` ever sold.
    FarAboveSales {
        units: f64,
        periods: usize,
        most: f64,
    },
    /// The order terms raise the order to these `units`, although a year sells only `yearly`.
    OrderLastsYears {
        units: f64,
        yearly: f64,
    },
    HistoryShorterThanProtectionInterval {
        periods: usize,
    },
    /// A promotion or a price cut is planned in the periods covered, but there is no earlier one to learn from.
    PromotionWithoutHistory,
    /// The item has only ever sold on promotion, and that ends in the periods covered.
    OnlySoldOnPromotion,
    /// A price in the periods covered is far outside the range of the past ones, of which `last` is the latest.
    UnusualPrice {
        price: f64,
        last: f64,
    },
}
