//! Turns an item's forecast and order decision into the figures that its plan reports.

use alloc::vec::Vec;

use libm::{ceil, round};

use super::checks::findings;
use super::distribution::DemandDistribution;
use super::item::PlanItem;
use super::order::OrderDecision;
use super::report::{ComingPeriod, ItemPlan, LevelOutlook, OrderWorking};
use super::requirement::Mixture;
use super::stock::Stock;
use crate::budget::LevelFigures;
use crate::forecast::time_series::{ItemForecast, PeriodForecast};
use crate::policy::Rule;
use crate::probability::search::first;
use crate::probability::sqrt;

/// The probability on each side of the 80% prediction interval.
const TAIL_PROBABILITY: f64 = 0.1;
/// The limits of the prediction interval are found to about this share of a standard deviation.
const QUANTILE_STEP: f64 = 1.0 / 16.0;
/// By default a plan lists the periods of the protection interval, but no fewer and no more than these.
const DEFAULT_HORIZON: (usize, usize) = (8, 60);

pub struct PlanRequest<'a> {
    pub item: &'a PlanItem<'a>,
    pub stock: Option<&'a Stock>,
    pub what_if: Option<Rule>,
    pub shift: f64,
    pub periods: Option<usize>,
}

/// A callback that picks the level to plan with. It is given the level that meets the goal, the mean demand per period,
/// and a function that evaluates any other level.
pub type LevelChooser<'a> = &'a mut dyn FnMut(&LevelOutlook, f64, &dyn Fn(u64) -> LevelFigures) -> u64;

impl PlanRequest<'_> {
    /// Stock on hand can only lower the order. Under lost sales the approximate projection does not ensure that, so the
    /// order is limited to what an empty shelf would get.
    fn level(&self, decision: &OrderDecision, aim: f64) -> f64 {
        let level = decision.level(aim);
        let Some(stock) = self.stock.filter(|stock| decision.terms.loses_sales() && stock.net > 0.0) else {
            return level;
        };
        let empty = Stock { net: 0.0, ..stock.clone() };
        let without_stock = OrderDecision::new(decision.terms, decision.requirement.forecast, Some(&empty));
        level.min(libm::floor(without_stock.level(aim) + stock.net))
    }

    pub fn plan(&self, forecast: &ItemForecast, choose: Option<LevelChooser>) -> ItemPlan {
        let terms = self.item.terms;
        let today = forecast.length();
        let cumulative = self.item.cumulative_forecast(forecast, today);
        let decision = OrderDecision::new(terms, &cumulative, self.stock);
        let aim = terms.shifted_target(self.shift);
        let periods_covered = terms.protection_interval.mean();
        let expected_demand = decision.requirement.expected_demand();
        let mut planned = evaluate_level(&decision, self.level(&decision, aim), expected_demand);
        if let Some(choose) = choose {
            let evaluator = LevelEvaluator::new(&decision);
            let level =
                choose(&planned, expected_demand / periods_covered, &|level| evaluator.at(level as f64).figures);
            planned = evaluate_level(&decision, level as f64, expected_demand);
        }
        let level = planned.level as f64;

        let covered = cumulative.between(0.0, periods_covered);
        let default_horizon =
            (ceil(terms.protection_interval.mean_at_cycle_end()) as usize).clamp(DEFAULT_HORIZON.0, DEFAULT_HORIZON.1);
        let shown = forecast.forecasts_from(today).take(self.periods.unwrap_or(default_horizon));
        let history = &forecast.history;
        let unread = self.item.sales.len() - today;
        let state = forecast.state(today);
        let mut plan = ItemPlan {
            level: state.trend.level,
            trend: state.trend.first_step(),
            half_life: forecast.fitted.half_life,
            coming: shown.map(|period| with_prediction_interval(period, history.is_whole)).collect(),
            is_whole: history.is_whole,
            observed: forecast.observed(),
            before_launch: history.before_launch,
            outliers: history.outliers.iter().map(|period| unread + period).collect::<Vec<_>>(),
            has_stopped: state.has_stopped,
            periods_covered,
            expected_demand,
            period_mean: expected_demand / periods_covered,
            period_sd: sqrt(covered.variance / periods_covered),
            safety_shift: self.shift,
            aim,
            planned,
            normal_formula: evaluate_level(&decision, decision.normal_level(), expected_demand),
            what_if: self.what_if.map(|rule| {
                let span = rule.base_stock as f64 - rule.reorder_point as f64;
                let decision = OrderDecision::with_span(terms, &cumulative, self.stock, Some(span));
                evaluate_level(&decision, rule.base_stock as f64, expected_demand)
            }),
            order: self.stock.map(|stock| order_working(&decision, level, stock, expected_demand)),
            findings: Vec::new(),
            events: history.uplifts.events.clone(),
        };
        plan.findings = findings(self.item, forecast, &plan);
        plan
    }
}

