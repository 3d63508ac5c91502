//! The "Show the working" panel of a chain, which derives the levels and the cost with the scenario's own numbers.

use basestock_scenario::report::SerialReport;
use basestock_scenario::{Scenario, SerialScenario};
use leptos::prelude::*;

use super::jobs::{Chain, stage_name};
use crate::format::{Period, whole};
use crate::widgets::formula_numbers::{precise, short};
use crate::widgets::{DataTable, formula, texts};

#[component]
pub fn Working(chain: Chain) -> impl IntoView {
    view! { <div class="prose" class:stale=chain.is_stale()>{move || chain.report.map(steps)}</div> }
}

fn steps(scenario: &Scenario, report: &SerialReport) -> Option<AnyView> {
    let chain = scenario.serial().ok()?;
    if chain.backlog_caps.is_some() {
        let reason = "With capped backlogs the figures come from a Markov chain, and not from these formulas. Remove the caps to see the working.";
        return Some(view! { <p>{reason}</p> }.into_any());
    }
    let period = Period::of(scenario.common().period);
    Some((lead_time_demand(report, period), levels(chain, report), stock(report), cost(chain, report)).into_any())
}

/// A table with one row for each stage, which starts with the stage's number and name.
fn by_stage<const N: usize>(
    name: &'static str,
    report: &SerialReport,
    headings: [&str; N],
    cells: impl Fn(usize) -> [String; N],
) -> AnyView {
    let count = report.working.len();
    let row =
        |stage| [format!("{}: {}", stage + 1, stage_name(stage, count))].into_iter().chain(cells(stage)).collect();
    let columns = [texts(["Stage j"]), texts(headings)].concat();
    view! { <DataTable name columns rows={(0..count).map(row).collect()} /> }.into_any()
}

fn lead_time_demand(report: &SerialReport, period: Period) -> AnyView {
    let cells = |stage: usize| {
        let (periods, demand) = (report.working[stage].periods_covered, report.working[stage].lead_time_demand);
        [periods.mean, periods.sd * periods.sd, demand.mean, demand.sd].map(short)
    };
    view! {
        <h3>"The demand that each stage must cover"</h3>
        <p>
            "Every stage reorders what customers asked for. One "{period.0}"'s demand has a mean of "<var>"μ"</var>" = "
            {short(report.demand.mean)}" and a standard deviation of "<var>"σ"</var>" = "{short(report.demand.sd)}". "
            "The retailer must cover "<var>"K"</var>" = "<var>"L"</var>" + "<var>"R"</var>" "{period.0}"s, where "<var>"L"</var>
            " is its lead time and the review period "<var>"R"</var>" is 1. A stage upstream ships before it receives, so its \
             lead time already includes the review period, and "<var>"K"</var>" = "<var>"L"</var>". Each delivery in a row \
             that is missed adds 1. The demand of those "{period.0}"s is "<var>"X"</var>":"
        </p>
        {formula("E ( X ) = μ E ( K ) , ; SD ( X ) = √ { σ ^ 2 E ( K ) + μ ^ 2 Var ( K ) }")}
        {by_stage("Lead-time demand by stage", report, ["E(K)", "Var(K)", "E(X)", "SD(X)"], cells)}
    }
    .into_any()
}

