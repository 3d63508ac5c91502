//! How a file was read, in a form that gives next week's export exactly the same reading.
//!
//! This is stored, so its serialized names are part of the stable format.

use std::collections::{BTreeMap, HashMap, HashSet};

use basestock_import::{ColumnChoice, DateOrder, DecimalMark, HistoryOptions, Layout, Period, Preview, Role};
use serde::{Deserialize, Serialize};

use super::headings::{ColumnKey, hash_of_dates, hash_of_headings};
use super::options::checked_options;
use crate::data::Slot;

/// A wider table has an item in each column, and the roles of those columns are not worth the room.
const MOST_COLUMNS: usize = 300;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RememberedReading {
    pub slot: Slot,
    /// It is `None` for a reading that was never confirmed. Such a reading is only a start for the next file's.
    pub signature: Option<u32>,
    /// The letters of the file's name, which tell two kinds of file with the same headings apart.
    pub name: String,
    /// The options that do not depend on the places of the columns or on the kinds of movement in the file.
    #[serde(deserialize_with = "checked_options")]
    pub options: HistoryOptions,
    pub headings_hash: u32,
    /// Identifies the headings that have dates, with those dates.
    pub dates_hash: u32,
    /// As in [`Confirmation`](super::setup::Confirmation).
    pub sheets_hash: Option<u32>,
    pub columns: Vec<ColumnRole>,
    /// Whether the user singled out a column of one period, which says nothing about the next export's.
    pub has_dated_choices: bool,
    pub layout: Option<Layout>,
    pub date_order: Option<DateOrder>,
    pub decimal_mark: Option<DecimalMark>,
    /// Every kind of movement or status that such a file has had, and whether it counts.
    pub movements: Vec<(String, bool)>,
    pub totals: FileTotals,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnRole {
    /// A heading, or the pattern of several that differ only in their dates.
    pub heading: String,
    pub role: Role,
    /// Whether the role was given in the options. It is `None` for a column whose role is left to the reader.
    pub is_chosen: Option<bool>,
    /// Whether the heading has a date in it, so that the role holds only while the file's dates stay the same.
    pub is_dated: bool,
}

/// The figures in which a jump from one export to the next is a reason to look again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileTotals {
    pub items: usize,
    /// Units sold per period, units on hand or units on order, in whole units.
    pub units: Option<f64>,
    /// How many of the items are in the sales.
    pub sold_items: Option<usize>,
    /// How many items of the sales have no figure in a file of stock.
    pub omitted_items: Option<usize>,
    pub period: Option<Period>,
    pub last_period: Option<String>,
}

pub fn column_keys(preview: &Preview) -> Vec<ColumnKey> {
    ColumnKey::all(preview.columns.iter().map(|column| &column.name))
}

pub fn letters_of(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphabetic()).flat_map(char::to_lowercase).collect()
}

impl RememberedReading {
    /// The reading of the file `name`, which `options` gave.
    pub(super) fn new(slot: Slot, name: &str, options: &HistoryOptions, preview: &Preview, totals: FileTotals) -> Self {
        let keys = column_keys(preview);
        let findings = &preview.findings;
        let (columns, has_dated_choices) = column_roles(slot, &keys, options, preview);
        Self {
            slot,
            signature: None,
            name: letters_of(name),
            options: HistoryOptions {
                columns: Vec::new(),
                movements: None,
                lead_time_unit: options.lead_time_unit.filter(|_| findings.lacks_lead_time_unit),
                cost_unit: options.cost_unit.filter(|_| findings.lacks_cost_unit),
                ..options.clone()
            },
            headings_hash: hash_of_headings(&keys),
            dates_hash: hash_of_dates(&keys),
            sheets_hash: None,
            columns,
            has_dated_choices,
            layout: preview.layout,
            date_order: findings.date_order,
            decimal_mark: findings.decimal_mark,
            movements: preview.movements.iter().map(|movement| (movement.kind.clone(), movement.is_demand)).collect(),
            totals,
        }
    }

    /// Keeps what an earlier file of this layout showed and this one does not.
    pub(super) fn continuing(mut self, earlier: &Self) -> Self {
        let absent: Vec<_> =
            earlier.movements.iter().filter(|(kind, _)| self.counts(kind).is_none()).cloned().collect();
        self.movements.extend(absent);
        self.date_order = self.date_order.or(earlier.date_order);
        self.decimal_mark = self.decimal_mark.or(earlier.decimal_mark);
        self
    }

    /// Leaves every role to the reader that the user did not choose.
    pub(super) fn with_only_choices(mut self) -> Self {
        for column in &mut self.columns {
            column.is_chosen = column.is_chosen.filter(|&is_chosen| is_chosen);
        }
        self.layout = None;
        self
    }

