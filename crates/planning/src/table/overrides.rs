//! An item's override beside the figures that it replaces.

use basestock_scenario::{Ordering, Override};

use super::line::delivery_periods;
use super::rows::Table;
use crate::data::OverrideField;
use crate::notice::{Notice, OverrideChange};

impl Table<'_> {
    /// The figures that the item has without any override, in the form of one.
    pub fn without_override(self, index: usize) -> Override {
        let scenario = self.scenario;
        let item = &scenario.items[index];
        let ordering = item.terms.or(scenario.terms).ordering;
        let given = &self.plan.given_items[index];
        let mut suggested = Override {
            discontinued: given.discontinued,
            replaces: given.replaces.clone(),
            like: given.like.clone(),
            lead_time: Some(delivery_periods(item, scenario.supply_of(item)) + 1.0),
            target: scenario.goal_of(item).target(),
            ordering: ordering.filter(|ordering| *ordering != Ordering::default()),
            ..Override::default()
        };
        if let Some(planned) = self.plan.suggested(index) {
            let coming = planned.forecast.as_ref().and_then(|forecast| forecast.mean.first());
            suggested.order = planned.order.map(|order| order.quantity);
            suggested.base_stock = Some(planned.optimal.base_stock);
            suggested.reorder_point = Some(planned.optimal.min());
            suggested.forecast = Some(coming.copied().unwrap_or(planned.demand.mean));
        }
        suggested
    }

    /// What the item's override changes, in words, if it has one.
    pub fn override_changes(self, index: usize) -> Option<String> {
        let entry = &self.plan.overridden.get(&index)?.entry;
        let suggested = self.without_override(index);
        let change = |field: OverrideField| {
            Some(OverrideChange { field, value: field.value_in(entry)?, suggested: field.value_in(&suggested) })
        };
        let figures = Notice::OverrideChanges(OverrideField::ALL.into_iter().filter_map(change).collect()).to_string();
        let changes = [
            Some(figures).filter(|figures| !figures.is_empty()),
            entry.discontinued.map(|is| if is { "discontinued" } else { "not discontinued" }.to_owned()),
            entry.replaces.as_ref().map(|name| with_other_item("replaces", name)),
            entry.like.as_ref().map(|name| with_other_item("sells like", name)),
        ];
        Some(changes.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

fn with_other_item(verb: &str, name: &str) -> String {
    if name.trim().is_empty() { format!("{verb} no other item") } else { format!("{verb} “{name}”") }
}
