//! The dissertation's own route: its options, and what they found.

use basestock_scenario::report::{ChainMethod, ChainMethodReport, PenaltyRange, Search, SearchMethod, SerialReport};
use leptos::prelude::*;

use super::jobs::Chain;
use crate::form::Form;
use crate::form::keys::switch_key;
use crate::format::{amount, digits, percent, share, whole};
use crate::inputs::{Checkbox, Field, Group, Problem};
use crate::widgets::{DataTable, Fold, When, texts};

pub fn method_name(method: ChainMethod) -> &'static str {
    match method {
        ChainMethod::Regression => "Regression",
        ChainMethod::Decentralised => "Decentralised",
    }
}

#[component]
pub fn Options() -> impl IntoView {
    let form = Form::current();
    let (applies, has_caps) =
        (Memo::new(move |_| form.is_dissertations_system()), form.watch(switch_key("backlog_caps")));
    let elsewhere = || {
        view! {
            <p class="hint">
                "They apply to two stages and the lowest cost, with a retailer's link that never fails and takes no time, and a \
                 distributor's link with misses and a delivery time of 1."
            </p>
        }
    };
    view! {
        <Group title="The dissertation's methods">
            <When is=move || applies.get() otherwise=elsewhere>
                <Checkbox key="compare_methods" />
                <Checkbox key="exhaustive_search" />
                <Checkbox key=switch_key("backlog_caps") label="Price on the capped Markov chain" />
                <When is=move || !has_caps.read().is_empty()>
                    <Field key="backlog_caps[0]" label="Retailer's backlog cap" />
                    <Field key="backlog_caps[1]" label="Distributor's backlog cap" hint="Demand past a cap vanishes at no cost." />
                    <Problem key="backlog_caps" label="Capping the backlog" />
                </When>
                <p class="hint">"These are for study. The answer is exact without them."</p>
            </When>
        </Group>
    }
}

#[component]
pub fn Methods(chain: Chain) -> impl IntoView {
    let has_any = Memo::new(move |_| chain.report.map(|_, report| report.penalty_range.is_some()).unwrap_or(false));
    view! {
        <When is=move || has_any.get()>
            <Fold id="methods" title="What do the dissertation's methods find?">
                <div class="stack" class:stale=chain.is_stale()>{move || chain.report.map(|_, report| findings(report))}</div>
            </Fold>
        </When>
    }
}

fn findings(report: &SerialReport) -> impl IntoView + use<> {
    let methods = report.methods.as_ref().map(|methods| {
        let columns = texts(["Method", "Levels", "Cost", "Extra cost", "Implied penalty", "Same level from", "Distributor's fill rate"]);
        let reasons = methods.iter().filter_map(|method| match method {
            ChainMethodReport::Unavailable { method, unavailable } => Some(view! { <p class="warning">{format!("{}: {unavailable}", method_name(*method))}</p> }),
            ChainMethodReport::Priced(_) => None,
        });
        view! {
            <p>
                "Both methods charge the distributor a penalty for what it owes, then treat its fill rate as the retailer's \
                 supplier reliability. One takes the penalty from a regression; the other picks it to lower the sum of both stages' own costs."
            </p>
            <DataTable name="The two decompositions" columns rows=methods.iter().filter_map(method_row).collect() />
            {reasons.collect_view()}
        }
    });
    let searches = report.searches.as_ref().map(|searches| {
        view! { <DataTable name="Searches" columns=texts(["Search", "Ends at", "Cost", "Evaluations"]) rows=searches.iter().map(search_row).collect() /> }
    });
    let back_solved = report.penalty_range.zip(report.optimal.base_stocks.get(1)).map(|(penalties, &level)| {
        format!(
            "On its own, the distributor would choose its best level of {} at a penalty of {}.",
            whole(level),
            range(penalties)
        )
    });
    view! { {methods} {searches} <p>{back_solved}</p> }
}

fn pair((retailer, distributor): (u64, u64)) -> String {
    format!("{} + {}", whole(retailer), whole(distributor))
}

fn range(PenaltyRange { min, max }: PenaltyRange) -> String {
    max.map_or_else(|| format!("{} or more", digits(min, 3)), |max| format!("{} to {}", digits(min, 3), digits(max, 3)))
}

fn method_row(report: &ChainMethodReport) -> Option<Vec<String>> {
    let ChainMethodReport::Priced(priced) = report else { return None };
    let found = priced.decomposition;
    Some(vec![
        method_name(priced.method).to_owned(),
        pair(found.base_stocks),
        amount(priced.cost),
        priced.excess_percent.map_or("–".to_owned(), percent),
        digits(found.implied_penalty, 3),
        range(found.penalty_range),
        share(found.distributor_fill_rate),
    ])
}

fn search_row(search: &Search) -> Vec<String> {
    let name = match search.method {
        SearchMethod::DescentFromRegression => "Steepest descent from the regression",
        SearchMethod::DescentFromDecentralised => "Steepest descent from the decentralised levels",
        SearchMethod::DescentFromExactOptimum => "Steepest descent from the optimum without caps",
        SearchMethod::Exhaustive => "Every pair of levels",
    };
    vec![name.to_owned(), pair(search.base_stocks), amount(search.cost), whole(search.evaluations as u64)]
}
