//! Puts each label beside what it names. Where curves run too close for that to be plain, they get a legend.

use super::layout::{LINE_HEIGHT, Layout, Rect, spaced, text_width};
use super::plot::{Curve, MarkShape, Point, Tone};

/// Where a label may go around its anchor, in label sizes, the best first.
const SIDES: [Point; 10] = [
    (0.0, -1.0),
    (1.0, -1.0),
    (1.0, 0.0),
    (-1.0, -1.0),
    (-1.0, 0.0),
    (0.0, 1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
    (0.0, -2.3),
    (0.0, -3.6),
];
/// A curve is best labelled where no other runs closer than this.
const CLEARANCE: f64 = 24.0;
/// A label that costs more than this covers something, or could be a neighbour's.
const UNCLEAR: f64 = 24.0;
pub const SAMPLE_WIDTH: f64 = 24.0;

pub struct Label<'a> {
    pub text: &'a str,
    pub tone: Tone,
    pub place: Rect,
}

#[derive(Default)]
pub struct Labels<'a> {
    pub beside: Vec<Label<'a>>,
    pub legend: Vec<(&'a Curve, Rect)>,
}

struct Board<'a> {
    /// Where labels may be.
    room: Rect,
    /// Points along each curve.
    lines: Vec<Vec<Point>>,
    /// Bars and marks.
    shapes: Vec<Rect>,
    labels: Vec<Label<'a>>,
}

pub fn place<'a>(layout: &Layout<'a>) -> Labels<'a> {
    let (plot, frame) = (layout.plot, layout.frame);
    let marks = plot
        .marks
        .iter()
        .filter(|mark| mark.shape != MarkShape::Speck && frame.grown(1.0).contains(layout.at(mark.at)));
    let bars = plot.bars.iter().map(|bar| Rect::spanning(layout.at((bar.from, 0.0)), layout.at((bar.to, bar.height))));
    let pins = marks.clone().filter(|mark| mark.shape != MarkShape::TextOnly).map(|mark| {
        let (x, y) = layout.at(mark.at);
        Rect::spanning((x, y), (x, if mark.shape == MarkShape::Pin { frame.bottom } else { y })).grown(4.0)
    });
    let traced = |points| layout.runs(points).iter().flat_map(|run| spaced(run, 5.0)).collect();
    let mut board = Board {
        room: Rect { top: frame.top - 12.0, right: layout.size.0 - 2.0, ..frame },
        lines: plot.curves.iter().map(|curve| traced(&curve.points)).collect(),
        shapes: bars.chain(pins).collect(),
        labels: Vec::new(),
    };
    for mark in marks.filter(|mark| !mark.label.is_empty()) {
        let centred = (mark.shape == MarkShape::TextOnly).then_some((0.0, 0.0));
        let sides: Vec<Point> = centred.into_iter().chain(SIDES).collect();
        board.add(&mark.label, mark.tone, &[(layout.at(mark.at), 0.0)], &sides, None);
    }

    let for_marks = board.labels.len();
    let named = plot.curves.iter().enumerate().filter(|(_, curve)| !curve.label.is_empty() && curve.points.len() > 1);
    let are_clear = named.clone().all(|(index, curve)| {
        board.add(&curve.label, curve.tone, &board.anchors(index), &SIDES[..8], Some(index)) <= UNCLEAR
    });
    if are_clear || named.clone().count() == 1 {
        return Labels { beside: board.labels, legend: Vec::new() };
    }
    board.labels.truncate(for_marks);
    Labels { legend: board.legend(&named.map(|(_, curve)| curve).collect::<Vec<_>>()), beside: board.labels }
}

impl<'a> Board<'a> {
    fn other_points(&self, curve: usize) -> impl Iterator<Item = &Point> + Clone {
        self.lines.iter().enumerate().filter(move |line| line.0 != curve).flat_map(|line| line.1)
    }

