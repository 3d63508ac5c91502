//! The answer in a sentence, and the figures that go with it.

use basestock_scenario::Goal;
use leptos::prelude::*;

use super::cycle_service::cycle_figures;
use super::jobs::{Jobs, Solved};
use super::rule::{self, Shape};
use crate::embed;
use crate::form::Form;
use crate::format::{amount, capitalised, percent, rounded, share, signed, units, whole};
use crate::panels::{ViewLink, assumptions};
use crate::view::View;
use crate::widgets::{When, figure, warnings};

/// A cap on orders is mentioned only if it saves at least this percentage of the cost.
const MIN_SAVING_PERCENT: f64 = 0.1;

#[component]
pub fn Headline(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let shape = Memo::new(move |_| jobs.solved(|solved| rule::shape(solved, solved.report.optimal)));
    let how_often = move || match form.review_period() {
        Some(wait) => format!("Every {}", form.period().count(wait)),
        None => format!("Each {}", form.period()),
    };
    // Keep the same `<output>` elements when the level changes, so that a screen reader announces the new value.
    let min = Memo::new(move |_| match shape.get()? {
        Shape::MinAndMax(min, _) | Shape::MinAndLot { min, .. } => Some(min),
        Shape::Level(_) | Shape::Never => None,
    });
    let size = Memo::new(move |_| match shape.get() {
        Some(Shape::Level(level)) => ("Order up to ", "Base-stock level", Some(level)),
        Some(Shape::MinAndMax(_, max)) => {
            let verb = jobs.solved(|solved| rule::order_verb(solved.scenario.terms, solved.report.optimal.span()));
            (verb.unwrap_or_default(), "Base-stock level", Some(max))
        }
        Some(Shape::MinAndLot { lot, .. }) => ("order ", "Order size", Some(lot)),
        Some(Shape::Never) => ("Keep ", "Base-stock level", Some(0)),
        None => ("Order up to ", "Base-stock level", None),
    });
    let shown = move || size.get().2.map_or("…".to_owned(), |units| units.to_string());
    let unit = move || match (min.get(), size.get().2) {
        (Some(_), _) => "",
        (None, Some(1)) => " unit",
        (None, _) => " units",
    };
    let advice = move || jobs.solved(|solved| format!("{}, {}", how_often(), instruction(solved)));
    view! {
        <div class="verdict" class:stale=jobs.is_stale()>
            <div>
                <h2>
                    <When is=Signal::derive(move || min.get().is_some())>
                        "At "<output aria-label="Reorder point">{move || min.get().map(signed)}</output>" or less, "
                    </When>
                    {move || size.get().0}<output aria-label=move || size.get().1>{shown}</output>{unit}
                </h2>
                <p class="wide-only">{advice}</p>
            </div>
            <p class="callout wide-only">{move || jobs.solved(normal_formula)}</p>
        </div>
    }
}

fn instruction(solved: Solved) -> String {
    let position = solved.position();
    match rule::shape(solved, solved.report.optimal) {
        Shape::Level(_) if solved.has_lost_sales() => format!("top up {position} to this level."),
        Shape::Level(_) => format!("top up {position}, to this level."),
        Shape::MinAndMax(min, _) => {
            let rounding = rule::rounding(solved.scenario.terms, solved.report.optimal.span());
            format!("count {position}.{}{}", below_zero(min), rounding.unwrap_or_default())
        }
        Shape::MinAndLot { min, max, .. } => {
            format!("count {position}.{} Order more if needed to reach {}.", below_zero(min), whole(max))
        }
        Shape::Never => "order nothing: stocking this item would cost more than losing its sales.".to_owned(),
    }
}

fn below_zero(min: i64) -> &'static str {
    if min < 0 { " A count below 0 means that you owe more than you have." } else { "" }
}

fn normal_formula(solved: Solved) -> AnyView {
    let normal = solved.report.normal_formula;
    let best = solved.report.optimal;
    let by_hand = if solved.has_terms() { normal.base_stock } else { solved.report.normal_steps_by_hand.base_stock };
    let aside = if by_hand == normal.base_stock { String::new() } else { format!(" ({} by hand)", whole(by_hand)) };
    if solved.is_best(normal) {
        return format!("The textbook normal formula gives the same level here{aside}.").into_any();
    }
    let service = solved.service(normal);
    let verb = service.map_or("costs ".to_owned(), |service| format!("gives a {} of ", service.name));
    let outcome = match service {
        Some(service) => service.reached_text(),
        None => normal.excess_percent.map_or_else(|| amount(normal.cost), excess_in_words),
    };
    let consequence = match service {
        Some(service) if service.is_missed => ", short of the target".to_owned(),
        Some(_) if solved.has_order_terms() => format!(", and costs {} a {}", amount(normal.cost), solved.period),
        Some(_) if normal.on_hand < best.on_hand => String::new(),
        Some(_) => format!(", with {} more units on the shelf", units(normal.on_hand - best.on_hand)),
        None => String::new(),
    };
    let goal = solved.scenario.site.goal;
    let is_comparable =
        !solved.has_cycles() && !solved.has_terms() && matches!(goal, Goal::MinCost { .. } | Goal::ServiceLevel { .. });
    let why = (is_comparable && !embed::is_on())
        .then(|| view! { <ViewLink to=View::Approximations same_case=true>"See why"</ViewLink> });
    let has_order_cost = solved.scenario.terms.ordering.is_some_and(|ordering| ordering.cost > Some(0.0));
    let source =
        if has_order_cost { "The textbook's EOQ and normal formula say " } else { "The textbook normal formula says " };
    view! {
        {source}<b>{rule::name(solved, normal)}</b>{aside}
        ", which "{verb}<b>{outcome}</b>{consequence}". "{why}
    }
    .into_any()
}

