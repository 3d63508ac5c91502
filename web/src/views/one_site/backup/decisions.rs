//! The questions that follow the answer: today's two orders, and another rule.

use basestock_scenario::report::Sourcing;
use basestock_scenario::schema::Input;
use leptos::prelude::*;
use serde_json::json;

use super::choices::side_by_side;
use super::jobs::{Jobs, Solved};
use crate::form::Form;
use crate::form::keys::declaration;
use crate::format::{amount, counted, digits, percent, whole};
use crate::inputs::{Declared, Field, ORDER_TERMS, OrderFor};
use crate::views::one_site::stock::StockInputs;
use crate::widgets::{Fold, When, opens_with};

const OWN_RULE: &[&str] =
    &["base_stock", "reorder_point", "largest_order", "backup_level", "outage_level", "backup_extra"];

const LEVEL_HINT: &str = "It tops up stock and all open orders to this. Blank is never.";

#[component]
pub fn OrdersToday(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let has_own_rule = Signal::derive(move || OWN_RULE.iter().any(|key| form.is_filled(key)));
    let is_open = opens_with(&["stock.on_hand", "stock.on_order", "stock.owed"]);
    view! {
        <Fold id="order" holds="stock" title="What do I order today?" is_open>
            <div class="beside">
                <div>
                    <StockInputs />
                    <Declared key="today" />
                    <When is=has_own_rule><OrderFor own="By my own rule" /></When>
                </div>
                <div class:stale=jobs.is_stale()>{move || jobs.solved(todays_orders)}</div>
            </div>
        </Fold>
    }
}

fn todays_orders(Solved { scenario, report, .. }: Solved) -> AnyView {
    let Some(order) = report.order else {
        return view! { <p>"Enter today's stock to see the two orders."</p> }.into_any();
    };
    let quantity = |units| if units == 0 { "nothing".to_owned() } else { counted(&whole(units), "unit") };
    let whose = if scenario.terms.orders_for_what_if() { "your own" } else { "the best" };
    let working = format!(
        "This follows {whose} rule. The stock that counts for the backup is {}. With all open orders, today's from \
         the backup too, it is {}.",
        digits(order.near_stock, 12),
        digits(order.inventory_position + order.backup_quantity as f64, 12)
    );
    view! {
        <p class="finding">
            "Order "<output aria-label="Order from the backup">{quantity(order.backup_quantity)}</output>
            " from the backup, and "<output aria-label="Order quantity">{quantity(order.quantity)}</output>
            " from the main supplier."
        </p>
        <p>{working}</p>
    }
    .into_any()
}

#[component]
pub fn OwnRule(jobs: Jobs) -> impl IntoView {
    let form = Form::current();
    let is_blank = move || !OWN_RULE.iter().any(|key| form.is_filled(key));
    let clear = move |_| form.set_all(OWN_RULE.iter().map(|&key| (key.to_owned(), "")));
    let copy_best = move |_| {
        let Some(best) = jobs.solved(|solved| solved.report.optimal) else { return };
        let min = best.reorder_point.filter(|&min| Some(min + 1) < best.base_stock.map(|max| max as i64));
        let rule = json!({
            "base_stock": best.base_stock, "reorder_point": min, "largest_order": best.largest_order,
            "backup_level": best.backup_level, "outage_level": best.outage_level, "backup_extra": best.backup_extra,
        });
        form.set_part("", &rule);
    };
    let main_level =
        declaration("base_stock").map(|&input| Input { label: "Main supplier's level", hint: LEVEL_HINT, ..input });
    // Once these inputs are shown they stay, so that neither disappears while the user is clearing it.
    let has_spans = Memo::new(move |had: Option<&bool>| {
        had == Some(&true)
            || ORDER_TERMS.iter().chain(&["reorder_point", "backup_extra"]).any(|key| form.is_filled(key))
    });
    view! {
        <Fold id="what-if" holds="base_stock" title="What if I follow a different rule?" is_open=opens_with(OWN_RULE)>
            <div class="beside">
                <div>
                    {main_level.map(|input| view! { <Field key="base_stock" input /> })}
                    <Declared key="largest_order" />
                    <Declared key="backup_level" />
                    <Declared key="outage_level" />
                    <When is=has_spans><Declared key="reorder_point" /><Declared key="backup_extra" /></When>
                    <div class="controls apart">
                        <button class="quiet" on:click=copy_best>"Start from the best rule"</button>
                        <button class="quiet" disabled=is_blank on:click=clear>"Clear"</button>
                    </div>
                </div>
                <div class="choices" class:stale=jobs.is_stale()>{move || jobs.solved(rules_compared)}</div>
            </div>
        </Fold>
    }
}

fn rules_compared(solved: Solved) -> AnyView {
    let Some(own) = solved.report.what_if else {
        return view! { <p>"Enter a rule to see what it costs."</p> }.into_any();
    };
    let rules = [("Your rule".to_owned(), Some(own)), ("Best".to_owned(), Some(solved.report.optimal))];
    view! { <p class="finding">{finding(solved, own)}</p>{side_by_side("Rules compared", solved, &rules)} }.into_any()
}

fn finding(solved: Solved, own: Sourcing) -> String {
    let best = solved.report.optimal;
    if solved.misses_goal(own) {
        return "Your rule misses the target.".to_owned();
    }
    let extra = own.cost - best.cost;
    if extra.abs() <= 1e-9 * best.cost {
        return "Your rule costs the same as the best.".to_owned();
    }
    let direction = if extra > 0.0 { "more" } else { "less" };
    let in_percent = own.excess_percent.map(|excess| format!(" ({})", percent(excess.abs()))).unwrap_or_default();
    let error = own.cost_error.unwrap_or(0.0).max(best.cost_error.unwrap_or(0.0));
    let doubt = if extra.abs() <= error { ", which is within the simulation's error" } else { "" };
    format!("Your rule costs {} {direction} a {}{in_percent}{doubt}.", amount(extra.abs()), solved.period)
}
