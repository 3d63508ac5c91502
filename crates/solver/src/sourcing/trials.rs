//! Any rule with any two suppliers, by simulation.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::case::Case;
use super::performance::SourcingPerformance;
use super::tally::{DemandTable, Tally};
use super::tape::Tape;
use crate::demand::Sampler;
use crate::policy::BackupRule;
use crate::probability::{random::Random, sqrt};
use crate::simulation::{SourcedSetting, SourcedSite};

/// A run has this many batches before its error is looked at.
const BATCHES: u64 = 32;
const MEMORIES_PER_BATCH: u64 = 10;
const WARM_UP_MEMORIES: u64 = 4;
/// A run that prices a rule has batches of at least this length, and may go on to this many times as many.
const PRICING_BATCH: f64 = 8000.0;
const MOST_ROUNDS: usize = 5;
/// Where customers leave, the main supplier alone has to be priced too.
const MOST_ROUNDS_WITH_LOST_SALES: usize = 3;
/// It ends once its error is this share of the cost, and of the service that may be missed.
const COST_PRECISION: f64 = 0.004;
const SHORTAGE_PRECISION: f64 = 0.03;
/// How many periods of a tape take as long as one of the simulator.
const TAPE_SPEED: f64 = 7.0;

/// Streams that share no draws.
#[derive(Clone, Copy)]
pub enum Draws {
    Comparing,
    Confirming,
    Pricing,
}

#[derive(Clone, Debug)]
pub struct Trials {
    setting: SourcedSetting,
    sampler: Sampler,
    pub next_demand: Option<DemandTable>,
    memory: u64,
}

/// The same draws for every rule. A shorter run is the start of a longer one.
pub struct CommonDraws<'a> {
    case: &'a Case,
    trials: &'a Trials,
    draws: Draws,
    tape: Option<RefCell<Tape>>,
}

impl Trials {
    pub fn new(case: &Case) -> Self {
        let sampler = Sampler::new(&case.demand);
        let costs = [case.holding_cost, case.goal.backorder_cost(), case.order_cost];
        let setting = SourcedSetting::new(sampler.clone(), costs, case.lost_sales, case.review);
        Self { setting, sampler, next_demand: DemandTable::new(&case.demand), memory: case.memory() }
    }

    pub fn start(&self, case: &Case, rule: BackupRule, random: Random) -> SourcedSite {
        let (demands, links) = case.draws(random);
        self.setting.start(rule, case.lots, case.premium, links, demands, self.warm_up(case))
    }

    /// On draws that no search has seen, until the figures are precise. Nothing where what is owed keeps growing.
    pub fn priced(&self, case: &Case, rule: BackupRule) -> Option<SourcingPerformance> {
        let mut site = self.start(case, rule, stream(case, Draws::Pricing));
        let usual = PRICING_BATCH * case.thoroughness / slowness(case);
        let length = (MEMORIES_PER_BATCH * self.memory).max(usual as u64).next_multiple_of(case.review);
        let most_rounds = if case.lost_sales { MOST_ROUNDS_WITH_LOST_SALES } else { MOST_ROUNDS };
        let rounds = if length as f64 * slowness(case) > 4.0 * PRICING_BATCH { 1 } else { most_rounds };
        let mut batches = Vec::new();
        for _ in 0..rounds {
            batches.extend((0..BATCHES).map(|_| self.batch(&mut site, length)));
            if is_precise(case, &case.estimated(rule, &batches)) {
                break;
            }
        }
        (!is_falling_behind(case, &batches)).then(|| case.estimated(rule, &batches))
    }

    /// For runs of up to `longest` periods.
    pub fn common_draws<'a>(&'a self, case: &'a Case, draws: Draws, longest: u64) -> CommonDraws<'a> {
        let length = self.warm_up(case) + BATCHES * batch_length(case, longest);
        CommonDraws {
            case,
            trials: self,
            draws,
            tape: Tape::record(case, &self.sampler, stream(case, draws), length).map(RefCell::new),
        }
    }

