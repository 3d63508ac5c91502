//! A lesson's exercise. The answer stays hidden until there is a prediction.

use basestock_import::read_number;
use basestock_study::report::{Exercise, StudyReport};
use leptos::{ev::KeyboardEvent, prelude::*};

use crate::browser::DECIMAL_MARK;
use crate::engine::Job;

#[component]
pub fn PredictThenCheck(job: Job<StudyReport>) -> impl IntoView {
    let exercise = Memo::new(move |_| job.map(|_, report| report.exercise.clone())?);
    let prediction = RwSignal::new(String::new());
    let verdict = RwSignal::new(None::<String>);
    Effect::new(move || {
        exercise.get();
        verdict.set(None);
    });
    let check = move || {
        let predicted = read_number(prediction.read().trim().trim_end_matches('%'), *DECIMAL_MARK);
        verdict.set(Some(match predicted.zip(exercise.get()) {
            Some((predicted, exercise)) => judged(predicted.value, &exercise),
            None => "First type the number that you expect.".to_owned(),
        }));
    };
    let check_on_enter = move |event: KeyboardEvent| {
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
                <input
                    id="prediction"
                    type="text"
                    inputmode="decimal"
                    autocomplete="off"
                    aria-describedby="question"
                    bind:value=prediction
                    on:keydown=check_on_enter
                />
                <button on:click=move |_| check()>"Check"</button>
            </div>
            <p class="callout" role="status">{verdict}</p>
        </section>
    }
}

fn judged(predicted: f64, exercise: &Exercise) -> String {
    let gap = predicted - exercise.answer;
    let opening = if gap == 0.0 {
        "Right."
    } else if gap.abs() <= exercise.tolerance {
        "Close enough."
    } else if gap > 0.0 {
        "It is lower than that."
    } else {
        "It is higher than that."
    };
    format!("{opening} {}", exercise.explanation)
}
