//! A supplier, or a link between two stages.

use basestock::Deliveries;
use basestock::limits::{MAX_LEAD_TIME, MAX_SHARES, MIN_RELIABILITY};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::shared::PROBABILITIES;
use super::terms::ORDER_SIZE;
use crate::error::{Error, join};
use crate::schema::{Declared, Input, Range, Slider, Suggestion, Unit};

const CHANCE: Input = Input { range: Range::Closed(MIN_RELIABILITY, 1.0), unit: Unit::Share, ..Input::PLAIN };

pub const LEAD_TIME: Input = Input {
    label: "Lead time",
    symbol: "L",
    hint: "From order to shelf{cover}",
    range: Range::Closed(1.0, MAX_LEAD_TIME),
    unit: Unit::LeadTime,
    suggestion: Suggestion::Computed(|context| (context.row + 1) as f64),
    ..Input::PLAIN
};

const CAPACITY: Input = Input {
    label: "Most in one delivery",
    symbol: "C",
    hint: "The supplier's capacity. What it cannot bring comes with later deliveries.",
    ..ORDER_SIZE
};

const DELIVERED: Input = Input {
    label: "Deliveries can be short",
    hint: "A delivery brings only a share of what is due. The rest comes later.",
    is_switched: true,
    is_advanced: true,
    ..Input::PLAIN
};

/// The share of what is due that a delivery brings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify, Declared)]
pub struct Delivered {
    /// Shares of what is due. Their mean is at least 0.001.
    #[input(label = "Share delivered", range = Range::Closed(0.0, 1.0), unit = Unit::Share, max_entries = MAX_SHARES)]
    #[input(hint = "Of what is due, when a delivery comes.", suggestion = Suggestion::ByRow(&["1", "0.75", "0.5"]))]
    pub shares: Vec<f64>,
    #[input(like = PROBABILITIES, as_long_as = Some("shares"), max_entries = MAX_SHARES)]
    pub probabilities: Vec<f64>,
}

/// A lead time is the delivery time plus 1, and is 1 by default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify, Declared)]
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
        /// The most units in one delivery. The rest stays due. For one site and a catalogue.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[input(like = CAPACITY)]
        capacity: Option<u64>,
        /// A delivery brings a random share of what is due. The rest stays due. For one site and a catalogue.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[input(like = DELIVERED)]
        delivered: Option<Delivered>,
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
        /// The most units in one delivery. The rest stays due. For one site and a catalogue.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[input(like = CAPACITY)]
        capacity: Option<u64>,
        /// A delivery brings a random share of what is due. The rest stays due. For one site and a catalogue.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[input(like = DELIVERED)]
        delivered: Option<Delivered>,
    },
    #[input(label = "Lead-time table")]
    LeadTimeTable {
        /// Lead times: each is a delivery time plus 1.
        #[input(like = LEAD_TIME)]
        #[input(hint = "From order to shelf. {least}{in_turn}")]
        periods: Vec<f64>,
        #[input(like = PROBABILITIES, as_long_as = Some("periods"))]
        probabilities: Vec<f64>,
        /// Whether each order draws its own lead time, so that a later one can arrive first. For one site and a
        /// catalogue.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[input(label = "A later order can arrive first", is_advanced = true)]
        #[input(hint = "Each order takes its own time, whatever the one before it took.")]
        overtaking: Option<bool>,
    },
}

impl Supply {
    /// A supplier who never fails.
    pub fn certain(lead_time: f64) -> Self {
        Self::bernoulli(1.0, lead_time)
    }

    pub fn bernoulli(reliability: f64, lead_time: f64) -> Self {
        Self::Bernoulli { reliability, lead_time, capacity: None, delivered: None }
    }

    pub fn markov(failure_probability: f64, recovery_probability: f64, lead_time: f64) -> Self {
        Self::Markov { failure_probability, recovery_probability, lead_time, capacity: None, delivered: None }
    }

    pub fn table(periods: Vec<f64>, probabilities: Vec<f64>) -> Self {
        Self::LeadTimeTable { periods, probabilities, overtaking: None }
    }

