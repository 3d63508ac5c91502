//! The inputs for today's stock, with one supplier or with two.

use leptos::prelude::*;

use crate::form::Form;
use crate::inputs::Declared;
use crate::widgets::When;

#[component]
pub fn StockInputs() -> impl IntoView {
    let form = Form::current();
    // Customers who leave are owed nothing. A figure that was typed earlier stays in view, beside the report's warning.
    let can_owe = Signal::derive(move || !form.is_filled("lost_sales") || form.is_filled("stock.owed"));
    view! {
        <Declared key="stock.on_hand" />
        <Declared key="stock.on_order" />
        <When is=can_owe><Declared key="stock.owed" /></When>
    }
}
