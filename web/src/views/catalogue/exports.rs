//! Whether an export has all rows, or those that the table shows.

use leptos::prelude::*;
use serde_json::Value;

use super::{jobs::Jobs, menu::list};
use crate::format::{counted, whole};

const KEY: &str = "exports_shown";

/// Nothing while the table shows every row.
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
        let chosen = if query.read_untracked()[KEY] == true { "shown" } else { "" };
        let pick = move |value: Value| query.write()[KEY] = (!value.is_null()).into();
        Some(list(
            "Rows to export".to_owned(),
            "export-rows".to_owned(),
            &[("", &all), ("shown", &shown)],
            chosen,
            pick,
        ))
    }
}
