//! Draws a topic's figures.

use std::sync::Arc;

use basestock_study::report::{Figure, Scale, StudyReport, Style};
use leptos::prelude::*;

use crate::chart::{Axis, Bar, Chart, MarkShape, Plot, SERIES, Stroke, Tone, extent};
use crate::engine::Job;
use crate::format::{digits, share};
use crate::widgets::numbered;

pub fn figures(job: Job<StudyReport>, list: fn(&StudyReport) -> &[Figure]) -> impl IntoView {
    let chart = move |index: usize| {
        let figure = Memo::new(move |_| job.map(|_, report| list(report).get(index).cloned())?);
        let text = move |part: fn(&Figure) -> &String| {
            Signal::derive(move || figure.read().as_ref().map(part).cloned().unwrap_or_default())
        };
        view! {
            <Chart
                title=text(|figure| &figure.title)
                caption=text(|figure| &figure.caption)
                plot=Signal::derive(move || figure.read().as_ref().map(plot))
                is_stale=Signal::derive(move || job.progress.is_stale())
            />
        }
    };
    let count = Signal::derive(move || job.map(|_, report| list(report).len()).unwrap_or(0));
    view! { <div class="charts">{numbered(count, Arc::new(move |index| chart(index).into_any()))}</div> }
}

fn scaled(axis: Axis, scale: Scale) -> Axis {
    match scale {
        Scale::Plain => axis,
        Scale::Logarithmic => axis.logarithmic(),
        Scale::Share => axis.shares(),
        Scale::Percent => axis.percents(),
    }
}

fn text(value: f64, scale: Scale) -> String {
    if scale == Scale::Share { share(value) } else { digits(value, 4) }
}

fn plot(figure: &Figure) -> Plot {
    let points = figure.traces.iter().flat_map(|trace| &trace.points);
    let (low, high) = extent(points.clone().map(|point| point.0));
    let margin = if figure.traces.iter().any(|trace| trace.style == Style::Bars) { 0.5 } else { 0.0 };
    let x = scaled(Axis::between(&figure.x.0, low - margin, high + margin), figure.x.1);
    // Shares that are all high are told apart only on an axis that leaves out 0.
    let (lowest, highest) = extent(points.map(|point| point.1));
    let y = if figure.y.1 == Scale::Share && lowest > 0.4 {
        Axis::between(&figure.y.0, lowest, highest).rounded()
    } else {
        Axis::covering(&figure.y.0, [lowest, highest])
    };
    let mut plot = Plot::new(x, scaled(y, figure.y.1));
    let mut lines = 0;
    for trace in &figure.traces {
        let (name, points) = (if figure.traces.len() == 1 { "" } else { &trace.name }, trace.points.iter().copied());
        match trace.style {
            Style::Line => {
                let colour = if figure.traces.len() == 1 { Tone::Accent } else { Tone::Series(lines) };
                plot = plot.curve(name, colour, if lines < SERIES { Stroke::Solid } else { Stroke::Dotted }, points);
                lines += 1;
            }
            Style::Reference => plot = plot.curve(name, Tone::Ink, Stroke::Dashed, points),
            Style::Bars => {
                plot.bars.extend(points.map(|(x, height)| Bar { from: x - 0.5, to: x + 0.5, height, tone: Tone::Soft }))
            }
            Style::Scatter => {
                plot = points.fold(plot, |plot, point| plot.mark("", Tone::Accent, MarkShape::Speck, point))
            }
            Style::Marks => plot = points.fold(plot, |plot, point| plot.dot(name, Tone::Ink, point)),
        }
    }
    with_table(plot, figure)
}

/// One row for each x, and further rows where a trace has several points there.
fn with_table(plot: Plot, figure: &Figure) -> Plot {
    let traces: Vec<_> = figure.traces.iter().filter(|trace| trace.style != Style::Marks).collect();
    let mut rows: Vec<(f64, Vec<String>)> = Vec::new();
    for (column, trace) in (1..).zip(&traces) {
        for &(x, y) in &trace.points {
            let row = rows.iter().position(|row| row.0 == x && row.1[column].is_empty()).unwrap_or(rows.len());
            if row == rows.len() {
                rows.push((x, [text(x, figure.x.1)].into_iter().chain(traces.iter().map(|_| String::new())).collect()));
            }
            rows[row].1[column] = text(y, figure.y.1);
        }
    }
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    plot.table(&traces.iter().map(|trace| trace.name.as_str()).collect::<Vec<_>>(), rows)
}
