//! The levels in a sentence, and the figures that go with them.

use basestock_scenario::Scenario;
use basestock_scenario::report::SerialReport;
use leptos::prelude::*;

use super::jobs::{Chain, stage_name};
use crate::format::{Period, amount, share, whole};
use crate::panels::ASSUMPTIONS;
use crate::widgets::{figure, warnings};

/// The headline lists the levels of up to this many stages. For a longer chain it shows their sum.
const LISTED_STAGES: usize = 4;

#[component]
pub fn Headline(chain: Chain) -> impl IntoView {
    let levels =
        Memo::new(move |_| chain.report.map(|_, report| report.optimal.base_stocks.clone()).unwrap_or_default());
    let shown = move || format_levels(&levels.read());
    view! {
        <div class="verdict" class:stale=chain.is_stale()>
            <div>
                <h2>"Keep "<output aria-label="Base-stock level">{shown}</output>" units"</h2>
                <p class="wide-only">{move || levels_by_stage(&levels.read())}</p>
            </div>
        </div>
    }
}

fn format_levels(levels: &[u64]) -> String {
    match levels.len() {
        0 => "…".to_owned(),
        1..=LISTED_STAGES => levels.iter().map(u64::to_string).collect::<Vec<_>>().join(" + "),
        _ => levels.iter().sum::<u64>().to_string(),
    }
}

fn levels_by_stage(levels: &[u64]) -> Option<String> {
    let count = levels.len();
    let named = |(stage, &level): (usize, &u64)| format!("{} {}", stage_name(stage, count), whole(level));
    let places = match count {
        0 => return None,
        1..=LISTED_STAGES => levels.iter().enumerate().map(named).collect::<Vec<_>>().join(", "),
        _ => format!("Spread over {count} stages"),
    };
    Some(format!("{places}. Each stage orders up to its own local level."))
}

#[component]
pub fn Figures(chain: Chain) -> impl IntoView {
    view! {
        <div class="stack" class:stale=chain.is_stale()>
            <dl class="figures">{move || chain.report.map(figures)}</dl>
            {move || chain.report.map(|_, report| warnings(&report.warnings))}
            <p class="hint">{ASSUMPTIONS}</p>
        </div>
    }
}

fn figures(scenario: &Scenario, report: &SerialReport) -> Vec<AnyView> {
    let best = &report.optimal;
    let period = Period::of(scenario.common().period);
    let has_cost_goal = scenario.serial().is_ok_and(|chain| chain.goal.is_cost());
    let cost_note = if has_cost_goal {
        format!("{} of it is backorders", amount(best.backorder_cost))
    } else {
        "holding only".to_owned()
    };
    vec![
        figure(format!("Cost per {period}"), amount(best.cost), cost_note),
        figure("Pipeline cost", amount(best.pipeline_cost), "for stock in transit"),
        figure("Service level", share(best.service_level), format!("of {period}s have no shortage")),
        figure("Fill rate", share(best.fill_rate), "of demand is met at once"),
    ]
}
