//! The user's own levels beside the optimum.

use leptos::prelude::*;

use super::columns::RULE;
use super::jobs::Network;
use super::report::{Levels, Location, Report};
use super::shape::Shape;
use crate::embed;
use crate::format::{amount, capitalised, counted, percent, share, whole};
use crate::inputs::Field;
use crate::widgets::{DataTable, Fold, opens_when, texts};

pub fn what_if(network: Network) -> AnyView {
    let Network { form, shape, count, .. } = network;
    let labels = shape.labels();
    let keys = move || {
        let of_member = move |member| ["base_stock"].iter().chain(&RULE).map(move |name| shape.key(member, name));
        (0..count.get()).flat_map(of_member).chain([shape.hub_key("base_stock")]).filter(move |key| form.is_filled(key))
    };
    let is_open = opens_when(move || keys().next().is_some());
    let clear = move |_| {
        let filled: Vec<_> = untrack(|| keys().filter(|key| !embed::is_locked(key)).collect());
        form.set_all(filled.into_iter().map(|key| (key, "")));
    };
    let best = Signal::derive(move || {
        network
            .report
            .map(|_, report| report.what_if.as_ref().unwrap_or(&report.optimal).hub_level().to_string())
            .unwrap_or_default()
    });
    let hint = match shape {
        Shape::Stores => {
            "Give the stores' levels under “Your level” in the table. One that is blank takes what its goal then needs."
        }
        Shape::Assembly => {
            "Give the parts' levels under “Your level” in the table. One that is blank keeps its best level. A part with a backup keeps the best rule for it, which you can change in its editor."
        }
    };
    view! {
        <Fold id="what-if" holds=labels.hub title="What if I keep different levels?" is_open>
            <div class="beside">
                <div>
                    <Field key=shape.hub_key("base_stock") label=format!("{} level", labels.hub_title) placeholder=best hint />
                    <button class="quiet" on:click=clear>"Back to the best levels"</button>
                </div>
                <div class:stale=network.is_stale()>{move || network.report.map(|_, report| comparison(shape, report))}</div>
            </div>
        </Fold>
    }
    .into_any()
}

fn finding(tried: &Levels) -> String {
    let costs = format!("Your levels cost {}", amount(tried.cost));
    let missing = tried.members().iter().filter(|member| member.meets_goal == Some(false)).count();
    match tried.excess_percent {
        _ if missing > 0 => format!("{costs}, but miss the goal at {}.", counted(&missing.to_string(), "store")),
        _ if tried.meets_goal == Some(false) => format!("{costs}, but miss the goal."),
        Some(excess) if excess < 0.0 => format!("{costs}, which is {} less than the search found.", percent(-excess)),
        Some(excess) => format!("{costs}, which is {} more than the best.", percent(excess)),
        None => format!("{costs}."),
    }
}

/// Says which parts use their backup at the best levels, but never under the user's own rules.
fn unused_backups(report: &Report) -> Option<String> {
    let uses_backup = |part: &Location| part.backup_level.or(part.outage_level).is_some();
    let pairs = report.what_if.as_ref()?.members().iter().zip(report.optimal.members());
    let names: Vec<&str> =
        pairs.filter(|(own, best)| uses_backup(best) && !uses_backup(own)).map(|(own, _)| own.name.as_str()).collect();
    (!names.is_empty()).then(|| {
        format!(
            "Your rule never uses the backup for {}. To use it, open “Try a rule of your own” in the part's editor.",
            names.join(", ")
        )
    })
}

fn comparison(shape: Shape, report: &Report) -> AnyView {
    let sides: Vec<&Levels> = report.what_if.iter().chain([&report.optimal]).collect();
    let row = |name: &str, cell: fn(&Levels) -> String| {
        [name.to_owned()].into_iter().chain(sides.iter().map(|side| cell(side))).collect()
    };
    let rows = vec![
        row(&format!("{} level", shape.labels().hub_title), |side| whole(side.hub_level())),
        row(&format!("{}' levels in all", capitalised(shape.list())), |side| whole(side.members_level())),
        row("Cost", |side| amount(side.cost)),
        row("…for backorders", |side| amount(side.backorder_cost)),
        row("Service level", |side| share(side.service_level)),
        row("Fill rate", |side| share(side.fill_rate)),
    ];
    let columns = if sides.len() > 1 { texts(["Figure", "What if", "Best"]) } else { texts(["Figure", "Best"]) };
    view! {
        {report.what_if.as_ref().map(|tried| view! { <p class="finding">{finding(tried)}</p> })}
        {unused_backups(report).map(|sentence| view! { <p class="warning">{sentence}</p> })}
        <DataTable name="Levels compared" columns rows />
    }
    .into_any()
}
