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
/// A limit on the rows in one group, which keeps the search fast in a long file.
const LARGEST_GROUP: usize = 1000;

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
        if (is_suspect && equals(&group_sums)) || ((is_suspect || has_enough_periods) && equals(&grand_sums)) {
            group_sums.fill(0.0);
            removed.push(series.key.name);
            continue;
        }
        if says_total {
            doubtful.push(name.clone());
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
    let is_total = |index: usize| {
        // A row that is named as the location of the rows below is their total, even if returns make the sums differ.
        let heads = |member: &Series| {
            member.key.location.as_ref() == Some(&all[index].key.name) && member.key.name != all[index].key.name
        };
        if all.get(index + 1..index + 3).is_some_and(|members| members.iter().all(heads))
            && all[index].key.location.is_none()
        {
            return true;
        }
        let total = running[index + 1] - running[index];
        let later = &running[index + 1..];
        let members = later.partition_point(|&sum| sum - later[0] < total * (1.0 - 1e-9));
        let adds_up = later.get(members).is_some_and(|&sum| is_same(sum - later[0], total));
        adds_up
            && members > 1
            && (index == 0 || members <= LARGEST_GROUP)
            && is_sum(&all[index], &all[index + 1..][..members])
    };
    let are_totals: Vec<bool> = (0..all.len()).map(is_total).collect();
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

fn is_sum(total: &Series, members: &[Series]) -> bool {
    let agrees = |(period, &value): (usize, &f64)| {
        is_same(members.iter().map(|member| member.quantities[period]).filter(|part| !part.is_nan()).sum(), value)
    };
    let has_demand = |member: &&Series| member.known().any(|quantity| quantity > 0.0);
    // Fewer periods will do if the row is also named as its members' location, or if its figures are large and vary.
    let names_location = members.iter().all(|member| member.key.location.as_ref() == Some(&total.key.name));
    let large: HashSet<u64> = total.known().filter(|&quantity| quantity >= 10.0).map(f64::to_bits).collect();
    let is_convincing = total.known().filter(|&quantity| quantity > 0.0).count() >= MIN_MATCHING_PERIODS
        || large.len() >= MIN_LARGE_MATCHES
        || names_location;
    total.quantities.iter().enumerate().all(agrees) && is_convincing && members.iter().filter(has_demand).count() > 1
}

/// Whether each item's last quantity is the sum of its others.
pub fn ends_in_sum(all: &[Series]) -> bool {
    all.iter().all(|series| {
        let Some((&last, others)) = series.quantities.split_last() else { return false };
        others.len() > 2 && is_same(others.iter().filter(|value| !value.is_nan()).sum(), last)
    })
}
