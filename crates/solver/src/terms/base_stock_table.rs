//! A cache of the base-stock figures at each level. With backorders, a figure of any rule is the average of the
//! base-stock figure over the distribution of the inventory position.

use alloc::{sync::Arc, vec::Vec};

use super::case::Case;
use super::performance::{Averages, RulePerformance};
use super::position_distribution::PositionDistribution;
use crate::error::{Error, ErrorKind};
use crate::goal::Measure;
use crate::lead_time_demand::{LeadTimeDemand, Outcomes, Table};
use crate::limits::TOLERANCE;
use crate::policy::Rule;
use crate::probability::cumulative::Cursor;
use crate::probability::lanes::dot;
use crate::probability::search::{SEARCH_LIMIT, first_near};
use crate::probability::stationary::total;
use crate::site::{ReplenishmentCycles, SingleSite, share_of_deliveries};

/// A fill rate is a sum over one period's demand. If demand has more values than this, it is faster to take the
/// difference between the opening and the closing stock.
const MAX_SUMMED_VALUES: u64 = 40;
/// Below this mean demand, that difference would lose its precision to cancellation.
const MIN_MEAN_FOR_DIFFERENCE: f64 = 0.01;
/// With at least this many positions, the search for a level starts with up to [`NEWTON_STEPS`] steps of Newton's
/// method.
const MIN_POSITIONS_FOR_NEWTON: usize = 400;
const NEWTON_STEPS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    OnHand,
    Backorders,
    ServiceLevel,
    CycleServiceLevel,
    FillRate,
    /// The two probabilities from which the share of replenishment cycles without a shortage follows.
    LastsUntilNextDelivery,
    LastsThroughTransit,
}

impl Figure {
    fn of(measure: Measure) -> Self {
        match measure {
            Measure::ServiceLevel => Self::ServiceLevel,
            Measure::FillRate => Self::FillRate,
            Measure::CycleServiceLevel => Self::CycleServiceLevel,
        }
    }
}

/// One figure at the levels `first`, `first + step` and so on.
#[derive(Clone, Debug, Default)]
struct Column {
    first: i64,
    step: i64,
    values: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct BaseStockTable {
    pub site: SingleSite,
    columns: [Column; 7],
    /// The last table for which `X′` (lead-time demand without its last period) was needed, together with that
    /// distribution.
    before: Option<(Arc<Table>, Arc<Outcomes>)>,
    /// The last distribution of the position for which replenishment cycles were counted, together with the part of it
    /// that leads to no order between two deliveries.
    without_order: Option<Arc<[PositionDistribution; 2]>>,
}

impl BaseStockTable {
    pub fn new(site: SingleSite) -> Self {
        Self { site, columns: Default::default(), before: None, without_order: None }
    }

    /// The performance of a rule whose inventory position has this distribution.
    pub fn performance(
        &mut self,
        case: &Case,
        rule: Rule,
        positions: &PositionDistribution,
    ) -> Result<RulePerformance, Error> {
        let level = rule.base_stock;
        let averages = Averages {
            on_hand: self.average(Figure::OnHand, positions, level)?,
            short: self.average(Figure::Backorders, positions, level)?,
            safety_stock: level as f64 + positions.mean() - self.site.any_period.moments.mean,
            service_level: self.average(Figure::ServiceLevel, positions, level)?,
            cycle_service_level: self.average(Figure::CycleServiceLevel, positions, level)?,
            replenishment_cycle_service: self.replenishment_cycle_service_if_wanted(case, positions, level)?,
            fill_rate: self.average(Figure::FillRate, positions, level)?,
            orders_per_period: positions.orders_per_review / case.review as f64,
        };
        let highest = level.saturating_add_signed(positions.highest());
        let step = positions.step.max(self.site.any_period.grid_step(highest)?);
        Ok(RulePerformance { step, ..case.performance(rule, averages) })
    }

    pub fn cost(&mut self, case: &Case, positions: &PositionDistribution, level: u64) -> Result<f64, Error> {
        let mut cost = case.terms.order_cost * positions.orders_per_review / case.review as f64;
        cost += case.holding_cost * self.average(Figure::OnHand, positions, level)?;
        if case.has_cost_goal() {
            cost += case.goal.backorder_cost() * self.average(Figure::Backorders, positions, level)?;
        }
        Ok(cost)
    }

    /// The smallest multiple of `unit` that meets the goal. The search starts at `near`.
    pub fn level_for(
        &mut self,
        case: &Case,
        positions: &PositionDistribution,
        unit: u64,
        near: u64,
    ) -> Result<u64, Error> {
        let near = self.newton_estimate(case, positions, unit, near)?;
        let meets = |units: u64| Ok(self.service(case, positions, units * unit)? >= case.share() - TOLERANCE);
        let most = SEARCH_LIMIT / unit;
        let units: Result<_, Error> = first_near(near / unit, (0, most), 1, meets);
        Ok(units?.unwrap_or(most) * unit)
    }

