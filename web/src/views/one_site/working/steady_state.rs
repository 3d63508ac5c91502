//! The probability of each stock level.

use basestock_scenario::series::{Bin, SiteSeries};
use leptos::prelude::*;

use crate::chart::bin_name;
use crate::format::decimals;
use crate::views::one_site::jobs::Solved;
use crate::widgets::{DataTable, texts};

pub fn table(Solved { report, .. }: Solved, series: &SiteSeries) -> impl IntoView + use<> {
    let stock = |demand: u64| decimals(report.optimal.base_stock as f64 - demand as f64, 0);
    let row = |bin: &Bin| {
        let left = if bin.from == bin.to { stock(bin.to) } else { format!("{} to {}", stock(bin.from), stock(bin.to)) };
        vec![left, bin_name(bin), decimals(bin.probability, 6), decimals(bin.cumulative, 6)]
    };
    let columns = texts(["Stock, S − X", "X", "Probability", "This stock or more"]);
    let rows = series.steady_state.iter().map(row).collect();
    view! {
        <p>
            "At the end of a period, with the best level. Negative stock is owed to customers. The far tails are left \
             out."
        </p>
        <DataTable name="Steady-state probabilities" columns rows />
    }
}
