//! Charts: a canvas with a read-out under the pointer, and the same data as a table.

mod axis;
mod labels;
mod layout;
mod paint;
mod palette;
mod plot;

use leptos::{ev, html, prelude::*};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub use self::axis::{Axis, extent};
use self::layout::Layout;
pub use self::palette::{Palette, SERIES};
pub use self::plot::*;
use crate::browser;
use crate::widgets::{DataTable, Fold};

/// A whole number on the x axis that the user can drag, or move with the arrow keys.
#[derive(Clone, Copy)]
pub struct Handle {
    pub name: &'static str,
    pub value: Signal<f64>,
    pub set: Callback<f64>,
}

#[component]
pub fn Chart(
    #[prop(into)] title: Signal<String>,
    /// What to see in it.
    #[prop(into)]
    caption: Signal<String>,
    plot: Signal<Option<Plot>>,
    #[prop(into)] is_stale: Signal<bool>,
    #[prop(optional)] handle: Option<Handle>,
) -> impl IntoView {
    let (holder, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
    let (width, palette) = (browser::width_of(holder), expect_context::<Memo<Palette>>());
    let plot = Memo::new(move |_| plot.get());
    Effect::new(move || {
        if let (Some(canvas), Some(plot), 100.0..) = (canvas.get(), &*plot.read(), width.get()) {
            draw(canvas, &Layout::new(plot, width.get()), &palette.get());
        }
    });

    let (pointer, is_dragging) = (RwSignal::new(None), StoredValue::new(false));
    let range = move || plot.read().as_ref().map(|plot| (plot.x.low.ceil(), plot.x.high.floor()));
    let move_to = move |value: f64| {
        if let (Some(handle), Some((low, high))) = (handle, range()) {
            handle.set.run(value.round().max(low).min(high));
        }
    };
    let point = move |event: ev::PointerEvent| {
        let x = f64::from(event.offset_x());
        pointer.set(Some(x));
        if is_dragging.get_value() {
            let value = plot.read().as_ref().map(|plot| Layout::new(plot, width.get()).value_at(x));
            value.map(move_to);
        }
    };
    let press = move |event: ev::PointerEvent| {
        is_dragging.set_value(handle.is_some() && event.button() == 0);
        _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        // A finger may be starting to scroll, so it moves the handle only once it moves sideways.
        if event.pointer_type() == "touch" { pointer.set(Some(f64::from(event.offset_x()))) } else { point(event) }
    };
    let key = move |event: ev::KeyboardEvent| {
        if let (Some(handle), Some(change)) = (handle, key_step(&event.key())) {
            event.prevent_default();
            move_to(handle.value.get() + change);
        }
    };
    let table = move || {
        let plot = plot.get()?;
        Some(
            view! { <DataTable name=title.get() columns=plot.columns rows={plot.rows.into_iter().map(|row| row.1).collect()} /> },
        )
    };
    view! {
        <figure class="chart card">
            <figcaption><h3>{title}</h3><p>{caption}</p></figcaption>
            <div class="plot" class:stale=is_stale class:draggable=handle.is_some() node_ref=holder>
                <canvas
                    node_ref=canvas
                    role=if handle.is_some() { "slider" } else { "img" }
                    aria-label=move || handle.map_or_else(|| format!("Chart: {}", title.get()), |handle| handle.name.to_owned())
                    tabindex=handle.map(|_| "0")
                    aria-valuenow=move || handle.map(|handle| handle.value.get())
                    aria-valuemin=move || handle.and(range()).map(|range| range.0)
                    aria-valuemax=move || handle.and(range()).map(|range| range.1)
                    on:pointerdown=press
                    on:pointermove=point
                    on:lostpointercapture=move |_| is_dragging.set_value(false)
                    on:pointerleave=move |_| pointer.set(None)
                    on:keydown=key
                />
                {move || read_out(&Layout::new(plot.read().as_ref()?, width.get()), pointer.get()?)}
            </div>
            <Fold title="Data table" class="twin">{table}</Fold>
        </figure>
    }
}

fn key_step(key: &str) -> Option<f64> {
    Some(match key {
        "ArrowRight" | "ArrowUp" => 1.0,
        "ArrowLeft" | "ArrowDown" => -1.0,
        "PageUp" => 10.0,
        "PageDown" => -10.0,
        "Home" => f64::MIN,
        "End" => f64::MAX,
        _ => return None,
    })
}

fn draw(canvas: HtmlCanvasElement, layout: &Layout, palette: &Palette) -> Option<()> {
    canvas.set_width((layout.size.0 * palette.density).round() as u32);
    canvas.set_height((layout.size.1 * palette.density).round() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.scale(palette.density / paint::GRAIN, palette.density / paint::GRAIN).ok()?;
    context.set_line_join("round");
    paint::paint(&mut CanvasBackend::with_canvas_object(canvas)?, layout, palette);
    Some(())
}

/// The row of the table that is nearest to the pointer.
fn read_out(layout: &Layout, pointer: f64) -> Option<impl IntoView + use<>> {
    let distance = |x: f64| (layout.x(x) - pointer).abs();
    let shown = layout.plot.rows.iter().filter(|row| (-1e-6..=1.0 + 1e-6).contains(&layout.plot.x.place(row.0)));
    let (x, cells) = shown.min_by(|a, b| distance(a.0).total_cmp(&distance(b.0)))?;
    let x = layout.x(*x);
    let lines = layout
        .plot
        .columns
        .iter()
        .zip(cells)
        .map(|(name, cell)| view! { <span>{name.clone()}</span><b>{cell.clone()}</b> });
    Some(view! {
        <div class="cursor" style:left=format!("{x}px")></div>
        <div class="read-out" class:left={x > layout.size.0 / 2.0} aria-hidden="true">{lines.collect_view()}</div>
    })
}
