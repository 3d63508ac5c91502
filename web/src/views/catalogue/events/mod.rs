//! The list of the events and closed days that the user has entered.

mod editor;

use basestock_planning::event_in_words;
use basestock_scenario::CatalogueEvent;
use leptos::prelude::*;

use self::editor::Edited;
use super::jobs::Jobs;
use crate::form::Form;
use crate::form::keys::{EVENTS, FORECAST};
use crate::inputs::Group;
use crate::widgets::warnings;
use crate::{browser, embed};

/// The list starts with this many events, and grows by as many on request.
const LISTED_AT_ONCE: usize = 20;
const ADD_ID: &str = "add-event";

pub fn inputs(jobs: Jobs) -> AnyView {
    let form = Form::current();
    let text = form.watch(EVENTS);
    let events = Memo::new(move |_| text.with(|_| form.events()));
    let edited = RwSignal::new(None::<Edited>);
    let listed = RwSignal::new(LISTED_AT_ONCE);
    let is_locked = embed::locks_within(EVENTS);
    let obstacle = move || {
        if !form.is_filled(FORECAST) {
            Some("Events are not used, because they change only a forecast. Tick “Plan from a forecast” to use them.")
        } else if jobs.summary.map(|_, summary| summary.has_dated_sales) == Some(false) {
            Some(
                "Events are not used, because the sales have no dates. Give sales with a date for each period to use them.",
            )
        } else {
            None
        }
    };
    let entry = move |(place, event): &(usize, CatalogueEvent)| {
        let place = *place;
        let to_edit = Edited::Existing(place, event.clone());
        let remove = move |_| {
            browser::focus(ADD_ID);
            form.remove_event(place);
        };
        view! {
            <li>
                <b>{event.name.clone()}</b>
                <p class="hint">{event_in_words(event)}</p>
                <p class="remark" hidden=is_locked>
                    <button class="quiet" aria-haspopup="dialog" aria-label=format!("Change {}", event.name) on:click=move |_| edited.set(Some(to_edit.clone()))>"Change"</button>
                    <button class="quiet" aria-label=format!("Remove {}", event.name) on:click=remove>"Remove"</button>
                </p>
            </li>
        }
    };
    let has_events = move || !events.read().is_empty();
    let is_listed_whole = move || events.read().len() <= listed.get();
    view! {
        <Group title="Events and closed days">
            <p class=move || if has_events() { "warning" } else { "hint" } hidden=move || obstacle().is_none()>{obstacle}</p>
            <ul class="events" aria-label="Events" hidden=move || !has_events()>
                {move || events.read().iter().take(listed.get()).map(entry).collect_view()}
            </ul>
            <button class="quiet" hidden=is_listed_whole on:click=move |_| *listed.write() += LISTED_AT_ONCE>"Show more events"</button>
            {move || jobs.summary.map(|_, summary| warnings(&summary.event_warnings))}
            <div class="controls" hidden=is_locked>
                <button id=ADD_ID aria-haspopup="dialog" on:click=move |_| edited.set(Some(Edited::NewEvent))>"Add an event"</button>
                <button aria-haspopup="dialog" on:click=move |_| edited.set(Some(Edited::NewClosure))>"Add closed days"</button>
            </div>
            {editor::dialog(edited)}
        </Group>
    }
    .into_any()
}
