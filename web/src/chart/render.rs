//! Draws a plot on the screen, or into a picture file.

use base64::Engine;
use leptos::prelude::document;
use plotters::backend::SVGBackend;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::layout::Layout;
use super::paint::{GRAIN, paint};
use super::{Palette, Plot};

const FILE_WIDTH: f64 = 596.0;
const FILE_MARGIN: f64 = 12.0;
const PNG_DENSITY: f64 = 3.0;
/// Plotters' SVG backend divides each font size by this.
const SVG_FONT_SHRINKAGE: f64 = 1.24;

pub fn on_canvas(canvas: HtmlCanvasElement, layout: &Layout, palette: &Palette, density: f64) -> Option<()> {
    canvas.set_width((layout.size.0 * density).round() as u32);
    canvas.set_height((layout.size.1 * density).round() as u32);
    // On a fractional width the browser would resample, and blur.
    _ = web_sys::HtmlElement::style(&canvas).set_property("width", &format!("{}px", layout.size.0));
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.scale(density / GRAIN, density / GRAIN).ok()?;
    context.set_line_join("round");
    paint(&mut CanvasBackend::with_canvas_object(canvas)?, layout, palette, 1.0);
    Some(())
}

pub fn png(title: &str, plot: &Plot, palette: &Palette) -> Option<Vec<u8>> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    on_canvas(
        canvas.clone(),
        &Layout::new(&titled(title, plot), FILE_WIDTH).with_margin(FILE_MARGIN),
        palette,
        PNG_DENSITY,
    )?;
    base64::engine::general_purpose::STANDARD.decode(canvas.to_data_url().ok()?.split_once(',')?.1).ok()
}

pub fn svg(title: &str, plot: &Plot, palette: &Palette) -> Option<Vec<u8>> {
    let (plot, mut text) = (titled(title, plot), String::new());
    let layout = Layout::new(&plot, FILE_WIDTH).with_margin(FILE_MARGIN);
    let ((width, height), grain) = (layout.size, GRAIN);
    paint(
        &mut SVGBackend::with_string(&mut text, ((width * grain) as u32, (height * grain) as u32)),
        &layout,
        palette,
        SVG_FONT_SHRINKAGE,
    );
    let (_, rest) = text.split_once("viewBox")?;
    Some(format!(r#"<svg width="{width}" height="{height}" stroke-linejoin="round" viewBox{rest}"#).into_bytes())
}

/// A file has no caption beside it.
fn titled(title: &str, plot: &Plot) -> Plot {
    let mut plot = plot.clone();
    plot.y.title = format!("{title} · {}", plot.y.title);
    plot
}
