//! A pattern search (direct search) over rules. It needs only a function that evaluates a rule, either exactly or on
//! common random numbers.
//!
//! Each direction has its own stride, which doubles while the cost falls and halves when it does not. Under a service
//! goal, each rule is first shifted until it just meets the target. That usually moves all its levels together.

use alloc::{collections::BTreeMap, vec::Vec};

use super::case::Case;
use super::performance::SourcingPerformance;
use crate::limits::{MAX_AMOUNT, TOLERANCE};
use crate::policy::{BackupRule, Rule};
use crate::probability::search::first_near;
use crate::terms::Service;

/// A move must save at least this fraction of the cost. Smaller gains would only make the answer jump about when an
/// input changes slightly.
const MIN_GAIN: f64 = 5e-5;
/// A direction is finished once a stride either way changes the cost by less than this fraction.
const FLAT: f64 = 5e-4;
/// A simulated service must exceed the target by this many half-widths of its confidence interval.
const SERVICE_MARGIN: f64 = 1.25;
/// A rule that buys more than this share from the backup counts as using the backup alone.
const MAX_BACKUP_SHARE: f64 = 0.97;
/// A rule is moved at most this many strides to meet a target.
const MAX_STRIDES_TO_TARGET: u64 = 64;

/// The change that a move makes to each parameter of a rule, in strides.
#[derive(Clone, Copy, PartialEq)]
pub struct Direction {
    /// The main supplier's reorder point and order-up-to level, moved together.
    level: i64,
    backup: i64,
    outage: i64,
    cap: i64,
    /// The main supplier's order-up-to level alone.
    span: i64,
    /// The rule's `backup_extra`.
    extra: i64,
}

const NO_MOVE: Direction = Direction { level: 0, backup: 0, outage: 0, cap: 0, span: 0, extra: 0 };
pub const ALL_LEVELS: Direction = Direction { level: 1, backup: 1, outage: 1, ..NO_MOVE };
pub const BACKUP_LEVELS: Direction = Direction { backup: 1, outage: 1, ..NO_MOVE };
pub const CAP: Direction = Direction { cap: 1, ..NO_MOVE };
const DIRECTIONS: [Direction; 11] = [
    ALL_LEVELS,
    Direction { level: 1, ..NO_MOVE },
    Direction { outage: 1, ..NO_MOVE },
    Direction { backup: 1, ..NO_MOVE },
    CAP,
    BACKUP_LEVELS,
    Direction { level: 1, backup: -1, ..NO_MOVE },
    Direction { level: 2, cap: -1, ..NO_MOVE },
    Direction { backup: -1, outage: -1, cap: 1, ..NO_MOVE },
    Direction { span: 1, ..NO_MOVE },
    Direction { extra: 1, ..NO_MOVE },
];

/// The search has used up its budget, or a rule could not be evaluated.
pub struct Stopped;

pub type Evaluate<'a> = &'a mut dyn FnMut(BackupRule) -> Result<SourcingPerformance, Stopped>;

/// A rule that meets the goal, with the objective value that the search minimises.
#[derive(Clone, Copy)]
pub struct Scored {
    pub rule: BackupRule,
    pub score: f64,
}

pub struct Search<'a> {
    case: &'a Case,
    evaluate: Evaluate<'a>,
    evaluated: BTreeMap<BackupRule, SourcingPerformance>,
    /// Under a service goal, whether a rule's score is interpolated as if levels could be fractions. Whole levels make
    /// the cost a step function, on which a search stops too early.
    pub interpolates: bool,
    /// Whether a simulated service must exceed the target by [`SERVICE_MARGIN`] half-widths.
    pub needs_confidence: bool,
    /// The direction in which a rule is shifted to meet a target.
    pub shift: Direction,
}

impl<'a> Search<'a> {
    pub fn new(case: &'a Case, evaluate: Evaluate<'a>) -> Self {
        Self {
            case,
            evaluate,
            evaluated: BTreeMap::new(),
            interpolates: true,
            needs_confidence: false,
            shift: ALL_LEVELS,
        }
    }

