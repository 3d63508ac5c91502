//! The working for the mean and standard deviation of lead-time demand.

use basestock_scenario::Supply;
use basestock_scenario::report::Moments;
use leptos::prelude::*;

use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;
use crate::widgets::formula_numbers::short;

pub fn derivation(Solved { report, period, .. }: Solved) -> impl IntoView + use<> {
    let demand = report.demand;
    let is_rounded = !print_alike(demand, report.normal_steps_by_hand.demand);
    let units = if is_rounded { "In whole units, and never below 0, one " } else { "One " };
    view! {
        <h3>"Lead-time demand and its standard deviation"</h3>
        <p>
            "The demand of those "<var>"K"</var>" periods is the lead-time demand "<var>"X"</var>". "
            {units}{period.0}"'s demand has a mean of "<var>"μ"</var>" = "{short(demand.mean)}
            " and a standard deviation of "<var>"σ"</var>" = "{short(demand.sd)}"."
        </p>
        {moments(demand, report.periods_covered, report.lead_time_demand)}
        <p>
            "Under the root, the first term comes from demand and the second from not knowing how long stock must \
             last."
        </p>
    }
}

/// Whether two sets of moments are equal at the precision that the working prints.
pub fn print_alike(first: Moments, second: Moments) -> bool {
    short(first.mean) == short(second.mean) && short(first.sd) == short(second.sd)
}

pub fn moments(demand: Moments, periods: Moments, total: Moments) -> impl IntoView {
    let mean =
        format!("E ( X ) = μ E ( K ) ; = {} × {} = {}", short(demand.mean), short(periods.mean), short(total.mean));
    let sd = format!(
        "SD ( X ) = √ {{ σ ^ 2 E ( K ) + μ ^ 2 Var ( K ) }} ; = {} ; = {}",
        sd_formula(demand, periods),
        short(total.sd)
    );
    view! { {formula(&mean)}{formula(&sd)} }
}

/// The formula for the standard deviation of demand over a random number of periods, with the numbers filled in.
pub fn sd_formula(demand: Moments, periods: Moments) -> String {
    format!(
        "√ {{ {} ^ 2 × {} + {} ^ 2 × {} }}",
        short(demand.sd),
        short(periods.mean),
        short(demand.mean),
        short(periods.sd * periods.sd)
    )
}

/// The recursion for the probabilities of lead-time demand. It applies only to independent misses with a delivery time
/// of 0 and an order in every period.
pub fn recursion(solved: Solved) -> Option<impl IntoView + use<>> {
    let is_plain = matches!(solved.scenario.site.supply, Supply::Bernoulli { lead_time: 1.0, .. });
    let step = "P ( X = d ) = ; { α p _ d + ( 1 − α ) ∑ _ { k ≥ 1 } p _ k P ( X = d − k ) } / { 1 − ( 1 − α ) p _ 0 }";
    (is_plain && !solved.has_cycles()).then(|| {
        view! {
            <p>
                "Each probability of "<var>"X"</var>" follows from those below it, where "<var>"p"</var>
                " is one period's demand:"
            </p>
            {formula(step)}
        }
    })
}
