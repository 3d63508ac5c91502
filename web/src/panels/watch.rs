//! "Watch it run": the simulator, period by period.

use std::time::Duration;

use basestock_scenario::report::{Estimate, SimulatedPeriod, SimulationReport};
use leptos::prelude::*;
use serde_json::json;

use crate::chart::{Axis, Bar, Chart, MarkShape, Plot, Stroke, Tone, extent};
use crate::engine::{Job, Lane, State};
use crate::form::Form;
use crate::format::{Period, amount, capitalised, counted, share, whole};
use crate::inputs::SeedInput;
use crate::widgets::{DataTable, Working, texts, warnings};

const FIRST_PERIODS: u64 = 30;
const MAX_PERIODS: u64 = 10_000_000;
const PLAY_PACE: Duration = Duration::from_millis(200);

/// What a run should come to.
#[derive(Clone, Copy)]
pub struct Exact {
    pub cost: f64,
    pub service_level: f64,
    pub fill_rate: f64,
    /// Where it differs from the service level.
    pub cycle_service_level: Option<f64>,
}

#[component]
pub fn Watch(exact: Signal<Option<Exact>>) -> impl IntoView {
    let form = Form::current();
    let (periods, is_playing) = (RwSignal::new(FIRST_PERIODS), RwSignal::new(false));
    // One seed gives one run, so a longer run carries on from the shorter.
    let job = Job::<SimulationReport>::new(Lane::Background, "simulate", move || {
        Some((form.scenario.get()?, json!({ "periods": periods.get() })))
    });
    let advance = move |by: u64| periods.update(|periods| *periods = (*periods + by).min(MAX_PERIODS));
    let tick = move || {
        if is_playing.get_untracked() && job.progress.state.get_untracked() == State::Done {
            advance(1);
        }
    };
    let timer = set_interval_with_handle(tick, PLAY_PACE).ok();
    on_cleanup(move || _ = timer.inspect(IntervalHandle::clear));
    let add_million = move |_| {
        is_playing.set(false);
        advance(1_000_000 - periods.get_untracked() % 1_000_000);
    };

    let is_at_end = move || periods.get() == MAX_PERIODS;
    let is_stale = Signal::derive(move || job.progress.is_stale());
    let stock = Signal::derive(move || job.map(|_, run| stock(run, form.period())));
    let cost = Signal::derive(move || job.map(|_, run| Some(running_cost(run, exact.get()?, form.period())))?);
    view! {
        <div class="controls">
            <button disabled=is_at_end on:click=move |_| advance(1)>"Step"</button>
            <button disabled=is_at_end on:click=move |_| is_playing.update(|playing| *playing = !*playing)>
                {move || if is_playing.get() { "Pause" } else { "Play" }}
            </button>
            <button disabled=is_at_end on:click=add_million>"Run a million "{move || form.period().0}"s"</button>
            <button on:click=move |_| periods.set(1)>"Start again"</button>
        </div>
        <Working jobs=vec![job.progress] />
        <p class="story" class:stale=is_stale>{move || job.map(|_, run| run.recent.last().map(|last| story(last, form.period())))}</p>
        <div class="charts">
            <Chart title="Stock over time" caption="Shaded periods had a missed delivery." plot=stock is_stale />
            <Chart title="Average cost so far" caption="It closes in on the exact cost." plot=cost is_stale />
        </div>
        <div class="beside">
            <div><SeedInput /></div>
            <div class:stale=is_stale>{move || job.map(|_, run| Some(against_exact(run, exact.get()?, form.period())))}</div>
        </div>
    }
}

fn story(last: &SimulatedPeriod, period: Period) -> String {
    let delivery =
        if last.missed { "the delivery was missed".to_owned() } else { format!("{} arrived", whole(last.received)) };
    let left = if last.backorders > 0 {
        format!("{} owed", whole(last.backorders))
    } else {
        format!("{} on the shelf", whole(last.on_hand))
    };
    let (name, number) = (capitalised(period.0), whole(last.period));
    format!(
        "{name} {number}: you ordered {}, {delivery}, and customers wanted {}. That leaves {left}.{}",
        whole(last.ordered),
        whole(last.demand),
        if last.upstream_missed { " A delivery was missed upstream." } else { "" }
    )
}

