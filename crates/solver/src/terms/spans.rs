//! The search over spans `S − s` with backorders. Each span is evaluated at its own best level.

use alloc::{collections::BTreeMap, vec::Vec};

use super::base_stock_table::BaseStockTable;
use super::case::Case;
use super::renewal::RenewalModel;
use crate::error::{Error, ErrorKind};
use crate::probability::search::first_near;

/// Costs within this fraction of each other count as equal.
pub const TIE: f64 = 1e-11;
/// If only a sample of the spans is tried, this many of its best local minima are refined.
const REFINED_MINIMA: usize = 3;

/// A span at its best level.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// The span, in units.
    pub span: u64,
    pub level: u64,
    pub cost: f64,
    /// The cost if the level could be a fraction. It is smooth in the span, whereas whole levels make the cost a
    /// sawtooth.
    relaxed: f64,
}

/// The search on one grid, with the spans that have been tried. Spans are in grid steps.
pub struct Spans<'a> {
    case: &'a Case,
    table: &'a mut BaseStockTable,
    pub model: &'a mut RenewalModel,
    tried: BTreeMap<u64, Candidate>,
    /// The level at which the search for the first span's level starts.
    first_guess: u64,
}

pub fn not_converged() -> Error {
    Error::new(ErrorKind::TooLarge, "demand", "makes the position settle too slowly")
}

impl<'a> Spans<'a> {
    pub fn new(case: &'a Case, table: &'a mut BaseStockTable, model: &'a mut RenewalModel, first_guess: u64) -> Self {
        Self { case, table, model, tried: BTreeMap::new(), first_guess }
    }

    pub fn at(&mut self, span: u64) -> Result<Candidate, Error> {
        if let Some(&known) = self.tried.get(&span) {
            return Ok(known);
        }
        let step = self.model.step;
        if !self.model.holds(span) {
            *self.model = RenewalModel::new(self.case, step, span + span / 2);
        }
        let positions = self.model.distribution(span).ok_or_else(not_converged)?;
        let neighbours = self.tried.range(..span).next_back().into_iter().chain(self.tried.range(span..).next());
        let nearest = neighbours.min_by_key(|(other, _)| other.abs_diff(span));
        let near = nearest.map_or(self.first_guess, |(&other, candidate)| {
            // The reorder point moves less with the span than the level does.
            let longer = (span as i64 - other as i64) * step as i64;
            candidate.level.saturating_add_signed(longer - longer / 4)
        });
        let level = self.table.level_for(self.case, positions, step, near)?;
        let cost = self.table.cost(self.case, positions, level)?;

        let mut relaxed = cost;
        if !self.case.has_cost_goal() && level > 0 {
            let reached = self.table.service(self.case, positions, level)?;
            let gained = reached - self.table.service(self.case, positions, level - step)?;
            let unneeded = ((reached - self.case.share()) / gained).clamp(0.0, 1.0);
            relaxed -= unneeded * (cost - self.table.cost(self.case, positions, level - step)?);
        }
        let candidate = Candidate { span: span * step, level, cost, relaxed };
        self.tried.insert(span, candidate);
        Ok(candidate)
    }

    /// The cheapest span so far. A tie goes to the shortest. At least one span must have been tried.
    pub fn best(&self) -> Candidate {
        let least = self.tried.values().map(|candidate| candidate.cost).fold(f64::MAX, f64::min);
        let cheapest = self.tried.values().find(|candidate| candidate.cost <= least * (1.0 + TIE));
        *cheapest.or(self.tried.values().next()).expect("a span has been tried")
    }

    /// Tries every `stride`th span up to `longest`, and on from there while a longer one could still win.
    pub fn scan(&mut self, longest: u64, stride: u64) -> Result<(), Error> {
        let mut least = f64::MAX;
        let mut end = longest;
        let mut span = 1;
        while span < end + stride {
            let candidate = self.at(span)?;
            if candidate.relaxed < least * (1.0 - TIE) {
                end = end.max(span + span / 4 + 2 * stride).min(16 * longest + 100);
            }
            least = least.min(candidate.cost);
            span += stride;
        }
        Ok(())
    }

    /// Refines the best local minima of a scan with this stride.
    pub fn refine(&mut self, stride: u64, max_neighbours: u64) -> Result<(), Error> {
        let scanned: Vec<(u64, f64)> = self.tried.iter().map(|(&span, candidate)| (span, candidate.relaxed)).collect();
        let is_minimum = |index: usize| {
            let own = scanned[index].1;
            let falls = index == 0 || own < scanned[index - 1].1 * (1.0 - TIE);
            falls && scanned.get(index + 1).is_none_or(|next| next.1 >= own * (1.0 - TIE))
        };
        let mut minima: Vec<_> = (0..scanned.len()).filter(|&index| is_minimum(index)).map(|at| scanned[at]).collect();
        minima.sort_by(|a, b| a.1.total_cmp(&b.1));
        for &(span, _) in minima.iter().take(REFINED_MINIMA) {
            let bottom = self.local_minimum(span, stride)?;
            self.try_neighbours(bottom, max_neighbours)?;
        }
        self.shorten()
    }

    /// Finds a local minimum within `stride` of `span`, by halving the stride.
    pub fn local_minimum(&mut self, mut span: u64, mut stride: u64) -> Result<u64, Error> {
        while stride > 1 {
            stride = stride.div_ceil(2);
            for other in [span.saturating_sub(stride).max(1), span + stride] {
                if self.at(other)?.relaxed < self.at(span)?.relaxed * (1.0 - TIE) {
                    span = other;
                    break;
                }
            }
        }
        Ok(span)
    }

    /// Tries up to `most` spans on each side of a minimum. Under a service goal, one of them may overshoot the target
    /// by less.
    pub fn try_neighbours(&mut self, bottom: u64, most: u64) -> Result<(), Error> {
        let mut least = self.best().cost;
        for direction in [-1, 1] {
            for distance in 1..=most as i64 {
                let span = bottom.saturating_add_signed(direction * distance).max(1);
                let candidate = self.at(span)?;
                least = least.min(candidate.cost);
                if span == 1 || candidate.relaxed >= least * (1.0 - TIE) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Looks for the shortest span that ties with the best.
    pub fn shorten(&mut self) -> Result<(), Error> {
        let best = self.best();
        let span = best.span / self.model.step;
        first_near(span, (1, span), 1, |other| Ok::<_, Error>(self.at(other)?.cost <= best.cost * (1.0 + TIE)))?;
        Ok(())
    }
}
