//! Finds the ways in which a file differs from the last of its layout, each of which the user must see.

use std::collections::HashSet;

use basestock_import::{Preview, Role};

use super::headings::hash_of_headings;
use super::remembered::{FileTotals, RememberedReading, column_keys};
use crate::notice::{Names, Notice};

/// A total has jumped if it has been multiplied or divided by more than this.
const ITEMS_JUMP: f64 = 2.0;
const UNITS_JUMP: f64 = 3.0;
/// A fall of more than this in the share of a file's items that are in the sales is asked about.
const SOLD_SHARE_FALL: f64 = 0.25;
/// So is a rise in the items that the stock omits by more than this share of those that it lists.
const OMITTED_SHARE_RISE: f64 = 0.1;

pub fn in_columns(earlier: &RememberedReading, preview: &Preview) -> Vec<Notice> {
    let keys = column_keys(preview);
    let mut changes = Vec::new();
    if hash_of_headings(&keys) != earlier.headings_hash {
        let old: HashSet<&str> = earlier.columns.iter().map(|column| column.heading.as_str()).collect();
        let new: HashSet<&str> = keys.iter().flat_map(|key| [&key.heading, key.without_date()]).collect();
        let added = keys.iter().filter(|key| !old.contains(key.without_date())).map(|key| &key.heading);
        let gone =
            earlier.columns.iter().map(|column| &column.heading).filter(|heading| !new.contains(heading.as_str()));
        changes.push(Notice::HeadingsChanged { added: Names::of(added), gone: Names::of(gone) });
    }
    let roles = preview.columns.iter().zip(earlier.roles_of(&keys));
    let differing = roles.filter(|(found, old)| old.is_some_and(|old| old.role != found.role));
    changes.extend(Names::of(differing.map(|(found, _)| &found.name)).map(Notice::RolesChanged));
    let unknown = preview.movements.iter().map(|found| &found.kind).filter(|kind| earlier.counts(kind).is_none());
    changes.extend(Names::of(unknown).map(Notice::NewKinds));
    changes.extend(earlier.loses_dated_choices(&keys).then_some(Notice::DatedChoicesNotKept));
    let findings = &preview.findings;
    if differ(earlier.date_order, findings.date_order) || differ(earlier.decimal_mark, findings.decimal_mark) {
        changes.push(Notice::NotationChanged);
    }
    changes
}

fn differ<T: PartialEq>(old: Option<T>, new: Option<T>) -> bool {
    old.zip(new).is_some_and(|(old, new)| old != new)
}

pub fn in_totals(old: &FileTotals, new: &FileTotals) -> Vec<Notice> {
    let has_jumped = |old: f64, new: f64, factor: f64| old.max(new) > factor * old.min(new).max(1.0);
    let mut changes = Vec::new();
    if has_jumped(old.items as f64, new.items as f64, ITEMS_JUMP) {
        changes.push(Notice::ItemCountJumped { old: old.items, new: new.items });
    }
    if old.period != new.period {
        changes.push(Notice::PeriodChanged { old: old.period, new: new.period });
    } else if let Some((old_units, new_units)) = old.units.zip(new.units)
        && has_jumped(old_units, new_units, UNITS_JUMP)
    {
        changes.push(Notice::UnitsJumped { old: old_units, new: new_units, is_per_period: new.sold_items.is_none() });
    }
    let sold_share = |totals: &FileTotals| Some(totals.sold_items? as f64 / totals.items as f64);
    if sold_share(old).zip(sold_share(new)).is_some_and(|(old, new)| old - new > SOLD_SHARE_FALL) {
        changes.push(Notice::FewerItemsInSales);
    }
    if let Some((old_count, new_count)) = old.omitted_items.zip(new.omitted_items)
        && new_count as f64 > old_count as f64 + (OMITTED_SHARE_RISE * new.items as f64).max(1.0)
    {
        changes.push(Notice::MoreItemsOmitted { old: old_count, new: new_count });
    }
    // Only labels that start with a year are in the order of time.
    let is_dated = |label: &&String| label.split_once('-').is_some_and(|(year, _)| year.len() == 4);
    if let Some((old, new)) = old.last_period.as_ref().filter(is_dated).zip(new.last_period.as_ref().filter(is_dated))
        && new < old
    {
        changes.push(Notice::SalesEndEarlier { old: old.clone(), new: new.clone() });
    }
    changes
}

/// The values that the file in use gives, and that the one which is to replace it does not.
pub fn lost_values(replaced: &RememberedReading, preview: &Preview) -> Option<Names> {
    let found: HashSet<Role> = preview.columns.iter().map(|column| column.role).collect();
    let terms = [
        Role::Supplier,
        Role::DeliveryTime,
        Role::UnitPrice,
        Role::HoldingCost,
        Role::ServiceTarget,
        Role::MinimumOrder,
        Role::PackSize,
        Role::OnOrder,
        Role::SellingPrice,
        Role::Promotion,
        Role::Replaces,
        Role::ReplacedBy,
        Role::SellsLike,
        Role::Discontinued,
        Role::Uplift,
    ];
    let lost = replaced.columns.iter().filter(|column| terms.contains(&column.role) && !found.contains(&column.role));
    Names::of(lost.map(|column| &column.heading))
}
