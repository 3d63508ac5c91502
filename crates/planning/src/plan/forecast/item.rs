//! One item's level and order, from its forecast.

use basestock::{ItemPlan, LevelFigures, LevelOutlook, PlanTerms};
use basestock_scenario::report::{ItemForecast, Level, Order, OrderWorking};
use basestock_scenario::{Demand, Error, Item, Terms};

use super::history_notices;
use super::model::ForecastModel;
use super::terms::solver_item;
use crate::data::{Calendar, StockPosition};
use crate::notice::Notice;
use crate::plan::adjustments::{Adjustments, LevelOptions};
use crate::plan::defaults::{Defaults, PLACEHOLDER_DEMAND};
use crate::plan::planned_item::{FittedDemand, ItemResult, PlannedItem};
use crate::plan::steady;

pub fn plan_item(
    defaults: &Defaults,
    ForecastModel { planner: model, events }: &ForecastModel,
    item: &Item,
    terms: &PlanTerms,
    Adjustments { mean_demand, choose_level }: Adjustments,
) -> ItemResult {
    let own_events = events.naming(item);
    let input = solver_item(item, terms, &own_events)?;
    let site = defaults.scenario.site(item, PLACEHOLDER_DEMAND);
    let own_rule = site.own_rule()?;
    let stock = item.stock.as_ref().map(|stock| StockPosition::of(stock, defaults.timeline).build()).transpose()?;
    let plan = match choose_level {
        Some(choose) => {
            let mut pick = |planned: &LevelOutlook, demand, figures: &dyn Fn(u64) -> LevelFigures| {
                let lowest = lowest_level(planned, site.terms);
                let figures = &mut |level| Some(figures(level));
                choose(LevelOptions { for_goal: planned.level, lowest, demand, is_simulated: false, figures })
            };
            model.plan_choosing(&input, stock.as_ref(), own_rule, mean_demand, Some(&mut pick))
        }
        None => model.plan(&input, stock.as_ref(), own_rule, mean_demand),
    };
    let plan = plan.map_err(Error::under(""))?;

    // With an overridden forecast the history is not used, so there is nothing to say about it.
    let mut notices = Vec::new();
    if mean_demand.is_none() {
        notices = history_notices::of(&plan, &item.observations, Calendar::of(defaults.scenario));
        notices.extend(events.notices(&plan).into_iter().map(Notice::Forecast));
    }
    let level = |outlook| level(outlook, site.terms, plan.period_mean);
    let optimal = level(plan.planned);
    let mut forecast = ItemForecast { events: events.applied(&plan), ..forecast(&plan) };
    let mut order = stock
        .zip(plan.order)
        .map(|(stock, working)| Order { inventory_position: stock.position(), quantity: working.quantity });
    if site.terms.orders_for_what_if()
        && let Some(stock) = defaults.undated_stock(item)?
    {
        let by_own_rule = steady::order(&site, stock, &optimal, &mut notices)?;
        if own_rule.is_some() {
            order = Some(by_own_rule);
            forecast.working = None;
        }
    }
    Ok(Box::new(PlannedItem {
        optimal,
        normal_formula: level(plan.normal_formula),
        current: plan.what_if.map(level),
        demand: FittedDemand {
            distribution: steady_demand(&plan),
            mean: plan.period_mean,
            sd: plan.period_sd,
            half_life: mean_demand.is_none().then_some(plan.half_life),
        },
        forecast: Some(forecast),
        order,
        step: None,
        notices,
    }))
}

/// The lowest level that may be chosen. With lost sales a reorder point below 0 is never reached, and the figures under
/// order terms do not allow for that.
fn lowest_level(planned: &LevelOutlook, terms: Terms) -> u64 {
    let span = planned.reorder_point.abs_diff(planned.level as i64);
    if terms.has_lost_sales() && terms.has_order_terms() { span } else { 0 }
}

fn level(outlook: LevelOutlook, terms: Terms, mean_demand: f64) -> Level {
    let is_lost = terms.has_lost_sales();
    let if_lost = |figure| if is_lost { figure } else { 0.0 };
    let if_owed = |figure| if is_lost { 0.0 } else { figure };
    let owed_share = if mean_demand > 0.0 { if_owed(outlook.short) / mean_demand } else { 0.0 };
    let plain = Level {
        base_stock: outlook.level,
        cost: outlook.holding_cost + outlook.shortage_cost + outlook.ordering_cost,
        holding_cost: outlook.holding_cost,
        backorder_cost: if_owed(outlook.shortage_cost),
        on_hand: outlook.on_hand,
        backorders: if_owed(outlook.short),
        safety_stock: outlook.safety_stock,
        service_level: outlook.service_level,
        cycle_service_level: outlook.cycle_service_level,
        fill_rate: outlook.fill_rate,
        fill_rate_bound: (1.0 - owed_share).min(outlook.fill_rate),
        ..Level::default()
    };
    if !terms.are_given() && outlook.reorder_point + 1 == outlook.level as i64 {
        return plain;
    }
    Level {
        reorder_point: Some(outlook.reorder_point),
        orders_per_period: Some(outlook.orders_per_period),
        typical_order: Some(outlook.typical_order).filter(|_| outlook.orders_per_period > 0.0),
        ordering_cost: Some(outlook.ordering_cost),
        lost_sales: Some(if_lost(outlook.short)),
        lost_sale_cost: Some(if_lost(outlook.shortage_cost)),
        ..plain
    }
}

/// A steady demand with the mean and variance per period of the protection interval. `None` if no demand is expected.
fn steady_demand(plan: &ItemPlan) -> Option<Demand> {
    let mean = plan.period_mean;
    let sd = plan.period_sd;
    let demand = if sd <= 1e-6 * mean {
        Demand::Constant { value: mean }
    } else if plan.is_whole && sd * sd > mean {
        Demand::NegativeBinomial { mean, sd }
    } else {
        Demand::Gamma { mean, sd }
    };
    (mean > 0.0).then_some(demand)
}

fn forecast(plan: &ItemPlan) -> ItemForecast {
    let coming = || plan.coming.iter();
    ItemForecast {
        mean: coming().map(|period| period.mean).collect(),
        low: coming().map(|period| period.low).collect(),
        high: coming().map(|period| period.high).collect(),
        index: coming().map(|period| period.index).collect(),
        level: plan.level,
        trend: plan.trend,
        periods_covered: plan.periods_covered,
        expected_demand: plan.expected_demand,
        aim: plan.aim,
        outliers: plan.outliers.clone(),
        before_launch: plan.before_launch,
        uplift: coming().any(|period| period.uplift != 1.0).then(|| coming().map(|period| period.uplift).collect()),
        events: None,
        working: plan.order.map(|order| OrderWorking {
            demand_before_arrival: order.demand_before_arrival,
            lost_before_arrival: order.lost_before_arrival,
            arriving_later: order.arriving_later,
            stock_at_arrival: order.stock_at_arrival,
            demand_after_arrival: order.demand_after_arrival,
            safety_stock: plan.planned.safety_stock,
            shortfall: order.shortfall,
        }),
    }
}
