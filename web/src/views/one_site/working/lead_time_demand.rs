//! The periods that stock must cover, and their demand.

use basestock_scenario::Supply;
use leptos::prelude::*;

use super::numbers::{exact, short};
use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;

pub fn derivation(Solved { scenario, report, .. }: Solved) -> impl IntoView + use<> {
    let supply = &scenario.site.supply;
    let review = scenario.review_period.filter(|&review| review > 1);
    let has_recursion = review.is_none() && matches!(supply, Supply::Bernoulli { lead_time: 1.0, .. });
    let moments = format!(
        "X = D _ 1 + ⋯ + D _ K , ; E ( X ) = {} × {} = {} , ; SD ( X ) = {}",
        short(report.demand.mean),
        short(report.periods_covered.mean),
        short(report.lead_time_demand.mean),
        short(report.lead_time_demand.sd)
    );
    view! {
        <h3>"The demand that stock must cover"</h3>
        <p>
            "Stock covers "<var>"K"</var>" periods: the delivery time, the period until the next order, and "
            <var>"N"</var>" more while deliveries are being missed."
        </p>
        {formula(&periods_covered(supply, review))}
        {review.map(waits)}
        <p>
            "Their demand is the lead-time demand "<var>"X"</var>". Stock ends a period at "
            <var>"S"</var>" − "<var>"X"</var>"."
        </p>
        {formula(&moments)}
        {has_recursion.then(recursion)}
    }
}

fn periods_covered(supply: &Supply, review: Option<u64>) -> String {
    let misses = review.map_or("N".to_owned(), |review| format!("{review} N + U"));
    match *supply {
        Supply::Bernoulli { reliability, lead_time } => format!(
            "K = {} + {misses} , ; P ( N = n ) = α ( 1 − α ) ^ n ; = {} × {} ^ n",
            short(lead_time),
            exact(reliability),
            exact(1.0 - reliability)
        ),
        Supply::Markov { failure_probability: f, recovery_probability: r, lead_time } => format!(
            "K = {} + {misses} , ; P ( N > n ) = f / {{ f + r }} ( 1 − r ) ^ n ; \
             = {f} / {{ {f} + {r} }} × ( 1 − {r} ) ^ n",
            short(lead_time)
        ),
        Supply::LeadTimeTable { .. } if review.is_some() => "K = delivery~time + 1 + U".to_owned(),
        Supply::LeadTimeTable { .. } => "K = delivery~time + 1".to_owned(),
    }
}

fn waits(review: u64) -> impl IntoView {
    view! {
        <p>
            "With an order every "{review}" periods, each miss adds that many, and "<var>"U"</var>
            " is equally likely to be 0 to "{review - 1}": the periods since a delivery was due."
        </p>
    }
}

fn recursion() -> impl IntoView {
    let step = "P ( X = d ) = ; { α p _ d + ( 1 − α ) ∑ _ { k ≥ 1 } p _ k P ( X = d − k ) } / { 1 − ( 1 − α ) p _ 0 }";
    view! {
        <p>"Each probability follows from those below it, where "<var>"p"</var>" is one period's demand:"</p>
        {formula(step)}
    }
}
