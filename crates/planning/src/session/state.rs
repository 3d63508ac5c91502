//! Answers the page's calls. The result of each step is kept until that step's inputs change.

use std::rc::Rc;

use basestock_scenario::{CalendarDate, CatalogueScenario, Error};

use super::calls::{CachedResult, Call, ExportFormat, Host, Reply, Request};
use super::parts;
use super::summary::{ItemsText, Summary};
use crate::back_test::back_test;
use crate::data::{Timeline, json};
use crate::export::{Provenance, details_csv, stock_template, workbook};
use crate::files::{Caller, ColumnNames, FileId, FileSetup, Loaded, Reading, describe, open_new_files};
use crate::join::{JoinSettings, Joined, join};
use crate::plan::{Part, PartialPlan, Plan, delay_costs, stock_curve};
use crate::table::{EarlierPlan, Query, Table, Turnover, as_warehouse, item_detail, turnovers};

#[derive(Default)]
pub struct Session {
    loaded: Loaded,
    joined: Option<Rc<JoinStep>>,
    planned: Option<PlanStep>,
    /// This worker's own part of the plan, until the other parts arrive.
    first_part: Option<PartialPlan>,
}

/// What one call works with.
struct Context<'a> {
    defaults: &'a CatalogueScenario,
    files: &'a FileSetup,
    today: CalendarDate,
    host: &'a dyn Host,
    progress: &'a dyn Fn(f64),
}

struct JoinStep {
    settings: JoinSettings,
    joined: Joined,
    items_text: Option<ItemsText>,
}

/// The plan, with what the table adds to it.
struct PlanStep {
    plan: Plan,
    column_names: ColumnNames,
    turnovers: Vec<Turnover>,
    earlier_id: Option<FileId>,
    earlier: EarlierPlan,
}

impl Session {
    /// `defaults` holds the user's settings. Its own items are not used, because the items come from the files.
    pub fn answer(&mut self, defaults: &CatalogueScenario, request: &Request, host: &dyn Host) -> Result<Reply, Error> {
        let progress = &|share| host.report_progress(share);
        let context = &Context { defaults, files: &request.files, today: request.today, host, progress };
        Ok(match &request.call {
            Call::Reading => Reply::Reading(self.reading(context)),
            Call::Summary => Reply::Summary(self.summary(context)?),
            Call::Rows(query) => Reply::Rows(self.table(context)?.page(query)),
            Call::Review { page } => Reply::Review(self.table(context)?.review_page(*page)),
            Call::ItemDetail { index } => Reply::ItemDetail(item_detail(self.table(context)?, *index)),
            Call::Warehouse { index } => Reply::Warehouse(as_warehouse(self.table(context)?, *index)),
            Call::BackTest => Reply::BackTest(back_test(&self.scenario(context)?, progress)?),
            Call::StockCurve => Reply::StockCurve(stock_curve(&self.scenario(context)?, progress)?),
            Call::DelayCosts => {
                let step = self.join(context)?;
                Reply::DelayCosts(delay_costs(self.table(context)?.plan, &step.joined.suppliers, progress))
            }
            Call::CachedResult => Reply::CachedResult(self.cached_result(context)?),
            Call::Export { format, query } => Reply::Bytes(self.export(context, *format, query)?),
            Call::Ping => Reply::Done,
            Call::Load => {
                self.load(context);
                Reply::Done
            }
            Call::IsWorthSplitting => {
                let scenario = self.scenario_to_plan(context)?;
                let is_planned = self.planned.as_ref().is_some_and(|step| step.plan.applies_to(&scenario));
                Reply::IsWorthSplitting(!is_planned && parts::is_worth_splitting(&scenario))
            }
            Call::PlanPart(part) => self.plan_part(context, *part)?,
            Call::JoinParts { count } => {
                self.join_parts(context, *count)?;
                Reply::Done
            }
        })
    }

    fn reading(&mut self, context: &Context) -> Reading {
        let loaded = self.load(context);
        let mut reading = describe(loaded, context.files, Caller::Page);
        reading.opened = open_new_files(context.files, loaded, context.host);
        reading
    }

    fn summary(&mut self, context: &Context) -> Result<Summary, Error> {
        let step = self.join(context)?;
        Ok(Summary::new(self.table(context)?, &step.joined, step.items_text.clone()))
    }

    fn cached_result(&mut self, context: &Context) -> Result<CachedResult, Error> {
        let step = self.join(context)?;
        let table = self.table(context)?;
        let first_page = json(&(Summary::new(table, &step.joined, None), table.page(&Query::default())));
        Ok(CachedResult { first_page, levels_and_orders: table.levels_and_orders() })
    }