/// A negative excess can only come from simulation error, so it reads as "about the same".
fn excess_in_words(excess: f64) -> String {
    if excess < 0.0 { "about the same".to_owned() } else { percent(excess) + " more" }
}

#[component]
pub fn Figures(jobs: Jobs) -> impl IntoView {
    view! {
        <div class="summary after-inputs" class:stale=jobs.is_stale()>
            <dl class="figures">{move || jobs.solved(figures)}</dl>
        </div>
    }
}

#[component]
pub fn Notes(jobs: Jobs) -> impl IntoView {
    let line = |class: &'static str, sentence: Option<String>| sentence.map(|text| view! { <p class=class>{text}</p> });
    let assumed = move || jobs.solved(|Solved { scenario, .. }| assumptions(scenario.terms, &scenario.site.supply));
    view! {
        <p class="narrow-only">{move || jobs.solved(|solved| capitalised(&instruction(solved)))}</p>
        <p class="callout narrow-only">{move || jobs.solved(normal_formula)}</p>
        {move || jobs.solved(|solved| line("by-hand", solved.by_hand_difference()))}
        {move || jobs.solved(|solved| line("capped", with_a_cap(solved)))}
        {move || jobs.solved(|solved| line("simulated", simulated(solved)))}
        {move || jobs.solved(|solved| warnings(&solved.report.warnings))}
        <p class="hint">{assumed}</p>
    }
}

fn with_a_cap(solved: Solved) -> Option<String> {
    // With a lead-time table and orders that arrive in sequence, the saving is unreliable, as the report's warning
    // says.
    let capped = solved.report.capped.filter(|_| !solved.scenario.site.supply.varies_in_sequence())?;
    let saving = 100.0 * (1.0 - capped.cost / solved.report.optimal.cost);
    (saving >= MIN_SAVING_PERCENT).then(|| {
        format!("If your system can cap an order, {} costs {} less.", rule::name(solved, capped), percent(saving))
    })
}

fn simulated(Solved { report, .. }: Solved) -> Option<String> {
    let error = report.optimal.cost_error?;
    Some(format!(
        "This answer is simulated, since no exact method fits the case. Its cost is {} ± {}, with 95% confidence.",
        amount(report.optimal.cost),
        amount(error)
    ))
}

fn figures(solved: Solved) -> Vec<AnyView> {
    let Solved { report, period, .. } = solved;
    let best = report.optimal;
    let saving = report.unreliability.saving;
    let cost_note = match report.implied_backorder_cost {
        _ if best.ordering_cost > Some(0.0) => {
            format!("{} holding, {} ordering", amount(best.holding_cost), amount(best.ordering_cost.unwrap_or(0.0)))
        }
        _ if solved.has_cost_goal() => format!("{} of it is holding", amount(best.holding_cost)),
        Some(implied) => format!("holding only; the target values a backorder at {}", amount(implied)),
        None => "holding only".to_owned(),
    };
    let safety_note =
        if best.safety_stock < 0.0 { "the level is below the mean need" } else { "units above the mean need" };
    let unreliability_note = format!("a {period}, or {} a unit", amount(saving.per_unit));

    let mut figures = vec![
        figure(format!("Cost per {period}"), amount(best.cost), cost_note),
        figure("Service level", share(best.service_level), format!("of {period}s have no shortage")),
    ];
    let by_review_period = solved.counts_review_periods().then_some(best.cycle_service_level);
    figures.extend(cycle_figures(best.replenishment_cycle_service, by_review_period));
    figures.push(figure("Fill rate", share(best.fill_rate), "of demand is met at once"));
    if let Some(lost) = best.lost_sales.filter(|_| solved.has_lost_sales()) {
        figures.push(figure("Lost sales", units(lost), format!("a {period}, in units")));
    }
    match best.typical_order.filter(|_| solved.has_order_terms()) {
        Some(typical) => {
            let (name, rate) = rule::order_rate(solved, best);
            let gap = period.count(rounded(1.0 / best.orders_per_period.unwrap_or(1.0), 2));
            figures.push(figure(name, rate, format!("one every {gap}")));
            figures.push(figure("Typical order", units(typical), "units, on average"));
        }
        None if solved.has_lost_sales() => {}
        None => figures.push(figure("Safety stock", units(best.safety_stock), safety_note)),
    }
    figures.push(figure("Cost of unreliability", amount(saving.per_period), unreliability_note));
    figures
}
