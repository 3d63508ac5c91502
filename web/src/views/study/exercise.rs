//! A lesson's exercise. A first wrong prediction gets a hint, and the answer comes after that. Where the answer is
//! hidden, only a right prediction shows it.

use basestock_import::read_number;
use basestock_study::report::{Exercise, StudyReport};
use leptos::{ev::KeyboardEvent, prelude::*};

use crate::browser::{self, DECIMAL_MARK};
use crate::embed::{self, Hidden};
use crate::engine::Job;

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Asked,
    /// The user made this wrong prediction, and has been given the hint.
    Hinted(f64),
    Answered,
}

#[component]
pub fn PredictThenCheck(job: Job<StudyReport>) -> impl IntoView {
    let exercise = Memo::new(move |_| job.map(|_, report| report.exercise.clone())?);
    let prediction = RwSignal::new(String::new());
    let step = RwSignal::new(Step::Asked);
    let reply = RwSignal::new(None::<String>);
    Effect::new(move || {
        exercise.get();
        step.set(Step::Asked);
        reply.set(None);
    });
    let check = move || {
        let predicted = read_number(prediction.read().trim().trim_end_matches('%'), *DECIMAL_MARK);
        let Some((predicted, exercise)) = predicted.zip(exercise.get()) else {
            return reply.set(Some("First type the number that you expect.".to_owned()));
        };
        let next = after(step.get(), predicted.value, &exercise);
        let verdict = verdict(predicted.value, &exercise);
        step.set(next);
        reply.set(Some(match next {
            Step::Asked | Step::Hinted(_) => format!("{verdict} Hint: {} Try again.", exercise.hint),
            Step::Answered => format!("{verdict} {}", exercise.explanation),
        }));
    };
    let check_on_enter = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            check();
        }
    };
    let give_up = move |_| {
        step.set(Step::Answered);
        reply.set(exercise.get().map(|exercise| exercise.explanation));
        // The button is about to be hidden, so move the focus to the input.
        browser::focus("prediction");
    };
    let is_hinted = move || matches!(step.get(), Step::Hinted(_));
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
                <button class="quiet" hidden=move || !is_hinted() || embed::hides(Hidden::Answer) on:click=give_up>"Show the answer"</button>
            </div>
            <p class="callout" class:answered=move || step.get() == Step::Answered role="status">{reply}</p>
        </section>
    }
}

/// The step that follows a prediction. Submitting the same wrong number again does not count as a second try.
fn after(step: Step, predicted: f64, exercise: &Exercise) -> Step {
    let is_right = (predicted - exercise.answer).abs() <= exercise.tolerance;
    match step {
        Step::Asked if !is_right => Step::Hinted(predicted),
        Step::Hinted(_) if !is_right && embed::hides(Hidden::Answer) => step,
        Step::Hinted(first) if first == predicted => step,
        Step::Asked | Step::Hinted(_) | Step::Answered => Step::Answered,
    }
}

fn verdict(predicted: f64, exercise: &Exercise) -> &'static str {
    let gap = predicted - exercise.answer;
    if gap == 0.0 {
        "Right."
    } else if gap.abs() <= exercise.tolerance {
        "Close enough."
    } else if gap > 0.0 {
        "It is lower than that."
    } else {
        "It is higher than that."
    }
}
