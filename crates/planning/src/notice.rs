//! What the user must be told, with the figures that go with it. `wording.rs` turns each notice into sentences.

use basestock_import::{Period, Unreadable};
use serde::{Deserialize, Serialize};

use crate::data::{Calendar, ItemKey, OverrideField, Slot};
use crate::file_notice::FileNotice;
pub use crate::flag::Flag;
use crate::forecast_notice::ForecastNotice;
pub use crate::phrases::Names;
use crate::succession_notice::SuccessionNotice;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Notice {
    // What a file holds.
    /// A note or a refusal from the reader of a file, in that reader's words.
    FromReader(String),
    File(FileNotice),
    SavedItems {
        count: usize,
    },
    SalesRead {
        items: ItemCount,
        periods: usize,
        is_uneven: bool,
        period: Option<Period>,
        dates: Option<(String, String)>,
    },
    ValuesRead {
        items: ItemCount,
    },
    DeliveriesRead {
        orders: usize,
        suppliers: usize,
    },
    InStockFlagsRead {
        items: ItemCount,
        out_of_stock: usize,
        periods: usize,
    },
    OpenOrdersRead {
        lines: usize,
        items: usize,
        /// The first and the last due date.
        dates: Option<(String, String)>,
    },
    UnitsSold {
        units: f64,
    },
    StockTotals {
        on_hand: f64,
        committed: Option<f64>,
        on_order: Option<f64>,
    },
    UnitsOutstanding {
        units: f64,
    },
    ItemsInSales {
        sold: usize,
        all: usize,
    },
    MatchedDespiteSpelling(Names),
    UnverifiedStockLeftOut {
        column: String,
    },
    MostlyOutOfStock,
    UnreadableRows {
        count: usize,
        first: String,
        reason: String,
    },
    ValuesLeftOut,

    // How a new file differs from the last one.
    HeadingsChanged {
        added: Option<Names>,
        gone: Option<Names>,
    },
    RolesChanged(Names),
    NewKinds(Names),
    DatedChoicesNotKept,
    NotationChanged,
    ItemCountJumped {
        old: usize,
        new: usize,
    },
    UnitsJumped {
        old: f64,
        new: f64,
        is_per_period: bool,
    },
    PeriodChanged {
        old: Option<Period>,
        new: Option<Period>,
    },
    FewerItemsInSales,
    MoreItemsOmitted {
        old: usize,
        new: usize,
    },
    SheetsChanged,
    SalesEndEarlier {
        old: String,
        new: String,
    },
    ReplacedFileHadMore {
        file: String,
        columns: Names,
    },

    // Why a new file is not taken into use.
    FileRefused {
        file: String,
        reason: String,
    },
    NewFileReplaced {
        old: String,
        new: String,
    },
    KindNeeded {
        file: String,
    },
    SalesNeeded,
    AnswerNeeded {
        file: String,
    },

    // What a file that release 2 stored takes over from the one that it replaced.
    ChoicesCopied {
        file: String,
    },
    ChosenColumnsMissing {
        file: String,
        headings: Vec<String>,
    },
    ChoicesDropped {
        file: String,
    },

    // Questions that must be answered before there is a plan.
    NoItemInSales,
    LeadTimeUnitNeeded,
    BlankSales {
        count: usize,
    },
    StockMissing(Names),
    /// `field` is the path of the option of `readCatalogue`.
    SettingNeeded {
        field: String,
    },
    PeriodNeeded,
    LeadTimeNeeded,

    // What is assumed about the item values.
    DeliveryTimeReplacesTable,
    CostsTakenPerPeriod(Calendar),
    TargetsTakenAs(ServiceMeasure),
    GoalDecidesBetweenCostAndTarget,
    PricesWithoutHoldingRate,
    HoldingRateWithoutPrice,
    OnOrderTakenAsZero,
    DueDatesInOtherPeriods,
    BackorderCostsNotUsed,
    LostSaleCostsNotUsed,
    CurrentMinNotUsed,
    OrdersTakenAsFree,
    CurrentLevelsRounded,

    // How the files were joined.
    FileNotUsed {
        slot: Slot,
        reason: Box<Notice>,
    },
    InStockFlagsNeedDates,
    InStockFlagsMatchNoItem,
    StockOutsMarked {
        periods: usize,
    },
    ItemsWithoutFlags(Names),
    PeriodsWithoutFlags {
        periods: usize,
    },
    NotInFile {
        slot: Slot,
        items: Names,
    },
    NotInSales {
        slot: Slot,
        items: Names,
    },
    SalesRowsAdded(Names),
    ScaledToMeanMonths,
    KeptWithoutSales(Names),
    StockOmitted {
        items: Names,
        is_zero: bool,
    },
    /// `slot` has the file that today's stock comes from.
    OtherStockNotUsed {
        slot: Slot,
    },
    OnOrderFromOtherFile,
    OnOrderFromOpenOrders,
    OnOrderDiffers(Names),
    OpenOrdersWithoutLocation(Names),
    NearMatches {
        slot: Slot,
        rows: Names,
    },
    SupplierNamesUnified(Names),
    StockSummedOverLocations(Names),
    ValuesDifferByLocation(Names),
    StockWithoutLocation(Names),
    SuppliersWithoutRecord(Names),
    RecordsNotFitted(Names),
    ShortRecords {
        limit: usize,
        suppliers: Names,
    },
    OvertakingSuppliers(Names),
    ItemsWithoutSupplier {
        count: usize,
    },
    RecordReplacesDeliveryTime {
        count: usize,
    },

    // Why an item has no level. `columns` are the headings of the columns that the value came from.
    ValueTooLarge {
        value: f64,
        columns: Vec<String>,
    },
    FractionalPackSize {
        value: f64,
        columns: Vec<String>,
    },
    NoHistory,
    OpenOrderUnreadable {
        reason: String,
    },
    FixedOrderStands {
        quantity: f64,
    },
    SupplierRecordUnreadable {
        reason: String,
    },
    SupplierRecordNotFitted {
        cause: String,
    },
    /// The model refused a value. `field` is its path within the item.
    ValueRefused {
        field: String,
        cause: String,
        is_by_override: bool,
        columns: Vec<String>,
        calendar: Calendar,
    },
    /// A reason that is already a whole sentence for the user, such as the one stored with an unreadable item.
    Refused(String),

    // About one item's plan.
    Succession(SuccessionNotice),
    NeverSold {
        has_forecast: bool,
    },
    ShortHistory {
        periods: usize,
        has_forecast: bool,
    },
    Trend {
        slope: f64,
    },
    Autocorrelation {
        correlation: f64,
    },
    Stopped {
        periods: usize,
    },
    Paused {
        periods: usize,
        usual: f64,
    },
    Outliers {
        sales: Vec<f64>,
    },
    Forecast(ForecastNotice),
    NoRecentSales {
        periods: usize,
    },
    LowFillRate {
        fill_rate: f64,
        has_budget: bool,
    },
    NoCurrentLevel,
    CurrentLevelRefused {
        cause: String,
    },
    SolvedByFormula,
    SolvedInSteps {
        step: u64,
    },
    /// A warning from the single-site model, in that model's words.
    FromSiteModel(String),
    OverrideChanges(Vec<OverrideChange>),
    RunsOutBeforeDelivery,
    Overridden,

    // About the whole plan.
    SeasonLengthUnknown,
    SeasonsNotUsed,
    EventsNeedDates,
    EventsNeedForecast,
    FitOptionsNotUsed,
    LongGap {
        last_period: String,
        periods: usize,
        calendar: Calendar,
    },
    GapUnknown {
        last_period: String,
    },
    LastPeriodNotOver {
        last_period: String,
    },
    OverdueOrders {
        lines: usize,
    },
    ItemsWithoutLevel {
        count: usize,
        total: usize,
        fixed_orders: usize,
    },
    SimulatedItems {
        count: usize,
        total: usize,
    },
    LowFillRates {
        count: usize,
    },
    UnusedOverrides {
        count: usize,
        first: String,
    },
    UnpricedOutsideBudget {
        count: usize,
    },
    OverBudget {
        excess: f64,
        is_by_overrides: bool,
    },
    BudgetNotSpent,
    ItemsWithoutStock {
        count: usize,
    },
    NoDueDates,
    BackTestIgnoresOrderTerms,
    BackTestOmitsLostSales,
    BackTestIgnoresBudget,

    // About an item that is opened as a warehouse with stores.
    NoDemandAtAnyLocation {
        name: String,
    },
    OpenedAsWarehouse {
        name: String,
        stores: usize,
        differences: Vec<WarehouseDifference>,
    },
}

