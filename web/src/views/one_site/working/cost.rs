//! The working for the best level's cost and fill rate, and for the cost of unreliability.

use basestock_scenario::Supply;
use leptos::prelude::*;

use crate::format::{amount, percent, share};
use crate::views::one_site::jobs::Solved;
use crate::views::one_site::rule;
use crate::widgets::formula;
use crate::widgets::formula_numbers::{precise, short};

const OUTSIDE_THE_REGRESSION: &str = "The dissertation's regression for this was fitted only for a cost goal, \
    independent misses, a lead time of 0, a reliability of 0.5 or more, and a standard deviation of 16% to 32% of \
    mean demand.";

pub fn with_fill_rate(Solved { scenario, report, .. }: Solved) -> impl IntoView + use<> {
    let best = report.optimal;
    let holding = format!("{} × {}", short(scenario.site.holding_cost), short(best.on_hand));
    let total = short(best.cost);
    let cost = match scenario.site.goal.backorder_cost() {
        Some(backorder_cost) => {
            let backorders = format!("{} × {}", short(backorder_cost), short(best.backorders));
            format!("cost = h E ( S − X ) ^ + + b E ( X − S ) ^ + ; = {holding} + {backorders} = {total}")
        }
        None => format!("cost = h E ( S − X ) ^ + ; = {holding} = {total}"),
    };
    let fill_rate =
        format!("{{ E ( S − X ′ ) ^ + − E ( S − X ) ^ + }} / {{ E ( D ) }} ; = {}", precise(best.fill_rate));
    view! {
        <h3>"Cost and fill rate"</h3>
        {formula(&cost)}
        <p>
            "The fill rate is the stock that the last period's demand uses up, where "<var>"X′"</var>
            " leaves that period out."
        </p>
        {formula(&fill_rate)}
        <p>
            "The simpler 1 − backorders ÷ mean demand gives "{share(best.fill_rate_bound)}
            ". That is only a lower bound, since it counts a backorder again in each period that it waits."
        </p>
    }
}

pub fn of_unreliability(solved: Solved) -> impl IntoView + use<> {
    let Solved { scenario, report, period } = solved;
    let unreliability = report.unreliability;
    let flawless = unreliability.saving.optimal;
    let ideal = match scenario.site.supply {
        Supply::Bernoulli { .. } | Supply::Markov { .. } if scenario.site.supply.delivery_key().is_some() => {
            "always brings all that is due"
        }
        Supply::Bernoulli { .. } | Supply::Markov { .. } => "never misses",
        Supply::LeadTimeTable { .. } => "always takes the shortest time",
    };
    let mut comparison = format!(
        "With a supplier that {ideal}, you would keep {} and pay {} a {period}.",
        rule::name(solved, flawless),
        amount(flawless.cost)
    );
    if let Some(excess) = unreliability.percent.filter(|&excess| excess > 0.0) {
        comparison += &format!(" You pay {} more.", percent(excess));
    }
    let ratio = unreliability.percent.map(|excess| {
        format!("δ = {} / {} − 1 = {}", short(report.optimal.cost), short(flawless.cost), short(excess / 100.0))
    });
    let regression = match unreliability.regression_percent.map(percent) {
        Some(estimate) => {
            format!("The dissertation's regression estimates {estimate}. Even where it was fitted, it can be 30% off.")
        }
        None => OUTSIDE_THE_REGRESSION.to_owned(),
    };
    view! {
        <h3>"The cost of unreliability"</h3>
        <p>{comparison}</p>
        {ratio.as_deref().map(formula)}
        {(!solved.has_terms()).then(|| view! { <p>{regression}</p> })}
    }
}
