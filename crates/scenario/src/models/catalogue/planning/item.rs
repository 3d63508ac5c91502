//! One item's plan, as its report.

use basestock::{ItemPlan, LevelFigures, LevelOutlook, PlanModel, PlanTerms};

use super::flags;
use super::prepared::plan_item;
use crate::Error;
use crate::figures::{Level, Order};
use crate::models::catalogue::choice::{Asked, Choice};
use crate::models::catalogue::forecast_report::{ItemForecast, OrderWorking};
use crate::models::catalogue::item::order;
use crate::models::catalogue::report::{ItemFit, SolvedItem};
use crate::models::catalogue::scenario::{CatalogueScenario, Item};
use crate::models::catalogue::stock::ItemStock;
use crate::models::catalogue::terms::ANY_DEMAND;
use crate::parts::{Demand, Terms};

pub fn solve(
    scenario: &CatalogueScenario,
    model: &PlanModel,
    item: &Item,
    terms: &PlanTerms,
    Asked { expected, choose }: Asked,
) -> Result<SolvedItem, Error> {
    let taken = plan_item(item, terms)?;
    let site = scenario.site(item, ANY_DEMAND);
    let own_rule = site.own_rule()?;
    let stock = item.stock.as_ref().map(ItemStock::build).transpose()?;
    let plan = match choose {
        Some(choose) => {
            let mut pick = |planned: &LevelOutlook, demand, figures: &dyn Fn(u64) -> LevelFigures| {
                let lowest = lowest_level(planned, site.terms);
                let figures = &mut |level| Some(figures(level));
                choose(Choice { for_goal: planned.level, lowest, demand, is_simulated: false, figures })
            };
            model.plan_choosing(&taken, stock.as_ref(), own_rule, expected, Some(&mut pick))
        }
        None => model.plan(&taken, stock.as_ref(), own_rule, expected),
    };
    let plan = plan.map_err(Error::under(""))?;

    let mut warnings = Vec::new();
    // They would speak of a forecast that is not used.
    let flags = if expected.is_some() { Vec::new() } else { flags::of(&plan, &item.observations, &mut warnings) };
    let level = |outlook| level(outlook, site.terms, plan.period_mean);
    let optimal = level(plan.planned);
    let what_if = plan.what_if.map(level);
    let mut forecast = forecast(&plan);
    let mut todays_order = stock
        .zip(plan.order)
        .map(|(stock, working)| Order { inventory_position: stock.position(), quantity: working.quantity });
    if let Some(stock) = site.stock.filter(|_| site.terms.orders_for_what_if()) {
        let by_own_rule = order(&site, stock, &optimal, &mut warnings)?;
        if own_rule.is_some() {
            todays_order = Some(by_own_rule);
            forecast.working = None;
        }
    }
    Ok(SolvedItem {
        name: item.name.clone(),
        location: item.location.clone(),
        step: None,
        optimal,
        normal_formula: level(plan.normal_formula),
        fit: ItemFit {
            demand: steady_demand(&plan),
            mean: plan.period_mean,
            sd: plan.period_sd,
            half_life: expected.is_none().then_some(plan.half_life),
            flags,
        },
        forecast: Some(forecast),
        what_if,
        saving: what_if.map(|current| current.cost - optimal.cost),
        stock_value: item.unit_price.map(|price| price * optimal.on_hand),
        order: todays_order,
        warnings,
    })
}

/// Where customers leave, a min below 0 is never reached, and the figures of order terms do not allow for that.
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
    let sold = (mean_demand - if_lost(outlook.short)).max(0.0);
    Level {
        reorder_point: Some(outlook.reorder_point),
        orders_per_period: Some(outlook.orders_per_period),
        typical_order: Some(sold / outlook.orders_per_period).filter(|units| units.is_finite()),
        ordering_cost: Some(outlook.ordering_cost),
        lost_sales: Some(if_lost(outlook.short)),
        lost_sale_cost: Some(if_lost(outlook.shortage_cost)),
        ..plain
    }
}

/// Steady demand that is like the periods covered. Nothing if none is expected.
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
