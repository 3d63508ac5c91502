//! Measures the effect of past events on one series, against the sales around them.

use alloc::vec::Vec;

use super::event::{Effect, Event, MAX_UPLIFT};
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::state::baseline_variance;
use crate::probability::sqrt;

/// An item with fewer units than this at stake says little on its own.
pub const MIN_EXPOSURE: f64 = 10.0;
/// The baseline of a period comes from this many comparable periods on either side.
const NEIGHBOURS: usize = 4;
/// Those are sought among this many, since the nearest may be missing or have an event.
const MAX_SEARCHED: usize = 30;
/// A median below this many units is too coarse, and the mean is used.
const MIN_MEDIAN: f64 = 3.0;
/// This share of the changes between periods is left out of the noise, because the events themselves may cause them.
const TRIMMED_SHARE: f64 = 0.05;
/// A holiday's effect is measured in the periods of which it covers at least this share.
const MIN_HOLIDAY_SHARE: f64 = 0.5;
/// With a shorter year, neighbouring periods differ so much by season that only other years give a baseline.
const MIN_SMOOTH_YEAR: usize = 26;
/// A holiday may also affect this many weeks on either side, so those are no baseline for another year.
const HOLIDAY_MARGIN: usize = 3;
/// A holiday must have stood out in at least this many years, and in this share of all that could show it.
const MIN_OCCURRENCES: f64 = 2.0;
const MIN_CONSISTENT_SHARE: f64 = 2.0 / 3.0;
/// An effect is additive if the baseline is below the first of these per period, and the excess at least the second.
const MAX_ADDITIVE_BASELINE: f64 = 0.5;
const MIN_ADDED_UNITS: f64 = 10.0;

/// The sums over past occurrences of one kind of event. Its effect is the relative change in demand, so 0 is none.
#[derive(Clone, Default)]
pub struct Evidence {
    /// The sales above the baseline.
    pub excess: f64,
    /// The baseline sales in the time that the events covered.
    pub exposure: f64,
    /// That time, in periods.
    periods: f64,
    /// The variance that `excess` has by chance.
    pub variance: f64,
    /// The excess of each occurrence that no season explains, in standard deviations.
    deviations: Vec<f64>,
    /// The start and the excess of the latest occurrence.
    latest: Option<(f64, f64)>,
}

impl Evidence {
    pub fn effect(&self) -> Option<f64> {
        (self.exposure > 1e-9).then(|| self.excess / self.exposure)
    }

    /// The effect in units, if the item sells much during the events and hardly at all around them. It must
    /// have sold at the latest one.
    pub fn added(&self) -> Option<Effect> {
        let is_additive =
            self.exposure < MAX_ADDITIVE_BASELINE * self.periods && self.excess >= MIN_ADDED_UNITS * self.periods;
        let still_sells = self.latest.is_some_and(|(_, excess)| excess > 0.0);
        (is_additive && still_sells).then(|| Effect::Added(self.excess / self.periods))
    }

    pub fn effect_variance(&self) -> f64 {
        self.variance / (self.exposure * self.exposure)
    }

    /// The square of the excess in standard deviations, which is how much of the variation the events explain.
    pub fn squared_deviations(&self) -> f64 {
        self.excess * self.excess / self.variance
    }

    /// Whether nearly every occurrence moved sales in the same direction by at least `deviations` standard deviations.
    pub fn is_consistent(&self, deviations: f64) -> bool {
        let clear = self.deviations.iter().filter(|&&own| own * self.excess.signum() >= deviations).count() as f64;
        clear >= MIN_OCCURRENCES && clear >= MIN_CONSISTENT_SHARE * self.deviations.len() as f64
    }
}

/// One series, prepared for measuring events.
pub struct Baselines<'a> {
    sales: &'a [f64],
    /// Whether each period has an event other than a holiday, which makes it unfit as a baseline.
    has_event: &'a [bool],
    cycles: &'a Cycles,
    dispersion: f64,
}

impl<'a> Baselines<'a> {
    pub fn new(sales: &'a [f64], has_event: &'a [bool], cycles: &'a Cycles, dispersion: f64) -> Self {
        Self { sales, has_event, cycles, dispersion }
    }

    pub fn evidence(&self, occurrences: &[&Event]) -> Evidence {
        self.evidence_of(occurrences, occurrences)
    }

    /// A quick test that rules out most holidays: two occurrences cannot stand out unless one after the first does.
    pub fn may_be_consistent(&self, occurrences: &[&Event], deviations: f64) -> bool {
        let past = occurrences.iter().filter(|event| event.start < 0.0);
        let stands_out =
            |event: &&Event| self.evidence_of(&[event], occurrences).squared_deviations() >= deviations * deviations;
        past.skip(1).any(stands_out)
    }

