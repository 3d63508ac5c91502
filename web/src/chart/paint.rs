//! Draws a laid-out plot with Plotters.

use plotters::backend::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle};

use super::geometry::{Point, Rect, spaced};
use super::labels::{self, Label, LegendEntry, SAMPLE_WIDTH};
use super::layout::{FONT_SIZE, LINE_HEIGHT, Layout, TRACK_HEIGHT, shortened, text_width};
use super::palette::Palette;
use super::plot::{Area, Band, Bar, Cell, Curve, Mark, MarkShape, Stroke, Tone, Track};

/// The drawing units in one CSS pixel. Plotters draws on integer coordinates, so this keeps curves smooth at any pixel
/// density.
pub const SUBPIXELS: f64 = 8.0;
/// A range of a track is drawn at least this many pixels wide, so that a single day can be seen.
const LEAST_SPAN_WIDTH: f64 = 2.0;
const FONTS: &str = "Inter, system-ui, sans-serif";

/// Draws the plot. Drawing errors are ignored, because the chart's data is still available in its table.
pub fn paint<Backend: DrawingBackend>(backend: &mut Backend, layout: &Layout, palette: &Palette, font_scale: f64) {
    let mut painter = Painter { backend, palette, font_scale };
    let plot = layout.plot;
    painter.fill(Rect::from_corner((0.0, 0.0), layout.width, layout.height), Tone::Card, 1.0);
    for band in &plot.bands {
        painter.band(layout, band);
    }
    for (row, track) in plot.tracks.iter().enumerate() {
        painter.track(layout, track, row);
    }
    painter.y_axis(layout);
    painter.x_axis(layout);
    for area in &plot.areas {
        painter.area(layout, area);
    }
    for cell in &plot.cells {
        painter.cell(layout, cell);
    }
    for bar in plot.bars.iter().filter(|bar| bar.height != 0.0) {
        painter.bar(layout, bar);
    }
    for curve in &plot.curves {
        for run in layout.clip_polyline(&curve.points) {
            painter.stroke(&run, curve);
        }
    }
    let labels = labels::place(layout);
    for label in &labels.beside {
        if let Some(leader) = label.leader {
            painter.line(&leader, label.tone, 0.75);
        }
    }
    for mark in &plot.marks {
        painter.mark(layout, mark);
    }
    for entry in &labels.legend {
        painter.legend_entry(entry);
    }
    for label in &labels.beside {
        painter.label(label);
    }
}

struct Painter<'a, Backend> {
    backend: &'a mut Backend,
    palette: &'a Palette,
    font_scale: f64,
}

