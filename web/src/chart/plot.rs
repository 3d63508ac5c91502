//! What a chart shows, in the data's own units.

use basestock_scenario::series::Bin;

use super::axis::Axis;
use super::geometry::Point;
use crate::format::whole;

/// A colour's role. The style sheet gives each its value in light and dark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Ink,
    Muted,
    Grid,
    Card,
    Accent,
    Soft,
    Warm,
    /// The colour of the nth of several equally important curves.
    Series(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, PartialEq)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub bands: Vec<Band>,
    /// Named rows of ranges above the plot.
    pub tracks: Vec<Track>,
    /// Filled areas. Later ones are painted over earlier ones.
    pub areas: Vec<Area>,
    /// The cells of a heat map, in the same order as `rows`.
    pub cells: Vec<Cell>,
    pub bars: Vec<Bar>,
    pub curves: Vec<Curve>,
    pub marks: Vec<Mark>,
    /// The headings of the data table. The table feeds the read-out, and serves screen readers.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
}

/// A range of the x axis that is shaded from top to bottom.
#[derive(Clone, PartialEq)]
pub struct Band {
    pub from: f64,
    pub to: f64,
    pub tone: Tone,
}

/// Ranges of the x axis that share a name. They have a row of their own above the plot, so that names never overlap.
#[derive(Clone, PartialEq)]
pub struct Track {
    pub label: String,
    pub tone: Tone,
    pub spans: Vec<(f64, f64)>,
}

/// The filled area under a line. The line's points must be within the axes.
#[derive(Clone, PartialEq)]
pub struct Area {
    pub under: Vec<Point>,
    pub tone: Tone,
}

#[derive(Clone, PartialEq)]
pub struct Row {
    /// The row's value on the x axis.
    pub x: f64,
    pub cells: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct Cell {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    pub opacity: f64,
}

#[derive(Clone, PartialEq)]
pub struct Bar {
    pub from: f64,
    pub to: f64,
    pub height: f64,
    pub tone: Tone,
}

#[derive(Clone, PartialEq)]
pub struct Curve {
    pub label: String,
    pub tone: Tone,
    pub stroke: Stroke,
    pub points: Vec<Point>,
}

#[derive(Clone, PartialEq)]
pub struct Mark {
    pub label: String,
    pub tone: Tone,
    pub at: Point,
    pub shape: MarkShape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarkShape {
    Dot,
    /// A small dot, for scatter plots.
    SmallDot,
    /// A dot on a line from the x axis.
    Pin,
    TextOnly,
}

impl Plot {
    pub fn new(x: Axis, y: Axis) -> Self {
        let columns = vec![x.title.clone()];
        Self {
            x,
            y,
            bands: vec![],
            tracks: vec![],
            areas: vec![],
            cells: vec![],
            bars: vec![],
            curves: vec![],
            marks: vec![],
            columns,
            rows: vec![],
        }
    }

    pub fn curve(mut self, label: &str, tone: Tone, stroke: Stroke, points: impl IntoIterator<Item = Point>) -> Self {
        self.curves.push(Curve { label: label.to_owned(), tone, stroke, points: points.into_iter().collect() });
        self
    }

    pub fn mark(mut self, label: impl Into<String>, tone: Tone, shape: MarkShape, at: Point) -> Self {
        self.marks.push(Mark { label: label.into(), tone, at, shape });
        self
    }

    pub fn dot(self, label: impl Into<String>, tone: Tone, at: Point) -> Self {
        self.mark(label, tone, MarkShape::Dot, at)
    }

    /// Adds a histogram. Its heights are probability densities, so that a narrower bin at either end does not look too
    /// low.
    pub fn histogram(mut self, bins: &[Bin], tone: impl Fn(&Bin) -> Tone) -> Self {
        let bar = |bin: &Bin| Bar {
            from: bin.from as f64 - 0.5,
            to: bin.to as f64 + 0.5,
            height: density(bin),
            tone: tone(bin),
        };
        self.bars.extend(bins.iter().map(bar));
        self
    }

    /// Sets the data table. `columns` are the headings after the x column. Each row has its x value and all its cells.
    pub fn table(mut self, columns: &[&str], rows: impl IntoIterator<Item = (f64, Vec<String>)>) -> Self {
        self.columns.extend(columns.iter().map(|&column| column.to_owned()));
        self.rows = rows.into_iter().map(|(x, cells)| Row { x, cells }).collect();
        self
    }
}

pub fn density(bin: &Bin) -> f64 {
    bin.probability / (bin.to - bin.from + 1) as f64
}

pub fn middle(bin: &Bin) -> f64 {
    (bin.from + bin.to) as f64 / 2.0
}

pub fn bin_name(bin: &Bin) -> String {
    if bin.from == bin.to { whole(bin.to) } else { format!("{} to {}", whole(bin.from), whole(bin.to)) }
}

/// An x axis that spans the bins.
pub fn bin_axis(title: &str, bins: &[Bin]) -> Axis {
    let low = bins.first().map_or(0, |bin| bin.from);
    let high = bins.last().map_or(1, |bin| bin.to);
    Axis::between(title, low as f64 - 0.5, high as f64 + 0.5).whole()
}
