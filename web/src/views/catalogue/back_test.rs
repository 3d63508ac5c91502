//! How the levels would have done on the later part of the histories.

use basestock_planning::Call;
use basestock_scenario::Scenario;
use basestock_scenario::report::{BackTest, Outcome};
use leptos::prelude::*;

use super::jobs::Jobs;
use crate::form::Form;
use crate::form::keys::FORECAST;
use crate::format::{Period, amount, counted, percent, share, units, whole};
use crate::inputs::Declared;
use crate::widgets::{DataTable, Fold, JobProgress, opens_with, texts, warnings};

const STEADY: &str = "A sales history does not show when deliveries were missed, so every method gets a reliable \
                      supplier, with the usual lead time to the nearest period.";
const ROLLING: &str = "Each period is planned anew from the sales before it. The supplier fails at random as you \
                       describe, and alike for every method.";

pub fn fold(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let content = move || {
        let job = jobs.call::<BackTest>(Call::BackTest);
        view! {
            <div class="beside">
                <div>
                    <Declared key="back_test" />
                    <p class="hint">{move || if form.is_filled(FORECAST) { ROLLING } else { STEADY }}</p>
                </div>
                <div>
                    <JobProgress jobs=vec![job.progress] />
                    <div class="stack" class:stale=move || job.progress.is_stale()>{move || job.map(result)}</div>
                </div>
            </div>
        }
    };
    let title = "Would these levels have worked? A back-test";
    view! { <Fold id="back-test" title is_open=opens_with(&["back_test.periods"])>{content()}</Fold> }
}

fn result(scenario: &Scenario, test: &BackTest) -> AnyView {
    if test.items == 0 {
        if let Some(note) = test.note.clone() {
            return view! { <p>{note}</p> }.into_any();
        }
        return view! { <p>"No history is long enough. Each needs 4 periods to fit, and the lead time to replay."</p> }
            .into_any();
    }
    let period = Period::of(scenario.common().period);
    let change = |change: f64| match change {
        0.0 => "the same as".to_owned(),
        _ => format!("{} {} than", percent(change.abs()), if change < 0.0 { "less" } else { "more" }),
    };
    let finding = match test.cost_change_percent.zip(test.weighted_cost_change_percent) {
        Some((average, normal)) if test.periods.is_some() => format!(
            "The plan's orders would have cost {} a moving average's with the normal formula, and {} that formula's \
             on the plan's forecast.",
            change(average),
            change(normal)
        ),
        Some((plain, weighted)) => format!(
            "The fitted levels would have cost {} the normal formula's, and {} that formula's with the fit's weights.",
            change(plain),
            change(weighted)
        ),
        None => "Compare the service that each method reached with the stock that it held.".to_owned(),
    };
    let row = |name: &str, outcome: Outcome| {
        let service = outcome.service_level.map(share).unwrap_or_default();
        let fill = outcome.fill_rate.map(share).unwrap_or_default();
        vec![name.to_owned(), amount(outcome.cost), service, fill, units(outcome.on_hand)]
    };
    let names = match test.periods {
        Some(_) => ["This plan", "Moving average, normal formula", "This forecast, normal formula"],
        None => ["Fitted levels", "Normal formula", "Normal formula, weighted"],
    };
    let outcomes = [test.fitted, test.normal_formula, test.weighted_normal_formula];
    let rows = names.into_iter().zip(outcomes).map(|(name, outcome)| row(name, outcome)).collect();
    let count = |periods: usize| period.count(periods as f64);
    let method = match (test.periods.zip(test.averaged_periods), test.half_life) {
        (Some((replayed, averaged)), _) => {
            format!("The replay is of the last {}, and the average of {}.", count(replayed), count(averaged))
        }
        (None, Some(age)) => format!("The weights halve every {}.", period.count(age)),
        (None, None) => "The weights are equal.".to_owned(),
    };
    let why =
        if test.periods.is_some() { "too short, unreadable or beyond a sample" } else { "too short or unreadable" };
    let left_out = match test.left_out {
        0 => String::new(),
        items => format!(", and {} left out as {why}", whole(items as u64)),
    };
    let chance = if test.items < 100 { " With so few items, chance plays a large part." } else { "" };
    let about = format!("{} replayed{left_out}. {method}{chance}", counted(&whole(test.items as u64), "item"));
    let columns = texts(["Method", &format!("Cost per {period}"), "Service level", "Fill rate", "Units on hand"]);
    view! {
        <p class="finding">{finding}</p>
        <DataTable name="Back-test" columns rows />
        <p class="hint">{about}</p>
        {warnings(test.note.as_slice())}
    }
    .into_any()
}
