//! A chart in the page: its caption, canvas, exports and table.

use leptos::{html, prelude::*};

use super::layout::Layout;
use super::pacing::Pace;
use super::palette::Palette;
use super::plot::Plot;
use super::read_out::read_out;
use super::steering::{Handle, Picker, Steering};
use super::{exercise, render};
use crate::engine::Progress;
use crate::export::File;
use crate::widgets::{DataTable, Fold, Notices, Working};
use crate::{browser, embed};

/// A narrower holder has not been laid out yet.
const LEAST_WIDTH: f64 = 100.0;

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
    #[prop(optional)] pick: Option<Picker>,
    /// A call of its own, whose progress it shows.
    #[prop(optional)]
    work: Option<Progress>,
) -> impl IntoView {
    if id.is_some_and(|id| !embed::offer(id, title)) {
        return None;
    }
    // A handle starts at the best level, and a caption says what to see.
    let handle = handle.filter(|_| !exercise::is_on());
    let caption = (!exercise::is_on()).then_some(caption);
    // Both move the levels that are being tried.
    let handle = handle.filter(|_| !embed::is_locked("base_stock"));
    let pick = pick.filter(|_| !embed::locks_within("base_stocks"));
    let holder = NodeRef::<html::Div>::new();
    let plot = Pace::follow(holder, move || plot.get().map(exercise::as_shown));
    Some(view! {
        <figure class="chart card">
            <figcaption><h3>{title}</h3><p aria-live=pick.map(|_| "polite")>{caption}</p></figcaption>
            {work.map(|work| view! { <Working jobs=vec![work] /> })}
            <Canvas holder title plot is_stale handle pick />
            <div class="twin-row">
                <Exports title plot />
                <Fold title="Data table" class="twin">{move || plot.get().map(|plot| table(title.get(), plot))}</Fold>
            </div>
        </figure>
    })
}

#[component]
fn Canvas(
    holder: NodeRef<html::Div>,
    title: Signal<String>,
    plot: Memo<Option<Plot>>,
    is_stale: Signal<bool>,
    handle: Option<Handle>,
    pick: Option<Picker>,
) -> impl IntoView {
    let canvas = NodeRef::<html::Canvas>::new();
    let width = browser::width_of(holder);
    let palette = expect_context::<Memo<Palette>>();
    Effect::new(move || {
        let width = width.get();
        if let Some(canvas) = canvas.get()
            && let Some(plot) = &*plot.read()
            && width >= LEAST_WIDTH
        {
            let palette = palette.get();
            render::on_canvas(canvas, &Layout::new(plot, width), &palette, palette.density);
        }
    });

    let steering = Steering::new(plot, width, handle, pick);
    let name = move || match handle {
        Some(handle) => handle.name.to_owned(),
        None if pick.is_some() => format!("Chart: {}. The arrow keys move a point on it.", title.get()),
        None => format!("Chart: {}", title.get()),
    };
    let nearest_row = move || {
        let pointer = steering.pointer.get()?;
        read_out(&Layout::new(plot.read().as_ref()?, width.get()), pointer)
    };
    view! {
        <div
            class="plot"
            class:stale=is_stale
            class:draggable=handle.is_some()
            class:pickable=pick.is_some()
            node_ref=holder
        >
            <canvas
                node_ref=canvas
                role=if handle.is_some() { "slider" } else { "img" }
                aria-label=name
                tabindex=(handle.is_some() || pick.is_some()).then_some("0")
                aria-valuenow=move || handle.map(|handle| handle.value.get())
                aria-valuemin=move || steering.handle_range().map(|range| *range.start())
                aria-valuemax=move || steering.handle_range().map(|range| *range.end())
                on:pointerdown=move |event| steering.press(&event)
                on:pointermove=move |event| steering.follow(&event)
                on:lostpointercapture=move |_| steering.release()
                on:pointerleave=move |_| steering.pointer.set(None)
                on:click=move |event| steering.click(&event)
                on:keydown=move |event| steering.key(&event)
            />
            {nearest_row}
        </div>
    }
}

#[component]
fn Exports(title: Signal<String>, plot: Memo<Option<Plot>>) -> impl IntoView {
    let notices = Notices::current();
    let palette = expect_context::<Memo<Palette>>();
    let save = move |ending, draw: fn(&str, &Plot, &Palette) -> Option<Vec<u8>>| {
        let title = title.get();
        if let Some(plot) = plot.get()
            && let Some(bytes) = draw(&title, &plot, &palette.get())
        {
            notices.download(File::new(&title, ending, bytes));
        }
    };
    view! {
        <div class="tools" role="group" aria-label="Save the chart">
            <button on:click=move |_| save("png", render::png)>"PNG"</button>
            <button on:click=move |_| save("svg", render::svg)>"SVG"</button>
        </div>
    }
}

fn table(name: String, plot: Plot) -> impl IntoView {
    let rows = plot.rows.into_iter().map(|row| row.cells).collect();
    view! { <DataTable name columns=plot.columns rows /> }
}
