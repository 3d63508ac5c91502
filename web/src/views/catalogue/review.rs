//! The orders that are held for review, each with its reasons and the buttons that release it.

use basestock_planning::{Call, OverrideField, REVIEW_ROWS, ReviewEntry, ReviewPage, Row, Summary};
use leptos::ev::MouseEvent;
use leptos::prelude::*;

use super::jobs::{Jobs, may_override};
use super::rows::{detail_button, sparkline};
use crate::engine::Job;
use crate::form::Form;
use crate::format::{counted, in_column, whole};
use crate::{browser, embed};

const CARD_ID: &str = "review";
const TITLE: &str = "Review before ordering";

/// Says how much is held. Returns `None` if nothing is.
pub fn held_in_words(summary: &Summary) -> Option<String> {
    let held = summary.totals.held?;
    let units = counted(&in_column(held.total, 0), "unit");
    let value = summary.overview.held_value.map(|value| format!(", worth {},", in_column(value, 2)));
    let verb = if held.items == 1 { "is" } else { "are" };
    Some(format!("{} for {units}{} {verb} held for review", orders(held.items), value.unwrap_or_default()))
}

fn orders(count: usize) -> String {
    counted(&whole(count as u64), "order")
}

#[derive(Clone, Copy)]
struct Review {
    jobs: Jobs,
    form: Form,
    page: RwSignal<usize>,
}

pub fn card(jobs: Jobs) -> Option<AnyView> {
    if !embed::offer(CARD_ID, TITLE.into()) {
        return None;
    }
    let review = Review { jobs, form: Form::current(), page: RwSignal::new(0) };
    let held = Memo::new(move |_| jobs.summary.map(|_, summary| held_in_words(summary)).flatten());
    let is_any_held = Memo::new(move |_| held.read().is_some());
    let accepted = Memo::new(move |_| jobs.summary.map(|_, summary| summary.overview.accepted).unwrap_or(0));
    let job = Job::<ReviewPage>::planning(move || {
        is_any_held.get().then_some(())?;
        Some((jobs.inputs.get()?, Call::Review { page: review.page.get() }))
    });
    Effect::new(move || {
        // The list from one plan must not come back under the heading of a later one.
        if !is_any_held.get() {
            job.answer.set(None);
        }
    });
    let introduction = move || match held.get() {
        Some(held) => format!(
            "{held}. A held order stays out of the totals and of the orders to send until you accept or change it."
        ),
        None => "No order is held.".to_owned(),
    };
    let acceptances_in_words = move || {
        let has_last_period = jobs.summary.map(|_, summary| summary.dates.last_period.is_some()) == Some(true);
        let or_sales = if has_last_period { " or newer sales come" } else { "" };
        format!(
            "You have accepted {}. An acceptance lapses when the quantity changes{or_sales}.",
            orders(accepted.get())
        )
    };
    let withdraw = move |_| {
        browser::focus(CARD_ID);
        review.form.withdraw_acceptances();
    };
    let card = view! {
        <section class="card stack review" id=CARD_ID tabindex="-1" aria-label=TITLE hidden=move || !is_any_held.get() && accepted.get() == 0>
            <h2>{TITLE}</h2>
            <p role="status">{introduction}</p>
            <div class="stack" class:stale=move || is_any_held.get() && job.progress.is_stale() hidden=move || !is_any_held.get()>
                {move || job.map(|_, page| review.list(page))}
            </div>
            <p class="remark" hidden=move || accepted.get() == 0>
                {acceptances_in_words}
                <button class="quiet" hidden=!may_override() on:click=withdraw>"Hold them again"</button>
            </p>
        </section>
    };
    Some(card.into_any())
}

impl Review {
    fn list(self, page: &ReviewPage) -> AnyView {
        let shown = page.entries.len();
        let entry = |(place, (row, entry))| self.entry(row, entry, place + 1 == shown);
        let entries: Vec<_> = page.table.rows.iter().zip(&page.entries).enumerate().map(entry).collect();
        let (count, number) = (page.table.matches, page.table.page);
        let (first, last) = (number * REVIEW_ROWS + 1, number * REVIEW_ROWS + shown);
        let is_paged = count > REVIEW_ROWS;
        let span = format!(
            "{} to {} of {}, with the largest first.",
            whole(first as u64),
            whole(last as u64),
            whole(count as u64)
        );
        let accept_all = self.accepting(&page.all_acceptances, true);
        view! {
            <ul class="held-orders">{entries}</ul>
            <div class="bar" hidden={count < 2}>
                <p class="hint" hidden=!is_paged>{span}</p>
                <span class="controls">
                    <button hidden=!is_paged disabled={number == 0} on:click=move |_| self.page.set(number.saturating_sub(1))>"Previous"</button>
                    <button hidden=!is_paged disabled={last == count} on:click=move |_| self.page.set(number + 1)>"Next"</button>
                    <button hidden=!may_override() on:click=accept_all>{format!("Accept all {}", whole(count as u64))}</button>
                </span>
            </div>
        }
        .into_any()
    }

    fn entry(self, row: &Row, entry: &ReviewEntry, is_last: bool) -> AnyView {
        let key = row.key().to_string();
        let units = counted(&in_column(entry.quantity, 0), "unit");
        let labels = [&row.location, &row.description, &row.supplier];
        let labels = labels.into_iter().flatten().cloned().collect::<Vec<_>>().join(" · ");
        let accept_label = format!("Accept {units} of {key}");
        let edited = row.clone();
        let change = move |_| self.jobs.edited.set(Some((edited.clone(), Some(OverrideField::Order))));
        view! {
            <li>
                <div>{detail_button(self.jobs, row)}<small>{labels}</small></div>
                <div class="quantity"><b>{units}</b><small>{entry.value.map(|value| format!("worth {}", in_column(value, 2)))}</small></div>
                <div class="sales">{sparkline(&row.recent)}<small>{entry.latest_sales.clone()}</small></div>
                <p>{entry.reasons.clone()}</p>
                <div class="controls" hidden=!may_override()>
                    <button aria-label=accept_label on:click=self.accepting(&entry.acceptance, is_last)>"Accept"</button>
                    <button aria-haspopup="dialog" aria-label=format!("Change the order of {key}") on:click=change>"Change"</button>
                </div>
            </li>
        }
        .into_any()
    }

    /// The next order moves into the place of an accepted one, and its button keeps the focus. If `may_vanish`, there
    /// may be no next one, so the card takes the focus.
    fn accepting(self, acceptances: &str, may_vanish: bool) -> impl Fn(MouseEvent) + use<> {
        let acceptances = acceptances.to_owned();
        move |click| {
            // The second click of a double click would accept an order that the user has not seen.
            if click.detail() > 1 {
                return;
            }
            if may_vanish {
                browser::focus(CARD_ID);
            }
            self.form.accept_orders(&acceptances);
        }
    }
}
