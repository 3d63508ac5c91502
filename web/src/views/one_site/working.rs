//! How the answer comes about, with this scenario's numbers.

use basestock_scenario::series::{Bin, SiteSeries};
use basestock_scenario::{Goal, Supply};
use leptos::prelude::*;

use super::jobs::{Jobs, Solved};
use crate::chart::bin_name;
use crate::format::{amount, decimals, digits, percent, share};
use crate::widgets::{DataTable, formula, texts};

#[component]
pub fn Working(jobs: Jobs) -> impl IntoView {
    let steady_state = move || jobs.series.map(|_, series| jobs.solved(|solved| steady_state(solved, series)));
    view! {
        <div class="prose" class:stale=jobs.is_stale()>
            <h3>"What happens in each period"</h3>
            <ol>
                <li>"If it is time to order, you order enough to bring stock plus open orders, less backorders, up to the level "<var>"S"</var>"."</li>
                <li>"The supplier delivers all that is due, or nothing."</li>
                <li>"Demand is met from the shelf. What cannot be met is backordered."</li>
                <li>"Stock and backorders are counted and charged."</li>
            </ol>
            {move || jobs.solved(|solved| (need(solved), level(solved), figures(solved), closed_form(solved), unreliability(solved)))}
            <h3>"The steady-state probability of each stock level"</h3>
            {steady_state}
        </div>
    }
}

fn short(value: f64) -> String {
    digits(value, 5)
}

/// Enough digits to tell a service level from its target.
fn exact(probability: f64) -> String {
    digits(probability, if probability > 0.999 { 9 } else { 6 })
}

fn need(Solved { scenario, report, .. }: Solved) -> AnyView {
    let periods = match scenario.site.supply {
        Supply::Bernoulli { reliability, lead_time } => format!(
            "K = {} + N , ; P ( N = n ) = α ( 1 − α ) ^ n ; = {} × {} ^ n",
            short(lead_time),
            exact(reliability),
            exact(1.0 - reliability)
        ),
        Supply::Markov { failure_probability: f, recovery_probability: r, lead_time } => format!(
            "K = {} + N , ; P ( N > n ) = f / {{ f + r }} ( 1 − r ) ^ n ; = {f} / {{ {f} + {r} }} × ( 1 − {r} ) ^ n",
            short(lead_time)
        ),
        Supply::LeadTimeTable { .. } => "K = delivery~time + 1".to_owned(),
    };
    let review = scenario.review_period.filter(|&review| review > 1);
    let periods = review.map_or(periods.clone(), |review| {
        periods.replace("+ N ,", &format!("+ {review} N + U ,")).replace("time + 1", "time + 1 + U")
    });
    let is_plain = review.is_none() && matches!(scenario.site.supply, Supply::Bernoulli { lead_time: 1.0, .. });
    let [demand, covered, need] =
        [report.demand, report.periods_covered, report.lead_time_demand].map(|moments| short(moments.mean));
    view! {
        <h3>"The demand that stock must cover"</h3>
        <p>
            "Stock covers "<var>"K"</var>" periods: the delivery time, the period until the next order, and "<var>"N"</var>
            " more while deliveries are being missed."
        </p>
        {formula(&periods)}
        {review.map(|review| view! {
            <p>"With an order every "{review}" periods, each miss adds that many, and "<var>"U"</var>" is equally likely to be 0 to "{review - 1}": the periods since a delivery was due."</p>
        })}
        <p>"Their demand is the lead-time demand "<var>"X"</var>". Stock ends a period at "<var>"S"</var>" − "<var>"X"</var>"."</p>
        {formula(&format!("X = D _ 1 + ⋯ + D _ K , ; E ( X ) = {demand} × {covered} = {need} , ; SD ( X ) = {}", short(report.lead_time_demand.sd)))}
        {is_plain.then(|| view! {
            <p>"Each probability follows from those below it, where "<var>"p"</var>" is one period's demand:"</p>
            {formula("P ( X = d ) = ; { α p _ d + ( 1 − α ) ∑ _ { k ≥ 1 } p _ k P ( X = d − k ) } / { 1 − ( 1 − α ) p _ 0 }")}
        })}
    }
    .into_any()
}

fn level(Solved { scenario, report, .. }: Solved) -> AnyView {
    let (best, h) = (report.optimal, short(scenario.site.holding_cost));
    let reached = format!("P ( X ≤ {} ) = {}", best.base_stock, exact(best.service_level));
    let (rule, reached) = match scenario.site.goal {
        Goal::MinCost { backorder_cost } => {
            let (b, ratio) = (short(backorder_cost), report.service_level_bounds.map_or(0.0, |bounds| bounds.lower));
            (format!("P ( X ≤ S ) ≥ b / {{ b + h }} ; = {b} / {{ {b} + {h} }} = {}", exact(ratio)), reached)
        }
        Goal::FillRate { target } => {
            (format!("fill~rate ≥ {}", exact(target)), format!("fill~rate = {}", exact(best.fill_rate)))
        }
        Goal::CycleServiceLevel { target } if scenario.review_period > Some(1) => (
            format!("cycle~service ≥ {}", exact(target)),
            format!("cycle~service = {}", exact(best.cycle_service_level)),
        ),
        Goal::ServiceLevel { target } | Goal::CycleServiceLevel { target } => {
            (format!("P ( X ≤ S ) ≥ γ = {}", exact(target)), reached)
        }
    };
    view! {
        <h3>"The level"</h3>
        <p>"The best level is the smallest "<var>"S"</var>" with"</p>
        {formula(&rule)}
        {formula(&format!("S = {} , ; {reached}", best.base_stock))}
        {report.implied_backorder_cost.map(|implied| view! {
            <p>"The lowest cost would lead to the same level at a backorder cost of"</p>
            {formula(&format!("b = {{ h γ }} / {{ 1 − γ }} = {}", short(implied)))}
        })}
        {report.service_level_bounds.map(|bounds| view! {
            <p>
                "Units are whole, so the service level overshoots. It must lie between "{share(bounds.lower)}" and "
                {share(bounds.upper)}", which adds the largest single probability of "<var>"X"</var>". Demand alone bounds it by "
                {share(bounds.upper_from_demand)}", whatever the supplier."
            </p>
        })}
    }
    .into_any()
}