/// How many items a file holds. `names` and `locations` count only the rows that have a location.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ItemCount {
    pub rows: usize,
    pub names: usize,
    pub locations: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ServiceMeasure {
    FillRate,
    CycleServiceLevel,
    ServiceLevel,
}

/// One figure of an override, with the one that it replaces.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OverrideChange {
    pub field: OverrideField,
    pub value: f64,
    pub suggested: Option<f64>,
}

/// A way in which the model of a warehouse with stores departs from the item's terms in the catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WarehouseDifference {
    LocationsLeftOut,
    OneSupplier,
    LongerDeliveryTime,
    WholeDeliveries,
    OrdersEveryPeriod,
    NoOrderTerms,
    NoLostSales,
}

impl Notice {
    /// The notice for a file's rows that could not be read, if there are any.
    pub fn unreadable_rows(rows: &[Unreadable]) -> Option<Self> {
        let Unreadable { name, location, reason } = rows.first()?;
        let first = ItemKey::new(name, location).to_string();
        Some(Self::UnreadableRows { count: rows.len(), first, reason: reason.clone() })
    }

    /// Whether this is a reason for a buyer to review an item's order before it is sent.
    pub fn needs_review(&self) -> bool {
        matches!(self, Self::Forecast(notice) if notice.needs_review())
    }

    pub fn flag(&self) -> Option<Flag> {
        #[expect(clippy::wildcard_enum_match_arm, reason = "a notice marks no item unless it is listed here")]
        match self {
            Self::NeverSold { .. } => Some(Flag::NeverSold),
            Self::ShortHistory { .. } => Some(Flag::ShortHistory),
            Self::Trend { .. } => Some(Flag::Trend),
            Self::Autocorrelation { .. } => Some(Flag::Autocorrelation),
            Self::Stopped { .. } | Self::Paused { .. } => Some(Flag::Stopped),
            Self::Outliers { .. } => Some(Flag::Outlier),
            Self::NoRecentSales { .. } => Some(Flag::NoRecentSales),
            Self::Forecast(notice) => Some(notice.flag()),
            Self::Succession(notice) => notice.flag(),
            Self::LowFillRate { .. } => Some(Flag::LowFillRate),
            _ => None,
        }
    }
}
