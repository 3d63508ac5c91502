//! How the levels would have done on the later part of the histories.

use basestock_scenario::Scenario;
use basestock_scenario::report::{BackTest, Outcome};
use leptos::prelude::*;

use super::jobs::Jobs;
use crate::engine::{Job, Lane};
use crate::format::{Period, amount, counted, percent, share, units, whole};
use crate::inputs::Declared;
use crate::widgets::{DataTable, Fold, Working, opens_with, texts, warnings};

pub fn fold(jobs: Jobs) -> impl IntoView {
    let content = move || {
        let job = Job::<BackTest>::new(Lane::Catalogue, "back_test", move || jobs.asked.get());
        view! {
            <div class="beside">
                <div>
                    <Declared key="back_test" />
                    <p class="hint">
                        "A sales history does not show when deliveries were missed, so every method gets a reliable supplier, with the \
                         usual delivery time to the nearest period."
                    </p>
                </div>
                <div>
                    <Working jobs=vec![job.progress] />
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
    let rows = vec![
        row("Fitted levels", test.fitted),
        row("Normal formula", test.normal_formula),
        row("Normal formula, weighted", test.weighted_normal_formula),
    ];
    let weights = test.half_life.map_or("are equal".to_owned(), |age| format!("halve every {}", period.count(age)));
    let left_out = if test.left_out == 0 {
        String::new()
    } else {
        format!(", and {} left out as too short or unreadable", whole(test.left_out as u64))
    };
    let chance = if test.items < 100 { " With so few items, chance plays a large part." } else { "" };
    let about =
        format!("{} replayed{left_out}. The weights {weights}.{chance}", counted(&whole(test.items as u64), "item"));
    let columns = texts(["Method", &format!("Cost per {period}"), "Service level", "Fill rate", "Units on hand"]);
    view! {
        <p class="finding">{finding}</p>
        <DataTable name="Back-test" columns rows />
        <p class="hint">{about}</p>
        {warnings(test.note.as_slice())}
    }
    .into_any()
}
