//! The dialog in which one event is entered or changed.

use basestock_import::write_number;
use basestock_scenario::schema::Unit;
use basestock_scenario::{CalendarDate, CatalogueEvent};
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use serde_json::json;

use crate::browser;
use crate::form::Form;
use crate::views::catalogue::menu::{menu, options};
use crate::widgets::{Dialog, close_dialog, switch};

#[derive(Clone, PartialEq)]
pub enum Edited {
    NewEvent,
    NewClosure,
    /// An event with its place in the list.
    Existing(usize, CatalogueEvent),
}

/// A field of the dialog. Its key is that of the event's member.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Name,
    From,
    To,
    Uplift,
    Items,
    Groups,
}

/// The choices of an effect besides the one that is learned.
const GIVEN: &str = "given";
const CLOSED: &str = "closed";

/// What is typed into each [`Part`].
type Texts = [String; Part::ALL.len()];
/// The field at fault, and what is wrong with it, worded to follow its label.
type Problem = (Part, String);

impl Part {
    const ALL: [Self; 6] = [Self::Name, Self::From, Self::To, Self::Uplift, Self::Items, Self::Groups];

    fn key_and_label(self) -> (&'static str, &'static str) {
        match self {
            Self::Name => ("name", "Name"),
            Self::From => ("from", "First day"),
            Self::To => ("to", "Last day"),
            Self::Uplift => ("uplift", "Uplift"),
            Self::Items => ("items", "Items"),
            Self::Groups => ("groups", "Groups"),
        }
    }

    fn id(self) -> String {
        format!("event-{}", self.key_and_label().0)
    }
}

pub fn dialog(edited: RwSignal<Option<Edited>>) -> AnyView {
    let render = move |now: Option<Edited>| {
        let (title, place, texts, effect) = match now {
            None => return ().into_any(),
            Some(Edited::NewEvent) => ("Add an event", None, Texts::default(), Some(GIVEN)),
            Some(Edited::NewClosure) => {
                let mut texts = Texts::default();
                texts[Part::Name as usize] = "Closed".to_owned();
                ("Add closed days", None, texts, Some(CLOSED))
            }
            Some(Edited::Existing(place, event)) => {
                let effect = event.uplift.map(|uplift| if uplift == 0.0 { CLOSED } else { GIVEN });
                ("Change the event", Some(place), texts_of(&event), effect)
            }
        };
        view! { <Dialog title on_close=move |()| edited.set(None)>{content(place, texts, effect)}</Dialog> }.into_any()
    };
    switch(move || edited.get(), render)
}

fn texts_of(event: &CatalogueEvent) -> Texts {
    let lines = |names: &Option<Vec<String>>| names.as_deref().unwrap_or_default().join("\n");
    Part::ALL.map(|part| match part {
        Part::Name => event.name.clone(),
        Part::From => event.from.to_string(),
        Part::To => event.to.as_ref().map(CalendarDate::to_string).unwrap_or_default(),
        Part::Uplift => event.uplift.filter(|&uplift| uplift > 0.0).map(write_number).unwrap_or_default(),
        Part::Items => lines(&event.items),
        Part::Groups => lines(&event.groups),
    })
}

