//! Days and events in words, for the page's list of events, an item's chart and the workbook.

use basestock_scenario::{CatalogueEvent, significant};
use jiff::civil::Date;

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// An event's description names this many of its items or groups, and counts the rest.
const MOST_NAMED: usize = 5;

/// Such as "Dec 2026".
pub fn month_in_words(day: Date) -> String {
    format!("{} {}", MONTHS[day.month() as usize - 1], day.year())
}

/// Such as "28 Dec 2026".
pub fn day_in_words(day: Date) -> String {
    format!("{} {}", day.day(), month_in_words(day))
}

/// Such as "24 to 26 Dec 2026".
pub fn days_in_words(first: Date, last: Date) -> String {
    if first == last {
        return day_in_words(first);
    }
    let is_one_month = (first.year(), first.month()) == (last.year(), last.month());
    let start = if is_one_month { first.day().to_string() } else { day_in_words(first) };
    format!("{start} to {}", day_in_words(last))
}

/// An event's days, effect and items, without its name.
pub fn event_in_words(event: &CatalogueEvent) -> String {
    let effect = match event.uplift {
        None => "The effect is learned from earlier events of this name".to_owned(),
        Some(0.0) => "Closed, with no demand".to_owned(),
        Some(uplift) => format!("Demand is multiplied by {}", significant(uplift)),
    };
    let lists = [("Items", &event.items), ("Groups", &event.groups)]
        .map(|(kind, names)| listed(kind, names.as_deref().unwrap_or_default()));
    let scope =
        if lists.iter().all(String::is_empty) { " It applies to all items.".to_owned() } else { lists.concat() };
    format!("{}. {effect}.{scope}", days_in_words(event.from.0, event.last_day().0))
}

/// `kind` is "Items" or "Groups". Returns `None` if there are no names.
pub fn unknown_names_in_words(kind: &str, names: &[String]) -> Option<String> {
    names.first()?;
    Some(format!("Some names in the events are not in your files. Check their spelling.{}", listed(kind, names)))
}

fn listed(kind: &str, names: &[String]) -> String {
    match names {
        [] => String::new(),
        names if names.len() <= MOST_NAMED => format!(" {kind}: {}.", names.join(", ")),
        names => format!(" {kind}: {} and {} more.", names[..MOST_NAMED].join(", "), names.len() - MOST_NAMED),
    }
}
