//! Puts each label beside what it names, where it covers least and cannot be taken for a neighbour's.

use super::layout::{LINE_HEIGHT, Layout, Rect, spaced, text_width};
use super::plot::{MarkShape, Point, Tone};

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
/// A curve is labelled where no other runs closer than this, if there is such a place.
const CLEARANCE: f64 = 24.0;

pub struct Label<'a> {
    pub text: &'a str,
    pub tone: Tone,
    pub place: Rect,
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

pub fn place<'a>(layout: &Layout<'a>) -> Vec<Label<'a>> {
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
        room: Rect { top: frame.top - 12.0, right: layout.size.0, ..frame },
        lines: plot.curves.iter().map(|curve| traced(&curve.points)).collect(),
        shapes: bars.chain(pins).collect(),
        labels: Vec::new(),
    };
    for mark in marks {
        let centred = (mark.shape == MarkShape::TextOnly).then_some((0.0, 0.0));
        let sides: Vec<Point> = centred.into_iter().chain(SIDES).collect();
        board.add(&mark.label, mark.tone, &[(layout.at(mark.at), 0.0)], &sides);
    }
    for (index, curve) in plot.curves.iter().enumerate().filter(|curve| !curve.1.label.is_empty()) {
        board.add(&curve.label, curve.tone, &board.anchors(index), &SIDES[..8]);
    }
    board.labels
}

impl<'a> Board<'a> {
    /// Points of a curve, each with how crowded it is.
    fn anchors(&self, curve: usize) -> Vec<(Point, f64)> {
        let others = self.lines.iter().enumerate().filter(|line| line.0 != curve).flat_map(|line| line.1);
        let anchor = |&(x, y): &Point| {
            let squares = others.clone().map(|other| (other.0 - x).powi(2) + (other.1 - y).powi(2));
            // A curve that lies on the x axis is as good as hidden.
            let nearest = squares.fold(f64::MAX, f64::min).sqrt().min(2.0 * (self.room.bottom - y));
            ((x, y), (CLEARANCE - nearest).max(0.0))
        };
        self.lines[curve].iter().rev().step_by(self.lines[curve].len() / 24 + 1).map(anchor).collect()
    }

    fn add(&mut self, text: &'a str, tone: Tone, anchors: &[(Point, f64)], sides: &[Point]) {
        let half = (text_width(text) / 2.0, text.lines().count() as f64 * LINE_HEIGHT / 2.0);
        let places = anchors.iter().filter(|_| !text.is_empty()).flat_map(|&(anchor, crowding)| {
            sides.iter().map(move |side| {
                let (x, y) = (anchor.0 + side.0 * (half.0 + 6.0), anchor.1 + side.1 * (half.1 + 5.0));
                (
                    Rect::spanning((x - half.0, y - half.1), (x + half.0, y + half.1)),
                    crowding + 6.0 * (-side.1).max(1.0),
                )
            })
        });
        let best = places.map(|(place, cost)| (place, cost + self.clutter(place))).min_by(|a, b| a.1.total_cmp(&b.1));
        self.labels.extend(best.map(|(place, _)| Label { text, tone, place }));
    }

    fn clutter(&self, place: Rect) -> f64 {
        if place.within(self.room) != place {
            return 1e4;
        }
        let labels = self.labels.iter().filter(|label| label.place.grown(3.0).overlaps(&place)).count();
        let shapes = self.shapes.iter().filter(|shape| shape.overlaps(&place)).count();
        let crossings = self.lines.iter().flatten().filter(|&&point| place.contains(point)).count();
        (200 * labels + 30 * shapes.min(4) + 6 * crossings) as f64
    }
}
