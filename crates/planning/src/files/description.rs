//! Describes what was read from each file.

use std::collections::HashSet;

use basestock_import::{DatedBy, Doubt, FileError, HistoryOptions, Preview};
use basestock_scenario::PeriodLength;
use serde::{Deserialize, Serialize};

use super::changes;
use super::contents::{self, Contents};
use super::headings::stable_hash;
use super::loaded::{Loaded, Read, Sales};
use super::proposals::Opened;
use super::questions::{self, Caller};
use super::remembered::{FileTotals, RememberedReading};
use super::setup::{FileId, FileSetup, Source};
use crate::data::{ScenarioText, Slot, json, period_length};
use crate::notice::Notice;

/// What was read from the files, with the new ones in the place of those that they are to replace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// In the order of [`Slot::ALL`].
    files: [Option<FileReading>; 7],
    /// Identifies the setup that this is a reading of.
    setup_hash: u32,
    /// What each new file that had not been opened turned out to hold.
    pub(crate) opened: Vec<Opened>,
    /// The period of the sales, if the file shows it.
    pub period: Option<PeriodLength>,
    /// If the sales are a saved scenario, that scenario without its items.
    pub saved_defaults: Option<ScenarioText>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileReading {
    pub id: FileId,
    /// What the file holds, or why it could not be read.
    pub summary: Notice,
    /// The sums that the user can check against their own system.
    pub totals: Vec<Notice>,
    pub question: Option<OpenQuestion>,
    /// How a new file differs from the last one of its layout, or from the one that it is to replace.
    pub changes: Vec<Notice>,
    pub doubts: Vec<Doubt>,
    pub notices: Vec<Notice>,
    pub preview: Option<Preview>,
    /// A few values of each column in the preview.
    pub samples: Vec<Vec<String>>,
    /// Which day of its period each date was taken to be, if it could be either.
    pub dated_by: Option<DatedBy>,
    pub has_guessed_weeks: bool,
    pub lacks_lead_time_unit: bool,
    pub lacks_cost_unit: bool,
    /// The options that it was read with.
    pub(super) options: Option<HistoryOptions>,
    /// It is `None` if the file could not be read.
    pub(super) to_remember: Option<RememberedReading>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenQuestion {
    /// The name of the option that would settle it, or else `file`.
    pub option: String,
    pub notice: Notice,
    /// Whether there can be no plan until it is answered. If there can, the file is left out with a warning.
    pub is_blocking: bool,
    /// Whether the file is past a limit, so that no answer can help.
    pub is_over_limit: bool,
}

impl Reading {
    /// Returns `None` for an empty slot.
    pub fn file(&self, slot: Slot) -> Option<&FileReading> {
        self.files[slot as usize].as_ref()
    }

    pub fn is_of(&self, setup: &FileSetup) -> bool {
        self.setup_hash == hash_of(setup)
    }

    /// The first question that stands in the way of a plan.
    pub fn blocking_question(&self) -> Option<(Slot, &OpenQuestion)> {
        let question_of = |slot| Some((slot, self.file(slot)?.question.as_ref()?));
        Slot::ALL.into_iter().filter_map(question_of).find(|(_, question)| question.is_blocking)
    }
}

fn hash_of(setup: &FileSetup) -> u32 {
    stable_hash(&json(&setup.for_reading()))
}

/// `loaded` must hold the files of `setup`.
pub fn describe(loaded: &Loaded, setup: &FileSetup, caller: Caller) -> Reading {
    let (period, saved_defaults) = match &loaded.sales {
        Some(Ok(Sales::Saved(saved))) => (saved.common.period, Some(ScenarioText::of(&saved.settings()))),
        Some(Ok(Sales::Table(file))) => (file.period.map(period_length), None),
        Some(Err(_)) | None => (None, None),
    };
    let files = Slot::ALL.map(|slot| {
        let describer = Describer { loaded, setup, slot, source: setup.source(slot)?, caller };
        match slot {
            Slot::Sales => describer.describe(&loaded.sales, contents::sales),
            Slot::Values => describer.describe(&loaded.values, contents::values),
            Slot::Deliveries => describer.describe(&loaded.deliveries, contents::deliveries),
            Slot::InStock => describer.describe(&loaded.in_stock, contents::in_stock),
            Slot::Stock => describer.describe(&loaded.stock, contents::values),
            Slot::OpenOrders => describer.describe(&loaded.open_orders, contents::open_orders),
            Slot::Events => describer.describe(&loaded.events, contents::events),
        }
    });
    Reading { files, setup_hash: hash_of(setup), opened: Vec::new(), period, saved_defaults }
}

struct Describer<'a> {
    loaded: &'a Loaded,
    setup: &'a FileSetup,
    slot: Slot,
    source: &'a Source,
    caller: Caller,
}

