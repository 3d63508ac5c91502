//! Charts: a canvas with a read-out under the pointer, and the same data as a table.

mod axis;
mod labels;
mod layout;
mod paint;
mod palette;
mod plot;
mod render;

use leptos::{ev, html, prelude::*};

pub use self::axis::{Axis, extent};
use self::layout::Layout;
pub use self::palette::{Palette, SERIES};
pub use self::plot::*;
use crate::export::File;
use crate::widgets::{DataTable, Fold, Notices};
use crate::{browser, embed};

/// A whole number on the x axis that the user can drag, or move with the arrow keys.
#[derive(Clone, Copy)]
pub struct Handle {
    pub name: &'static str,
    pub value: Signal<f64>,
    pub set: Callback<f64>,
}

#[component]
pub fn Chart(
    /// Names it in an embedded copy's `show`.
    #[prop(optional)]
    id: Option<&'static str>,
    #[prop(into)] title: Signal<String>,
    /// What to see in it.
    #[prop(into)]
    caption: Signal<String>,
    plot: Signal<Option<Plot>>,
    #[prop(into)] is_stale: Signal<bool>,
    #[prop(optional)] handle: Option<Handle>,
    /// Gets the point that is clicked.
    #[prop(optional)]
    pick: Option<Callback<Point>>,
) -> impl IntoView {
    if id.is_some_and(|id| !embed::offer(id, title)) {
        return None;
    }
    // Both move the levels that are being tried.
    let (handle, pick) =
        (handle.filter(|_| !embed::is_locked("base_stock")), pick.filter(|_| !embed::locks_within("base_stocks")));
    let (holder, canvas) = (NodeRef::<html::Div>::new(), NodeRef::<html::Canvas>::new());
    let (width, palette) = (browser::width_of(holder), expect_context::<Memo<Palette>>());
    let plot = Memo::new(move |_| plot.get());
    Effect::new(move || {
        if let (Some(canvas), Some(plot), 100.0..) = (canvas.get(), &*plot.read(), width.get()) {
            render::on_canvas(canvas, &Layout::new(plot, width.get()), &palette.get(), palette.get().density);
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
        pointer.set(Some(offset(&event)));
        if is_dragging.get_value() {
            let value = plot.read().as_ref().map(|plot| Layout::new(plot, width.get()).value_at(offset(&event)).0);
            value.map(move_to);
        }
    };
    let press = move |event: ev::PointerEvent| {
        is_dragging.set_value(handle.is_some() && event.button() == 0);
        _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        // A finger may be starting to scroll, so it moves the handle only once it moves sideways.
        if event.pointer_type() == "touch" { pointer.set(Some(offset(&event))) } else { point(event) }
    };
    let click = move |event: ev::MouseEvent| {
        let point = plot.read().as_ref().map(|plot| Layout::new(plot, width.get()).value_at(offset(&event)));
        if let Some((pick, point)) = pick.zip(point) {
            pick.run(point);
        }
    };
    let notices = Notices::current();
    let save = move |ending, draw: fn(&str, &Plot, &Palette) -> Option<Vec<u8>>| {
        if let Some(bytes) = plot.get().and_then(|plot| draw(&title.get(), &plot, &palette.get())) {
            notices.download(File::new(&title.get(), ending, bytes));
        }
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
    Some(view! {
        <figure class="chart card">
            <figcaption><h3>{title}</h3><p>{caption}</p></figcaption>
            <div class="plot" class:stale=is_stale class:draggable=handle.is_some() class:pickable=pick.is_some() node_ref=holder>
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
                    on:click=click
                    on:keydown=key
                />
                {move || read_out(&Layout::new(plot.read().as_ref()?, width.get()), pointer.get()?)}
            </div>
            <div class="twin-row">
                <div class="tools" role="group" aria-label="Save the chart">
                    <button on:click=move |_| save("png", render::png)>"PNG"</button>
                    <button on:click=move |_| save("svg", render::svg)>"SVG"</button>
                </div>
                <Fold title="Data table" class="twin">{table}</Fold>
            </div>
        </figure>
    })
}

fn offset(event: &ev::MouseEvent) -> Point {
    (event.offset_x().into(), event.offset_y().into())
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

/// The row of the table that is nearest to the pointer.
fn read_out(layout: &Layout, pointer: Point) -> Option<impl IntoView + use<>> {
    let distance = |(index, row): &(usize, &(f64, _))| {
        let upright = layout.plot.cells.get(*index).map_or(0.0, |cell| layout.y(cell.centre.1) - pointer.1);
        (layout.x(row.0) - pointer.0).hypot(upright)
    };
    let shown = layout
        .plot
        .rows
        .iter()
        .enumerate()
        .filter(|(_, row)| (-1e-6..=1.0 + 1e-6).contains(&layout.plot.x.place(row.0)));
    let (_, (x, cells)) = shown.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let x = layout.x(*x);
    let lines = layout
        .plot
        .columns
        .iter()
        .zip(cells)
        .filter(|line| !line.1.is_empty())
        .map(|(name, cell)| view! { <span>{name.clone()}</span><b>{cell.clone()}</b> });
    Some(view! {
        <div class="cursor" style:left=format!("{x}px")></div>
        <div class="read-out" class:left={x > layout.size.0 / 2.0} aria-hidden="true">{lines.collect_view()}</div>
    })
}
