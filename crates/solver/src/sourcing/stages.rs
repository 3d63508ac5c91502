//! A multi-start search in stages: three on simulations of increasing length, and one on exact figures.

use alloc::vec::Vec;
use core::cell::Cell;

use super::case::Case;
use super::chain::Chain;
use super::performance::SourcingPerformance;
use super::search::{CAP, Direction, Scored, Search, Stopped, with_next_caps};
use super::simulate::{CommonRandomNumbers, DualSimulator, search_period_work};
use super::starting_points::{self, ReferenceRules, SIMPLIFICATIONS};
use crate::policy::BackupRule;
use crate::probability::sqrt;
use crate::terms::{Service, Stream};

/// The three simulated stages, in the order in which they run.
const ROUGH: Stage = Stage { periods: 4000.0, settling_times: 10, runs: 2000 };
const FINE: Stage = Stage { periods: 25_000.0, settling_times: 40, runs: 300 };
const LAST: Stage = Stage { periods: 128_000.0, settling_times: 160, runs: 70 };
/// Runs lengthen with the mean number of periods between outages, up to this limit.
const MAX_OUTAGE_INTERVAL: f64 = 1500.0;
const LONGEST_PERIODS: f64 = 700_000.0;
/// The limit on the transitions of all Markov chains in one search. That is about a tenth of a second in a browser.
const MAX_TRANSITIONS: usize = 700_000;
/// A parameter, or a whole supplier, is left out of a rule unless it saves at least this fraction of the cost.
pub const MIN_PARAMETER_SAVING: f64 = 5e-4;
const STARTS_PER_FAMILY: usize = 5;
const SMALL_SHARE: f64 = 0.01;
const MAX_LOCAL_MINIMA: usize = 6;
/// A local minimum is searched further unless it costs this fraction more than the best.
const CONTENDER_MARGIN: f64 = 0.06;

/// The budget of one stage.
#[derive(Clone, Copy)]
struct Stage {
    /// The usual length of a run, when a sample path can be replayed.
    periods: f64,
    /// The minimum length of a run, in settling times or in intervals between outages.
    settling_times: u64,
    /// The largest number of runs.
    runs: u32,
}

impl Stage {
    /// The run length that the time budget allows.
    fn usual_periods(self, case: &Case) -> f64 {
        // With lost sales, runs are shorter, because the main supplier alone needs a search too, and each shift towards
        // a target needs a whole new run.
        let share = match (case.terms.lost_sales, case.has_cost_goal()) {
            (false, _) => 1.0,
            (true, true) => 0.7,
            (true, false) => 0.35,
        };
        share * self.periods * case.effort_share / search_period_work(case)
    }

    fn periods(self, case: &Case) -> u64 {
        let between_outages = case.between_outages().min(MAX_OUTAGE_INTERVAL) / search_period_work(case);
        let fewest = self.settling_times as f64 * between_outages.max(case.settling_time() as f64);
        self.usual_periods(case).max(fewest * case.effort_share.max(0.5)) as u64
    }

    /// The budget of runs. It is smaller when a long settling time makes each run longer.
    fn runs(self, case: &Case) -> u32 {
        let share = sqrt(self.usual_periods(case) / self.periods(case) as f64);
        (f64::from(self.runs) * share.clamp(0.25, 1.0)) as u32
    }
}

pub struct Stages<'a> {
    case: &'a Case,
    references: ReferenceRules,
    draws: CommonRandomNumbers<'a>,
    progress: &'a dyn Fn(f64),
    /// The number of periods run so far, for reporting progress.
    done: Cell<u64>,
}

impl<'a> Stages<'a> {
    pub fn new(
        case: &'a Case,
        simulator: &'a DualSimulator,
        references: ReferenceRules,
        progress: &'a dyn Fn(f64),
    ) -> Self {
        let draws = simulator.common_random_numbers(case, Stream::Search, LAST.periods(case));
        Self { case, references, draws, progress, done: Cell::new(0) }
    }

    /// Runs the first two stages, and returns a good rule with both suppliers. `known` is a rule that was good in a
    /// similar case.
    pub fn first(&self, known: Option<BackupRule>) -> Option<BackupRule> {
        let mut minima = self.rough();
        let lowest = *minima.first()?;
        minima.extend(known.map(|rule| Scored { rule, ..lowest }));
        self.fine(&minima)
    }