    /// Improves the starting level by Newton's method. Over a wide distribution of positions a figure is smooth in the
    /// level, and each evaluation is expensive.
    fn newton_estimate(
        &mut self,
        case: &Case,
        positions: &PositionDistribution,
        unit: u64,
        near: u64,
    ) -> Result<u64, Error> {
        let mut level = near / unit * unit;
        if positions.shares.len() < MIN_POSITIONS_FOR_NEWTON {
            return Ok(level);
        }
        let farthest = (positions.shares.len() / 4) as f64;
        for _ in 0..NEWTON_STEPS {
            let reached = self.service(case, positions, level)?;
            let slope = self.service(case, positions, level + unit)? - reached;
            if slope < TOLERANCE {
                break;
            }
            let units = ((case.share() - reached) / slope).clamp(-farthest, farthest) as i64;
            level = level.saturating_add_signed(units * unit as i64);
            if units.abs() < 30 {
                break;
            }
        }
        Ok(level)
    }

    /// The service in the measure that the goal uses.
    pub fn service(&mut self, case: &Case, positions: &PositionDistribution, level: u64) -> Result<f64, Error> {
        if case.goal.counts_replenishments() {
            return self.replenishment_cycle_service(case, positions, level);
        }
        self.average(Figure::of(case.goal.measure()), positions, level)
    }

    /// Under another goal this is a secondary figure, which must neither delay the answer nor make it fail.
    fn replenishment_cycle_service_if_wanted(
        &mut self,
        case: &Case,
        positions: &PositionDistribution,
        level: u64,
    ) -> Result<Option<f64>, Error> {
        if !case.counts_replenishments || !case.terms.has_plain_deliveries() {
            return Ok(None);
        }
        if case.goal.counts_replenishments() {
            return self.replenishment_cycle_service(case, positions, level).map(Some);
        }
        let is_quick = self.site.replenishment_cycles()?.is_quick(level.saturating_add_signed(positions.highest()));
        Ok(if is_quick { self.replenishment_cycle_service(case, positions, level).ok() } else { None })
    }

    /// Applies the formula in `site::replenishment`. Deliveries must be complete and in sequence.
    fn replenishment_cycle_service(
        &mut self,
        case: &Case,
        positions: &PositionDistribution,
        level: u64,
    ) -> Result<f64, Error> {
        if positions.step > case.coarsest_step_for_replenishments() {
            return Err(Error::new(
                ErrorKind::TooLarge,
                "demand",
                "is too large to count replenishment cycles. Count in larger units, or choose another goal",
            ));
        }
        let known = match self.without_order.take().filter(|known| known[0] == *positions) {
            Some(known) => known,
            None => {
                let count = positions.shares.len() as u64;
                let demand = self.site.replenishment_cycles()?.demand_between_deliveries(positions.step, count)?;
                Arc::new([positions.clone(), positions.still_above_reorder_point(&demand)])
            }
        };
        self.without_order = Some(Arc::clone(&known));
        let without_order = &known[1];
        let in_time = self.average(Figure::LastsUntilNextDelivery, positions, level)?
            - self.average(Figure::LastsThroughTransit, without_order, level)?;
        share_of_deliveries(in_time, 1.0 - total(&without_order.shares))
    }

    pub fn average(&mut self, figure: Figure, positions: &PositionDistribution, level: u64) -> Result<f64, Error> {
        let values = self.values(figure, level as i64 + positions.lowest, positions.step, positions.shares.len())?;
        Ok(dot(&positions.shares, values))
    }

    /// The figure at `count` levels that start at `first` and are `step` apart.
    pub fn values(&mut self, figure: Figure, first: i64, step: u64, count: usize) -> Result<&[f64], Error> {
        let is_same = figure == Figure::CycleServiceLevel && self.site.cycle_end.is_none();
        let figure = if is_same { Figure::ServiceLevel } else { figure };
        let step = step as i64;
        let count = count as i64;
        let mut column = core::mem::take(&mut self.columns[figure as usize]);
        let length = column.values.len() as i64;
        let is_on_grid = column.step == step && (first - column.first) % step == 0;
        let is_near = (-2 * count - 8..length + count + 8).contains(&((first - column.first) / step));
        if !is_on_grid || !is_near {
            column = Column { first, step, values: Vec::new() };
        }
        // Each downward extension moves the whole column in memory, and a search moves in small steps, so extend by a
        // margin.
        let margin = count / 16;
        let end = column.first + column.values.len() as i64 * step;
        let missing_above = (first - end) / step + count;
        if missing_above > 0 {
            column.values.extend(self.compute(figure, end, step, missing_above)?);
        }
        if first < column.first {
            let missing = (column.first - first) / step + margin;
            column.first -= missing * step;
            column.values.splice(..0, self.compute(figure, column.first, step, missing)?);
        }
        let skipped = ((first - column.first) / step) as usize;
        self.columns[figure as usize] = column;
        Ok(&self.columns[figure as usize].values[skipped..][..count as usize])
    }