fn to_subpixels((x, y): Point) -> (i32, i32) {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

impl<Backend: DrawingBackend> Painter<'_, Backend> {
    fn y_axis(&mut self, layout: &Layout) {
        let frame = layout.frame;
        for tick in layout.y_ticks() {
            let y = layout.y(tick.value).floor() + 0.5;
            self.line(&[(frame.left, y), (frame.right, y)], Tone::Grid, 1.0);
            self.note(&tick.label, (frame.left - 7.0, y), HPos::Right);
        }
        self.note(&layout.plot.y.title, (layout.margin, frame.top - 20.0), HPos::Left);
    }

    /// A tick whose label would touch the last one is left out.
    fn x_axis(&mut self, layout: &Layout) {
        let bottom = layout.frame.bottom;
        let mut free_from = f64::MIN;
        for tick in layout.x_ticks() {
            let x = layout.x(tick.value);
            let half_width = text_width(&tick.label) / 2.0;
            let label_x = x.min(layout.width - half_width - 1.0).max(half_width);
            if label_x - half_width > free_from {
                self.line(&[(x, bottom), (x, bottom + 4.0)], Tone::Grid, 1.0);
                self.note(&tick.label, (label_x, bottom + 14.0), HPos::Center);
                free_from = label_x + half_width + 6.0;
            }
        }
        let (middle, _) = layout.frame.centre();
        self.note(&layout.plot.x.title, (middle, bottom + 33.0), HPos::Center);
    }

    fn band(&mut self, layout: &Layout, band: &Band) {
        let frame = layout.frame;
        let shape = Rect::spanning((layout.x(band.from), frame.top), (layout.x(band.to), frame.bottom));
        self.fill(shape.within(frame), band.tone, 0.1);
    }

    /// Draws a track's ranges, and shades the plot under them. Its label ends above the last range where there is room.
    fn track(&mut self, layout: &Layout, track: &Track, row: usize) {
        let frame = layout.frame;
        let top = layout.margin + row as f64 * TRACK_HEIGHT;
        let middle = top + LINE_HEIGHT + 3.0;
        self.line(&[(frame.left, middle), (frame.right, middle)], Tone::Grid, 1.0);
        let mut last_end = frame.left;
        for &(from, to) in &track.spans {
            let left = layout.x(from);
            let right = layout.x(to).max(left + LEAST_SPAN_WIDTH);
            self.fill(Rect::spanning((left, middle - 3.0), (right, middle + 3.0)), track.tone, 1.0);
            // The tracks' own colours would mix to grey where they overlap.
            self.fill(Rect::spanning((left, frame.top), (right, frame.bottom)), Tone::Series(2), 0.1);
            last_end = last_end.max(right);
        }
        let label = shortened(&track.label, frame.width());
        let end = last_end.max(frame.left + text_width(&label));
        self.text(&label, (end, top + LINE_HEIGHT / 2.0), HPos::Right, track.tone, FontStyle::Bold);
    }

    fn area(&mut self, layout: &Layout, area: &Area) {
        let top: Vec<Point> = area.under.iter().map(|&point| layout.at(point)).collect();
        let feet = [top.last(), top.first()].into_iter().flatten().map(|&(x, _)| (x, layout.frame.bottom));
        let corners: Vec<_> = top.iter().copied().chain(feet).map(to_subpixels).collect();
        _ = self.backend.fill_polygon(corners, &self.palette.of(area.tone).filled());
    }

    fn cell(&mut self, layout: &Layout, cell: &Cell) {
        let (x, y) = cell.centre;
        // Round the corners to whole pixels, so that no seams show between cells.
        let corner = |side: f64| (layout.x(x + side * cell.width).round(), layout.y(y + side * cell.height).round());
        self.fill(Rect::spanning(corner(-0.5), corner(0.5)), Tone::Accent, cell.opacity);
    }

    fn bar(&mut self, layout: &Layout, bar: &Bar) {
        let mut shape = layout.bar(bar).within(layout.frame);
        // Leave a gap between wide bars. Overlap narrow ones slightly, so that no seams show.
        let gap = if shape.width() > 3.5 { 0.5 } else { -0.25 };
        shape.left += gap;
        shape.right -= gap;
        self.fill(shape, bar.tone, 1.0);
    }

    fn mark(&mut self, layout: &Layout, mark: &Mark) {
        let (x, y) = layout.at(mark.at);
        match mark.shape {
            MarkShape::TextOnly => {}
            MarkShape::SmallDot => self.dot((x, y), 1.6, mark.tone),
            MarkShape::Dot | MarkShape::Pin if !layout.shows(mark.at) => {}
            MarkShape::Dot => self.ringed_dot((x, y), mark.tone),
            MarkShape::Pin => {
                self.line(&[(x, y), (x, layout.frame.bottom)], mark.tone, 1.5);
                self.ringed_dot((x, y), mark.tone);
            }
        }
    }

    fn legend_entry(&mut self, &LegendEntry { curve, place }: &LegendEntry) {
        let (_, y) = place.centre();
        self.fill(place, Tone::Card, 0.85);
        self.stroke(&[(place.left + 2.0, y), (place.left + SAMPLE_WIDTH - 4.0, y)], curve);
        self.text(&curve.label, (place.left + SAMPLE_WIDTH, y), HPos::Left, curve.tone, FontStyle::Bold);
    }

    fn label(&mut self, label: &Label) {
        let (x, _) = label.place.centre();
        for (index, line) in label.text.lines().enumerate() {
            let y = label.place.top + (index as f64 + 0.5) * LINE_HEIGHT;
            self.text(line, (x, y), HPos::Center, label.tone, FontStyle::Bold);
        }
    }

    fn stroke(&mut self, run: &[Point], curve: &Curve) {
        match curve.stroke {
            Stroke::Solid => self.line(run, curve.tone, 2.0),
            Stroke::Dashed => self.dashes(run, curve.tone, 4, 5),
            Stroke::Dotted => self.dashes(run, curve.tone, 2, 2),
        }
    }

    /// Draws a dashed line. Of every `repeat` sample points along it, the first `joined` form a dash.
    fn dashes(&mut self, run: &[Point], tone: Tone, joined: usize, repeat: usize) {
        for points in spaced(run, 2.0).chunks(repeat) {
            self.line(&points[..joined.min(points.len())], tone, 1.75);
        }
    }

    fn ringed_dot(&mut self, at: Point, tone: Tone) {
        self.dot(at, 6.0, Tone::Card);
        self.dot(at, 4.5, tone);
    }

    fn line(&mut self, points: &[Point], tone: Tone, width: f64) {
        let style = self.palette.of(tone).stroke_width((width * SUBPIXELS) as u32);
        _ = self.backend.draw_path(points.iter().copied().map(to_subpixels), &style);
    }

    fn fill(&mut self, shape: Rect, tone: Tone, opacity: f64) {
        let style = self.palette.of(tone).mix(opacity).filled();
        _ = self.backend.draw_rect(
            to_subpixels((shape.left, shape.top)),
            to_subpixels((shape.right, shape.bottom)),
            &style,
            true,
        );
    }

    fn dot(&mut self, at: Point, radius: f64, tone: Tone) {
        _ = self.backend.draw_circle(
            to_subpixels(at),
            (radius * SUBPIXELS) as u32,
            &self.palette.of(tone).filled(),
            true,
        );
    }

    fn note(&mut self, text: &str, at: Point, side: HPos) {
        self.text(text, at, side, Tone::Muted, FontStyle::Normal);
    }

    fn text(&mut self, text: &str, at: Point, side: HPos, tone: Tone, weight: FontStyle) {
        let font = FontDesc::new(FontFamily::Name(FONTS), FONT_SIZE * SUBPIXELS * self.font_scale, weight);
        let style = font.color(&self.palette.of(tone)).pos(Pos::new(side, VPos::Center));
        _ = self.backend.draw_text(text, &style, to_subpixels(at));
    }
}
