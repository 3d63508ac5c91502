//! One site's distributions, and its costs level by level.

use basestock::SingleSite;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::bins::{Bin, CHART_BINS, bins, chart_range, demand_bins};
use crate::report::Level;
use crate::{Error, SingleSiteScenario};

/// The most rows in the table of steady-state probabilities, before levels are grouped.
const TABLE_ROWS: u64 = 2000;
/// A level to evaluate is drawn unless it is this many chart widths away.
const FARTHEST_MARK: u64 = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SiteSeries {
    pub demand: Vec<Bin>,
    /// A bin ends at the scenario's `base_stock`, or else at the optimum, so the shortage tail is whole bins.
    pub lead_time_demand: Vec<Bin>,
    /// Lead-time demand unit by unit, or in groups past 2,000 units. Stock ends a period at the level less this.
    pub steady_state: Vec<Bin>,
    /// Rising levels, among them those in the report.
    pub levels: Vec<Level>,
}

pub fn site_series(scenario: &SingleSiteScenario) -> Result<SiteSeries, Error> {
    let (mut site, _) = scenario.build()?;
    tabulate(&mut site, scenario.base_stock).map_err(|error| scenario.site.place(error))
}

fn tabulate(site: &mut SingleSite, what_if: Option<u64>) -> Result<SiteSeries, basestock::Error> {
    site.check_goal()?;
    let (optimal, normal) = (site.optimal()?.base_stock, site.normal_formula_level());
    let (mut low, mut high) = chart_range(site, &[normal])?;
    let reach = FARTHEST_MARK * (high - low);
    if let Some(level) = what_if.filter(|&level| level + reach >= low && level <= high + reach) {
        site.check_level(level)?;
        (low, high) = (low.min(level), high.max(level));
    }
    let shown = what_if.filter(|level| (low..=high).contains(level));

    let lead_time_demand = bins((low, high), CHART_BINS, what_if.unwrap_or(optimal), |units| site.cumulative(units))?;
    let steady_state = bins((low, high), TABLE_ROWS, optimal, |units| site.cumulative(units))?;
    let mut levels: Vec<u64> =
        lead_time_demand.iter().map(|bin| bin.to).chain([low, optimal, normal]).chain(shown).collect();
    levels.sort_unstable();
    levels.dedup();
    let levels = levels.into_iter().map(|level| site.evaluate(level).map(Level::from)).collect::<Result<_, _>>()?;
    Ok(SiteSeries { demand: demand_bins(site.demand()), lead_time_demand, steady_state, levels })
}
