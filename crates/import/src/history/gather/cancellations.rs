//! Finds the order lines that an equal and opposite line cancels. Such a line was a mistake, and never was demand.

use std::collections::HashMap;

use super::line::Line;
use crate::history::time::{Placement, Timeline};

/// A line is cancelled from a later date only if it is this many times as large as the item's other lines are on
/// average. An ordinary line and a later return of the same size are more likely a coincidence.
const BULK_MULTIPLE: f64 = 3.0;
/// Nor can the opposite line come more than this many days later.
const MAX_DAYS_LATER: i32 = 31;

/// What a line's kind of movement and its sign make of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    Demand,
    Reversal,
    Other,
}

/// Sets the quantity of each cancelled line to 0, and returns how many there were.
pub fn remove(
    lines: &mut [Line],
    series_count: usize,
    timeline: &Timeline,
    effect: impl Fn(usize, &Line) -> Effect,
) -> usize {
    let key = |line: &Line| (line.series, line.quantity.abs().to_bits());
    let rank = |line: &Line| timeline.ranks[line.label as usize];
    // The ranks of the reversals, by item and size.
    let mut reversals = HashMap::<_, Vec<i32>>::new();
    for (_, line) in lines.iter().enumerate().filter(|&(index, line)| effect(index, line) == Effect::Reversal) {
        reversals.entry(key(line)).or_default().extend(rank(line));
    }
    if reversals.is_empty() {
        return 0;
    }
    let placements: HashMap<i32, Placement> =
        timeline.ranks.iter().zip(&timeline.placements).filter_map(|(rank, &place)| Some(((*rank)?, place))).collect();
    let mut totals = vec![(0.0, 0.0); series_count];
    let mut candidates = HashMap::<_, Vec<(i32, usize)>>::new();
    for (index, line) in lines.iter().enumerate().filter(|&(index, line)| effect(index, line) == Effect::Demand) {
        let (units, count) = &mut totals[line.series as usize];
        *units += line.quantity.abs();
        *count += 1.0;
        if let Some(rank) = rank(line).filter(|_| reversals.contains_key(&key(line))) {
            candidates.entry(key(line)).or_default().push((rank, index));
        }
    }

    let mut cancelled = 0;
    for (key @ (series, size), mut sales) in candidates {
        let size = f64::from_bits(size);
        let (units, count) = totals[series as usize];
        let is_bulk = count == 1.0 || size > BULK_MULTIPLE * (units - size) / (count - 1.0);
        let reach = if is_bulk { MAX_DAYS_LATER / timeline.days_in_a_rank() } else { 0 };
        let mut ranks = reversals.remove(&key).unwrap_or_default();
        ranks.sort_unstable();
        sales.sort_unstable();
        let mut sales = sales.into_iter().peekable();
        let mut earlier = Vec::new();
        for reversal in ranks {
            earlier.extend(std::iter::from_fn(|| sales.next_if(|&(rank, _)| rank <= reversal)));
            if let Some((_, index)) =
                earlier.pop_if(|(rank, _)| reversal - *rank <= reach || placements[rank] == placements[&reversal])
            {
                lines[index].quantity = 0.0;
                cancelled += 1;
            }
        }
    }
    cancelled
}
