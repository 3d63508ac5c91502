//! The calculator inside another page: `?embed`, with `show` and `lock` (see `docs/embedding.md`).

use std::sync::LazyLock;

use leptos::prelude::*;

use crate::form::keys::{DEMAND_COVERS, lies_under};

struct Settings {
    /// Without a list, every part is shown.
    shown: Option<Vec<String>>,
    locked: Vec<String>,
}

static SETTINGS: LazyLock<Option<Settings>> = LazyLock::new(|| {
    let query = web_sys::UrlSearchParams::new_with_str(&window().location().search().ok()?).ok()?;
    let list = |name| Some(query.get(name)?.split(',').filter(|entry| !entry.is_empty()).map(str::to_owned).collect());
    query.has("embed").then(|| Settings { shown: list("show"), locked: list("lock").unwrap_or_default() })
});

/// The charts and panels on screen that an embedded copy can leave out, by id and title.
#[derive(Clone, Copy, Default)]
pub struct Parts(pub StoredValue<Vec<(&'static str, Signal<String>)>>);

pub fn provide() {
    provide_context(Parts::default());
}

pub fn is_on() -> bool {
    SETTINGS.is_some()
}

/// Lists a part in the Embed dialog while it exists, and returns whether it is to be shown.
pub fn offer(id: &'static str, title: Signal<String>) -> bool {
    let Parts(parts) = expect_context();
    parts.write_value().push((id, title));
    // Its namesake in the next view is listed before this one is cleaned up.
    on_cleanup(move || {
        _ = parts.try_update_value(|parts| parts.iter().position(|part| part.0 == id).map(|index| parts.remove(index)))
    });
    SETTINGS
        .as_ref()
        .and_then(|settings| settings.shown.as_ref())
        .is_none_or(|shown| shown.iter().any(|other| other == id))
}

/// A lock covers all under its path, and any choice that would take the input away.
pub fn is_locked(key: &str) -> bool {
    let hides_lock = match key {
        DEMAND_COVERS => locks_within("supply") || locks_within("demand"),
        _ => key.strip_suffix(".type").is_some_and(locks_within),
    };
    hides_lock || locks().any(|lock| lies_under(key, lock))
}

/// Whether any input under or over a path is locked.
pub fn locks_within(path: &str) -> bool {
    locks().any(|lock| lies_under(lock, path) || lies_under(path, lock))
}

fn locks() -> impl Iterator<Item = &'static str> {
    SETTINGS.iter().flat_map(|settings| &settings.locked).map(String::as_str)
}
