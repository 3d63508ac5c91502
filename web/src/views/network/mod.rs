//! The views of a warehouse with stores and of a product with parts. In this module the warehouse or the product is
//! called the hub, and the stores or parts are its members.

mod answer;
mod columns;
mod curve;
mod drawing;
mod editor;
mod findings;
mod jobs;
mod listed;
mod paste;
mod pasted_units;
mod report;
mod shape;
mod table;
mod what_if;

use leptos::prelude::*;

use self::jobs::Network;
use self::report::Report;
pub use self::shape::Shape;
use crate::form::Form;
use crate::inputs::{Declared, DemandInputs, GoalInputs, Group, Inputs};
use crate::panels::{Expected, Watch};
use crate::widgets::{Fold, Status};

/// A long simulation is limited so that its periods multiplied by the number of members are at most about this.
const LONG_RUN: u64 = 10_000_000;

pub fn render(shape: Shape) -> AnyView {
    let form = Form::current();
    let network = Network::start(form, shape);
    let expected = Signal::derive(move || network.report.map(|_, report| expected_figures(report)));
    let long_run = Signal::derive(move || 10_u64.pow((LONG_RUN / network.count.get().max(10) as u64).ilog10()));
    let customers = (shape == Shape::Assembly).then(|| {
        view! {
            <Group title=Signal::derive(move || format!("Customer demand per {}", form.period()))>
                <DemandInputs />
            </Group>
            <GoalInputs />
        }
    });
    let labels = shape.labels();
    view! {
        <div class="layout">
            <div class="answer card">
                <div class="headline">{answer::headline(network)}<Status jobs=vec![network.report.progress] /></div>
                <div class="summary">{answer::figures(network)}{drawing::drawing(network)}{editor::editor(network)}</div>
            </div>
            <Inputs>
                {customers}
                <Group title=labels.hub_title.to_owned()><Declared key=shape.hub_key("holding_cost") /></Group>
                <Group title=labels.hub_link.to_owned()><Declared key=shape.hub_key("supply") /></Group>
            </Inputs>
            <div class="details">
                {table::table(network)}
                {(shape == Shape::Stores).then(|| curve::chart(network))}
                {findings::findings(network)}
                {what_if::what_if(network)}
                <Fold id="watch" holds="seed" title="Watch it run"><Watch expected long_run /></Fold>
            </div>
        </div>
    }
    .into_any()
}

fn expected_figures(report: &Report) -> Expected {
    let levels = report.what_if.as_ref().unwrap_or(&report.optimal);
    Expected {
        is_simulated: levels.cost_error.is_some(),
        cost: levels.cost,
        service_level: levels.service_level,
        fill_rate: levels.fill_rate,
        cycle_service: None,
        review_period_service: None,
    }
}
