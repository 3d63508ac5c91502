//! Walks through one item's history, forecasting each period from those before it and learning from the error.

use alloc::vec::Vec;

use libm::{exp, exp2, log};

use super::level::{Levels, PerRival, RIVALS, Rivals};
use super::peers::Record;
use super::spread::Errors;
use super::state::{Outlook, Trend, damped_steps, usual_variance};
use super::stop::Silence;
use crate::probability::sqrt;

/// A rival's weight is the inverse of its loss, squared this many times: a loss 4% higher halves it.
const SQUARINGS: usize = 4;
/// Keeps the weight of a faultless rival finite.
const LEAST_LOSS: f64 = 1e-3;
/// The ages in periods at which an error counts half: in judging the rivals, and in the spread.
const LOSS_HALF_LIFE: f64 = 36.0;
const SPREAD_HALF_LIFE: f64 = 12.0;
/// Both are this many times as long for days.
const DAYS_STRETCH: f64 = 3.0;
/// What an item's peers show counts as this many of its own errors: of the rivals, of one period's spread, and, for
/// each period of the horizon, of the correlation.
const PEERS_LOSSES: f64 = 100.0;
const PEERS_SPREAD: f64 = 6.0;
const PEERS_CORRELATION: f64 = 10.0;

pub struct Course<'a> {
    pub sales: &'a [f64],
    pub indices: &'a [f64],
    pub rivals: &'a Rivals,
    pub cycles: &'a [usize],
    pub typical: Record,
    /// The periods over which errors are added up.
    pub horizon: usize,
    /// Earlier forecasts used indices that had seen their sales.
    pub first_scored: usize,
    pub may_stop: bool,
}

pub struct Track {
    /// At the start of each period, and last at the start of the coming one.
    pub outlooks: Vec<Outlook>,
    /// The rivals' half-lives, averaged as the last forecast blends them.
    pub half_life: f64,
    /// With the number of errors behind it.
    pub record: Option<(Record, f64)>,
    /// The root of the mean squared error over the horizon, in units.
    pub error: f64,
}

/// What was forecast for a horizon, out of season and per period.
#[derive(Clone, Copy)]
struct Bet {
    rivals: PerRival,
    blend: f64,
}

struct Scores {
    decay: f64,
    spread_decay: f64,
    losses: PerRival,
    count: f64,
    squared_error: f64,
    one_period: Errors,
    horizon: Errors,
}

