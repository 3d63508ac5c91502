//! The marks that an item can have in the table and in a report.

/// The kinds of notice that mark an item in the table. The JavaScript API reports them by [`Flag::name`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    NeverSold,
    ShortHistory,
    Trend,
    Autocorrelation,
    Stopped,
    Outlier,
    NoRecentSales,
    HistoryShorterThanLeadTime,
    JustLaunched,
    SalesLeapt,
    SalesCollapsed,
    Restarted,
    Paused,
    OutOfSeason,
    UncertainSeason,
    FarAboveSales,
    UnknownEffect,
    Replaced,
    Discontinued,
    BorrowedHistory,
    /// Only the page shows this flag.
    LowFillRate,
}

impl Flag {
    pub fn name(self) -> &'static str {
        match self {
            Self::NeverSold => "never_sold",
            Self::ShortHistory => "short_history",
            Self::Trend => "trend",
            Self::Autocorrelation => "autocorrelation",
            Self::Stopped => "stopped",
            Self::Outlier => "outlier",
            Self::NoRecentSales => "no_recent_sales",
            Self::HistoryShorterThanLeadTime => "history_shorter_than_lead_time",
            Self::JustLaunched => "just_launched",
            Self::SalesLeapt => "sales_leapt",
            Self::SalesCollapsed => "sales_collapsed",
            Self::Restarted => "restarted",
            Self::Paused => "paused",
            Self::OutOfSeason => "out_of_season",
            Self::UncertainSeason => "uncertain_season",
            Self::FarAboveSales => "far_above_sales",
            Self::UnknownEffect => "unknown_effect",
            Self::Replaced => "replaced",
            Self::Discontinued => "discontinued",
            Self::BorrowedHistory => "borrowed_history",
            Self::LowFillRate => "given_up",
        }
    }
}
