//! The figures for the two measures of service that count cycles, with one supplier or with two.

use leptos::prelude::*;

use crate::format::share;
use crate::widgets::figure;

pub fn cycle_figures(by_replenishment: Option<f64>, by_review_period: Option<f64>) -> impl Iterator<Item = AnyView> {
    let measures = [
        ("Cycle service", by_replenishment, "of the times between deliveries have no shortage"),
        ("Review-period service", by_review_period, "of review periods end with no shortage"),
    ];
    measures.into_iter().filter_map(|(name, service, note)| Some(figure(name, share(service?), note)))
}
