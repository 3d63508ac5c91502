//! The fields of the distribution and assembly reports that the view shows, in one type.

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Report {
    pub optimal: Levels,
    pub what_if: Option<Levels>,
    pub search: String,
    pub links: Vec<Link>,
    pub pooling: Option<Pooling>,
    #[serde(default)]
    pub curve: Vec<Point>,
    pub cost_without_backups: Option<f64>,
    pub warnings: Vec<String>,
}

#[derive(Deserialize)]
pub struct Levels {
    pub cost: f64,
    pub cost_error: Option<f64>,
    pub pipeline_cost: f64,
    pub backorder_cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    pub held_up: Option<f64>,
    pub excess_percent: Option<f64>,
    pub meets_goal: Option<bool>,
    // These are separate fields because the deserialiser for JavaScript values does not support aliases.
    warehouse: Option<Location>,
    product: Option<Location>,
    stores: Option<Vec<Location>>,
    parts: Option<Vec<Location>>,
}

/// The figures of a warehouse, store, product or part. Fields that do not apply have their default values.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Location {
    pub name: String,
    pub base_stock: u64,
    pub on_hand: f64,
    pub cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    pub meets_goal: Option<bool>,
    pub holds_up: f64,
    pub backup_share: Option<f64>,
    pub backup_level: Option<i64>,
    pub outage_level: Option<i64>,
    pub largest_order: Option<u64>,
}

#[derive(Deserialize)]
pub struct Link {
    pub name: String,
    pub saving: f64,
}

#[derive(Deserialize)]
pub struct Pooling {
    pub no_warehouse_stock: Point,
    pub each_for_itself: Point,
}

/// A warehouse level and its cost.
#[derive(Clone, Copy, Deserialize)]
pub struct Point {
    pub base_stock: u64,
    pub cost: f64,
}

impl Levels {
    pub fn hub(&self) -> Option<&Location> {
        self.warehouse.as_ref().or(self.product.as_ref())
    }

    /// Whether an assembly's plan keeps little stock of parts, so that the line usually waits for some
    /// part. A part with a low level is then short in nearly every period, however reliable its supplier is.
    pub fn waits_for_parts_by_design(&self) -> bool {
        self.held_up > Some(0.5)
    }

    pub fn hub_level(&self) -> u64 {
        self.hub().map_or(0, |hub| hub.base_stock)
    }

    pub fn members(&self) -> &[Location] {
        self.stores.as_deref().or(self.parts.as_deref()).unwrap_or_default()
    }

    pub fn members_level(&self) -> u64 {
        self.members().iter().map(|member| member.base_stock).sum()
    }
}
