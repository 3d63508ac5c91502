//! The dissertation's Markov chain on the retailer's and the distributor's net stock `(I, J)`, with capped backlogs.
//!
//! Its matrix is never built. The state vector is iterated as it stands after shipping and before demand, when few
//! states have any mass.

use alloc::{vec, vec::Vec};

use super::{TwoStage, too_large};
use crate::chain::ChainPerformance;
use crate::error::Error;
use crate::lead_time_demand::{MAX_WORK, Outcome};

/// This many states take 16 MB.
const MAX_STATES: f64 = 4e6;
/// The share of the old vector that each step keeps, since the chain can be periodic.
const DAMPING: f64 = 0.25;
/// The iteration ends once a step moves less mass than this.
const SETTLED: f64 = 1e-13;
/// One transition costs about this many multiplications.
const TRANSITION_WORK: f64 = 12.0;
const USUAL_STEPS: f64 = 100.0;

/// The retailer's and the distributor's net stock.
type State = (i64, i64);

struct Rules {
    levels: [i64; 2],
    caps: [i64; 2],
    reliability: f64,
    /// Each value with its probability. The last stands for all that would pass the cap from any state.
    demands: Vec<(i64, f64)>,
}

impl Rules {
    /// The retailer's stock once the distributor has shipped, and the distributor's if the supplier delivers or not.
    fn ship(&self, (retailer, distributor): State) -> (i64, [i64; 2]) {
        let [retailer_level, distributor_level] = self.levels;
        let earmarked = (distributor - distributor_level).max(0);
        let order = (retailer_level - retailer + distributor.min(0) - earmarked).min(distributor + self.caps[1]).max(0);
        let shipped = earmarked + (distributor - earmarked).min(order).max(0);
        let refilled = distributor.max(0) + (distributor_level - distributor).max(0) + order - shipped;
        (retailer + shipped, [refilled, distributor - order.max(shipped)])
    }

    fn after_demand(&self, stocked: i64, demand: i64) -> i64 {
        (stocked - demand).max(-self.caps[0])
    }

    fn place(&self, (retailer, distributor): State) -> usize {
        ((distributor + self.caps[1]) * (self.levels[0] + self.caps[0] + 1) + retailer + self.caps[0]) as usize
    }
}

fn state_count(levels: [u64; 2], caps: [u64; 2]) -> f64 {
    let retailer = levels[0] as f64 + caps[0] as f64 + 1.0;
    retailer * (retailer + levels[1] as f64 + caps[1] as f64)
}

impl TwoStage {
    pub(super) fn capped_work(&self, levels: [u64; 2], caps: [u64; 2]) -> f64 {
        let span = levels[0] as f64 + caps[0] as f64;
        let reached = 2.0 * (span + levels[1] as f64 + caps[1] as f64);
        let demands = self.chain.demand().count_below(span as u64) as f64 + 1.0;
        state_count(levels, caps) + USUAL_STEPS * reached * demands * TRANSITION_WORK
    }

    pub(super) fn evaluate_capped(&mut self, levels: [u64; 2], caps: [u64; 2]) -> Result<ChainPerformance, Error> {
        let states = state_count(levels, caps);
        if states > MAX_STATES || self.capped_work(levels, caps) > MAX_WORK {
            return Err(too_large(format_args!(
                "gives a Markov chain of {states:.0} states at the levels {levels:?}, which is too large"
            )));
        }
        let (demand, span) = (self.chain.demand(), levels[0] + caps[0]);
        let masses = (demand.cells(1).0 as i64..).zip(demand.masses(1, span));
        let masses = masses.chain([(span as i64, 1.0 - demand.cumulative(span - 1))]);
        let demands = masses.filter(|mass| mass.1 > 0.0).collect();
        let rules = Rules {
            levels: levels.map(|level| level as i64),
            caps: caps.map(|cap| cap as i64),
            reliability: self.reliability,
            demands,
        };
        let steady = self.steady_state(&rules, states as usize)?;
        Ok(self.figures(&rules, &steady, levels))
    }

