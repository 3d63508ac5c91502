//! Helpers around browser APIs.

use std::sync::LazyLock;
use std::time::Duration;

use basestock_import::{CsvDialect, DecimalMark};
use basestock_planning::Date;
use basestock_scenario::CalendarDate;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// The decimal mark of the browser's locale.
pub static DECIMAL_MARK: LazyLock<DecimalMark> = LazyLock::new(|| {
    #[wasm_bindgen]
    extern "C" {
        type Localised;
        #[wasm_bindgen(catch, method, js_name = toLocaleString)]
        fn in_locale(this: &Localised, locale: Option<String>) -> Result<String, JsValue>;
    }
    let sample = JsValue::from(1.5).unchecked_into::<Localised>().in_locale(window().navigator().language());
    if sample.is_ok_and(|text| text.contains(',')) { DecimalMark::Comma } else { DecimalMark::Point }
});

/// The form of CSV that a spreadsheet in the browser's locale expects.
pub fn csv_dialect() -> CsvDialect {
    CsvDialect::of_locale(&window().navigator().language().unwrap_or_default(), *DECIMAL_MARK)
}

/// Calls `handle` with each such event in the page, before the event reaches its target.
pub fn before_each(event: &str, handle: impl Fn(web_sys::Event) + 'static) {
    let listener = Closure::<dyn Fn(web_sys::Event)>::new(handle).into_js_value();
    _ = window().add_event_listener_with_callback_and_bool(event, listener.unchecked_ref(), true);
}

/// A random seed of at most six digits, so that it can be read out to a class.
pub fn fresh_seed() -> u32 {
    getrandom::u32().unwrap_or_else(|_| js_sys::Date::now() as u64 as u32) % 1_000_000
}

/// The user's own date. It moves on in a tab that stays open overnight.
pub fn today() -> Memo<CalendarDate> {
    let minute = Trigger::new();
    if let Ok(timer) = set_interval_with_handle(move || minute.notify(), Duration::from_secs(60)) {
        on_cleanup(move || timer.clear());
    }
    Memo::new(move |_| {
        minute.track();
        let now = js_sys::Date::new_0();
        // JavaScript counts months from 0.
        CalendarDate(
            Date::new(now.get_full_year() as i16, now.get_month() as i8 + 1, now.get_date() as i8).unwrap_or(Date::MAX),
        )
    })
}

/// Copies text to the clipboard, and returns whether that worked. Frames and plain HTTP may forbid it.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && allows("clipboard-write") && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// Whether the page's permissions policy allows a feature. Asking first keeps Chromium from logging an error. Other
/// browsers do not expose the policy, so there the feature is assumed to be allowed.
fn allows(feature: &str) -> bool {
    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(catch, js_namespace = ["document", "featurePolicy"], js_name = allowsFeature)]
        fn allows_feature(feature: &str) -> Result<bool, JsValue>;
    }
    allows_feature(feature).unwrap_or(true)
}

pub fn is_framed() -> bool {
    window().top().ok().flatten().is_none_or(|top| !js_sys::Object::is(&top, &window()))
}

pub fn is_sandboxed() -> bool {
    is_framed() && window().origin() == "null" && window().local_storage().is_err()
}

/// Whether the page was opened from a file. Any scheme but HTTP counts, because phones open downloaded files under
/// schemes of their own, such as `content:`.
pub fn is_local_file() -> bool {
    window().location().protocol().is_ok_and(|protocol| protocol != "http:" && protocol != "https:")
}

pub fn is_single_file() -> bool {
    document().query_selector("[data-file]").is_ok_and(|file| file.is_some())
}

/// A signal of whether a media query matches.
pub fn media_matches(query: &str) -> Signal<bool> {
    let list = window().match_media(query).ok().flatten();
    let matches = RwSignal::new(list.as_ref().is_some_and(web_sys::MediaQueryList::matches));
    if let Some(list) = list {
        let watched = list.clone();
        let update = Closure::<dyn Fn()>::new(move || _ = matches.try_set(watched.matches()));
        list.set_onchange(Some(update.into_js_value().unchecked_ref()));
    }
    matches.into()
}

/// A signal of an element's width, in whole CSS pixels.
pub fn width_of(element: NodeRef<leptos::html::Div>) -> Memo<f64> {
    let width = RwSignal::new(0.0);
    element.on_load(move |element| {
        let watched = element.clone();
        let update =
            Closure::<dyn Fn()>::new(move || _ = width.try_set(watched.get_bounding_client_rect().width().floor()));
        if let Ok(observer) = web_sys::ResizeObserver::new(update.into_js_value().unchecked_ref()) {
            observer.observe(&element);
            let observer = StoredValue::new_local(observer);
            on_cleanup(move || _ = observer.try_with_value(web_sys::ResizeObserver::disconnect));
        }
    });
    Memo::new(move |_| width.get())
}

/// A signal of whether an element is in the viewport. It is true until the browser's first report.
pub fn is_on_screen(element: NodeRef<leptos::html::Div>) -> Signal<bool> {
    let is_seen = RwSignal::new(true);
    element.on_load(move |element| {
        let update = Closure::<dyn Fn(js_sys::Array)>::new(move |changes: js_sys::Array| {
            let latest: web_sys::IntersectionObserverEntry = changes.at(-1).unchecked_into();
            is_seen.try_set(latest.is_intersecting());
        });
        if let Ok(observer) = web_sys::IntersectionObserver::new(update.into_js_value().unchecked_ref()) {
            observer.observe(&element);
            let observer = StoredValue::new_local(observer);
            on_cleanup(move || _ = observer.try_with_value(web_sys::IntersectionObserver::disconnect));
        }
    });
    is_seen.into()
}

pub fn focus(id: &str) {
    let Some(element) = document().get_element_by_id(id) else { return };
    if let Ok(Some(fold)) = element.closest("details") {
        _ = fold.set_attribute("open", "");
    }
    _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
}

pub fn focus_first(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}

/// Whether a click on a link asks for a new tab or window.
pub fn opens_elsewhere(click: &web_sys::MouseEvent) -> bool {
    click.ctrl_key() || click.meta_key() || click.shift_key()
}
