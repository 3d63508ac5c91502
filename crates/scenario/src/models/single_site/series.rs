//! One site's distributions, and its costs level by level.

use std::collections::BTreeSet;

use basestock::SingleSite;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::scenario::SingleSiteScenario;
use crate::Error;
use crate::charts::{Bin, CHART_BINS, bins, chart_range, demand_bins};
use crate::figures::{Level, coarse};
use crate::memory::remember;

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
    let mut site = scenario.build(&mut Vec::new())?;
    let series = tabulate(&mut site, scenario.base_stock);
    remember(site.tables());
    series.map_err(|error| scenario.site.place(error))
}

fn tabulate(site: &mut SingleSite, what_if: Option<u64>) -> Result<SiteSeries, basestock::Error> {
    site.check_goal()?;
    // The report's levels, at the report's resolution.
    let optimal = site.optimal()?;
    let normal_formula = site.normal_formula()?;
    let mut reported = vec![optimal, normal_formula];
    if let Some(level) = what_if
        && site.check_level(level).is_ok()
    {
        reported.extend(site.evaluate(level).ok());
    }

    let (mut low, mut high) = chart_range(site, &[normal_formula.base_stock])?;
    let reach = FARTHEST_MARK * (high - low);
    let shown = what_if.filter(|&level| level + reach >= low && level <= high + reach);
    if let Some(level) = shown {
        site.check_level(level)?;
        low = low.min(level);
        high = high.max(level);
    }

    let edge = what_if.unwrap_or(optimal.base_stock);
    let lead_time_demand = bins((low, high), CHART_BINS, edge, |units| site.cumulative(units))?;
    let steady_state = bins((low, high), TABLE_ROWS, optimal.base_stock, |units| site.cumulative(units))?;

    let mut base_stocks = BTreeSet::from([low, optimal.base_stock, normal_formula.base_stock]);
    base_stocks.extend(shown);
    base_stocks.extend(lead_time_demand.iter().map(|bin| bin.to));
    let mut levels = Vec::new();
    for base_stock in base_stocks {
        levels.push(match reported.iter().find(|level| level.base_stock == base_stock) {
            Some(level) => *level,
            None => site.evaluate(base_stock)?,
        });
    }
    Ok(SiteSeries {
        demand: demand_bins(site.demand()),
        lead_time_demand,
        steady_state,
        step: coarse(levels.iter().map(|level| level.step)),
        levels: levels.into_iter().map(Level::from).collect(),
    })
}