fn with_prediction_interval(period: PeriodForecast, is_whole: bool) -> ComingPeriod {
    let PeriodForecast { index, uplift, mean, variance } = period;
    let sd = sqrt(variance);
    if sd <= 1e-6 * mean {
        return ComingPeriod { index, uplift, mean, low: mean, high: mean };
    }
    let distribution = DemandDistribution::new(mean, variance, is_whole);
    let step = if is_whole { round(QUANTILE_STEP * sd).max(1.0) } else { QUANTILE_STEP * sd };
    // By Cantelli's inequality, the 10% quantile is at most three standard deviations below the mean.
    let start = step * libm::floor((mean - 3.0 * sd).max(0.0) / step);
    let quantile =
        |share: f64| start + step * first(|steps| distribution.cdf(start + step * steps as f64) >= share) as f64;
    ComingPeriod {
        index,
        uplift,
        mean,
        low: quantile(TAIL_PROBABILITY).min(mean),
        high: quantile(1.0 - TAIL_PROBABILITY).max(mean),
    }
}

/// Computes the expected stock on hand, shortage and fill rate at any level.
struct LevelEvaluator<'a> {
    decision: &'a OrderDecision<'a>,
    requirement: Mixture,
    before: Mixture,
}

struct LevelResult {
    figures: LevelFigures,
    short: f64,
}

impl<'a> LevelEvaluator<'a> {
    fn new(decision: &'a OrderDecision) -> Self {
        Self {
            decision,
            requirement: decision.requirement.any_period(),
            before: decision.requirement.before_last_period(),
        }
    }

    fn at(&self, level: f64) -> LevelResult {
        let Self { decision, requirement, before } = self;
        let backorders = decision.expectation(level, |position| requirement.loss(position));
        let demand = (requirement.mean() - before.mean()).max(0.0);
        let unmet = (backorders - decision.expectation(level, |position| before.loss(position))).clamp(0.0, demand);
        let on_hand = (decision.expectation(level, |position| position) - requirement.mean() + backorders).max(0.0);
        let fill_rate = if demand > 0.0 { 1.0 - unmet / demand } else { 1.0 };
        let short = if decision.terms.loses_sales() { unmet } else { backorders };
        LevelResult { figures: LevelFigures { on_hand, fill_rate }, short }
    }
}

fn evaluate_level(decision: &OrderDecision, level: f64, expected_demand: f64) -> LevelOutlook {
    let terms = decision.terms;
    let evaluator = LevelEvaluator::new(decision);
    let LevelResult { figures: LevelFigures { on_hand, fill_rate }, short } = evaluator.at(level);
    let requirement = evaluator.requirement;
    let cycle_end = decision.requirement.cycle_end();
    LevelOutlook {
        level: level as u64,
        reorder_point: (level - decision.lots.span) as i64,
        safety_stock: level - expected_demand + decision.requirement.lost_before_arrival(),
        on_hand,
        short,
        orders_per_period: decision.lots.orders_per_period,
        typical_order: decision.lots.mean_order,
        holding_cost: terms.holding_cost * on_hand,
        shortage_cost: terms.goal.backorder_cost() * short,
        ordering_cost: terms.order_cost() * decision.lots.orders_per_period,
        service_level: decision.expectation(level, |position| requirement.cdf(position)).min(1.0),
        cycle_service_level: decision.expectation(level, |position| cycle_end.cdf(position)).min(1.0),
        fill_rate,
    }
}

fn order_working(decision: &OrderDecision, level: f64, stock: &Stock, expected_demand: f64) -> OrderWorking {
    let requirement = &decision.requirement;
    let delivery_time = decision.terms.protection_interval.lead_time_without_outages - 1;
    let demand_before_arrival = requirement.forecast.between(0.0, delivery_time as f64).mean.min(expected_demand);
    let lost_before_arrival = requirement.lost_before_arrival();
    let arriving_later = requirement.arriving_later();
    OrderWorking {
        demand_before_arrival,
        lost_before_arrival,
        arriving_later,
        stock_at_arrival: stock.position() - arriving_later - demand_before_arrival + lost_before_arrival,
        demand_after_arrival: expected_demand - demand_before_arrival,
        shortfall: decision.shortfall(level, stock),
        quantity: decision.quantity(level, stock) as u64,
    }
}
