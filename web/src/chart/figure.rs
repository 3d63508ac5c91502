//! A chart in the page: its caption, canvas, exports and table.

use leptos::{html, prelude::*};

use super::interaction::{Handle, Interaction, Picker};
use super::layout::Layout;
use super::pacing::RedrawThrottle;
use super::palette::Palette;
use super::plot::Plot;
use super::read_out::read_out;
use super::{exercise, render};
use crate::engine::Progress;
use crate::export::File;
use crate::widgets::{DataTable, Fold, JobProgress, Notices};
use crate::{browser, embed};

/// A container that is narrower than this has not been laid out yet, so nothing is drawn in it.
const MIN_WIDTH: f64 = 100.0;

#[component]
pub fn Chart(
    /// The chart's name in the `show` parameter of an embedded page.
    #[prop(optional)]
    id: Option<&'static str>,
    #[prop(into)] title: Signal<String>,
    /// A sentence that says what the chart shows.
    #[prop(into)]
    caption: Signal<String>,
    plot: Signal<Option<Plot>>,
    #[prop(into)] is_stale: Signal<bool>,
    #[prop(optional)] handle: Option<Handle>,
    #[prop(optional)] pick: Option<Picker>,
    /// The progress to display, for a chart that has its own engine call.
    #[prop(optional)]
    work: Option<Progress>,
) -> impl IntoView {
    if id.is_some_and(|id| !embed::offer(id, title)) {
        return None;
    }
    // An exercise has no handle or picker, which start at the best level, and no caption, which may state the answer.
    let handle = handle.filter(|_| !exercise::is_on());
    let caption = (!exercise::is_on()).then_some(caption);
    // The handle and the picker both edit the user's own levels, so they are removed if those are locked.
    let handle = handle.filter(|_| !embed::is_locked("base_stock"));
    let pick = pick.filter(|_| !exercise::is_on() && !embed::locks_within("base_stocks"));
    let container = NodeRef::<html::Div>::new();
    let plot = RedrawThrottle::throttled(container, move || plot.get().map(exercise::as_shown));
    let data_table = move || {
        view! { <Fold title="Data table" class="twin">{move || plot.get().map(|plot| table(title.get(), plot))}</Fold> }
    };
    Some(view! {
        <figure class="chart card">
            <figcaption><h3>{title}</h3><p aria-live=pick.map(|_| "polite")>{caption}</p></figcaption>
            {work.map(|work| view! { <JobProgress jobs=vec![work] /> })}
            <Canvas container title plot is_stale handle pick />
            <div class="twin-row">
                <Exports title plot />
                {(!exercise::is_on()).then(data_table)}
            </div>
        </figure>
    })
}

#[component]
fn Canvas(
    container: NodeRef<html::Div>,
    title: Signal<String>,
    plot: Memo<Option<Plot>>,
    is_stale: Signal<bool>,
    handle: Option<Handle>,
    pick: Option<Picker>,
) -> impl IntoView {
    let canvas = NodeRef::<html::Canvas>::new();
    let width = browser::width_of(container);
    let palette = expect_context::<Memo<Palette>>();
    Effect::new(move || {
        let width = width.get();
        if let Some(canvas) = canvas.get()
            && let Some(plot) = &*plot.read()
            && width >= MIN_WIDTH
        {
            let palette = palette.get();
            render::on_canvas(canvas, &Layout::new(plot, width), &palette, palette.density);
        }
    });

    let interaction = Interaction::new(plot, width, handle, pick);
    let name = move || match handle {
        Some(handle) => handle.name.to_owned(),
        None if pick.is_some() => format!("Chart: {}. The arrow keys move a point on it.", title.get()),
        None => format!("Chart: {}", title.get()),
    };
    let nearest_row = move || {
        let pointer = interaction.pointer.get()?;
        read_out(&Layout::new(plot.read().as_ref()?, width.get()), pointer)
    };
    view! {
        <div
            class="plot"
            class:stale=is_stale
            class:draggable=handle.is_some()
            class:pickable=pick.is_some()
            node_ref=container
        >
            <canvas
                node_ref=canvas
                role=if handle.is_some() { "slider" } else { "img" }
                aria-label=name
                tabindex=(handle.is_some() || pick.is_some()).then_some("0")
                aria-valuenow=move || handle.map(|handle| handle.value.get())
                aria-valuemin=move || interaction.handle_range().map(|range| *range.start())
                aria-valuemax=move || interaction.handle_range().map(|range| *range.end())
                on:pointerdown=move |event| interaction.press(&event)
                on:pointermove=move |event| interaction.move_pointer(&event)
                on:lostpointercapture=move |_| interaction.release()
                on:pointerleave=move |_| interaction.pointer.set(None)
                on:click=move |event| interaction.click(&event)
                on:keydown=move |event| interaction.key(&event)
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
