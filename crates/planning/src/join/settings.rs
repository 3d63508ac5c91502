//! Everything besides the files that the joined items depend on. While it stays the same, they are not joined again.

use basestock_scenario::{CalendarDate, CatalogueScenario, Error, Goal};

use crate::data::{Calendar, ItemKey, Slot};
use crate::files::{Choices, Loaded};
use crate::notice::Notice;

#[derive(PartialEq)]
pub struct JoinSettings {
    pub choices: Choices,
    pub calendar: Calendar,
    pub review_period: u64,
    /// The default supplier's lead time, unless that supplier has a table of lead times.
    pub lead_time: Option<f64>,
    /// The kind of the default goal. Its cost or target is set to 0, because the items do not depend on that.
    pub goal: Goal,
    pub has_holding_rate: bool,
    pub has_order_cost: bool,
    pub has_lost_sales: bool,
    pub today: CalendarDate,
    /// The name and the location of each item that has a fixed order, and is not in the sales.
    pub fixed_without_sales: Vec<(String, Option<String>)>,
}

impl JoinSettings {
    pub fn of(defaults: &CatalogueScenario, choices: Choices, today: CalendarDate, loaded: &Loaded) -> Self {
        let fixed = defaults.overrides.iter().flatten().filter(|entry| entry.order > Some(0));
        let without_sales: Vec<_> = fixed
            .filter(|entry| {
                loaded.sources.is_confirmed(Slot::Sales)
                    && !loaded.sold().covers(ItemKey::new(&entry.name, &entry.location))
            })
            .collect();
        Self {
            today,
            fixed_without_sales: without_sales
                .iter()
                .map(|entry| (entry.name.clone(), entry.location.clone()))
                .collect(),
            choices,
            calendar: Calendar::of(defaults),
            review_period: defaults.review_period.unwrap_or(1),
            lead_time: defaults.supply.nominal_lead_time(),
            goal: defaults.goal.with_value(0.0),
            has_holding_rate: defaults.holding_rate.is_some(),
            has_order_cost: defaults.terms.ordering.is_some_and(|ordering| ordering.cost.is_some()),
            has_lost_sales: defaults.terms.has_lost_sales(),
        }
    }

    /// Asks for the length of a period if it is not known. The error's field is the id of the page's list of periods.
    pub fn require_period(&self) -> Result<(), Error> {
        if self.calendar.period.is_some() { Ok(()) } else { Err(Notice::PeriodNeeded.refusing("period-list")) }
    }
}
