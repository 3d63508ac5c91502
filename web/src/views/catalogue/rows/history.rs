//! A sparkline of an item's latest sales.

use leptos::prelude::*;

use crate::format::units;

const HEIGHT: f64 = 20.0;

/// A bar for each period, scaled to the largest. A missing period is left blank, while a sale of 0 is a thin line.
pub fn sparkline(sales: &[Option<f64>]) -> AnyView {
    let largest = sales.iter().flatten().copied().fold(0.0, f64::max);
    let bar = |(period, sale): (usize, &Option<f64>)| {
        let share = if largest > 0.0 { (*sale)? / largest } else { (*sale)? };
        Some(format!("M{period} {HEIGHT}v-{:.1}h1V{HEIGHT}z", 1.0 + share * (HEIGHT - 1.0)))
    };
    let path: String = sales.iter().enumerate().filter_map(bar).collect();
    let latest = sales.iter().flatten().last().map_or("missing".to_owned(), |&sale| units(sale));
    let label = format!("Sales of up to {}; the latest is {latest}", units(largest));
    let frame = format!("0 0 {} {HEIGHT}", sales.len().max(1));
    view! {
        <svg class="history" viewBox=frame preserveAspectRatio="none" role="img" aria-label=label><path d=path /></svg>
    }
    .into_any()
}
