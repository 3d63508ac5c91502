//! The estimates that are made from all items together, before any one item is planned.

use basestock::FitRule;
use basestock_scenario::report::ForecastChoices;
use basestock_scenario::{Error, Item};

use super::adjustments::Adjustments;
use super::defaults::Defaults;
use super::forecast::{self, ForecastModel, ItemTerms};
use super::planned_item::ItemResult;
use super::steady;
use super::succession::{is_discontinued, plan_discontinued};
use crate::notice::Notice;

/// The parameters that all items share. With these, any one item can be planned alone.
pub enum PooledModel {
    Steady(FitRule),
    Forecast(Box<ForecastModel>),
}

pub struct Estimates {
    pub model: PooledModel,
    /// The half-life of the weights, for steady demand.
    pub half_life: Option<f64>,
    pub forecast: Option<ForecastChoices>,
    pub notices: Vec<Notice>,
    /// The share of the whole work that making these estimates took.
    pub share_of_work: f64,
    /// Each item's terms, for a forecast. They are kept so that they are not built twice.
    terms: Vec<ItemTerms>,
}

impl PooledModel {
    /// Plans an item that need not be one of the catalogue's, such as one with overridden terms.
    pub fn plan(&self, defaults: &Defaults, item: &Item, adjustments: Adjustments) -> ItemResult {
        if is_discontinued(item) {
            return plan_discontinued(defaults, item);
        }
        match self {
            Self::Steady(rule) => steady::plan_item(defaults, *rule, item, adjustments),
            Self::Forecast(model) => {
                defaults.check_item(item)?;
                forecast::plan_item(defaults, model, item, &forecast::terms_of(defaults, item)?, adjustments)
            }
        }
    }
}

impl Estimates {
    pub fn new(defaults: &Defaults, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        let scenario = defaults.scenario;
        let mut notices = Vec::new();
        let Some(options) = scenario.forecast else {
            let rule = steady::pooled_rule(scenario, |history| history)?;
            notices.extend(scenario.events.iter().flatten().next().map(|_| Notice::EventsNeedForecast));
            let half_life = rule.half_life();
            let model = PooledModel::Steady(rule);
            return Ok(Self { model, half_life, forecast: None, notices, share_of_work: 0.0, terms: Vec::new() });
        };
        let share_of_work = forecast::share_of_work(scenario.items.len());
        let (model, choices, terms) =
            forecast::estimate(defaults, options, &mut notices, &|done| progress(share_of_work * done))?;
        let model = PooledModel::Forecast(Box::new(model));
        Ok(Self { model, half_life: None, forecast: Some(choices), notices, share_of_work, terms })
    }

    /// Plans the catalogue's item at `index`.
    pub fn plan(&self, defaults: &Defaults, index: usize, adjustments: Adjustments) -> ItemResult {
        let item = &defaults.scenario.items[index];
        if is_discontinued(item) {
            return plan_discontinued(defaults, item);
        }
        match &self.model {
            PooledModel::Steady(rule) => steady::plan_item(defaults, *rule, item, adjustments),
            PooledModel::Forecast(model) => {
                let terms = self.terms[index].as_ref().map_err(Error::clone)?;
                forecast::plan_item(defaults, model, item, terms, adjustments)
            }
        }
    }
}
