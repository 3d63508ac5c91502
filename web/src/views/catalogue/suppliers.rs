//! Each supplier's record, and how well each description of it fits.

use basestock_catalogue::SupplierRow;
use leptos::prelude::*;
use serde_json::Value;

use super::{jobs::Jobs, menu::menu};
use crate::form::Form;
use crate::format::{decimals, digits, share, whole};
use crate::keeping::Keeper;
use crate::widgets::{DataTable, Notices, texts};

/// A longer table would be slow to draw, and those with fewest orders are left off.
const MOST_SHOWN: usize = 300;
const FITS: [(&str, &str); 5] = [
    ("", "As recorded"),
    ("in_sequence", "A table, in sequence"),
    ("overtaking", "A table, overtaking"),
    ("bernoulli", "Misses"),
    ("markov", "Outages"),
];
const ABOUT_GAPS: &str = "A gap is the largest difference between the fitted and the recorded share of orders that \
    arrive by any time: 0 is a perfect fit, and “poor” is more than chance explains. “As recorded” uses the table of \
    delivery times, with overtaking where 5% of the orders overtake, or outages for a log.";
const COLUMNS: [&str; 11] = [
    "Supplier",
    "Orders",
    "Items",
    "Median days",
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
    let keeper = Keeper::current();
    let notices = Notices::current();
    let records = Memo::new(move |_| jobs.summary.map(|_, summary| summary.suppliers.clone()).unwrap_or_default());
    let adopt = move |place: Value| {
        let place = place.as_str().and_then(|place| place.parse::<usize>().ok());
        let Some(record) = place.and_then(|place| records.read_untracked().get(place).cloned()) else { return };
        let Ok(supply) = serde_json::from_str(&record.supply) else { return };
        keeper.step(|| {
            // The last supplier's must not show through where the record leaves them out.
            form.set_all(
                ["supply.capacity", "supply.delivered.shown", "supply.overtaking"].map(|key| (key.to_owned(), "")),
            );
            form.set_part("supply", &supply);
        });
        notices.say(format!("The default supplier now follows the record of {}.", name(&record)));
    };
    let default_menu = move || {
        let all = records.get();
        let places: Vec<String> = (0..all.len().min(MOST_SHOWN)).map(|place| place.to_string()).collect();
        let mut names = vec![("", "Choose…")];
        names.extend(places.iter().map(String::as_str).zip(all.iter().map(name)));
        menu("Copy to the default", "default-record".to_owned(), &names, &Value::Null, false, adopt)
    };
    let fit_menu = move || {
        let chosen = jobs.files.choices.read()["supply_fit"].clone();
        let choose = move |fit| jobs.files.choose("supply_fit", fit);
        menu("Describe suppliers by", "supply_fit".to_owned(), &FITS, &chosen, false, choose)
    };
    move || {
        let all = records.read();
        if all.is_empty() {
            return None;
        }
        let rows: Vec<Vec<String>> = all.iter().take(MOST_SHOWN).map(cells).collect();
        let is_cut = all.len() > MOST_SHOWN;
        let left_off =
            is_cut.then(|| format!(" The {MOST_SHOWN} suppliers with most orders are shown, of {}.", all.len()));
        Some(view! {
            <section class="card stack records" aria-label="Suppliers" class:stale=jobs.is_stale()>
                <h2>"Suppliers"</h2>
                <div class="menus">{fit_menu}{default_menu}</div>
                <DataTable name="Supplier fits" columns=texts(COLUMNS) rows />
                <p class="hint">{ABOUT_GAPS}{left_off}</p>
            </section>
        })
    }
}

fn name(record: &SupplierRow) -> &str {
    if record.name.is_empty() { "The supplier" } else { &record.name }
}

fn cells(record: &SupplierRow) -> Vec<String> {
    let gap = |(distance, is_plausible): (f64, bool)| decimals(distance, 2) + if is_plausible { "" } else { " (poor)" };
    let (low, high) = record.reliability_interval;
    vec![
        name(record).to_owned(),
        whole(record.orders as u64),
        whole(record.items as u64),
        record.median_days.map(|days| digits(days, 4)).unwrap_or_default(),
        record.overtaking_share.map(share).unwrap_or_default(),
        decimals(record.reliability, 3),
        format!("{}–{}", decimals(low, 3), decimals(high, 3)),
        gap(record.fits[0]),
        decimals(record.failure_probability, 3),
        decimals(record.recovery_probability, 3),
        gap(record.fits[1]),
    ]
}