    /// The cheapest of all the rules so far that meet the goal.
    pub fn cheapest(&self) -> Option<SourcingPerformance> {
        let meeting = self.evaluated.values().filter(|figures| self.meets_goal(figures));
        meeting.min_by(|a, b| a.cost.total_cmp(&b.cost)).copied()
    }

    pub fn figures(&mut self, rule: BackupRule) -> Result<SourcingPerformance, Stopped> {
        if let Some(&known) = self.evaluated.get(&rule) {
            return Ok(known);
        }
        let figures = (self.evaluate)(rule)?;
        self.evaluated.insert(rule, figures);
        Ok(figures)
    }

    /// Improves `best` in place, so that it keeps the gains so far if the search is stopped. Strides shrink from
    /// `first` to `last`. With `keeps_cap`, the order cap is not changed.
    pub fn descend(&mut self, best: &mut Scored, [first, last]: [u64; 2], keeps_cap: bool) -> Result<(), Stopped> {
        let directions = self.directions(best.rule, keeps_cap);
        // Each entry has a direction, its next stride (with the sign that last gained), and whether it is finished. Any
        // gain reopens all directions.
        let mut line_searches: Vec<_> =
            directions.into_iter().map(|direction| (direction, first as i64, false)).collect();
        while line_searches.iter().any(|&(_, _, is_done)| !is_done) {
            for index in 0..line_searches.len() {
                let (direction, stride, is_done) = line_searches[index];
                if is_done {
                    continue;
                }
                let before = best.score;
                let (next_stride, change) = self.line_search(best, direction, stride, last)?;
                if best.score < before {
                    line_searches.iter_mut().for_each(|line_search| line_search.2 = false);
                }
                let is_done = best.score >= before && (stride.unsigned_abs() <= last || change <= FLAT * best.score);
                let is_halved = !is_done && next_stride.unsigned_abs() > last;
                line_searches[index] = (direction, if is_halved { next_stride / 2 } else { next_stride }, is_done);
            }
        }
        Ok(())
    }

    /// Tries both ways along a direction, with strides that double while the cost falls. Returns the last stride and,
    /// if neither way gained, the larger increase in cost.
    fn line_search(
        &mut self,
        best: &mut Scored,
        direction: Direction,
        stride: i64,
        last: u64,
    ) -> Result<(i64, f64), Stopped> {
        let mut rise = 0.0;
        for mut stride in [stride, -stride] {
            let mut has_gained = false;
            loop {
                let rule = moved(self.case, best.rule, direction, stride);
                let tried = self.scored(rule, (stride.unsigned_abs() / 2).max(last))?;
                if tried.score >= best.score * (1.0 - MIN_GAIN) {
                    rise = f64::max(rise, tried.score - best.score);
                    break;
                }
                *best = tried;
                stride *= if has_gained { 2 } else { 1 };
                has_gained = true;
            }
            if has_gained {
                return Ok((stride, rise));
            }
        }
        Ok((stride, rise))
    }

    fn directions(&self, rule: BackupRule, keeps_cap: bool) -> Vec<Direction> {
        let has_cap = !keeps_cap && rule.main.is_some_and(|main| main.largest_order.is_some());
        let has_outage_level = self.case.supply.main.can_be_out() && rule.outage_level.is_some();
        let applies = |direction: &Direction| match *direction {
            shift if shift == self.shift => self.case.has_cost_goal(),
            Direction { cap, span, extra, backup, outage, .. } => {
                (cap == 0 || has_cap)
                    && (span + extra == 0 || self.case.terms.has_order_terms())
                    && (backup == 0 || rule.backup_level.is_some())
                    && (outage == 0 || has_outage_level)
            }
        };
        DIRECTIONS.into_iter().filter(applies).collect()
    }

