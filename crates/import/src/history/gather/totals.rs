//! Recognizes totals by their values, which equal the sum of other rows.

use std::collections::HashSet;

use crate::history::series::Series;
use crate::notes::note_on;
use crate::words;

/// The prefix of the name that is given to a row without an item.
pub const UNNAMED_ROW: &str = "Line ";
/// A match in this many periods with demand is unlikely to be a coincidence.
const MIN_MATCHING_PERIODS: usize = 6;
/// The same for periods whose different sums all have two digits or more.
const MIN_LARGE_MATCHES: usize = 4;
/// Periods that repeat each other's figures are one match and not several, so it takes this many that differ.
const MIN_DIFFERENT_PERIODS: usize = 3;
/// A limit on the rows in one group, which keeps the search fast in a long file.
const LARGEST_GROUP: usize = 1000;

const KEPT_SUMS: &str =
    "Equal to a sum of other rows, perhaps by chance, and kept as items (delete any that is a total)";

fn is_same(sum: f64, value: f64) -> bool {
    let value = if value.is_nan() { 0.0 } else { value };
    (sum - value).abs() <= 1e-6 * sum.abs()
}

/// Removes subtotals such as "Brakes total", and a last item that is the sum of all the others.
pub fn remove_sums(all: &mut Vec<Series>, notes: &mut Vec<String>) {
    let count = all.len();
    let length = all.first().map_or(0, |first| first.quantities.len());
    let mut grand_sums = vec![0.0; length];
    let mut group_sums = vec![0.0; length];
    let mut removed = Vec::new();
    let mut doubtful = Vec::new();
    for (index, series) in std::mem::replace(all, Vec::with_capacity(count)).into_iter().enumerate() {
        let equals = |sums: &[f64]| sums.iter().zip(&series.quantities).all(|(&sum, &value)| is_same(sum, value));
        let name = &series.key.name;
        let says_total = words::mentions_total(name);
        let is_suspect = index > 0 && (says_total || name.starts_with(UNNAMED_ROW));
        let is_last = index + 1 == count && index > 1;
        let has_enough_periods = is_last && grand_sums.iter().filter(|&&sum| sum > 0.0).count() >= MIN_MATCHING_PERIODS;
        let is_last_sum = has_enough_periods && equals(&grand_sums);
        let is_named_sum = is_suspect && (equals(&group_sums) || equals(&grand_sums));
        if is_named_sum || (is_last_sum && vary_independently(all)) {
            group_sums.fill(0.0);
            removed.push(series.key.name);
            continue;
        }
        if says_total {
            doubtful.push(name.clone());
        }
        if is_last_sum {
            notes.extend(note_on(KEPT_SUMS, [name]));
        }
        series.add_to(&mut grand_sums);
        series.add_to(&mut group_sums);
        all.push(series);
    }
    notes.extend(note_on("Sums of other items, left out", removed));
    notes.extend(note_on("Named like totals, but kept as items", doubtful));
}

/// Removes each row that is the sum of the rows after it, as the group totals of a pivot table are.
pub fn remove_group_totals(all: &mut Vec<Series>, notes: &mut Vec<String>) {
    let mut running = vec![0.0];
    for series in all.iter() {
        running.push(running[running.len() - 1] + series.known().sum::<f64>());
    }
    // The number of rows that a row sums, and whether that is beyond chance.
    let group_of = |index: usize| {
        // A row that is named as the location of the rows below is their total, even if returns make the sums differ.
        let heads = |member: &Series| {
            member.key.location.as_ref() == Some(&all[index].key.name) && member.key.name != all[index].key.name
        };
        if all.get(index + 1..index + 3).is_some_and(|members| members.iter().all(heads))
            && all[index].key.location.is_none()
        {
            return Some((all[index + 1..].iter().take_while(|member| heads(member)).count(), true));
        }
        let total = running[index + 1] - running[index];
        let later = &running[index + 1..];
        let members = later.partition_point(|&sum| sum - later[0] < total * (1.0 - 1e-9));
        let adds_up = later.get(members).is_some_and(|&sum| is_same(sum - later[0], total));
        if !adds_up || members < 2 || (index > 0 && members > LARGEST_GROUP) {
            return None;
        }
        let (row, group) = (&all[index], &all[index + 1..][..members]);
        let is_sure =
            || words::mentions_total(&row.key.name) || names_location(row, group) || vary_independently(group);
        is_sum(row, group).then(|| (members, is_sure()))
    };
    let groups: Vec<Option<(usize, bool)>> = (0..all.len()).map(group_of).collect();
    let are_totals = totals_among(&groups);
    let kept = (0..all.len()).filter(|&index| groups[index].is_some() && !are_totals[index]);
    notes.extend(note_on(KEPT_SUMS, kept.map(|index| &all[index].key.name)));
    if !are_totals.contains(&true) {
        return;
    }
    let totals = all.iter().zip(&are_totals).filter(|(_, is_total)| **is_total).map(|(series, _)| &series.key.name);
    // If names repeat, the detail rows may be stores and the totals may be the items, so nothing is removed.
    if all.iter().map(|series| &series.key).collect::<HashSet<_>>().len() < all.len() {
        notes.extend(note_on("Sums of the rows below them, kept (give items and locations a column each)", totals));
        return;
    }
    notes.extend(note_on("Sums of the items after them, left out", totals));
    let mut are_totals = are_totals.into_iter();
    all.retain(|_| are_totals.next() == Some(false));
}

