//! Settles which event counts where several of one name cover the same time.

use alloc::{borrow::Cow, vec, vec::Vec};

use super::event::Event;

/// An event, or a part of it, with its position in the list of all events.
pub type Occurrence<'a> = (usize, Cow<'a, Event>);

/// The events at these `indices`, cut so that none overlaps another. One that names the item takes precedence over one
/// for all items, and otherwise the one that starts later does.
pub fn without_overlaps<'a>(events: &'a [Event], indices: &[usize]) -> Vec<Occurrence<'a>> {
    let mut sorted: Vec<Occurrence> = indices.iter().map(|&index| (index, Cow::Borrowed(&events[index]))).collect();
    let key = |event: &Event| [event.start, -event.end, event.uplift.unwrap_or(-1.0)];
    sorted.sort_by(|one, other| key(&one.1).partial_cmp(&key(&other.1)).unwrap_or(core::cmp::Ordering::Equal));
    if sorted.windows(2).all(|pair| !pair[0].1.overlaps(&pair[1].1)) {
        return sorted;
    }
    sorted.sort_by_key(|(_, event)| !event.is_for_all_items);
    let mut kept: Vec<Occurrence> = Vec::new();
    for (index, event) in sorted.into_iter().rev() {
        let mut parts = vec![(event.start, event.end)];
        for (_, other) in kept.iter().filter(|(_, other)| other.overlaps(&event)) {
            let outside = |(start, end): (f64, f64)| [(start, end.min(other.start)), (start.max(other.end), end)];
            parts = parts.into_iter().flat_map(outside).filter(|(start, end)| start < end).collect();
        }
        kept.extend(
            parts.into_iter().map(|(start, end)| (index, Cow::Owned(Event { start, end, ..(*event).clone() }))),
        );
    }
    kept
}