impl Course<'_> {
    pub fn track(&self) -> Track {
        let length = self.sales.len();
        let mut levels = Levels::default();
        let mut silence = Silence::new(self.cycles);
        let mut scores = self.no_scores();
        let mut bets: Vec<Option<Bet>> = Vec::with_capacity(length + 1);
        let mut outlooks = Vec::with_capacity(length + 1);
        let mean_steps = damped_steps().take(self.horizon).sum::<f64>() / self.horizon as f64;
        let first_step = damped_steps().next().unwrap_or(1.0);
        let mut has_sold = false;

        let mut weights = self.weights(&scores);

        for period in 0..=length {
            let trend = levels.blend(&weights);
            let has_stopped = self.may_stop && silence.has_stopped();
            let is_scored = has_sold && !has_stopped && period >= self.first_scored;
            bets.push(is_scored.then(|| Bet { rivals: levels.after(mean_steps), blend: trend.after(mean_steps) }));
            outlooks.push(self.outlook(trend, &scores, has_stopped, &levels));

            let Some(&sale) = self.sales.get(period) else { break };
            let index = self.indices[period];
            if !sale.is_nan() {
                if is_scored {
                    let forecast = index * trend.after(first_step);
                    scores.one_period.add(sale - forecast, usual_variance(forecast), scores.spread_decay);
                }
                has_sold |= sale > 0.0;
                levels.add(self.rivals, sale, index);
                silence.add(self.sales, period, index);
            }
            if let Some(start) = (period + 1).checked_sub(self.horizon)
                && let Some(bet) = &bets[start]
            {
                self.settle(bet, start, &mut scores);
                weights = self.weights(&scores);
            }
        }
        let logarithms = self.rivals.half_lives.iter().zip(weights).map(|(&half_life, weight)| weight * log(half_life));
        let error = if scores.count > 0.0 { sqrt(scores.squared_error / scores.count) } else { 0.0 };
        Track { outlooks, half_life: exp(logarithms.sum()), record: self.record(&scores), error }
    }

    fn no_scores(&self) -> Scores {
        // Errors over a long horizon overlap, so more of them are needed.
        let stretch = (self.horizon as f64 / 3.0).max(1.0) * if self.cycles.contains(&7) { DAYS_STRETCH } else { 1.0 };
        Scores {
            decay: exp2(-1.0 / (stretch * LOSS_HALF_LIFE)),
            spread_decay: exp2(-1.0 / (stretch * SPREAD_HALF_LIFE)),
            losses: [0.0; RIVALS],
            count: 0.0,
            squared_error: 0.0,
            one_period: Errors::default(),
            horizon: Errors::default(),
        }
    }

    /// Each rival's loss as a share of their mean.
    fn relative_losses(&self, scores: &Scores) -> Option<PerRival> {
        let mean = scores.losses.iter().sum::<f64>() / RIVALS as f64;
        let inverse = 1.0 / mean;
        (mean > f64::MIN_POSITIVE).then(|| scores.losses.map(|loss| loss * inverse))
    }

    /// Shares that fall steeply with a rival's loss, on this item and on its peers.
    fn weights(&self, scores: &Scores) -> PerRival {
        let own = self.relative_losses(scores).unwrap_or(self.typical.losses);
        let own_share = scores.count / (scores.count + PEERS_LOSSES);
        let mut weights: PerRival = core::array::from_fn(|rival| {
            let loss = own_share * own[rival] + (1.0 - own_share) * self.typical.losses[rival];
            self.rivals.entered[rival] / (loss + LEAST_LOSS)
        });
        for _ in 0..SQUARINGS {
            weights = weights.map(|weight| weight * weight);
        }
        let inverse = 1.0 / weights.iter().sum::<f64>();
        weights.map(|weight| weight * inverse)
    }

    /// Scores the forecast that was made at `start`, now that its horizon has passed.
    fn settle(&self, bet: &Bet, start: usize, scores: &mut Scores) {
        let mut sold = 0.0;
        let mut exposure = 0.0;
        let mut usual = 0.0;
        let mut known = 0;
        for period in start..start + self.horizon {
            if !self.sales[period].is_nan() {
                sold += self.sales[period];
                exposure += self.indices[period];
                usual += usual_variance(bet.blend * self.indices[period]);
                known += 1;
            }
        }
        if 2 * known <= self.horizon {
            return;
        }
        let weight = 1.0 / sqrt(1.0 + usual);
        for rival in 0..RIVALS {
            let error = sold - exposure * bet.rivals[rival];
            scores.losses[rival] = scores.decay * scores.losses[rival] + weight * error * error;
        }
        let error = sold - exposure * bet.blend;
        scores.squared_error = scores.decay * scores.squared_error + error * error;
        scores.count = scores.decay * scores.count + 1.0;
        scores.horizon.add(error, usual, scores.spread_decay);
    }

    fn outlook(&self, trend: Trend, scores: &Scores, has_stopped: bool, levels: &Levels) -> Outlook {
        if has_stopped {
            return Outlook { has_stopped, ..Outlook::default() };
        }
        let others = (self.horizon - 1) as f64;
        let typical = self.typical.spread * self.typical.spread;
        let one_period = scores.one_period.drawn_towards(typical, PEERS_SPREAD);
        let expected = one_period * (1.0 + others * self.typical.correlation);
        let over_horizon = scores.horizon.drawn_towards(expected, PEERS_CORRELATION * self.horizon as f64);
        let correlation = self.correlation(one_period, over_horizon);
        // A level from a few sales is itself in doubt, and that error repeats in every period.
        let doubt = 1.0 / (levels.observed.max(1) as f64 + scores.count * 4.0);
        Outlook {
            trend,
            dispersion: one_period * (1.0 + doubt),
            correlation: (correlation + doubt) / (1.0 + doubt),
            peak: levels.peak,
            has_stopped,
        }
    }

    /// The correlation that takes the dispersion of one period to that over the horizon.
    fn correlation(&self, one_period: f64, over_horizon: f64) -> f64 {
        if self.horizon == 1 || one_period <= f64::MIN_POSITIVE {
            return 0.0;
        }
        ((over_horizon / one_period - 1.0) / (self.horizon - 1) as f64).clamp(0.0, 1.0)
    }

    fn record(&self, scores: &Scores) -> Option<(Record, f64)> {
        let one_period = scores.one_period.dispersion()?;
        let over_horizon = scores.horizon.dispersion().unwrap_or(one_period);
        let losses = self.relative_losses(scores).unwrap_or(Record::UNKNOWN.losses);
        let correlation = self.correlation(one_period, over_horizon);
        Some((Record { losses, spread: sqrt(one_period), correlation }, scores.one_period.count))
    }
}
