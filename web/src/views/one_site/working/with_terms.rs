//! The cost, the textbook's rule and the order of events, under terms.

use basestock_scenario::Goal;
use basestock_scenario::report::Working;
use leptos::prelude::*;

use crate::format::{amount, signed};
use crate::views::one_site::jobs::Solved;
use crate::views::one_site::rule::name;
use crate::widgets::formula;
use crate::widgets::formula_numbers::{operand, short, unrounded};

pub fn cost(solved: Solved) -> impl IntoView + use<> {
    let Solved { scenario, report, period } = solved;
    let best = report.optimal;
    let mut terms = vec![("h × on~hand", scenario.site.holding_cost, best.on_hand)];
    if solved.has_cost_goal() && solved.has_lost_sales() {
        terms.push(("p × units~lost", scenario.site.goal.value(), best.lost_sales.unwrap_or(0.0)));
    } else if solved.has_cost_goal() {
        terms.push(("b × units~owed", scenario.site.goal.value(), best.backorders));
    }
    if let Some(order_cost) = order_cost(solved) {
        terms.push(("k × orders", order_cost, best.orders_per_period.unwrap_or(0.0)));
    }
    let symbols: Vec<&str> = terms.iter().map(|&(symbols, ..)| symbols).collect();
    let numbers: Vec<String> =
        terms.iter().map(|&(_, rate, mean)| format!("{} × {}", short(rate), short(mean))).collect();
    view! {
        <h3>"The cost"</h3>
        <p>"Each quantity is a long-run mean per "{period.0}"."</p>
        {formula(&format!("cost = {} ; = {} ; = {}", symbols.join(" + "), numbers.join(" ; + "), short(best.cost)))}
    }
}

fn order_cost(solved: Solved) -> Option<f64> {
    solved.scenario.terms.ordering?.cost.filter(|&cost| cost > 0.0)
}

pub fn textbook(solved: Solved, working: &Working) -> impl IntoView + use<> {
    let Solved { scenario, report, period } = solved;
    let normal = report.normal_formula;
    let steps = report.normal_steps;
    let total = steps.lead_time_demand;
    let has_batches = normal.span() > 1;
    let quantity = order_cost(solved).map(|cost| {
        format!(
            "Q = √ {{ {{ 2 k μ }} / h }} ; = √ {{ {{ 2 × {} × {} }} / {} }} ; = {}",
            short(cost),
            short(report.demand.mean),
            short(scenario.site.holding_cost),
            short(working.economic_order_quantity)
        )
    });
    let symbol = if has_batches { "s" } else { "S" };
    let found = if has_batches { normal.min() } else { normal.base_stock as i64 };
    let is_by_loss = matches!(scenario.site.goal, Goal::FillRate { .. }) && found != steps.base_stock as i64;
    let level = match steps.safety_factor {
        _ if is_by_loss => format!("SD ( X ) G ( z ) ≤ ( 1 − β ) Q , ; s = E ( X ) + z × SD ( X ) = {}", signed(found)),
        Some(z) => format!(
            "{symbol} = E ( X ) + z × SD ( X ) ; = {} + {} × {} ; = {}",
            short(total.mean),
            operand(z),
            short(total.sd),
            unrounded(steps.unrounded_level)
        ),
        None => format!("{symbol} = {}", signed(found)),
    };
    let mut limitations = String::new();
    if solved.has_lost_sales() && solved.has_cost_goal() {
        limitations += " It takes the cost of a lost sale for that of a backorder.";
    }
    if working.overdue.is_some() {
        limitations += " It knows of missed deliveries, but not of a capacity or short ones.";
    }
    let outcome = match solved.service(normal) {
        Some(service) => format!("gives {}", service.in_words()),
        None => format!("costs {} a {period}", amount(normal.cost)),
    };
    view! {
        <h3>"The textbook's answer"</h3>
        <p>
            "The normal formula takes lead-time demand for a bell curve, and rounds up. The safety factor "<var>"z"</var>
            " follows from your goal."{limitations}
        </p>
        {formula(&level)}
        {quantity.map(|quantity| view! { <p>"The economic order quantity comes on top:"</p>{formula(&quantity)} })}
        <p>"Under your terms, "{name(solved, normal)}" "{outcome}"."</p>
    }
}

pub fn order_of_events(solved: Solved) -> impl IntoView + use<> {
    let delivery = match solved.scenario.site.supply.delivery_key() {
        None => "The supplier delivers all that is due, or nothing.",
        Some("overtaking") => "Each order whose own lead time is over arrives.",
        Some(_) => "The supplier delivers what it can of all that is due. The rest stays due.",
    };
    let unmet = if solved.has_lost_sales() { "lost" } else { "backordered" };
    view! {
        <h3>"What happens in each period"</h3>
        <ol>
            <li>"If it is time to order, you count "{solved.position()}", and order by the rule."</li>
            <li>{delivery}</li>
            <li>"Demand is met from the shelf. What cannot be met is "{unmet}"."</li>
            <li>"Stock, shortages and any order are counted and charged."</li>
        </ol>
    }
}