impl Describer<'_> {
    fn describe<T>(&self, read: &Read<T>, contents: fn(&T) -> Contents) -> Option<FileReading> {
        Some(match read.as_ref()? {
            Ok(file) => self.readable(contents(file)),
            Err(error) => self.refused(error),
        })
    }

    fn file(&self, summary: Notice, preview: Option<&Preview>) -> FileReading {
        let findings = preview.map(|preview| preview.findings.clone()).unwrap_or_default();
        FileReading {
            id: self.source.id,
            summary,
            totals: Vec::new(),
            question: None,
            changes: Vec::new(),
            doubts: findings.doubts,
            notices: Vec::new(),
            preview: preview.cloned(),
            samples: findings.samples,
            dated_by: findings.dated_by,
            has_guessed_weeks: findings.has_guessed_weeks,
            lacks_lead_time_unit: findings.lacks_lead_time_unit,
            lacks_cost_unit: findings.lacks_cost_unit,
            options: self.loaded.options.get(&self.slot).cloned(),
            to_remember: None,
        }
    }

    fn refused(&self, error: &FileError) -> FileReading {
        let is_new = self.setup.new_file(self.slot).is_some();
        // A file in use that has no preview is one that the browser has lost.
        let is_blocking =
            self.slot == Slot::Sales || is_new || (self.source.confirmation.is_some() && error.preview.is_some());
        let notice = Notice::FromReader(error.message.clone());
        let question = OpenQuestion {
            option: error.field.clone(),
            notice: notice.clone(),
            is_blocking,
            is_over_limit: error.is_over_limit,
        };
        FileReading { question: Some(question), ..self.file(notice, error.preview.as_deref()) }
    }

    fn readable(&self, Contents { summary, sums, mut totals, notices, preview }: Contents) -> FileReading {
        let Self { loaded, slot, source, .. } = *self;
        let mut file = FileReading { totals: sums, notices, ..self.file(summary, preview) };
        let (Some(preview), Some(options)) = (preview, loaded.options.get(&slot)) else { return file };
        let names: HashSet<&str> = loaded.listed_keys(slot).into_iter().map(|key| key.name).collect();
        if !names.is_empty() && loaded.has_sales() {
            let sold = names.iter().filter(|name| loaded.sold().has_name(name)).count();
            totals = FileTotals {
                items: names.len(),
                sold_items: Some(sold),
                omitted_items: questions::count_without_stock(loaded, slot),
                ..totals
            };
            file.totals.push(Notice::ItemsInSales { sold, all: names.len() });
            let near =
                loaded.near_matches(slot).filter(|_| slot == Slot::OpenOrders || loaded.stock_slot() == Some(slot));
            file.doubts.extend(near.map(|notice| Doubt { column: None, message: notice.to_string() }));
        }
        file.notices.extend(loaded.respelled.get(&slot).cloned().map(Notice::MatchedDespiteSpelling));
        file.question = questions::first(loaded, slot, preview, self.caller).map(|(option, notice)| OpenQuestion {
            option: option.to_owned(),
            notice,
            is_blocking: true,
            is_over_limit: false,
        });
        if self.setup.new_file(slot).is_some() {
            file.changes = self.changes(preview, &totals);
        }
        let reading = RememberedReading::new(slot, &source.name, options, preview, totals);
        file.to_remember = Some(match source.required_reading() {
            Some(earlier) => reading.continuing(earlier),
            None => reading,
        });
        file
    }

    fn changes(&self, preview: &Preview, totals: &FileTotals) -> Vec<Notice> {
        let mut notices = Vec::new();
        if let Some(earlier) = self.source.required_reading() {
            notices.extend(changes::in_columns(earlier, preview));
            notices.extend(changes::in_totals(&earlier.totals, totals));
            let sheets = self.source.confirmation.as_ref().and_then(|confirmation| confirmation.sheets_hash);
            notices.extend((sheets != earlier.sheets_hash).then_some(Notice::SheetsChanged));
        }
        let replaced = self.setup.sources[self.slot].as_ref().filter(|replaced| replaced.id != self.source.id);
        let lost = replaced.and_then(|replaced| {
            let columns = changes::lost_values(replaced.required_reading()?, preview)?;
            Some(Notice::ReplacedFileHadMore { file: replaced.name.clone(), columns })
        });
        notices.into_iter().chain(lost).collect()
    }
}
