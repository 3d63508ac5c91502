//! The views. Each asks one question of the shared inputs.

mod approximations;
mod catalogue;
mod chain;
mod one_site;
mod study;

use leptos::prelude::*;

use crate::view::View;

pub fn render(view: View) -> AnyView {
    match view {
        View::OneSite => one_site::OneSite().into_any(),
        View::Approximations => approximations::Approximations().into_any(),
        View::Chain => chain::SupplyChain().into_any(),
        View::Catalogue => catalogue::Catalogue().into_any(),
        View::Study => study::Study().into_any(),
    }
}
