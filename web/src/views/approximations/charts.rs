//! The chosen methods against the exact distribution.

use basestock_scenario::series::{ApproximationSeries, Bin, Choice, Curves};
use leptos::prelude::*;

use super::jobs::Comparison;
use super::methods::{Look, look};
use crate::chart::{Axis, Chart, Plot, Point, Stroke, Tone, bin_axis, bin_name, density, extent, middle};
use crate::format::{amount, digits, percent, share, whole};

const EXACT: Look = Look { name: "Exact", idea: "", tone: Tone::Ink, stroke: Stroke::Dotted };

struct Shown<'a> {
    exact: &'a Curves,
    methods: Vec<(Look, &'a Curves)>,
    /// The scenario's own.
    backorder_cost: f64,
}

#[component]
pub fn Charts(comparison: Comparison) -> impl IntoView {
    let Comparison { report, series, drawn } = comparison;
    let plot = move |make: fn(&Shown) -> Plot| {
        let show = move |series: &ApproximationSeries| {
            let methods = series.methods.iter().filter(|fit| drawn.read().contains(&fit.method));
            let methods = methods.map(|fit| (look(fit.method), &fit.curves)).collect();
            let backorder_cost = untrack(|| report.map(|_, report| report.backorder_cost))?;
            Some(make(&Shown { exact: &series.exact, methods, backorder_cost }))
        };
        Signal::derive(move || series.map(|_, series| show(series))?)
    };
    let is_stale = Signal::derive(move || report.progress.is_stale() || series.progress.is_stale());
    view! {
        <div class="charts">
            <Chart id="density" title="Fitted and exact distribution" caption="The bars are exact. The upper tail sets the level." plot=plot(densities) is_stale />
            <Chart id="cumulative" title="Chance that a level is enough" caption="A curve above the exact one promises too much." plot=plot(cumulative) is_stale />
            <Chart id="extra-cost" title="Extra cost as shortages get dearer" caption="An error in the tail matters more as the penalty grows." plot=plot(extra_cost) is_stale />
            <Chart id="level-by-target" title="Level for each service target" caption="A curve below the exact one stocks too little." plot=plot(levels) is_stale />
            <Chart id="cost-by-level" title="Lowest cost against best level" caption="Both rise as shortages get dearer." plot=plot(optima) is_stale />
        </div>
    }
}

impl<'a> Shown<'a> {
    fn with_exact(&self) -> impl Iterator<Item = (&Look, &'a Curves)> + Clone {
        self.fits().chain([(&EXACT, self.exact)])
    }

    fn fits(&self) -> impl Iterator<Item = (&Look, &'a Curves)> + Clone {
        self.methods.iter().map(|(look, curves)| (look, *curves))
    }

    fn names(&self) -> Vec<&'static str> {
        self.with_exact().map(|(look, _)| look.name).collect()
    }

    fn own(&self) -> Option<&Choice> {
        self.exact.choices.iter().find(|choice| choice.backorder_cost == self.backorder_cost)
    }

    fn bin_table(&self, plot: Plot, value: fn(&Bin) -> f64) -> Plot {
        let rows = self.exact.lead_time_demand.iter().enumerate().map(|(index, bin)| {
            let cells = self.with_exact().map(|(_, curves)| share(value(&curves.lead_time_demand[index])));
            (middle(bin), [bin_name(bin)].into_iter().chain(cells).collect())
        });
        plot.table(&self.names(), rows)
    }

    fn choice_table(&self, plot: Plot, x: fn(&Choice) -> (f64, String), cell: fn(&Choice) -> String) -> Plot {
        let rows = self.exact.choices.iter().map(|exact| {
            let same = |curves: &Curves| curves.choices.iter().find(|choice| choice.target == exact.target).map(cell);
            let cells = self.with_exact().map(|(_, curves)| same(curves).unwrap_or("–".to_owned()));
            (x(exact).0, [x(exact).1].into_iter().chain(cells).collect())
        });
        plot.table(&self.names(), rows)
    }
}

fn lines<'a>(
    plot: Plot,
    each: impl Iterator<Item = (&'a Look, &'a Curves)>,
    points: impl Fn(&Curves) -> Vec<Point>,
) -> Plot {
    each.fold(plot, |plot, (look, curves)| plot.curve(look.name, look.tone, look.stroke, points(curves)))
}