    /// A good level and cap for the main supplier alone.
    pub fn alone(&self, start: BackupRule) -> Option<BackupRule> {
        let mut evaluate = self.evaluate(FINE);
        let mut search = Search::new(self.case, &mut evaluate);
        let first = self.stride(1.0);
        let mut best = search.scored(start, first).ok()?;
        let strides = [self.stride(0.25), self.last_stride(best.score)];
        let mut run = || {
            search.descend(&mut best, [first, strides[1]], false)?;
            let caps = starting_points::with_caps(self.case, self.references, best.rule);
            self.try_each(&mut search, &mut best, caps, strides[0])?;
            search.descend(&mut best, strides, false)?;
            self.try_next_caps(&mut search, &mut best, strides)
        };
        run().ok();
        Some(best.rule)
    }

    /// A good rule near the best of `starts`. This search meets a service target by moving the order cap.
    pub fn by_cap(&self, starts: &[BackupRule]) -> Option<BackupRule> {
        let strides = [self.stride(0.5), self.stride(0.125)];
        let mut evaluate = self.evaluate(FINE);
        let mut search = Search::new(self.case, &mut evaluate);
        search.shift = CAP;
        let scored = starts.iter().map_while(|&rule| search.scored(rule, strides[1]).ok());
        let mut best = scored.filter(|start| start.score.is_finite()).min_by(|a, b| a.score.total_cmp(&b.score))?;
        search.descend(&mut best, strides, true).ok();
        Some(best.rule)
    }

    /// The cost of `rule` on the random numbers of the last stage.
    pub fn cost_of(&self, rule: BackupRule) -> f64 {
        self.run(rule, LAST).cost
    }

    /// The first stage, which returns several local minima, the cheapest first. It descends from the best starting rule
    /// of each family, then from the second best, and so on while its budget lasts.
    fn rough(&self) -> Vec<Scored> {
        let strides = [self.stride(1.0), self.stride(0.25)];
        let mut evaluate = self.evaluate(ROUGH);
        let mut search = Search::new(self.case, &mut evaluate);
        let mut starts = Vec::new();
        for family in starting_points::families(self.case, self.references) {
            let mut scored: Vec<_> =
                family.into_iter().map_while(|rule| search.scored(rule, strides[0]).ok()).collect();
            scored.retain(|start| start.score.is_finite());
            scored.sort_by(|a, b| a.score.total_cmp(&b.score));
            starts.extend(scored.into_iter().take(STARTS_PER_FAMILY).enumerate());
        }
        starts.sort_by_key(|&(rank, _)| rank);
        let mut minima = Vec::new();
        for (_, mut best) in starts {
            search.descend(&mut best, strides, false).ok();
            minima.push(best);
        }
        minima.sort_by(|a, b| a.score.total_cmp(&b.score));
        minima.dedup_by_key(|minimum| minimum.score);
        minima.truncate(MAX_LOCAL_MINIMA);
        minima
    }

    /// The second stage, which refines the best local minima and tries adding the parameters that the best one lacks.
    fn fine(&self, minima: &[Scored]) -> Option<BackupRule> {
        let lowest = minima.first()?;
        let strides = [self.stride(0.25), self.last_stride(lowest.score)];
        let mut evaluate = self.evaluate(FINE);
        let mut search = Search::new(self.case, &mut evaluate);
        let mut best = Scored { score: f64::INFINITY, ..*lowest };
        let mut run = || {
            let mut contenders = Vec::new();
            for minimum in
                minima.iter().filter(|minimum| minimum.score <= lowest.score * (1.0 + 3.0 * CONTENDER_MARGIN))
            {
                contenders.push(search.scored(minimum.rule, strides[0])?);
            }
            contenders.sort_by(|a, b| a.score.total_cmp(&b.score));
            best = contenders[0];
            self.try_each(
                &mut search,
                &mut best,
                starting_points::binding_levels(self.case, self.references, contenders[0].rule),
                strides[0],
            )?;
            search.descend(&mut best, strides, false)?;
            self.try_additions(&mut search, &mut best, strides)?;
            self.try_next_caps(&mut search, &mut best, strides)?;
            for mut contender in contenders[1..]
                .iter()
                .copied()
                .filter(|contender| contender.score <= contenders[0].score * (1.0 + CONTENDER_MARGIN))
            {
                let outcome = search.descend(&mut contender, strides, false);
                if contender.score < best.score * (1.0 - MIN_PARAMETER_SAVING) {
                    best = contender;
                }
                outcome?;
            }
            Ok::<_, Stopped>(())
        };
        run().ok();
        Some(best.rule)
    }

