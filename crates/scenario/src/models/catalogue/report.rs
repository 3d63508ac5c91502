//! The report for a catalogue.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::budget_report::BudgetReport;
use super::forecast_report::{ForecastChoices, ItemForecast};
use crate::figures::{Level, Order};
use crate::parts::Demand;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct CatalogueReport {
    /// In the scenario's order.
    pub items: Vec<ItemReport>,
    pub totals: CatalogueTotals,
    /// Of the weights, for items without their own. Left out for equal weights.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_life: Option<f64>,
    /// Where the scenario has a forecast.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forecast: Option<ForecastChoices>,
    /// Where the scenario has a budget.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<BudgetReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub back_test: Option<BackTest>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum ItemReport {
    Solved(Box<SolvedItem>),
    Unavailable {
        name: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        location: Option<String>,
        unavailable: String,
        /// An order that an override has fixed. It stands although the item has no level.
        #[serde(skip_serializing_if = "Option::is_none")]
        order: Option<Order>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct SolvedItem {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    /// The step of the grid, where demand is too large to solve unit by unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
    pub optimal: Level,
    /// The normal formula's level for the fitted demand, with what it really gives.
    pub normal_formula: Level,
    pub fit: ItemFit,
    /// Where the scenario has a forecast. The levels' figures are then for the periods that today's order serves.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forecast: Option<ItemForecast>,
    /// The item's `base_stock`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<Level>,
    /// The cost of `what_if` less the optimum's. It is negative where a service target needs more stock.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saving: Option<f64>,
    /// The optimum's mean stock on hand, at the item's `unit_price`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock_value: Option<f64>,
    /// Today's order, from the item's `stock`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Order>,
    /// True if the order should be reviewed before it is sent, and is neither accepted nor overridden. Otherwise it is
    /// left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub held: Option<bool>,
    /// A sentence for each flag, and any others.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct ItemFit {
    /// What was solved with, ready for a `single_site` scenario. Left out for an item that never sold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub demand: Option<Demand>,
    pub mean: f64,
    /// With the allowance for the error in the mean.
    pub sd: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_life: Option<f64>,
    #[tsify(
        type = r#"("replaced" | "discontinued" | "borrowed_history" | "never_sold" | "short_history" | "trend" | "autocorrelation" | "stopped" | "outlier" | "no_recent_sales" | "history_shorter_than_lead_time" | "just_launched" | "sales_leapt" | "sales_collapsed" | "restarted" | "paused" | "out_of_season" | "uncertain_season" | "far_above_sales" | "unknown_effect")[]"#
    )]
    pub flags: Vec<&'static str>,
}

/// Over the items that were solved. A figure that needs an item's own value is over those that have it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct CatalogueTotals {
    pub solved: usize,
    pub unavailable: usize,
    pub flagged: usize,
    pub optimal: Outcome,
    pub normal_formula: Outcome,
    /// How much more the normal formula costs, where every item has a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_percent: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock_value: Option<Sum>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saving: Option<Sum>,
    /// Units to order today.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Sum>,
    /// The part of `order` that is held for review, if any is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub held: Option<Sum>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Sum {
    pub total: f64,
    pub items: usize,
}

/// What many levels give together, per period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Outcome {
    pub base_stock: f64,
    pub cost: f64,
    pub on_hand: f64,
    /// The mean over the items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_level: Option<f64>,
    /// The share of all demand that is met at once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill_rate: Option<f64>,
}

/// Levels set from the earlier part of each history, and replayed on the rest with a reliable supplier. With a
/// forecast, each replayed period is planned anew from those before it, under the items' own terms and suppliers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct BackTest {
    pub items: usize,
    /// Items that are unavailable, or too short to split. With a forecast, a large file is replayed on a sample.
    pub left_out: usize,
    /// Chosen from the earlier parts alone, unless the scenario gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_life: Option<f64>,
    /// With a forecast: how many periods were replayed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub periods: Option<usize>,
    /// With a forecast: how many periods the moving average holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub averaged_periods: Option<usize>,
    /// What the fitted levels, or the plan's orders, achieved.
    pub fitted: Outcome,
    /// From the history's plain mean and standard deviation or, with a forecast, from a moving average's.
    pub normal_formula: Outcome,
    /// The same with the fit's weights or, with a forecast, on that forecast.
    pub weighted_normal_formula: Outcome,
    /// The fit's cost against the plain normal formula's, where every item has a cost goal. Below 0, the fit wins.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_change_percent: Option<f64>,
    /// The same against the weighted normal formula's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weighted_cost_change_percent: Option<f64>,
    /// Which of the items' terms it does not honour, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}
