//! Opens what release 2 stored about its files.

use basestock_import::{ColumnChoice, HistoryOptions, Preview, Role, TimeUnit};
use serde::{Deserialize, Deserializer};

use super::headings::are_alike;
use super::remembered::RememberedReading;
use super::setup::{Choices, FileSetup, NewFile, RecordFit, ReplacedHeader, Source, Sources};
use crate::data::Slot;
use crate::notice::Notice;

/// A [`FileSetup`] as any release has written it.
#[derive(Deserialize)]
struct StoredSetup {
    sources: Sources,
    choices: StoredChoices,
    #[serde(default)]
    new_files: Vec<NewFile>,
    #[serde(default)]
    remembered: Vec<RememberedReading>,
    #[serde(default)]
    accepted_defaults: Vec<String>,
}

/// Release 2 had one unit for the lead times of all files, and one for their costs.
#[derive(Deserialize)]
struct StoredChoices {
    delivery_unit: Option<TimeUnit>,
    cost_unit: Option<TimeUnit>,
    supply_fit: Option<RecordFit>,
}

impl<'de> Deserialize<'de> for FileSetup {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredSetup { mut sources, choices, new_files, remembered, accepted_defaults } =
            StoredSetup::deserialize(deserializer)?;
        for slot in [Slot::Sales, Slot::Values, Slot::Stock] {
            if let Some(Source { options, .. }) = &mut sources[slot] {
                options.lead_time_unit = options.lead_time_unit.or(choices.delivery_unit);
                options.cost_unit = options.cost_unit.or(choices.cost_unit);
            }
        }
        Ok(Self {
            sources,
            choices: Choices { supply_fit: choices.supply_fit },
            new_files,
            remembered,
            accepted_defaults,
        })
    }
}

impl ReplacedHeader {
    fn of(preview: &Preview) -> Self {
        Self {
            headings: preview.columns.iter().map(|column| column.name.clone()).collect(),
            kinds: preview.movements.iter().map(|movement| movement.kind.clone()).collect(),
            columns: None,
        }
    }
}

impl Source {
    /// Makes the comparison that release 2 left undone, and keeps the choices that still apply. Returns what the user
    /// should know, or `None` if there was nothing to compare or the file must be read again first.
    pub(super) fn take_over_choices(&mut self, preview: Option<&Preview>) -> Option<Notice> {
        let header = preview.map(ReplacedHeader::of).unwrap_or_default();
        let is_alike = are_alike(&self.previous.as_ref()?.headings, &header.headings);
        // The sheet may only have been renamed, so the file is first read again without a sheet being named.
        if !is_alike && self.options.sheet.take().is_some() {
            return None;
        }
        let previous = self.previous.take()?;
        let file = self.name.clone();
        if !is_alike {
            self.options = Self::first_options();
            return Some(Notice::ChoicesDropped { file });
        }
        let headings = move_column_choices(&previous, &header, &mut self.options);
        keep_known_movements(&previous, &header, &mut self.options);
        Some(if headings.is_empty() {
            Notice::ChoicesCopied { file }
        } else {
            Notice::ChosenColumnsMissing { file, headings }
        })
    }
}

/// Gives each chosen role to the column that now has its heading. Returns the headings that are no longer there.
fn move_column_choices(old: &ReplacedHeader, new: &ReplacedHeader, options: &mut HistoryOptions) -> Vec<String> {
    let mut missing = Vec::new();
    options.columns.clear();
    for &ColumnChoice { index, role } in old.columns.iter().flatten() {
        let Some(heading) = old.headings.get(index) else { continue };
        let occurrence = old.headings[..index].iter().filter(|&other| other == heading).count();
        match (0..new.headings.len()).filter(|&index| new.headings[index] == *heading).nth(occurrence) {
            Some(index) => options.columns.push(ColumnChoice { index, role }),
            None if role == Role::Ignored => {}
            None => missing.push(heading.clone()),
        }
    }
    missing
}

/// If the file has a new kind of movement, the choice is dropped, because nobody has said whether that kind is demand.
fn keep_known_movements(old: &ReplacedHeader, new: &ReplacedHeader, options: &mut HistoryOptions) {
    let mut chosen = options.movements.take().unwrap_or_default();
    chosen.retain(|kind| new.kinds.contains(kind));
    if !chosen.is_empty() && new.kinds.iter().all(|kind| old.kinds.contains(kind)) {
        options.movements = Some(chosen);
    }
}