    fn try_additions(&self, search: &mut Search, best: &mut Scored, strides: [u64; 2]) -> Result<(), Stopped> {
        let before = best.score;
        self.try_each(search, best, starting_points::additions(self.case, self.references, best.rule), strides[0])?;
        self.try_each(
            search,
            best,
            starting_points::binding_levels(self.case, self.references, best.rule),
            strides[0],
        )?;
        if best.score < before { search.descend(best, strides, false) } else { Ok(()) }
    }

    fn try_each(
        &self,
        search: &mut Search,
        best: &mut Scored,
        rules: Vec<BackupRule>,
        unit: u64,
    ) -> Result<(), Stopped> {
        for rule in rules {
            let tried = search.scored(rule, unit)?;
            if tried.score < best.score * (1.0 - MIN_PARAMETER_SAVING) {
                *best = tried;
            }
        }
        Ok(())
    }

    /// Tries the neighbouring order caps. One unit of the cap can be a large change, so the levels are optimised again
    /// before a cap is judged.
    fn try_next_caps(&self, search: &mut Search, best: &mut Scored, strides: [u64; 2]) -> Result<(), Stopped> {
        if best.rule.main.is_none_or(|main| main.largest_order.is_none()) {
            return Ok(());
        }
        for rule in with_next_caps(self.case, best.rule, strides[0]) {
            let mut other = search.scored(rule, strides[0])?;
            if other.score <= best.score * (1.0 + 2.0 * CONTENDER_MARGIN) {
                search.descend(&mut other, strides, true)?;
            }
            if other.score < best.score * (1.0 - MIN_PARAMETER_SAVING) {
                *best = other;
            }
        }
        Ok(())
    }

    /// Whether the rule would serve as well without its backup. Under a service goal, a cap alone can lower the cost by
    /// trimming the excess service that whole levels give.
    pub fn is_backup_idle(&self, figures: &SourcingPerformance) -> bool {
        let without = BackupRule { backup_level: None, outage_level: None, ..figures.rule };
        if self.case.has_cost_goal() || figures.backup_share > SMALL_SHARE || !self.case.can_keep_up(without) {
            return false;
        }
        let [with, without] = [figures.rule, without].map(|rule| self.run(rule, LAST).service(self.case.goal));
        with - without < SMALL_SHARE * (1.0 - self.case.share())
    }

    /// The third stage, on the longest runs. Its figures come from the random numbers that chose the rule, so they are
    /// biased. A rule is moved along `shift` to meet a target.
    pub fn last(&self, rule: BackupRule, shift: Direction) -> Option<SourcingPerformance> {
        let runs_left = Cell::new(LAST.runs(self.case));
        let mut evaluate = |rule| {
            runs_left.set(runs_left.get().checked_sub(1).ok_or(Stopped)?);
            Ok(self.run(rule, LAST))
        };
        let mut search = Search::new(self.case, &mut evaluate);
        search.shift = shift;
        // When strides are single units, a rule that only just meets the target would later be raised by a whole unit
        // to be sure of it, so require that confidence here already.
        search.needs_confidence = self.stride(0.125) == 1;
        let last = self.last_stride(search.figures(rule).ok()?.cost);
        self.local_search(&mut search, rule, [self.stride(0.125).max(last), last]).ok();
        runs_left.set(SIMPLIFICATIONS.len() as u32);
        self.simplified(&mut search)
    }

