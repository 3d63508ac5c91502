//! A row's first cell: the item's name, which leads to its details, and its flags.

use basestock_planning::{Flag, Notice, OverrideField, Row};
use leptos::ev::MouseEvent;
use leptos::prelude::*;

use crate::browser::{self, opens_elsewhere};
use crate::embed;
use crate::form::Form;
use crate::storage::{Persistence, link};
use crate::views::catalogue::jobs::{Jobs, may_override};

#[derive(Clone, Copy)]
pub struct NameCell {
    jobs: Jobs,
    form: Form,
    persistence: Persistence,
}

impl NameCell {
    pub fn new(jobs: Jobs) -> Self {
        Self { jobs, form: Form::current(), persistence: Persistence::current() }
    }

    pub fn cell(self, row: &Row, is_plain: bool, has_marks: bool) -> AnyView {
        let name = match (is_plain, row.has_forecast) {
            (true, _) => row.name.clone().into_any(),
            (false, true) => detail_button(self.jobs, row),
            (false, false) => self.site_link(row),
        };
        let remarks = (has_marks && !row.figures.is_empty() && !row.notices.is_empty()).then(|| {
            let names: Vec<_> = row.notices.iter().filter_map(Notice::flag).map(Flag::name).collect();
            let flags = if names.is_empty() { "note".to_owned() } else { names.join(", ").replace('_', " ") };
            view! { <details class="flag"><summary>{flags}</summary>{Notice::paragraph(&row.notices)}</details> }
        });
        let mark = (has_marks && row.overridden.is_some()).then(|| self.override_mark(row));
        view! { <th scope="row">{name}<small>{row.description.clone()}</small>{mark}{remarks}</th> }.into_any()
    }

    fn override_mark(self, row: &Row) -> AnyView {
        let label = format!("{} is overridden", row.key());
        let is_locked = !may_override();
        let row = row.clone();
        let edit = move |_| self.jobs.edited.set(Some((row.clone(), Some(OverrideField::Order))));
        view! { <button class="mark" aria-haspopup="dialog" aria-label=label disabled=is_locked on:click=edit>"overridden"</button> }.into_any()
    }

    /// A link to the item in One site. An embedded copy has no way back from there, so it opens a tab.
    fn site_link(self, row: &Row) -> AnyView {
        let can_leave = !(embed::is_on() && browser::is_sandboxed());
        let site = row.site.as_ref().and_then(|site| site.read().ok());
        let Some(site) = site.filter(|_| can_leave) else { return row.name.clone().into_any() };
        let address = link::address("", &site).unwrap_or_else(|| "#".to_owned());
        let open = move |event: MouseEvent| {
            if !(embed::is_on() || opens_elsewhere(&event)) {
                event.prevent_default();
                self.persistence.step(|| self.form.open_item(&site));
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
        };
        let target = embed::is_on().then_some("_blank");
        view! { <a href=address target=target on:click=open>{row.name.clone()}</a> }.into_any()
    }
}

/// The item's name, as a button that opens its forecast and the explanation of its order.
pub fn detail_button(jobs: Jobs, row: &Row) -> AnyView {
    let detailed = row.clone();
    let open = move |_| jobs.detailed.set(Some(detailed.clone()));
    view! { <button class="name" aria-haspopup="dialog" on:click=open>{row.name.clone()}</button> }.into_any()
}
