//! The list of models, and the calls that take any of them.

use serde::Serialize;
use tsify::Tsify;

use super::approximations::{self, report::ApproximationsReport, scenario::ApproximationsScenario};
use super::assembly::{self, report::AssemblyReport, scenario::AssemblyScenario};
use super::catalogue::{report::CatalogueReport, scenario::CatalogueScenario};
use super::distribution::{self, report::DistributionReport, scenario::DistributionScenario};
use super::serial::{self, report::SerialReport, scenario::SerialScenario};
use super::single_site::{self, report::SingleSiteReport, scenario::SingleSiteScenario};
use super::study::scenario::StudyScenario;
use super::two_suppliers::{self, report::TwoSuppliersReport, scenario::TwoSuppliersScenario};
use crate::Error;
use crate::parts::{Common, Goal, read_version};
use crate::schema::{Alternatives, Declared, Field, Input, Record, Untyped, Variant, members};
use crate::simulation::Run;
use crate::simulation::report::SimulationReport;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Declared)]
pub enum Model {
    SingleSite,
    Approximations,
    Serial,
    Catalogue,
    Study,
    TwoSuppliers,
    Distribution,
    Assembly,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum Scenario {
    SingleSite(SingleSiteScenario),
    Approximations(ApproximationsScenario),
    Serial(SerialScenario),
    Catalogue(CatalogueScenario),
    Study(StudyScenario),
    TwoSuppliers(Box<TwoSuppliersScenario>),
    Distribution(Box<DistributionScenario>),
    Assembly(Box<AssemblyScenario>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub enum Report {
    SingleSite(Box<SingleSiteReport>),
    Approximations(Box<ApproximationsReport>),
    Serial(Box<SerialReport>),
    Catalogue(Box<CatalogueReport>),
    TwoSuppliers(Box<TwoSuppliersReport>),
    Distribution(Box<DistributionReport>),
    Assembly(Box<AssemblyReport>),
}

impl Model {
    pub const ALL: [Self; 8] = [
        Self::SingleSite,
        Self::Approximations,
        Self::Serial,
        Self::Catalogue,
        Self::Study,
        Self::TwoSuppliers,
        Self::Distribution,
        Self::Assembly,
    ];

    pub fn inputs(self) -> &'static [Input] {
        match self {
            Self::SingleSite => SingleSiteScenario::INPUTS,
            Self::Approximations => ApproximationsScenario::INPUTS,
            Self::Serial => SerialScenario::INPUTS,
            Self::Catalogue => CatalogueScenario::INPUTS,
            Self::Study => StudyScenario::INPUTS,
            Self::TwoSuppliers => TwoSuppliersScenario::INPUTS,
            Self::Distribution => DistributionScenario::INPUTS,
            Self::Assembly => AssemblyScenario::INPUTS,
        }
    }

    /// The types of goal that it can aim for.
    pub fn goals(self) -> impl Iterator<Item = &'static Variant> {
        let refused: &[&str] = match self {
            Self::SingleSite | Self::TwoSuppliers | Self::Study => &[],
            Self::Catalogue | Self::Distribution | Self::Assembly => &["replenishment_cycle_service"],
            Self::Approximations => &["fill_rate", "replenishment_cycle_service", "cycle_service_level"],
            Self::Serial => &["replenishment_cycle_service", "cycle_service_level"],
        };
        Goal::VARIANTS.iter().filter(|goal| !refused.contains(&goal.name))
    }

    /// Whether the small engine, which a first visit loads, leaves this model out.
    pub fn needs_complete_engine(self) -> bool {
        !matches!(self, Self::SingleSite | Self::Approximations | Self::Serial)
    }

    /// The keys that a scenario may have, in the order in which an error lists them.
    fn keys(self) -> Vec<&'static str> {
        let first = ["version", "model"];
        let last = ["seed", "period"];
        let all = members(self.inputs()).into_iter().map(|input| input.key);
        let own = all.filter(|key| !first.contains(key) && !last.contains(key));
        first.into_iter().chain(own).chain(last).collect()
    }
}

