//! Each supplier's record, and how well each description of it fits.

use basestock_catalogue::{Summary, SupplierRow};
use leptos::prelude::*;

use super::{jobs::Jobs, menu::menu};
use crate::form::Form;
use crate::format::{decimals, digits, share, whole};
use crate::keeping::Keeper;
use crate::widgets::{DataTable, Notices, texts};

/// A longer table would be slow to draw, and those with fewest orders are left off.
const MOST_SHOWN: usize = 300;
const FITS: [(&str, &str); 3] = [("", "As recorded"), ("bernoulli", "Misses"), ("markov", "Outages")];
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

pub fn card(jobs: Jobs) -> AnyView {
    let (form, keeper, notices, files) = (Form::current(), Keeper::current(), Notices::current(), jobs.files);
    let records =
        Memo::new(move |_| jobs.summary.map(|_, Summary { suppliers, .. }| suppliers.clone()).unwrap_or_default());
    let menus = move || {
        let (all, choose) = (records.get(), Box::new(move |fit| files.choose("supply_fit", fit)));
        let places: Vec<_> = (0..all.len().min(MOST_SHOWN)).map(|place| place.to_string()).collect();
        let names: Vec<_> =
            [("", "Choose…")].into_iter().chain(places.iter().map(String::as_str).zip(all.iter().map(name))).collect();
        let adopt = Box::new(move |place: serde_json::Value| {
            let record =
                place.as_str().and_then(|place| records.read_untracked().get(place.parse::<usize>().ok()?).cloned());
            if let Some((record, Ok(supply))) =
                record.map(|record| (record.clone(), serde_json::from_str(&record.supply)))
            {
                keeper.step(|| form.set_part("supply", &supply));
                notices.say(format!("The default supplier now follows the record of {}.", name(&record)));
            }
        });
        [
            menu(
                "Describe suppliers by",
                "supply_fit".to_owned(),
                &FITS,
                &files.choices.read()["supply_fit"],
                false,
                choose,
            ),
            menu("Copy to the default", "default-record".to_owned(), &names, &serde_json::Value::Null, false, adopt),
        ]
    };
    let content = move || {
        let all = records.read();
        let left_off = (all.len() > MOST_SHOWN)
            .then(|| format!(" The {MOST_SHOWN} suppliers with most orders are shown, of {}.", all.len()));
        (!all.is_empty()).then(|| view! {
            <section class="card stack records" aria-label="Suppliers" class:stale=jobs.is_stale()>
                <h2>"Suppliers"</h2>
                <div class="menus">{menus}</div>
                <DataTable name="Supplier fits" columns=texts(COLUMNS) rows={all.iter().take(MOST_SHOWN).map(cells).collect()} />
                <p class="hint">
                    "A gap is the largest difference between the fitted and the recorded share of orders that arrive by any time: 0 is a \
                     perfect fit, and “poor” is more than chance explains. “As recorded” uses the table of delivery times, or outages for a log."
                    {left_off}
                </p>
            </section>
        })
    };
    content.into_any()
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
