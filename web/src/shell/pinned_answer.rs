//! Keeps the answer's headline in view on a wide screen, where the inputs reach far below it.
//!
//! A sticky position would do on its own only if the headline's parent were as tall as the inputs, as it is on a phone.

use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::browser;

const PINNED: &str = "pinned";

pub fn follow_scrolling() {
    window_event_listener(ev::scroll, |_| _ = update());
    window_event_listener(ev::resize, |_| _ = update());
    // These may replace the headline while the page is scrolled.
    for action in ["click", "input", "keyup"] {
        browser::before_each(action, |_| request_animation_frame(|| _ = update()));
    }
}

fn update() -> Option<()> {
    let headline: HtmlElement = document().query_selector(".layout:not(.study) .headline").ok()??.unchecked_into();
    let place = headline.get_bounding_client_rect();
    let style = headline.style();
    // The headline's box keeps its size while the answer is taken out of it, so that the page does not jump.
    if !headline.class_list().contains(PINNED) {
        style.set_property("--headline-height", &format!("{}px", place.height())).ok()?;
    }
    style.set_property("--headline-width", &format!("{}px", place.width())).ok()?;
    headline.class_list().toggle_with_force(PINNED, place.top() < 0.0).ok()?;
    Some(())
}
