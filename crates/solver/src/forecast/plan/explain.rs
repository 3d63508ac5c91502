//! Puts figures to a decision.

use alloc::vec::Vec;

use libm::{ceil, round};

use super::item::PlanItem;
use super::law::Law;
use super::need::Mixture;
use super::order::Decision;
use super::report::{ComingPeriod, ItemPlan, LevelOutlook, OrderWorking};
use super::stock::Stock;
use crate::budget::LevelFigures;
use crate::forecast::outlook::{Expected, ItemForecast};
use crate::policy::Rule;
use crate::probability::search::first;
use crate::probability::sqrt;

/// The chance that demand is below the band, and again above it.
const OUTSIDE_BAND: f64 = 0.1;
/// A band in fractions is found to this share of a standard deviation.
const BAND_STEP: f64 = 1.0 / 16.0;
/// The periods shown, unless the caller asks for a number: those covered, but at least and at most these.
const SHOWN: (usize, usize) = (8, 60);

pub struct Question<'a> {
    pub item: &'a PlanItem<'a>,
    pub stock: Option<&'a Stock>,
    pub what_if: Option<Rule>,
    pub shift: f64,
    pub periods: Option<usize>,
}

/// Picks the level to plan with, from the one that meets the goal, a period's mean demand, and a way to try others.
pub type Choose<'a> = &'a mut dyn FnMut(&LevelOutlook, f64, &dyn Fn(u64) -> LevelFigures) -> u64;

impl Question<'_> {
    pub fn answer(&self, forecast: &ItemForecast, choose: Option<Choose>) -> ItemPlan {
        let terms = self.item.terms;
        let today = forecast.length();
        let ahead = self.item.ahead(forecast, today);
        let decision = Decision::new(terms, &ahead, self.stock);
        let aim = terms.share(self.shift);
        let periods_covered = terms.cover.mean();
        let expected_demand = decision.need.demand_covered();
        let mut planned = outlook_at(&decision, decision.level(aim), expected_demand);
        if let Some(choose) = choose {
            let shelf = Shelf::new(&decision);
            let level = choose(&planned, expected_demand / periods_covered, &|level| shelf.at(level as f64).figures);
            planned = outlook_at(&decision, level as f64, expected_demand);
        }
        let level = planned.level as f64;

        let covered = ahead.between(0.0, periods_covered);
        let usual = (ceil(terms.cover.mean_at_cycle_end()) as usize).clamp(SHOWN.0, SHOWN.1);
        let shown = forecast.from(today).take(self.periods.unwrap_or(usual));
        let history = &forecast.history;
        let unread = self.item.sales.len() - today;
        let outlook = forecast.outlook(today);
        ItemPlan {
            level: outlook.trend.level,
            trend: outlook.trend.first_step(),
            half_life: forecast.track.half_life,
            coming: shown.map(|period| with_band(period, history.is_whole)).collect(),
            is_whole: history.is_whole,
            observed: forecast.observed(),
            before_launch: history.before_launch,
            outliers: history.outliers.iter().map(|period| unread + period).collect::<Vec<_>>(),
            has_stopped: outlook.has_stopped,
            periods_covered,
            expected_demand,
            period_mean: expected_demand / periods_covered,
            period_sd: sqrt(covered.variance / periods_covered),
            safety_shift: self.shift,
            aim,
            planned,
            normal_formula: outlook_at(&decision, decision.normal_level(), expected_demand),
            what_if: self.what_if.map(|rule| {
                let span = rule.base_stock as f64 - rule.reorder_point as f64;
                let decision = Decision::with_span(terms, &ahead, self.stock, Some(span));
                outlook_at(&decision, rule.base_stock as f64, expected_demand)
            }),
            order: self.stock.map(|stock| working(&decision, level, stock, expected_demand)),
        }
    }
}

fn with_band(Expected { index, mean, variance }: Expected, is_whole: bool) -> ComingPeriod {
    let sd = sqrt(variance);
    if sd <= 1e-6 * mean {
        return ComingPeriod { index, mean, low: mean, high: mean };
    }
    let law = Law::new(mean, variance, is_whole);
    let step = if is_whole { round(BAND_STEP * sd).max(1.0) } else { BAND_STEP * sd };
    // By Cantelli's inequality the band starts above this.
    let start = step * libm::floor((mean - 3.0 * sd).max(0.0) / step);
    let quantile = |share: f64| start + step * first(|steps| law.below(start + step * steps as f64) >= share) as f64;
    ComingPeriod { index, mean, low: quantile(OUTSIDE_BAND).min(mean), high: quantile(1.0 - OUTSIDE_BAND).max(mean) }
}

/// What any level leaves on the shelf, and short.
struct Shelf<'a> {
    decision: &'a Decision<'a>,
    need: Mixture,
    before: Mixture,
}

struct Left {
    figures: LevelFigures,
    short: f64,
}

impl<'a> Shelf<'a> {
    fn new(decision: &'a Decision) -> Self {
        Self { decision, need: decision.need.any_period(), before: decision.need.before_last_period() }
    }

    fn at(&self, level: f64) -> Left {
        let Self { decision, need, before } = self;
        let beyond = decision.at(level, |position| need.loss(position));
        let demand = (need.mean() - before.mean()).max(0.0);
        let unmet = (beyond - decision.at(level, |position| before.loss(position))).clamp(0.0, demand);
        let on_hand = (decision.at(level, |position| position) - need.mean() + beyond).max(0.0);
        let fill_rate = if demand > 0.0 { 1.0 - unmet / demand } else { 1.0 };
        let short = if decision.terms.loses_sales() { unmet } else { beyond };
        Left { figures: LevelFigures { on_hand, fill_rate }, short }
    }
}

fn outlook_at(decision: &Decision, level: f64, expected_demand: f64) -> LevelOutlook {
    let terms = decision.terms;
    let shelf = Shelf::new(decision);
    let Left { figures: LevelFigures { on_hand, fill_rate }, short } = shelf.at(level);
    let need = shelf.need;
    let cycle_end = decision.need.cycle_end();
    LevelOutlook {
        level: level as u64,
        reorder_point: (level - decision.lots.span) as i64,
        safety_stock: level - expected_demand + decision.need.lost_before_arrival(),
        on_hand,
        short,
        orders_per_period: decision.lots.orders_per_period,
        holding_cost: terms.holding_cost * on_hand,
        shortage_cost: terms.goal.backorder_cost() * short,
        ordering_cost: terms.order_cost() * decision.lots.orders_per_period,
        service_level: decision.at(level, |position| need.below(position)).min(1.0),
        cycle_service_level: decision.at(level, |position| cycle_end.below(position)).min(1.0),
        fill_rate,
    }
}

fn working(decision: &Decision, level: f64, stock: &Stock, expected_demand: f64) -> OrderWorking {
    let need = &decision.need;
    let wait = decision.terms.cover.usual_lead_time - 1;
    let demand_before_arrival = need.ahead.between(0.0, wait as f64).mean.min(expected_demand);
    let lost_before_arrival = need.lost_before_arrival();
    let arriving_later = need.arriving_later();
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