    /// The key of the first input that lets deliveries fall short or overtake one another, if any is set.
    pub fn delivery_key(&self) -> Option<&'static str> {
        match self {
            Self::Bernoulli { capacity, delivered, .. } | Self::Markov { capacity, delivered, .. } => {
                capacity.map(|_| "capacity").or(delivered.as_ref().map(|_| "delivered"))
            }
            Self::LeadTimeTable { overtaking, .. } => (*overtaking == Some(true)).then_some("overtaking"),
        }
    }

    /// Whether it is a table of several lead times, for orders that cannot overtake.
    pub fn varies_in_sequence(&self) -> bool {
        match self {
            Self::LeadTimeTable { periods, probabilities, overtaking } => {
                *overtaking != Some(true) && !Lateness::of(periods, probabilities).late.is_empty()
            }
            Self::Bernoulli { .. } | Self::Markov { .. } => false,
        }
    }

    /// Builds the solver's supply for a model that needs deliveries to arrive in full and in sequence.
    pub(crate) fn build(&self, path: &str) -> Result<basestock::Supply, Error> {
        if let Some(key) = self.delivery_key() {
            let cause = "must be left out: this model cannot allow for it. One site and a catalogue can";
            return Err(Error::new(join(path, key), cause));
        }
        Ok(self.build_with_deliveries(path)?.0)
    }

    pub fn build_with_deliveries(&self, path: &str) -> Result<(basestock::Supply, Deliveries), Error> {
        use basestock::Supply as Built;
        let built = match *self {
            Self::Bernoulli { reliability, lead_time, .. } => Built::bernoulli(reliability, lead_time),
            Self::Markov { failure_probability, recovery_probability, lead_time, .. } => {
                Built::markov(failure_probability, recovery_probability, lead_time)
            }
            Self::LeadTimeTable { ref periods, ref probabilities, .. } => {
                Built::lead_time_table(periods, probabilities)
            }
        };
        Ok((built.map_err(Error::under(path))?, self.deliveries(path)?))
    }

    fn deliveries(&self, path: &str) -> Result<Deliveries, Error> {
        let mut deliveries = Deliveries::default();
        match self {
            Self::Bernoulli { capacity, delivered, .. } | Self::Markov { capacity, delivered, .. } => {
                if let Some(units) = *capacity {
                    deliveries = deliveries.with_capacity(units).map_err(Error::under(path))?;
                }
                if let Some(Delivered { shares, probabilities }) = delivered {
                    let path = join(path, "delivered");
                    deliveries = deliveries.with_shares(shares, probabilities).map_err(Error::under(&path))?;
                }
            }
            Self::LeadTimeTable { overtaking: Some(true), .. } => deliveries = deliveries.with_overtaking(),
            Self::LeadTimeTable { .. } => {}
        }
        Ok(deliveries)
    }

    /// The lead time when nothing goes wrong. A table has none.
    pub fn nominal_lead_time(&self) -> Option<f64> {
        match *self {
            Self::Bernoulli { lead_time, .. } | Self::Markov { lead_time, .. } => Some(lead_time),
            Self::LeadTimeTable { .. } => None,
        }
    }

    /// Replaces the lead time, and keeps the supplier's misses or outages. A lead-time table becomes a fixed lead time.
    pub fn with_lead_time(&self, lead_time: f64) -> Self {
        let mut changed = self.clone();
        match &mut changed {
            Self::Bernoulli { lead_time: own, .. } | Self::Markov { lead_time: own, .. } => *own = lead_time,
            Self::LeadTimeTable { .. } => return Self::certain(lead_time),
        }
        changed
    }

    /// How often nothing goes wrong, in the sense that [`Self::reliability_name`] gives.
    pub fn reliability(&self) -> f64 {
        match self {
            Self::Bernoulli { reliability, .. } => *reliability,
            Self::Markov { failure_probability, recovery_probability, .. } => {
                recovery_probability / (failure_probability + recovery_probability)
            }
            Self::LeadTimeTable { periods, probabilities, .. } => {
                1.0 - Lateness::of(periods, probabilities).share() / probabilities.iter().sum::<f64>()
            }
        }
    }

    pub fn reliability_name(&self) -> &'static str {
        match self {
            Self::Bernoulli { .. } => "Supplier reliability",
            Self::Markov { .. } => "Share of time that the supplier works",
            Self::LeadTimeTable { .. } => "Chance of the shortest lead time",
        }
    }

    /// Changes how often the supplier fails. Outages keep their mean length, and late deliveries keep their relative
    /// probabilities.
    pub(crate) fn with_reliability(&self, reliability: f64) -> Self {
        let mut changed = self.clone();
        match &mut changed {
            Self::Bernoulli { reliability: own, .. } => *own = reliability,
            Self::Markov { failure_probability, recovery_probability, .. } => {
                *failure_probability = *recovery_probability * (1.0 - reliability) / reliability;
            }
            Self::LeadTimeTable { periods, probabilities, overtaking } => {
                return Lateness::of(periods, probabilities).with_reliability(reliability, *overtaking);
            }
        }
        changed
    }
}

/// A lead-time table, split into its shortest time and its longer times.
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

    fn with_reliability(&self, reliability: f64, overtaking: Option<bool>) -> Supply {
        if self.late.is_empty() {
            return Supply::bernoulli(reliability, self.shortest);
        }
        let share = self.share();
        let late = self.late.iter().map(|&(time, probability)| (time, probability / share * (1.0 - reliability)));
        let (periods, probabilities) = late.chain([(self.shortest, reliability)]).unzip();
        Supply::LeadTimeTable { periods, probabilities, overtaking }
    }
}