/// Under this key, Save puts the files that a catalogue's items came from. Only the page reads them.
const SAVED_FILES: &str = "files";
const ONLY_FOR_ONE_SITE: &str =
    "cannot be \"replenishment_cycle_service\" in this model: only one site, with one supplier or two, has that goal";

impl Scenario {
    pub fn read(input: impl Untyped) -> Result<Self, Error> {
        let root = Field::new(input, "");
        root.object()?;
        // A newer format may differ in anything, so its version is the only thing to complain of.
        read_version(&root.get("version"), &Input::PLAIN)?;
        let model = Model::read(&root.get("model"), &Input::PLAIN)?;
        let mut keys = model.keys();
        if model == Model::Catalogue && root.keys()?.iter().any(|key| key == SAVED_FILES) {
            keys.push(SAVED_FILES);
        }
        root.only(&keys)?;
        let scenario = match model {
            Model::SingleSite => Record::read_members(&root).map(Self::SingleSite),
            Model::Approximations => Record::read_members(&root).map(Self::Approximations),
            Model::Serial => Record::read_members(&root).map(Self::Serial),
            Model::Catalogue => Record::read_members(&root).map(Self::Catalogue),
            Model::Study => Record::read_members(&root).map(Self::Study),
            Model::TwoSuppliers => Record::read_members(&root).map(Box::new).map(Self::TwoSuppliers),
            Model::Distribution => Record::read_members(&root).map(Box::new).map(Self::Distribution),
            Model::Assembly => Record::read_members(&root).map(Box::new).map(Self::Assembly),
        }?;
        match scenario.misplaced_replenishment_goal() {
            Some(path) => Err(Error::new(format!("{path}.type"), ONLY_FOR_ONE_SITE)),
            None => Ok(scenario),
        }
    }

    /// The path of the first goal that counts replenishment cycles, in a model that cannot count them.
    fn misplaced_replenishment_goal(&self) -> Option<String> {
        let own = |goal: Goal| goal.counts_replenishments().then(|| "goal".to_owned());
        match self {
            Self::SingleSite(_) | Self::TwoSuppliers(_) | Self::Study(_) => None,
            Self::Approximations(case) => own(case.site.goal),
            Self::Serial(chain) => own(chain.goal),
            Self::Assembly(assembly) => own(assembly.goal),
            Self::Distribution(network) => {
                let index = network.stores.iter().position(|store| store.goal.counts_replenishments())?;
                Some(format!("stores[{index}].goal"))
            }
            Self::Catalogue(all) => own(all.goal).or_else(|| {
                let index = all.items.iter().position(|item| item.goal.is_some_and(Goal::counts_replenishments))?;
                Some(format!("items[{index}].goal"))
            }),
        }
    }

    pub fn model(&self) -> Model {
        match self {
            Self::SingleSite(_) => Model::SingleSite,
            Self::Approximations(_) => Model::Approximations,
            Self::Serial(_) => Model::Serial,
            Self::Catalogue(_) => Model::Catalogue,
            Self::Study(_) => Model::Study,
            Self::TwoSuppliers(_) => Model::TwoSuppliers,
            Self::Distribution(_) => Model::Distribution,
            Self::Assembly(_) => Model::Assembly,
        }
    }

    pub fn common(&self) -> Common {
        match self {
            Self::SingleSite(scenario) => scenario.site.common,
            Self::Approximations(scenario) => scenario.site.common,
            Self::Serial(scenario) => scenario.common,
            Self::Catalogue(scenario) => scenario.common,
            Self::Study(scenario) => scenario.common,
            Self::TwoSuppliers(scenario) => scenario.site.common,
            Self::Distribution(scenario) => scenario.common,
            Self::Assembly(scenario) => scenario.common,
        }
    }

    pub fn single_site(&self) -> Result<&SingleSiteScenario, Error> {
        let Self::SingleSite(scenario) = self else { return Err(self.is_not(&[Model::SingleSite])) };
        Ok(scenario)
    }

    pub fn approximations(&self) -> Result<&ApproximationsScenario, Error> {
        let Self::Approximations(scenario) = self else { return Err(self.is_not(&[Model::Approximations])) };
        Ok(scenario)
    }

