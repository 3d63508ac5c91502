//! The level that the normal formula gives.

use basestock_scenario::report::{Moments, NormalShortage, NormalSteps};
use basestock_scenario::{Demand, Goal};
use leptos::prelude::*;

use super::lead_time_demand::{moments, print_alike, sd_formula};
use crate::format::{amount, percent, whole};
use crate::panels::by_hand_difference;
use crate::views::one_site::jobs::Solved;
use crate::widgets::formula;
use crate::widgets::formula_numbers::{operand, precise, short, unrounded};

pub fn derivation(solved: Solved) -> impl IntoView + use<> {
    let report = solved.report;
    let by_hand = report.normal_steps_by_hand;
    let difference = by_hand_difference(&by_hand, report.normal_formula.base_stock, report.demand);
    let on_whole_units = difference.map(|difference| {
        view! { <p>{difference}</p>{steps(solved, report.normal_steps)} }
    });
    view! {
        <h3>"The textbook's level"</h3>
        <p>
            "The normal formula takes "<var>"X"</var>" for a bell curve with the same mean and standard deviation. "
            {own_moments(solved)}
        </p>
        {end_of_cycle(solved)}
        {rule(solved)}
        {steps(solved, by_hand)}
        {on_whole_units}
        <p>{outcome(solved)}</p>
    }
}