fn stock(run: &SimulationReport, period: Period) -> Plot {
    let net = |at: &SimulatedPeriod| at.on_hand as f64 - at.backorders as f64;
    let is_chain = run.base_stocks.len() > 1;
    let upstream = run.recent.iter().filter(|_| is_chain).map(|at| (at.period as f64, at.upstream_on_hand as f64));
    let first = run.recent.first().map_or(1, |at| at.period) as f64;
    let x = Axis::between(&capitalised(period.0), first - 0.5, first + 59.5).whole();
    let y = Axis::covering(
        "Units on hand, or owed",
        run.recent.iter().map(net).chain(upstream.clone().map(|point| point.1)).chain([run.base_stocks[0] as f64]),
    )
    .whole();
    let cells = |at: &SimulatedPeriod| {
        let received = if at.missed { "missed".to_owned() } else { whole(at.received) };
        let stock = [at.demand, at.on_hand, at.backorders].into_iter().chain(is_chain.then_some(at.upstream_on_hand));
        [whole(at.period), whole(at.ordered), received].into_iter().chain(stock.map(whole)).collect()
    };
    let level = [(x.low, run.base_stocks[0] as f64), (x.high, run.base_stocks[0] as f64)];
    let mut plot = Plot::new(x, y)
        .curve(&format!("Level {}", whole(run.base_stocks[0])), Tone::Ink, Stroke::Dashed, level)
        .curve("On hand upstream", Tone::Series(2), Stroke::Solid, upstream)
        .table(
            &["Ordered", "Received", "Demand", "On hand", "Owed", "On hand upstream"][..5 + usize::from(is_chain)],
            run.recent.iter().map(|at| (at.period as f64, cells(at))),
        );
    for at in &run.recent {
        let (from, to) = (at.period as f64 - 0.5, at.period as f64 + 0.5);
        plot.bars.push(Bar {
            from,
            to,
            height: net(at),
            tone: if at.backorders > 0 { Tone::Warm } else { Tone::Accent },
        });
        if at.missed || at.upstream_missed {
            plot.bands.push((from, to, Tone::Warm));
            let top = plot.y.high;
            plot = plot.mark("", Tone::Warm, MarkShape::Dot, (at.period as f64, top));
        }
    }
    plot
}

fn running_cost(run: &SimulationReport, exact: Exact, period: Period) -> Plot {
    let end = run.periods.max(100) as f64;
    let means = run.running_cost.iter().map(|at| (at.period as f64, at.cost.mean));
    let bound = |side: fn((f64, f64)) -> f64| {
        run.running_cost.iter().filter_map(move |at| Some((at.period as f64, side(at.cost.interval?))))
    };
    let top =
        extent(means.clone().map(|point| point.1)).1.min(2.5 * exact.cost.max(run.cost.mean)).max(1.4 * exact.cost);
    let rows = run
        .running_cost
        .iter()
        .map(|at| (at.period as f64, vec![whole(at.period), amount(at.cost.mean), interval(at.cost, amount)]));
    Plot::new(
        Axis::between(&format!("{}s run", capitalised(period.0)), 1.0, end).logarithmic(),
        Axis::covering(&format!("Cost per {period}"), [top]),
    )
    .curve("", Tone::Soft, Stroke::Solid, bound(|interval| interval.0))
    .curve("", Tone::Soft, Stroke::Solid, bound(|interval| interval.1))
    .curve(&format!("Exact {}", amount(exact.cost)), Tone::Ink, Stroke::Dashed, [(1.0, exact.cost), (end, exact.cost)])
    .curve("Simulated", Tone::Accent, Stroke::Solid, means)
    .table(&["Average cost", "95% interval"], rows)
}

fn interval(estimate: Estimate, show: fn(f64) -> String) -> String {
    estimate.interval.map_or_else(|| "–".to_owned(), |(low, high)| format!("{} to {}", show(low), show(high)))
}

fn against_exact(run: &SimulationReport, exact: Exact, period: Period) -> impl IntoView + use<> {
    let fine_share: fn(f64) -> String =
        |value| if value > 0.99 { share(value) } else { format!("{:.2}%", 100.0 * value) };
    let figures = [
        (format!("Cost per {period}"), Some(run.cost), exact.cost, amount as fn(f64) -> String),
        ("Service level".to_owned(), Some(run.service_level), exact.service_level, fine_share),
        (
            "Cycle service".to_owned(),
            exact.cycle_service_level.and(run.cycle_service_level),
            exact.cycle_service_level.unwrap_or(0.0),
            fine_share,
        ),
        ("Fill rate".to_owned(), run.fill_rate, exact.fill_rate, fine_share),
    ];
    let rows = figures
        .into_iter()
        .filter_map(|(name, run, exact, show)| Some(vec![name, show(run?.mean), interval(run?, show), show(exact)]));
    let after = format!("After {}", counted(&whole(run.periods), period.0));
    view! {
        <DataTable name="Simulated and exact figures" columns=texts([&after, "Simulated", "95% interval", "Exact"]) rows=rows.collect() />
        {warnings(&run.warnings)}
    }
}
