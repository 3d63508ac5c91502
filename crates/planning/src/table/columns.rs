//! The table's columns of figures.

use basestock_scenario::Goal;
use serde::{Deserialize, Serialize};

use self::ColumnId as Id;
use self::Kind::{Amount, Change, Count, Share, Units, Whole};
use super::line::Line;

/// Identifies a column that can appear on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnId {
    Order,
    OrderValue,
    Forecast,
    Min,
    Level,
    OnHand,
    OnOrder,
    Shortage,
    AverageSales,
    YearlyValue,
    TypicalOrder,
    SafetyStock,
    ServiceLevel,
    CycleService,
    FillRate,
    Cost,
    NormalLevel,
    NormalCost,
    NormalService,
    NormalCycleService,
    NormalFillRate,
    StockValue,
    ChangeInLevel,
    Saving,
    EarlierOrder,
    OrderMoved,
    EarlierLevel,
    LevelMoved,
}

/// What a column's figures are, which decides how they are formatted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    Whole,
    /// Units that are whole numbers in most files.
    Count,
    Units,
    Amount,
    Share,
    Change,
}

/// When a column is in the table on screen. Every column is exported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    Always,
    /// Only while the comparison with the normal formula is unfolded.
    InComparison,
    Never,
}

pub struct Column {
    /// `None` for a column that is only exported.
    pub id: Option<ColumnId>,
    pub label: &'static str,
    pub kind: Kind,
    pub visibility: Visibility,
    pub figure: Figure,
    /// Whether the column is left out unless some item has order terms.
    pub needs_order_terms: bool,
}

type Figure = fn(&Line) -> Option<f64>;

const fn shown(id: ColumnId, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { id: Some(id), label, kind, visibility: Visibility::Always, figure, needs_order_terms: false }
}

const fn compared(id: ColumnId, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { visibility: Visibility::InComparison, ..shown(id, label, kind, figure) }
}

/// A column that is on screen only in the excerpts that ask for it.
const fn in_excerpts(id: ColumnId, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { visibility: Visibility::Never, ..shown(id, label, kind, figure) }
}

const fn exported(label: &'static str, figure: Figure) -> Column {
    Column { id: None, label, kind: Amount, visibility: Visibility::Never, figure, needs_order_terms: false }
}

const fn with_order_terms(column: Column) -> Column {
    Column { needs_order_terms: true, ..column }
}

