//! Lead-time demand where a delivery can bring less than is due.

use basestock_scenario::Supply;
use basestock_scenario::report::Moments;
use leptos::prelude::*;

use super::lead_time_demand::sd_formula;
use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;
use crate::widgets::formula_numbers::short;

pub fn derivation(solved: Solved, overdue: Moments) -> impl IntoView + use<> {
    let Solved { scenario, report, .. } = solved;
    let (capacity, is_short) = match &scenario.site.supply {
        Supply::Bernoulli { capacity, delivered, .. } | Supply::Markov { capacity, delivered, .. } => {
            (*capacity, delivered.is_some())
        }
        Supply::LeadTimeTable { .. } => (None, false),
    };
    let offered = if is_short { "share × due" } else { "due" };
    let brought = capacity.map_or(offered.to_owned(), |units| format!("min ( {units} , {offered} )"));
    let source = if report.optimal.cost_error.is_some() {
        "In the simulation, at the best rule,"
    } else {
        "This is a Markov chain on Z and the supplier's state. In the long run,"
    };
    let total = report.lead_time_demand;
    let mean = format!(
        "E ( X ) = μ E ( K ) + E ( Z ) ; = {} × {} + {} = {}",
        short(report.demand.mean),
        short(report.periods_covered.mean),
        short(overdue.mean),
        short(total.mean)
    );
    let sd = format!(
        "SD ( X ) = √ {{ σ ^ 2 E ( K ) + μ ^ 2 Var ( K ) + Var ( Z ) }} ; = {} + {} ^ 2 }} ; = {}",
        sd_formula(report.demand, report.periods_covered).trim_end_matches(" }"),
        short(overdue.sd),
        short(total.sd)
    );
    view! {
        <h3>"What is overdue"</h3>
        <p>
            <var>"Z"</var>" is what is still overdue after a delivery. What is due is "<var>"Z"</var>
            " and the order whose time has come. If the delivery is missed all of it stays due, and otherwise"
        </p>
        {formula(&format!("next~ Z = due − {brought}"))}
        <p>{source}</p>
        {formula(&format!("E ( Z ) = {} , ; SD ( Z ) = {}", short(overdue.mean), short(overdue.sd)))}
        <h3>"Lead-time demand and its standard deviation"</h3>
        <p>
            "Stock must cover "<var>"Z"</var>" and the demand of "<var>"K"</var>" periods. Their sum is "<var>"X"</var>
            ". One period's demand has a mean of "<var>"μ"</var>" and a standard deviation of "<var>"σ"</var>"."
        </p>
        {formula(&mean)}
        {formula(&sd)}
    }
}
