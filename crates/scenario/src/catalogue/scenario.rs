//! What a `catalogue` scenario holds.

use std::sync::Arc;

use serde::{Serialize, Serializer};
use tsify::Tsify;

use crate::{Common, Goal, Stock, Supply};

/// Many items, each solved as one site with demand fitted to its history.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct CatalogueScenario {
    #[tsify(type = r#""catalogue""#)]
    pub model: &'static str,
    #[serde(flatten)]
    pub common: Common,
    /// For items without their own, as are the holding cost, the goal, the review period and the fit.
    pub supply: Supply,
    pub holding_cost: f64,
    pub goal: Goal,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review_period: Option<u64>,
    /// A share of the price per year. It sets the holding cost of an item that has only a price, and needs `period`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holding_rate: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<FitOptions>,
    /// Asks for a back-test.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub back_test: Option<BackTestOptions>,
    #[tsify(type = "Item[]")]
    pub items: Items,
}

/// Shared, so that a change to the defaults neither copies nor compares them.
#[derive(Clone, Debug, Default)]
pub struct Items(pub Arc<Vec<Item>>);

impl PartialEq for Items {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Serialize for Items {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_slice().serialize(serializer)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
pub struct Item {
    pub name: String,
    /// Demand in each period, oldest first.
    pub observations: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supply: Option<Supply>,
    /// Replaces the supply's lead time and keeps its outages. It replaces a lead-time table whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lead_time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holding_cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review_period: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fit: Option<FitOptions>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit_price: Option<f64>,
    /// The current level, to evaluate beside the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base_stock: Option<u64>,
    /// Today's stock, to work out today's order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock: Option<Stock>,
    /// Why the item's row could not be read. It is reported as unavailable for this reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unreadable: Option<String>,
}

/// What is left out is chosen from the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
pub struct FitOptions {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = r#""negative_binomial" | "gamma" | "poisson" | "normal""#)]
    pub family: Option<&'static str>,
    /// The age in periods at which an observation's weight has halved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub half_life: Option<f64>,
    /// In place of a half-life.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equal_weights: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
pub struct BackTestOptions {
    /// How many of each history's last periods are replayed. The default is a quarter, rounded down.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub periods: Option<u64>,
}

impl CatalogueScenario {
    pub fn with_items(&self, items: Items) -> Self {
        Self { items, ..self.clone() }
    }
}
