//! The states of a Markov chain that a start leads to, and the moves between them.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::stationary::long_run_shares;

/// The most moves that are followed while a chain settles.
const MOST_FOLLOWED: usize = 30_000_000;

#[derive(Clone, Copy)]
struct Move {
    to: u32,
    chance: f64,
}

pub struct Reached<State> {
    pub states: Vec<State>,
    numbers: BTreeMap<State, u32>,
    moves: Vec<Move>,
    /// For each state: where its moves end.
    ends: Vec<usize>,
}

impl<State: Copy + Ord> Reached<State> {
    /// `follow` adds the moves from one state, and is called for each in turn. Nothing if they are too many.
    pub fn explore(start: State, most_moves: usize, mut follow: impl FnMut(State, &mut Self)) -> Option<Self> {
        let mut reached = Self { states: Vec::new(), numbers: BTreeMap::new(), moves: Vec::new(), ends: Vec::new() };
        reached.number(start);
        while let Some(&state) = reached.states.get(reached.ends.len()) {
            follow(state, &mut reached);
            reached.ends.push(reached.moves.len());
            // Each state has at least one move.
            if reached.moves.len() + 2 * (reached.states.len() - reached.ends.len()) > most_moves {
                return None;
            }
        }
        Some(reached)
    }

    pub fn add_move(&mut self, state: State, chance: f64) {
        let to = self.number(state);
        self.moves.push(Move { to, chance });
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// Of each state. Nothing where the chain settles too slowly.
    pub fn long_run_shares(&self) -> Option<Vec<f64>> {
        let mut start = vec![0.0; self.states.len()];
        start[0] = 1.0;
        let most_steps = (MOST_FOLLOWED / self.moves.len()).min(3000);
        long_run_shares(&start, most_steps, |shares| self.step(shares))
    }

    fn number(&mut self, state: State) -> u32 {
        let next = self.states.len() as u32;
        let number = *self.numbers.entry(state).or_insert(next);
        if number == next {
            self.states.push(state);
        }
        number
    }

    fn step(&self, shares: &[f64]) -> Vec<f64> {
        let mut next = vec![0.0; shares.len()];
        let mut start = 0;
        for (share, &end) in shares.iter().zip(&self.ends) {
            for step in &self.moves[start..end] {
                next[step.to as usize] += share * step.chance;
            }
            start = end;
        }
        next
    }
}
