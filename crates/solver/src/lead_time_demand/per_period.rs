//! One period's demand on a grid, which every supplier of that demand can share.

use alloc::{vec, vec::Vec};

use crate::demand::Demand;
use crate::probability::lanes::{dot, total_and_moment};
use crate::probability::series::{Cut, Series};
use crate::probability::sum::Sum;

/// No figure depends on how far this goes, as long as it goes far enough.
#[derive(Debug)]
pub struct PerPeriod {
    pub demand: Demand,
    pub step: u64,
    /// The probability of a grid point above 0.
    pub occurs: f64,
    start: u64,
    masses: Vec<f64>,
    /// `E min(D, y) / E D`, the share of demand that `y` cells meet, from the end of `masses` down to `start + 1`.
    shares_met: Vec<f64>,
}

impl PerPeriod {
    pub fn new(demand: &Demand, step: u64, end: u64) -> Self {
        const RUN: usize = 32;
        let (start, masses, occurs) = (demand.cells(step).0, demand.masses(step, end), demand.occurs_on(step));
        let (per_cell, mut shares_met) = (step as f64 / demand.moments.mean, vec![0.0; masses.len()]);
        if let Some((first, others)) = masses.split_first() {
            // Starting from `occurs` rather than from 1 keeps the digits when demand is nearly always 0.
            let (mut all_above, mut all_met) = (Sum::default(), Sum::default());
            let mut above = all_above.add(if start == 0 { occurs } else { 1.0 - first });
            let mut met = all_met.add(start as f64 + above);
            shares_met[others.len()] = met * per_cell;
            for (run, shares) in others.chunks(RUN).zip(shares_met[..others.len()].rchunks_mut(RUN)) {
                let (mut passed, mut gained) = (0.0, 0.0);
                for (mass, share) in run.iter().zip(shares.iter_mut().rev()) {
                    passed += mass;
                    gained += above - passed;
                    *share = (met + gained) * per_cell;
                }
                (above, met) = (all_above.add(-passed).max(0.0), all_met.add(gained));
            }
        }
        Self { demand: demand.clone(), step, occurs, start, masses, shares_met }
    }

    pub fn serves(&self, step: u64, end: u64) -> bool {
        self.step == step && self.start + self.masses.len() as u64 >= end.min(self.demand.cells(step).1)
    }

    pub fn series(&self, cut: Cut) -> Series {
        Series::new(self.start, self.masses_below(cut.end).to_vec(), cut)
    }

    pub fn masses_below(&self, end: u64) -> &[f64] {
        &self.masses[..end.saturating_sub(self.start).min(self.masses.len() as u64) as usize]
    }

    /// `E min(D, (S − X′)⁺) / E D`, where `X′` is what comes `before`. It equals `[E(S−X′)⁺ − E(S−X)⁺] / E D`, which
    /// would cancel for slow movers.
    pub fn share_met(&self, before: &Series, level: u64) -> f64 {
        let (cell, past) = (level / self.step, level % self.step);
        let at = self.share_met_at(before, cell);
        if past == 0 { at } else { at + (self.share_met_at(before, cell + 1) - at) * past as f64 / self.step as f64 }
    }

    fn share_met_at(&self, before: &Series, cell: u64) -> f64 {
        // What is left meets all of demand, a part of it, or less than its least value.
        let (partly_from, scant_from) = (self.start + self.masses.len() as u64, self.start);
        let [all, partly, scant] =
            [partly_from, scant_from, 0].map(|left| before.masses_below(cell.saturating_sub(left)));
        let (in_part, in_scant) = (&partly[all.len()..], &scant[partly.len()..]);
        let mut share = total_and_moment(all).0;
        if !in_part.is_empty() {
            let skipped = before.start() + all.len() as u64 + partly_from - cell;
            share += dot(in_part, &self.shares_met[skipped as usize..][..in_part.len()]);
        }
        let ((total, moment), spare) = (total_and_moment(in_scant), cell.saturating_sub(before.end()) as f64);
        share + (moment + total * spare) * self.step as f64 / self.demand.moments.mean
    }
}
