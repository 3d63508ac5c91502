//! The history with its gaps, the forecast with its band, and the promotions and events above them.

use basestock_planning::{ChartPeriod, ItemChart, PeriodFigures};

use crate::chart::{Axis, Band, Bar, Plot, Stroke, Tone, Track};
use crate::format::digits;

/// These differ from the orange of missing periods and the blue of the forecast.
const MARK_TONES: [Tone; 3] = [Tone::Series(2), Tone::Series(3), Tone::Series(4)];

pub fn plot(chart: &ItemChart) -> Plot {
    // The first period of the forecast is at 0, so that it always has a tick.
    let first = -(chart.first_coming as f64);
    let left_edge = first - 0.5;
    let placed = || chart.periods.iter().enumerate().map(|(place, period)| (first + place as f64, period));
    let height = |period: &ChartPeriod| match period.figures {
        PeriodFigures::Sale(units) | PeriodFigures::Forecast { high: units, .. } => units,
        // A huge sale would flatten all the rest.
        PeriodFigures::Outlier(_) | PeriodFigures::Missing | PeriodFigures::Skipped => 0.0,
    };
    let labels = chart.periods.iter().map(|period| period.label.clone()).collect();
    let y = Axis::covering("Units", chart.periods.iter().map(height));
    let mut plot = Plot::new(Axis::named(&chart.axis_title, first, labels), y);

    let [mut lows, mut means, mut highs] = [Vec::new(), Vec::new(), Vec::new()];
    let mut rows = Vec::new();
    for (at, period) in placed() {
        let (sales, forecast) = match period.figures {
            PeriodFigures::Sale(units) => (add_bar(&mut plot, at, units, Tone::Muted), String::new()),
            PeriodFigures::Outlier(units) => (add_bar(&mut plot, at, units, Tone::Warm), String::new()),
            PeriodFigures::Missing => {
                shade(&mut plot, at, Tone::Warm);
                ("missing".to_owned(), String::new())
            }
            PeriodFigures::Skipped => {
                shade(&mut plot, at, Tone::Muted);
                ("not in the file".to_owned(), String::new())
            }
            PeriodFigures::Forecast { mean, low, high } => {
                lows.push((at, low));
                means.push((at, mean));
                highs.push((at, high));
                (String::new(), format!("{} ({} to {})", digits(mean, 3), digits(low, 3), digits(high, 3)))
            }
        };
        let notes = (!chart.marks.is_empty()).then(|| period.notes.clone());
        if !period.label.is_empty() {
            rows.push((at, [period.label.clone(), sales, forecast].into_iter().chain(notes).collect()));
        }
    }
    for (mark, &tone) in chart.marks.iter().zip(MARK_TONES.iter().cycle()) {
        let spans = mark.spans.iter().map(|(from, to)| (left_edge + from, left_edge + to)).collect();
        plot.tracks.push(Track { label: mark.name.clone(), tone, spans });
    }
    let columns = ["Sales", "Forecast", "Events"];
    plot.curve("", Tone::Accent, Stroke::Dotted, lows)
        .curve("", Tone::Accent, Stroke::Dotted, highs)
        .curve("", Tone::Accent, Stroke::Solid, means)
        .table(&columns[..if chart.marks.is_empty() { 2 } else { 3 }], rows)
}

/// Returns the sale as text.
fn add_bar(plot: &mut Plot, at: f64, units: f64, tone: Tone) -> String {
    plot.bars.push(Bar { from: at - 0.5, to: at + 0.5, height: units.min(plot.y.high), tone });
    digits(units, 6)
}

fn shade(plot: &mut Plot, at: f64, tone: Tone) {
    match plot.bands.last_mut() {
        Some(band) if band.to == at - 0.5 && band.tone == tone => band.to = at + 0.5,
        _ => plot.bands.push(Band { from: at - 0.5, to: at + 0.5, tone }),
    }
}
