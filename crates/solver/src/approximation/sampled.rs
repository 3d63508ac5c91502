//! The methods that read a level off a random sample of lead-time demand.

use alloc::{vec, vec::Vec};

use libm::ceil;

use super::{Model, Parameters, Rounding};
use crate::demand::Sampler;
use crate::lead_time_demand::LeadTimeDemand;
use crate::limits::TOLERANCE;
use crate::probability::random::Random;

/// The sample sizes of the dissertation's chapter 3, sections 3.1 and 4.1.1.
const BOOTSTRAP_DEMANDS: usize = 100;
const BOOTSTRAP_LEAD_TIMES: usize = 200;
const BOOTSTRAP_REPEATS: usize = 100;
const SIMULATION_DRAWS: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Sample(Vec<f64>);

impl Sample {
    pub fn level(&mut self, ratio: f64, rounding: Rounding) -> u64 {
        let rank = (ceil((ratio - TOLERANCE) * self.0.len() as f64) as usize).clamp(1, self.0.len());
        let (_, quantile, _) = self.0.select_nth_unstable_by(rank - 1, f64::total_cmp);
        ceil(*quantile - rounding.slack()) as u64
    }

    pub fn share_below(&self, edge: f64) -> f64 {
        self.0.iter().filter(|&&draw| draw < edge).count() as f64 / self.0.len() as f64
    }
}

pub fn simulation(need: &LeadTimeDemand, seed: u64) -> (Model, Parameters) {
    let (sampler, mut random) = (Sampler::new(&need.demand), Random::new(seed));
    let draws = (0..SIMULATION_DRAWS)
        .map(|_| (0..need.supply.draw_periods(&mut random)).map(|_| sampler.draw(&mut random) as f64).sum())
        .collect();
    (Model::Sample(Sample(draws)), vec![("draws", SIMULATION_DRAWS as f64)])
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
    let draws = (0..BOOTSTRAP_LEAD_TIMES * BOOTSTRAP_REPEATS)
        .map(|_| (0..need.supply.draw_periods(random)).map(|_| random.pick(&demands)).sum());
    Sample(draws.collect())
}
