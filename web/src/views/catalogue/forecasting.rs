//! How demand is taken from the sales: by a forecast or as steady, and what was chosen.

use basestock_planning::Summary;
use basestock_scenario::report::ForecastChoices;
use basestock_scenario::{Scenario, Seasons, Trend};
use leptos::prelude::*;

use super::jobs::Jobs;
use crate::embed;
use crate::form::Form;
use crate::form::keys::{FORECAST, ON};
use crate::format::{Period, decimals, digits};
use crate::inputs::{Checkbox, Declared, Field, Group};
use crate::widgets::{Fold, opens_with};

/// A smaller safety shift than this would show as 0, and is not mentioned.
const LEAST_SHIFT: f64 = 0.005;
const OVERRIDES: &[&str] = &[
    "forecast.seasons",
    "forecast.season_length",
    "forecast.trend",
    "forecast.half_life",
    "forecast.safety_shift",
    "forecast.horizon",
    "forecast.keep_outliers",
    "forecast.keep_stopped",
    "forecast.ignore_holidays",
];

pub fn inputs(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let is_on = Memo::new(move |_| form.is_filled(FORECAST));
    let has_weights = Memo::new(move |_| !form.is_filled("fit.equal_weights"));
    let chosen_half_life = Signal::derive(move || {
        let text = |_: &Scenario, summary: &Summary| summary.half_life.map_or("none".to_owned(), |age| digits(age, 4));
        jobs.summary.map(text).unwrap_or_default()
    });
    let overrides = || OVERRIDES.iter().map(|&key| view! { <Declared key /> }).collect_view();
    view! {
        <Group title="Demand">
            <Checkbox key=FORECAST label="Plan from a forecast" />
            <div class="stack" hidden=move || !is_on.get()>
                <Fold title="Override its choices" class="twin" holds="forecast" is_open=opens_with(OVERRIDES)>
                    <div class="stack">{overrides()}</div>
                </Fold>
            </div>
            <div class="stack" hidden=is_on>
                <Declared key="fit.family" />
                <div hidden=move || !has_weights.get()><Field key="fit.half_life" placeholder=chosen_half_life /></div>
                <Declared key="fit.equal_weights" />
            </div>
        </Group>
    }
}

/// What the forecast chose or, for steady demand, the way to a forecast.
pub fn choices_or_offer(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let chosen = move || {
        let words = |scenario: &Scenario, summary: &Summary| {
            Some(in_words(summary.forecast.as_ref()?, Period::of(scenario.common().period)))
        };
        jobs.summary.map(words).flatten()
    };
    let is_offered = move || !form.is_filled(FORECAST) && !embed::is_on() && jobs.summary.answer.read().is_some();
    view! {
        <p class="hint chosen" hidden=move || chosen().is_none()>{chosen}</p>
        <div class="offer in-line" hidden=move || !is_offered()>
            <p>"A forecast follows seasons and changes in sales, which steady demand does not. It changes the levels."</p>
            <button on:click=move |_| form.set(FORECAST, ON)>"Switch to a forecast"</button>
        </div>
    }
}

fn in_words(choices: &ForecastChoices, period: Period) -> String {
    let cycles: Vec<String> = choices.season_lengths.iter().map(|&length| period.count(length.into())).collect();
    let from = |source: &str| {
        format!("follows a seasonal pattern that repeats every {}, learned from {source}", cycles.join(" and every "))
    };
    let seasons = match choices.seasons {
        Seasons::None => "uses no seasonal pattern".to_owned(),
        Seasons::File => from("all items together"),
        Seasons::Group => from("all items and from each group"),
        Seasons::Item => from("all items, any groups and each item's own sales"),
        Seasons::Own => from("each item's own sales"),
    };
    let trend = match choices.trend {
        Trend::None => "It does not project a rise or fall in sales forward.",
        Trend::Damped => "Where an item's sales are rising or falling, it expects that to go on and slowly level off.",
    };
    let mut words = format!("The forecast {seasons}. {trend}");
    let goals = [
        (choices.safety_shift_for_costs, "keep costs lowest"),
        (choices.safety_shift_for_targets, "reach the service target"),
    ];
    for (shift, goal) in goals {
        let Some(shift) = shift.filter(|shift| shift.abs() >= LEAST_SHIFT) else { continue };
        let amount = if shift < 0.0 { "less" } else { "more" };
        words += &match choices.replayed_periods {
            0 => format!(
                " Your safety shift of {} keeps {amount} safety stock than it should take to {goal}.",
                decimals(shift, 2)
            ),
            periods => format!(
                " On your last {} of sales, it took {amount} safety stock to {goal} than the forecast alone suggests, so \
                 the plan keeps {amount}.",
                period.count(periods as f64)
            ),
        };
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_safety_shift_that_changes_the_stock_is_mentioned_and_it_names_its_goal() {
        let choices = ForecastChoices {
            seasons: Seasons::None,
            season_lengths: Vec::new(),
            trend: Trend::None,
            safety_shift_for_costs: Some(0.0),
            safety_shift_for_targets: Some(-0.4),
            replayed_periods: 13,
            replayed_items: 5,
        };
        let words = in_words(&choices, Period("week"));
        assert!(words.contains("last 13 weeks of sales, it took less safety stock to reach the service"), "{words}");
        assert!(!words.contains("costs"), "{words}");
    }
}
