//! The optimal `(s, S)` rule with backorders.

use alloc::vec::Vec;

use super::base_stock_table::{BaseStockTable, Figure};
use super::case::Case;
use super::position_distribution::PositionDistribution;
use super::renewal::{RenewalModel, on_grid};
use super::spans::{Candidate, Spans, TIE, not_converged};
use crate::error::Error;
use crate::policy::{Lots, Rule};
use crate::probability::search::{SEARCH_LIMIT, first_near};
use crate::probability::series::{cost, product_terms};

/// Every span `S − s` is tried if that takes no more multiplications than this, which is about 50 ms in a browser.
const WORK: f64 = 2e8;
/// Otherwise at least this many spans are sampled, on a grid of at most about `SAMPLED_CELLS`.
const MIN_SAMPLES: f64 = 16.0;
const SAMPLED_CELLS: u64 = 600;
/// The approximate number of spans that are evaluated to refine one minimum of the sample.
const REFINEMENT_SPANS: f64 = 25.0;

/// A cache of the distributions of the inventory position. They do not depend on the supplier.
#[derive(Clone, Debug, Default)]
pub struct PositionCache {
    model: Option<RenewalModel>,
    /// The last distribution that was asked for, with its span.
    last: Option<(u64, PositionDistribution)>,
}

impl PositionCache {
    pub fn of(&mut self, case: &Case, span: u64) -> Result<&PositionDistribution, Error> {
        let positions = match self.last.take_if(|(known, _)| *known == span) {
            Some((_, positions)) => positions,
            None if span == 1 && case.terms.lots == Lots::ANY => {
                PositionDistribution::at_level(case.review_has_demand())
            }
            None => {
                let step = RenewalModel::finest_step(case.terms.lots, span);
                let cells = ((span + step / 2) / step).max(1);
                self.model(case, step, cells).distribution(cells).ok_or_else(not_converged)?.clone()
            }
        };
        Ok(&self.last.insert((span, positions)).1)
    }

    fn model(&mut self, case: &Case, step: u64, cells: u64) -> &mut RenewalModel {
        self.model.take_if(|known| known.step != step || !known.holds(cells));
        self.model.get_or_insert_with(|| RenewalModel::new(case, step, cells))
    }
}

pub struct Best {
    pub rule: Rule,
    /// Whether every span that could win was tried or ruled out.
    pub is_exhaustive: bool,
}

/// About how many multiplications [`best`] makes.
pub fn work(case: &Case) -> f64 {
    let longest = case.longest_span();
    let step = RenewalModel::finest_step(case.terms.lots, longest);
    let each = work_per_span(case, step);
    let cells = (longest / step) as f64;
    (cells * each).min(WORK * case.effort_share) + 2.0 * each + 3000.0 * cells
}

/// About how many multiplications it takes to evaluate a span of middling length on a grid with this step.
fn work_per_span(case: &Case, step: u64) -> f64 {
    let lots = on_grid(case.terms.lots, step);
    let span = case.longest_span() / step / 2 + 1;
    let positions = lots.max_above_reorder_point(span) as f64;
    let counting = if case.goal.counts_replenishments() { cost::product(positions, positions) } else { 0.0 };
    RenewalModel::work(lots, span) + counting
}

/// Finds the best rule. It tries every span if that is affordable, and otherwise refines a sample of the spans.
pub fn best(case: &Case, table: &mut BaseStockTable, cache: &mut PositionCache) -> Result<Best, Error> {
    let base_level = table.site.optimal()?.base_stock;
    let lots = case.terms.lots;
    let longest = case.longest_span();
    let finest = RenewalModel::finest_step(lots, longest);
    let cells = longest.div_ceil(finest);
    if lots == Lots::ANY && case.has_cost_goal() {
        let model = cache.model(case, finest, cells);
        let rule = zheng_federgruen(case, table, model, base_level)?;
        return Ok(Best { rule, is_exhaustive: true });
    }

    let budget = WORK * case.effort_share;
    let work_each = |step: u64| work_per_span(case, step);
    let affordable = budget / work_each(finest);
    let is_exhaustive = affordable.max(MIN_SAMPLES + REFINEMENT_SPANS) >= cells as f64;
    let sampled = |spans: &mut Spans| {
        let step = spans.model.step;
        let cells = longest.div_ceil(step);
        let samples = (budget / 2.0 / work_each(step)).max(MIN_SAMPLES) as u64;
        let stride = if is_exhaustive { 1 } else { cells.div_ceil(samples) };
        spans.scan(cells, stride)?;
        if stride > 1 {
            spans.refine(stride, samples)?;
        }
        Ok::<_, Error>(spans.best())
    };

    let coarsest = if case.goal.counts_replenishments() { case.coarsest_step_for_replenishments() } else { u64::MAX };
    let coarse = longest.div_ceil(SAMPLED_CELLS).min(coarsest);
    let Candidate { span, level, .. } = if is_exhaustive || coarse <= finest {
        sampled(&mut Spans::new(case, table, cache.model(case, finest, cells), base_level))?
    } else {
        let mut coarse_model = RenewalModel::new(case, coarse, SAMPLED_CELLS);
        let rough = sampled(&mut Spans::new(case, table, &mut coarse_model, base_level))?;
        // The shortest span on the coarse grid corresponds to the shortest on the fine one.
        let span = if rough.span == coarse { 1 } else { rough.span.div_ceil(finest) };
        let stride = 2 * coarse / finest;
        let model = cache.model(case, finest, span + 3 * stride);
        let mut spans = Spans::new(case, table, model, rough.level);
        spans.at(span)?;
        if affordable >= REFINEMENT_SPANS / 5.0 {
            let bottom = spans.local_minimum(span, stride)?;
            spans.try_neighbours(bottom, (affordable / 2.0) as u64)?;
            spans.shorten()?;
        }
        spans.best()
    };
    Ok(Best { rule: Rule::with_span(span, level), is_exhaustive })
}

