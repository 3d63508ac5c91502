//! The methods that read a level off a random sample of lead-time demand.

use alloc::{vec, vec::Vec};

use libm::ceil;

use super::{Model, Parameters, Rounding, no_fit};
use crate::demand::Sampler;
use crate::error::Error;
use crate::lead_time_demand::LeadTimeDemand;
use crate::limits::TOLERANCE;
use crate::probability::random::Random;
use crate::supply::PeriodsSampler;

/// The sample sizes of the dissertation's chapter 3, sections 3.1 and 4.1.1.
const BOOTSTRAP_DEMANDS: usize = 100;
const BOOTSTRAP_LEAD_TIMES: usize = 200;
const BOOTSTRAP_REPEATS: usize = 100;
const SIMULATION_DRAWS: usize = 100_000;
/// Each draw adds up its periods one by one, which takes a few seconds at this mean. Only a review period can pass it.
const MOST_PERIODS: f64 = 5000.0;
/// After this many questions it pays to sort a sample.
const QUESTIONS_BEFORE_SORTING: u32 = 2;

#[derive(Clone, Debug)]
pub struct Sample {
    draws: Vec<f64>,
    questions: u32,
}

impl Sample {
    fn new(draws: impl Iterator<Item = f64>) -> Self {
        Self { draws: draws.collect(), questions: 0 }
    }

    pub fn level(&mut self, ratio: f64, rounding: Rounding) -> u64 {
        let index = (ceil((ratio - TOLERANCE) * self.draws.len() as f64) as usize).clamp(1, self.draws.len()) - 1;
        if !self.sort_if_it_pays() {
            self.draws.select_nth_unstable_by(index, f64::total_cmp);
        }
        ceil(self.draws[index] - rounding.slack()) as u64
    }

    pub fn share_below(&mut self, edge: f64) -> f64 {
        let count = if self.sort_if_it_pays() {
            self.draws.partition_point(|&draw| draw < edge)
        } else {
            self.draws.iter().filter(|&&draw| draw < edge).count()
        };
        count as f64 / self.draws.len() as f64
    }

    /// Returns whether the draws are sorted.
    fn sort_if_it_pays(&mut self) -> bool {
        if self.questions == QUESTIONS_BEFORE_SORTING {
            self.draws.sort_unstable_by(f64::total_cmp);
        }
        self.questions = self.questions.saturating_add(1);
        self.questions > QUESTIONS_BEFORE_SORTING
    }
}

pub fn check_affordable(need: &LeadTimeDemand) -> Result<(), Error> {
    let periods = need.supply.periods_covered().mean;
    if periods <= MOST_PERIODS {
        return Ok(());
    }
    Err(no_fit(format_args!("each draw would add up {periods:.0} periods, and the limit is {MOST_PERIODS}")))
}

pub fn simulation(need: &LeadTimeDemand, seed: u64) -> (Model, Parameters) {
    let (sampler, periods, mut random) =
        (Sampler::new(&need.demand), PeriodsSampler::new(&need.supply), Random::new(seed));
    let draws = (0..SIMULATION_DRAWS)
        .map(|_| (0..periods.draw(&mut random)).map(|_| sampler.draw(&mut random)).sum::<u64>() as f64);
    (Model::Sample(Sample::new(draws)), vec![("draws", SIMULATION_DRAWS as f64)])
}

pub fn bootstrap(need: &LeadTimeDemand, seed: u64) -> (Model, Parameters) {
    let sample = bootstrap_run(need, &Sampler::new(&need.demand), &mut Random::new(seed).fork());
    let sizes = [
        ("demands", BOOTSTRAP_DEMANDS),
        ("lead_times", BOOTSTRAP_LEAD_TIMES),
        ("repeats", BOOTSTRAP_REPEATS),
        ("observations", need.demand.observations().len()),
    ];
    (
        Model::Sample(sample),
        sizes.into_iter().filter(|size| size.1 > 0).map(|(name, size)| (name, size as f64)).collect(),
    )
}

pub fn bootstrap_runs(need: &LeadTimeDemand, seed: u64) -> impl Iterator<Item = Sample> {
    let (sampler, mut random) = (Sampler::new(&need.demand), Random::new(seed));
    core::iter::repeat_with(move || bootstrap_run(need, &sampler, &mut random.fork()))
}

/// Resamples the demands once and the lead times anew in each repeat, which makes one long sample.
fn bootstrap_run(need: &LeadTimeDemand, sampler: &Sampler, random: &mut Random) -> Sample {
    let observed = need.demand.observations();
    let demands: [f64; BOOTSTRAP_DEMANDS] =
        core::array::from_fn(|_| if observed.is_empty() { sampler.draw(random) as f64 } else { random.pick(observed) });
    let periods = PeriodsSampler::new(&need.supply);
    Sample::new((0..BOOTSTRAP_LEAD_TIMES * BOOTSTRAP_REPEATS).map(|_| {
        let count = periods.draw(random);
        random.sum_of_picks(&demands, count)
    }))
}
