//! Totals that give themselves away by their values.

use super::series::Series;
use crate::names;
use crate::notes::listed;

/// How the name of a row without an item starts.
pub const UNNAMED_ROW: &str = "Line ";
/// Agreement in this many periods with demand is hardly chance.
const TELLING_PERIODS: usize = 6;

fn is_same(sum: f64, value: f64) -> bool {
    (sum - if value.is_nan() { 0.0 } else { value }).abs() <= 1e-6 * sum.abs()
}

fn add(sums: &mut [f64], series: &Series) {
    sums.iter_mut().zip(&series.quantities).filter(|pair| !pair.1.is_nan()).for_each(|(sum, value)| *sum += value);
}

/// Removes subtotals such as "Brakes total", and a last item that is the sum of all the others.
pub fn remove_sums(series: &mut Vec<Series>, notes: &mut Vec<String>) {
    let (count, length) = (series.len(), series.first().map_or(0, |first| first.quantities.len()));
    let (mut all, mut group, mut seen) = (vec![0.0; length], vec![0.0; length], 0);
    let (mut removed, mut doubtful) = (Vec::new(), Vec::new());
    series.retain(|one| {
        seen += 1;
        let equals = |sums: &[f64]| sums.iter().zip(&one.quantities).all(|(&sum, &value)| is_same(sum, value));
        let says_total = names::mentions_total(&one.name);
        let is_suspect = says_total || one.name.starts_with(UNNAMED_ROW);
        let is_telling = seen == count && seen > 2 && all.iter().filter(|&&sum| sum > 0.0).count() >= TELLING_PERIODS;
        if seen > 1 && ((is_suspect && equals(&group)) || ((is_suspect || is_telling) && equals(&all))) {
            group.fill(0.0);
            removed.push(one.name.clone());
            return false;
        }
        doubtful.extend(says_total.then(|| one.name.clone()));
        add(&mut all, one);
        add(&mut group, one);
        true
    });
    for (names, fate) in
        [(removed, "Sums of other items, left out"), (doubtful, "Named like totals, but kept as items")]
    {
        if !names.is_empty() {
            notes.push(format!("{fate}: {}.", listed(names.iter().map(String::as_str))));
        }
    }
}

/// Whether each item's last quantity is the sum of its others.
pub fn ends_in_sum(series: &[Series]) -> bool {
    series.iter().all(|one| match &one.quantities[..] {
        [others @ .., last] => others.len() > 2 && is_same(others.iter().filter(|value| !value.is_nan()).sum(), *last),
        [] => false,
    })
}

/// A file of weeks or months does not say when it was saved, so only its size can betray an unfinished last period.
pub fn weak_end(series: &[Series]) -> Option<String> {
    let mut sums = vec![0.0; series.first()?.quantities.len()];
    series
        .iter()
        .filter(|one| one.quantities.last().is_some_and(|last| !last.is_nan()))
        .for_each(|one| add(&mut sums, one));
    let (last, others) = sums.split_last()?;
    let lowest = others.iter().rev().take(12).copied().fold(f64::INFINITY, f64::min);
    (others.len() > 3 && *last < 0.6 * lowest)
        .then(|| "The last period's demand is far below those before it. If it is unfinished, remove it.".to_owned())
}
