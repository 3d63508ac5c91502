//! Decides what a period without a line means. In a list of orders nothing sold then. But a table with one line for each
//! item and period may also leave out the periods that were not recorded.

use super::line::Line;
use crate::history::context::Context;
use crate::history::series::Series;
use crate::history::time::{Placement, Timeline};
use crate::options::{Blanks, Period};

/// An item that sells at least this much in its median period is unlikely to sell nothing by chance.
const LARGE_SALES: f64 = 20.0;
/// An item with lines in a smaller share of its periods has lumpy demand, in which zeros are usual.
const MOSTLY_LISTED: f64 = 0.7;

pub fn are_missing(context: &Context) -> bool {
    context.options.blanks == Some(Blanks::Missing) && context.columns.uses_all_evidence()
}

/// Makes those periods missing if the option `blanks` says so. Without that option, doubts the unlikely zeros.
pub fn review(all: &mut [Series], lines: &[Line], timeline: &Timeline, context: &mut Context) {
    // Among days, a gap is mostly a closing day.
    let may_doubt = context.options.blanks.is_none() && timeline.period != Some(Period::Day);
    let are_missing = are_missing(context);
    if !(may_doubt || are_missing) || context.reads_flags || !context.columns.uses_all_evidence() {
        return;
    }
    let mut is_listed = vec![false; all.len() * timeline.length];
    let mut has_several_lines = false;
    for line in lines {
        if let Placement::At(place) = timeline.placements[line.label as usize] {
            has_several_lines |=
                std::mem::replace(&mut is_listed[line.series as usize * timeline.length + place], true);
        }
    }
    let by_series = all.iter_mut().zip(is_listed.chunks(timeline.length.max(1)));
    if are_missing {
        let periods = by_series.flat_map(|(series, is_listed)| series.quantities.iter_mut().zip(is_listed));
        periods.filter(|(_, is_listed)| !**is_listed).for_each(|(units, _)| *units = f64::NAN);
    } else if !has_several_lines
        && let count @ 1.. = by_series.map(|(series, is_listed)| count_unlikely_zeros(series, is_listed)).sum::<usize>()
    {
        context.columns.doubt_about_file(format!(
            "Periods that have no line, although their item usually sells {LARGE_SALES} or more: {count}. They count as \
             zero. If they were not recorded, choose that they are missing, with the option “blanks”."
        ));
    }
}

/// Counts the periods without a line between a steady, large seller's first line and its last.
fn count_unlikely_zeros(series: &Series, is_listed: &[bool]) -> usize {
    let ends =
        is_listed.iter().position(|&is_listed| is_listed).zip(is_listed.iter().rposition(|&is_listed| is_listed));
    let span = ends.map_or(0, |(first, last)| last + 1 - first);
    let listed = is_listed.iter().filter(|&&is_listed| is_listed).count();
    let large = series.known().filter(|&units| units >= LARGE_SALES).count();
    if 2 * large > listed && listed as f64 >= MOSTLY_LISTED * span as f64 { span - listed } else { 0 }
}
