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

/// An item's own seasonality is detected in the same sales on which its errors are measured. That understates the
/// errors by about this share, so a method that uses it must win by this margin.
const OWN_SEASONALITY_MARGIN: f64 = 0.008;
/// The same for pooled seasonality against none.
const POOLED_SEASONALITY_MARGIN: f64 = 0.002;

/// A method, with what it gave on the sample.
struct Trial {
    method: ForecastMethod,
    seasonalities: Vec<Seasonality>,
    cost: f64,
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

    let Trial { method, seasonalities, priors, .. } = selection.with_new_seasons(method);
    let mut best = selection.evaluate(ForecastMethod { priors, ..method }, seasonalities);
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
                best.consider(selection.with_new_seasons(ForecastMethod { seasons, ..best.method.clone() }));
            }
        }
        if cycles > 1 {
            best.consider(selection.with_new_seasons(ForecastMethod { cycles: cycles - 1, ..best.method.clone() }));
        }
    }
    if options.trend.is_none() {
        let seasonalities = core::mem::take(&mut best.seasonalities);
        best.consider(selection.evaluate(best.method.without_trend(options), seasonalities));
    }
    ForecastMethod { priors: best.priors, ..best.method }
}

impl Trial {
    /// Takes the `other` trial's place if it is better. The later trial is the simpler, and wins a tie.
    fn consider(&mut self, other: Self) {
        let (present, simpler) = (self.method.seasons, other.method.seasons);
        let margin = if present.uses_own_sales() && !simpler.uses_own_sales() {
            OWN_SEASONALITY_MARGIN
        } else if present != Seasons::None && simpler == Seasons::None {
            POOLED_SEASONALITY_MARGIN
        } else {
            0.0
        };
        if other.cost <= self.cost * (1.0 + margin) {
            *self = other;
        }
    }
}

impl Selection<'_> {
    fn with_new_seasons(&self, method: ForecastMethod) -> Trial {
        let items = self.sample.iter().zip(&self.histories);
        let seasonalities = items.map(|(series, history)| self.forecaster.seasonality(&method, series, history));
        let seasonalities = seasonalities.collect();
        self.evaluate(method, seasonalities)
    }

    /// The cost of a method's past forecast errors, and the priors that follow from those errors.
    fn evaluate(&self, method: ForecastMethod, seasonalities: Vec<Seasonality>) -> Trial {
        let mut cost = 0.0;
        let mut items = Vec::new();
        for ((series, history), seasonality) in self.sample.iter().zip(&self.histories).zip(&seasonalities) {
            let fitted = self.forecaster.inputs(&method, series, history, seasonality).fit();
            cost += series.error_cost * fitted.error;
            if let Some((statistics, error_count)) = fitted.statistics {
                items.push(ItemErrors { size: history.recent_mean(), statistics, error_count });
            }
        }
        Trial { method, seasonalities, cost, priors: ErrorPriors::of(&items) }
    }
}
