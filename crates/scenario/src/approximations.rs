//! Solves an `approximations` scenario.

use std::collections::BTreeMap;

use basestock::{Approximation, ErrorKind, Performance, Rounding, SingleSite};

use crate::Error;
use crate::build::{note_step, remember};
use crate::report::{ApproximationsReport, Method, MethodReport, PricedMethod, Range, Spread, excess_percent};
use crate::single_site::note_tie;
use crate::{ApproximationsScenario, Goal};

pub const METHODS: [(Method, basestock::Method); 9] = [
    (Method::Normal, basestock::Method::Normal),
    (Method::Gamma, basestock::Method::Gamma),
    (Method::ConvexCombination, basestock::Method::ConvexCombination),
    (Method::PoissonGeometric, basestock::Method::PoissonGeometric),
    (Method::UniformGeometric, basestock::Method::UniformGeometric),
    (Method::NormalGeometric, basestock::Method::NormalGeometric),
    (Method::GammaGeometric, basestock::Method::GammaGeometric),
    (Method::Bootstrap, basestock::Method::Bootstrap),
    (Method::Simulation, basestock::Method::Simulation),
];

const BOOTSTRAP_RUNS: usize = 20;

/// A site under a cost goal, with the settings that all methods share.
pub struct Comparison {
    pub site: SingleSite,
    pub ratio: f64,
    pub rounding: Rounding,
    pub seed: u64,
    /// The longest step behind the levels priced so far.
    pub step: u64,
    warnings: Vec<String>,
}

pub fn solve(scenario: &ApproximationsScenario) -> Result<ApproximationsReport, Error> {
    let place = |error| scenario.site.place(error);
    let mut comparison = Comparison::new(scenario)?;
    let optimal = comparison.site.optimal().map_err(place)?;
    note_tie(&mut comparison.site, &mut comparison.warnings).map_err(place)?;
    let methods = METHODS.map(|(name, method)| match comparison.priced(name, method, &optimal) {
        Ok(priced) => MethodReport::Priced(priced),
        Err(error) => MethodReport::Unavailable { method: name, unavailable: reason(&error) },
    });
    remember(comparison.site.tables());
    Ok(ApproximationsReport {
        optimal: optimal.into(),
        methods: methods.into(),
        backorder_cost: comparison.site.goal().backorder_cost(),
        critical_ratio: comparison.ratio,
        demand: comparison.site.demand().moments().into(),
        lead_time_demand: comparison.site.lead_time_demand().into(),
        step: note_step([optimal.step, comparison.step], &mut comparison.warnings),
        warnings: comparison.warnings,
    })
}

impl Comparison {
    pub fn new(scenario: &ApproximationsScenario) -> Result<Self, Error> {
        let (mut site, warnings) = scenario.site.build()?;
        let (Goal::MinCost { .. } | Goal::ServiceLevel { .. }, Some(ratio)) =
            (scenario.site.goal, site.critical_ratio())
        else {
            let given = if site.critical_ratio().is_some() { "cycle_service_level" } else { "fill_rate" };
            let cause = format!(r#"must be "min_cost" or "service_level" to compare approximations, but is {given:?}"#);
            return Err(Error::new("goal.type", cause));
        };
        if let Some(implied) = site.implied_backorder_cost() {
            basestock::Goal::min_cost(implied).and_then(|goal| site.set_goal(goal)).map_err(|error| {
                Error::new("goal.target", format_args!("implies a backorder cost that {}", error.cause()))
            })?;
        }
        let rounding = if scenario.rounding == Some("nearest") { Rounding::Nearest } else { Rounding::Up };
        Ok(Self { site, ratio, rounding, seed: scenario.site.common.seed.unwrap_or(0), step: 1, warnings })
    }

    /// Evaluates a method's level, unless that is too much work.
    pub fn price(&mut self, level: u64) -> Result<Performance, basestock::Error> {
        self.site.check_level(level)?;
        self.site.evaluate(level).inspect(|figures| self.step = self.step.max(figures.step))
    }

    fn priced(
        &mut self,
        name: Method,
        method: basestock::Method,
        optimal: &Performance,
    ) -> Result<PricedMethod, basestock::Error> {
        let mut fit = Approximation::fit(method, &self.site, self.seed)?;
        let level = self.price(fit.level(self.ratio, self.rounding)?)?;
        self.step = self.step.max(fit.step(level.base_stock)?);
        // One by one, since collecting a map would add a sort to the engine's download.
        let mut parameters = BTreeMap::new();
        fit.parameters().iter().for_each(|&(name, value)| _ = parameters.insert(name.to_owned(), value));
        Ok(PricedMethod {
            method: name,
            base_stock: level.base_stock,
            cost: level.cost,
            excess_percent: excess_percent(&level, optimal),
            service_level: level.service_level,
            fill_rate: level.fill_rate,
            parameters,
            spread: if name == Method::Bootstrap { self.bootstrap_spread(optimal) } else { None },
        })
    }

    fn bootstrap_spread(&mut self, optimal: &Performance) -> Option<Spread> {
        let levels = Approximation::bootstrap_levels(&self.site, self.ratio, self.rounding, self.seed, BOOTSTRAP_RUNS);
        let excesses = levels.iter().map(|&level| excess_percent(&self.price(level).ok()?, optimal));
        Some(Spread {
            runs: levels.len(),
            excess_percent: excesses.collect::<Option<Vec<_>>>().map(|excesses| range(&excesses)),
            base_stock: range(&levels.iter().map(|&level| level as f64).collect::<Vec<_>>()),
        })
    }
}

fn range(values: &[f64]) -> Range {
    let (min, max) = values.iter().fold((f64::MAX, f64::MIN), |(min, max), &value| (min.min(value), max.max(value)));
    Range { min, mean: (values.iter().sum::<f64>() / values.len() as f64).clamp(min, max), max }
}

pub fn reason(error: &basestock::Error) -> String {
    match (error.kind(), error.field()) {
        (ErrorKind::TooLarge, "base_stock") => format!("Its level {}.", error.cause()),
        (ErrorKind::TooLarge, "base_stocks") => format!("Its levels {}.", error.cause()),
        (ErrorKind::TooLarge, "demand") => format!("The demand that it solves for {}.", error.cause()),
        _ => format!("It {}.", error.cause()),
    }
}
