//! A frame may be far taller than its host's window, so what floats is put into the part that is in sight.

use js_sys::Array;
use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::{DomRectReadOnly, HtmlElement, IntersectionObserver, IntersectionObserverEntry};

/// Floats an element in the visible band of the frame, then calls `then`. A frame that is out of sight leaves it put.
pub fn place_in_sight(element: HtmlElement, then: impl FnOnce() + 'static) {
    let Ok(probe) = document().create_element("div") else { return then() };
    probe.set_class_name("whole-frame");
    let observed = probe.clone();
    // A frame cannot ask where its host has scrolled to, but an observer is told how much of an element shows.
    let on_report = move |entries: Array, observer: IntersectionObserver| {
        let entry: IntersectionObserverEntry = entries.get(0).unchecked_into();
        observer.disconnect();
        probe.remove();
        if entry.is_intersecting() {
            place(&element, &entry.intersection_rect());
        }
        then();
    };
    if let Ok(observer) = IntersectionObserver::new(Closure::once_into_js(on_report).unchecked_ref())
        && let Some(body) = document().body()
    {
        _ = body.append_child(&observed);
        observer.observe(&observed);
    }
}

fn place(element: &HtmlElement, band: &DomRectReadOnly) {
    _ = element.class_list().add_1("placed");
    _ = element.style().set_property("--band-top", &format!("{}px", band.top()));
    _ = element.style().set_property("--band-height", &format!("{}px", band.height()));
}
