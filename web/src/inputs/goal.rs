//! The goal and the costs.

use leptos::prelude::*;

use super::choice::{Options, chosen};
use super::{Field, Group, Segments, Slider};
use crate::form::Form;
use crate::views::View;
use crate::widgets::switch;

const GOALS: [(&str, &str); 4] = [
    ("min_cost", "Lowest cost"),
    ("service_level", "Service level"),
    ("fill_rate", "Fill rate"),
    ("cycle_service_level", "Cycle service"),
];

#[component]
pub fn GoalInputs() -> impl IntoView {
    let form = Form::current();
    let offered = form.view.get_untracked().goals();
    let all: Options = GOALS.into_iter().filter(|goal| offered.contains(&goal.0)).collect();
    let goal = chosen(form, "goal.type", &all);
    // With an order in every period, a cycle target is the service level, so it is not offered.
    let has_cycle = Memo::new(move |had| {
        had == Some(&true) || form.review_period().is_some() || goal.get() == "cycle_service_level"
    });
    let options =
        move || all.iter().copied().filter(|goal| goal.0 != "cycle_service_level" || has_cycle.get()).collect();
    let per_period = move |text: &'static str| Signal::derive(move || text.replace("{}", form.period().0));
    let target = move |label, hint| {
        view! { <Field key="goal.target" label hint=per_period(hint) slider=Some(Slider::Target) /> }.into_any()
    };
    view! {
        <Group title="Goal">
            {move || left_out(form, goal.get()).map(|note| view! { <p class="read-as">{note}</p> })}
            {switch(options, |options: Options| view! { <Segments key="goal.type" label="What to aim for" options /> }.into_any())}
            {(form.view.get_untracked() != View::Chain).then(|| view! {
                <Field key="holding_cost" label="Holding cost" symbol="h" hint=per_period("Per unit left on the shelf, per {}. Or type “26 a year”.") />
            })}
            {switch(move || goal.get(), move |goal| match goal {
                "min_cost" => view! {
                    <Field
                        key="goal.backorder_cost"
                        label="Backorder cost"
                        symbol="b"
                        hint=per_period("Per unit owed to a customer, per {}.")
                        slider=Some(Slider::Logarithmic { name: "Adjust the cost of a backorder", low: 0.5, high: 1000.0 })
                    />
                }
                .into_any(),
                "fill_rate" => target("Target fill rate", "The share of demand that is met at once from the shelf."),
                "service_level" => target("Target service level", "The share of {}s that end with no shortage."),
                _ => target("Target cycle service", "The share of order cycles that end with no shortage."),
            })}
        </Group>
    }
}

/// Says what the user set in another view that this one cannot use.
fn left_out(form: Form, goal: &str) -> Option<String> {
    let other_goal = GOALS.iter().find(|other| *other.0 == *form.text("goal.type") && other.0 != goal);
    let other_goal = other_goal.map(|other| format!("This view has no {} goal. ", other.1.to_lowercase()));
    let has_review = form.review_period().is_none() && form.time("review_period").is_some_and(|periods| periods > 1.0);
    let review = has_review.then(|| {
        format!("Here there is an order every {}, whatever the time between orders in One site.", form.period())
    });
    Some(other_goal.unwrap_or_default() + &review.unwrap_or_default()).filter(|note| !note.is_empty())
}
