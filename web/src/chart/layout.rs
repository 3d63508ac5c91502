//! Converts a plot's data coordinates to CSS pixels.

use super::axis::{Axis, Tick};
use super::geometry::{Point, Rect};
use super::plot::{Bar, Plot};

pub const FONT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 15.0;
/// The height of a track: its label, and its ranges below that.
pub const TRACK_HEIGHT: f64 = 28.0;
const Y_TICKS: f64 = 4.0;
const X_TICK_SPACING: f64 = 75.0;
/// Names, such as dates, are wider than numbers.
const NAMED_TICK_SPACING: f64 = 120.0;

/// A plot laid out at a given size.
pub struct Layout<'a> {
    pub plot: &'a Plot,
    pub frame: Rect,
    pub width: f64,
    pub height: f64,
    pub margin: f64,
}

/// Estimates the width of a text. Measuring it would make the browser lay the page out again for every label.
pub fn text_width(text: &str) -> f64 {
    let letters = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    letters as f64 * FONT_SIZE * 0.58
}

/// The text, cut short with an ellipsis if it is wider than `width`.
pub fn shortened(text: &str, width: f64) -> String {
    let letters = (width / text_width("m")) as usize;
    if text.chars().count() <= letters {
        return text.to_owned();
    }
    text.chars().take(letters.saturating_sub(1)).chain(['…']).collect()
}

impl<'a> Layout<'a> {
    pub fn new(plot: &'a Plot, width: f64) -> Self {
        let tracks = plot.tracks.len() as f64 * TRACK_HEIGHT;
        let height = (width * 0.52).clamp(240.0, 290.0).round() + tracks;
        let widest_tick = plot.y.ticks(Y_TICKS).iter().map(|tick| text_width(&tick.label)).fold(0.0, f64::max);
        let frame =
            Rect { left: (widest_tick + 14.0).round(), top: 28.0 + tracks, right: width - 14.0, bottom: height - 42.0 };
        Self { plot, frame, width, height, margin: 0.0 }
    }

    pub fn with_margin(self, margin: f64) -> Self {
        let corner = (self.frame.left + margin, self.frame.top + margin);
        Self {
            plot: self.plot,
            frame: Rect::from_corner(corner, self.frame.width(), self.frame.height()),
            width: self.width + 2.0 * margin,
            height: self.height + 2.0 * margin,
            margin,
        }
    }

    pub fn x(&self, value: f64) -> f64 {
        self.frame.left + self.plot.x.fraction(value) * self.frame.width()
    }

    pub fn y(&self, value: f64) -> f64 {
        self.frame.bottom - self.plot.y.fraction(value) * self.frame.height()
    }

    pub fn at(&self, (x, y): Point) -> Point {
        (self.x(x), self.y(y))
    }

    pub fn shows(&self, point: Point) -> bool {
        self.frame.grown(1.0).contains(self.at(point))
    }

    pub fn bar(&self, bar: &Bar) -> Rect {
        Rect::spanning(self.at((bar.from, 0.0)), self.at((bar.to, bar.height)))
    }

    pub fn x_ticks(&self) -> Vec<Tick> {
        let (spacing, fewest) = if self.plot.x.has_names() { (NAMED_TICK_SPACING, 2.0) } else { (X_TICK_SPACING, 3.0) };
        self.plot.x.ticks((self.frame.width() / spacing).clamp(fewest, 8.0).floor())
    }

    pub fn y_ticks(&self) -> Vec<Tick> {
        self.plot.y.ticks(Y_TICKS)
    }

    /// The data values at a pixel position, clamped to the axes. Both axes must be linear.
    pub fn value_at(&self, (x, y): Point) -> Point {
        let value = |axis: &Axis, fraction: f64| axis.low + fraction.clamp(0.0, 1.0) * (axis.high - axis.low);
        let across = (x - self.frame.left) / self.frame.width();
        let up = (self.frame.bottom - y) / self.frame.height();
        (value(&self.plot.x, across), value(&self.plot.y, up))
    }

    /// Clips a polyline to the frame, and returns the parts inside. Plotters would move outside points to the edge
    /// instead.
    pub fn clip_polyline(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let frame = self.frame.grown(0.01);
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for pair in points.windows(2) {
            let Some((from, to)) = frame.clip(self.at(pair[0]), self.at(pair[1])) else { continue };
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        runs
    }
}
