//! Short lists beside the table: whom to order from, what matters most, and what the new files have moved.

use basestock_planning::{ColumnId, Facet, Filter, Overview, PlanChanges, Query, Slot, SupplierOrder, TablePage};
use leptos::prelude::*;

use super::filters;
use super::jobs::Jobs;
use super::review::held_in_words;
use super::rows::{Rows, Use};
use crate::embed;
use crate::form::Files;
use crate::format::{counted, in_column, whole};

/// Any further suppliers can be found with the table's filter.
const MOST_SUPPLIERS: usize = 200;

type Content = Box<dyn Fn(&Overview) -> Option<AnyView> + Send>;

/// A card that is shown while `content` returns something.
fn card(jobs: Jobs, id: &'static str, title: &'static str, content: Content) -> Option<AnyView> {
    let card = move || {
        let content = jobs.summary.map(|_, summary| content(&summary.overview))??;
        Some(view! {
            <section class="card stack brief" aria-label=title class:stale=jobs.is_stale().get()><h2>{title}</h2>{content}</section>
        })
    };
    embed::offer(id, title.into()).then(|| card.into_any())
}

fn excerpt(rows: Rows, name: &'static str, page: &TablePage, usage: Use) -> AnyView {
    let table = rows.of(page, usage);
    view! { <div class="scroll items" tabindex="0" hidden=page.rows.is_empty()><table aria-label=name>{table}</table></div> }.into_any()
}

pub fn most_important(jobs: Jobs) -> Option<AnyView> {
    let rows = Rows::new(jobs);
    let content = move |overview: &Overview| {
        let page = &overview.most_important;
        page.rows.first()?;
        let has = |id| page.position(id).is_some();
        let reason = match (has(ColumnId::Order), has(ColumnId::OrderValue) || has(ColumnId::YearlyValue)) {
            (true, true) => "Most money is at stake on these today: the order, and any shortage before it comes.",
            (true, false) => "Most units are at stake on these today: the order, and any shortage before it comes.",
            (false, true) => "These sell most, by value. Check their inputs first.",
            (false, false) => "These sell most. Check their inputs first.",
        };
        Some(view! { <p class="hint">{reason}</p>{excerpt(rows, "The ten items", page, Use::Follow)} }.into_any())
    };
    card(jobs, "foremost", "The ten items that matter most", Box::new(content))
}

pub fn by_supplier(jobs: Jobs) -> Option<AnyView> {
    let content = move |overview: &Overview| {
        overview.by_supplier.first()?;
        let has_values = overview.value.is_some();
        let shown = overview.by_supplier.iter().take(MOST_SUPPLIERS);
        let rows = shown.map(|order| supplier_row(jobs.files, order, has_values)).collect_view();
        let rest = overview.by_supplier.len().saturating_sub(MOST_SUPPLIERS);
        let held = jobs.summary.map(|_, summary| held_in_words(summary)).flatten();
        let table = view! {
            <div class="scroll items" tabindex="0">
                <table aria-label="Orders of each supplier">
                    <thead>
                        <tr>
                            <th scope="col">"From"</th>
                            <th scope="col">"Items"</th>
                            <th scope="col">"Units"</th>
                            <th scope="col" hidden=!has_values>"Value"</th>
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
            <p class="hint" hidden=held.is_none()>{held.as_ref().map(|held| format!("{held}, and left out of this list."))}</p>
            <p class="hint" hidden={rest == 0}>{format!("And {} with less.", whole(rest as u64))}</p>
        };
        Some(table.into_any())
    };
    card(jobs, "orders-by-supplier", "Whom to order from today", Box::new(content))
}

fn supplier_row(files: Files, order: &SupplierOrder, has_values: bool) -> AnyView {
    let name = match order.name.clone() {
        Some(name) => {
            let query = Query {
                only: Some(Filter::ToOrder),
                facets: [(Facet::Supplier, name.clone())].into(),
                ..Query::default()
            };
            view! { <button class="name" on:click=move |_| filters::show(files, query.clone())>{name}</button> }
                .into_any()
        }
        None => "No supplier named".into_any(),
    };
    let unpriced = (has_values && order.unpriced > 0).then(|| format!("{} without a price", items(order.unpriced)));
    view! {
        <tr>
            <th scope="row">{name}<small>{unpriced}</small></th>
            <td>{in_column(order.items as f64, 0)}</td>
            <td>{in_column(order.units, 0)}</td>
            <td hidden=!has_values>{in_column(order.value, 2)}</td>
        </tr>
    }
    .into_any()
}

pub fn changes(jobs: Jobs) -> Option<AnyView> {
    let rows = Rows::new(jobs);
    let content = move |overview: &Overview| {
        let moved = overview.changes.as_ref()?;
        let lists = view! {
            <p class="hint">{in_words(jobs.files, moved)}</p>
            <div class="pair">
                {excerpt(rows, "Orders that moved most", &moved.orders, Use::Read)}
                {excerpt(rows, "Levels that moved most", &moved.levels, Use::Read)}
            </div>
        };
        Some(lists.into_any())
    };
    card(jobs, "moved", "What moved most", Box::new(content))
}

fn in_words(files: Files, moved: &PlanChanges) -> String {
    let earlier = files.setup.get_untracked().sources.earlier_plan;
    let replaced =
        Slot::IN_PAGE_ORDER.into_iter().filter(|&slot| earlier.as_ref().is_some_and(|plan| plan.has_replaced(slot)));
    let titles: Vec<String> = replaced.map(|slot| slot.title().to_lowercase()).collect();
    let orders = counted(&whole(moved.changed_orders as u64), "order");
    let levels = counted(&whole(moved.changed_levels as u64), "level");
    let mut words =
        format!("Against the plan from before the new files ({}), {orders} and {levels} moved.", titles.join(", "));
    for (what, count) in [("New", moved.new), ("Gone", moved.gone)] {
        if count > 0 {
            words += &format!(" {what}: {}.", items(count));
        }
    }
    words
}

pub fn items(count: usize) -> String {
    counted(&whole(count as u64), "item")
}
