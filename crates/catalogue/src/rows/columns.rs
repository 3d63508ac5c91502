//! The table's columns of figures.

use basestock_scenario::Goal;

use super::line::Line;
use crate::replies::Kind::{self, Amount, Change, Count, Share, Units, Whole};

/// Where a column is on screen. All are exported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Table,
    /// While the comparison with the normal formula is unfolded.
    Comparison,
    Export,
}

pub struct Column {
    pub key: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    pub part: Part,
    pub figure: Figure,
    /// Whether it is left out unless some item has order terms.
    pub needs_order_terms: bool,
}

type Figure = fn(&Line) -> Option<f64>;

const fn shown(key: &'static str, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { key, label, kind, part: Part::Table, figure, needs_order_terms: false }
}

const fn compared(key: &'static str, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { part: Part::Comparison, ..shown(key, label, kind, figure) }
}

/// Exported, and on screen only in an excerpt that names it.
const fn named(key: &'static str, label: &'static str, kind: Kind, figure: Figure) -> Column {
    Column { part: Part::Export, ..shown(key, label, kind, figure) }
}

const fn exported(label: &'static str, figure: Figure) -> Column {
    Column { key: "", label, kind: Amount, part: Part::Export, figure, needs_order_terms: false }
}

const fn with_order_terms(column: Column) -> Column {
    Column { needs_order_terms: true, ..column }
}

/// A column that no item has a figure for is left out.
pub static COLUMNS: &[Column] = &[
    shown("order", "Order now", Whole, |line| line.order()),
    shown("order_value", "Order value", Amount, |line| line.order_value()),
    shown("forecast", "Next period", Units, |line| line.solved.forecast.as_ref()?.mean.first().copied()),
    exported("Periods covered", |line| Some(line.solved.forecast.as_ref()?.periods_covered)),
    exported("Forecast for the periods covered", |line| Some(line.solved.forecast.as_ref()?.expected_demand)),
    with_order_terms(shown("min", "Min", Whole, |line| Some(line.solved.optimal.min() as f64))),
    shown("level", "Level", Whole, |line| Some(line.solved.optimal.base_stock as f64)),
    shown("on_hand", "On hand", Count, |line| line.stock().map(|stock| stock.on_hand - stock.owed)),
    shown("on_order", "On order", Count, |line| Some(line.stock()?.on_order)),
    shown("short", "Short before delivery", Units, |line| line.shortage()),
    shown("average_sales", "Average sales", Units, |line| line.turnover.average_sales),
    shown("yearly_value", "Yearly value", Amount, |line| line.turnover.yearly_value),
    shown("typical_order", "Typical order", Units, |line| line.if_batched(line.solved.optimal.typical_order)),
    shown("safety_stock", "Safety stock", Units, |line| {
        // Under order terms the figure holds half an order too, which a planner does not call safety stock.
        Some(line.solved.optimal.safety_stock).filter(|_| !line.terms.has_order_terms())
    }),
    shown("service_level", "Service level", Share, |line| line.if_sold(line.solved.optimal.service_level)),
    shown("cycle_service", "Cycle service", Share, |line| line.if_cycles(line.solved.optimal.cycle_service_level)),
    shown("fill_rate", "Fill rate", Share, |line| line.if_sold(line.solved.optimal.fill_rate)),
    shown("cost", "Cost", Amount, |line| Some(line.solved.optimal.cost)),
    exported("Error of a simulated cost", |line| line.solved.optimal.cost_error),
    with_order_terms(exported("Normal's min", |line| Some(line.solved.normal_formula.min() as f64))),
    compared("normal_level", "Normal formula", Whole, |line| Some(line.solved.normal_formula.base_stock as f64)),
    compared("normal_cost", "Normal's cost", Amount, |line| {
        // The plan's safety shift is not in either figure, so only a back-test can compare their costs.
        (line.goal.is_cost() && !line.is_planned()).then_some(line.solved.normal_formula.cost)
    }),
    compared("normal_service", "Normal's service level", Share, |line| {
        line.if_sold(line.solved.normal_formula.service_level)
            .filter(|_| matches!(line.goal, Goal::ServiceLevel { .. }))
    }),
    compared("normal_cycle_service", "Normal's cycle service", Share, |line| {
        line.if_sold(line.solved.normal_formula.cycle_service_level)
            .filter(|_| matches!(line.goal, Goal::CycleServiceLevel { .. }))
    }),
    compared("normal_fill_rate", "Normal's fill rate", Share, |line| {
        line.if_sold(line.solved.normal_formula.fill_rate).filter(|_| matches!(line.goal, Goal::FillRate { .. }))
    }),
    shown("stock_value", "Stock value", Amount, |line| line.solved.stock_value),
    exported("Current min", |line| line.item.reorder_point.map(|min| min as f64)),
    exported("Current level", |line| line.item.base_stock.map(|level| level as f64)),
    shown("change", "Change in level", Change, |line| {
        Some(line.solved.optimal.base_stock as f64 - line.item.base_stock? as f64)
    }),
    shown("saving", "Saving", Amount, |line| line.solved.saving),
    named("earlier_order", "Order before", Whole, |line| line.earlier?.order),
    shown("order_moved", "Order moved", Change, |line| line.order_moved()),
    named("earlier_level", "Level before", Whole, |line| Some(line.earlier?.level)),
    shown("level_moved", "Level moved", Change, |line| line.level_moved()),
    exported("Current service level", |line| line.if_sold(line.solved.what_if?.service_level)),
    exported("Mean stock on hand", |line| Some(line.solved.optimal.on_hand)),
    exported("Orders per period", |line| line.if_batched(line.solved.optimal.orders_per_period)),
    exported("Units lost per period", |line| line.solved.optimal.lost_sales.filter(|_| line.terms.has_lost_sales())),
    exported("Periods of history", |line| Some(line.item.observations.known().len() as f64)),
    exported("Fitted mean", |line| Some(line.solved.fit.mean)),
    exported("Fitted standard deviation", |line| Some(line.solved.fit.sd)),
    exported("Half-life", |line| line.solved.fit.half_life),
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
    /// Beside a min, the level is the max.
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
}

impl Line<'_> {
    fn if_batched(&self, figure: Option<f64>) -> Option<f64> {
        figure.filter(|_| self.terms.has_order_terms())
    }

    fn if_sold(&self, figure: f64) -> Option<f64> {
        self.solved.fit.demand.as_ref().map(|_| figure)
    }

    fn if_cycles(&self, figure: f64) -> Option<f64> {
        self.if_sold(figure).filter(|_| self.review_period > 1)
    }
}
