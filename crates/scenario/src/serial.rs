//! Solves a `serial` scenario.

use basestock::{Chain, ChainPerformance, TwoStage};

use crate::approximations::reason;
use crate::build::{note_step, remember};
use crate::report::{
    ChainLevels, ChainMethod, ChainMethodReport, PricedDecomposition, Search, SearchMethod, SerialReport,
};
use crate::{Error, SerialScenario};

/// A smaller share of lost demand changes no figure that is shown.
const NOTABLE_LOSS: f64 = 1e-9;

pub fn solve(scenario: &SerialScenario) -> Result<SerialReport, Error> {
    let place = |error| scenario.demand.place(error);
    let (mut chain, mut warnings) = scenario.build()?;
    dearest_option(scenario).map(|_| two_stage(scenario, &chain)).transpose()?;
    chain.check_goal().map_err(place)?;
    scenario.base_stocks.as_ref().map(|levels| chain.check_levels(levels)).transpose().map_err(place)?;

    let optimal = chain.optimal().map_err(place)?;
    let what_if = scenario.base_stocks.as_ref().map(|levels| chain.evaluate(levels)).transpose().map_err(place)?;
    remember(chain.tables());
    let mut report = SerialReport {
        step: note_step(what_if.iter().chain([&optimal]).map(|levels| levels.step), &mut warnings),
        optimal: (&optimal).into(),
        what_if: what_if.map(|levels| compared(&levels, &optimal).unless_service_goal(&chain)),
        methods: None,
        searches: None,
        penalty_range: None,
        demand: chain.demand().moments().into(),
        warnings,
    };
    if let Some(system) = two_stage(scenario, &chain)? {
        Route { scenario, system, report: &mut report }.follow(optimal)?;
    }
    Ok(report)
}

/// The dissertation's system, if the chain is that. It is an error to ask for its options on any other.
pub fn two_stage(scenario: &SerialScenario, chain: &Chain) -> Result<Option<TwoStage>, Error> {
    match (TwoStage::new(chain.clone(), scenario.backlog_caps.map(Into::into)), dearest_option(scenario)) {
        (Err(error), Some(option)) => Err(Error::new(option, error.cause())),
        (system, _) => Ok(system.ok()),
    }
}

fn dearest_option(scenario: &SerialScenario) -> Option<&'static str> {
    let options = [
        ("backlog_caps", scenario.backlog_caps.is_some()),
        ("exhaustive_search", scenario.exhaustive_search == Some(true)),
        ("compare_methods", scenario.compare_methods == Some(true)),
    ];
    options.into_iter().find(|option| option.1).map(|option| option.0)
}

fn compared(levels: &ChainPerformance, optimal: &ChainPerformance) -> ChainLevels {
    // Nothing beats the optimum, so a figure just below 0 is rounding noise in a tie.
    let excess_percent = levels.percent_over(optimal).map(|percent| percent.max(0.0));
    ChainLevels { excess_percent, ..levels.into() }
}

impl ChainLevels {
    fn unless_service_goal(self, chain: &Chain) -> Self {
        Self { excess_percent: self.excess_percent.filter(|_| chain.goal().backorder_cost() > 0.0), ..self }
    }
}

/// The dissertation's own way to the optimum, as far as the scenario asks for it.
struct Route<'a> {
    scenario: &'a SerialScenario,
    system: TwoStage,
    report: &'a mut SerialReport,
}

