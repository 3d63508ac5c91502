//! A buyer with files in memory, who makes the same calls as the page does.

use std::cell::Cell;

use basestock_import::{ColumnChoice, Role};
use basestock_planning::{
    Call, ColumnId, Date, FileContents, FileId, FileSetup, Host, NewFileState, Notice, Query, Reading, Reply, Request,
    Session, Slot, Source, Summary, TablePage,
};
use basestock_scenario::{CalendarDate, Error, Scenario};
use serde_json::{Value, json};

#[derive(Default)]
pub struct Disk {
    files: Vec<Vec<u8>>,
    /// How many times a file has been read.
    pub reads: Cell<usize>,
}

impl FileContents for Disk {
    fn bytes(&self, file: FileId) -> Result<Vec<u8>, String> {
        self.reads.set(self.reads.get() + 1);
        self.files.get(file as usize).cloned().ok_or_else(|| "The file is gone.".to_owned())
    }
}

impl Host for Disk {}

pub struct Buyer {
    pub defaults: Value,
    pub files: FileSetup,
    pub disk: Disk,
    pub today: Date,
    session: Session,
}

/// One of the small files in `tests/data/catalogue-files`. Its sales are 10, 20 and 5 a week, to the week of 2026-12-14.
pub fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/data/catalogue-files/{name}.csv", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// A grid of 16 weeks in which each item sells the same amount every week.
pub fn steady_sales(items: &[(&str, u32)]) -> String {
    let monday =
        |week: u64| Date::constant(2023, 10, 30).checked_add(std::time::Duration::from_secs(week * 604_800)).unwrap();
    let headings: String = (0..16).map(|week| format!(",{}", monday(week))).collect();
    let rows: String =
        items.iter().map(|(name, units)| format!("{name}{}\n", format!(",{units}").repeat(16))).collect();
    format!("Item{headings}\n{rows}")
}

impl Buyer {
    /// The default supplier always delivers after two weeks, so a level must cover three weeks of demand.
    pub fn new() -> Self {
        let defaults = json!({
            "version": 1, "model": "catalogue", "period": "week", "items": [], "holding_cost": 1,
            "supply": { "type": "bernoulli", "reliability": 1, "lead_time": 3 },
            "goal": { "type": "min_cost", "backorder_cost": 19 },
        });
        let today = Date::constant(2024, 2, 20);
        Self { defaults, files: FileSetup::default(), disk: Disk::default(), today, session: Session::default() }
    }

    pub fn with_sales(sales: &str) -> Self {
        let mut buyer = Self::new();
        buyer.give(Slot::Sales, sales);
        buyer
    }

    pub fn with_sample_sales() -> Self {
        Self { today: Date::constant(2026, 12, 21), ..Self::with_sales(&sample("sales")) }
    }

    pub fn store(&mut self, contents: impl Into<Vec<u8>>) -> FileId {
        self.disk.files.push(contents.into());
        self.disk.files.len() as FileId - 1
    }

    /// Gives files together, each as its name and its contents. Returns what the buyer is told.
    pub fn drop_files(&mut self, files: &[(&str, impl AsRef<[u8]>)]) -> Vec<Notice> {
        let time = self.disk.files.len() as f64;
        let sources: Vec<_> =
            files.iter().map(|(name, contents)| Source::new(self.store(contents.as_ref()), name, time)).collect();
        self.files.add_files(sources);
        self.settle().1
    }

    /// Takes every step that needs no decision.
    fn settle(&mut self) -> (Reading, Vec<Notice>) {
        let mut notices = Vec::new();
        for _ in 0..10 {
            let reading: Reading = self.ask(Call::Reading);
            assert!(reading.is_of(&self.files));
            let before = self.files.clone();
            notices.extend(self.files.follow(&reading));
            if self.files == before {
                return (reading, notices);
            }
        }
        panic!("The files do not settle.");
    }

    pub fn reading(&mut self) -> Reading {
        self.settle().0
    }

    /// The kinds of file that the confirmation screen asks about.
    pub fn asked(&mut self) -> Vec<Slot> {
        let reading = self.reading();
        Slot::ALL.into_iter().filter(|&slot| self.files.needs_confirmation(slot, &reading)).collect()
    }

    /// The option that the file's question asks for.
    pub fn question(&mut self, slot: Slot) -> Option<String> {
        Some(self.reading().file(slot)?.question.as_ref()?.option.clone())
    }

    pub fn choose(&mut self, slot: Slot, index: usize, role: Role) {
        self.files.change_options(slot, |options| options.columns.push(ColumnChoice { index, role }));
    }

    pub fn accept(&mut self) {
        let reading = self.reading();
        assert_eq!(self.files.obstacle(&reading), None, "{:?}", reading.blocking_question());
        self.files.accept(&reading, 0.0, |_| None);
        // What is stored must be enough to give the same plan.
        self.files = serde_json::from_value(json!(self.files)).unwrap();
    }

    /// Gives a file, and says what it holds if another kind is proposed.
    pub fn offer(&mut self, slot: Slot, contents: &str) {
        self.drop_files(&[("export.csv", contents)]);
        let last = self.files.new_files.len() - 1;
        if self.files.new_files[last].state != NewFileState::Placed(slot) {
            self.files.place_new_file(last, slot);
        }
    }

    pub fn give(&mut self, slot: Slot, contents: &str) {
        self.offer(slot, contents);
        self.accept();
    }

    /// The joined items, as a scenario holds them.
    pub fn items(&mut self) -> Value {
        let format = basestock_planning::ExportFormat::Items;
        serde_json::from_slice(&self.ask::<Vec<u8>>(Call::Export { format, query: Query::default() })).unwrap()
    }

    /// Both the request and the reply pass through JSON, as they do between the page and its worker.
    pub fn try_call(&mut self, call: Call) -> Result<Reply, Error> {
        let request: Request =
            serde_json::from_value(json!(Request { files: self.files.clone(), today: CalendarDate(self.today), call }))
                .unwrap();
        let defaults = Scenario::read(&self.defaults)?;
        let reply = self.session.answer(defaults.catalogue()?, &request, &self.disk)?;
        Ok(serde_json::from_value(json!(reply)).unwrap())
    }

    pub fn ask<T: TryFrom<Reply, Error = &'static str>>(&mut self, call: Call) -> T {
        self.try_call(call).unwrap().try_into().unwrap()
    }

    pub fn summary(&mut self) -> Summary {
        self.ask(Call::Summary)
    }

    pub fn page(&mut self) -> TablePage {
        self.ask(Call::Rows(Query::default()))
    }

    pub fn column(&mut self, id: ColumnId) -> Vec<Option<f64>> {
        let page = self.page();
        let position = page.position(id);
        page.rows.iter().map(|row| *row.figures.get(position?)?).collect()
    }
}