    /// Scores a rule. Under a service goal it is first shifted to meet the target, to within `unit`. A rule
    /// that cannot meet it scores infinity.
    pub fn scored(&mut self, rule: BackupRule, unit: u64) -> Result<Scored, Stopped> {
        let infeasible = Scored { rule, score: f64::INFINITY };
        if !self.case.can_keep_up(rule) {
            return Ok(infeasible);
        }
        if self.case.has_cost_goal() {
            let figures = self.figures(rule)?;
            return Ok(if is_one_sided(&figures) { infeasible } else { Scored { rule, score: figures.cost } });
        }
        let case = self.case;
        let shift = self.shift;
        let below = rule.main.map_or(0, |main| main.base_stock / unit).min(MAX_STRIDES_TO_TARGET);
        let at = |index: u64| moved(case, rule, shift, (index as i64 - below as i64) * unit as i64);
        let meets = |index| {
            let rule = at(index);
            Ok(case.can_keep_up(rule) && self.figures(rule).map(|figures| self.meets_goal(&figures))?)
        };
        let Some(index) = first_near(below, (0, below + MAX_STRIDES_TO_TARGET), 1, meets)? else {
            return Ok(infeasible);
        };
        let passing = self.figures(at(index))?;
        if is_one_sided(&passing) && shift != CAP {
            return Ok(infeasible);
        }
        let mut score = passing.cost;
        if self.interpolates && index > 0 && case.can_keep_up(at(index - 1)) {
            let failing = self.figures(at(index - 1))?;
            let spare = self.surplus(&passing) / (self.surplus(&passing) - self.surplus(&failing));
            score -= spare * (passing.cost - failing.cost).max(0.0);
        }
        Ok(Scored { rule: passing.rule, score })
    }

    pub fn meets_goal(&self, figures: &SourcingPerformance) -> bool {
        self.surplus(figures) >= 0.0
    }

    /// How far service is above the target.
    fn surplus(&self, figures: &SourcingPerformance) -> f64 {
        if self.case.has_cost_goal() {
            return 0.0;
        }
        let error = figures.service_error.filter(|_| self.needs_confidence).unwrap_or(0.0);
        figures.service(self.case.goal) - SERVICE_MARGIN * error - self.case.share() + TOLERANCE
    }
}

/// Whether a rule for two suppliers almost never uses one of them. The cost is flat all around such a rule, so a search
/// that reached it would be stuck.
fn is_one_sided(figures: &SourcingPerformance) -> bool {
    let is_for_both = figures.rule.main.is_some() && figures.rule.uses_backup();
    is_for_both && (figures.backup_share == 0.0 || figures.backup_share > MAX_BACKUP_SHARE)
}

/// Moves a rule by `stride` along `direction`, keeping each parameter within its range.
pub fn moved(case: &Case, rule: BackupRule, direction: Direction, stride: i64) -> BackupRule {
    let most = MAX_AMOUNT as i64;
    let step = |number: i64, strides: i64, least: i64| (number + strides * stride).clamp(least, most);
    // With lost sales the net stock never falls below 0, so lower levels have no effect.
    let lowest = if case.terms.lost_sales { 0 } else { -most };
    let pack = case.terms.lots.pack as i64;
    let cap = |units: u64| {
        // The cost is more sensitive to the cap than to a level, so the cap moves half as far, and in whole packs.
        let packs = (stride.unsigned_abs().div_ceil(2 * pack as u64) as i64) * stride.signum() * direction.cap;
        (units as i64 + packs * pack).clamp(case.terms.lots.smallest as i64, most) as u64
    };
    let main = rule.main.map(|main| {
        let span = step(main.span() as i64, direction.span, 1);
        let base_stock = step(main.base_stock as i64, direction.level, 0) + (span - main.span() as i64);
        Rule { largest_order: main.largest_order.map(cap), ..Rule::with_span(span as u64, base_stock.max(0) as u64) }
    });
    let backup_level = rule.backup_level.map(|level| step(level, direction.backup, lowest));
    let outage_level = rule.outage_level.map(|level| step(level, direction.outage, lowest));
    BackupRule {
        main,
        backup_level,
        outage_level: if case.supply.main.can_be_out() { outage_level } else { backup_level },
        backup_extra: step(rule.backup_extra as i64, direction.extra, 0) as u64,
    }
}

/// The two rules with the cap one stride lower or higher, and the level moved the opposite way to compensate.
pub fn with_next_caps(case: &Case, rule: BackupRule, stride: u64) -> [BackupRule; 2] {
    [1, -1].map(|sign| moved(case, rule, Direction { level: 1, cap: -1, ..NO_MOVE }, sign * stride as i64))
}