/// A column is left out if no item has a figure in it.
pub static COLUMNS: &[Column] = &[
    shown(Id::Order, "Order now", Whole, |line| line.order()),
    shown(Id::OrderValue, "Order value", Amount, |line| line.order_value()),
    shown(Id::Forecast, "Next period", Units, |line| line.planned.forecast.as_ref()?.mean.first().copied()),
    exported("Periods covered", |line| Some(line.planned.forecast.as_ref()?.periods_covered)),
    exported("Forecast for the periods covered", |line| Some(line.planned.forecast.as_ref()?.expected_demand)),
    with_order_terms(shown(Id::Min, "Min", Whole, |line| Some(line.planned.optimal.min() as f64))),
    shown(Id::Level, "Level", Whole, |line| Some(line.planned.optimal.base_stock as f64)),
    shown(Id::OnHand, "On hand", Count, |line| Some(line.stock()?.net_stock())),
    shown(Id::OnOrder, "On order", Count, |line| Some(line.stock()?.on_order())),
    shown(Id::Shortage, "Short before delivery", Units, |line| line.shortage()),
    shown(Id::AverageSales, "Average sales", Units, |line| line.turnover.average_sales),
    shown(Id::YearlyValue, "Yearly value", Amount, |line| line.turnover.yearly_value),
    shown(Id::TypicalOrder, "Typical order", Units, |line| line.if_order_terms(line.planned.optimal.typical_order)),
    shown(Id::SafetyStock, "Safety stock", Units, |line| {
        // Under order terms the figure includes the cycle stock, which a planner does not call safety stock.
        Some(line.planned.optimal.safety_stock).filter(|_| !line.terms.has_order_terms())
    }),
    shown(Id::ServiceLevel, "Service level", Share, |line| line.if_sold(line.planned.optimal.service_level)),
    shown(Id::CycleService, "Cycle service", Share, |line| line.if_periodic(line.planned.optimal.cycle_service_level)),
    shown(Id::FillRate, "Fill rate", Share, |line| line.if_sold(line.planned.optimal.fill_rate)),
    shown(Id::Cost, "Cost", Amount, |line| Some(line.planned.optimal.cost)),
    exported("Error of a simulated cost", |line| line.planned.optimal.cost_error),
    with_order_terms(exported("Normal's min", |line| Some(line.planned.normal_formula.min() as f64))),
    compared(Id::NormalLevel, "Normal formula", Whole, |line| Some(line.planned.normal_formula.base_stock as f64)),
    compared(Id::NormalCost, "Normal's cost", Amount, |line| {
        // The plan's safety shift is not in either figure, so only a back-test can compare their costs.
        (line.goal.is_cost() && !line.has_forecast()).then_some(line.planned.normal_formula.cost)
    }),
    compared(Id::NormalService, "Normal's service level", Share, |line| {
        line.if_sold(line.planned.normal_formula.service_level)
            .filter(|_| matches!(line.goal, Goal::ServiceLevel { .. }))
    }),
    compared(Id::NormalCycleService, "Normal's cycle service", Share, |line| {
        line.if_sold(line.planned.normal_formula.cycle_service_level)
            .filter(|_| matches!(line.goal, Goal::CycleServiceLevel { .. }))
    }),
    compared(Id::NormalFillRate, "Normal's fill rate", Share, |line| {
        line.if_sold(line.planned.normal_formula.fill_rate).filter(|_| matches!(line.goal, Goal::FillRate { .. }))
    }),
    shown(Id::StockValue, "Stock value", Amount, |line| line.planned.stock_value(line.item)),
    exported("Current min", |line| line.item.reorder_point.map(|min| min as f64)),
    exported("Current level", |line| line.item.base_stock.map(|level| level as f64)),
    shown(Id::ChangeInLevel, "Change in level", Change, |line| {
        Some(line.planned.optimal.base_stock as f64 - line.item.base_stock? as f64)
    }),
    shown(Id::Saving, "Saving", Amount, |line| line.planned.saving()),
    in_excerpts(Id::EarlierOrder, "Order before", Whole, |line| line.earlier?.order),
    shown(Id::OrderMoved, "Order moved", Change, |line| line.order_moved()),
    in_excerpts(Id::EarlierLevel, "Level before", Whole, |line| Some(line.earlier?.level)),
    shown(Id::LevelMoved, "Level moved", Change, |line| line.level_moved()),
    exported("Current service level", |line| line.if_sold(line.planned.current?.service_level)),
    exported("Mean stock on hand", |line| Some(line.planned.optimal.on_hand)),
    exported("Orders per period", |line| line.if_order_terms(line.planned.optimal.orders_per_period)),
    exported("Units lost per period", |line| line.planned.optimal.lost_sales.filter(|_| line.terms.has_lost_sales())),
    exported("Periods of history", |line| Some(line.item.observations.known().len() as f64)),
    exported("Fitted mean", |line| Some(line.planned.demand.mean)),
    exported("Fitted standard deviation", |line| Some(line.planned.demand.sd)),
    exported("Half-life", |line| line.planned.demand.half_life),
    exported("Holding cost", |line| Some(line.holding_cost)),
    exported("Backorder cost", |line| line.goal.backorder_cost()),
    exported("Cost of a lost sale", |line| {
        (line.goal.is_cost() && line.terms.has_lost_sales()).then_some(line.goal.value())
    }),
    exported("Cost of an order", |line| line.terms.ordering?.cost),
    exported("Minimum order", |line| Some(line.terms.ordering?.minimum? as f64)),
    exported("Pack size", |line| Some(line.terms.ordering?.pack? as f64)),
    exported("Target", |line| line.goal.target()),
];

impl Column {
    pub fn with_id(id: ColumnId) -> &'static Self {
        COLUMNS.iter().find(|column| column.id == Some(id)).expect("every id has a column")
    }

    /// If items have a min, the level is called the max.
    pub fn heading(&self, has_order_terms: bool) -> &'static str {
        match (self.label, has_order_terms) {
            ("Level", true) => "Max",
            ("Normal formula", true) => "Normal's max",
            ("Current level", true) => "Current max",
            ("Change in level", true) => "Change in max",
            ("Level before", true) => "Max before",
            ("Level moved", true) => "Max moved",
            (label, _) => label,
        }
    }

    /// A second line tells this cycle service from the textbook's measure, from one delivery to the next. The exports
    /// keep their headings, which other programs read.
    pub fn heading_on_screen(&self, has_order_terms: bool) -> &'static str {
        match self.id {
            Some(Id::CycleService) => "Cycle service\nby review period",
            Some(Id::NormalCycleService) => "Normal's cycle service\nby review period",
            _ => self.heading(has_order_terms),
        }
    }
}

impl Line<'_> {
    fn if_order_terms(&self, figure: Option<f64>) -> Option<f64> {
        figure.filter(|_| self.terms.has_order_terms())
    }

    fn if_sold(&self, figure: f64) -> Option<f64> {
        self.planned.demand.distribution.as_ref().map(|_| figure)
    }

    fn if_periodic(&self, figure: f64) -> Option<f64> {
        self.if_sold(figure).filter(|_| self.review_period > 1)
    }
}