    /// The states that full stock leads to, and for each state and demand where the chain goes if the supplier
    /// delivers or not.
    fn explore(&mut self, rules: &Rules, count: usize) -> Result<(Vec<State>, Vec<[u32; 2]>), Error> {
        let full = (rules.levels[0], rules.levels[1]);
        let (mut states, mut moves, mut numbers) = (vec![full], Vec::new(), vec![0_u32; count]);
        numbers[rules.place(full)] = 1;
        while let Some(&(stocked, distributor)) = states.get(moves.len() / rules.demands.len()) {
            // Paying in advance for the usual steps also bounds the memory.
            self.spend(USUAL_STEPS * rules.demands.len() as f64 * TRANSITION_WORK)?;
            for &(demand, _) in &rules.demands {
                let (retailer, [delivered, missed]) = rules.ship((rules.after_demand(stocked, demand), distributor));
                moves.push([delivered, if rules.reliability < 1.0 { missed } else { delivered }].map(|distributor| {
                    let number = &mut numbers[rules.place((retailer, distributor))];
                    if *number == 0 {
                        states.push((retailer, distributor));
                        *number = states.len() as u32;
                    }
                    *number - 1
                }));
            }
        }
        self.work_left += USUAL_STEPS * moves.len() as f64 * TRANSITION_WORK;
        Ok((states, moves))
    }

    fn steady_state(&mut self, rules: &Rules, count: usize) -> Result<Vec<(State, f64)>, Error> {
        let (states, moves) = self.explore(rules, count)?;
        let (mut masses, mut next) = (vec![0.0; states.len()], vec![[0.0; 2]; states.len()]);
        masses[0] = 1.0;
        loop {
            self.spend(moves.len() as f64 * TRANSITION_WORK)?;
            for (mass, targets) in masses.iter().zip(moves.chunks_exact(rules.demands.len())) {
                for (&(_, chance), &[delivered, missed]) in rules.demands.iter().zip(targets) {
                    next[delivered as usize][0] += mass * chance;
                    next[missed as usize][1] += mass * chance;
                }
            }
            let mixed =
                |[delivered, missed]: [f64; 2]| rules.reliability * delivered + (1.0 - rules.reliability) * missed;
            // Rescaled, so that rounding in the total does not count as movement.
            let per_total = 1.0 / next.iter().copied().map(mixed).sum::<f64>();
            let mut moved = 0.0;
            for (mass, next) in masses.iter_mut().zip(&mut next) {
                let change = mixed(core::mem::take(next)) * per_total - *mass;
                *mass += (1.0 - DAMPING) * change;
                moved += change.abs();
            }
            if moved < SETTLED {
                return Ok(states.into_iter().zip(masses).collect());
            }
        }
    }

    fn figures(&self, rules: &Rules, steady: &[(State, f64)], levels: [u64; 2]) -> ChainPerformance {
        let mean = |of: &dyn Fn(State, i64) -> i64| -> f64 {
            let over_demand =
                |state| rules.demands.iter().map(|&(demand, chance)| chance * of(state, demand) as f64).sum::<f64>();
            steady.iter().map(|&(state, mass)| mass * over_demand(state)).sum()
        };
        let left = |(stocked, _): State, demand| rules.after_demand(stocked, demand);
        let shipped = |state: State, demand| rules.ship((left(state, demand), state.1)).0 - left(state, demand);
        let retailer = Outcome {
            on_hand: mean(&|state, demand| left(state, demand).max(0)),
            backorders: mean(&|state, demand| (-left(state, demand)).max(0)),
            service_level: mean(&|state, demand| (left(state, demand) >= 0).into()).min(1.0),
        };
        // The dissertation charges all of J⁺ at the distributor. What is about to leave is the pipeline.
        let distributor = Outcome {
            on_hand: mean(&|state, demand| state.1.max(0) - shipped(state, demand)),
            backorders: mean(&|state, _| rules.levels[0] - state.0),
            service_level: mean(&|state, _| (state.0 == rules.levels[0]).into()).min(1.0),
        };
        let share = |units: f64| (units / self.chain.demand().moments.mean).clamp(0.0, 1.0);
        let fill_rate = share(mean(&|state, demand| state.0.clamp(0, demand)));
        let lost_share = 1.0 - share(mean(&|state, demand| state.0 - left(state, demand)));
        ChainPerformance {
            lost_share,
            ..self.chain.priced(&levels, &[retailer, distributor], &[mean(&shipped)], fill_rate)
        }
    }
}
