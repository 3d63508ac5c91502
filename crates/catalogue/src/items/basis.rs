//! All that the items depend on besides the files.

use basestock_scenario::{CatalogueScenario, Error, Goal, PeriodLength};

use crate::request::Choices;

#[derive(PartialEq)]
pub struct Basis {
    pub choices: Choices,
    pub period: Option<PeriodLength>,
    pub review_period: u64,
    /// The default supply's, unless that is a table.
    pub lead_time: Option<f64>,
    /// The kind of goal, with 0 for its figure.
    pub goal: Goal,
    pub has_holding_rate: bool,
    pub has_order_cost: bool,
    pub customers_leave: bool,
}

impl Basis {
    pub fn of(defaults: &CatalogueScenario, choices: Choices) -> Self {
        Self {
            choices,
            period: defaults.common.period,
            review_period: defaults.review_period.unwrap_or(1),
            lead_time: defaults.supply.nominal_lead_time(),
            goal: defaults.goal.with_value(0.0),
            has_holding_rate: defaults.holding_rate.is_some(),
            has_order_cost: defaults.terms.ordering.is_some_and(|ordering| ordering.cost.is_some()),
            customers_leave: defaults.terms.has_lost_sales(),
        }
    }

    /// A period without a name counts as 1.
    pub fn days_in_a_period(&self) -> f64 {
        self.period.map_or(1.0, PeriodLength::days)
    }

    /// For files that count in units of time. The error's field is the id of the page's list of periods.
    pub fn need_period(&self) -> Result<(), Error> {
        if self.period.is_some() {
            return Ok(());
        }
        let message =
            "Your files count in units of time, so choose whether a period of the sales is a day, a week or a month.";
        Err(Error { field: "period-list".to_owned(), message: message.to_owned() })
    }
}
