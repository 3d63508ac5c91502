//! The steps from files to levels. Each is kept until its inputs change.

use basestock_scenario::report::BackTest;
use basestock_scenario::{CatalogueScenario, Error, SolvedCatalogue, back_test, solve_to_keep};

use crate::files::{Loaded, Readers, describe};
use crate::items::{Basis, Joined, join};
use crate::replies::{Keepsake, Picture, Reading, Summary, TablePage};
use crate::request::Request;
use crate::rows::{Cell, EarlierPlan, Table, Turnover, picture, sheet, stock_template, turnovers};
use crate::wording::json;

#[derive(Default)]
pub struct CatalogueState {
    loaded: Loaded,
    joined: Option<(Basis, Joined)>,
    solved: Option<Solved>,
}

/// One call from the page.
pub struct Call<'a> {
    /// The scenario's own items are not used.
    pub defaults: &'a CatalogueScenario,
    pub request: &'a Request,
    pub readers: &'a dyn Readers,
    pub progress: &'a dyn Fn(f64),
}

impl CatalogueState {
    pub fn read(&mut self, call: &Call) -> Reading {
        self.load(call);
        describe(&self.loaded)
    }

    pub fn summary(&mut self, call: &Call) -> Result<Summary, Error> {
        let Joined { notes, suppliers, json, .. } = self.join(call)?.clone();
        let table = self.solve(call)?;
        Ok(Summary {
            totals: table.report.totals.clone(),
            half_life: table.report.half_life,
            forecast: table.report.forecast.clone(),
            items_to_order: table.items_to_order(),
            has_cost_goals: table.lines().all(|line| line.goal.is_cost()),
            has_order_terms: table.has_order_terms(),
            warnings: table.report.warnings.clone(),
            cost_curve: table.cost_curve(),
            notes,
            suppliers,
            items: json,
            today: table.today(),
        })
    }

    pub fn rows(&mut self, call: &Call) -> Result<TablePage, Error> {
        Ok(self.solve(call)?.page(&call.request.query))
    }

    /// Nothing for an item without a forecast.
    pub fn picture(&mut self, call: &Call) -> Result<Option<Picture>, Error> {
        Ok(picture(self.solve(call)?, call.request.item))
    }

    pub fn back_test(&mut self, call: &Call) -> Result<BackTest, Error> {
        back_test(&self.scenario(call)?, call.progress)
    }

    /// Every item with every column, under a row of headings.
    pub fn sheet(&mut self, call: &Call) -> Result<impl Iterator<Item = Vec<Cell>>, Error> {
        Ok(sheet(self.solve(call)?, &call.request.query))
    }

    pub fn stock_template(&mut self, call: &Call) -> Result<String, Error> {
        Ok(stock_template(self.solve(call)?))
    }

    pub fn keepsake(&mut self, call: &Call) -> Result<Keepsake, Error> {
        let summary = Summary { items: None, ..self.summary(call)? };
        let table = self.solve(call)?;
        Ok(Keepsake { first_sight: json(&(summary, table.page(&call.request.query))), outline: table.outline() })
    }

    /// The whole scenario, as Save writes it.
    pub fn saved(&mut self, call: &Call) -> Result<String, Error> {
        Ok(json(&self.scenario(call)?))
    }

    fn load(&mut self, call: &Call) {
        if self.loaded.sources != call.request.sources {
            // Dropped first, so that two large catalogues are never held at once.
            self.joined = None;
            self.solved = None;
            self.loaded.update(&call.request.sources, call.readers);
        }
    }

    fn join(&mut self, call: &Call) -> Result<&Joined, Error> {
        self.load(call);
        let basis = Basis::of(call.defaults, call.request.choices);
        let kept = self.joined.take().filter(|(kept_basis, _)| *kept_basis == basis);
        let joined = match kept {
            Some((_, joined)) => joined,
            None => {
                self.solved = None;
                join(&self.loaded, &basis)?
            }
        };
        let (_, joined) = self.joined.insert((basis, joined));
        Ok(joined)
    }

    fn scenario(&mut self, call: &Call) -> Result<CatalogueScenario, Error> {
        Ok(call.defaults.with_items(self.join(call)?.items.clone()))
    }

    fn solve(&mut self, call: &Call) -> Result<Table<'_>, Error> {
        let scenario = CatalogueScenario { back_test: None, ..self.scenario(call)? };
        let mut solved = match self.solved.take().filter(|kept| kept.serves(&scenario)) {
            Some(kept) => kept,
            None => Solved::new(&scenario, call.progress)?,
        };
        solved.follow(scenario, call)?;
        Ok(self.solved.insert(solved).table())
    }
}

/// The answer, with what the table adds to it.
struct Solved {
    catalogue: SolvedCatalogue,
    turnovers: Vec<Turnover>,
    earlier_id: Option<u64>,
    earlier: EarlierPlan,
}

impl Solved {
    fn new(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<Self, Error> {
        Ok(Self {
            catalogue: solve_to_keep(scenario, progress)?,
            turnovers: turnovers(scenario),
            earlier_id: None,
            earlier: EarlierPlan::default(),
        })
    }

    /// Whether the scenario differs from its own in no more than overrides.
    fn serves(&self, scenario: &CatalogueScenario) -> bool {
        let own = &self.catalogue.scenario;
        *own == CatalogueScenario { overrides: own.overrides.clone(), ..scenario.clone() }
    }

    fn follow(&mut self, scenario: CatalogueScenario, call: &Call) -> Result<(), Error> {
        if self.catalogue.scenario.overrides != scenario.overrides {
            self.catalogue.set_overrides(scenario.overrides)?;
        }
        if self.earlier_id != call.request.earlier_plan {
            self.earlier_id = call.request.earlier_plan;
            let read = |_| EarlierPlan::read(&call.readers.earlier_plan(), &scenario.items);
            self.earlier = self.earlier_id.map(read).unwrap_or_default();
        }
        Ok(())
    }

    fn table(&self) -> Table<'_> {
        let solved = &self.catalogue;
        Table {
            scenario: &solved.scenario,
            report: &solved.report,
            solved,
            turnovers: &self.turnovers,
            earlier: &self.earlier,
        }
    }
}
