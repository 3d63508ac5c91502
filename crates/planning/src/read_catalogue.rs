//! Reads and joins a buyer's files in one call, for a script.

use basestock_import::{FileError, HistoryOptions, Role};
use basestock_scenario::{CalendarDate, CatalogueDates, CatalogueEvent, CatalogueScenario, Goal, Items, PeriodLength};
use serde::Serialize;

use crate::data::{Calendar, Slot};
use crate::files::{Caller, Choices, FileContents, FileId, FileSetup, Loaded, Reading, Sales, Source, describe};
use crate::join::{JoinSettings, join};
use crate::notice::Notice;

pub struct GivenFile {
    pub slot: Slot,
    pub bytes: Vec<u8>,
    pub options: HistoryOptions,
}

/// The members of a catalogue that come from its files.
#[derive(Serialize)]
pub struct CatalogueData {
    pub items: Items,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<PeriodLength>,
    #[serde(flatten)]
    pub dates: CatalogueDates,
    /// With a file of events: the settings' own, followed by the file's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub events: Option<Vec<CatalogueEvent>>,
}

#[derive(Serialize)]
pub struct CatalogueFiles {
    pub catalogue: CatalogueData,
    pub notes: Vec<String>,
}

/// Why the files could not be joined. `slot` is `None` if the settings are at fault.
#[derive(Debug)]
pub struct CatalogueFileError {
    pub slot: Option<Slot>,
    pub error: FileError,
}

struct InMemory<'a>(&'a [GivenFile]);

impl FileContents for InMemory<'_> {
    fn bytes(&self, file: FileId) -> Result<Vec<u8>, String> {
        Ok(self.0[file as usize].bytes.clone())
    }
}

/// `settings` are those that the items will be solved with. They decide what a column of targets or costs means.
///
/// # Errors
/// If a file cannot be read or leaves a question open, or the files need a setting that is not given.
pub fn read_catalogue(
    files: &[GivenFile],
    settings: Option<&CatalogueScenario>,
    today: CalendarDate,
) -> Result<CatalogueFiles, CatalogueFileError> {
    let mut setup = FileSetup::default();
    for (id, file) in (0..).zip(files) {
        let options = HistoryOptions {
            locations: file.options.locations.or(Source::first_options().locations),
            ..file.options.clone()
        };
        setup.sources[file.slot] = Some(Source { options, ..Source::new(id, file.slot.api_name(), 0.0) });
    }
    let mut loaded = Loaded::default();
    loaded.update(&setup.sources, &InMemory(files));
    let reading = describe(&loaded, &setup, Caller::Script);
    let mut notes = notes_on_files(&reading)?;
    notes.extend(leave_out_unverified_stock(&mut loaded).map(|notice| note(Slot::Sales, &notice)));

    let period = reading.period.or(settings.and_then(|settings| settings.common.period));
    let join_settings = match settings {
        Some(settings) => JoinSettings {
            fixed_without_sales: Vec::new(),
            ..JoinSettings::of(settings, Choices::default(), today, &loaded)
        },
        None => without_settings(today),
    };
    let joined = join(&loaded, &JoinSettings { calendar: Calendar { period }, ..join_settings }).map_err(|error| {
        let field = if error.field.starts_with("supply") { "settings.supply" } else { "settings.period" };
        let message = Notice::SettingNeeded { field: field.to_owned() }.to_string();
        CatalogueFileError {
            slot: None,
            error: FileError { field: field.to_owned(), message, preview: None, is_over_limit: false },
        }
    })?;
    let concerns_settings = |notice: &Notice| {
        matches!(
            notice,
            Notice::DeliveryTimeReplacesTable | Notice::PricesWithoutHoldingRate | Notice::OrdersTakenAsFree
        )
    };
    let relevant =
        joined.warnings.iter().chain(&joined.notices).filter(|notice| settings.is_some() || !concerns_settings(notice));
    notes.extend(relevant.map(Notice::to_string));
    let events =
        loaded.events.as_ref().and_then(|_| joined.events_with(settings.and_then(|settings| settings.events.as_ref())));
    Ok(CatalogueFiles { catalogue: CatalogueData { items: joined.items, period, dates: joined.dates, events }, notes })
}

fn without_settings(today: CalendarDate) -> JoinSettings {
    JoinSettings {
        choices: Choices::default(),
        calendar: Calendar { period: None },
        review_period: 1,
        lead_time: None,
        goal: Goal::min_cost(0.0),
        has_holding_rate: false,
        has_order_cost: false,
        has_lost_sales: false,
        today,
        fixed_without_sales: Vec::new(),
    }
}

fn note(slot: Slot, sentence: &dyn std::fmt::Display) -> String {
    format!("{}: {sentence}", slot.api_name())
}

/// What the page's confirmation would show about each file. Any question is an error.
fn notes_on_files(reading: &Reading) -> Result<Vec<String>, CatalogueFileError> {
    let mut notes = Vec::new();
    for (slot, file) in Slot::ALL.into_iter().filter_map(|slot| Some((slot, reading.file(slot)?))) {
        if let Some(question) = &file.question {
            let error = FileError {
                field: question.option.clone(),
                message: question.notice.to_string(),
                preview: file.preview.clone().map(Box::new),
                is_over_limit: question.is_over_limit,
            };
            return Err(CatalogueFileError { slot: Some(slot), error });
        }
        notes.push(note(slot, &Notice::paragraph(&[std::slice::from_ref(&file.summary), &file.totals[..]].concat())));
        let doubts = file.doubts.iter().map(|doubt| doubt.message.clone());
        for sentence in doubts.chain(file.notices.iter().map(Notice::to_string)).map(|sentence| note(slot, &sentence)) {
            if !notes.contains(&sentence) {
                notes.push(sentence);
            }
        }
    }
    Ok(notes)
}

/// Nobody has confirmed a column of stock beside order lines, so it counts only if it was chosen or the lines add up to it.
fn leave_out_unverified_stock(loaded: &mut Loaded) -> Option<Notice> {
    let Some(Ok(Sales::Table(file))) = &mut loaded.sales else { return None };
    let is_stock = |role| matches!(role, Role::OnHand | Role::Available);
    let column = file.preview.columns.iter().find(|column| is_stock(column.role) && file.has_unverified_stock)?;
    for values in file.items.iter_mut().filter_map(|item| item.values.as_mut()) {
        values.on_hand = None;
    }
    Some(Notice::UnverifiedStockLeftOut { column: column.name.clone() })
}