fn densities(shown: &Shown) -> Plot {
    let bins = &shown.exact.lead_time_demand;
    let peak = |curves: &Curves| extent(curves.lead_time_demand.iter().map(density)).1;
    let y =
        Axis::covering("Probability", shown.with_exact().map(|(_, curves)| peak(curves).min(1.5 * peak(shown.exact))))
            .shares();
    let plot = Plot::new(bin_axis("Lead-time demand, units", bins), y).histogram(bins, |_| Tone::Soft);
    let points = |curves: &Curves| curves.lead_time_demand.iter().map(|bin| (middle(bin), density(bin))).collect();
    shown.bin_table(lines(plot, shown.fits(), points), |bin| bin.probability)
}

fn cumulative(shown: &Shown) -> Plot {
    let plot = Plot::new(
        bin_axis("Level, units", &shown.exact.lead_time_demand),
        Axis::between("Cumulative probability", 0.0, 1.0).shares(),
    );
    let points = |curves: &Curves| curves.lead_time_demand.iter().map(|bin| (bin.to as f64, bin.cumulative)).collect();
    shown.bin_table(lines(plot, shown.with_exact(), points), |bin| bin.cumulative)
}

fn extra_cost(shown: &Shown) -> Plot {
    let points = |curves: &Curves| -> Vec<Point> {
        curves.choices.iter().filter_map(|choice| Some((choice.backorder_cost, choice.excess_percent?))).collect()
    };
    let (low, high) = extent(shown.exact.choices.iter().map(|choice| choice.backorder_cost));
    let heights = shown.fits().flat_map(|(_, curves)| points(curves)).map(|point| point.1);
    let plot = Plot::new(
        Axis::between("Backorder cost", low, high).logarithmic(),
        Axis::covering("Extra cost", heights.chain([1.0])).percents(),
    );
    let mut plot = lines(plot, shown.fits(), points);
    for (look, curves) in shown.fits() {
        if let Some(own) = points(curves).into_iter().find(|point| point.0 == shown.backorder_cost) {
            plot = plot.dot("", look.tone, own);
        }
    }
    let cell = |choice: &Choice| choice.excess_percent.map_or("–".to_owned(), percent);
    shown.choice_table(plot, |choice| (choice.backorder_cost, digits(choice.backorder_cost, 3)), cell)
}

fn levels(shown: &Shown) -> Plot {
    let points = |curves: &Curves| -> Vec<Point> {
        curves.choices.iter().map(|choice| (choice.target, choice.base_stock as f64)).collect()
    };
    let (low, high) = extent(shown.exact.choices.iter().map(|choice| choice.target));
    let (lowest, highest) = extent(shown.with_exact().flat_map(|(_, curves)| points(curves)).map(|point| point.1));
    let plot = Plot::new(
        Axis::between("Service target", low, high).odds(),
        Axis::between("Level, units", lowest, highest).whole().rounded(),
    );
    let plot = lines(plot, shown.with_exact(), points);
    let plot =
        shown.own().into_iter().fold(plot, |plot, own| plot.dot("", Tone::Ink, (own.target, own.base_stock as f64)));
    shown.choice_table(plot, |choice| (choice.target, share(choice.target)), |choice| whole(choice.base_stock))
}

fn optima(shown: &Shown) -> Plot {
    let choices = &shown.exact.choices;
    let at = |choice: &Choice| (choice.base_stock as f64, choice.cost);
    let (low, high) = extent(choices.iter().map(|choice| at(choice).0));
    let cells = |choice: &Choice| vec![whole(choice.base_stock), amount(choice.cost), digits(choice.backorder_cost, 3)];
    let plot = Plot::new(
        Axis::between("Best level, units", low, high).whole().rounded(),
        Axis::covering("Lowest cost", choices.iter().map(|choice| choice.cost)),
    )
    .curve("", Tone::Accent, Stroke::Solid, choices.iter().map(at))
    .table(&["Lowest cost", "At a backorder cost of"], choices.iter().map(|choice| (at(choice).0, cells(choice))));
    shown.own().into_iter().fold(plot, |plot, own| plot.dot("Your case", Tone::Accent, at(own)))
}