fn own_moments(Solved { scenario, report, .. }: Solved) -> Option<String> {
    let typed = report.normal_steps_by_hand.demand;
    let mut sentences = Vec::new();
    if !print_alike(typed, report.demand) {
        sentences.push(format!("By hand you would take μ = {} and σ = {}.", short(typed.mean), short(typed.sd)));
    }
    if matches!(scenario.site.demand, Demand::History { .. }) {
        sentences.push("For a history, σ divides by the number of values, as STDEV.P does.".to_owned());
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

fn end_of_cycle(solved: Solved) -> Option<impl IntoView + use<>> {
    let review = solved.scenario.review_period.filter(|_| solved.has_cycle_goal())?;
    let any_period = solved.report.periods_covered;
    let at_end = solved.report.normal_steps.periods_covered;
    let mean = format!("E ( K ) = {} + {{ {review} − 1 }} / 2 = {}", short(any_period.mean), short(at_end.mean));
    let variance = format!(
        "Var ( K ) = {} − {{ {review} ^ 2 − 1 }} / 12 = {}",
        short(any_period.sd * any_period.sd),
        short(at_end.sd * at_end.sd)
    );
    Some(view! {
        <p>"Your goal is about the end of an order cycle, where "<var>"U"</var>" is always R = "{review}":"</p>
        {formula(&format!("{mean} , ; {variance}"))}
    })
}

fn rule(Solved { scenario, report, .. }: Solved) -> AnyView {
    let chance = match scenario.site.goal {
        Goal::MinCost { .. } => report.service_level_bounds.map_or(0.0, |bounds| bounds.lower),
        Goal::ServiceLevel { target }
        | Goal::ReplenishmentCycleService { target }
        | Goal::CycleServiceLevel { target } => target,
        Goal::FillRate { .. } => return fill_rate_rule().into_any(),
    };
    let z = short(report.normal_steps.safety_factor.map_or(0.0, snap_to_zero));
    view! {
        <p>"The safety factor "<var>"z"</var>" comes from a table of the normal distribution Φ, or from NORM.S.INV:"</p>
        {formula(&format!("z = Φ ^ {{ − 1 }} ( {} ) = {z}", precise(chance)))}
    }
    .into_any()
}

fn fill_rate_rule() -> impl IntoView {
    view! {
        <p>
            "For a fill rate "<var>"β"</var>", find by trial the safety factor "<var>"z"</var>
            " at which a period's new backorders are 1 − "<var>"β"</var>" of its demand. "<var>"G"</var>
            " is the normal loss function. "<var>"X′"</var>" leaves out the last period, and "<var>"z′"</var>
            " is the same level measured from "<var>"X′"</var>": its term is what was owed already."
        </p>
        {formula("SD ( X ) G ( z ) − SD ( X ′ ) G ( z ′ ) ; ≤ ( 1 − β ) μ")}
    }
}

/// The formulas that lead from one period's demand to the level. Moments that were derived earlier are not repeated.
fn steps(solved: Solved, steps: NormalSteps) -> impl IntoView + use<> {
    let total = steps.lead_time_demand;
    let is_new = !print_alike(total, solved.report.lead_time_demand);
    let target = solved.scenario.site.goal.value();
    view! {
        {is_new.then(|| moments(steps.demand, steps.periods_covered, total))}
        {steps.shortage.map(|shortage| shortage_steps(steps, shortage, target))}
        {formula(&level(steps))}
    }
}

fn shortage_steps(steps: NormalSteps, shortage: NormalShortage, target: f64) -> impl IntoView {
    let earlier = shortage.earlier_demand;
    let earlier_periods = Moments { mean: steps.periods_covered.mean - 1.0, ..steps.periods_covered };
    let earlier_moments = format!(
        "E ( X ′ ) = {} × {} = {} , ; SD ( X ′ ) = {} ; = {}",
        short(steps.demand.mean),
        short(earlier_periods.mean),
        short(earlier.mean),
        sd_formula(steps.demand, earlier_periods),
        short(earlier.sd)
    );
    let balance = format!(
        "{} − {} ; = {} − {} ; ≤ ( 1 − {} ) × {} = {}",
        loss(steps.lead_time_demand, steps.unrounded_level),
        loss(earlier, steps.unrounded_level),
        short(shortage.owed_after_demand),
        short(snap_to_zero(shortage.owed_before_demand)),
        precise(target),
        short(steps.demand.mean),
        short((1.0 - target) * steps.demand.mean)
    );
    view! { {formula(&earlier_moments)}{formula(&balance)} }
}

/// The expected demand in excess of a level, written with the normal loss function G.
fn loss(demand: Moments, level: f64) -> String {
    if demand.sd > 0.0 {
        format!("{} × G ( {} )", short(demand.sd), short(snap_to_zero((level - demand.mean) / demand.sd)))
    } else {
        format!("( {} − {} ) ^ +", short(demand.mean), short(level))
    }
}

fn level(steps: NormalSteps) -> String {
    let total = steps.lead_time_demand;
    let found = unrounded(snap_to_zero(steps.unrounded_level));
    let rounding = if steps.unrounded_level < 0.0 { "so~keep" } else { "rounded~up~to" };
    let mut result = found.clone();
    if found != whole(steps.base_stock) {
        result += &format!(" , ; {rounding}~ {}", whole(steps.base_stock));
    }
    match steps.safety_factor.map(snap_to_zero) {
        Some(z) => format!(
            "S = E ( X ) + z × SD ( X ) ; = {} + {} × {} ; = {result}",
            short(total.mean),
            operand(z),
            short(total.sd)
        ),
        None => format!("S = {result}"),
    }
}

/// Rounds a tiny value to 0, because a numerical search for a root at 0 ends slightly off it.
fn snap_to_zero(value: f64) -> f64 {
    if value.abs() < 1e-8 { 0.0 } else { value }
}

fn outcome(solved: Solved) -> String {
    let Solved { report, period, .. } = solved;
    let normal = report.normal_formula;
    let level = whole(normal.base_stock);
    if normal.base_stock == report.optimal.base_stock {
        return format!("Here {level} is the best level too.");
    }
    let result = match solved.service(normal) {
        Some(service) => format!("gives {}", service.in_words()),
        None => {
            let excess = normal.excess_percent.map(|excess| format!(", {} more than the best", percent(excess)));
            format!("costs {} a {period}{}", amount(normal.cost), excess.unwrap_or_default())
        }
    };
    format!("Lead-time demand is not quite a bell curve. On its true distribution, {level} {result}.")
}
