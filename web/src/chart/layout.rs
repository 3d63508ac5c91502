//! Where things go, in CSS pixels.

use super::axis::Axis;
use super::plot::{Plot, Point};

pub const FONT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 15.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// A plot at a size.
pub struct Layout<'a> {
    pub plot: &'a Plot,
    pub frame: Rect,
    pub size: Point,
    pub margin: f64,
}

/// An estimate: measuring would lay the page out again for every label.
pub fn text_width(text: &str) -> f64 {
    text.lines().map(|line| line.chars().count()).max().unwrap_or(0) as f64 * FONT_SIZE * 0.58
}

impl<'a> Layout<'a> {
    pub fn new(plot: &'a Plot, width: f64) -> Self {
        let height = (width * 0.52).clamp(240.0, 290.0).round();
        let widest = plot.y.ticks(4.0).iter().map(|tick| text_width(&tick.1)).fold(0.0, f64::max);
        let frame = Rect { left: (widest + 14.0).round(), top: 28.0, right: width - 14.0, bottom: height - 42.0 };
        Self { plot, frame, size: (width, height), margin: 0.0 }
    }

    pub fn with_margin(self, margin: f64) -> Self {
        let Rect { left, top, right, bottom } = self.frame;
        let frame = Rect::spanning((left + margin, top + margin), (right + margin, bottom + margin));
        Self { frame, size: (self.size.0 + 2.0 * margin, self.size.1 + 2.0 * margin), margin, ..self }
    }

    pub fn x(&self, value: f64) -> f64 {
        self.frame.left + self.plot.x.place(value) * (self.frame.right - self.frame.left)
    }

    pub fn y(&self, value: f64) -> f64 {
        self.frame.bottom - self.plot.y.place(value) * (self.frame.bottom - self.frame.top)
    }

    pub fn at(&self, (x, y): Point) -> Point {
        (self.x(x), self.y(y))
    }

    /// The values on linear axes under a pixel, kept within the axes.
    pub fn value_at(&self, (x, y): Point) -> Point {
        let (frame, plot) = (self.frame, self.plot);
        let value = |axis: &Axis, place: f64| axis.low + place.clamp(0.0, 1.0) * (axis.high - axis.low);
        (
            value(&plot.x, (x - frame.left) / (frame.right - frame.left)),
            value(&plot.y, (frame.bottom - y) / (frame.bottom - frame.top)),
        )
    }

    /// The parts of a line that lie inside the frame. Plotters would move the others to its edge.
    pub fn runs(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for (from, to) in
            points.windows(2).filter_map(|pair| self.frame.grown(0.01).clip(self.at(pair[0]), self.at(pair[1])))
        {
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        runs
    }
}

/// Points at every `gap` along a line.
pub fn spaced(line: &[Point], gap: f64) -> Vec<Point> {
    let (mut points, mut next) = (Vec::new(), 0.0);
    for pair in line.windows(2) {
        let length = (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
        while next < length {
            points.push(along(pair[0], pair[1], next / length));
            next += gap;
        }
        next -= length;
    }
    points
}

fn along(from: Point, to: Point, share: f64) -> Point {
    if share == 1.0 { to } else { (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)) }
}

impl Rect {
    pub fn spanning(a: Point, b: Point) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn within(self, outer: Self) -> Self {
        let inside = |x: f64, y: f64| (x.max(outer.left).min(outer.right), y.max(outer.top).min(outer.bottom));
        Self::spanning(inside(self.left, self.top), inside(self.right, self.bottom))
    }

    pub fn overlaps(self, other: &Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    fn clip(self, from: Point, to: Point) -> Option<(Point, Point)> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, change, low, high) in
            [(from.0, to.0 - from.0, self.left, self.right), (from.1, to.1 - from.1, self.top, self.bottom)]
        {
            let (first, second) = ((low - start) / change, (high - start) / change);
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
        (enter <= leave).then(|| (along(from, to, enter), along(from, to, leave)))
    }
}