    fn export(&mut self, context: &Context, format: ExportFormat, query: &Query) -> Result<Vec<u8>, Error> {
        let step = self.join(context)?;
        Ok(match format {
            ExportFormat::Csv(dialect) => details_csv(self.table(context)?, query, dialect).into_bytes(),
            ExportFormat::StockTemplate => stock_template(self.table(context)?)?,
            ExportFormat::Scenario => json(&self.scenario(context)?).into_bytes(),
            ExportFormat::Items => json(&step.joined.items).into_bytes(),
            ExportFormat::Workbook => {
                let reading = self.reading(context);
                let provenance = Provenance { sources: &context.files.sources, reading, joined: &step.joined };
                workbook(self.table(context)?, query, context.today.0, &provenance, context.progress)?
            }
        })
    }

    fn plan_part(&mut self, context: &Context, part: Part) -> Result<Reply, Error> {
        self.planned = None;
        let partial = PartialPlan::new(&self.scenario_to_plan(context)?, part, context.progress)?;
        if part.index == 0 {
            self.first_part = Some(partial);
            return Ok(Reply::Done);
        }
        let bytes = parts::encode(&self.join(context)?.joined.warnings, partial.items);
        bytes.map(Reply::Bytes).ok_or_else(|| Error::new("part", "has an item that cannot be sent"))
    }

    fn join_parts(&mut self, context: &Context, count: usize) -> Result<(), Error> {
        let first = self.first_part.take();
        let step = self.join(context)?;
        let decode = |index| parts::decode(&context.host.part(index), &step.joined.warnings);
        let others = (1..count).map(decode).collect::<Option<_>>();
        let (first, others) = first.zip(others).ok_or_else(|| Error::new("parts", "are not all there"))?;
        self.planned = Some(PlanStep::new(Plan::from_parts(first, others)?, &self.loaded));
        Ok(())
    }

    fn load(&mut self, context: &Context) -> &Loaded {
        let sources = context.files.sources_to_read();
        if !self.loaded.is_up_to_date(&sources) {
            // The later steps are dropped first, so that two large catalogues are never held at once.
            self.joined = None;
            self.planned = None;
            self.loaded.update(&sources, context.host);
        } else if self.loaded.sources.sales != sources.sales {
            // The same reading of the sales can be given other dates.
            self.joined = None;
            self.loaded.sources.sales = sources.sales;
        }
        &self.loaded
    }

    fn join(&mut self, context: &Context) -> Result<Rc<JoinStep>, Error> {
        if !context.files.new_files.is_empty() {
            return Err(Error::new("files", "must be confirmed before anything is planned from them"));
        }
        let settings = JoinSettings::of(context.defaults, context.files.choices, context.today, self.load(context));
        let step = match self.joined.take().filter(|step| step.settings == settings) {
            Some(step) => step,
            None => {
                self.planned = None;
                if let Some((_, question)) = describe(&self.loaded, context.files, Caller::Page).blocking_question() {
                    return Err(question.notice.refusing(&question.option));
                }
                let joined = join(&self.loaded, &settings)?;
                Rc::new(JoinStep { settings, items_text: ItemsText::of(&joined.items), joined })
            }
        };
        Ok(self.joined.insert(step).clone())
    }

    fn scenario(&mut self, context: &Context) -> Result<CatalogueScenario, Error> {
        let joined = &self.join(context)?.joined;
        let events = joined.events_with(context.defaults.events.as_ref());
        Ok(CatalogueScenario { events, ..context.defaults.with_items(joined.items.clone(), joined.dates.clone()) })
    }

    /// The options of the back-test are left out, so that changing them does not make a new plan.
    fn scenario_to_plan(&mut self, context: &Context) -> Result<CatalogueScenario, Error> {
        Ok(CatalogueScenario { back_test: None, ..self.scenario(context)? })
    }

    fn table(&mut self, context: &Context) -> Result<Table<'_>, Error> {
        let scenario = self.scenario_to_plan(context)?;
        let mut step = match self.planned.take().filter(|step| step.plan.applies_to(&scenario)) {
            Some(step) => step,
            None => PlanStep::new(Plan::new(&scenario, context.progress)?, &self.loaded),
        };
        step.plan.take_decisions(scenario)?;
        step.load_earlier_plan(context);
        let PlanStep { plan, column_names, turnovers, earlier, .. } = self.planned.insert(step);
        Ok(Table {
            scenario: &plan.scenario,
            plan,
            column_names,
            turnovers,
            earlier,
            timeline: Timeline::of(&plan.scenario),
        })
    }
}

impl PlanStep {
    fn new(plan: Plan, loaded: &Loaded) -> Self {
        let turnovers = turnovers(&plan.given_scenario());
        Self {
            plan,
            column_names: ColumnNames::of(loaded),
            turnovers,
            earlier_id: None,
            earlier: EarlierPlan::default(),
        }
    }

    /// An earlier plan that cannot be read counts as empty, so that nothing is compared with it.
    fn load_earlier_plan(&mut self, context: &Context) {
        let id = context.files.sources.earlier_plan.as_ref().map(|file| file.id);
        if id != self.earlier_id {
            self.earlier_id = id;
            let text = id.and_then(|id| String::from_utf8(context.host.bytes(id).ok()?).ok());
            self.earlier = text.map(|text| EarlierPlan::read(&text, &self.plan.scenario.items)).unwrap_or_default();
        }
    }
}
