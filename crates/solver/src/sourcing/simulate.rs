//! Evaluates any rule with any two suppliers by simulation.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::case::Case;
use super::loss_table::LossTable;
use super::performance::SourcingPerformance;
use super::sample_path::SamplePath;
use crate::demand::Sampler;
use crate::policy::BackupRule;
use crate::probability::{batch_means::MIN_BATCHES, random::Random};
use crate::simulation::SiteRun;
use crate::terms::{BatchTotals, SETTLING_TIMES_PER_BATCH, Stream, WARM_UP_SETTLING_TIMES};

/// The usual length of a batch in the final evaluation of a rule. The evaluation runs up to [`MAX_ROUNDS`] rounds of
/// [`MIN_BATCHES`] batches each.
const EVALUATION_BATCH: f64 = 8000.0;
const MAX_ROUNDS: usize = 5;
/// With lost sales there are fewer rounds, because the main supplier alone has to be simulated too.
const MAX_ROUNDS_WITH_LOST_SALES: usize = 3;
/// How many times as fast a replay of a sample path is as the simulator.
const REPLAY_SPEED: f64 = 7.0;

/// The tables that all simulation runs of one case share.
#[derive(Clone, Debug)]
pub struct DualSimulator {
    sampler: Sampler,
    pub loss: Option<LossTable>,
    settling_time: u64,
}

/// Runs every rule on the same random numbers. A shorter run is the start of a longer one.
pub struct CommonRandomNumbers<'a> {
    case: &'a Case,
    simulator: &'a DualSimulator,
    stream: Stream,
    sample_path: Option<RefCell<SamplePath>>,
}

impl DualSimulator {
    pub fn new(case: &Case) -> Self {
        Self {
            sampler: Sampler::new(&case.demand),
            loss: LossTable::new(&case.demand),
            settling_time: case.settling_time(),
        }
    }

    pub fn start(&self, case: &Case, rule: BackupRule, random: Random) -> SiteRun {
        let (demands, [main, backup]) = case.draws(random);
        case.start_run(rule, (&self.sampler, demands), main, Some((backup, case.supply.premium)), self.warm_up(case))
    }

    /// Evaluates a rule on random numbers that no search has used, until the figures are precise. Returns `None` if
    /// backorders keep growing.
    pub fn performance(&self, case: &Case, rule: BackupRule) -> Option<SourcingPerformance> {
        let mut site = self.start(case, rule, case.random(Stream::Evaluation));
        let usual = EVALUATION_BATCH * case.effort_share / period_work(case);
        let length = (SETTLING_TIMES_PER_BATCH * self.settling_time).max(usual as u64).next_multiple_of(case.review);
        let most_rounds = if case.terms.lost_sales { MAX_ROUNDS_WITH_LOST_SALES } else { MAX_ROUNDS };
        let rounds = if length as f64 * period_work(case) > 4.0 * EVALUATION_BATCH { 1 } else { most_rounds };
        let mut batches = Vec::new();
        for _ in 0..rounds {
            batches.extend((0..MIN_BATCHES).map(|_| self.batch(&mut site, length)));
            if case.estimated(rule, &batches).1.is_precise(case, rarest_event(case)) {
                break;
            }
        }
        (!is_falling_behind(case, &batches)).then(|| case.estimated(rule, &batches).0)
    }

    /// Prepares common random numbers for runs of up to `longest` periods.
    pub fn common_random_numbers<'a>(
        &'a self,
        case: &'a Case,
        stream: Stream,
        longest: u64,
    ) -> CommonRandomNumbers<'a> {
        let length = self.warm_up(case) + MIN_BATCHES * batch_length(case, longest);
        CommonRandomNumbers {
            case,
            simulator: self,
            stream,
            sample_path: SamplePath::record(case, &self.sampler, case.random(stream), length).map(RefCell::new),
        }
    }

    fn warm_up(&self, case: &Case) -> u64 {
        (WARM_UP_SETTLING_TIMES * self.settling_time + 100).next_multiple_of(case.review)
    }

    fn batch(&self, site: &mut SiteRun, periods: u64) -> BatchTotals {
        let mut totals = BatchTotals::default();
        let mut outcomes = Vec::with_capacity(periods as usize);
        for _ in 0..periods {
            let period = site.step();
            outcomes.push((period.opening_stock(), period.demand as i64));
            totals.add_orders_and_cycle(site, &period);
        }
        totals.add_periods(outcomes.into_iter(), self.loss.as_ref());
        totals
    }
}

impl CommonRandomNumbers<'_> {
    pub fn run(&self, rule: BackupRule, periods: u64) -> SourcingPerformance {
        let Self { case, simulator, .. } = *self;
        let length = batch_length(case, periods);
        let batches = match &self.sample_path {
            Some(sample_path) => {
                let lengths = [simulator.warm_up(case), MIN_BATCHES, length].map(|count| count as usize);
                sample_path.borrow_mut().replay(case, simulator.loss.as_ref(), rule, lengths)
            }
            None => {
                let mut site = simulator.start(case, rule, case.random(self.stream));
                (0..MIN_BATCHES).map(|_| simulator.batch(&mut site, length)).collect()
            }
        };
        case.estimated(rule, &batches).0
    }
}

/// The work of one period of a search, relative to one period of a replay.
pub fn search_period_work(case: &Case) -> f64 {
    if has_sample_path(case) { 1.0 } else { REPLAY_SPEED * period_work(case) }
}

pub fn has_sample_path(case: &Case) -> bool {
    case.supply.main.fixed_delivery_time().is_some() && case.supply.backup.fixed_delivery_time().is_some()
}

/// The work of one simulated period, relative to a case with short lead times. It grows with the lead times, because
/// each period sums either the outstanding orders that count as near stock or those that do not.
pub fn period_work(case: &Case) -> f64 {
    let main = case.supply.main.supply.lead_time_without_outages();
    let backup = case.supply.backup.supply.lead_time_without_outages();
    let summed = if case.supply.main.deliveries.overtaking { 3.0 * main } else { backup.min(main - backup).max(0.0) };
    1.0 + summed / 40.0
}

fn batch_length(case: &Case, periods: u64) -> u64 {
    periods.div_ceil(MIN_BATCHES).next_multiple_of(case.review)
}

/// The probability per period of the rarest event that a run must meet: a stock-out, or the start of an outage.
fn rarest_event(case: &Case) -> f64 {
    let failures = [&case.supply.main, &case.supply.backup].map(|source| source.supply.failure / case.review as f64);
    failures.into_iter().filter(|&chance| chance > 0.0).fold(case.shortage_rate(), f64::min)
}

/// Whether the rule looks unstable: backorders grew throughout the run, and ended above the demand of one settling
/// time.
fn is_falling_behind(case: &Case, batches: &[BatchTotals]) -> bool {
    let owed = |part: &[BatchTotals]| {
        part.iter().map(|batch| batch.owed_before / batch.periods).sum::<f64>() / part.len() as f64
    };
    let quarters: Vec<f64> = batches.chunks(batches.len() / 4).map(owed).collect();
    let is_large = quarters[3] > case.settling_time() as f64 * case.mean_demand();
    quarters.is_sorted() && quarters[3] > 4.0 * quarters[0] && is_large
}
