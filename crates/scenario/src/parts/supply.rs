//! A supplier, or a link between two stages.

use basestock::limits::{MAX_LEAD_TIME, MIN_RELIABILITY};
use serde::Serialize;
use tsify::Tsify;

use super::shared::PROBABILITIES;
use crate::Error;
use crate::schema::{Declared, Input, Range, Slider, Suggestion, Unit};

const CHANCE: Input = Input { range: Range::Closed(MIN_RELIABILITY, 1.0), unit: Unit::Share, ..Input::PLAIN };

pub const LEAD_TIME: Input = Input {
    label: "Delivery time",
    hint: "The lead time, from order to shelf{cover}",
    range: Range::Closed(1.0, MAX_LEAD_TIME),
    unit: Unit::LeadTime,
    suggestion: Suggestion::Computed(|place| (place.row + 1) as f64),
    ..Input::PLAIN
};

/// A lead time is the delivery time plus 1, and is 1 by default.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Supply {
    #[input(label = "Misses")]
    Bernoulli {
        /// The chance that a delivery comes.
        #[input(like = CHANCE, label = "Supplier reliability", symbol = "α", suggestion = Suggestion::Text("0.9"))]
        #[input(hint = "Delivers in {share} of {cycle}s. A missed order comes with the next delivery.")]
        #[input(slider = Some(Slider::Share { name: "Adjust reliability", low: 0.3 }))]
        reliability: f64,
        /// The delivery time plus 1. It may be a fraction.
        #[tsify(optional)]
        #[input(like = LEAD_TIME, default = Some(1.0))]
        lead_time: f64,
    },
    #[input(label = "Outages")]
    Markov {
        /// The chance that a working supplier stops.
        #[input(like = CHANCE, label = "Chance of failure", symbol = "f", range = Range::Closed(0.0, 1.0))]
        #[input(hint = "That a working supplier stops, in any one {cycle}.", suggestion = Suggestion::Text("0.05"))]
        failure_probability: f64,
        /// The chance that a stopped supplier starts again.
        #[input(like = CHANCE, label = "Chance of recovery", symbol = "r", suggestion = Suggestion::Text("0.5"))]
        #[input(hint = "That a stopped supplier starts again.{outage}")]
        recovery_probability: f64,
        /// The delivery time plus 1. It may be a fraction.
        #[tsify(optional)]
        #[input(like = LEAD_TIME, default = Some(1.0))]
        lead_time: f64,
    },
    #[input(label = "Lead-time table")]
    LeadTimeTable {
        /// Lead times: each is a delivery time plus 1.
        #[input(like = LEAD_TIME, label = "Delivery")]
        #[input(hint = "The lead time, from order to shelf. {least} Orders are taken to arrive in sequence.")]
        periods: Vec<f64>,
        #[input(like = PROBABILITIES, as_long_as = Some("periods"))]
        probabilities: Vec<f64>,
    },
}

impl Supply {
    /// A supplier who never fails.
    pub fn certain(lead_time: f64) -> Self {
        Self::Bernoulli { reliability: 1.0, lead_time }
    }

    pub(crate) fn build(&self, path: &str) -> Result<basestock::Supply, Error> {
        use basestock::Supply as Built;
        let built = match *self {
            Self::Bernoulli { reliability, lead_time } => Built::bernoulli(reliability, lead_time),
            Self::Markov { failure_probability, recovery_probability, lead_time } => {
                Built::markov(failure_probability, recovery_probability, lead_time)
            }
            Self::LeadTimeTable { ref periods, ref probabilities } => Built::lead_time_table(periods, probabilities),
        };
        built.map_err(Error::under(path))
    }

    /// The lead time when nothing goes wrong. A table has none.
    pub fn nominal_lead_time(&self) -> Option<f64> {
        match *self {
            Self::Bernoulli { lead_time, .. } | Self::Markov { lead_time, .. } => Some(lead_time),
            Self::LeadTimeTable { .. } => None,
        }
    }

    /// Outages stay as they are. A table is replaced whole.
    pub fn with_lead_time(&self, lead_time: f64) -> Self {
        match *self {
            Self::Bernoulli { reliability, .. } => Self::Bernoulli { reliability, lead_time },
            Self::Markov { failure_probability, recovery_probability, .. } => {
                Self::Markov { failure_probability, recovery_probability, lead_time }
            }
            Self::LeadTimeTable { .. } => Self::certain(lead_time),
        }
    }

    /// How often nothing goes wrong, in the sense that [`Self::reliability_name`] gives.
    pub fn reliability(&self) -> f64 {
        match self {
            Self::Bernoulli { reliability, .. } => *reliability,
            Self::Markov { failure_probability, recovery_probability, .. } => {
                recovery_probability / (failure_probability + recovery_probability)
            }
            Self::LeadTimeTable { periods, probabilities } => {
                1.0 - Lateness::of(periods, probabilities).share() / probabilities.iter().sum::<f64>()
            }
        }
    }

    pub fn reliability_name(&self) -> &'static str {
        match self {
            Self::Bernoulli { .. } => "Supplier reliability",
            Self::Markov { .. } => "Share of time that the supplier works",
            Self::LeadTimeTable { .. } => "Chance of the shortest delivery time",
        }
    }

    /// Outages keep their length and late deliveries their pattern; only how often they happen changes.
    pub(crate) fn with_reliability(&self, reliability: f64) -> Self {
        match *self {
            Self::Bernoulli { lead_time, .. } => Self::Bernoulli { reliability, lead_time },
            Self::Markov { recovery_probability, lead_time, .. } => {
                let failure_probability = recovery_probability * (1.0 - reliability) / reliability;
                Self::Markov { failure_probability, recovery_probability, lead_time }
            }
            Self::LeadTimeTable { ref periods, ref probabilities } => {
                Lateness::of(periods, probabilities).with_reliability(reliability)
            }
        }
    }
}

/// A lead-time table as its shortest time and the rest.
struct Lateness {
    shortest: f64,
    /// Each longer time with its probability.
    late: Vec<(f64, f64)>,
}

impl Lateness {
    fn of(periods: &[f64], probabilities: &[f64]) -> Self {
        let mut rows: Vec<_> = periods.iter().copied().zip(probabilities.iter().copied()).collect();
        rows.retain(|&(_, probability)| probability > 0.0);
        let shortest = rows.iter().map(|&(time, _)| time).fold(f64::MAX, f64::min);
        rows.retain(|&(time, _)| time > shortest);
        Self { shortest, late: rows }
    }

    fn share(&self) -> f64 {
        self.late.iter().map(|&(_, probability)| probability).sum()
    }

    fn with_reliability(&self, reliability: f64) -> Supply {
        if self.late.is_empty() {
            return Supply::Bernoulli { reliability, lead_time: self.shortest };
        }
        let share = self.share();
        let late = self.late.iter().map(|&(time, probability)| (time, probability / share * (1.0 - reliability)));
        let (periods, probabilities) = late.chain([(self.shortest, reliability)]).unzip();
        Supply::LeadTimeTable { periods, probabilities }
    }
}
