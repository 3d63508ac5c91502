//! The plan from before the latest files, which the page keeps as text.

use std::collections::BTreeMap;

use basestock_scenario::Item;
use serde_json::Value;

#[derive(Clone, Copy)]
pub struct EarlierItem {
    pub level: f64,
    pub order: Option<f64>,
}

#[derive(Default)]
pub struct EarlierPlan {
    /// By the places of today's items.
    pub items: Vec<Option<EarlierItem>>,
    /// How many of its items are no longer there.
    pub gone: usize,
}

/// A line of JSON. It is stored and saved, so its form stays: name, location, level and order.
pub fn written(item: &Item, plan: EarlierItem) -> String {
    format!(
        "{}\n",
        serde_json::json!([item.name, item.location, plan.level as u64, plan.order.map(|units| units as u64)])
    )
}

impl EarlierPlan {
    /// A line that is damaged is passed over.
    pub fn read(text: &str, items: &[Item]) -> Self {
        let mut by_item: BTreeMap<_, _> = text.lines().filter_map(read_line).collect();
        let items = items.iter().map(|item| by_item.remove(&(item.name.clone(), item.location.clone()))).collect();
        Self { items, gone: by_item.len() }
    }
}

fn read_line(line: &str) -> Option<((String, Option<String>), EarlierItem)> {
    let entry: Value = serde_json::from_str(line).ok()?;
    let key = (entry[0].as_str()?.to_owned(), entry[1].as_str().map(str::to_owned));
    Some((key, EarlierItem { level: entry[2].as_f64()?, order: entry[3].as_f64() }))
}