    pub fn serial(&self) -> Result<&SerialScenario, Error> {
        let Self::Serial(scenario) = self else { return Err(self.is_not(&[Model::Serial])) };
        Ok(scenario)
    }

    pub fn catalogue(&self) -> Result<&CatalogueScenario, Error> {
        let Self::Catalogue(scenario) = self else { return Err(self.is_not(&[Model::Catalogue])) };
        Ok(scenario)
    }

    pub fn study(&self) -> Result<&StudyScenario, Error> {
        let Self::Study(scenario) = self else { return Err(self.is_not(&[Model::Study])) };
        Ok(scenario)
    }

    pub fn two_suppliers(&self) -> Result<&TwoSuppliersScenario, Error> {
        let Self::TwoSuppliers(scenario) = self else { return Err(self.is_not(&[Model::TwoSuppliers])) };
        Ok(scenario)
    }

    fn is_not(&self, wanted: &[Model]) -> Error {
        let wanted: Vec<_> = wanted.iter().map(|model| format!("{:?}", model.name())).collect();
        let cause = format!("must be {} for this call, but is {:?}", wanted.join(" or "), self.model().name());
        Error::new("model", cause)
    }
}

/// Whether this is the complete engine. If it is not, the compiler drops the match arms that come after the test of
/// this constant. They must be those of the models for which [`Model::needs_complete_engine`] is true. Calling that
/// method instead keeps their code in the small engine, and adds 150 kB to a first visit.
const IS_COMPLETE: bool = cfg!(feature = "complete");

fn not_loaded() -> Error {
    Error::new("model", "needs a part of Basestock that is not loaded. Reload the page")
}

/// The answer to a scenario of any model but `catalogue` and `study`, which have crates of their own.
pub fn solve(scenario: &Scenario) -> Result<Report, Error> {
    solve_reporting(scenario, &|_| {})
}

/// Also tells `progress` about what share of the work is done.
pub fn solve_reporting(scenario: &Scenario, progress: &dyn Fn(f64)) -> Result<Report, Error> {
    Ok(match scenario {
        Scenario::SingleSite(site) => Report::SingleSite(Box::new(single_site::solve(site, progress)?)),
        Scenario::Approximations(case) => Report::Approximations(Box::new(approximations::solve(case, progress)?)),
        Scenario::Serial(chain) => Report::Serial(Box::new(serial::solve(chain, progress)?)),
        _ if !IS_COMPLETE => return Err(not_loaded()),
        Scenario::TwoSuppliers(site) => Report::TwoSuppliers(Box::new(two_suppliers::solve(site, progress)?)),
        Scenario::Distribution(network) => Report::Distribution(Box::new(distribution::solve(network, progress)?)),
        Scenario::Assembly(network) => Report::Assembly(Box::new(assembly::solve(network, progress)?)),
        Scenario::Catalogue(_) => {
            return Err(Error::new("model", r#"is "catalogue", which the planning crate solves"#));
        }
        Scenario::Study(_) => {
            return Err(Error::new("model", r#"is "study", which `study` runs and `solve` does not"#));
        }
    })
}

/// Runs the scenario's own levels, or else its optimum. `options` holds `periods`. A longer run from the same seed
/// starts with the shorter one.
pub fn simulate(scenario: &Scenario, options: impl Untyped) -> Result<SimulationReport, Error> {
    let run = Run::read(options, scenario.common().seed.unwrap_or(0))?;
    let start = match scenario {
        Scenario::SingleSite(site) => single_site::start(site, run)?,
        Scenario::Serial(chain) => serial::start(chain, run)?,
        _ if !IS_COMPLETE => return Err(not_loaded()),
        Scenario::TwoSuppliers(site) => two_suppliers::start(site, run)?,
        Scenario::Distribution(network) => distribution::start(network, run)?,
        Scenario::Assembly(network) => assembly::start(network, run)?,
        Scenario::Approximations(_) | Scenario::Catalogue(_) | Scenario::Study(_) => {
            return Err(scenario.is_not(&[
                Model::SingleSite,
                Model::Serial,
                Model::TwoSuppliers,
                Model::Distribution,
                Model::Assembly,
            ]));
        }
    };
    run.report(start)
}
