//! The Catalogue view, which says what to order today, from whom, and why.

mod answer;
mod assumed;
mod back_test;
mod budget;
mod cached_result;
mod confirmation;
mod dates;
mod events;
mod exports;
mod filters;
mod forecasting;
mod item_detail;
mod jobs;
mod life_cycle;
mod menu;
mod new_files;
mod notices;
mod overriding;
mod overview;
mod picker;
mod reading;
mod review;
mod rows;
mod stock_age;
mod stored;
mod suppliers;
mod table;

use basestock_planning::Slot;
use leptos::prelude::*;

use self::jobs::Jobs;
use crate::form::Form;
use crate::inputs::{Declared, DeliveryLimits, GoalInputs, Group, Inputs, OrderFor, OrderTerms};
use crate::widgets::Status;

#[component]
pub fn Catalogue() -> impl IntoView {
    let form = Form::current();
    let jobs = Jobs::open();
    new_files::follow(jobs);
    exports::deliver(jobs);
    let can_order_by_own = Memo::new(move |_| {
        let has_both = jobs.summary.map(|_, summary| summary.totals.order.and(summary.totals.saving).is_some());
        has_both == Some(true) || form.is_filled("order_for")
    });
    view! {
        <div class="layout catalogue" class:has-new-files=move || jobs.files.has_new_files() on:dragover=picker::allow_drop on:drop=picker::take_drop()>
            <div class="answer card" tabindex="-1">
                <div class="headline">
                    {answer::headline(jobs)}
                    {answer::headline_for_new_files(jobs)}
                    <Status jobs=vec![jobs.summary.progress, jobs.reading.progress, jobs.rows.progress, jobs.export.progress] />
                </div>
                {answer::figures(jobs)}
            </div>
            <Inputs>
                {picker::files(jobs)}
                {forecasting::inputs(jobs)}
                {events::inputs(jobs)}
                <Group title="Default supplier">
                    <p class="hint">"These and the goal are for items that have no values of their own."</p>
                    <Declared key="supply" />
                    <Declared key="review_period" />
                    <DeliveryLimits path="supply" />
                </Group>
                <GoalInputs />
                <div class="group joined">
                    <Declared key="holding_rate" />
                </div>
                <OrderTerms hint="For items that have none of their own. With any, an item gets a min and a max." />
                <div class="group" hidden=move || !can_order_by_own.get()>
                    <h2>"Today's order"</h2>
                    <OrderFor own="By current levels" />
                </div>
            </Inputs>
            {item_detail::dialog(jobs)}
            {overriding::dialog(jobs)}
            <div class="details">
                {confirmation::screen(jobs)}
                {review::card(jobs)}
                {overview::changes(jobs)}
                {table::card(jobs)}
                {answer::comparison(jobs)}
                {overview::by_supplier(jobs)}
                {overview::most_important(jobs)}
                {budget::card(jobs)}
                {Slot::IN_PAGE_ORDER.map(|slot| reading::card(jobs, slot, reading::Purpose::InUse))}
                {suppliers::card(jobs)}
                {answer::chart(jobs)}
                {back_test::fold(jobs)}
            </div>
        </div>
    }
}
