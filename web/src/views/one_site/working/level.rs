//! The rule that sets the best level.

use basestock_scenario::Goal;
use basestock_scenario::report::ServiceLevelBounds;
use leptos::prelude::*;

use crate::format::{share, whole};
use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;
use crate::widgets::formula_numbers::{precise, short};

pub fn best(solved: Solved) -> impl IntoView + use<> {
    let report = solved.report;
    view! {
        <h3>"The best level"</h3>
        <p>
            "Stock ends a period at the level "<var>"S"</var>" less "<var>"X"</var>". On the exact distribution of "
            <var>"X"</var>", the best level is the smallest with"
        </p>
        {formula(&rule(solved))}
        {formula(&format!("S = {} , ; {}", report.optimal.base_stock, reached(solved)))}
        {report.implied_backorder_cost.map(implied_cost)}
        {report.service_level_bounds.map(overshoot)}
    }
}

pub fn safety_stock(solved: Solved) -> impl IntoView + use<> {
    let best = solved.report.optimal;
    let total = solved.report.lead_time_demand;
    let level = whole(best.base_stock);
    let safety_stock = short(best.safety_stock);
    let difference = format!("safety~stock = S − E ( X ) ; = {level} − {} = {safety_stock}", short(total.mean));
    let in_deviations = (total.sd > 0.0).then(|| {
        let factor = short(best.safety_stock / total.sd);
        let ratio = format!("safety~stock / {{ SD ( X ) }} ; = {safety_stock} / {} = {factor}", short(total.sd));
        view! { <p>"In standard deviations, to set beside the textbook's "<var>"z"</var>":"</p>{formula(&ratio)} }
    });
    let at_cycle_end = solved.has_cycle_goal().then(|| {
        let mean = solved.report.normal_steps.lead_time_demand.mean;
        let rest = format!("{level} − {} = {}", short(mean), short(best.base_stock as f64 - mean));
        view! {
            <p>
                "That is over all periods of an order cycle. A textbook counts only what is left at the cycle's end, \
                 just before a delivery, where mean lead-time demand is "{short(mean)}":"
            </p>
            {formula(&rest)}
        }
    });
    view! {
        <h3>"The safety stock"</h3>
        <p>"It is what the level holds beyond mean lead-time demand."</p>
        {formula(&difference)}
        {in_deviations}
        {at_cycle_end}
    }
}

fn rule(solved: Solved) -> String {
    let site = &solved.scenario.site;
    match site.goal {
        Goal::MinCost { .. } => {
            let b = short(site.goal.value());
            let h = short(site.holding_cost);
            let ratio = precise(solved.report.service_level_bounds.map_or(0.0, |bounds| bounds.lower));
            format!("P ( X ≤ S ) ≥ b / {{ b + h }} ; = {b} / {{ {b} + {h} }} = {ratio}")
        }
        Goal::FillRate { target } => format!("fill~rate ≥ {}", precise(target)),
        Goal::ReplenishmentCycleService { target } => format!("cycle~service ≥ {}", precise(target)),
        Goal::CycleServiceLevel { target } if solved.has_cycles() => {
            format!("review-period~service ≥ {}", precise(target))
        }
        Goal::ServiceLevel { target } | Goal::CycleServiceLevel { target } => {
            format!("P ( X ≤ S ) ≥ γ = {}", precise(target))
        }
    }
}

fn reached(solved: Solved) -> String {
    let best = solved.report.optimal;
    match solved.scenario.site.goal {
        Goal::FillRate { .. } => format!("fill~rate = {}", precise(best.fill_rate)),
        Goal::ReplenishmentCycleService { .. } => {
            format!("cycle~service = {}", precise(best.replenishment_cycle_service.unwrap_or(0.0)))
        }
        Goal::CycleServiceLevel { .. } if solved.has_cycles() => {
            format!("review-period~service = {}", precise(best.cycle_service_level))
        }
        Goal::MinCost { .. } | Goal::ServiceLevel { .. } | Goal::CycleServiceLevel { .. } => {
            format!("P ( X ≤ {} ) = {}", best.base_stock, precise(best.service_level))
        }
    }
}

fn implied_cost(cost: f64) -> impl IntoView {
    view! {
        <p>"The lowest cost would lead to the same level at a backorder cost of"</p>
        {formula(&format!("b = {{ h γ }} / {{ 1 − γ }} = {}", short(cost)))}
    }
}

fn overshoot(bounds: ServiceLevelBounds) -> impl IntoView {
    view! {
        <p>
            "Units are whole, so the service level overshoots. It must lie between "{share(bounds.lower)}" and "
            {share(bounds.upper)}", which adds the largest single probability of "<var>"X"</var>
            ". Demand alone bounds it by "{share(bounds.upper_from_demand)}", whatever the supplier."
        </p>
    }
}

pub fn closed_form(Solved { report, .. }: Solved) -> Option<impl IntoView + use<>> {
    let form = report.closed_form?;
    let ratio = precise(report.service_level_bounds?.lower);
    let c = precise(form.scale);
    let a = precise(form.decay);
    let q = form.batch_quantity.unwrap_or(1);
    let is_batch = form.batch_quantity.is_some();
    let kind = if is_batch { "batch" } else { "geometric" };
    let decay = if is_batch { "( 1 − α ) c" } else { "c" };
    let tail = format!(
        "P ( X > n q ) = c a ^ n , ; A = 1 − ( 1 − α ) p _ 0 = {} , ; c = {{ 1 − p _ 0 }} / A = {c} , ; \
         a = {decay} = {a}",
        precise(form.divisor)
    );
    let level = match form.base_stock {
        0 => format!("c ≤ 1 − {ratio} , ; S = 0"),
        _ if form.decay == 0.0 => format!("a = 0 , ; S = q = {q}"),
        level => format!("S = {q} × ⌈ {{ ln ( 1 − {ratio} ) − ln {c} }} / {{ ln {a} }} ⌉ ; = {level}"),
    };
    let figures = format!(
        "service~level = 1 − c a ^ n = {} , ; backorders = {{ q c a ^ n }} / {{ 1 − a }} = {}",
        precise(form.service_level),
        short(form.backorders)
    );
    Some(view! {
        <h3>"The closed form for "{kind}" demand"</h3>
        <p>
            "Demand comes in steps of "<var>"q"</var>" = "{q}
            ", and the chance of a shortage falls by the same factor with each step."
        </p>
        {formula(&tail)}
        {formula(&level)}
        {formula(&figures)}
    })
}
