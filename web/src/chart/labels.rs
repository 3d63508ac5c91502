//! Puts each label beside what it names. Where curves run too close for that to be plain, they get a legend.

use super::geometry::{Point, Rect, distance, spaced};
use super::layout::{LINE_HEIGHT, Layout, text_width};
use super::plot::{Curve, Mark, MarkShape, Tone};

/// Where a label may go around its anchor, in half label sizes, the best first.
const NEAR_SIDES: [Point; 8] =
    [(0.0, -1.0), (1.0, -1.0), (1.0, 0.0), (-1.0, -1.0), (-1.0, 0.0), (0.0, 1.0), (1.0, 1.0), (-1.0, 1.0)];
/// Where all of those are taken, a mark's label stands up to this many lines away, and points at it.
const FARTHEST_LINES: u32 = 9;
/// A label that is farther than this from its mark gets a line to it.
const LEADER_FROM: f64 = 14.0;
/// What it costs to print over a curve or another label: more than any distance does.
const OVERPRINT: f64 = 400.0;
/// A curve is best labelled where no other runs closer than this.
const CLEARANCE: f64 = 24.0;
/// A label that costs more than this covers something, or could be a neighbour's.
const UNCLEAR: f64 = 24.0;
/// The pixels between the points that stand for a curve.
const TRACE_GAP: f64 = 4.0;
/// About how many points of a curve are tried for its label.
const ANCHORS: usize = 30;
/// A longer legend takes two columns, if there is room.
const LEGEND_ROWS: usize = 5;
pub const SAMPLE_WIDTH: f64 = 24.0;

pub struct Label<'a> {
    pub text: &'a str,
    pub tone: Tone,
    pub place: Rect,
    /// A line from the label to its mark.
    pub leader: Option<[Point; 2]>,
}

pub struct LegendEntry<'a> {
    pub curve: &'a Curve,
    pub place: Rect,
}

pub struct Labels<'a> {
    pub beside: Vec<Label<'a>>,
    pub legend: Vec<LegendEntry<'a>>,
}

/// A point that a label may stand beside.
struct Anchor {
    at: Point,
    /// What it costs that other curves run close by.
    crowding: f64,
}

/// A place for a label, and what speaks against it.
struct Spot {
    place: Rect,
    cost: f64,
}

/// All that a further label must keep clear of.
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
    let plot = layout.plot;
    let marks: Vec<&Mark> =
        plot.marks.iter().filter(|mark| mark.shape != MarkShape::Speck && layout.shows(mark.at)).collect();
    let mut board = Board::new(layout, &marks);
    for mark in marks.iter().filter(|mark| !mark.label.is_empty()) {
        board.label_mark(mark, layout.at(mark.at));
    }

    let mark_labels = board.labels.len();
    let is_named = |curve: &Curve| !curve.label.is_empty() && curve.points.len() > 1;
    let named: Vec<&Curve> = plot.curves.iter().filter(|curve| is_named(curve)).collect();
    // A lone name cannot be taken for another curve's.
    let most_cost = if named.len() > 1 { UNCLEAR } else { OVERPRINT };
    for (index, curve) in plot.curves.iter().enumerate().filter(|(_, curve)| is_named(curve)) {
        let is_clear = board.label_curve(curve, index, most_cost);
        if !is_clear {
            board.labels.truncate(mark_labels);
            return Labels { legend: board.legend(&named), beside: board.labels };
        }
    }
    Labels { beside: board.labels, legend: Vec::new() }
}

impl<'a> Board<'a> {
    fn new(layout: &Layout, marks: &[&Mark]) -> Self {
        let frame = layout.frame;
        let mut shapes: Vec<Rect> = layout.plot.bars.iter().map(|bar| layout.bar(bar)).collect();
        for mark in marks.iter().filter(|mark| mark.shape != MarkShape::TextOnly) {
            let (x, y) = layout.at(mark.at);
            let foot = if mark.shape == MarkShape::Pin { frame.bottom } else { y };
            shapes.push(Rect::spanning((x, y), (x, foot)).grown(4.0));
        }
        let traced = |curve: &Curve| layout.runs(&curve.points).iter().flat_map(|run| spaced(run, TRACE_GAP)).collect();
        Self {
            room: Rect { top: frame.top - 12.0, right: layout.width - 2.0, ..frame },
            lines: layout.plot.curves.iter().map(traced).collect(),
            shapes,
            labels: Vec::new(),
        }
    }

    fn label_mark(&mut self, mark: &'a Mark, at: Point) {
        let centred = (mark.shape == MarkShape::TextOnly).then_some((0.0, 0.0));
        let mut sides: Vec<Point> = centred.into_iter().chain(NEAR_SIDES).collect();
        for lines in 1..=FARTHEST_LINES {
            let away = 1.0 + 1.2 * f64::from(lines);
            for down in [-away, away] {
                sides.extend([0.0, 1.0, -1.0, 0.5, -0.5].map(|across| (across, down)));
            }
        }
        let Some(Spot { place, .. }) = self.best_spot(&mark.label, &[Anchor { at, crowding: 0.0 }], &sides, None)
        else {
            return;
        };
        let nearest = place.nearest_to(at);
        let is_far = mark.shape != MarkShape::TextOnly && distance(at, nearest) > LEADER_FROM;
        if is_far {
            self.shapes.push(Rect::spanning(nearest, at).grown(1.0));
        }
        let leader = is_far.then_some([nearest, at]);
        self.labels.push(Label { text: &mark.label, tone: mark.tone, place, leader });
    }

