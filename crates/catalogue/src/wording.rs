//! Small pieces of text.

/// A list names this many, and counts the rest.
const MOST_LISTED: usize = 4;

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("a scenario's keys are all text")
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sentence that lists the first few names after `what`. Nothing if there are none.
pub fn listing<'a>(what: &str, names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let mut names = names.into_iter();
    let quoted: Vec<String> = names.by_ref().take(MOST_LISTED).map(|name| format!("“{name}”")).collect();
    if quoted.is_empty() {
        return None;
    }
    let shown = quoted.join(", ");
    Some(match names.count() {
        0 => format!("{what}: {shown}."),
        more => format!("{what}: {shown} and {more} more."),
    })
}

/// An item's name with its location, if it has one.
pub fn placed(name: &str, location: Option<&str>) -> String {
    match location {
        Some(location) => format!("{name} at {location}"),
        None => name.to_owned(),
    }
}
