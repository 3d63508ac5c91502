//! The options of the file readers.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::named::named_enum;
use crate::number::DecimalMark;

/// Each option overrides a guess.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct HistoryOptions {
    /// What to sum by. The file's own period if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub period: Option<Period>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Counted from 1, or 0 for a file without a header.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnChoice>,
    /// A label of the Encoding Standard, such as `shift_jis`. A byte-order mark overrides it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// `together` if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub locations: Option<Locations>,
    /// The kinds of movement that are demand, as the preview names them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub movements: Option<Vec<String>>,
    /// Missing periods keep their place, so that all histories span the same periods.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub keep_gaps: bool,
    /// What a blank cell in a grid means, or a period without an order line. For today's stock, it also covers an item
    /// that the file leaves out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub blanks: Option<Blanks>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weeks: Option<Weeks>,
    /// Which day of its period a date is, where the periods are whole weeks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dated_by: Option<DatedBy>,
    /// What becomes of rows of stock or open orders that are the same in every cell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duplicates: Option<Duplicates>,
    /// The unit of a lead time that states none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lead_time_unit: Option<TimeUnit>,
    /// The unit of time of a holding or backorder cost that states none. The period of the sales if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost_unit: Option<TimeUnit>,
    /// What a number or a percentage without a sign means as the uplift of an event.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uplifts: Option<Uplifts>,
}

impl HistoryOptions {
    /// The name of each option.
    pub const KEYS: &[&str] = &[
        "period",
        "layout",
        "date_order",
        "decimal_mark",
        "sheet",
        "header_line",
        "columns",
        "encoding",
        "locations",
        "movements",
        "keep_gaps",
        "blanks",
        "weeks",
        "dated_by",
        "duplicates",
        "lead_time_unit",
        "cost_unit",
        "uplifts",
    ];

    /// The options that apply to any file.
    pub fn file_options(&self) -> FileOptions {
        let Self { date_order, decimal_mark, sheet, header_line, columns, encoding, .. } = self.clone();
        FileOptions { date_order, decimal_mark, sheet, header_line, columns, encoding }
    }
}

/// The options of [`HistoryOptions`] that apply to any file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct FileOptions {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal_mark: Option<DecimalMark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_line: Option<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnChoice>,
    /// A label of the Encoding Standard, such as `shift_jis`. A byte-order mark overrides it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
}