    /// Returns whether the label plainly belongs to its curve.
    fn label_curve(&mut self, curve: &'a Curve, index: usize, most_cost: f64) -> bool {
        let Some(spot) = self.best_spot(&curve.label, &self.anchors(index), &NEAR_SIDES, Some(index)) else {
            return false;
        };
        self.labels.push(Label { text: &curve.label, tone: curve.tone, place: spot.place, leader: None });
        spot.cost <= most_cost
    }

    fn other_points(&self, curve: usize) -> impl Iterator<Item = &Point> {
        self.lines.iter().enumerate().filter(move |&(index, _)| index != curve).flat_map(|(_, line)| line)
    }

    /// From the curve's right end, where a label is looked for first.
    fn anchors(&self, curve: usize) -> Vec<Anchor> {
        let anchor = |&(x, y): &Point| {
            let squares = self.other_points(curve).map(|other| (other.0 - x).powi(2) + (other.1 - y).powi(2));
            let to_other_curve = squares.fold(f64::MAX, f64::min).sqrt();
            // A curve that lies on the x axis is as good as hidden.
            let nearest = to_other_curve.min(2.0 * (self.room.bottom - y));
            Anchor { at: (x, y), crowding: (CLEARANCE - nearest).max(0.0) }
        };
        let line = &self.lines[curve];
        line.iter().rev().step_by(line.len() / ANCHORS + 1).map(anchor).collect()
    }

    fn best_spot(&self, text: &str, anchors: &[Anchor], sides: &[Point], curve: Option<usize>) -> Option<Spot> {
        let half_width = text_width(text) / 2.0;
        let half_height = text.lines().count() as f64 * LINE_HEIGHT / 2.0;
        let mut best: Option<Spot> = None;
        for anchor in anchors {
            for &(across, down) in sides {
                let cost_to_beat = best.as_ref().map_or(f64::MAX, |spot| spot.cost);
                let least_cost = anchor.crowding + 6.0 * down.abs().max(1.0);
                if least_cost >= cost_to_beat {
                    continue;
                }
                let x = anchor.at.0 + across * (half_width + 6.0);
                let y = anchor.at.1 + down * (half_height + 5.0);
                let place = Rect::spanning((x - half_width, y - half_height), (x + half_width, y + half_height));
                let mut cost = least_cost + self.clutter(place);
                if curve.is_some_and(|curve| self.is_near_another(curve, place)) {
                    cost += UNCLEAR;
                }
                if cost < cost_to_beat {
                    best = Some(Spot { place, cost });
                }
            }
        }
        best
    }

    fn is_near_another(&self, curve: usize, place: Rect) -> bool {
        let surroundings = place.grown(7.0);
        self.other_points(curve).any(|&point| surroundings.contains(point))
    }

    fn legend(&self, curves: &[&'a Curve]) -> Vec<LegendEntry<'a>> {
        let widest_text = curves.iter().map(|curve| text_width(&curve.label)).fold(0.0, f64::max);
        let width = SAMPLE_WIDTH + 6.0 + widest_text;
        let columns = if curves.len() > LEGEND_ROWS && 2.0 * width < self.room.width() { 2 } else { 1 };
        let rows = curves.len().div_ceil(columns);
        let whole = self.clearest_place(width * columns as f64, LINE_HEIGHT * rows as f64);
        let entry = |(index, &curve): (usize, &&'a Curve)| {
            let left = whole.left + width * (index / rows) as f64;
            let top = whole.top + LINE_HEIGHT * (index % rows) as f64;
            LegendEntry { curve, place: Rect::from_corner((left, top), width, LINE_HEIGHT) }
        };
        curves.iter().enumerate().map(entry).collect()
    }

    /// The best of 9 by 7 places across the room.
    fn clearest_place(&self, width: f64, height: f64) -> Rect {
        let room = self.room.grown(-2.0);
        let place = |index: u32| {
            let left = room.left + f64::from(index % 9) / 8.0 * (room.width() - width);
            let top = room.top + f64::from(index / 9) / 6.0 * (room.height() - height);
            Rect::from_corner((left, top), width, height)
        };
        (0..63).map(place).min_by(|&a, &b| self.clutter(a).total_cmp(&self.clutter(b))).unwrap_or(room)
    }

    fn clutter(&self, place: Rect) -> f64 {
        if place.within(self.room) != place {
            return 1e4;
        }
        let labels = self.labels.iter().filter(|label| label.place.grown(3.0).overlaps(&place)).count();
        let shapes = self.shapes.iter().filter(|shape| shape.overlaps(&place)).count();
        let with_margin = place.grown(1.5);
        let crossings = self.lines.iter().flatten().filter(|&&point| with_margin.contains(point)).count();
        let overprints = labels + crossings.min(1);
        OVERPRINT * overprints as f64 + (30 * shapes.min(4) + 12 * crossings) as f64
    }
}