/// The optimum when there is only an order cost, using the bounds of Zheng and Federgruen (1991). Let `G` be the
/// one-period cost at an inventory position. To beat a cost `c`, the best rule for each `S` uses exactly the positions
/// up to `S` at which `G` is below `c`. One convolution with the renewal density gives the saving against `c` for every
/// `S`, and the cost of the best of them is the next `c`.
fn zheng_federgruen(
    case: &Case,
    table: &mut BaseStockTable,
    model: &mut RenewalModel,
    base_level: u64,
) -> Result<Rule, Error> {
    let step = model.step;
    let first_span = (case.deterministic_order_quantity() - case.review_demand().mean / 2.0).max(1.0) as u64;
    let first_level = base_level + (case.share() * first_span as f64) as u64;
    let first = Spans::new(case, table, model, first_level).at(first_span.div_ceil(step))?;
    let mut rule = Rule::with_span(first.span, first.level);
    let mut cost = first.cost;
    loop {
        let (lowest, gains) = gains(case, table, base_level / step * step, step, cost)?;
        if !model.holds(gains.len() as u64) {
            *model = RenewalModel::new(case, step, gains.len() as u64);
        }
        let savings = product_terms(&gains, model.renewal(), 0..gains.len());
        let below_zero = (-lowest).max(0) as usize / step as usize;
        let most = savings.iter().skip(below_zero).copied().fold(0.0, f64::max);
        let Some(depth) = (below_zero..savings.len()).find(|&depth| savings[depth] >= most * (1.0 - TIE)) else {
            return Ok(rule);
        };
        let level = (lowest + (depth as u64 * step) as i64) as u64;
        // Leave out the lowest positions if demand can never reach them, since they would only lengthen the span.
        let span = 1 + model.renewal()[..=depth].iter().rposition(|&chance| chance > 0.0).unwrap_or(0) as u64;
        let positions = model.distribution(span).ok_or_else(not_converged)?;
        let next_cost = table.cost(case, positions, level)?;
        if next_cost <= cost * (1.0 + TIE) {
            rule = Rule::with_span(span * step, level);
        }
        if next_cost >= cost * (1.0 - TIE) {
            return Ok(rule);
        }
        cost = next_cost;
    }
}

/// Returns the lowest position with `G < cost`, and the values of `cost − G` from there up for as long as they are
/// positive.
fn gains(
    case: &Case,
    table: &mut BaseStockTable,
    cheapest: u64,
    step: u64,
    cost: f64,
) -> Result<(i64, Vec<f64>), Error> {
    let backorder_cost = case.goal.backorder_cost();
    let mut reach = |direction: i64| {
        let is_too_costly = |cells: u64| {
            let level = cheapest as i64 + direction * (cells * step) as i64;
            let own_cost = match u64::try_from(level) {
                Ok(level) => {
                    let outcome = table.site.any_period.outcome(level)?;
                    case.holding_cost * outcome.on_hand + backorder_cost * outcome.backorders
                }
                Err(_) => backorder_cost * (case.lead_time_demand.mean - level as f64),
            };
            Ok::<_, Error>(own_cost >= cost * (1.0 - TIE))
        };
        Ok::<_, Error>(first_near(1, (1, SEARCH_LIMIT / step), 1, is_too_costly)?.unwrap_or(1) - 1)
    };
    let above = reach(1)?;
    let below = reach(-1)?;
    let lowest = cheapest as i64 - (below * step) as i64;
    let count = (below + above + 1) as usize;

    let on_hand = table.values(Figure::OnHand, lowest, step, count)?;
    let mut gains: Vec<f64> = on_hand.iter().map(|units| cost - case.holding_cost * units).collect();
    for (gain, owed) in gains.iter_mut().zip(table.values(Figure::Backorders, lowest, step, count)?) {
        *gain -= backorder_cost * owed;
    }
    Ok((lowest, gains))
}