    fn warm_up(&self, case: &Case) -> u64 {
        (WARM_UP_MEMORIES * self.memory + 100).next_multiple_of(case.review)
    }

    fn batch(&self, site: &mut SourcedSite, periods: u64) -> Tally {
        let mut tally = Tally::default();
        let mut shelves = Vec::with_capacity(periods as usize);
        for _ in 0..periods {
            let period = site.step();
            let sold = period.demand - period.lost_sales;
            let opening = (period.on_hand + sold) as i64 - period.backorders as i64;
            shelves.push((opening, period.demand as i64));
            tally.add_orders(period.ordered as i64, period.backup_ordered as i64);
            tally.cycles += f64::from(site.has_cycle_ended);
            tally.short_cycles += f64::from(site.has_cycle_ended && site.is_cycle_short);
        }
        tally.add_shelves(shelves.into_iter(), self.next_demand.as_ref());
        tally
    }
}

impl CommonDraws<'_> {
    pub fn run(&self, rule: BackupRule, periods: u64) -> SourcingPerformance {
        let Self { case, trials, .. } = *self;
        let length = batch_length(case, periods);
        let batches = match &self.tape {
            Some(tape) => {
                let lengths = [trials.warm_up(case), BATCHES, length].map(|count| count as usize);
                tape.borrow_mut().play(case, trials.next_demand.as_ref(), rule, lengths)
            }
            None => {
                let mut site = trials.start(case, rule, stream(case, self.draws));
                (0..BATCHES).map(|_| trials.batch(&mut site, length)).collect()
            }
        };
        case.estimated(rule, &batches)
    }
}

/// About how many periods of a tape take as long as one period of a search.
pub fn search_slowness(case: &Case) -> f64 {
    if has_tape(case) { 1.0 } else { TAPE_SPEED * slowness(case) }
}

pub fn has_tape(case: &Case) -> bool {
    case.main.fixed_wait().is_some() && case.backup.fixed_wait().is_some()
}

/// The simulator adds up the orders that are near, or those that are not.
pub fn slowness(case: &Case) -> f64 {
    let main = case.main.supply.usual_lead_time();
    let backup = case.backup.supply.usual_lead_time();
    let summed = if case.main.deliveries.overtaking { 3.0 * main } else { backup.min(main - backup).max(0.0) };
    1.0 + summed / 40.0
}

fn stream(case: &Case, draws: Draws) -> Random {
    let mut streams = Random::new(case.seed);
    for _ in 0..draws as usize {
        streams.fork();
    }
    streams.fork()
}

fn batch_length(case: &Case, periods: u64) -> u64 {
    periods.div_ceil(BATCHES).next_multiple_of(case.review)
}

fn is_precise(case: &Case, figures: &SourcingPerformance) -> bool {
    let slack = 1.0 / sqrt(case.thoroughness);
    let may_miss = 1.0 - case.share();
    let is_cost_known = figures.cost_error <= Some(slack * COST_PRECISION * figures.cost);
    let is_service_known = case.has_cost_goal() || figures.service_error <= Some(slack * SHORTAGE_PRECISION * may_miss);
    // A short run may not have met a rare shortage or a rare outage at all, and would then look precise.
    let failures = [&case.main, &case.backup].map(|source| source.supply.failure / case.review as f64);
    let rarest = failures.into_iter().filter(|&chance| chance > 0.0).fold(may_miss, f64::min);
    let has_met_enough = figures.simulated_periods.unwrap_or(0) as f64 * rarest * slack >= 1000.0;
    is_cost_known && is_service_known && has_met_enough
}

/// Whether a backlog grew all through the run, to the demand of many batches' memories.
fn is_falling_behind(case: &Case, batches: &[Tally]) -> bool {
    let owed =
        |part: &[Tally]| part.iter().map(|batch| batch.owed_before / batch.periods).sum::<f64>() / part.len() as f64;
    let quarters: Vec<f64> = batches.chunks(batches.len() / 4).map(owed).collect();
    let is_large = quarters[3] > case.memory() as f64 * case.mean_demand();
    quarters.is_sorted() && quarters[3] > 4.0 * quarters[0] && is_large
}
