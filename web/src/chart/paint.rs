//! Draws a laid-out plot with Plotters.

use plotters::backend::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle};

use super::labels::{self, Label, Labels, SAMPLE_WIDTH};
use super::layout::{FONT_SIZE, LINE_HEIGHT, Layout, Rect, spaced, text_width};
use super::palette::Palette;
use super::plot::{Cell, Curve, MarkShape, Point, Stroke, Tone};

/// Plotters draws on whole coordinates. This many to a CSS pixel keep curves smooth at any density.
pub const GRAIN: f64 = 8.0;
const FONTS: &str = "Inter, system-ui, sans-serif";

/// A backend's errors are dropped: a chart that lacks a stroke still has its table.
pub fn paint<Backend: DrawingBackend>(backend: &mut Backend, layout: &Layout, palette: &Palette, font_scale: f64) {
    let mut pen = Pen { backend, palette, font_scale };
    let (plot, frame) = (layout.plot, layout.frame);
    pen.fill(Rect::spanning((0.0, 0.0), layout.size), Tone::Card, 1.0);
    for &(from, to, tone) in &plot.bands {
        pen.fill(Rect::spanning((layout.x(from), frame.top), (layout.x(to), frame.bottom)).within(frame), tone, 0.1);
    }
    pen.axes(layout);
    for &Cell { centre: (x, y), half, opacity } in &plot.cells {
        // On whole pixels, so that no seams show.
        let corner = |side: f64| (layout.x(x + side * half.0).round(), layout.y(y + side * half.1).round());
        pen.fill(Rect::spanning(corner(-1.0), corner(1.0)), Tone::Accent, opacity);
    }
    for bar in plot.bars.iter().filter(|bar| bar.height != 0.0) {
        let mut shape = Rect::spanning(layout.at((bar.from, 0.0)), layout.at((bar.to, bar.height))).within(frame);
        // Wide bars stand apart; narrow ones overlap a little, so that no seams show.
        let gap = if shape.right - shape.left > 3.5 { 0.5 } else { -0.25 };
        (shape.left, shape.right) = (shape.left + gap, shape.right - gap);
        pen.fill(shape, bar.tone, 1.0);
    }
    for curve in &plot.curves {
        layout.runs(&curve.points).iter().for_each(|run| pen.stroke(run, curve));
    }
    for mark in plot.marks.iter().filter(|mark| mark.shape != MarkShape::TextOnly) {
        let at = layout.at(mark.at);
        if mark.shape == MarkShape::Speck {
            pen.dot(at, 1.6, mark.tone);
        } else if frame.grown(1.0).contains(at) {
            if mark.shape == MarkShape::Pin {
                pen.line(&[at, (at.0, frame.bottom)], mark.tone, 1.5);
            }
            pen.dot(at, 6.0, Tone::Card);
            pen.dot(at, 4.5, mark.tone);
        }
    }
    let Labels { beside, legend } = labels::place(layout);
    for (curve, place) in legend {
        let y = (place.top + place.bottom) / 2.0;
        pen.fill(place, Tone::Card, 0.85);
        pen.stroke(&[(place.left + 2.0, y), (place.left + SAMPLE_WIDTH - 4.0, y)], curve);
        pen.text(&curve.label, (place.left + SAMPLE_WIDTH, y), HPos::Left, curve.tone, FontStyle::Bold);
    }
    for Label { text, tone, place } in beside {
        for (index, line) in text.lines().enumerate() {
            let centre = ((place.left + place.right) / 2.0, place.top + (index as f64 + 0.5) * LINE_HEIGHT);
            pen.text(line, centre, HPos::Center, tone, FontStyle::Bold);
        }
    }
}

struct Pen<'a, Backend> {
    backend: &'a mut Backend,
    palette: &'a Palette,
    font_scale: f64,
}

fn fine((x, y): Point) -> (i32, i32) {
    ((x * GRAIN).round() as i32, (y * GRAIN).round() as i32)
}

impl<Backend: DrawingBackend> Pen<'_, Backend> {
    fn axes(&mut self, layout: &Layout) {
        let (plot, frame) = (layout.plot, layout.frame);
        for (value, label) in plot.y.ticks(4.0) {
            let y = layout.y(value).floor() + 0.5;
            self.line(&[(frame.left, y), (frame.right, y)], Tone::Grid, 1.0);
            self.note(&label, (frame.left - 7.0, y), HPos::Right);
        }
        let mut free_from = f64::MIN;
        for (value, label) in plot.x.ticks(((frame.right - frame.left) / 75.0).clamp(3.0, 8.0).floor()) {
            let half = text_width(&label) / 2.0;
            let x = layout.x(value).min(layout.size.0 - half - 1.0);
            if x - half > free_from {
                self.line(&[(layout.x(value), frame.bottom), (layout.x(value), frame.bottom + 4.0)], Tone::Grid, 1.0);
                self.note(&label, (x, frame.bottom + 14.0), HPos::Center);
                free_from = x + half + 6.0;
            }
        }
        self.note(&plot.x.title, ((frame.left + frame.right) / 2.0, frame.bottom + 33.0), HPos::Center);
        self.note(&plot.y.title, (layout.margin, 8.0 + layout.margin), HPos::Left);
    }

    fn stroke(&mut self, run: &[Point], curve: &Curve) {
        let (drawn, repeat) = match curve.stroke {
            Stroke::Solid => return self.line(run, curve.tone, 2.0),
            Stroke::Dashed => (4, 5),
            Stroke::Dotted => (2, 2),
        };
        for dash in spaced(run, 2.0).chunks(repeat) {
            self.line(&dash[..drawn.min(dash.len())], curve.tone, 1.75);
        }
    }

    fn line(&mut self, points: &[Point], tone: Tone, width: f64) {
        let style = self.palette.of(tone).stroke_width((width * GRAIN) as u32);
        _ = self.backend.draw_path(points.iter().copied().map(fine), &style);
    }

    fn fill(&mut self, shape: Rect, tone: Tone, opacity: f64) {
        let style = self.palette.of(tone).mix(opacity).filled();
        _ = self.backend.draw_rect(fine((shape.left, shape.top)), fine((shape.right, shape.bottom)), &style, true);
    }

    fn dot(&mut self, at: Point, radius: f64, tone: Tone) {
        _ = self.backend.draw_circle(fine(at), (radius * GRAIN) as u32, &self.palette.of(tone).filled(), true);
    }

    fn note(&mut self, text: &str, at: Point, side: HPos) {
        self.text(text, at, side, Tone::Muted, FontStyle::Normal);
    }

    fn text(&mut self, text: &str, at: Point, side: HPos, tone: Tone, weight: FontStyle) {
        let font = FontDesc::new(FontFamily::Name(FONTS), FONT_SIZE * GRAIN * self.font_scale, weight);
        _ = self.backend.draw_text(
            text,
            &font.color(&self.palette.of(tone)).pos(Pos::new(side, VPos::Center)),
            fine(at),
        );
    }
}
