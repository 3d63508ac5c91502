//! Asks about what the item values leave open, and lists what is assumed about them.

use basestock_import::ItemValues;
use basestock_scenario::{Error, Goal};

use super::settings::JoinSettings;
use super::values::{arriving, current_min};
use crate::files::Loaded;
use crate::notice::{Notice, ServiceMeasure};

pub fn ask(loaded: &Loaded, settings: &JoinSettings) -> Result<(), Error> {
    let counts_in_time = loaded.any_values(|values| {
        values.holding_cost_per.or(values.backorder_cost_per).is_some()
            || values.delivery_time.or(values.holding_rate).is_some()
    });
    let has_due_dates =
        loaded.open_orders.iter().flatten().any(|file| file.lines.iter().any(|line| line.due.is_some()));
    if counts_in_time || has_due_dates { settings.require_period() } else { Ok(()) }
}

pub fn notices(loaded: &Loaded, settings: &JoinSettings) -> Vec<Notice> {
    let measure = match settings.goal {
        Goal::FillRate { .. } => ServiceMeasure::FillRate,
        Goal::CycleServiceLevel { .. } | Goal::ReplenishmentCycleService { .. } => ServiceMeasure::CycleServiceLevel,
        Goal::ServiceLevel { .. } | Goal::MinCost { .. } => ServiceMeasure::ServiceLevel,
    };
    let has_free_orders = !settings.has_order_cost && !loaded.any_values(|values| values.order_cost.is_some());
    let has_open_orders = loaded.open_orders.is_some();

    let mut notices = Vec::new();
    let mut add_if_any = |notice: Notice, applies: &dyn Fn(&ItemValues) -> bool| {
        notices.extend(loaded.any_values(applies).then_some(notice));
    };
    add_if_any(Notice::DeliveryTimeReplacesTable, &|values| {
        settings.lead_time.is_none() && values.delivery_time.is_some()
    });
    add_if_any(Notice::CostsTakenPerPeriod(settings.calendar), &has_cost_without_unit);
    add_if_any(Notice::TargetsTakenAs(measure), &|values| values.service_target.is_some());
    add_if_any(Notice::GoalDecidesBetweenCostAndTarget, &|values| {
        values.service_target.is_some() && values.backorder_cost.or(values.lost_sale_cost).is_some()
    });
    add_if_any(Notice::PricesWithoutHoldingRate, &|values| {
        !settings.has_holding_rate
            && values.unit_price.is_some()
            && values.holding_cost.or(values.holding_rate).is_none()
    });
    add_if_any(Notice::HoldingRateWithoutPrice, &|values| {
        let has_rate = settings.has_holding_rate || values.holding_rate.is_some();
        has_rate && values.holding_cost.is_none() && values.unit_price.is_none_or(|price| price == 0.0)
    });
    add_if_any(Notice::OnOrderTakenAsZero, &|values| {
        !has_open_orders && values.on_hand.is_some() != values.on_order.is_some()
    });
    add_if_any(Notice::DueDatesInOtherPeriods, &|values| {
        !has_open_orders && values.arriving.is_some() && arriving(values, settings.calendar).is_none()
    });
    add_if_any(Notice::BackorderCostsNotUsed, &|values| settings.has_lost_sales && values.backorder_cost.is_some());
    add_if_any(Notice::LostSaleCostsNotUsed, &|values| !settings.has_lost_sales && values.lost_sale_cost.is_some());
    add_if_any(Notice::CurrentMinNotUsed, &|values| {
        values.reorder_point.is_some() && values.reorder_point != values.current_level && current_min(values).is_none()
    });
    add_if_any(Notice::OrdersTakenAsFree, &|values| has_free_orders && current_min(values).is_some());
    add_if_any(Notice::CurrentLevelsRounded, &|values| values.current_level.is_some_and(|level| level.fract() != 0.0));
    notices
}

fn has_cost_without_unit(values: &ItemValues) -> bool {
    (values.holding_cost.is_some() && values.holding_cost_per.is_none())
        || (values.backorder_cost.is_some() && values.backorder_cost_per.is_none())
}
