//! A grid for each stage. Stages near the customer hold less, so theirs can be finer.

use alloc::{sync::Arc, vec::Vec};

use super::Chain;
use crate::lead_time_demand::{MAX_WORK, Reach, Resolution, Table, Tables, WORK_PER_CELL};
use crate::probability::series::{Cut, cost::product};

pub struct Grids {
    /// The step and the cut of each stage that needs a table. Steps never fall on the way up.
    pub stages: Vec<Option<(u64, Cut)>>,
    /// About how many multiplications it takes to tabulate the links, and to make one pass along the chain.
    pub tabulating: f64,
    pub pass: f64,
    /// The step that loses nothing.
    pub unit: u64,
}

impl Grids {
    pub fn work(&self, rounds: f64) -> f64 {
        self.tabulating + rounds * self.pass
    }

    /// The longest step, or 1 where nothing is lost.
    pub fn coarseness(&self) -> u64 {
        self.stages.iter().flatten().map(|grid| grid.0).filter(|&step| step > self.unit).max().unwrap_or(1)
    }
}

impl Chain {
    /// For `rounds` passes along the chain up to these levels, where a step of `unit` loses nothing. Where the full
    /// resolution is too much work, a coarser grid is better than no answer.
    pub(super) fn grids(&self, tops: Vec<Option<u64>>, unit: u64, rounds: f64) -> Grids {
        let wanted = self.grids_at(&tops, unit, self.links[0].resolution);
        let is_too_much = wanted.work(rounds) > MAX_WORK && self.links[0].resolution == Resolution::Full;
        if is_too_much { self.grids_at(&tops, unit, Resolution::Lean) } else { wanted }
    }

    fn grids_at(&self, tops: &[Option<u64>], unit: u64, resolution: Resolution) -> Grids {
        let demand = self.demand();
        let width = self.links.iter().fold(0_u64, |width, link| width.saturating_add(link.ceiling - link.floor));
        let (mut step, mut periods, mut tabulating, mut pass, mut stages) = (unit, 0.0, 0.0, 0.0, Vec::new());
        for (stage, (link, &top)) in self.links.iter().zip(tops).enumerate() {
            stages.push(top.map(|level| {
                periods += link.periods_up_to(level);
                let (span, periods) = (level.min(width), periods.min(level as f64 / demand.moments.mean));
                step = Reach { level, span, periods, unit }.step(demand, resolution, 1.0).max(step);
                let (cells, own) = ((span / step) as f64, ((link.ceiling - link.floor).min(span) / step) as f64);
                pass += product(cells, own) * if stage == 0 { 2.0 } else { 1.0 } + WORK_PER_CELL * cells + 2e3;
                let is_shared = |(other, grid): (usize, &Option<(u64, Cut)>)| {
                    self.keepers[other] == self.keepers[stage] && grid.is_some_and(|grid| grid.0 == step)
                };
                // Equal links on one grid share a table, which may have to grow.
                tabulating +=
                    link.work_on(step, level) * if stages.iter().enumerate().any(is_shared) { 0.2 } else { 1.0 };
                // Each change of grid can reach two points further.
                (step, Cut { end: level / step + 2 * (stage as u64 + 1), negligible: demand.negligible() })
            }));
        }
        Grids { stages, tabulating, pass, unit }
    }

    pub(super) fn link_table(&mut self, stage: usize, step: u64, cut: Cut) -> Arc<Table> {
        let keeper = self.keepers[stage];
        if self.links[keeper].own_tables().iter().all(|table| table.step() != step) {
            // Another link may have one period's masses on this grid.
            let others = self.links.iter().flat_map(|link| link.own_tables()).filter(|table| table.step() == step);
            self.links[keeper].spares = Tables::gather(self.links[keeper].spares.iter().chain(others));
        }
        self.links[keeper].on_grid(step, (cut.end - 1) * step)
    }
}
