//! Spends what is left of a budget once the next step of the frontier no longer fits.
//!
//! At the price of that step, each item's present level is the best for it alone. Any other has a regret: the demand
//! that it meets less, after paying for its value at that price. Whatever levels are chosen, they fall short of the
//! bound by their regrets plus the price of the money left unspent. So only levels whose regret is below the present
//! shortfall can help. These are combined item by item, keeping each combination that no other beats in both value
//! and demand met.

use alloc::{vec, vec::Vec};

use super::levels::ItemLevels;

/// What fractions of levels would still gain.
#[derive(Clone, Copy)]
pub struct Bound {
    /// The demand that one more unit of value would meet.
    pub price: f64,
    /// Of the budget.
    pub left: f64,
    /// A smaller gain is rounding.
    pub noise: f64,
}

/// A difference from the present levels.
#[derive(Clone, Copy, Default)]
struct Change {
    value: f64,
    met: f64,
    /// The latest of the moves that make it up.
    last_move: Option<u32>,
}

struct Move {
    item: u32,
    place: u32,
    earlier: Option<u32>,
}

struct Search<'a> {
    items: &'a [ItemLevels],
    places: &'a [usize],
    bound: Bound,
    moves: Vec<Move>,
    best: Change,
    states_left: usize,
}

/// Moves the items to the best places that it finds. Returns how much more demand others could meet: 0 unless the
/// search was cut short.
pub fn improve(items: &[ItemLevels], places: &mut [usize], bound: Bound, most_states: usize) -> f64 {
    let best = Change::default();
    let mut search = Search { items, places, bound, moves: Vec::new(), best, states_left: most_states };
    let candidates = search.candidates();
    search.fill(&candidates);
    let gap = if search.combine(&candidates) { 0.0 } else { search.shortfall().max(0.0) };

    let Search { moves, best, .. } = search;
    let mut next = best.last_move;
    while let Some(index) = next {
        let Move { item, place, earlier } = moves[index as usize];
        places[item as usize] = place as usize;
        next = earlier;
    }
    gap
}

impl Search<'_> {
    /// Of the best change so far, against the bound.
    fn shortfall(&self) -> f64 {
        self.bound.price * self.bound.left - self.best.met - self.bound.noise
    }

    fn regret(&self, change: Change) -> f64 {
        self.bound.price * change.value - change.met
    }

    /// The item's other places, each with the change that it makes.
    fn changes(&self, index: usize) -> impl Iterator<Item = (usize, Change)> {
        let item = &self.items[index];
        let from = self.places[index];
        let change = move |to| Change {
            value: item.value(to) - item.value(from),
            met: item.met(to) - item.met(from),
            last_move: None,
        };
        (0..item.stockings.len()).filter(move |&to| to != from).map(move |to| (to, change(to)))
    }

    /// The items that could help, each after its least regret, lowest first.
    fn candidates(&self) -> Vec<(f64, usize)> {
        let least_regret =
            |index| self.changes(index).map(|(_, change)| self.regret(change)).fold(f64::INFINITY, f64::min);
        let all = (0..self.items.len()).map(|index| (least_regret(index), index));
        let mut candidates: Vec<_> = all.filter(|&(regret, _)| regret < self.shortfall()).collect();
        candidates.sort_by(|one, other| one.0.total_cmp(&other.0));
        candidates
    }

    fn record(&mut self, item: usize, place: usize, earlier: Option<u32>) -> Option<u32> {
        self.moves.push(Move { item: item as u32, place: place as u32, earlier });
        Some(self.moves.len() as u32 - 1)
    }

    /// A first answer, which rules out most others: each item in turn takes the most that still fits.
    fn fill(&mut self, candidates: &[(f64, usize)]) {
        for &(_, index) in candidates {
            let room = self.bound.left - self.best.value;
            let fitting = self.changes(index).filter(|(_, change)| change.value <= room && change.met > 0.0);
            let Some((place, change)) = fitting.max_by(|one, other| one.1.met.total_cmp(&other.1.met)) else {
                continue;
            };
            let last_move = self.record(index, place, self.best.last_move);
            self.best = Change { value: self.best.value + change.value, met: self.best.met + change.met, last_move };
        }
    }

    /// Returns whether every combination that could help was tried.
    fn combine(&mut self, candidates: &[(f64, usize)]) -> bool {
        let mut states = vec![Change::default()];
        for &(least_regret, index) in candidates {
            // No later item has a smaller regret.
            states.retain(|&state| self.regret(state) + least_regret < self.shortfall());
            if states.is_empty() {
                break;
            }
            let Some(more) = self.extended(&states, index) else { return false };
            states = self.unbeaten(more, index);
        }
        true
    }

    /// The states, and each again with the item at another place. Nothing once the work allowed is used up.
    fn extended(&mut self, states: &[Change], index: usize) -> Option<Vec<(Change, Option<u32>)>> {
        let mut all: Vec<_> = states.iter().map(|&state| (state, None)).collect();
        let changes: Vec<_> = self.changes(index).collect();
        for (place, change) in changes {
            if self.regret(change) >= self.shortfall() {
                continue;
            }
            self.states_left = self.states_left.checked_sub(states.len())?;
            for &state in states {
                let sum = Change { value: state.value + change.value, met: state.met + change.met, ..state };
                if sum.value <= self.bound.left && sum.met > self.best.met + self.bound.noise {
                    self.best = Change { last_move: self.record(index, place, state.last_move), ..sum };
                }
                if self.regret(sum) < self.shortfall() {
                    all.push((sum, Some(place as u32)));
                }
            }
        }
        Some(all)
    }

    fn unbeaten(&mut self, mut all: Vec<(Change, Option<u32>)>, index: usize) -> Vec<Change> {
        all.sort_by(|(one, _), (other, _)| one.value.total_cmp(&other.value).then(other.met.total_cmp(&one.met)));
        let mut states: Vec<Change> = Vec::new();
        for (mut state, place) in all {
            if states.last().is_some_and(|cheaper| state.met <= cheaper.met) {
                continue;
            }
            if let Some(place) = place {
                state.last_move = self.record(index, place as usize, state.last_move);
            }
            states.push(state);
        }
        states
    }
}