impl Route<'_> {
    fn follow(mut self, mut optimal: ChainPerformance) -> Result<(), Error> {
        if self.scenario.exhaustive_search == Some(true) {
            let search =
                self.system.search_exhaustively().map_err(|error| Error::new("exhaustive_search", error.cause()))?;
            self.note(SearchMethod::Exhaustive, search);
        }
        let (has_caps, compares) = (self.scenario.backlog_caps.is_some(), self.scenario.compare_methods == Some(true));
        let mut methods = Vec::new();
        // With caps the methods are run even if they are not shown, so that showing them cannot change the optimum.
        if has_caps {
            self.descend(SearchMethod::DescentFromExactOptimum, pair(&optimal.base_stocks()))?;
        }
        if has_caps || compares {
            methods = vec![
                (ChainMethod::Regression, self.system.by_regression()),
                (ChainMethod::Decentralised, self.system.decentralised()),
            ];
        }
        for (search, (_, method)) in
            [SearchMethod::DescentFromRegression, SearchMethod::DescentFromDecentralised].into_iter().zip(&methods)
        {
            method.as_ref().map_or(Ok(()), |method| self.descend(search, method.base_stocks))?;
        }
        if has_caps {
            optimal = self.reprice_on_capped_chain()?;
        }
        if compares {
            let methods = methods.into_iter().map(|(name, method)| self.priced(name, method, &optimal));
            self.report.methods = Some(methods.collect());
        }
        self.report.penalty_range = self.system.penalties_for(optimal.stages[1].base_stock).ok().map(Into::into);
        Ok(())
    }

    fn reprice_on_capped_chain(&mut self) -> Result<ChainPerformance, Error> {
        let tried = self.scenario.base_stocks.as_deref().map(|levels| self.evaluate(pair(levels))).transpose()?;
        let best = self.report.searches.iter().flatten().min_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut optimal = self.evaluate(best.map_or([0; 2], |search| search.base_stocks.into()))?;
        // Descent can stop in a local minimum, which the user's own levels may show up.
        if let Some(better) = tried.as_ref().filter(|tried| tried.cost < optimal.cost * (1.0 - 1e-9)) {
            let search = self.system.descend(pair(&better.base_stocks())).map_err(|error| self.refuse(&error))?;
            optimal = self.evaluate(search.base_stocks)?;
        }
        self.report.optimal = (&optimal).into();
        self.report.what_if = tried.as_ref().map(|tried| compared(tried, &optimal));
        let losses = [("at the optimum", Some(&optimal)), ("at the levels given", tried.as_ref())].into_iter();
        let losses =
            losses.filter_map(|(at, levels)| Some((at, levels?.lost_share)).filter(|loss| loss.1 > NOTABLE_LOSS));
        let losses: Vec<_> =
            losses.map(|(at, share)| format!("{}% {at}", crate::build::significant(100.0 * share))).collect();
        if !losses.is_empty() {
            let losses = losses.join(", and ");
            self.report.warnings.push(format!(
                "The backlog caps flatter the cost, since a share of demand vanishes past them for free: {losses}."
            ));
        }
        Ok(optimal)
    }

    fn priced(
        &mut self,
        method: ChainMethod,
        levels: Result<basestock::Decomposition, basestock::Error>,
        optimal: &ChainPerformance,
    ) -> ChainMethodReport {
        let (levels, priced) = match levels.and_then(|levels| Ok((levels, self.system.evaluate(levels.base_stocks)?))) {
            Ok(both) => both,
            Err(error) => return ChainMethodReport::Unavailable { method, unavailable: reason(&error) },
        };
        if method == ChainMethod::Regression && !self.system.regression_applies() {
            let range = "backorder costs of 10 to 40 and distributor's holding costs of 0.1 to 0.9 times the retailer's \
                         holding cost, and reliabilities of 0.7 to 0.95";
            self.report.warnings.push(format!("The regression is used outside the range it was fitted on: {range}."));
        }
        let ChainLevels { cost, excess_percent, .. } = compared(&priced, optimal);
        ChainMethodReport::Priced(PricedDecomposition { method, decomposition: levels.into(), cost, excess_percent })
    }

    fn descend(&mut self, method: SearchMethod, start: [u64; 2]) -> Result<(), Error> {
        match self.system.descend(start) {
            Ok(search) => self.note(method, search),
            Err(error) if method == SearchMethod::DescentFromExactOptimum => return Err(self.refuse(&error)),
            // A method's levels can lie very far from the optimum, and can still be priced.
            Err(_) => {
                let warning = "A steepest descent was left out, since it takes too many steps.".to_owned();
                self.report.warnings.extend(Some(warning).filter(|warning| !self.report.warnings.contains(warning)));
            }
        }
        Ok(())
    }

    fn note(&mut self, method: SearchMethod, search: basestock::Search) {
        let basestock::Search { base_stocks, cost, evaluations, path, .. } = search;
        let path = path.into_iter().map(Into::into).collect();
        self.report.searches.get_or_insert_default().push(Search {
            method,
            base_stocks: base_stocks.into(),
            cost,
            evaluations,
            path,
        });
    }

    fn evaluate(&mut self, levels: [u64; 2]) -> Result<ChainPerformance, Error> {
        self.system.evaluate(levels).map_err(|error| self.refuse(&error))
    }

    fn refuse(&self, error: &basestock::Error) -> Error {
        Error::new(dearest_option(self.scenario).unwrap_or("stages"), error.cause())
    }
}

fn pair(levels: &[u64]) -> [u64; 2] {
    [levels[0], levels[1]]
}
