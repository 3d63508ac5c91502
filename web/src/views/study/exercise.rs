//! A lesson's exercise. The answer stays hidden until there is a prediction.

use basestock_import::read_number;
use basestock_study::report::StudyReport;
use leptos::{ev::KeyboardEvent, prelude::*};

use crate::browser::DECIMAL_MARK;
use crate::engine::Job;

#[component]
pub fn PredictThenCheck(job: Job<StudyReport>) -> impl IntoView {
    let exercise = Memo::new(move |_| job.map(|_, report| report.exercise.clone())?);
    let (prediction, verdict) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    Effect::new(move || {
        exercise.get();
        verdict.set(String::new());
    });
    let check = move || {
        let predicted = read_number(prediction.read().trim().trim_end_matches('%'), *DECIMAL_MARK);
        verdict.set(match predicted.zip(exercise.get()) {
            None => "First type the number that you expect.".to_owned(),
            Some((predicted, exercise)) => {
                let opening = match predicted.value - exercise.answer {
                    0.0 => "Right.",
                    gap if gap.abs() <= exercise.tolerance => "Close enough.",
                    0.0.. => "It is lower than that.",
                    _ => "It is higher than that.",
                };
                format!("{opening} {}", exercise.explanation)
            }
        });
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            check();
        }
    };
    view! {
        <section class="card stack exercise">
            <h3>"Predict, then check"</h3>
            <p id="question">{move || exercise.get().map(|exercise| exercise.question)}</p>
            <div class="controls">
                <label for="prediction">"Your prediction"</label>
                <input id="prediction" type="text" inputmode="decimal" autocomplete="off" aria-describedby="question" bind:value=prediction on:keydown=on_key />
                <button on:click=move |_| check()>"Check"</button>
            </div>
            <p class="callout" role="status">{move || Some(verdict.get()).filter(|text| !text.is_empty())}</p>
        </section>
    }
}
