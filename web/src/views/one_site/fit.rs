//! Offers the catalogue's fit for a pasted history.

use std::sync::Arc;

use basestock_scenario::schema::Alternatives;
use basestock_scenario::{CatalogueScenario, Demand, Item, Items, Scenario, Site};
use leptos::prelude::*;
use serde_json::Value;

use crate::embed;
use crate::engine::{Job, Lane};
use crate::form::Form;
use crate::format::{Period, digits};
use crate::keeping::Keeper;
use crate::widgets::warnings;

#[component]
pub fn HistoryFit() -> impl IntoView {
    let (form, keeper) = (Form::current(), Keeper::current());
    let asked = Memo::new(move |_| as_catalogue(&*form.scenario.get()?).map(Arc::new));
    let job = Job::<Value>::new(Lane::Answers, "solve", move || Some((asked.get()?, Value::Null)));
    let offer = move |scenario: &Scenario, report: &Value| {
        let (item, period) = (&report["items"][0], Period::of(scenario.common().period));
        let (fit, level) = (&item["fit"], item["optimal"]["base_stock"].as_f64()?);
        let (demand, shape) =
            (fit["demand"].clone(), Demand::VARIANTS.iter().find(|shape| fit["demand"]["type"] == shape.name)?.label);
        let (mean, sd) = (digits(fit["mean"].as_f64()?, 4), digits(fit["sd"].as_f64()?, 4));
        let weights = fit["half_life"].as_f64().map_or("weighs all periods alike".to_owned(), |age| {
            format!("halves the weights every {}", period.count(age))
        });
        let sentence = format!(
            "A fit that {weights} and allows for the error in the mean gives a level of {level}: {}, with a mean of {mean} \
             and a standard deviation of {sd}.",
            shape.to_lowercase()
        );
        let flags: Vec<String> =
            item["warnings"].as_array()?.iter().filter_map(Value::as_str).map(str::to_owned).collect();
        Some(view! {
            <div class="offer" class:stale=move || job.progress.is_stale()>
                <p>{sentence}</p>
                {warnings(&flags)}
                <button on:click=move |_| keeper.step(|| form.set_part("demand", &demand))>"Use the fit"</button>
            </div>
        })
    };
    move || (asked.read().is_some() && !embed::locks_within("demand")).then(|| job.map(offer))
}

/// A catalogue of one item, if demand is a history.
fn as_catalogue(scenario: &Scenario) -> Option<Scenario> {
    let one = scenario.single_site().ok()?;
    let Site { common, demand: Demand::History { observations }, supply, holding_cost, goal } = one.site.clone() else {
        return None;
    };
    Some(Scenario::Catalogue(CatalogueScenario {
        common,
        supply,
        holding_cost,
        goal,
        review_period: one.review_period,
        holding_rate: None,
        fit: None,
        back_test: None,
        items: Items(Arc::new(vec![Item { observations, ..Item::default() }])),
    }))
}
