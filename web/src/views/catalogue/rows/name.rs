//! A row's first cell: the item, the way to its reasons, and its marks.

use basestock_catalogue::Row;
use basestock_scenario::text;
use leptos::ev::MouseEvent;
use leptos::prelude::*;

use crate::browser::{self, opens_elsewhere};
use crate::embed;
use crate::form::Form;
use crate::keeping::{Keeper, link};
use crate::views::catalogue::jobs::{Jobs, may_override, title_of_row};

#[derive(Clone, Copy)]
pub struct Opener {
    jobs: Jobs,
    form: Form,
    keeper: Keeper,
}

impl Opener {
    pub fn new(jobs: Jobs) -> Self {
        Self { jobs, form: Form::current(), keeper: Keeper::current() }
    }

    pub fn cell(self, row: &Row, is_plain: bool, has_marks: bool) -> AnyView {
        let name = match (is_plain, row.has_forecast) {
            (true, _) => row.name.clone().into_any(),
            (false, true) => self.picture_button(row),
            (false, false) => self.site_link(row),
        };
        let remarks = (has_marks && !row.figures.is_empty() && !row.remarks.is_empty()).then(|| {
            let flags = if row.flags.is_empty() { "note".to_owned() } else { row.flags.join(", ").replace('_', " ") };
            view! { <details class="flag"><summary>{flags}</summary>{row.remarks.clone()}</details> }
        });
        let mark = (has_marks && row.set.is_some()).then(|| self.override_mark(row));
        view! { <th scope="row">{name}<small>{row.description.clone()}</small>{mark}{remarks}</th> }.into_any()
    }

    fn override_mark(self, row: &Row) -> AnyView {
        let label = format!("{} is overridden", title_of_row(row));
        let is_locked = !may_override();
        let row = row.clone();
        let edit = move |_| self.jobs.edited.set(Some((row.clone(), "order")));
        view! { <button class="mark" aria-haspopup="dialog" aria-label=label disabled=is_locked on:click=edit>"overridden"</button> }.into_any()
    }

    fn picture_button(self, row: &Row) -> AnyView {
        let index = row.index;
        let title = title_of_row(row);
        let open = move |_| self.jobs.pictured.set(Some((index, title.clone())));
        view! { <button class="name" aria-haspopup="dialog" on:click=open>{row.name.clone()}</button> }.into_any()
    }

    /// A link to the item in One site. An embedded copy has no way back from there, so it opens a tab.
    fn site_link(self, row: &Row) -> AnyView {
        let can_leave = !(embed::is_on() && browser::is_sandboxed());
        let site = row.site.as_deref().and_then(|json| text::read(json).ok());
        let Some(site) = site.filter(|_| can_leave) else { return row.name.clone().into_any() };
        let address = link::address("", &site).unwrap_or_else(|| "#".to_owned());
        let open = move |event: MouseEvent| {
            if !(embed::is_on() || opens_elsewhere(&event)) {
                event.prevent_default();
                self.keeper.step(|| self.form.open_item(&site));
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
        };
        let target = embed::is_on().then_some("_blank");
        view! { <a href=address target=target on:click=open>{row.name.clone()}</a> }.into_any()
    }
}
