//! One site's distributions, and its costs level by level.

use basestock::SingleSite;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::bins::{Bin, CHART_BINS, bins, chart_range, demand_bins};
use super::budget::sort_rising;
use crate::build::{coarse, remember};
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
    /// The longest step of the grids behind these figures, in units. Left out where they are exact to the unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<u64>,
}

pub fn site_series(scenario: &SingleSiteScenario) -> Result<SiteSeries, Error> {
    let (mut site, _) = scenario.build()?;
    let series = tabulate(&mut site, scenario.base_stock);
    remember(site.tables());
    series.map_err(|error| scenario.site.place(error))
}

fn tabulate(site: &mut SingleSite, what_if: Option<u64>) -> Result<SiteSeries, basestock::Error> {
    site.check_goal()?;
    // The report's levels, at the report's resolution.
    let mut reported = vec![site.optimal()?, site.normal_formula()?];
    reported.extend(what_if.and_then(|level| site.check_level(level).and_then(|()| site.evaluate(level)).ok()));
    let (optimal, normal) = (reported[0].base_stock, reported[1].base_stock);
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
    sort_rising(&mut levels, |&level| level as f64);
    levels.dedup();
    let known = |level| reported.iter().find(|figures| figures.base_stock == level).copied();
    let levels = levels.into_iter().map(|level| known(level).map_or_else(|| site.evaluate(level), Ok));
    let levels = levels.collect::<Result<Vec<_>, _>>()?;
    Ok(SiteSeries {
        demand: demand_bins(site.demand()),
        lead_time_demand,
        steady_state,
        step: coarse(levels.iter().map(|level| level.step)),
        levels: levels.into_iter().map(Level::from).collect(),
    })
}
