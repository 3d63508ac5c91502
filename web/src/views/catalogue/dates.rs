//! Says from which day the forecast starts, and lets the user plan from the end of old sales instead.

use leptos::prelude::*;

use super::jobs::Jobs;
use crate::format::Period;

pub fn remark(jobs: Jobs) -> impl IntoView {
    move || {
        let is_from_last_period =
            jobs.files.setup.read().sources.sales.as_ref()?.confirmation.as_ref()?.plans_from_last_period;
        let gap = jobs.summary.map(|scenario, summary| {
            summary.forecast.as_ref()?;
            (summary.skipped_periods > 0)
                .then(|| Period::of(scenario.common().period).count(summary.skipped_periods.into()))
        })?;
        let (words, action) = if is_from_last_period {
            ("The forecast starts where the sales end, and not today.".to_owned(), "Plan from today")
        } else {
            (format!("The forecast starts today, {} after the sales end.", gap?), "Plan from the end of the sales")
        };
        let switch = move |_| jobs.files.change(|setup| setup.plan_from_last_period(!is_from_last_period));
        Some(view! { <p class="remark">{words}<button class="quiet" on:click=switch>{action}</button></p> })
    }
}
