//! One outage, played with and without the backup.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::scenario::TwoSuppliersScenario;
use crate::Error;
use crate::parts::Supply;

/// The outage that is played is one that this share of all outages outlast.
const OUTLASTED_BY: f64 = 0.1;
/// In order cycles.
const SHORTEST_OUTAGE: f64 = 3.0;
const BEFORE: u64 = 3;
/// In periods.
const LONGEST_PART: f64 = 1000.0;

/// Demand stays at its mean and nothing else fails, so that only the rules show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct OutageSeries {
    /// How many periods the main supplier delivers nothing for.
    pub length: u64,
    /// Under the scenario's own rule, or else the optimum.
    pub with_backup: Vec<OutagePeriod>,
    /// Under `main_only`. Empty where there is none.
    pub main_only: Vec<OutagePeriod>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct OutagePeriod {
    /// The outage runs from 1 to its length.
    pub period: i64,
    /// On hand less owed, at the end of the period.
    pub net_stock: i64,
    pub lost_sales: u64,
    pub backup_ordered: u64,
    pub cost: f64,
}

pub fn outage_series(scenario: &TwoSuppliersScenario) -> Result<OutageSeries, Error> {
    let place = |error| scenario.place(error);
    let mut site = scenario.build(&mut Vec::new())?;
    let rule = match scenario.own_rule()? {
        Some(rule) => rule,
        None => site.optimal().map_err(place)?.rule,
    };
    let main_only = site.main_only().map_err(place)?;

    let review = scenario.review_period.unwrap_or(1);
    let length = (long_outage(&scenario.site.supply) * review as f64).min(LONGEST_PART) as u64;
    let before = (BEFORE * review).max(length / 4).min(LONGEST_PART as u64);
    let recovery = scenario.site.supply.nominal_lead_time().unwrap_or(1.0) + (before + length / 2) as f64;
    let play = |rule| {
        let periods = site.outage(rule, [before, length, recovery.min(LONGEST_PART) as u64]).map_err(place)?;
        let numbered = periods.iter().zip(1 - before as i64..).map(|(played, period)| OutagePeriod {
            period,
            net_stock: played.net_stock,
            lost_sales: played.lost_sales,
            backup_ordered: played.backup_ordered,
            cost: played.cost,
        });
        Ok::<_, Error>(numbered.collect())
    };
    let main_only = main_only.map(|figures| play(figures.rule)).transpose()?.unwrap_or_default();
    Ok(OutageSeries { length, with_backup: play(rule)?, main_only })
}

/// In order cycles.
fn long_outage(supply: &Supply) -> f64 {
    let recovery = match *supply {
        Supply::Bernoulli { reliability, .. } => reliability,
        Supply::Markov { recovery_probability, .. } => recovery_probability,
        Supply::LeadTimeTable { .. } => 1.0,
    };
    (OUTLASTED_BY.ln() / (1.0 - recovery).ln()).ceil().max(SHORTEST_OUTAGE)
}