fn levels(chain: &SerialScenario, report: &SerialReport) -> AnyView {
    // Levels that were found on a coarser grid than whole units need not meet the critical ratio.
    let exact_backorder_cost = chain.goal.backorder_cost().filter(|_| report.step.is_none());
    let best = &report.optimal;
    let cells = |stage: usize| {
        let echelon = best.echelon_base_stocks[stage];
        let below = stage
            .checked_sub(1)
            .map(|below| format!("{} − {} = ", whole(echelon), whole(best.echelon_base_stocks[below])));
        [
            short(chain.stages[stage].holding_cost),
            short(report.working[stage].echelon_holding_cost),
            whole(echelon),
            below.unwrap_or_default() + &whole(best.base_stocks[stage]),
        ]
    };
    let target = (!chain.goal.is_cost())
        .then_some(" Under a service target, b is the smallest backorder cost whose levels meet it.");
    view! {
        <h3>"The echelon levels and the local levels"</h3>
        <p>
            "A stage's echelon stock is its own stock plus all the stock between it and the customers. Its echelon holding \
             cost "<var>"e"</var>" is its holding cost less that of the stage above. The recursion of Clark and Scarf finds \
             one echelon level after another, starting at the retailer:"
        </p>
        {formula("C _ j ( y ) = E [ e _ j ( y − X _ j ) + G _ { j − 1 } ( y − X _ j ) ] , ; G _ j ( x ) = C _ j ( min ( x , y _ j ) )")}
        <p>
            "The echelon level "<var>"y"</var><sub>"j"</sub>" is where "<var>"C"</var><sub>"j"</sub>" is lowest, and "
            <var>"G"</var><sub>"0"</sub>" charges "<var>"b"</var>" + "<var>"h"</var><sub>"1"</sub>" for each unit owed to customers."
            {target}" No echelon level can be above the one upstream of it. A local level "<var>"S"</var>
            " is the difference between two echelon levels."
        </p>
        {by_stage("Levels by stage", report, ["Holding cost h", "Echelon holding cost e", "Echelon level y", "Local level S"], cells)}
        {exact_backorder_cost.map(|backorder_cost| critical_ratio(backorder_cost, chain.stages[0].holding_cost, best.service_level))}
    }
    .into_any()
}

fn critical_ratio(backorder_cost: f64, holding_cost: f64, service_level: f64) -> AnyView {
    let [b, h] = [backorder_cost, holding_cost].map(short);
    let ratio = precise(backorder_cost / (backorder_cost + holding_cost));
    view! {
        <p>"As a check, the best levels give the service level of a newsvendor, apart from the step to whole units:"</p>
        {formula(&format!("service~level = {} ; ≥ b / {{ b + h _ 1 }} = {b} / {{ {b} + {h} }} = {ratio}", precise(service_level)))}
    }
    .into_any()
}

fn stock(report: &SerialReport) -> AnyView {
    let best = &report.optimal;
    let cells = |stage: usize| {
        let owed_to_it = best.stages.get(stage + 1).map_or(0.0, |above| above.backorders);
        let own = best.stages[stage];
        [
            best.base_stocks[stage] as f64,
            report.working[stage].lead_time_demand.mean,
            owed_to_it,
            own.on_hand,
            own.backorders,
        ]
        .map(short)
    };
    view! {
        <h3>"The stock at each stage"</h3>
        <p>"A stage's level must cover its own "<var>"X"</var>" and the backorders "<var>"B"</var>" of the stage above it:"</p>
        {formula("on~hand = ( S _ j − X _ j − B _ { j + 1 } ) ^ + , ; B _ j = ( X _ j + B _ { j + 1 } − S _ j ) ^ +")}
        {by_stage("Mean stock by stage", report, ["S", "E(X)", "Owed to it", "On hand", "Owed by it, E(B)"], cells)}
    }
    .into_any()
}

fn cost(chain: &SerialScenario, report: &SerialReport) -> AnyView {
    let best = &report.optimal;
    let product = |rate: f64, units: f64| format!("{} × {}", short(rate), short(units));
    let mut terms: Vec<String> =
        chain.stages.iter().zip(&best.stages).map(|(stage, own)| product(stage.holding_cost, own.on_hand)).collect();
    let senders = chain.stages.iter().skip(1).zip(&report.working);
    terms.extend(senders.map(|(sender, below)| product(sender.holding_cost, below.lead_time_demand.mean)));
    terms.extend(chain.goal.backorder_cost().map(|rate| product(rate, best.stages[0].backorders)));
    let backorders = if chain.goal.is_cost() { " ; + b E ( B _ 1 )" } else { "" };
    let symbols = format!("∑ h _ j × on~hand ; + ∑ h _ {{ j + 1 }} E ( X _ j ){backorders}");
    view! {
        <h3>"The cost"</h3>
        <p>"Stock in transit is charged at the rate of the stage that sent it, over all the periods that the next stage covers. "
            "For the last link, those include the period of the order."</p>
        {formula(&format!("cost = {symbols} ; = {} ; = {}", terms.join(" ; + "), short(best.cost)))}
    }
    .into_any()
}
