//! How each supplier delivers and what that costs, with the fitted descriptions folded away.

use std::sync::Arc;

use basestock_planning::{Call, DelayCost, FitQuality, RecordFit, Supplier};
use basestock_scenario::Scenario;
use leptos::prelude::*;
use serde_json::json;

use super::jobs::Jobs;
use super::menu::{menu, options};
use crate::engine::{Job, PlanInputs};
use crate::form::Form;
use crate::format::{counted, decimals, share, whole};
use crate::storage::Persistence;
use crate::widgets::{DataTable, Fold, JobProgress, Notices, texts};

/// A longer table would be slow to draw, and those with no items or fewest orders are left off.
const MOST_SHOWN: usize = 300;
const FITS: [(RecordFit, &str); 4] = [
    (RecordFit::InSequence, "A table, in sequence"),
    (RecordFit::Overtaking, "A table, overtaking"),
    (RecordFit::Bernoulli, "Misses"),
    (RecordFit::Markov, "Outages"),
];
const ABOUT_GAPS: &str = "A gap is the largest difference between the fitted and the recorded share of orders that \
    arrive by any time: 0 is a perfect fit, and “poor” is more than chance explains. “As recorded” uses the table of \
    lead times, with overtaking where 5% of the orders overtake, or outages for a log.";
const ABOUT_TIMES: &str = "Half of the orders came within the usual time, and nine of ten within the slow one. The stock \
    for delays, by value where there are prices, is what its items could do without, at their goals, if every order took the usual time.";
const FIT_COLUMNS: [&str; 8] = [
    "Supplier",
    "Overtaking",
    "Reliability",
    "95% interval",
    "Gap for misses",
    "Chance of failure",
    "Chance of recovery",
    "Gap for outages",
];

pub fn card(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let persistence = Persistence::current();
    let notices = Notices::current();
    let records = Memo::new(move |_| jobs.summary.map(|_, summary| summary.suppliers.clone()).unwrap_or_default());
    let adopt = move |place: Option<usize>| {
        let Some(record) = place.and_then(|place| records.read_untracked().get(place).cloned()) else { return };
        persistence.step(|| {
            // The record does not set these inputs, so the previous supplier's values must be cleared.
            form.set_all(
                ["supply.capacity", "supply.delivered.shown", "supply.overtaking"].map(|key| (key.to_owned(), "")),
            );
            form.set_part("supply", &json!(record.supply));
        });
        notices.say(format!("The default supplier now follows the record of {}.", name(&record)));
    };
    let default_menu = move || {
        let all = records.get();
        let names = options("Choose…", all.iter().take(MOST_SHOWN).map(name).enumerate());
        menu("Copy to the default", "default-record".to_owned(), names, None, false, adopt)
    };
    let fit_menu = move || {
        let chosen = jobs.files.setup.read().choices.supply_fit;
        let pick = move |fit| jobs.files.change(|setup| setup.choices.supply_fit = fit);
        menu("Describe suppliers by", "supply_fit".to_owned(), options("As recorded", FITS), chosen, false, pick)
    };
    let has_items = Memo::new(move |_| records.read().iter().any(|record| record.items > 0));
    // This call plans the items again, so an overridden figure or an accepted order must not repeat it.
    let inputs = Memo::new(move |_| {
        let PlanInputs { defaults, files, today } = jobs.inputs.get().filter(|_| has_items.get())?;
        let plain = defaults.catalogue().ok()?.without_later_decisions();
        Some(PlanInputs { defaults: Arc::new(Scenario::Catalogue(plain)), files, today })
    });
    let costs = Job::<Vec<DelayCost>>::planning(move || Some((inputs.get()?, Call::DelayCosts)));
    let table = move || {
        let costs = costs.answer.get().filter(|_| has_items.get());
        overview(&records.read(), costs.as_ref().map_or(&[], |costs| &costs.result))
    };
    let fits = move || {
        let rows = records.read().iter().take(MOST_SHOWN).map(fit_cells).collect();
        view! { <DataTable name="Supplier fits" columns=texts(FIT_COLUMNS) rows /> }
    };
    let count = Memo::new(move |_| records.read().len());
    let is_open = RwSignal::new(false);
    move || {
        let count = Some(count.get()).filter(|&count| count > 0)?;
        let left_off = (count > MOST_SHOWN).then(|| format!(" Only {MOST_SHOWN} of the {count} suppliers are shown."));
        Some(view! {
            <section class="card stack records" aria-label="Suppliers" class:stale=jobs.is_stale()>
                <h2>"Suppliers"</h2>
                <JobProgress jobs=vec![costs.progress] />
                {table}
                <p class="hint">{ABOUT_TIMES}{left_off}</p>
                <Fold title="How the records are fitted" class="twin" is_open>
                    <div class="stack">
                        <div class="menus">{fit_menu}{default_menu}</div>
                        {fits}
                        <p class="hint">{ABOUT_GAPS}</p>
                    </div>
                </Fold>
            </section>
        })
    }
}

/// A column that is empty for every supplier is left out.
fn overview(records: &[Supplier], costs: &[DelayCost]) -> impl IntoView + use<> {
    let headings =
        ["Supplier", "Items", "Orders", "Usual days", "Slow days", "On time", "Stock for delays", "Of its stock"];
    let is_quick = |record: &Supplier| record.median_days.is_some_and(|days| days < 10.0 && days.fract() != 0.0);
    let places = usize::from(records.iter().any(is_quick));
    let row = |record: &Supplier| {
        let cost = costs.iter().find(|cost| cost.supplier == record.name);
        let percent = |share: f64| decimals(100.0 * share, 0) + "%";
        [
            Some(name(record).to_owned()),
            Some(whole(record.items as u64)),
            Some(whole(record.orders as u64)),
            record.median_days.map(|days| decimals(days, places)),
            record.slow_days.map(|days| decimals(days, places)),
            record.on_time_share.map(|share| decimals(100.0 * share, 1) + "%"),
            cost.map(stock_for_delays),
            cost.filter(|cost| cost.stock > 0.0).map(|cost| percent(cost.extra / cost.stock)),
        ]
    };
    let rows: Vec<_> = records.iter().take(MOST_SHOWN).map(row).collect();
    let used: Vec<usize> = (0..headings.len()).filter(|&column| rows.iter().any(|row| row[column].is_some())).collect();
    let columns = used.iter().map(|&column| headings[column].to_owned()).collect();
    let rows =
        rows.iter().map(|row| used.iter().map(|&column| row[column].clone().unwrap_or_default()).collect()).collect();
    view! { <DataTable name="Suppliers' deliveries" columns rows /> }
}

fn stock_for_delays(cost: &DelayCost) -> String {
    let figure = if cost.counts_units { counted(&decimals(cost.extra, 1), "unit") } else { decimals(cost.extra, 0) };
    if cost.is_sampled { format!("≈ {figure}") } else { figure }
}

fn name(record: &Supplier) -> &str {
    if record.name.is_empty() { "The supplier" } else { &record.name }
}

fn fit_cells(record: &Supplier) -> Vec<String> {
    let gap = |fit: FitQuality| decimals(fit.distance, 2) + if fit.is_plausible { "" } else { " (poor)" };
    let (low, high) = record.reliability_interval;
    vec![
        name(record).to_owned(),
        record.overtaking_share.map(share).unwrap_or_default(),
        decimals(record.reliability, 3),
        format!("{}–{}", decimals(low, 3), decimals(high, 3)),
        gap(record.bernoulli_fit),
        decimals(record.failure_probability, 3),
        decimals(record.recovery_probability, 3),
        gap(record.markov_fit),
    ]
}
