//! A supplier: independent misses, outages that last, or a table of delivery times.

use leptos::prelude::*;

use super::{Field, Segments, Slider, table::ProbabilityTable};
use crate::form::{Form, is_upstream};
use crate::format::share;
use crate::widgets::switch;

/// The labels that tell one supplier's inputs from another's.
#[derive(Clone, Copy)]
pub struct SupplyWords {
    pub kind: &'static str,
    pub reliability: &'static str,
    pub slider: &'static str,
    pub delivery_time: &'static str,
}

impl SupplyWords {
    pub const MAIN: Self = Self {
        kind: "How the supplier fails",
        reliability: "Supplier reliability",
        slider: "Adjust reliability",
        delivery_time: "Delivery time",
    };
    pub const SECOND: Self = Self {
        kind: "How the second supplier fails",
        reliability: "Its reliability",
        slider: "Adjust the second supplier",
        delivery_time: "Its time to deliver",
    };
}

#[component]
pub fn SupplyInputs(#[prop(into)] path: String, words: SupplyWords) -> impl IntoView {
    let form = Form::current();
    let is_upstream = is_upstream(&path);
    let path = StoredValue::new(path);
    let key = move |name: &str| format!("{}.{name}", path.read_value());
    let kind = form.watch(key("type"));
    let chance = move |name| form.number(&key(name)).filter(|chance| (0.0..=1.0).contains(chance));

    let misses = move || {
        let hint = Signal::derive(move || {
            let often = chance("reliability").map_or_else(|| "this share".to_owned(), share);
            let chances = if form.review_period().is_some() { "order cycle" } else { form.period().0 };
            format!("Delivers in {often} of {chances}s. A missed order comes with the next delivery.")
        });
        let slider = Some(Slider::Share { name: words.slider, low: 0.3 });
        view! { <Field key=key("reliability") label=words.reliability symbol="α" hint slider /> }
    };
    let outages = move || {
        let starts = Signal::derive(move || {
            let chances = if form.review_period().is_some() { "order cycle" } else { form.period().0 };
            format!("That a working supplier stops, in any one {chances}.")
        });
        let ends = Signal::derive(move || {
            let length = chance("recovery_probability").filter(|&chance| chance > 0.0);
            let length = length.map(|chance| {
                format!(
                    " An outage lasts {} on average.",
                    form.period().count(form.review_period().unwrap_or(1.0) / chance)
                )
            });
            format!("That a stopped supplier starts again.{}", length.unwrap_or_default())
        });
        view! {
            <Field key=key("failure_probability") label="Chance of failure" symbol="f" hint=starts />
            <Field key=key("recovery_probability") label="Chance of recovery" symbol="r" hint=ends />
        }
    };
    let delivery_time = move || {
        let hint = Signal::derive(move || {
            let period = form.period();
            if is_upstream {
                return format!(
                    "From order to shelf. Upstream it is at least 1 {period}, since a stage ships before it receives."
                );
            }
            let time = form.time(&key("lead_time")).filter(|&time| time >= 0.0);
            let (wait, up_to) = form.review_period().map_or((1.0, ""), |wait| (wait, "up to "));
            let covered = time.map_or_else(|| "more".to_owned(), |time| period.count(time + wait));
            format!(
                "From order to shelf, such as 2 or “10 days”. Stock must cover this and the wait for the next order: \
                 {up_to}{covered} of demand, plus any missed deliveries."
            )
        });
        let unit = Signal::derive(move || format!(", {}s", form.period()));
        view! { <Field key=key("lead_time") label=words.delivery_time unit hint /> }
    };
    let table = move || {
        let heading = Signal::derive(move || format!("Delivery, {}s", form.period()));
        view! {
            <ProbabilityTable path=path.get_value() column="periods" heading />
            <p class="hint">
                "From order to shelf. "
                {if is_upstream { "Upstream it is at least 1." } else { "Stock must cover that and the wait until the next order." }}
                " Orders are taken to arrive in the order they were placed."
            </p>
        }
    };
    let kinds = vec![("bernoulli", "Misses"), ("markov", "Outages"), ("lead_time_table", "Lead-time table")];
    view! {
        <Segments key=key("type") label=words.kind options=kinds />
        {switch(move || kind.get(), move |kind| match &*kind {
            "bernoulli" => (misses(), delivery_time()).into_any(),
            "markov" => (outages(), delivery_time()).into_any(),
            _ => table().into_any(),
        })}
    }
}

#[component]
pub fn ReviewInput() -> impl IntoView {
    let form = Form::current();
    let unit = Signal::derive(move || format!(", {}s", form.period()));
    view! { <Field key="review_period" label="Time between orders" unit /> }
}
