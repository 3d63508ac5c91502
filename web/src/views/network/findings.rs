//! What pooling saves, which part holds up the line, what each link's failures cost, and each member's figures.

use basestock_scenario::Scenario;
use leptos::prelude::*;

use super::editor::rule_in_words;
use super::jobs::Network;
use super::report::{Location, Report};
use super::shape::Shape;
use crate::format::{Period, amount, percent, share, units, whole};
use crate::widgets::{DataTable, Fold, TableTools, texts};

/// The most bars that are drawn. The exported table has every row.
const MAX_BARS: usize = 10;
const HOLDS_UP_COLUMN: usize = 4;

type Panel = fn(Period, &Report) -> AnyView;

pub fn findings(network: Network) -> AnyView {
    let fold = move |id: &'static str, title: &'static str, is_open: bool, panel: Panel| {
        let shown = move |scenario: &Scenario, report: &Report| panel(Period::of(scenario.common().period), report);
        view! {
            <Fold id title is_open=RwSignal::new(is_open)>
                <div class="stack" class:stale=network.is_stale()>{move || network.report.map(shown)}</div>
            </Fold>
        }
    };
    let (first, last) = match network.shape {
        Shape::Stores => (
            fold("pooling", "What does pooling save?", true, pooling),
            fold("figures", "Each store's figures", false, stores),
        ),
        Shape::Assembly => (
            fold("holds-up", "Which part holds up the line?", true, holding_up),
            fold("figures", "Each part's figures", false, parts),
        ),
    };
    (first, fold("links", "Which link is most worth making reliable?", true, links), last).into_any()
}

fn pooling(period: Period, report: &Report) -> AnyView {
    let Some(pooling) = &report.pooling else { return ().into_any() };
    let best = &report.optimal;
    let empty = pooling.no_warehouse_stock;
    let alone = pooling.each_for_itself;
    let finding = if best.hub_level() == 0 {
        "Nothing here: the stock is best kept in the stores.".to_owned()
    } else {
        let saving = empty.cost - best.cost;
        format!(
            "Stock in the warehouse saves {} a {period}, or {}.",
            amount(saving),
            percent(100.0 * saving / empty.cost)
        )
    };
    let costs = vec![
        (format!("Planned as a whole: {} in the warehouse", whole(best.hub_level())), best.cost),
        (format!("Each location for itself: {}", whole(alone.base_stock)), alone.cost),
        ("No stock in the warehouse".to_owned(), empty.cost),
    ];
    let hint = "Every store meets its goal in all three. Planning for itself, the warehouse charges itself for a unit \
                owed what the stores do on average.";
    bars(finding, ["Plan", &format!("Cost per {period}")], costs, amount, hint)
}

fn holding_up(period: Period, report: &Report) -> AnyView {
    if report.optimal.waits_for_parts_by_design() {
        return view! {
            <p class="finding">"No single part is to blame: the best plan keeps little stock of parts."</p>
            <p>
                "That pays when the parts cost about as much to hold as the product, or when a shortage costs little. Parts \
                 go to assembly as soon as a kit is complete, so the line waits for the next delivery in most "{period.0}"s \
                 by design. The next panel shows whose failures cost the most."
            </p>
        }
        .into_any();
    }
    let mut shares: Vec<_> = report.optimal.members().iter().map(|part| (part.name.clone(), part.holds_up)).collect();
    shares.sort_by(|a, b| b.1.total_cmp(&a.1));
    let finding = match shares.first().filter(|(_, share)| *share > 0.0) {
        Some((name, own)) => format!(
            "{name} most often: in {} of {period}s. Some part is lacking in {}.",
            share(*own),
            share(report.optimal.held_up.unwrap_or(0.0))
        ),
        None => "None: no part is ever lacking.".to_owned(),
    };
    let hint = "At the best levels. A dear part is allowed to lack more often, and several can lack at once. Finished \
                products on the shelf keep most of this from customers.";
    bars(finding, ["Part", &format!("Share of {period}s")], shares, share, hint)
}

