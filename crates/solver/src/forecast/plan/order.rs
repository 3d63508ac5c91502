//! The level that meets the goal today, and the order that follows.

use super::lots::{Lots, mean_over};
use super::need::{Ahead, Mixture, Need};
use super::stock::Stock;
use super::terms::PlanTerms;
use crate::goal::Measure;
use crate::limits::{LEVEL_SLACK, MAX_AMOUNT, TOLERANCE};
use crate::probability::normal::Normal;
use crate::probability::search::first_from;
use crate::probability::sqrt;

pub struct Decision<'a> {
    pub terms: &'a PlanTerms,
    pub need: Need<'a>,
    pub lots: Lots,
}

impl<'a> Decision<'a> {
    pub fn new(terms: &'a PlanTerms, ahead: &'a Ahead, stock: Option<&'a Stock>) -> Self {
        Self::with_span(terms, ahead, stock, None)
    }

    /// `span` is the level less the reorder point, unless that is to be chosen.
    pub fn with_span(terms: &'a PlanTerms, ahead: &'a Ahead, stock: Option<&'a Stock>, span: Option<f64>) -> Self {
        let cover = &terms.cover;
        let wait = (cover.usual_lead_time - 1) as f64;
        let lots = Lots::new(terms, &ahead.between(wait, wait + terms.review as f64), span);
        Self { terms, need: Need::new(ahead, cover, terms.review, stock, terms.loses_sales()), lots }
    }

    /// The lowest level that reaches `share` of the goal's measure.
    pub fn level(&self, share: f64) -> f64 {
        match self.terms.goal.measure() {
            Measure::ServiceLevel if self.terms.loses_sales() && self.terms.has_cost_goal() => {
                self.for_lost_sales(share)
            }
            Measure::ServiceLevel => self.for_service(&self.need.any_period(), share),
            Measure::CycleServiceLevel => self.for_service(&self.need.cycle_end(), share),
            Measure::FillRate => self.for_fill_rate(share),
        }
    }

    /// The mean of a figure over the positions that `level` leads to.
    pub fn at(&self, level: f64, figure: impl Fn(f64) -> f64) -> f64 {
        mean_over(&self.lots.positions, level - self.lots.span + 1.0, figure)
    }

    fn for_service(&self, need: &Mixture, share: f64) -> f64 {
        self.lowest(need, |level| self.at(level, |position| need.below(position)) >= share - TOLERANCE)
    }

    fn for_fill_rate(&self, share: f64) -> f64 {
        let need = self.need.any_period();
        let before = self.need.before_last_period();
        let allowed = (1.0 - share) * (need.mean() - before.mean()) + LEVEL_SLACK;
        self.lowest(&need, |level| self.at(level, |position| need.loss(position) - before.loss(position)) <= allowed)
    }

    /// One unit more is held in every period that leaves stock, and saves a sale once in a cycle that runs out.
    fn for_lost_sales(&self, share: f64) -> f64 {
        let need = self.need.any_period();
        let is_plain = self.terms.review == 1 && self.lots.last_share == 1.0;
        if is_plain {
            return self.for_service(&need, share);
        }
        let cycle_end = self.need.cycle_end();
        self.lowest(&need, |level| {
            let held = self.terms.review as f64 * self.at(level, |position| need.below(position));
            let lowest = level - self.lots.span + 1.0;
            let runs_out = 1.0 - mean_over(&self.lots.last_before_order, lowest, |position| cycle_end.below(position));
            (1.0 - share) * held >= share * self.lots.last_share * runs_out - TOLERANCE
        })
    }

    /// The lowest whole level that is enough, looked for around the need.
    fn lowest(&self, need: &Mixture, is_enough: impl Fn(f64) -> bool) -> f64 {
        let sd = sqrt(need.variance());
        let level = first_from(need.mean() + sd, sd / 2.0, |level| is_enough(level as f64));
        (level as f64).min(MAX_AMOUNT)
    }

    /// The textbook's level: a normal quantile of the demand covered, with the economic lot on top.
    pub fn normal_level(&self) -> f64 {
        let normal = |need: Mixture| Normal { mean: need.mean(), sd: sqrt(need.variance()) };
        let share = self.terms.share(0.0);
        let level = match self.terms.goal.measure() {
            Measure::ServiceLevel => crate::site::normal_level(normal(self.need.any_period()), share, LEVEL_SLACK),
            Measure::CycleServiceLevel => crate::site::normal_level(normal(self.need.cycle_end()), share, LEVEL_SLACK),
            Measure::FillRate => {
                let whole = normal(self.need.any_period());
                let before = normal(self.need.before_last_period());
                crate::site::normal_fill_rate_level(whole, before, share, (whole.mean - before.mean).max(LEVEL_SLACK))
            }
        };
        level as f64 + self.lots.span - 1.0
    }

    /// The units that `stock` is below `level`, without those that come too late to count.
    pub fn shortfall(&self, level: f64, stock: &Stock) -> f64 {
        level - stock.position() + self.need.arriving_later()
    }

    pub fn quantity(&self, level: f64, stock: &Stock) -> f64 {
        let shortfall = self.shortfall(level, stock);
        if shortfall > self.lots.span - 1.0 + LEVEL_SLACK { self.terms.rounded_up(shortfall) } else { 0.0 }
    }
}
