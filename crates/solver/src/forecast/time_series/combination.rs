//! Combines the candidate models by rolling-origin evaluation: each period is forecast from the periods before it, and
//! the errors update the models' weights and the error variance.
//!
//! Bates and Granger (1969) weight each model by the inverse of its mean squared error. Here that weight is raised to a
//! power, so that the better models dominate.

use alloc::vec::Vec;

use libm::{exp, exp2, log};

use super::cycles::Cycles;
use super::dispersion::DispersionEstimate;
use super::effects::Uplifts;
use super::filter::{ErrorSums, Filter, Observation};
use super::level_shift::LevelShift;
use super::obsolescence::ObsolescenceTest;
use super::priors::ErrorStatistics;
use super::smoothing::{CandidateModels, MODEL_COUNT, PerModel, SmoothingState};
use super::state::{ForecastState, LevelAndSlope, baseline_variance, damped_steps};
use super::steady_rate::SteadyRate;
use crate::probability::sqrt;

/// A model's weight is the inverse of its loss, squared this many times. A loss that is 4% higher halves the weight.
const SQUARINGS: usize = 4;
/// This is added to every loss, so that a model without errors has a finite weight.
const LOSS_OFFSET: f64 = 1e-3;
/// The half-life, in periods, of the errors from which the models' weights are computed.
const LOSS_HALF_LIFE: f64 = 36.0;
/// The half-life, in periods, of the errors from which the dispersion is estimated.
const DISPERSION_HALF_LIFE: f64 = 12.0;
/// Both half-lives are this many times as long for daily data.
const DAILY_HALF_LIFE_FACTOR: f64 = 3.0;
/// The weight of the prior for the models' losses, as a number of the item's own errors.
const LOSS_PRIOR_WEIGHT: f64 = 100.0;
/// The same for the dispersion of one-period errors.
const DISPERSION_PRIOR_WEIGHT: f64 = 6.0;
/// The same for the correlation, for each period of the horizon.
const CORRELATION_PRIOR_WEIGHT: f64 = 10.0;

/// Everything from which one item's forecast is computed.
pub struct ForecastInputs<'a> {
    /// The sales, divided by their `uplifts`.
    pub sales: &'a [f64],
    pub indices: &'a [f64],
    pub uplifts: &'a Uplifts,
    pub models: &'a CandidateModels,
    pub cycles: &'a Cycles,
    pub prior: ErrorStatistics,
    pub steady_rate: Option<SteadyRate>,
    /// Errors are measured on the total demand of this many periods.
    pub horizon: usize,
    /// Earlier forecasts are not scored, since their seasonal indices were estimated from the same sales.
    pub first_scored_period: usize,
    pub detects_obsolescence: bool,
}

/// The result of running the models over an item's history.
pub struct FittedHistory {
    /// The state at the start of each period of the history, followed by the state today.
    pub states: Vec<ForecastState>,
    /// The geometric mean of the models' half-lives, with the weights of the latest forecast.
    pub half_life: f64,
    /// The error statistics, with the effective number of errors behind them.
    pub statistics: Option<(ErrorStatistics, f64)>,
    /// The root mean squared error of the total over the horizon, in units.
    pub error: f64,
    /// The latest sudden change of level, unless sales have since gone back.
    pub shift: Option<LevelShift>,
    /// Whether that change undoes the one before it.
    pub is_reversal: bool,
}

/// A forecast that is scored once its horizon has passed. It is the seasonally adjusted mean per period over that
/// horizon, from each model and from their combination.
#[derive(Clone, Copy)]
struct PendingForecast {
    models: PerModel,
    combined: f64,
}

