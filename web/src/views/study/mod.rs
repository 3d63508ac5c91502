//! Why is this so, and does the published work hold?

use leptos::prelude::*;

#[component]
pub fn Study() -> impl IntoView {
    view! { <h2>"Study"</h2> }
}