fn figures(Solved { scenario, report, .. }: Solved) -> AnyView {
    let best = report.optimal;
    let (h, on_hand, cost) = (short(scenario.site.holding_cost), short(best.on_hand), short(best.cost));
    let cost = match scenario.site.goal {
        Goal::MinCost { backorder_cost } => format!(
            "cost = h E ( S − X ) ^ + + b E ( X − S ) ^ + ; = {h} × {on_hand} + {} × {} = {cost}",
            short(backorder_cost),
            short(best.backorders)
        ),
        _ => format!("cost = h E ( S − X ) ^ + ; = {h} × {on_hand} = {cost}"),
    };
    view! {
        <h3>"Cost and fill rate"</h3>
        {formula(&cost)}
        <p>"The fill rate is the stock that the last period's demand uses up, where "<var>"X′"</var>" leaves that period out."</p>
        {formula(&format!("{{ E ( S − X ′ ) ^ + − E ( S − X ) ^ + }} / {{ E ( D ) }} ; = {}", exact(best.fill_rate)))}
        <p>
            "The simpler 1 − backorders ÷ mean demand gives "{share(best.fill_rate_bound)}
            ". That is only a lower bound, since it counts a backorder again in each period that it waits."
        </p>
    }
    .into_any()
}

fn closed_form(Solved { report, .. }: Solved) -> Option<AnyView> {
    let (form, ratio) = (report.closed_form?, report.service_level_bounds?.lower);
    let (c, a, q) = (exact(form.scale), exact(form.decay), form.batch_quantity.unwrap_or(1));
    let (kind, decay) = if form.batch_quantity.is_some() { ("batch", "( 1 − α ) c") } else { ("geometric", "c") };
    let level = match form.base_stock {
        0 => format!("c ≤ 1 − {} , ; S = 0", exact(ratio)),
        _ if form.decay == 0.0 => format!("a = 0 , ; S = q = {q}"),
        level => format!("S = {q} × ⌈ {{ ln ( 1 − {} ) − ln {c} }} / {{ ln {a} }} ⌉ ; = {level}", exact(ratio)),
    };
    let view = view! {
        <h3>"The closed form for "{kind}" demand"</h3>
        <p>"Demand comes in steps of "<var>"q"</var>" = "{q}", and the chance of a shortage falls by the same factor with each step."</p>
        {formula(&format!("P ( X > n q ) = c a ^ n , ; A = 1 − ( 1 − α ) p _ 0 = {} , ; c = {{ 1 − p _ 0 }} / A = {c} , ; a = {decay} = {a}", exact(form.divisor)))}
        {formula(&level)}
        {formula(&format!("service~level = 1 − c a ^ n = {} , ; backorders = {{ q c a ^ n }} / {{ 1 − a }} = {}", exact(form.service_level), short(form.backorders)))}
    };
    Some(view.into_any())
}

fn unreliability(Solved { scenario, report, period }: Solved) -> AnyView {
    let (cost, flawless) = (report.unreliability, report.unreliability.saving.optimal);
    let ideal = if matches!(scenario.site.supply, Supply::LeadTimeTable { .. }) {
        "always takes the shortest time"
    } else {
        "never misses"
    };
    let ratio = |excess| {
        format!("δ = {} / {} − 1 = {}", short(report.optimal.cost), short(flawless.cost), short(excess / 100.0))
    };
    view! {
        <h3>"The cost of unreliability"</h3>
        <p>
            "With a supplier that "{ideal}", you would keep "{flawless.base_stock}" and pay "{amount(flawless.cost)}" a "{period.0}"."
            {cost.percent.filter(|&excess| excess > 0.0).map(|excess| format!(" You pay {} more.", percent(excess)))}
        </p>
        {cost.percent.map(|excess| formula(&ratio(excess)))}
        <p>{match cost.regression_percent {
            Some(estimate) => format!("The dissertation's regression estimates {}. Even where it was fitted, it can be 30% off.", percent(estimate)),
            None => "The dissertation's regression for this was fitted only for a cost goal, independent misses, a delivery time of 0, a \
                     reliability of 0.5 or more, and a standard deviation of 16% to 32% of mean demand.".to_owned(),
        }}</p>
    }
    .into_any()
}

fn steady_state(Solved { report, .. }: Solved, series: &SiteSeries) -> impl IntoView + use<> {
    let stock = |units: u64| decimals(report.optimal.base_stock as f64 - units as f64, 0);
    let row = |bin: &Bin| {
        let left = if bin.from == bin.to { stock(bin.to) } else { format!("{} to {}", stock(bin.from), stock(bin.to)) };
        vec![left, bin_name(bin), decimals(bin.probability, 6), decimals(bin.cumulative, 6)]
    };
    let (columns, rows) = (
        texts(["Stock, S − X", "X", "Probability", "This stock or more"]),
        series.steady_state.iter().map(row).collect(),
    );
    view! {
        <p>"At the end of a period, with the best level. Negative stock is owed to customers. The far tails are left out."</p>
        <DataTable name="Steady-state probabilities" columns rows />
    }
}
