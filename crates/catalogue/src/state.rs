//! The steps from files to levels. Each is kept until its inputs change.

use basestock_import::XlsxSheet;
use basestock_scenario::report::{BackTest, StockCurve};
use basestock_scenario::{
    CatalogueScenario, Error, Part, PartlySolved, SolvedCatalogue, back_test, solve_to_keep, stock_curve,
};

use crate::files::{ColumnNames, Loaded, Readers, describe};
use crate::items::{Basis, Joined, join};
use crate::lateness::lateness;
use crate::parts::{SentPart, is_worth_spreading, pack, unpack};
use crate::remarks::add_remarks;
use crate::replies::{AsWarehouse, Keepsake, Lateness, Picture, Reading, Summary, TablePage};
use crate::request::Request;
use crate::rows::{EarlierPlan, Table, Turnover, as_warehouse, csv, details, picture, stock_template, turnovers};
use crate::wording::json;
use crate::workbook::{Background, workbook};

#[derive(Default)]
pub struct CatalogueState {
    loaded: Loaded,
    joined: Option<(Basis, Joined)>,
    solved: Option<Solved>,
    /// This worker's own part, until the others' come.
    first_part: Option<PartlySolved>,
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
        let Joined { notes, warnings, suppliers, json, .. } = self.join(call)?.clone();
        let table = self.solve(call)?;
        Ok(Summary {
            totals: table.report.totals.clone(),
            half_life: table.report.half_life,
            forecast: table.report.forecast.clone(),
            budget: table.report.budget.clone(),
            items_to_order: table.items_to_order(),
            has_cost_goals: table.lines().all(|line| line.goal.is_cost()),
            on_default_holding: table
                .lines()
                .filter(|line| table.scenario.own_holding_cost(line.item).is_none())
                .count(),
            on_default_cost: table.lines().filter(|line| line.goal.is_cost() && line.item.goal.is_none()).count(),
            has_order_terms: table.has_order_terms(),
            warnings: [warnings, table.report.warnings.clone()].concat(),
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

    pub fn warehouse(&mut self, call: &Call) -> Result<AsWarehouse, Error> {
        Ok(as_warehouse(self.solve(call)?, call.request.item))
    }

    pub fn back_test(&mut self, call: &Call) -> Result<BackTest, Error> {
        back_test(&self.scenario(call)?, call.progress)
    }

    pub fn stock_curve(&mut self, call: &Call) -> Result<StockCurve, Error> {
        stock_curve(&self.scenario(call)?, call.progress)
    }

    pub fn lateness(&mut self, call: &Call) -> Result<Vec<Lateness>, Error> {
        let usual = self.join(call)?.usual_supplies.clone();
        Ok(lateness(self.solve(call)?.solved, &usual, call.progress))
    }

    /// Every column, under a row of headings.
    pub fn csv(&mut self, call: &Call) -> Result<String, Error> {
        let table = self.solve(call)?;
        Ok(csv(details(table, table.exported(&call.request.query))))
    }

    /// `today` is in days since 1 January 1970.
    pub fn workbook<'a>(&'a mut self, call: &Call<'a>, today: f64) -> Result<Vec<XlsxSheet<'a>>, Error> {
        let reading = self.read(call);
        let Joined { notes, warnings, .. } = self.join(call)?.clone();
        let background = Background { sources: &call.request.sources, reading, notes, warnings };
        Ok(workbook(self.solve(call)?, &call.request.query, today, &background, call.progress))
    }

    /// Whether the levels are yet to be found, and other workers would find them sooner.
    pub fn is_worth_spreading(&mut self, call: &Call) -> Result<bool, Error> {
        let scenario = self.scenario_to_solve(call)?;
        Ok(!self.solved.as_ref().is_some_and(|kept| kept.serves(&scenario)) && is_worth_spreading(&scenario))
    }

    /// Solves the request's part of the items. It keeps the first part, and gives any other as bytes.
    pub fn solve_part(&mut self, call: &Call) -> Result<Vec<u8>, Error> {
        self.solved = None;
        let part = Part { first: call.request.part, of: call.request.parts };
        let solved = PartlySolved::new(&self.scenario_to_solve(call)?, part, call.progress)?;
        if part.first > 0 {
            let sent = SentPart { warnings: self.join(call)?.warnings.clone(), items: solved.items };
            return pack(&sent).ok_or_else(|| Error::new("part", "has an item that cannot be sent"));
        }
        self.first_part = Some(solved);
        Ok(Vec::new())
    }

    /// Adds the other parts, in their order, to the first.
    pub fn gather(&mut self, call: &Call, others: impl Iterator<Item = Vec<u8>>) -> Result<(), Error> {
        let first = self.first_part.take();
        let warnings = &self.join(call)?.warnings;
        let from_the_same_files = |sent: SentPart| (sent.warnings == *warnings).then_some(sent.items);
        let others = others.map(|bytes| unpack(&bytes).and_then(from_the_same_files)).collect::<Option<_>>();
        let (first, others) = first.zip(others).ok_or_else(|| Error::new("parts", "are not all there"))?;
        self.solved = Some(Solved::new(first.completed(others, &|_| {})?, &self.loaded));
        Ok(())
    }

    pub fn stock_template(&mut self, call: &Call) -> Result<String, Error> {
        Ok(stock_template(self.solve(call)?))
    }

    pub fn keepsake(&mut self, call: &Call) -> Result<Keepsake, Error> {
        let summary = Summary { items: None, ..self.summary(call)? };
        let table = self.solve(call)?;
        Ok(Keepsake { first_sight: json(&(summary, table.page(&call.request.query))), outline: table.outline() })
    }

    /// In JSON, for Save to put beside the files.
    pub fn items(&mut self, call: &Call) -> Result<String, Error> {
        Ok(json(&self.join(call)?.items))
    }

    /// The whole scenario, as Save writes it.
    pub fn saved(&mut self, call: &Call) -> Result<String, Error> {
        Ok(json(&self.scenario(call)?))
    }

    pub fn load(&mut self, call: &Call) {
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

    fn scenario_to_solve(&mut self, call: &Call) -> Result<CatalogueScenario, Error> {
        Ok(CatalogueScenario { back_test: None, ..self.scenario(call)? })
    }

    fn solve(&mut self, call: &Call) -> Result<Table<'_>, Error> {
        let scenario = self.scenario_to_solve(call)?;
        let mut solved = match self.solved.take().filter(|kept| kept.serves(&scenario)) {
            Some(kept) => kept,
            None => Solved::new(solve_to_keep(&scenario, call.progress)?, &self.loaded),
        };
        solved.follow(scenario, call)?;
        Ok(self.solved.insert(solved).table())
    }
}

/// The answer, with what the table adds to it.
struct Solved {
    catalogue: SolvedCatalogue,
    columns: ColumnNames,
    turnovers: Vec<Turnover>,
    earlier_id: Option<u64>,
    earlier: EarlierPlan,
}

impl Solved {
    fn new(mut catalogue: SolvedCatalogue, loaded: &Loaded) -> Self {
        let columns = ColumnNames::of(loaded);
        add_remarks(&mut catalogue, &columns);
        let turnovers = turnovers(&catalogue.scenario);
        Self { catalogue, columns, turnovers, earlier_id: None, earlier: EarlierPlan::default() }
    }

    /// Whether the scenario differs from its own in no more than overrides.
    fn serves(&self, scenario: &CatalogueScenario) -> bool {
        let own = &self.catalogue.scenario;
        *own == CatalogueScenario { overrides: own.overrides.clone(), ..scenario.clone() }
    }

    fn follow(&mut self, scenario: CatalogueScenario, call: &Call) -> Result<(), Error> {
        if self.catalogue.scenario.overrides != scenario.overrides {
            self.catalogue.set_overrides(scenario.overrides)?;
            add_remarks(&mut self.catalogue, &self.columns);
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
