//! The goal and the costs.

use basestock_scenario::Goal;
use basestock_scenario::schema::Alternatives;
use leptos::prelude::*;

use super::choice::{Options, Segments, chosen, options_of};
use super::column::Group;
use super::declared::{Declared, member_controls};
use super::terms::{self, Customers, ORDER_TERMS};
use crate::form::Form;
use crate::form::keys::belongs_to;
use crate::widgets::switch;

const COST_GOAL: &str = "min_cost";
const CYCLE_GOAL: &str = "replenishment_cycle_service";
const REVIEW_PERIOD_GOAL: &str = "cycle_service_level";

#[component]
pub fn GoalInputs() -> impl IntoView {
    let form = Form::current();
    let view = form.view.get_untracked();
    let offered = options_of(view.model().goals());
    let goal = chosen(form, "goal.type", &offered);
    // Where every period has an order, cycle service is close to the service level, so it is offered only with a longer
    // review period or with order terms. A view that cannot count replenishment cycles offers to count review periods.
    let counts_replenishments = offered.iter().any(|&(name, _)| name == CYCLE_GOAL);
    let is_offered = move |name: &'static str, is_useful: fn(Form, bool) -> bool| {
        // Once a goal is offered it stays, so that it does not disappear when the user tries another.
        Memo::new(move |was| was == Some(&true) || goal.get() == name || is_useful(form, counts_replenishments))
    };
    let has_cycle_goal = is_offered(CYCLE_GOAL, |form, _| {
        form.review_period().is_some() || ORDER_TERMS.iter().any(|key| form.is_in_effect(key))
    });
    let has_review_goal =
        is_offered(REVIEW_PERIOD_GOAL, |form, has_better| form.review_period().is_some() && !has_better);
    let is_shown = move |name| {
        (name != CYCLE_GOAL || has_cycle_goal.get()) && (name != REVIEW_PERIOD_GOAL || has_review_goal.get())
    };
    let options = move || offered.iter().copied().filter(|&(name, _)| is_shown(name)).collect();
    let types = |options: Options| view! { <Segments key="goal.type" label="What to aim for" options /> }.into_any();
    let prices_lost_sales = move || goal.get() == COST_GOAL && form.is_in_effect("lost_sales");
    let members = |(name, prices_lost_sales): (&'static str, bool)| {
        if prices_lost_sales {
            return view! { <Declared key="goal.lost_sale_cost" /> }.into_any();
        }
        let variant = Goal::VARIANTS.iter().find(|variant| variant.name == name);
        variant.map(|variant| member_controls("goal", variant.inputs)).into_any()
    };
    view! {
        <Group title="Goal">
            {move || left_out(form, goal.get()).map(|note| view! { <p class="read-as">{note}</p> })}
            {switch(options, types)}
            {belongs_to("holding_cost", view).then(|| view! { <Declared key="holding_cost" /> })}
            {switch(move || (goal.get(), prices_lost_sales()), members)}
            {view.takes_terms().then(|| view! { <Customers /> })}
        </Group>
    }
}

/// A note on the settings from other views that this view ignores.
fn left_out(form: Form, shown_goal: &str) -> Option<String> {
    let mut note = String::new();
    let typed_goal = form.text("goal.type");
    if *typed_goal != *shown_goal
        && let Some(missing) = Goal::VARIANTS.iter().find(|goal| *goal.name == *typed_goal)
    {
        note += &format!("This view has no {} goal. ", missing.label.to_lowercase());
    }
    let has_review_elsewhere = form.time("review_period").is_some_and(|periods| periods > 1.0);
    if has_review_elsewhere && form.review_period().is_none() {
        let period = form.period();
        note += &format!("Here there is an order every {period}, whatever the time between orders in One site. ");
    }
    if !form.view.get().takes_terms() {
        note.extend(terms::left_out(form));
    }
    (!note.is_empty()).then(|| note.trim_end().to_owned())
}