fn links(period: Period, report: &Report) -> AnyView {
    let finding = match report.links.first().filter(|link| link.saving > 0.0) {
        Some(link) => format!("{}: making its link flawless saves {} a {period}.", link.name, amount(link.saving)),
        None => "None: no link's failures cost anything.".to_owned(),
    };
    let savings = report.links.iter().map(|link| (link.name.clone(), link.saving)).collect();
    let hint = "One link at a time never fails, or always takes its shortest time, and the levels are set anew.";
    bars(finding, ["Link", &format!("Saving per {period}")], savings, amount, hint)
}

/// A sentence with the main result, above a table whose values are also drawn as bars.
fn bars(
    finding: String,
    headings: [&str; 2],
    rows: Vec<(String, f64)>,
    show: fn(f64) -> String,
    hint: &'static str,
) -> AnyView {
    let longest = rows.iter().map(|row| row.1).fold(f64::MIN_POSITIVE, f64::max);
    let bar = |(name, value): &(String, f64)| {
        let width = format!("{:.1}%", 100.0 * value.max(0.0) / longest);
        view! { <tr><th scope="row">{name.clone()}</th><td>{show(*value)}</td><td><i style:width=width></i></td></tr> }
    };
    let body = rows.iter().take(MAX_BARS).map(bar).collect_view();
    let more = (rows.len() > MAX_BARS)
        .then(|| format!(" These are the first {MAX_BARS} of {}; the export has all.", rows.len()));
    let [name, figure] = headings.map(str::to_owned);
    let mut exported = vec![texts(headings)];
    exported.extend(rows.into_iter().map(|(name, value)| vec![name, show(value)]));
    view! {
        <p class="finding">{finding}</p>
        <div>
            <table class="bars">
                <thead><tr><th scope="col">{name.clone()}</th><th scope="col">{figure.clone()}</th><td></td></tr></thead>
                <tbody>{body}</tbody>
            </table>
            <TableTools name=format!("{figure} by {}", name.to_lowercase()) rows=Callback::new(move |()| exported.clone()) />
        </div>
        <p class="hint">{hint}{more}</p>
    }
    .into_any()
}

fn cells(name: &str, place: &Location, more: [String; 2]) -> Vec<String> {
    [name.to_owned(), whole(place.base_stock), units(place.on_hand), amount(place.cost)]
        .into_iter()
        .chain(more)
        .collect()
}

fn stores(period: Period, report: &Report) -> AnyView {
    let best = &report.optimal;
    let row = |name: &str, place: &Location| cells(name, place, [share(place.service_level), share(place.fill_rate)]);
    let mut rows: Vec<_> = best.hub().map(|hub| row("Warehouse", hub)).into_iter().collect();
    rows.extend(best.members().iter().map(|store| row(&store.name, store)));
    let columns = texts(["Location", "Level", "On hand", &format!("Cost per {period}"), "Service level", "Fill rate"]);
    figures(
        "Stores",
        columns,
        rows,
        format!("Goods on their way to the stores cost {} more.", amount(best.pipeline_cost)),
    )
}

fn parts(period: Period, report: &Report) -> AnyView {
    let best = &report.optimal;
    let mut rows: Vec<_> =
        best.hub().map(|hub| cells("Finished product", hub, Default::default())).into_iter().collect();
    rows.extend(best.members().iter().map(|part| cells(&part.name, part, [share(part.holds_up), rule_in_words(part)])));
    let mut columns =
        texts(["Stock", "Level", "On hand", &format!("Cost per {period}"), "Holds up the line", "Backup"]);
    let mut hint = format!("Parts in assembly cost {} more.", amount(best.pipeline_cost));
    match report.cost_without_backups {
        Some(cost) => hint += &format!(" Without any backup the whole would cost {}.", amount(cost)),
        None => {
            for row in rows.iter_mut().chain([&mut columns]) {
                row.pop();
            }
        }
    }
    if best.waits_for_parts_by_design() {
        for row in rows.iter_mut().chain([&mut columns]) {
            row.remove(HOLDS_UP_COLUMN);
        }
    }
    figures("Parts", columns, rows, hint)
}

fn figures(name: &str, columns: Vec<String>, rows: Vec<Vec<String>>, hint: String) -> AnyView {
    view! { <DataTable name columns rows /><p class="hint">{hint}</p> }.into_any()
}