    /// Points of a curve, each with how crowded it is.
    fn anchors(&self, curve: usize) -> Vec<(Point, f64)> {
        let anchor = |&(x, y): &Point| {
            let squares = self.other_points(curve).map(|other| (other.0 - x).powi(2) + (other.1 - y).powi(2));
            // A curve that lies on the x axis is as good as hidden.
            let nearest = squares.fold(f64::MAX, f64::min).sqrt().min(2.0 * (self.room.bottom - y));
            ((x, y), (CLEARANCE - nearest).max(0.0))
        };
        self.lines[curve].iter().rev().step_by(self.lines[curve].len() / 20 + 1).map(anchor).collect()
    }

    /// Returns what the best place costs.
    fn add(
        &mut self,
        text: &'a str,
        tone: Tone,
        anchors: &[(Point, f64)],
        sides: &[Point],
        curve: Option<usize>,
    ) -> f64 {
        let half = (text_width(text) / 2.0, text.lines().count() as f64 * LINE_HEIGHT / 2.0);
        let mut best = (None, f64::MAX);
        for (&(anchor, crowding), side) in
            anchors.iter().flat_map(|anchor| sides.iter().map(move |side| (anchor, side)))
        {
            let (x, y) = (anchor.0 + side.0 * (half.0 + 6.0), anchor.1 + side.1 * (half.1 + 5.0));
            let (place, floor) = (
                Rect::spanning((x - half.0, y - half.1), (x + half.0, y + half.1)),
                crowding + 6.0 * (-side.1).max(1.0),
            );
            if floor < best.1 {
                let has_neighbour =
                    curve.is_some_and(|curve| self.other_points(curve).any(|&point| place.grown(7.0).contains(point)));
                let cost = floor + self.clutter(place) + if has_neighbour { UNCLEAR } else { 0.0 };
                best = if cost < best.1 { (Some(place), cost) } else { best };
            }
        }
        self.labels.extend(best.0.map(|place| Label { text, tone, place }));
        best.1
    }

    fn legend(&self, curves: &[&'a Curve]) -> Vec<(&'a Curve, Rect)> {
        let width = SAMPLE_WIDTH + 6.0 + curves.iter().map(|curve| text_width(&curve.label)).fold(0.0, f64::max);
        let rows = if curves.len() > 5 && 2.0 * width < self.room.right - self.room.left {
            curves.len().div_ceil(2)
        } else {
            curves.len()
        };
        let size = (width * curves.len().div_ceil(rows) as f64, LINE_HEIGHT * rows as f64);
        let corner = |step: u32| {
            let (across, down) = (f64::from(step % 5) / 4.0, f64::from(step / 5) / 3.0);
            let Rect { left, top, right, bottom } = self.room.grown(-2.0);
            (left + across * (right - left - size.0), top + down * (bottom - top - size.1))
        };
        let clutter = |&(x, y): &Point| self.clutter(Rect::spanning((x, y), (x + size.0, y + size.1)));
        let (x, y) = (0..20).map(corner).min_by(|a, b| clutter(a).total_cmp(&clutter(b))).unwrap_or_default();
        let entry = |(index, &curve): (usize, &&'a Curve)| {
            let (x, y) = (x + width * (index / rows) as f64, y + LINE_HEIGHT * (index % rows) as f64);
            (curve, Rect::spanning((x, y), (x + width, y + LINE_HEIGHT)))
        };
        curves.iter().enumerate().map(entry).collect()
    }

    fn clutter(&self, place: Rect) -> f64 {
        if place.within(self.room) != place {
            return 1e4;
        }
        let labels = self.labels.iter().filter(|label| label.place.grown(3.0).overlaps(&place)).count();
        let shapes = self.shapes.iter().filter(|shape| shape.overlaps(&place)).count();
        let crossings = self.lines.iter().flatten().filter(|&&point| place.contains(point)).count();
        (200 * labels + 30 * shapes.min(4) + 12 * crossings) as f64
    }
}
