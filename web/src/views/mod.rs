//! The views. Each asks one question of the shared inputs.

mod approximations;
mod catalogue;
mod chain;
mod network;
mod one_site;
mod study;

use leptos::prelude::*;

use crate::view::View;

pub fn render(view: View) -> AnyView {
    match view {
        View::OneSite => one_site::OneSite().into_any(),
        View::Approximations => approximations::Approximations().into_any(),
        View::Chain => chain::SupplyChain().into_any(),
        View::Stores => network::render(network::Shape::Stores),
        View::Assembly => network::render(network::Shape::Assembly),
        View::Catalogue => catalogue::Catalogue().into_any(),
        View::Study => study::Study().into_any(),
    }
}
