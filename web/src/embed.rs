//! The calculator inside another page: `?embed`, with `show`, `hide`, `lock` and `fold` (see `docs/embedding.md`).

use std::sync::LazyLock;

use leptos::prelude::*;

use crate::form::keys::{DEMAND_COVERS, is_under};

/// The id of the panel in which a lesson asks its question.
pub const LESSON_QUESTION: &str = "exercise";

/// What `hide` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hidden {
    /// The card that holds the answer.
    Summary,
    Inputs,
    /// The answer card, and everything in a chart that reveals the answer.
    Answer,
}

#[derive(Clone, Default, PartialEq)]
pub struct Settings {
    /// The ids of the charts and panels to show. `None` shows them all.
    pub shown: Option<Vec<String>>,
    pub hidden: Vec<Hidden>,
    pub locked: Vec<String>,
    /// Whether locked inputs are replaced by a sentence that states their values.
    pub is_folded: bool,
}

static SETTINGS: LazyLock<Option<Settings>> = LazyLock::new(|| Settings::read(&window().location().search().ok()?));

impl Hidden {
    const ALL: [Self; 3] = [Self::Summary, Self::Inputs, Self::Answer];

    fn name(self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Inputs => "inputs",
            Self::Answer => "answer",
        }
    }
}

impl Settings {
    fn read(query: &str) -> Option<Self> {
        let query = web_sys::UrlSearchParams::new_with_str(query).ok()?;
        if !query.has("embed") {
            return None;
        }
        let list = |name| -> Option<Vec<String>> {
            Some(query.get(name)?.split(',').filter(|entry| !entry.is_empty()).map(str::to_owned).collect())
        };
        let hidden_names = list("hide").unwrap_or_default();
        let mut hidden = Hidden::ALL.to_vec();
        hidden.retain(|part| hidden_names.iter().any(|name| name == part.name()));
        // Many panels state the answer, so an exercise shows only those that `show` names, or a lesson's question.
        let shown = list("show").or(hidden.contains(&Hidden::Answer).then(|| vec![LESSON_QUESTION.to_owned()]));
        Some(Self { shown, hidden, locked: list("lock").unwrap_or_default(), is_folded: query.has("fold") })
    }

    pub fn query(&self) -> String {
        let mut query = "?embed".to_owned();
        if let Some(shown) = &self.shown {
            query += &format!("&show={}", shown.join(","));
        }
        if !self.hidden.is_empty() {
            let names: Vec<_> = self.hidden.iter().map(|part| part.name()).collect();
            query += &format!("&hide={}", names.join(","));
        }
        if !self.locked.is_empty() {
            query += &format!("&lock={}", self.locked.join(",").replace('[', "%5B").replace(']', "%5D"));
        }
        if self.is_folded {
            query += "&fold";
        }
        query
    }
}

/// A chart or panel that an embedded copy can leave out.
#[derive(Clone, Copy)]
pub struct Part {
    pub id: &'static str,
    pub title: Signal<String>,
}

/// The charts and panels that are currently rendered.
#[derive(Clone, Copy, Default)]
struct Parts(StoredValue<Vec<Part>>);

pub fn provide() {
    provide_context(Parts::default());
}

pub fn parts() -> Vec<Part> {
    expect_context::<Parts>().0.get_value()
}

pub fn is_on() -> bool {
    SETTINGS.is_some()
}

pub fn hides(part: Hidden) -> bool {
    SETTINGS.as_ref().is_some_and(|settings| settings.hidden.contains(&part))
}

/// Whether the answer's figures are left out, as they are with the summary and in an exercise.
pub fn hides_figures() -> bool {
    hides(Hidden::Summary) || hides(Hidden::Answer)
}

pub fn is_folded() -> bool {
    SETTINGS.as_ref().is_some_and(|settings| settings.is_folded)
}

/// Registers a chart or panel for the Embed dialog until it is removed, and returns whether it should be shown.
pub fn offer(id: &'static str, title: Signal<String>) -> bool {
    let Parts(parts) = expect_context();
    parts.write_value().push(Part { id, title });
    on_cleanup(move || {
        // Remove only the first match, because the next view may already have registered a part with the same id.
        if let Some(mut parts) = parts.try_write_value()
            && let Some(index) = parts.iter().position(|part| part.id == id)
        {
            parts.remove(index);
        }
    });
    let shown = SETTINGS.as_ref().and_then(|settings| settings.shown.as_ref());
    shown.is_none_or(|shown| shown.iter().any(|other| other == id))
}

/// Whether an input is locked. A lock covers every input under its path, and any choice that would remove a locked
/// input from the form.
pub fn is_locked(key: &str) -> bool {
    let would_hide_lock = if key == DEMAND_COVERS {
        locks_within("supply") || locks_within("demand")
    } else {
        key.strip_suffix(".type").is_some_and(locks_within)
    };
    would_hide_lock || locks().any(|lock| is_under(key, lock))
}

/// Whether `path`, an input under it or a path that contains it is locked.
pub fn locks_within(path: &str) -> bool {
    locks().any(|lock| is_under(lock, path) || is_under(path, lock))
}

fn locks() -> impl Iterator<Item = &'static str> {
    SETTINGS.iter().flat_map(|settings| &settings.locked).map(String::as_str)
}