    /// The exact stage. Returns the best rule that was evaluated exactly, and whether the search finished within its
    /// budget.
    pub fn exact(&self, chain: &Chain, rule: BackupRule) -> (Option<SourcingPerformance>, bool) {
        let transitions_left = Cell::new(MAX_TRANSITIONS);
        let mut evaluate = |rule| {
            let evaluated = (transitions_left.get() > 0).then(|| chain.performance(rule)).flatten();
            let (figures, moves) = evaluated.ok_or(Stopped)?;
            transitions_left.set(transitions_left.get().saturating_sub(moves));
            Ok(figures)
        };
        let mut search = Search::new(self.case, &mut evaluate);
        let improved = self.local_search(&mut search, rule, [1, 1]);
        let is_finished = improved.is_ok();
        // Whole levels make the cost jagged under a service goal, so spend the rest of the budget on nearby rules.
        if let Ok(mut best) = improved
            && !self.case.has_cost_goal()
            && self.try_additions(&mut search, &mut best, [1, 1]).is_ok()
        {
            self.try_next_caps(&mut search, &mut best, [1, 1]).ok();
        }
        transitions_left.set(MAX_TRANSITIONS / 8);
        (self.simplified(&mut search), is_finished)
    }

    fn local_search(&self, search: &mut Search, rule: BackupRule, strides: [u64; 2]) -> Result<Scored, Stopped> {
        // With long strides the cost is a step function on which the search would stop early, so it is interpolated.
        // At the final stride, true costs are compared.
        search.interpolates = strides[0] > strides[1];
        let mut best = search.scored(rule, strides[0])?;
        self.try_each(
            search,
            &mut best,
            starting_points::binding_levels(self.case, self.references, rule),
            strides[0],
        )?;
        search.descend(&mut best, strides, false)?;
        search.scored(best.rule, strides[1])
    }

    /// The cheapest rule so far, without the parameters that save almost nothing.
    fn simplified(&self, search: &mut Search) -> Option<SourcingPerformance> {
        let mut best = search.cheapest()?;
        let highest = best.cost * (1.0 + MIN_PARAMETER_SAVING);
        search.interpolates = false;
        for simplify in SIMPLIFICATIONS {
            let simpler = simplify(self.case, best.rule);
            if self.case.can_keep_up(simpler)
                && let Ok(figures) = search.figures(simpler)
                && search.meets_goal(&figures)
                && figures.cost <= highest
            {
                best = figures;
            }
        }
        Some(best)
    }

    fn evaluate(&self, stage: Stage) -> impl FnMut(BackupRule) -> Result<SourcingPerformance, Stopped> {
        let mut runs_left = stage.runs(self.case);
        move |rule| {
            runs_left = runs_left.checked_sub(1).ok_or(Stopped)?;
            Ok(self.run(rule, stage))
        }
    }

    fn run(&self, rule: BackupRule, stage: Stage) -> SourcingPerformance {
        let periods = stage.periods(self.case);
        let most: u64 =
            [ROUGH, FINE, LAST].iter().map(|stage| stage.periods(self.case) * u64::from(stage.runs(self.case))).sum();
        let before = self.done.replace(self.done.get() + periods);
        if before * 100 / most < self.done.get() * 100 / most {
            (self.progress)((self.done.get() as f64 / most as f64).min(0.95));
        }
        self.draws.run(rule, periods)
    }

    /// A stride of about this share of the scale. It is a power of 2, so that a small change of an input seldom changes
    /// it.
    fn stride(&self, share_of_scale: f64) -> u64 {
        power_of_2(share_of_scale * starting_points::scale(self.case, self.references))
    }

    /// The shortest stride worth trying. A shorter one changes too little of this cost to matter.
    pub fn last_stride(&self, cost: f64) -> u64 {
        let units = 0.004 * cost / self.case.holding_cost;
        let flat = self.case.review_demand().sd() / if self.case.has_cost_goal() { 16.0 } else { 64.0 };
        power_of_2(units.max(flat)).min(self.stride(0.125))
    }
}

/// The length of a run that confirms a target, or that compares two rules.
pub fn longest_run(case: &Case) -> u64 {
    let usual = LONGEST_PERIODS * case.effort_share / sqrt(search_period_work(case));
    (usual as u64).max(2 * LAST.periods(case))
}

fn power_of_2(at_most: f64) -> u64 {
    1 << (at_most as u64).max(1).ilog2()
}