/// Takes the size of each row's group, and whether the match is beyond chance. A match that is not counts only if its
/// group borders on that of a total, as the groups of a pivot table do.
fn totals_among(groups: &[Option<(usize, bool)>]) -> Vec<bool> {
    let mut are_totals: Vec<bool> = groups.iter().map(|group| group.is_some_and(|(_, is_sure)| is_sure)).collect();
    let next_group = |index: usize| {
        let next = index + 1 + groups[index]?.0;
        groups.get(next).copied().flatten().map(|_| (index, next))
    };
    for (index, next) in (0..groups.len()).filter_map(next_group) {
        are_totals[next] |= are_totals[index];
    }
    for (index, next) in (0..groups.len()).rev().filter_map(next_group) {
        are_totals[index] |= are_totals[next];
    }
    are_totals
}

/// Whether matching the rows' sum in every period is beyond chance. Rows that are constant, or all follow one pattern,
/// match in every period as soon as they match in one.
fn vary_independently(rows: &[Series]) -> bool {
    let figures = |period: usize| rows.iter().map(move |row| row.quantities[period]).map(|units| units.max(0.0));
    let sum = |period: usize| figures(period).sum::<f64>();
    let mut different: Vec<usize> = Vec::new();
    let mut shares_differ = false;
    for period in (0..rows.first().map_or(0, |row| row.quantities.len())).filter(|&period| sum(period) > 0.0) {
        if let Some(&first) = different.first() {
            let ratio = sum(period) / sum(first);
            shares_differ |= figures(first).zip(figures(period)).any(|(one, other)| !is_same(one * ratio, other));
        }
        if different.len() < MIN_DIFFERENT_PERIODS && different.iter().all(|&seen| figures(seen).ne(figures(period))) {
            different.push(period);
        }
        if shares_differ && different.len() == MIN_DIFFERENT_PERIODS {
            return true;
        }
    }
    false
}

fn names_location(total: &Series, members: &[Series]) -> bool {
    members.iter().all(|member| member.key.location.as_ref() == Some(&total.key.name))
}

fn is_sum(total: &Series, members: &[Series]) -> bool {
    let agrees = |(period, &value): (usize, &f64)| {
        is_same(members.iter().map(|member| member.quantities[period]).filter(|part| !part.is_nan()).sum(), value)
    };
    let has_demand = |member: &&Series| member.known().any(|quantity| quantity > 0.0);
    // Fewer periods will do if the row is also named as its members' location, or if its figures are large and vary.
    let large: HashSet<u64> = total.known().filter(|&quantity| quantity >= 10.0).map(f64::to_bits).collect();
    let is_convincing = total.known().filter(|&quantity| quantity > 0.0).count() >= MIN_MATCHING_PERIODS
        || large.len() >= MIN_LARGE_MATCHES
        || names_location(total, members);
    total.quantities.iter().enumerate().all(agrees) && is_convincing && members.iter().filter(has_demand).count() > 1
}

/// Whether each item's last quantity is the sum of its others.
pub fn ends_in_sum(all: &[Series]) -> bool {
    all.iter().all(|series| {
        let Some((&last, others)) = series.quantities.split_last() else { return false };
        others.len() > 2 && is_same(others.iter().filter(|value| !value.is_nan()).sum(), last)
    })
}