    pub(super) fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.heading.clone()).collect()
    }

    /// Whether a kind of movement or a status counts, if it is known.
    pub(super) fn counts(&self, kind: &str) -> Option<bool> {
        self.movements.iter().find(|(known, _)| known == kind).map(|&(_, counts)| counts)
    }

    /// Whether the user chose a column by a date, which says nothing about a file with these columns.
    pub(super) fn loses_dated_choices(&self, keys: &[ColumnKey]) -> bool {
        let is_dated_choice = |column: &ColumnRole| column.is_dated && column.is_chosen == Some(true);
        self.has_dated_choices || (self.columns.iter().any(is_dated_choice) && hash_of_dates(keys) != self.dates_hash)
    }

    /// For each of the columns, the role that it must have, if any.
    pub(super) fn roles_of(&self, keys: &[ColumnKey]) -> Vec<Option<&ColumnRole>> {
        let has_same_dates = hash_of_dates(keys) == self.dates_hash;
        let required =
            self.columns.iter().filter(|column| column.is_chosen.is_some() && (has_same_dates || !column.is_dated));
        let by_heading: HashMap<&str, &ColumnRole> = required.map(|column| (column.heading.as_str(), column)).collect();
        keys.iter().map(|key| by_heading.get(&*key.heading).or(by_heading.get(key.without_date())).copied()).collect()
    }

    /// Changes the options that gave `preview` so that they come nearer to this reading. `question` is the option that
    /// the reader asked for. A guess that agrees with this reading is left a guess, because the reader's checks apply
    /// only to those.
    pub(super) fn correct(&self, options: &mut HistoryOptions, preview: &Preview, question: Option<&str>) {
        let keys = column_keys(preview);
        let has_other_layout =
            question == Some("layout") || preview.layout.is_some_and(|found| Some(found) != self.layout);
        if has_other_layout
            && options.layout.is_none()
            && self.layout.is_some()
            && hash_of_headings(&keys) == self.headings_hash
        {
            options.layout = self.layout;
            return;
        }
        let roles = self.roles_of(&keys);
        if choose_roles(options, &roles, |_, column| column.is_chosen == Some(true)) {
            return;
        }
        // Whether a column of statuses is used depends on its values, so a change in that is asked about instead.
        let differs = |index: usize, column: &ColumnRole| {
            let found = preview.columns[index].role;
            found != column.role && ![found, column.role].contains(&Role::Movement)
        };
        if matches!(question, None | Some("columns")) && choose_roles(options, &roles, differs) {
            return;
        }
        match question {
            Some("date_order") => options.date_order = options.date_order.or(self.date_order),
            Some("decimal_mark") => options.decimal_mark = options.decimal_mark.or(self.decimal_mark),
            None | Some("movements") => self.choose_movements(options, preview, question.is_some()),
            Some(_) => {}
        }
    }

    fn choose_movements(&self, options: &mut HistoryOptions, preview: &Preview, is_asked: bool) {
        let known = || preview.movements.iter().filter_map(|found| Some((found.is_demand, self.counts(&found.kind)?)));
        if options.movements.is_none() && known().any(|(found, remembered)| is_asked || found != remembered) {
            let counted = preview.movements.iter().filter(|found| self.counts(&found.kind).unwrap_or(found.is_demand));
            options.movements = Some(counted.map(|found| found.kind.clone()).collect());
        }
    }
}

/// Puts the roles that pass the test into the options, and returns whether any was new.
fn choose_roles(
    options: &mut HistoryOptions,
    roles: &[Option<&ColumnRole>],
    test: impl Fn(usize, &ColumnRole) -> bool,
) -> bool {
    let chosen: HashSet<usize> = options.columns.iter().map(|choice| choice.index).collect();
    for (index, column) in roles.iter().enumerate().filter_map(|(index, column)| Some((index, (*column)?))) {
        let role = column.role;
        let is_free = || role.allows_several_columns() || options.columns.iter().all(|choice| choice.role != role);
        if !chosen.contains(&index) && test(index, column) && is_free() {
            options.columns.push(ColumnChoice { index, role });
        }
    }
    options.columns.len() > chosen.len()
}

/// Also returns whether the user singled out a column of one period.
fn column_roles(
    slot: Slot,
    keys: &[ColumnKey],
    options: &HistoryOptions,
    preview: &Preview,
) -> (Vec<ColumnRole>, bool) {
    let chosen: HashSet<usize> = options.columns.iter().map(|choice| choice.index).collect();
    let mut groups = BTreeMap::<&str, Vec<usize>>::new();
    for (index, key) in keys.iter().enumerate() {
        groups.entry(key.without_date()).or_default().push(index);
    }
    let role_at = |index: usize| preview.columns[index].role;
    let mut columns = Vec::new();
    let mut has_dated_choices = false;
    for (heading, members) in groups {
        let role = role_at(members[0]);
        let is_chosen = members.iter().any(|index| chosen.contains(index));
        if members.iter().all(|&index| role_at(index) == role) {
            columns.push(ColumnRole { heading: heading.to_owned(), role, is_chosen: Some(is_chosen), is_dated: false });
            continue;
        }
        columns.push(ColumnRole { heading: heading.to_owned(), role: Role::Ignored, is_chosen: None, is_dated: false });
        if matches!(slot, Slot::Sales | Slot::InStock) {
            has_dated_choices |= is_chosen;
        } else {
            columns.extend(members.into_iter().map(|index| ColumnRole {
                heading: keys[index].heading.clone(),
                role: role_at(index),
                is_chosen: Some(chosen.contains(&index)),
                is_dated: keys[index].pattern.is_some(),
            }));
        }
    }
    if columns.len() > MOST_COLUMNS {
        columns.retain(|column| column.role != Role::Quantity || column.is_chosen == Some(true));
    }
    (columns, has_dated_choices)
}