impl ForecastInputs<'_> {
    pub fn fit(&self) -> FittedHistory {
        let length = self.sales.len();
        let mut filter = Filter {
            smoothing: SmoothingState::default(),
            steady_rate: self.steady_rate,
            errors: self.empty_error_sums(),
            run: None,
            lasting_shift: None,
        };
        let mut obsolescence = ObsolescenceTest::new(self.cycles);
        let mut pending_by_origin: Vec<Option<PendingForecast>> = Vec::with_capacity(length + 1);
        let mut states = Vec::with_capacity(length + 1);
        let mean_steps = damped_steps().take(self.horizon).sum::<f64>() / self.horizon as f64;
        let first_step = damped_steps().next().unwrap_or(1.0);
        let mut has_sold = false;
        let mut weights = self.weights(&filter.errors);

        for period in 0..=length {
            let mut trend = filter.steady_rate().map_or_else(|| filter.smoothing.combined(&weights), SteadyRate::trend);
            if let Some((run, _)) = &filter.run {
                trend = run.trend(trend, self.cycles);
            }
            let has_stopped = self.detects_obsolescence && obsolescence.has_stopped();
            let is_scored = has_sold && !has_stopped && period >= self.first_scored_period;
            pending_by_origin.push(is_scored.then(|| PendingForecast {
                models: filter.smoothing.after(mean_steps),
                combined: trend.after(mean_steps),
            }));
            let state = match filter.steady_rate() {
                _ if has_stopped => ForecastState { has_stopped, ..ForecastState::default() },
                // Without a sale there is no evidence that the item is on offer.
                Some(_) if !has_sold => ForecastState::default(),
                Some(steady) => steady.with_variance(self.state(trend, &filter)),
                None => self.state(trend, &filter),
            };
            states.push(state);
            if period == length {
                break;
            }

            if let Some(observation) = self.observation(period) {
                let Observation { sale, index, uplift } = observation;
                if has_sold {
                    filter.follow_run(period, observation, &state);
                }
                if is_scored {
                    let forecast = index * trend.after(first_step);
                    let baseline = baseline_variance(forecast);
                    let error = (sale - forecast) / sqrt(uplift.variance_factor(forecast, state.dispersion * baseline));
                    filter.errors.one_period.add(error, baseline, filter.errors.dispersion_decay);
                }
                has_sold |= sale > 0.0;
                observation.smooth(&mut filter.smoothing, self.models);
                if let Some(steady) = &mut filter.steady_rate {
                    steady.update(sale, index);
                }
                obsolescence.update(self.sales, period, index);
                filter.restart_after_lasting_run(period, self.cycles, self.models, |period| self.observation(period));
            }
            let first_valid_origin = filter.lasting_shift.map_or(0, |(_, end)| end);
            if let Some(start) = (period + 1).checked_sub(self.horizon).filter(|&start| start >= first_valid_origin)
                && let Some(pending) = &pending_by_origin[start]
            {
                self.score(pending, start, states[start].dispersion, &mut filter.errors);
                weights = self.weights(&filter.errors);
            }
        }
        self.result(states, &filter, &weights)
    }

    fn result(&self, states: Vec<ForecastState>, filter: &Filter, weights: &PerModel) -> FittedHistory {
        let errors = &filter.errors;
        let logarithms = self.models.half_lives.iter().zip(weights).map(|(&half_life, weight)| weight * log(half_life));
        FittedHistory {
            states,
            half_life: filter.steady_rate().map_or_else(|| exp(logarithms.sum()), SteadyRate::periods),
            statistics: self.statistics(filter.ordinary_errors()),
            error: if errors.count > 0.0 { sqrt(errors.squared_error / errors.count) } else { 0.0 },
            shift: filter.run.map(|(run, _)| run).or(filter.lasting_shift.map(|(shift, _)| shift)),
            is_reversal: filter.run.zip(filter.lasting_shift).is_some_and(|((run, _), (last, _))| run.reverses(&last)),
        }
    }

    fn observation(&self, period: usize) -> Option<Observation> {
        let sale = self.sales[period];
        let uplift = self.uplifts.at(period);
        let index = self.indices[period] * uplift.factor;
        (!sale.is_nan()).then_some(Observation { sale: sale * uplift.factor, index, uplift })
    }

    fn empty_error_sums(&self) -> ErrorSums {
        // The horizons of successive forecasts overlap, so a long horizon needs more errors for the same precision.
        let scale =
            (self.horizon as f64 / 3.0).max(1.0) * if self.cycles.is_daily() { DAILY_HALF_LIFE_FACTOR } else { 1.0 };
        ErrorSums {
            decay: exp2(-1.0 / (scale * LOSS_HALF_LIFE)),
            dispersion_decay: exp2(-1.0 / (scale * DISPERSION_HALF_LIFE)),
            losses: [0.0; MODEL_COUNT],
            count: 0.0,
            squared_error: 0.0,
            one_period: DispersionEstimate::default(),
            horizon: DispersionEstimate::default(),
        }
    }

    /// Each model's loss, its weighted sum of squared errors, relative to the mean over all models.
    fn relative_losses(&self, errors: &ErrorSums) -> Option<PerModel> {
        let mean = errors.losses.iter().sum::<f64>() / MODEL_COUNT as f64;
        let inverse = 1.0 / mean;
        (mean > f64::MIN_POSITIVE).then(|| errors.losses.map(|loss| loss * inverse))
    }

    /// The combination weights. They sum to 1, and fall steeply with a model's loss, which is shrunk towards the prior.
    fn weights(&self, errors: &ErrorSums) -> PerModel {
        let mean_loss = errors.losses.iter().sum::<f64>() / MODEL_COUNT as f64;
        let has_errors = mean_loss > f64::MIN_POSITIVE;
        let own_share = if has_errors { errors.count / (errors.count + LOSS_PRIOR_WEIGHT) } else { 0.0 };
        let own_scale = if has_errors { own_share / mean_loss } else { 0.0 };
        let mut weights = self.models.included;
        for ((weight, own), prior) in weights.iter_mut().zip(&errors.losses).zip(&self.prior.losses) {
            *weight /= own_scale * own + (1.0 - own_share) * prior + LOSS_OFFSET;
        }
        for weight in &mut weights {
            *weight = (0..SQUARINGS).fold(*weight, |power, _| power * power);
        }
        let inverse = 1.0 / weights.iter().sum::<f64>();
        for weight in &mut weights {
            *weight *= inverse;
        }
        weights
    }

    /// Scores the forecast that was made at `start`, whose horizon has just ended.
    fn score(&self, pending: &PendingForecast, start: usize, dispersion: f64, errors: &mut ErrorSums) {
        let mut sold = 0.0;
        let mut index_sum = 0.0;
        let mut baseline = 0.0;
        let mut observed = 0;
        for Observation { sale, index, uplift } in (start..start + self.horizon).filter_map(|at| self.observation(at)) {
            let forecast = pending.combined * index;
            let variance = baseline_variance(forecast);
            // The uncertain size of an uplift is no error of the level, so such a period is scaled down.
            let scale = 1.0 / sqrt(uplift.variance_factor(forecast, dispersion * variance));
            sold += scale * sale;
            index_sum += scale * index;
            baseline += variance;
            observed += 1;
        }
        if 2 * observed <= self.horizon {
            return;
        }
        let weight = 1.0 / sqrt(1.0 + baseline);
        for model in 0..MODEL_COUNT {
            let error = sold - index_sum * pending.models[model];
            errors.losses[model] = errors.decay * errors.losses[model] + weight * error * error;
        }
        let error = sold - index_sum * pending.combined;
        errors.squared_error = errors.decay * errors.squared_error + error * error;
        errors.count = errors.decay * errors.count + 1.0;
        errors.horizon.add(error, baseline, errors.dispersion_decay);
    }

    fn state(&self, trend: LevelAndSlope, filter: &Filter) -> ForecastState {
        let errors = filter.ordinary_errors();
        let smoothing = &filter.smoothing;
        let others = (self.horizon - 1) as f64;
        let prior = self.prior.error_scale * self.prior.error_scale;
        let one_period = errors.one_period.shrunk_towards(prior, DISPERSION_PRIOR_WEIGHT);
        let expected = one_period * (1.0 + others * self.prior.correlation);
        let over_horizon = errors.horizon.shrunk_towards(expected, CORRELATION_PRIOR_WEIGHT * self.horizon as f64);
        let correlation = self.correlation(one_period, over_horizon);
        // A level that is estimated from few sales has an error of its own, which repeats in every future period.
        let level_uncertainty = 1.0 / (smoothing.observed.max(1) as f64 + errors.count * 4.0);
        ForecastState {
            trend,
            dispersion: one_period * (1.0 + level_uncertainty),
            correlation: (correlation + level_uncertainty) / (1.0 + level_uncertainty),
            peak: smoothing.peak,
            has_stopped: false,
        }
    }

    /// The correlation between periods that explains the dispersion over the horizon, given that of one period.
    fn correlation(&self, one_period: f64, over_horizon: f64) -> f64 {
        if self.horizon == 1 || one_period <= f64::MIN_POSITIVE {
            return 0.0;
        }
        ((over_horizon / one_period - 1.0) / (self.horizon - 1) as f64).clamp(0.0, 1.0)
    }

    fn statistics(&self, errors: &ErrorSums) -> Option<(ErrorStatistics, f64)> {
        let one_period = errors.one_period.dispersion()?;
        let over_horizon = errors.horizon.dispersion().unwrap_or(one_period);
        let losses = self.relative_losses(errors).unwrap_or(ErrorStatistics::DEFAULT_PRIOR.losses);
        let correlation = self.correlation(one_period, over_horizon);
        Some((ErrorStatistics { losses, error_scale: sqrt(one_period), correlation }, errors.one_period.count))
    }
}