    fn compute(&mut self, figure: Figure, first: i64, step: i64, count: i64) -> Result<Vec<f64>, Error> {
        if figure == Figure::LastsUntilNextDelivery {
            return self.compute_for_replenishments(ReplenishmentCycles::lasts_until_next_delivery, first, step, count);
        }
        if figure == Figure::LastsThroughTransit {
            return self.compute_for_replenishments(ReplenishmentCycles::lasts_through_transit, first, step, count);
        }
        let distribution = self.distribution(figure);
        let mean = distribution.moments.mean;
        let ceiling = distribution.ceiling;
        let last = first + (count - 1) * step;
        let is_tabulated = last >= 0 && first < ceiling as i64;
        let table = if is_tabulated { Some(distribution.reach((last as u64).min(ceiling - 1))?) } else { None };
        let before = table.as_ref().filter(|_| figure == Figure::FillRate).and_then(|table| self.before(table));
        let mean_demand = self.site.demand().moments.mean;

        let mut cursor = Cursor::default();
        let mut earlier_cursor = Cursor::default();
        let mut value = |level: i64| {
            let inside = table.as_ref().filter(|_| (0..ceiling as i64).contains(&level));
            let Some(table) = inside else { return outside_table(figure, level as f64 - mean, level >= 0) };
            let level = level as u64;
            let mut outcome = || table.outcomes.at_from(level, &mut cursor);
            match (figure, &before) {
                (Figure::OnHand, _) => outcome().on_hand,
                (Figure::Backorders, _) => outcome().backorders,
                (Figure::FillRate, None) => table.fill_rate(level),
                (Figure::FillRate, Some(before)) => {
                    let opening = before.at_from(level, &mut earlier_cursor).on_hand;
                    ((opening - outcome().on_hand) / mean_demand).clamp(0.0, 1.0)
                }
                _ => outcome().service_level,
            }
        };
        Ok((0..count).map(|cell| value(first + cell * step)).collect())
    }

    fn compute_for_replenishments(
        &mut self,
        probability: fn(&mut ReplenishmentCycles, i64) -> Result<f64, Error>,
        first: i64,
        step: i64,
        count: i64,
    ) -> Result<Vec<f64>, Error> {
        let cycles = self.site.replenishment_cycles()?;
        let value = |cell: i64| probability(cycles, first + cell * step);
        // The highest level comes first, so that its table serves all the others.
        let mut values = (0..count).rev().map(value).collect::<Result<Vec<_>, _>>()?;
        values.reverse();
        Ok(values)
    }

    fn distribution(&mut self, figure: Figure) -> &mut LeadTimeDemand {
        match (figure, &mut self.site.cycle_end) {
            (Figure::CycleServiceLevel, Some(cycle_end)) => cycle_end,
            (_, Some(_) | None) => &mut self.site.any_period,
        }
    }

    /// The distribution of `X′`, if the fill rate is best computed as a difference of stocks.
    fn before(&mut self, table: &Arc<Table>) -> Option<Arc<Outcomes>> {
        let demand = self.site.demand();
        let values = (demand.range.highest - demand.range.lowest) / table.step();
        if values <= MAX_SUMMED_VALUES || demand.moments.mean < MIN_MEAN_FOR_DIFFERENCE {
            return None;
        }
        self.before.take_if(|(known, _)| !Arc::ptr_eq(known, table));
        let (_, before) = self.before.get_or_insert_with(|| (Arc::clone(table), Arc::new(table.outcomes_before())));
        Some(Arc::clone(before))
    }
}

/// The figure at a level outside the table: above any lead-time demand, or below 0.
fn outside_table(figure: Figure, safety_stock: f64, is_above: bool) -> f64 {
    match figure {
        Figure::OnHand => safety_stock.max(0.0),
        Figure::Backorders => (-safety_stock).max(0.0),
        Figure::ServiceLevel
        | Figure::CycleServiceLevel
        | Figure::FillRate
        | Figure::LastsUntilNextDelivery
        | Figure::LastsThroughTransit => f64::from(is_above),
    }
}