fn content(place: Option<usize>, texts: Texts, first_effect: Option<&'static str>) -> AnyView {
    let form = Form::current();
    let texts = StoredValue::new(texts);
    let effect = RwSignal::new(first_effect);
    let problem = RwSignal::new(None::<Problem>);
    let apply = move || match store(form, place, &texts.get_value(), effect.get_untracked()) {
        Ok(()) => close_dialog(".event-editor"),
        Err(fault) => {
            browser::focus(&fault.0.id());
            problem.set(Some(fault));
        }
    };
    let apply_on_enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            // The key would go on to press the button that the focus returns to.
            event.prevent_default();
            apply();
        }
    };
    let field = move |part: Part| {
        let typed = texts.read_value()[part as usize].clone();
        let invalid = move || problem.read().as_ref().is_some_and(|(other, _)| *other == part).then_some("true");
        let keep = move |event| texts.write_value()[part as usize] = event_target_value(&event);
        let input = if matches!(part, Part::Items | Part::Groups) {
            view! { <textarea id=part.id() rows="2" aria-invalid=invalid on:input=keep>{typed}</textarea> }.into_any()
        } else {
            let kind = if matches!(part, Part::From | Part::To) { "date" } else { "text" };
            view! {
                <input type=kind autocomplete="off" id=part.id() autofocus=part == Part::Name aria-invalid=invalid value=typed on:input=keep on:keydown=apply_on_enter />
            }
            .into_any()
        };
        view! { <div class="field"><label for=part.id()>{part.key_and_label().1}</label>{input}</div> }.into_any()
    };
    let effects = options(
        "Learn it from earlier events",
        [(GIVEN, "Multiply demand by an uplift"), (CLOSED, "Closed, with no demand")],
    );
    let sentence = move || problem.get().map(|(part, cause)| format!("{} {cause}.", part.key_and_label().1));
    view! {
        <div class="stack event-editor">
            {[Part::Name, Part::From, Part::To].map(field)}
            <p class="hint">"Leave the last day blank for a single day."</p>
            {menu("Effect", "event-effect".to_owned(), effects, first_effect, false, move |chosen| effect.set(chosen))}
            <div hidden=move || effect.get() != Some(GIVEN)>
                {field(Part::Uplift)}
                <p class="hint">"An uplift of 1.5 adds 50% to demand, and 0.5 halves it."</p>
            </div>
            <p class="hint" hidden=move || effect.get().is_some()>"The effect is learned from earlier events of this name, so enter those too. Without any, the event changes nothing."</p>
            {[Part::Items, Part::Groups].map(field)}
            <p class="hint">"Put one name on each line. If both lists are blank, the event applies to all items."</p>
            <p class="problem" role="alert">{sentence}</p>
            <div class="controls"><button class="main" on:click=move |_| apply()>"Apply"</button></div>
        </div>
    }
    .into_any()
}

/// Builds the event as a scenario holds it, so that the scenario's own reader checks it.
fn store(form: Form, place: Option<usize>, texts: &Texts, effect: Option<&str>) -> Result<(), Problem> {
    let text = |part: Part| Some(texts[part as usize].trim()).filter(|text| !text.is_empty());
    let needed = |part: Part| text(part).ok_or((part, "must be filled in".to_owned()));
    let names = |part: Part| {
        text(part).map(|lines| lines.lines().map(str::trim).filter(|name| !name.is_empty()).collect::<Vec<_>>())
    };
    let name = needed(Part::Name)?;
    if let Some(part) = [Part::From, Part::To].into_iter().find(|part| is_half_typed(*part)) {
        return Err((part, "must be a real date, with its day, month and year".to_owned()));
    }
    let from = needed(Part::From)?;
    let uplift = match effect {
        Some(GIVEN) => {
            let figure = form.read_figure(needed(Part::Uplift)?, Unit::Plain);
            Some(figure.map_err(|cause| (Part::Uplift, cause.to_owned()))?)
        }
        Some(_) => Some(0.0),
        None => None,
    };
    let entry = json!({
        "name": name, "from": from, "to": text(Part::To), "uplift": uplift,
        "items": names(Part::Items), "groups": names(Part::Groups),
    });
    form.set_event(place, entry).map_err(|error| {
        let part = Part::ALL.into_iter().find(|part| error.field.starts_with(part.key_and_label().0));
        (part.unwrap_or(Part::Name), error.cause().trim_end_matches('.').to_owned())
    })
}

/// A date input reports an incomplete or impossible date as blank, which must not pass for "no last day".
fn is_half_typed(part: Part) -> bool {
    document().get_element_by_id(&part.id()).is_some_and(|input| input.matches(":invalid") == Ok(true))
}
