//! Distributions as histograms.

use std::convert::Infallible;

use basestock::{Demand, SingleSite};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::budget::DISTRIBUTION_POINTS;

/// Enough bars for a chart a few hundred pixels wide.
pub const CHART_BINS: u64 = 150;
/// The mass that a chart may leave out at each end.
const UNSHOWN: f64 = 0.002;

/// The whole numbers from `from` to `to`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Bin {
    pub from: u64,
    pub to: u64,
    pub probability: f64,
    /// The probability of `to` or less.
    pub cumulative: f64,
}

/// At most about `count` equal bins over `low..=high`, one of which ends at `edge` if that is in range.
pub fn bins<E>(
    (low, high): (u64, u64),
    count: u64,
    edge: u64,
    mut cumulative: impl FnMut(u64) -> Result<f64, E>,
) -> Result<Vec<Bin>, E> {
    let width = (high - low + 1).div_ceil(count);
    let first_end = low + edge.saturating_sub(low) % width;
    let (mut from, mut before) = (low, low.checked_sub(1).map_or(Ok(0.0), &mut cumulative)?);
    let ends = (0..).map(|index| first_end + index * width).take_while(|&end| end < high).chain([high]);
    ends.map(|to| {
        let so_far = cumulative(to)?;
        let bin = Bin { from, to, probability: (so_far - before).max(0.0), cumulative: so_far };
        (from, before) = (to + 1, so_far);
        Ok(bin)
    })
    .collect()
}

pub fn demand_bins(demand: &Demand) -> Vec<Bin> {
    let (low, high) = (demand.exceeded(1.0 - UNSHOWN / 4.0), demand.exceeded(UNSHOWN / 4.0));
    let range = (low.saturating_sub(1), high + 1);
    let Ok(bins) = bins(range, 60, high + 1, |units| Ok::<_, Infallible>(demand.cumulative(units)));
    bins
}

/// The levels worth drawing: the bulk of lead-time demand and the `marked` levels, as far as can be afforded. From
/// here on the site draws on a coarser grid where demand is large.
pub fn chart_range(site: &mut SingleSite, marked: &[u64]) -> Result<(u64, u64), basestock::Error> {
    let optimal = site.optimal()?.base_stock;
    site.set_chart_resolution(DISTRIBUTION_POINTS);
    let (lowest, highest) = marked.iter().fold((optimal, optimal), |(low, high), &at| (low.min(at), high.max(at)));
    let margin = (2.0 * site.lead_time_demand().sd()) as u64 + 2;
    let bulk = site.level_for_service(1.0 - UNSHOWN).unwrap_or(highest).max(highest);
    let affordable = |level: &u64| site.check_level(*level).is_ok();
    let high = [bulk.max(highest + margin), bulk].into_iter().find(affordable).unwrap_or(highest);
    // One table for the whole range, rather than ever longer ones.
    site.cumulative(high - 1)?;
    let low = site.level_for_service(UNSHOWN / 10.0).unwrap_or(0).min(lowest).saturating_sub(margin / 4 + 1);
    Ok((if low < high / 3 { 0 } else { low }, high))
}
