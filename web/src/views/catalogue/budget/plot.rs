//! The chart of the fill rate against the stock's value.

use basestock_scenario::report::{StockAndService, StockCurve};

use crate::chart::{Axis, Plot, Stroke, Tone};
use crate::format::{amount, share};

/// The chart spans at least these fill rates.
const LOW: f64 = 0.75;
const HIGH: f64 = 0.995;

fn point(at: &StockAndService) -> (f64, f64) {
    (at.stock_value, at.fill_rate)
}

pub fn of(curve: &StockCurve, budget: Option<StockAndService>) -> Plot {
    let marked = || [curve.by_goal].into_iter().chain(budget);
    let lowest = marked().map(|at| at.fill_rate - 0.05).fold(LOW, f64::min).max(0.0);
    let high = curve.one_target.iter().find(|at| at.fill_rate >= HIGH).or(curve.one_target.last());
    let widest = marked().map(|at| 1.1 * at.stock_value).chain(high.map(|at| at.stock_value));
    let x = Axis::covering(if curve.counts_units { "Units on hand" } else { "Value of the stock on hand" }, widest);
    let y = Axis::between("Fill rate", lowest, 1.0).rounded().shares();

    let is_shown = |at: &&StockAndService| x.contains(at.stock_value) && y.contains(at.fill_rate);
    let row = |at: &StockAndService| {
        let beside = curve.one_target.windows(2).find_map(|pair| fill_rate_between(pair, at.stock_value));
        (at.stock_value, vec![amount(at.stock_value), share(at.fill_rate), beside.map(share).unwrap_or_default()])
    };
    let rows: Vec<_> = curve.best.iter().filter(is_shown).map(row).collect();
    let mut plot = Plot::new(x, y)
        .curve("One target for all", Tone::Muted, Stroke::Dashed, curve.one_target.iter().map(point))
        .curve("Best levels", Tone::Accent, Stroke::Solid, curve.best.iter().map(point))
        .dot("Your goal", Tone::Ink, point(&curve.by_goal))
        .table(&["Best levels", "One target for all"], rows);
    if let Some(budget) = budget {
        plot = plot.dot("Your budget", Tone::Accent, point(&budget));
    }
    plot
}

/// On the line between a pair of points, if `value` lies there.
fn fill_rate_between(pair: &[StockAndService], value: f64) -> Option<f64> {
    let along = (value - pair[0].stock_value) / (pair[1].stock_value - pair[0].stock_value);
    (0.0..=1.0).contains(&along).then(|| pair[0].fill_rate + along * (pair[1].fill_rate - pair[0].fill_rate))
}
