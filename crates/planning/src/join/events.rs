//! Turns the rows of a file of events into a catalogue's events, with the names of items and groups as the items have them.

use std::collections::{BTreeSet, HashMap, HashSet};

use basestock_import::{EventRow, EventsFile, matching_key};
use basestock_scenario::{CalendarDate, CatalogueEvent, Item};

use crate::file_notice::FileNotice;
use crate::notice::{Names, Notice};

pub fn of(file: &EventsFile, items: &[Item], warnings: &mut Vec<Notice>) -> Vec<CatalogueEvent> {
    let mut names = KnownNames::of(items.iter().map(|item| item.name.as_str()));
    let mut groups = KnownNames::of(items.iter().filter_map(|item| item.group.as_deref()));
    let event = |row: &EventRow| CatalogueEvent {
        name: row.name.clone(),
        from: CalendarDate(row.from),
        to: (row.to != row.from).then_some(CalendarDate(row.to)),
        items: names.respelled(&row.items),
        groups: groups.respelled(&row.groups),
        uplift: row.uplift,
    };
    let events = file.events.iter().map(event).collect();
    warnings.extend(Names::of(names.unknown).map(FileNotice::UnknownEventItems).map(Notice::File));
    warnings.extend(Names::of(groups.unknown).map(FileNotice::UnknownEventGroups).map(Notice::File));
    events
}

/// The settings' events, followed by those of the file that are not among them.
pub fn added_to(settings: Option<&Vec<CatalogueEvent>>, from_file: &[CatalogueEvent]) -> Option<Vec<CatalogueEvent>> {
    if from_file.is_empty() {
        return settings.cloned();
    }
    let own = settings.map_or(&[][..], Vec::as_slice);
    let mut by_day = HashMap::<_, Vec<_>>::new();
    for event in own {
        by_day.entry(event.from.0).or_default().push(event);
    }
    let is_new = |event: &&CatalogueEvent| by_day.get(&event.from.0).is_none_or(|same_day| !same_day.contains(event));
    Some(own.iter().chain(from_file.iter().filter(is_new)).cloned().collect())
}

struct KnownNames<'a> {
    exact: HashSet<&'a str>,
    /// The spellings of each [`matching_key`].
    spellings: HashMap<String, BTreeSet<&'a str>>,
    unknown: BTreeSet<String>,
}

impl<'a> KnownNames<'a> {
    fn of(names: impl Iterator<Item = &'a str>) -> Self {
        let exact: HashSet<&str> = names.collect();
        let mut spellings = HashMap::<_, BTreeSet<_>>::new();
        for &name in &exact {
            spellings.entry(matching_key(name).into_owned()).or_default().insert(name);
        }
        Self { exact, spellings, unknown: BTreeSet::new() }
    }

    /// An unknown name stays in the list, because an event that names nothing would apply to every item.
    fn respelled(&mut self, names: &BTreeSet<String>) -> Option<Vec<String>> {
        let mut respelled = BTreeSet::new();
        for name in names {
            let only = self.spellings.get(&*matching_key(name)).filter(|all| all.len() == 1).and_then(BTreeSet::first);
            if only.is_none() && !self.exact.contains(name.as_str()) {
                self.unknown.insert(name.clone());
            }
            respelled.insert(only.map_or(name.as_str(), |&only| only).to_owned());
        }
        (!respelled.is_empty()).then(|| respelled.into_iter().collect())
    }
}
