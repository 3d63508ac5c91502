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
    let from = |source: &str| format!("seasons of {} from {source}", cycles.join(" and "));
    let seasons = match choices.seasons {
        Seasons::None => "no seasons".to_owned(),
        Seasons::File => from("the whole file"),
        Seasons::Group => from("the file and its groups"),
        Seasons::Item => from("the file, any groups and each item"),
        Seasons::Own => from("each item alone"),
    };
    let trend = match choices.trend {
        Trend::None => "no trend",
        Trend::Damped => "a damped trend where it helps",
    };
    let shifts = [(choices.safety_shift_for_costs, "lowest cost"), (choices.safety_shift_for_targets, "target")];
    let has_both_goals = shifts.iter().all(|(shift, _)| shift.is_some());
    let mut words = format!("The forecast has {seasons}, and {trend}.");
    for (shift, goal) in shifts.into_iter().filter_map(|(shift, goal)| Some((shift?, goal))) {
        let stock = if shift < 0.0 { "less" } else { "more" };
        let figure = decimals(shift, 2);
        let which = if has_both_goals { format!(" for the {goal}") } else { String::new() };
        words += &match choices.replayed_periods {
            _ if shift.abs() < 0.005 => format!(" There is no safety shift{which}."),
            0 => format!(" The safety shift{which} is {figure}."),
            periods => format!(
                " In the last {}, the {goal} took {stock} stock than theory says: a safety shift of {figure}.",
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
    fn with_items_of_both_goals_each_safety_shift_names_its_goal() {
        let choices = ForecastChoices {
            seasons: Seasons::None,
            season_lengths: Vec::new(),
            trend: Trend::None,
            safety_shift_for_costs: Some(0.0),
            safety_shift_for_targets: Some(0.4),
            replayed_periods: 0,
            replayed_items: 0,
        };
        let words = in_words(&choices, Period::of(None));
        assert!(words.contains("no safety shift for the lowest cost. The safety shift for the target is"), "{words}");
    }
}
