//! The page's catalogue, as its worker holds it: files, items and levels. Only a page of rows ever leaves it.
//!
//! Each step is kept until its inputs change. This is no part of the stable format.

mod assemble;
mod columns;
mod export;
mod files;
mod messages;
mod suppliers;
mod table;
mod values;

use self::assemble::{Assembled, Basis};
pub use self::export::{Cell, csv};
use self::files::Loaded;
pub use self::files::{Files, unreadable_note};
pub use self::messages::*;
use self::table::Table;
use crate::report::{BackTest, CatalogueReport};
use crate::{CatalogueScenario, Error, catalogue};

#[derive(Default)]
pub struct Desk {
    loaded: Loaded,
    assembled: Option<(Basis, Assembled)>,
    solved: Option<(CatalogueScenario, CatalogueReport)>,
}

/// One call from the page.
pub struct Call<'a> {
    /// The scenario's own items are not used.
    pub defaults: &'a CatalogueScenario,
    pub request: &'a Request,
    pub files: &'a dyn Files,
    pub progress: &'a dyn Fn(f64),
    /// Left out by an engine without the file readers, so that the code that joins tables is left out with them.
    pub joiner: Option<Joiner>,
}

#[derive(Clone, Copy)]
pub struct Joiner(fn(&Loaded, &Basis) -> Result<Assembled, Error>);

pub const JOINER: Joiner = Joiner(assemble::joined);

impl Desk {
    pub fn read(&mut self, call: &Call) -> Reading {
        self.load(call);
        self.loaded.reading()
    }

    pub fn summary(&mut self, call: &Call) -> Result<Summary, Error> {
        let table = self.solve(call)?;
        let (report, cost_curve) = (table.report, table.cost_curve());
        let (totals, half_life, warnings) = (report.totals.clone(), report.half_life, report.warnings.clone());
        let Assembled { notes, suppliers, json, .. } = self.assemble(call)?;
        Ok(Summary {
            totals,
            half_life,
            warnings,
            cost_curve,
            notes: notes.clone(),
            suppliers: suppliers.clone(),
            items: json.clone(),
        })
    }

    pub fn rows(&mut self, call: &Call) -> Result<TablePage, Error> {
        Ok(self.solve(call)?.page(&call.request.query))
    }

    pub fn back_test(&mut self, call: &Call) -> Result<BackTest, Error> {
        catalogue::back_test::run(&self.scenario(call)?, call.progress)
    }

    /// Every item with every column, under a row of headings.
    pub fn sheet(&mut self, call: &Call) -> Result<impl Iterator<Item = Vec<Cell>>, Error> {
        Ok(self.solve(call)?.sheet(&call.request.query))
    }

    /// The whole scenario, as Save writes it.
    pub fn saved(&mut self, call: &Call) -> Result<String, Error> {
        Ok(json(&self.scenario(call)?))
    }

    fn load(&mut self, call: &Call) {
        if self.loaded.sources != call.request.sources {
            // Dropped first, so that two large catalogues are never held at once.
            (self.assembled, self.solved) = (None, None);
            self.loaded.update(&call.request.sources, call.files);
        }
    }

    fn assemble(&mut self, call: &Call) -> Result<&Assembled, Error> {
        self.load(call);
        let basis = Basis::of(call.defaults, call.request.choices);
        let assembled = match self.assembled.take().filter(|kept| kept.0 == basis) {
            Some((_, assembled)) => assembled,
            None => {
                self.solved = None;
                let joined = || call.joiner.map(|joiner| joiner.0(&self.loaded, &basis));
                assemble::as_saved(&self.loaded).map(Ok).or_else(joined).ok_or_else(assemble::no_items)??
            }
        };
        Ok(&self.assembled.insert((basis, assembled)).1)
    }

    fn scenario(&mut self, call: &Call) -> Result<CatalogueScenario, Error> {
        Ok(call.defaults.with_items(self.assemble(call)?.items.clone()))
    }

    fn solve(&mut self, call: &Call) -> Result<Table<'_>, Error> {
        let scenario = CatalogueScenario { back_test: None, ..self.scenario(call)? };
        let report = match self.solved.take().filter(|kept| kept.0 == scenario) {
            Some((_, report)) => report,
            None => catalogue::solve(&scenario, call.progress)?,
        };
        let (scenario, report) = self.solved.insert((scenario, report));
        Ok(Table { scenario, report })
    }
}

fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("a scenario's keys are all text")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few names, quoted.
fn listed<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let shown: Vec<String> = names.by_ref().take(4).map(|name| format!("“{name}”")).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
