//! What about all my items, from my own files?

mod answer;
mod back_test;
mod desk;
mod menu;
mod picker;
mod preview;
mod suppliers;
mod table;

use basestock_scenario::desk::Slot;
use leptos::prelude::*;

use self::desk::Desk;
use crate::form::Form;
use crate::format::digits;
use crate::inputs::{Checkbox, Field, GoalInputs, Group, Inputs, ReviewInput, Select, SupplyInputs, SupplyWords};
use crate::widgets::Status;

const FAMILIES: [(&str, &str); 5] = [
    ("", "To suit each item"),
    ("negative_binomial", "Negative binomial"),
    ("gamma", "Gamma"),
    ("poisson", "Poisson"),
    ("normal", "Normal"),
];

#[component]
pub fn Catalogue() -> impl IntoView {
    let (form, desk) = (Form::current(), Desk::open());
    let chosen_half_life = Signal::derive(move || {
        desk.summary
            .map(|_, summary| summary.half_life.map_or("none".to_owned(), |age| digits(age, 4)))
            .unwrap_or_default()
    });
    let has_weights = Memo::new(move |_| form.text("fit.equal_weights").is_empty());
    view! {
        <div class="layout catalogue" on:dragover=picker::allow_drop on:drop=picker::take_drop(Slot::Sales)>
            <div class="answer card">
                <div class="headline">
                    {answer::headline(desk)}
                    <Status jobs=vec![desk.summary.progress, desk.reading.progress, desk.rows.progress, desk.export.progress] />
                </div>
                {answer::figures(desk)}
            </div>
            <Inputs>
                {picker::files(desk)}
                <Group title="Default supplier">
                    <p class="hint">"These and the goal are for items that have no values of their own."</p>
                    <SupplyInputs path="supply" words=SupplyWords::MAIN />
                    <ReviewInput />
                </Group>
                <GoalInputs />
                <div class="group joined">
                    <Field key="holding_rate" label="Yearly holding rate" hint="Such as 25%. For an item with a price, it replaces the default holding cost." />
                </div>
                <Group title="Fitting demand">
                    <Select key="fit.family" label="Shape" options=FAMILIES.into() />
                    <div hidden=move || !has_weights.get()>
                        <Field
                            key="fit.half_life"
                            label="Half-life"
                            unit=Signal::derive(move || format!(", {}s", form.period()))
                            placeholder=chosen_half_life
                            hint="The age at which a sale counts half. If blank, it is what would have forecast these histories best."
                        />
                    </div>
                    <Checkbox key="fit.equal_weights" label="Weigh old and new sales alike" />
                </Group>
            </Inputs>
            <div class="details">
                {[Slot::Sales, Slot::Values, Slot::Deliveries].map(|slot| preview::card(desk, slot))}
                {table::card(desk)}
                {suppliers::card(desk)}
                {answer::chart(desk)}
                {back_test::fold(desk)}
            </div>
        </div>
    }
}