    /// The evidence of the `measured` ones among all `occurrences`.
    fn evidence_of(&self, measured: &[&Event], occurrences: &[&Event]) -> Evidence {
        let length = self.sales.len();
        let mut evidence = Evidence::default();
        for event in measured {
            let mut excess = 0.0;
            let mut variance = 0.0;
            // The excess over what the same period sells in other years, even if the holiday was then close to it.
            let mut excess_over_season = 0.0;
            for period in event.periods(length, length) {
                let share = event.share_of(period, length);
                if self.sales[period].is_nan() || (event.is_holiday && share < MIN_HOLIDAY_SHARE) {
                    continue;
                }
                let expected_with = |margin: usize| self.expected(period, event, occurrences, margin);
                let Some((expected, error_share)) = expected_with(HOLIDAY_MARGIN) else { continue };
                let by_season =
                    if event.is_holiday { expected_with(0).map_or(expected, |(sale, _)| sale) } else { expected };
                excess_over_season += share * (self.sales[period] - by_season);
                // A period is weighted by the share that the event covers, as in a regression on that share.
                excess += share * (self.sales[period] - expected);
                evidence.periods += share * share;
                evidence.exposure += share * share * expected;
                let noise = (self.dispersion * baseline_variance(expected)).max(expected + 0.5);
                variance += share * share * noise * (1.0 + error_share);
            }
            if variance > 0.0 {
                evidence.excess += excess;
                evidence.variance += variance;
                evidence.latest =
                    evidence.latest.filter(|&(start, _)| start > event.start).or(Some((event.start, excess)));
                let unexplained = excess_over_season.clamp(excess.min(0.0), excess.max(0.0));
                evidence.deviations.push(unexplained / sqrt(variance));
            }
        }
        evidence
    }

    /// The sale that `period` would have had without the event, and the variance of that estimate as a share of the
    /// variance of one sale. Other years count only if the holiday was then more than `margin` weeks from that period.
    fn expected(&self, period: usize, event: &Event, occurrences: &[&Event], margin: usize) -> Option<(f64, f64)> {
        let baseline = self.around(period, event)?;
        let error_share = 1.0 / NEIGHBOURS as f64;
        let year = self.cycles.year().filter(|_| event.is_holiday && !self.cycles.is_daily());
        let Some(year) = year else { return Some((baseline, error_share)) };

        // What the same period sells in the years when the holiday falls elsewhere is its season, and not the holiday.
        let length = self.sales.len();
        let margin = if year >= MIN_SMOOTH_YEAR { margin } else { 0 };
        let is_free = |other: usize| {
            let mut near = other.saturating_sub(margin)..=other + margin;
            near.all(|near| occurrences.iter().all(|event| event.share_of(near, length) < 0.1))
        };
        let mut years = 0.0;
        let mut ratios = 0.0;
        for other in (period % year..length).step_by(year).filter(|&at| !self.sales[at].is_nan() && is_free(at)) {
            if let Some(around) = self.around(other, event) {
                years += 1.0;
                ratios += (self.sales[other] + 1.0) / (around + 1.0);
            }
        }
        if years == 0.0 {
            return (year >= MIN_SMOOTH_YEAR).then_some((baseline, error_share));
        }
        Some((((baseline + 1.0) * ratios / years - 1.0).max(0.0), error_share + 1.0 / years))
    }

    /// The typical sale in the comparable periods on either side of `period`, outside the event.
    fn around(&self, period: usize, event: &Event) -> Option<f64> {
        let length = self.sales.len();
        let step = self.cycles.comparable_step();
        let own = event.periods(length, length);
        let (start, end) = if own.contains(&period) { (own.start, own.end) } else { (period, period + 1) };
        let is_usable = |&other: &usize| !self.sales[other].is_nan() && self.has_event.get(other) != Some(&true);
        let before = (period % step..start).step_by(step).rev().take(MAX_SEARCHED).filter(is_usable).take(NEIGHBOURS);
        let later = (period..length).step_by(step).skip_while(|&other| other < end);
        let after = later.take(MAX_SEARCHED).filter(is_usable).take(NEIGHBOURS);

        let mut values = [0.0; 2 * NEIGHBOURS];
        let mut count = 0;
        for other in before.chain(after) {
            values[count] = self.sales[other];
            count += 1;
        }
        let values = values.get_mut(..count).filter(|values| values.len() >= 2)?;
        values.sort_unstable_by(f64::total_cmp);
        let median = (values[(count - 1) / 2] + values[count / 2]) / 2.0;
        Some(if median >= MIN_MEDIAN { median } else { values.iter().sum::<f64>() / count as f64 })
    }
}

/// The variance of a sale as a multiple of [`baseline_variance`], from the changes between comparable periods.
pub fn dispersion(sales: &[f64], cycles: &Cycles) -> f64 {
    let change = |(earlier, later): (&f64, &f64)| {
        let mean = (earlier + later) / 2.0;
        (mean > 0.0).then(|| (later - earlier) * (later - earlier) / 2.0 / baseline_variance(mean))
    };
    let mut changes: Vec<f64> =
        sales.iter().zip(sales.iter().skip(cycles.comparable_step())).filter_map(change).collect();
    if changes.is_empty() {
        return 0.0;
    }
    let last_kept = ((1.0 - TRIMMED_SHARE) * (changes.len() - 1) as f64) as usize;
    changes.select_nth_unstable_by(last_kept, f64::total_cmp);
    // Under a normal distribution, the trimming removes about a quarter of the variance.
    changes[..=last_kept].iter().sum::<f64>() / (last_kept + 1) as f64 / 0.75
}

/// The effect of a relative change in demand.
pub fn as_factor(change: f64) -> Effect {
    Effect::Factor((1.0 + change).clamp(0.0, MAX_UPLIFT))
}
