//! What is learnt from all items together, before any one is solved.

use basestock::{FitRule, PlanModel};

use super::choice::Asked;
use super::forecast_report::ForecastChoices;
use super::planning::ItemTerms;
use super::report::SolvedItem;
use super::scenario::{CatalogueScenario, Item};
use super::terms::Defaults;
use super::{fit, item, planning};
use crate::Error;

/// What the items share, and what is needed to solve one of them alone.
pub enum Learnt {
    Steady(FitRule),
    Forecast(Box<PlanModel>),
}

/// Ready to solve any of the scenario's items.
pub struct Learning {
    pub learnt: Learnt,
    pub half_life: Option<f64>,
    pub forecast: Option<ForecastChoices>,
    pub warnings: Vec<String>,
    /// Of the whole work, the share that learning took.
    pub share: f64,
    /// For a forecast, each item's, which are not worked out twice.
    terms: Vec<ItemTerms>,
}

impl Learnt {
    /// For any item, such as one with overridden terms.
    pub fn solve(&self, defaults: &Defaults, item: &Item, asked: Asked) -> Result<SolvedItem, Error> {
        match self {
            Self::Steady(rule) => item::solve(defaults, *rule, item, asked),
            Self::Forecast(model) => {
                item.check()?;
                planning::solve(defaults.scenario, model, item, &planning::terms_of(defaults, item)?, asked)
            }
        }
    }
}

impl Learning {
    pub fn new(defaults: &Defaults, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        let scenario = defaults.scenario;
        let mut warnings = Vec::new();
        let Some(options) = scenario.forecast else {
            let rule = pooled_rule(scenario)?;
            let half_life = rule.half_life();
            let learnt = Learnt::Steady(rule);
            return Ok(Self { learnt, half_life, forecast: None, warnings, share: 0.0, terms: Vec::new() });
        };
        let share = planning::share_of_learning(scenario.items.len());
        let (model, choices, terms) =
            planning::learn(defaults, options, &mut warnings, &|done| progress(share * done))?;
        let learnt = Learnt::Forecast(Box::new(model));
        Ok(Self { learnt, half_life: None, forecast: Some(choices), warnings, share, terms })
    }

    pub fn solve(&self, defaults: &Defaults, index: usize, asked: Asked) -> Result<SolvedItem, Error> {
        let item = &defaults.scenario.items[index];
        match &self.learnt {
            Learnt::Steady(rule) => item::solve(defaults, *rule, item, asked),
            Learnt::Forecast(model) => {
                let terms = self.terms[index].as_ref().map_err(Error::clone)?;
                planning::solve(defaults.scenario, model, item, terms, asked)
            }
        }
    }
}

fn pooled_rule(scenario: &CatalogueScenario) -> Result<FitRule, Error> {
    let known: Vec<_> = scenario.items.iter().map(|item| item.observations.known()).collect();
    let histories: Vec<&[f64]> = known.iter().map(|known| &known[..]).collect();
    fit::pooled_rule(scenario.fit, &histories)
}
