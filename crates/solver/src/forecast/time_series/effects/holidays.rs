//! Chooses the moving holidays that a series shows, by forward selection.
//!
//! Holidays often fall close together, as Easter and Ramadan do for years on end. So the one that explains most is taken
//! first, and the others are measured again on what it leaves.

use alloc::{vec, vec::Vec};

use super::event::{Effect, Event};
use super::evidence::{Baselines, MIN_EXPOSURE, as_factor, dispersion};
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::series::non_missing;

/// A holiday is used for all items if each year moved the file's total by this many standard deviations.
pub const FILE_DEVIATIONS: f64 = 2.5;
/// It is otherwise used for a single item on much stronger evidence, since a file tests many items.
pub const ITEM_DEVIATIONS: f64 = 4.5;

/// Returns the position of each chosen kind among the `candidates`, with its effect, the clearest first. The effects are
/// removed from `sales`.
pub fn select(
    candidates: &[Vec<&Event>],
    sales: &mut [f64],
    has_event: &[bool],
    cycles: &Cycles,
    deviations: f64,
) -> Vec<(usize, Effect)> {
    let mut chosen = Vec::new();
    let mut remaining: Vec<usize> = (0..candidates.len()).collect();
    let noise = dispersion(sales, cycles);
    loop {
        let baselines = Baselines::new(sales, has_event, cycles, noise);
        let possible = remaining.iter().filter(|&&kind| baselines.may_be_consistent(&candidates[kind], deviations));
        let measured = possible.map(|&kind| (kind, baselines.evidence(&candidates[kind])));
        let clearest = measured
            .filter(|(_, evidence)| evidence.is_consistent(deviations))
            .max_by(|one, other| one.1.squared_deviations().total_cmp(&other.1.squared_deviations()));
        let Some((kind, evidence)) = clearest else { return chosen };
        let Some(effect) = evidence.added().or(evidence.effect().map(as_factor)) else { return chosen };
        for event in &candidates[kind] {
            event.remove_from(sales, effect);
        }
        remaining.retain(|&other| other != kind);
        chosen.push((kind, effect));
    }
}

/// The total sales, with large items scaled down and with each period scaled up for the items that are missing in it.
/// The items' errors are correlated, so only the noise of such a total can tell whether a holiday affects the file.
pub fn balanced_total<'a>(items: impl Iterator<Item = &'a [f64]> + Clone) -> Vec<f64> {
    let length = items.clone().map(<[f64]>::len).max().unwrap_or(0);
    let mut sold = vec![0.0; length];
    let mut expected = vec![0.0; length];
    let mut total_mean = 0.0;
    for sales in items {
        let mean = non_missing(sales).sum::<f64>() / non_missing(sales).count().max(1) as f64;
        total_mean += mean;
        for (period, sale) in (length - sales.len()..).zip(sales).filter(|(_, sale)| !sale.is_nan()) {
            sold[period] += sale / (mean + MIN_EXPOSURE);
            expected[period] += mean / (mean + MIN_EXPOSURE);
        }
    }
    sold.iter().zip(expected).map(|(sold, expected)| total_mean * sold / expected).collect()
}
