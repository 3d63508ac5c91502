//! Selects the source of seasonality, the number of cycles and the trend, one after another, each by the lowest cost of
//! its past forecast errors.

use alloc::vec::Vec;

use super::cleaning::History;
use super::forecaster::{ForecastMethod, Forecaster};
use super::item_forecast::Seasonality;
use super::options::Seasons;
use super::priors::{ErrorPriors, ItemErrors};
use super::series::SalesSeries;
use super::steady_rate::RatePrior;
use crate::probability::sqrt;

/// An item's own seasonality is detected in the same sales on which its errors are measured. That understates the
/// errors by about this share, so a method that uses it must win by this margin.
const OWN_SEASONALITY_MARGIN: f64 = 0.008;
/// The same for pooled seasonality against none.
const POOLED_SEASONALITY_MARGIN: f64 = 0.002;
/// The first priors, with which the methods are compared, come from this many items.
const PRIOR_ITEMS: usize = 150;
/// After every so many items, a trial is given up if it is behind by this many standard errors.
const ITEMS_BETWEEN_CHECKS: usize = 50;
const HOPELESS_STANDARD_ERRORS: f64 = 2.0;

/// A method, with what it gave on the sample.
struct Trial {
    method: ForecastMethod,
    seasonalities: Vec<Seasonality>,
    /// The cost of each item's past forecast errors.
    costs: Vec<f64>,
    priors: ErrorPriors,
}

struct Selection<'a> {
    forecaster: &'a Forecaster,
    sample: &'a [SalesSeries<'a>],
    histories: Vec<History>,
}

pub fn select_method(forecaster: &Forecaster, sample: &[SalesSeries], progress: &dyn Fn(f64)) -> ForecastMethod {
    let options = &forecaster.options;
    let histories = sample.iter().map(|series| forecaster.cleaner.history(series)).collect();
    let selection = Selection { forecaster, sample, histories };
    let cycles = forecaster.seasons.len();
    let seasons = if cycles == 0 { Seasons::None } else { options.seasons.unwrap_or(Seasons::Item) };
    let mut method = ForecastMethod::new(seasons, cycles, options.trend.unwrap_or(true), options);
    method.steady_rates = RatePrior::of(&selection.histories).filter(|_| options.half_life.is_none());

    let Trial { method, seasonalities, priors, .. } =
        selection.run(method, Vec::new(), |costs| costs.len() < PRIOR_ITEMS);
    let mut best = selection.run(ForecastMethod { priors, ..method }, seasonalities, |_| true);
    if options.seasons.is_none() && forecaster.first_scored_period() > 0 {
        let has_groups = sample.iter().any(|series| series.group.is_some());
        let has_yearly_pattern =
            selection.histories.iter().any(|history| history.off_season.is_some() || !history.peaks.is_empty());
        for (done, seasons) in [Seasons::Own, Seasons::Group, Seasons::File, Seasons::None].into_iter().enumerate() {
            progress((done + 2) as f64 / 7.0);
            let is_possible = match seasons {
                Seasons::Group => has_groups,
                Seasons::File => sample.len() > 1,
                Seasons::None => !has_yearly_pattern,
                Seasons::Item | Seasons::Own => true,
            };
            if is_possible {
                selection.consider(ForecastMethod { seasons, ..best.method.clone() }, Vec::new(), &mut best);
            }
        }
        if cycles > 1 {
            selection.consider(ForecastMethod { cycles: cycles - 1, ..best.method.clone() }, Vec::new(), &mut best);
        }
    }
    if options.trend.is_none() {
        let seasonalities = core::mem::take(&mut best.seasonalities);
        selection.consider(best.method.without_trend(options), seasonalities, &mut best);
    }
    ForecastMethod { priors: best.priors, ..best.method }
}

impl Selection<'_> {
    /// Replaces the `best` trial if `method` is better. It is the simpler of the two, and wins a tie.
    fn consider(&self, method: ForecastMethod, seasonalities: Vec<Seasonality>, best: &mut Trial) {
        let (present, simpler) = (best.method.seasons, method.seasons);
        let margin = if present.uses_own_sales() && !simpler.uses_own_sales() {
            OWN_SEASONALITY_MARGIN
        } else if present != Seasons::None && simpler == Seasons::None {
            POOLED_SEASONALITY_MARGIN
        } else {
            0.0
        };
        let excess = |(cost, best): (&f64, &f64)| cost - best * (1.0 + margin);
        let can_win = |costs: &[f64]| {
            let excesses = || costs.iter().zip(&best.costs).map(excess);
            let chance = || sqrt(excesses().map(|excess| excess * excess).sum());
            !costs.len().is_multiple_of(ITEMS_BETWEEN_CHECKS)
                || excesses().sum::<f64>() <= HOPELESS_STANDARD_ERRORS * chance()
        };
        let trial = self.run(method, seasonalities, can_win);
        if trial.costs.len() == best.costs.len() && trial.costs.iter().zip(&best.costs).map(excess).sum::<f64>() <= 0.0
        {
            *best = trial;
        }
    }

    /// Forecasts the sample's past with a method, while the costs so far pass the test `goes_on`. `seasonalities` are
    /// those of the first items, as far as they are already known.
    fn run(
        &self,
        method: ForecastMethod,
        mut seasonalities: Vec<Seasonality>,
        goes_on: impl Fn(&[f64]) -> bool,
    ) -> Trial {
        let mut costs = Vec::with_capacity(self.sample.len());
        let mut items = Vec::new();
        for (position, (series, history)) in self.sample.iter().zip(&self.histories).enumerate() {
            if !goes_on(&costs) {
                break;
            }
            if position == seasonalities.len() {
                seasonalities.push(self.forecaster.seasonality(&method, series, history));
            }
            let fitted = self.forecaster.inputs(&method, series, history, &seasonalities[position]).fit();
            costs.push(series.error_cost * fitted.error);
            if let Some((statistics, error_count)) = fitted.statistics {
                items.push(ItemErrors { size: history.recent_mean(), statistics, error_count });
            }
        }
        Trial { method, seasonalities, costs, priors: ErrorPriors::of(&items) }
    }
}
