//! How the optimum moves with one input, and what each link's failures cost.

use basestock_scenario::series::{ChainPoint, ChainSeries};
use basestock_scenario::{Goal, Scenario};
use leptos::prelude::*;

use super::jobs::{Chain, stage_name};
use crate::chart::{Axis, Chart, Plot, SERIES, Stroke, Tone, extent};
use crate::embed;
use crate::format::{Period, amount, digits, whole};
use crate::inputs::segments;
use crate::widgets::{DataTable, Fold, texts};

struct Sweep<'a> {
    x: Axis,
    points: &'a [ChainPoint],
    stage: usize,
}

#[component]
pub fn Sweeps(chain: Chain) -> impl IntoView {
    let varied = RwSignal::new("reliability");
    let options = vec![("reliability", "Link's reliability"), ("holding_cost", "Stage's holding"), ("goal", "Goal")];
    let plot = move |make: fn(Sweep) -> Plot| {
        Signal::derive(move || chain.series.map(|asked, series| make(sweep(varied.get(), asked, series))))
    };
    let is_stale = Signal::derive(move || chain.report.progress.is_stale() || chain.series.progress.is_stale());
    let caption = Signal::derive(move || {
        match varied.get() {
            "reliability" => "A weaker link draws stock to the stage below it.",
            "holding_cost" => "Stock moves away from where it is dear.",
            _ => "Higher stakes raise the levels.",
        }
        .to_owned()
    });
    embed::offer("sweeps", "Levels and cost against one input".into()).then(|| view! {
        <div class="varied"><span>"Vary the"</span>{segments("varied", "What the charts vary", options, Memo::new(move |_| varied.get()), move |name| varied.set(name))}</div>
        <div class="charts">
            <Chart title="Best levels" caption plot=plot(levels) is_stale />
            <Chart title="Cost at the best levels" caption="Each point is an exact optimum, without backlog caps." plot=plot(costs) is_stale />
        </div>
    })
}

fn sweep<'a>(varied: &str, asked: &Scenario, series: &'a ChainSeries) -> Sweep<'a> {
    let has_cost_goal = asked.serial().is_ok_and(|chain| matches!(chain.goal, Goal::MinCost { .. }));
    let name = stage_name(series.stage, asked.serial().map_or(0, |chain| chain.stages.len()));
    let (title, points) = match varied {
        "reliability" => (format!("Reliability of the link into {name}"), &series.reliability),
        "holding_cost" => (format!("Holding cost at {name}"), &series.holding_cost),
        _ => (if has_cost_goal { "Backorder cost" } else { "Service target" }.to_owned(), &series.goal),
    };
    let (low, high) = extent(points.iter().map(|point| point.value));
    let x = Axis::between(&title, low, high);
    let x = match (varied, has_cost_goal) {
        ("goal", true) => x.logarithmic(),
        ("goal", false) => x.odds(),
        _ => x,
    };
    Sweep { x, points, stage: series.stage }
}

fn levels(Sweep { x, points, stage }: Sweep) -> Plot {
    let count = points[0].base_stocks.len();
    let total = |point: &ChainPoint| point.base_stocks.iter().sum::<u64>() as f64;
    let names: Vec<String> = (0..count).map(|stage| stage_name(stage, count)).collect();
    let row = |point: &ChainPoint| {
        (
            point.value,
            [digits(point.value, 3)].into_iter().chain(point.base_stocks.iter().copied().map(whole)).collect(),
        )
    };
    let mut plot = Plot::new(x, Axis::covering("Level, units", points.iter().map(total)).whole())
        .table(&names.iter().map(String::as_str).collect::<Vec<_>>(), points.iter().map(row));
    // A long chain shows the selected stage and the customer's.
    for (colour, drawn) in (0..count).filter(|&other| count <= SERIES || other == stage || other == 0).enumerate() {
        let at = |point: &ChainPoint| (point.value, point.base_stocks[drawn] as f64);
        plot = plot.curve(&names[drawn], Tone::Series(colour), Stroke::Solid, points.iter().map(at));
        plot = points
            .iter()
            .filter(|point| point.is_own)
            .fold(plot, |plot, own| plot.dot("", Tone::Series(colour), at(own)));
    }
    if count > 1 {
        plot.curve("Together", Tone::Muted, Stroke::Dashed, points.iter().map(|point| (point.value, total(point))))
    } else {
        plot
    }
}

fn costs(Sweep { x, points, .. }: Sweep) -> Plot {
    let plot = Plot::new(x, Axis::covering("Cost", points.iter().map(|point| point.cost)))
        .curve("", Tone::Accent, Stroke::Solid, points.iter().map(|point| (point.value, point.cost)))
        .table(&["Cost"], points.iter().map(|point| (point.value, vec![digits(point.value, 3), amount(point.cost)])));
    points
        .iter()
        .filter(|point| point.is_own)
        .fold(plot, |plot, own| plot.dot("Your chain", Tone::Accent, (own.value, own.cost)))
}

#[component]
pub fn Links(chain: Chain) -> impl IntoView {
    let ranking = move |asked: &Scenario, series: &ChainSeries| {
        let (count, period) = (asked.serial().ok()?.stages.len(), Period::of(asked.common().period));
        let mean_demand = chain.report.map(|_, report| report.demand.mean)?;
        let mut links = series.links.clone();
        links.sort_by(|a, b| b.saving.total_cmp(&a.saving));
        let finding = match links.first() {
            _ if links.len() < count => "This case is too large to price every link.".to_owned(),
            Some(best) if best.saving > 0.0 => format!(
                "The link into {}: making it flawless saves {} a {period}.",
                stage_name(best.stage, count),
                amount(best.saving)
            ),
            _ => "None: no link's failures cost anything.".to_owned(),
        };
        let rows = links
            .iter()
            .map(|link| vec![stage_name(link.stage, count), amount(link.saving), amount(link.saving / mean_demand)])
            .collect();
        Some(view! {
            <p class="finding">{finding}</p>
            <DataTable name="Savings by link" columns=texts(["Link into", &format!("Saving per {period}"), "Per unit sold"]) rows />
            <p class="hint">"One link at a time never fails, or always takes its shortest time, and every level is set anew."</p>
        })
    };
    view! {
        <Fold id="links" title="Which link is most worth making reliable?" is_open=RwSignal::new(true)>
            <div class="stack" class:stale=move || chain.series.progress.is_stale()>{move || chain.series.map(ranking)}</div>
        </Fold>
    }
}
