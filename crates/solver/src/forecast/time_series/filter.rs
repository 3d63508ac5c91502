//! The state that is carried from one period of an item's history to the next.

use libm::log;

use super::cycles::Cycles;
use super::dispersion::DispersionEstimate;
use super::effects::Uplift;
use super::level_shift::LevelShift;
use super::smoothing::{CandidateModels, PerModel, SmoothingState};
use super::state::{ForecastState, baseline_variance};
use super::steady_rate::SteadyRate;

/// A sale's variance as a measure of the level grows by this much with each unit of the logarithm of its uplift.
const UPLIFT_NOISE: f64 = 4.0;

/// Exponentially weighted sums of the forecast errors so far.
#[derive(Clone, Copy)]
pub struct ErrorSums {
    pub decay: f64,
    pub dispersion_decay: f64,
    pub losses: PerModel,
    pub count: f64,
    pub squared_error: f64,
    pub one_period: DispersionEstimate,
    pub horizon: DispersionEstimate,
}

/// One period's sale, and the factor on the level that is expected in it.
#[derive(Clone, Copy)]
pub struct Observation {
    pub sale: f64,
    pub index: f64,
    pub uplift: Uplift,
}

/// Everything that has been learned from the periods so far.
pub struct Filter {
    pub smoothing: SmoothingState,
    pub steady_rate: Option<SteadyRate>,
    pub errors: ErrorSums,
    /// A run of sales that may be a change of level, with the errors from before it.
    pub run: Option<(LevelShift, ErrorSums)>,
    /// The latest run that lasted, and the period after it.
    pub lasting_shift: Option<(LevelShift, usize)>,
}

impl Filter {
    /// Starts, continues or ends a run of sales that are far from the forecast `state`.
    pub fn follow_run(&mut self, period: usize, observation: Observation, state: &ForecastState) {
        let Observation { sale, index, uplift } = observation;
        self.run = match &self.run {
            Some((run, earlier)) => run.continued(sale, index).map(|run| (run, *earlier)),
            None => {
                let forecast = index * state.trend.level;
                let variance = state.dispersion * baseline_variance(forecast);
                let dispersion = state.dispersion * uplift.variance_factor(forecast, variance);
                LevelShift::starting(period, sale, index, &ForecastState { dispersion, ..*state })
                    .map(|run| (run, self.errors))
            }
        };
    }

    /// Once a run has lasted, the level is estimated from its sales alone, and its errors are forgotten.
    pub fn restart_after_lasting_run(
        &mut self,
        period: usize,
        cycles: &Cycles,
        models: &CandidateModels,
        observation: impl Fn(usize) -> Option<Observation>,
    ) {
        let Some(&(run, earlier)) = self.run.as_ref().filter(|(run, _)| run.periods >= run.periods_to_last(cycles))
        else {
            return;
        };
        let mut smoothing = SmoothingState::default();
        for observation in (run.start..=period).filter_map(observation) {
            observation.smooth(&mut smoothing, models);
        }
        // The method is still judged by the errors that it made.
        let errors = ErrorSums { squared_error: self.errors.squared_error, ..earlier };
        *self = Self { smoothing, steady_rate: None, errors, run: None, lasting_shift: Some((run, period + 1)) };
    }

    /// The errors from which the variance is estimated.
    pub fn ordinary_errors(&self) -> &ErrorSums {
        self.run.as_ref().map_or(&self.errors, |(_, earlier)| earlier)
    }

    pub fn steady_rate(&self) -> Option<&SteadyRate> {
        self.steady_rate.as_ref().filter(|_| self.run.as_ref().is_none_or(|(run, _)| run.periods == 1))
    }
}

impl Observation {
    /// A sale under an uplift is a less precise measure of the level, so it has less weight than an ordinary one.
    pub fn smooth(self, smoothing: &mut SmoothingState, models: &CandidateModels) {
        let factor = self.uplift.factor;
        let weight = if factor > 1.0 { 1.0 / (factor * (1.0 + UPLIFT_NOISE * log(factor))) } else { 1.0 };
        smoothing.update(models, weight * self.sale, weight * self.index);
    }
}
