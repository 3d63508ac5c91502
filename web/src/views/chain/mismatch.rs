//! Explains why the dissertation's methods do not apply to a chain, and offers to change the chain so that they do.

use basestock_import::write_number;
use leptos::prelude::*;
use serde_json::json;

use super::editor::add_upstream;
use super::jobs::{Chain, STAGES, stage_key};
use super::what_if;
use crate::embed;
use crate::form::Form;
use crate::form::two_stage::{self, Mismatch};
use crate::format::{counted, rounded};
use crate::storage::Persistence;

const BACKORDER_COST: &str = "goal.backorder_cost";

#[component]
pub fn Mismatches(chain: Chain) -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let serial = move || form.typed()?.serial().ok().cloned();
    let mismatches = Memo::new(move |_| serial().map(|chain| two_stage::mismatches(&json!(chain))).unwrap_or_default());
    let reasons =
        move || mismatches.get().into_iter().map(|mismatch| view! { <li>{reason(mismatch)}</li> }).collect_view();
    let is_locked = embed::locks_within(STAGES) || embed::locks_within("goal");
    let fix_all = move |_| {
        let found = mismatches.get_untracked();
        let reliability = untrack(serial).and_then(|chain| Some(chain.stages.get(1)?.supply.reliability()));
        persistence.step(|| {
            for mismatch in found {
                fix(mismatch, form, chain, reliability.unwrap_or(1.0));
            }
        });
    };
    view! {
        <div class="misfits">
            <p class="hint">
                "They apply to two stages and the lowest cost, with a retailer's link that never fails and takes no \
                 time, and a distributor's link with misses and a lead time of 1."
            </p>
            <ul>{reasons}</ul>
            <button hidden=is_locked disabled=move || mismatches.read().is_empty() on:click=fix_all>
                "Make the chain fit them"
            </button>
        </div>
    }
}

fn reason(mismatch: Mismatch) -> String {
    match mismatch {
        Mismatch::Stages(count) => format!("This chain has {}.", counted(&count.to_string(), "stage")),
        Mismatch::RetailersLink => "The link into the retailer can fail, or takes time.".to_owned(),
        Mismatch::DistributorsLink => {
            "The link into the distributor is not one of misses with a lead time of 1.".to_owned()
        }
        Mismatch::Goal => "The goal is a service target.".to_owned(),
    }
}

/// Makes the smallest change to the form that removes the difference. The distributor's link keeps `reliability`.
fn fix(mismatch: Mismatch, form: Form, chain: Chain, reliability: f64) {
    match mismatch {
        Mismatch::Stages(1) => add_upstream(form, chain),
        Mismatch::Stages(count) => {
            what_if::clear(form);
            for stage in (2..count).rev() {
                form.remove_entry(&[STAGES.to_owned()], stage);
            }
        }
        Mismatch::RetailersLink => set_misses(form, 0, "1", "0"),
        Mismatch::DistributorsLink => {
            // Keep the reliability above 1%, because a lead-time table whose shortest time is rare would otherwise
            // become a link that almost never delivers.
            let reliability = write_number(rounded(reliability.max(0.01), 6));
            set_misses(form, 1, &reliability, "1");
        }
        Mismatch::Goal => {
            form.set("goal.type", "min_cost");
            if form.text(BACKORDER_COST).is_empty() {
                form.set(BACKORDER_COST, "20");
            }
        }
    }
}

fn set_misses(form: Form, stage: usize, reliability: &str, delivery_time: &str) {
    form.set_all([
        (stage_key(stage, "supply.type"), "bernoulli"),
        (stage_key(stage, "supply.reliability"), reliability),
        (stage_key(stage, "supply.lead_time"), delivery_time),
    ]);
}
