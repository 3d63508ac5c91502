//! Compares a second supplier with the first, and offers to use both.

use leptos::prelude::*;

use super::decisions::side_by_side;
use super::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::form::keys::{ON, switch_key};
use crate::format::amount;
use crate::inputs::{Declared, DeliveryLimits, Problem};
use crate::storage::Persistence;
use crate::widgets::Fold;
use crate::{browser, embed};

#[component]
pub fn SecondSupplier(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    // The panel's open state is the switch that adds the second supplier to the scenario, so keep the two in sync.
    let is_open = RwSignal::new(false);
    let is_compared = Memo::new(move |_| !form.text(&switch_key("second_supply")).is_empty());
    Effect::new(move || is_open.set(is_compared.get()));
    let follow_panel = move |&open: &bool, _: Option<&bool>, _| {
        if open != is_compared.get_untracked() {
            form.set(&switch_key("second_supply"), if open { ON } else { "" });
        }
    };
    Effect::watch(move || is_open.get(), follow_panel, false);
    view! {
        <Fold id="second-supplier" title="Compare a second supplier" is_open>
            <div class="beside">
                <div>
                    <Declared key="second_supply" />
                    <DeliveryLimits path="second_supply" />
                    <Problem key="second_supply" label="The second supplier" />
                </div>
                <div>
                    <div class="stack" class:stale=jobs.is_stale()>{move || jobs.solved(suppliers_compared)}</div>
                    {(!embed::is_on()).then(UseBoth)}
                </div>
            </div>
        </Fold>
    }
}

/// A button that makes the second supplier the backup, which switches the view to the two-supplier model.
#[component]
fn UseBoth() -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let is_compared = move || {
        form.scenario
            .get()
            .is_some_and(|scenario| scenario.single_site().is_ok_and(|site| site.second_supply.is_some()))
    };
    let use_both = move |_| {
        persistence.step(|| form.use_both_suppliers());
        window().scroll_to_with_x_and_y(0.0, 0.0);
        request_animation_frame(|| browser::focus("backup.premium"));
    };
    view! {
        <div class="offer">
            <p>"There is a third choice: keep your supplier, and call on this one as a backup when that pays."</p>
            <button disabled=move || !is_compared() on:click=use_both>"Use both"</button>
        </div>
    }
}

fn suppliers_compared(solved: Solved) -> Option<impl IntoView + use<>> {
    let Solved { report, period, .. } = solved;
    let saving = report.second_supply?;
    let per_period = amount(saving.per_period.abs());
    let per_unit = amount(saving.per_unit.abs());
    let sentence = if saving.per_period.abs() <= 1e-9 * report.optimal.cost {
        "It costs the same, so it is worth no higher price.".to_owned()
    } else if saving.per_period > 0.0 {
        format!("It saves {per_period} a {period}, so it is worth up to {per_unit} more per unit bought.")
    } else {
        format!("It costs {per_period} more a {period}, so it must be at least {per_unit} cheaper per unit bought.")
    };
    let levels = [("Your supplier", report.optimal), ("Second supplier", saving.optimal)];
    Some(view! {
        <p class="finding">{sentence}</p>
        {side_by_side("Suppliers compared", solved, &levels)}
        <p class="hint">"Each supplier is taken alone, at its own best level."</p>
    })
}
