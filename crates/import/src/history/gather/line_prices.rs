//! Takes the selling prices and promotions from order lines, with those of the known plan.

use super::line::Line;
use crate::error::Result;
use crate::history::context::Context;
use crate::history::prices::{KnownPlan, PriceAndPromotion, PricedSale, PricesByPeriod};
use crate::history::series::Series;
use crate::history::time::{Axis, DateColumns, Placement, Timeline};
use crate::labels::Label;
use crate::options::{HistoryOptions, Period};

/// Finds the periods of the sales, and any known plan after them. `terms` is empty, or has an entry for each line.
pub fn timeline_and_plan(
    context: &mut Context,
    (dates, labels): (&DateColumns, &[Label]),
    lines: &[Line],
    terms: &[PriceAndPromotion],
) -> Result<(Timeline, Option<KnownPlan>)> {
    let options = context.options;
    let stamps = dates.stamps(labels);
    let timeline_of = |stamps: &[_], options: &HistoryOptions| {
        let axis = Axis { labels, stamps: stamps.to_vec(), unit: dates.unit, is_order_lines: true, is_one_item: false };
        let mut notes = Vec::new();
        (Timeline::new(axis, options, &mut notes), notes)
    };
    let sold = lines.iter().filter(|line| !line.quantity.is_nan()).map(|line| line.label as usize);
    let unsold = lines.iter().zip(terms).filter(|(line, terms)| line.quantity.is_nan() && terms.is_given());
    let mut planned = unsold.map(|(line, _)| line.label as usize).peekable();

    let (whole, notes) = timeline_of(&stamps, options);
    // The dates of a plan may be out of step with the periods of the sales, which is no fault.
    let by_day = (whole.is_err() && planned.peek().is_some())
        .then(|| timeline_of(&stamps, &HistoryOptions { period: Some(Period::Day), ..options.clone() }).0);
    let ranked = by_day.as_ref().unwrap_or(&whole).as_ref().ok().filter(|_| planned.peek().is_some());
    let Some((ranked, mut plan)) = ranked.and_then(|ranked| Some((ranked, KnownPlan::find(ranked, sold, planned)?)))
    else {
        context.notes.extend(notes);
        return Ok((whole?, None));
    };

    let past: Vec<_> = stamps.iter().enumerate().map(|(label, stamp)| stamp.filter(|_| !plan.has(label))).collect();
    let (sales, notes) = match timeline_of(&past, options) {
        (Err(question), _) if question.field == "date_order" => {
            timeline_of(&past, &HistoryOptions { date_order: ranked.date_order, ..options.clone() })
        }
        outcome => outcome,
    };
    context.notes.extend(notes);
    let mut sales = sales?;
    plan.place_after(&mut sales, context);
    Ok((sales, Some(plan)))
}

/// Gives each series its prices and promotions. `demand` gives the units that the line at an index sold, or `None` if it
/// is of another kind, such as a receipt.
pub fn set_prices(
    all: &mut [Series],
    (lines, terms): (&[Line], &[PriceAndPromotion]),
    (timeline, plan): (&Timeline, Option<&KnownPlan>),
    demand: impl Fn(usize) -> Option<f64>,
) {
    let priced_sale = |&index: &u32| {
        let index = index as usize;
        let label = lines[index].label as usize;
        let (place, date) = match timeline.placements[label] {
            Placement::At(place) => (place, timeline.ranks[label]?),
            Placement::Dropped | Placement::Unreadable => plan?.place_and_rank(label)?,
        };
        let units = if plan.is_some_and(|plan| plan.has(label)) { f64::NAN } else { demand(index)? };
        // An unfinished period's price is that of all its days, of which only some have quantities.
        let units = if place < timeline.length { units } else { f64::NAN };
        Some(PricedSale { place, date, units, terms: terms[index] })
    };
    let series_of = |index: &u32| lines[*index as usize].series as usize;
    let mut order: Vec<u32> = (0..terms.len() as u32).collect();
    order.sort_unstable_by_key(series_of);
    let mut sales = Vec::new();
    for indices in order.chunk_by(|one, other| series_of(one) == series_of(other)) {
        sales.clear();
        sales.extend(indices.iter().filter_map(priced_sale));
        let least_dates = |place| plan.map_or(1, |plan| plan.dates_in(place));
        all[series_of(&indices[0])].by_period = PricesByPeriod::of(&mut sales, least_dates);
    }
}