impl From<FileOptions> for HistoryOptions {
    fn from(FileOptions { date_order, decimal_mark, sheet, header_line, columns, encoding }: FileOptions) -> Self {
        Self { date_order, decimal_mark, sheet, header_line, columns, encoding, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ColumnChoice {
    /// Counted from 0.
    pub index: usize,
    pub role: Role,
}

named_enum! {
    pub enum Period {
        Day = "day",
        Week = "week",
        Month = "month",
        Fortnight = "fortnight",
        FourWeeks = "four_weeks",
        Quarter = "quarter",
    }
}

impl Period {
    /// The mean length in days.
    pub fn days(self) -> f64 {
        match self {
            Self::Day => 1.0,
            Self::Week => 7.0,
            Self::Fortnight => 14.0,
            Self::FourWeeks => 28.0,
            Self::Month => 365.0 / 12.0,
            Self::Quarter => 365.0 / 4.0,
        }
    }

    /// What one period is called in a sentence. Its plural ends in "s".
    pub fn noun(self) -> &'static str {
        if self == Self::FourWeeks { "four-week period" } else { self.name() }
    }
}

named_enum! {
    pub enum Blanks {
        Missing = "missing",
        Zero = "zero",
    }
}

named_enum! {
    /// How the weeks of a year are numbered.
    pub enum Weeks {
        Iso = "iso",
        /// As Excel's `WEEKNUM` does: a year's last week and the next year's first are two parts of one week.
        Split = "split",
        /// Every number is a whole week, and a year has 52 or 53 of them.
        Fiscal = "fiscal",
    }
}

named_enum! {
    pub enum DatedBy {
        FirstDay = "first_day",
        LastDay = "last_day",
    }
}

named_enum! {
    pub enum Duplicates {
        Add = "add",
        Once = "once",
    }
}

named_enum! {
    pub enum Uplifts {
        /// 1.3 and 130% are 30% more.
        Factor = "factor",
        /// 30 and 30% are 30% more.
        PercentChange = "percent_change",
        /// 0.3 and 30% are 30% more.
        FractionalChange = "fractional_change",
    }
}

named_enum! {
    pub enum TimeUnit {
        Hour = "hour",
        Day = "day",
        /// Five to a week.
        WorkingDay = "working_day",
        Week = "week",
        Month = "month",
        Year = "year",
    }
}

named_enum! {
    pub enum DateOrder {
        Dmy = "dmy",
        Mdy = "mdy",
        Ymd = "ymd",
    }
}

named_enum! {
    pub enum Layout {
        ItemsInRows = "items_in_rows",
        /// A single column of demand is the case of one item.
        ItemsInColumns = "items_in_columns",
        OrderLines = "order_lines",
    }
}

named_enum! {
    pub enum Role {
        Item = "item",
        Description = "description",
        /// A date, or a week's or month's label or number.
        Date = "date",
        /// The year of a week or month number.
        Year = "year",
        /// Demand: an order line's quantity, or one period's or one item's column.
        Quantity = "quantity",
        HoldingCost = "holding_cost",
        UnitPrice = "unit_price",
        HoldingRate = "holding_rate",
        BackorderCost = "backorder_cost",
        ServiceTarget = "service_target",
        DeliveryTime = "delivery_time",
        Supplier = "supplier",
        CurrentLevel = "current_level",
        OnHand = "on_hand",
        OnOrder = "on_order",
        OrderDate = "order_date",
        ReceiptDate = "receipt_date",
        /// Delivered or missed.
        Outcome = "outcome",
        Ignored = "ignored",
        /// A store or warehouse. Several columns are joined.
        Location = "location",
        /// The item's family or category.
        Group = "group",
        /// What tells an issue from a receipt or a transfer. Several columns are joined.
        Movement = "movement",
        /// The planner's min.
        ReorderPoint = "reorder_point",
        MinimumOrder = "minimum_order",
        PackSize = "pack_size",
        /// Yes or no beside each sale. Under a heading such as "Out of stock", a yes is the opposite.
        InStock = "in_stock",
        /// For each order, whatever its size.
        OrderCost = "order_cost",
        /// Once for each unit that a customer leaves without.
        LostSaleCost = "lost_sale_cost",
        /// The day by which an order is on time.
        PromisedDate = "promised_date",
        /// Stock that is reserved for customers. Several columns are summed.
        Committed = "committed",
        /// The part of the stock on hand that cannot be sold. Several columns are summed.
        Blocked = "blocked",
        /// Stock that is free to sell, which already leaves out what is committed or blocked.
        Available = "available",
        /// The units of an open order that are still to come.
        Outstanding = "outstanding",
        Ordered = "ordered",
        Received = "received",
        DueDate = "due_date",
        OrderNumber = "order_number",
        /// Says whether an order is still open. Several columns are joined.
        Status = "status",
        /// The days of the period on which the item was out of stock.
        DaysOutOfStock = "days_out_of_stock",
        /// What customers paid for a unit. Where no column gives a unit price, the latest one also values the stock.
        SellingPrice = "selling_price",
        /// Yes or no, a share of the period, or a campaign's name. Of several columns, the largest share counts.
        Promotion = "promotion",
        /// The name of the item that this one takes the place of.
        Replaces = "replaces",
        /// The name of the item that takes this one's place.
        ReplacedBy = "replaced_by",
        /// The name of a similar item, which lends its history.
        SellsLike = "sells_like",
        /// Yes or no, or a status such as "Obsolete". Under a heading such as "Active", a yes is the opposite.
        Discontinued = "discontinued",
        /// The name of an event.
        Event = "event",
        FirstDay = "first_day",
        LastDay = "last_day",
        /// What an event does to demand.
        Uplift = "uplift",
    }
}

impl Role {
    /// Whether several columns of one file may have this role.
    pub fn allows_several_columns(self) -> bool {
        let summed = [Self::Quantity, Self::OnOrder, Self::Committed, Self::Blocked];
        let by_period = [Self::SellingPrice, Self::Promotion];
        summed.contains(&self)
            || by_period.contains(&self)
            || matches!(self, Self::Location | Self::Movement | Self::Status | Self::Ignored)
    }

    /// What the role is called in a sentence.
    pub fn in_words(self) -> String {
        let special = [
            (Self::OnHand, "stock on hand"),
            (Self::OnOrder, "stock on order"),
            (Self::Committed, "committed stock"),
            (Self::Blocked, "blocked stock"),
            (Self::Available, "available stock"),
            (Self::DeliveryTime, "lead time"),
            (Self::CurrentLevel, "current level (max)"),
            (Self::Outstanding, "quantity outstanding"),
            (Self::Ordered, "quantity ordered"),
            (Self::Received, "quantity received"),
        ];
        let words = special.into_iter().find(|&(role, _)| role == self).map(|(_, words)| words.to_owned());
        words.unwrap_or_else(|| self.name().replace('_', " "))
    }
}

named_enum! {
    /// What becomes of an item's order lines from several locations.
    pub enum Locations {
        Apart = "apart",
        Together = "together",
    }
}

/// The commonest values of `encoding`, each with the languages that it serves.
pub const ENCODINGS: &[(&str, &str)] = &[
    ("utf-8", "Unicode"),
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("shift_jis", "Japanese"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("euc-kr", "Korean"),
    ("euc-jp", "Japanese, Unix"),
    ("koi8-r", "Russian, Unix"),
    ("ibm866", "Russian, DOS"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-1258", "Vietnamese"),
    ("windows-874", "Thai"),
    ("macintosh", "Western European, old Mac"),
];
