//! Chooses the rows of an export, and hands the worker's file to the user.

use std::sync::Arc;

use basestock_planning::ExportFormat;
use basestock_scenario::{Items, Scenario};
use js_sys::Uint8Array;
use leptos::{prelude::*, task::spawn_local};

use super::jobs::Jobs;
use super::menu::{list, options};
use super::review::held_in_words;
use crate::engine::State;
use crate::export::File;
use crate::format::{counted, whole};
use crate::storage::bundle;
use crate::widgets::Notices;

/// Asks whether to export all rows or only those that match. The list is hidden while the table shows every row.
pub fn scope(jobs: Jobs) -> impl IntoView {
    let query = jobs.files.query;
    let counts = Memo::new(move |_| {
        let all = jobs.summary.map(|_, summary| summary.totals.solved + summary.totals.unavailable)?;
        jobs.rows.map(|_, page| (page.matches, all)).filter(|(shown, all)| shown < all)
    });
    move || {
        let (shown, all) = counts.get()?;
        let all = format!("Export all {}", counted(&whole(all as u64), "row"));
        let shown = format!("Export the {} shown", whole(shown as u64));
        let chosen = query.read_untracked().exports_matches_only.then_some("shown");
        let pick = move |scope: Option<&str>| query.write().exports_matches_only = scope.is_some();
        Some(list(
            "Rows to export".to_owned(),
            "export-rows".to_owned(),
            options(&all, [("shown", shown)]),
            chosen,
            pick,
        ))
    }
}

/// Downloads each file that the worker has written, or says why there is none.
pub fn deliver(jobs: Jobs) {
    let notices = Notices::current();
    let end = move || _ = jobs.files.export.try_set(None);
    Effect::new(move || {
        let state = jobs.export.progress.state.get();
        let Some(format) = jobs.files.export.get_untracked() else { return };
        match (state, jobs.export.answer.write_untracked().take()) {
            (State::Done, Some(answer)) => {
                let download = |title, ending| notices.download(File::new(title, ending, answer.result.clone()));
                match format {
                    ExportFormat::Csv(_) => download("Catalogue", "csv"),
                    ExportFormat::Workbook => download("Catalogue", "xlsx"),
                    ExportFormat::StockTemplate => download("Stock template", "xlsx"),
                    ExportFormat::Scenario => download("Catalogue", "json"),
                    ExportFormat::Items => {
                        save_with_files(jobs, answer.scenario.clone(), answer.result[..].into(), notices)
                    }
                }
                if matches!(format, ExportFormat::Csv(_) | ExportFormat::Workbook)
                    && let Some(held) = untrack(|| jobs.summary.map(|_, summary| held_in_words(summary))).flatten()
                {
                    let levels = if matches!(format, ExportFormat::Workbook) { " and levels" } else { "" };
                    notices.add(&format!("{held}, and left out of the exported orders{levels}."));
                }
            }
            (State::Refused(error), _) => notices.say(format!("No file was written: {}", error.message)),
            (State::Failed(cause), _) => notices.say(format!("No file was written: {cause}.")),
            (State::Cancelled, _) => {}
            (State::Done, None) | (State::Idle | State::Running | State::Slow, _) => return,
        }
        end();
    });
    Effect::new(move || {
        let is_reading = matches!(*jobs.reading.progress.state.read(), State::Running | State::Slow);
        if jobs.files.export.get().is_some() && jobs.inputs.read().is_none() && !is_reading {
            notices.say("There is nothing to write until the files are read and the inputs are in order.");
            end();
        }
    });
    on_cleanup(end);
}

fn save_with_files(jobs: Jobs, settings: Arc<Scenario>, items: Uint8Array, notices: Notices) {
    let Some(setup) = untrack(|| jobs.files.own_setup()) else { return };
    let dates = untrack(|| jobs.summary.map(|_, summary| summary.dates.clone())).unwrap_or_default();
    let Ok(settings) = settings.catalogue().map(|all| Scenario::Catalogue(all.with_items(Items::default(), dates)))
    else {
        return;
    };
    spawn_local(async move {
        match bundle::write(&settings, &setup, &items).await {
            Some(saved) => {
                notices.say("The saved file holds your files whole, with any columns that are not used.");
                notices.download_large(File::new("Catalogue", "json", Vec::new()), saved).await;
            }
            None => notices.say("Nothing was saved: one of your files has changed or moved. Choose it again."),
        }
    });
}
