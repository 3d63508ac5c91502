//! Calibrates the safety shifts by replaying the latest periods under each item's own costs and targets.

use alloc::vec::Vec;

use super::catalogue::Catalogue;
use super::cumulative::CumulativeForecast;
use super::item::PlanItem;
use super::order::OrderDecision;
use super::simulation::ItemSimulation;
use super::terms::PlanTerms;
use crate::forecast::time_series::{Forecaster, ItemForecast, SalesSeries};
use crate::goal::Measure;

const SHIFTS: [f64; 9] = [-2.4, -1.6, -1.0, -0.5, 0.0, 0.5, 1.0, 1.6, 2.4];
const UNSHIFTED: usize = SHIFTS.len() / 2;
const LAST: usize = SHIFTS.len() - 1;
/// A replay usually covers a year of weeks.
const DEFAULT_PERIODS: usize = 52;
/// With few items, the replay is lengthened until it holds this many orders.
const TARGET_ORDERS: usize = 3_000;
/// With a long lead time, the replay is lengthened to this many protection intervals.
const TARGET_PROTECTION_INTERVALS: usize = 8;
/// The limit on the work for each shift, counted in orders of the simplest kind. A larger catalogue is sampled.
const MAX_WORK_PER_SHIFT: usize = 60_000;
/// A sample keeps at least about this many items.
const MIN_SAMPLED_ITEMS: usize = 4;
/// A shift is shrunk by half when the replay is expected to hold this many independent shortages.
const PRIOR_SHORTAGES: f64 = 8.0;
/// Only items that sell in this share of their periods calibrate a service target. Rounding to whole units gives slower
/// items more service than they ask for, which must not be offset by cutting the stock of the others.
const MIN_SALE_FREQUENCY: f64 = 0.75;

/// The corrections to the log-odds of the goal, with the size of the replay that they were calibrated on.
#[derive(Clone, Copy, Debug, Default)]
pub struct SafetyShifts {
    pub for_cost: f64,
    pub for_target: f64,
    pub periods: usize,
    pub items: usize,
}

impl SafetyShifts {
    pub fn for_terms(&self, terms: &PlanTerms) -> f64 {
        if terms.has_cost_goal() { self.for_cost } else { self.for_target }
    }
}

/// One item's past forecasts and demand, ready to be replayed under any shift.
struct ItemReplay<'a> {
    terms: &'a PlanTerms,
    /// The forecast at each review.
    forecasts: Vec<CumulativeForecast>,
    demand: Vec<f64>,
    seed: u64,
    protection_interval: f64,
}

/// The replays of the items that have one kind of goal. Each shift is replayed only once it is needed.
#[derive(Default)]
struct Pool<'a> {
    /// Each replay, with the weight of its result.
    items: Vec<(ItemReplay<'a>, f64)>,
    /// For each shift, the cost under a cost goal, or the service in excess of the target under a service goal.
    results: [Option<f64>; SHIFTS.len()],
    weights: f64,
    /// The sum over items of the squared weight divided by the expected number of shortages.
    uncertainty: f64,
}

impl<'a> Pool<'a> {
    /// Returns whether any period of the item is counted.
    fn add(&mut self, item: ItemReplay<'a>) -> bool {
        let unshifted = item.run(0.0);
        let totals = unshifted.totals;
        if totals.periods == 0.0 {
            return false;
        }
        let measure = item.terms.goal.measure();
        let denominator = totals.measured(measure).1;
        // Under a service goal every item has the same weight, however large its demand is.
        let is_fill_rate = measure == Measure::FillRate && denominator > 0.0;
        let scale = if is_fill_rate { totals.periods / denominator } else { 1.0 };
        let weight = if item.terms.has_cost_goal() { unshifted.total_cost } else { scale * denominator };
        let target = item.terms.shifted_target(0.0);
        let shortages = totals.periods * target * (1.0 - target) / item.protection_interval;
        self.weights += weight;
        self.uncertainty += weight * weight / shortages;
        *self.results[UNSHIFTED].get_or_insert(0.0) += scale * item.result(&unshifted);
        self.items.push((item, scale));
        true
    }

    fn result(&mut self, position: usize) -> f64 {
        let replayed = |(item, scale): &(ItemReplay, f64)| scale * item.result(&item.run(SHIFTS[position]));
        *self.results[position].get_or_insert_with(|| self.items.iter().map(replayed).sum())
    }

    /// The share of the estimated shift to apply. It is small where the replay has few items, or a few dominate it.
    fn credibility(&self) -> f64 {
        if self.uncertainty <= 0.0 {
            return 0.0;
        }
        let shortages = self.weights * self.weights / self.uncertainty;
        shortages / (shortages + PRIOR_SHORTAGES)
    }

    /// The shift with the lowest cost. The search goes downhill from 0, and ends with a parabolic interpolation through
    /// the cheapest candidate and its neighbours.
    fn cheapest_shift(&mut self) -> f64 {
        let mut best = UNSHIFTED;
        while best > 0 && self.result(best - 1) < self.result(best) {
            best -= 1;
        }
        while (UNSHIFTED..LAST).contains(&best) && self.result(best + 1) < self.result(best) {
            best += 1;
        }
        if best == 0 || best == LAST {
            return SHIFTS[best];
        }
        let fall = (self.result(best - 1) - self.result(best)) / (SHIFTS[best] - SHIFTS[best - 1]);
        let rise = (self.result(best + 1) - self.result(best)) / (SHIFTS[best + 1] - SHIFTS[best]);
        if fall + rise <= 0.0 {
            return SHIFTS[best];
        }
        let left = (SHIFTS[best - 1] + SHIFTS[best]) / 2.0;
        let right = (SHIFTS[best] + SHIFTS[best + 1]) / 2.0;
        left + (right - left) * fall / (fall + rise)
    }

    /// The shift at which the service meets the target, by linear interpolation. It is 0 if the shift made no
    /// difference to the service, since such sales are no evidence for changing the safety stock.
    fn shift_meeting_target(&mut self) -> f64 {
        let unshifted = self.result(UNSHIFTED);
        let above = if unshifted >= 0.0 {
            (0..UNSHIFTED).rev().find(|&below| self.result(below) < 0.0).map(|below| below + 1)
        } else {
            (UNSHIFTED + 1..=LAST).find(|&above| self.result(above) >= 0.0)
        };
        let Some(above) = above else {
            let furthest = if unshifted >= 0.0 { 0 } else { LAST };
            return if self.result(furthest) == unshifted { 0.0 } else { SHIFTS[furthest] };
        };
        let share = self.result(above) / (self.result(above) - self.result(above - 1));
        SHIFTS[above] - share * (SHIFTS[above] - SHIFTS[above - 1])
    }
}

/// `seed_of` gives the seed for the item at a position of the catalogue.
pub fn calibrate(
    Catalogue { items, series, .. }: &Catalogue,
    forecaster: &Forecaster,
    seed_of: &dyn Fn(usize) -> u64,
    progress: &dyn Fn(f64),
) -> SafetyShifts {
    let periods = periods_to_replay(series, forecaster);
    let relative_work: f64 = items.iter().map(|item| item.terms.relative_work()).sum();
    let step = (relative_work as usize)
        .saturating_mul(periods)
        .div_ceil(MAX_WORK_PER_SHIFT)
        .clamp(1, items.len().div_ceil(MIN_SAMPLED_ITEMS).max(1));

    let mut cost = Pool::default();
    let mut service = Pool::default();
    let mut replayed = 0;
    for position in (0..items.len()).step_by(step) {
        progress(position as f64 / items.len() as f64 / 2.0);
        let item = &items[position];
        let forecast = forecaster.forecast(&series[position]);
        let pool = if item.terms.has_cost_goal() { &mut cost } else { &mut service };
        if (item.terms.has_cost_goal() || sells_regularly(&forecast, periods))
            && let Some(replay) = ItemReplay::new(item, &forecast, periods, seed_of(position))
        {
            replayed += usize::from(pool.add(replay));
        }
    }
    SafetyShifts {
        for_cost: cost.credibility() * cost.cheapest_shift() + 0.0,
        for_target: service.credibility() * service.shift_meeting_target() + 0.0,
        periods: if replayed > 0 { periods } else { 0 },
        items: replayed,
    }
}

/// The first third of the history, and its first seasonal cycle, are kept out of the replay as training data.
fn periods_to_replay(catalogue: &[SalesSeries], forecaster: &Forecaster) -> usize {
    let longest_interval = catalogue.iter().map(|series| series.protection_interval).fold(1.0, f64::max);
    let wanted = DEFAULT_PERIODS
        .max(TARGET_ORDERS / catalogue.len().max(1))
        .max(TARGET_PROTECTION_INTERVALS * longest_interval as usize);
    wanted.min(forecaster.history_length - forecaster.first_scored_period().max(forecaster.history_length / 3))
}

fn sells_regularly(forecast: &ItemForecast, periods: usize) -> bool {
    let recent = forecast.history.sales.iter().rev().take(periods);
    let sold = recent.clone().filter(|&&sale| sale > 0.0).count();
    sold as f64 >= MIN_SALE_FREQUENCY * recent.filter(|sale| !sale.is_nan()).count() as f64
}

impl<'a> ItemReplay<'a> {
    /// Prepares the last `periods`, starting after the item's first sale. Returns `None` if they are too few for an
    /// order to arrive.
    fn new(item: &PlanItem<'a>, forecast: &ItemForecast, periods: usize, seed: u64) -> Option<Self> {
        let terms = item.terms;
        let sales = &forecast.history.sales;
        let first_sale = sales.iter().position(|&sale| sale > 0.0)?;
        let start = sales.len().saturating_sub(periods).max(first_sale + 1);
        if sales.len() < start + terms.protection_interval.lead_time_without_outages {
            return None;
        }
        let origins = (start..sales.len()).step_by(terms.review);
        Some(Self {
            terms,
            forecasts: origins.map(|origin| item.cumulative_forecast(forecast, origin)).collect(),
            demand: forecast.past_demand().skip(start).collect(),
            seed,
            protection_interval: terms.protection_interval.mean(),
        })
    }

    fn run(&self, shift: f64) -> ItemSimulation<'a> {
        let Self { terms, forecasts, .. } = self;
        let target = terms.shifted_target(shift);
        let level = OrderDecision::new(terms, &forecasts[0], None).level(target);
        let mut simulation = ItemSimulation::new(terms, level, self.seed);
        for (period, &demand) in self.demand.iter().enumerate() {
            let order = simulation.is_review().then(|| simulation.order(&forecasts[period / terms.review], target));
            simulation.advance(order, demand);
        }
        simulation
    }

    /// The cost under a cost goal, or the service in excess of the target under a service goal.
    fn result(&self, run: &ItemSimulation) -> f64 {
        if self.terms.has_cost_goal() {
            return run.total_cost;
        }
        let (achieved, denominator) = run.totals.measured(self.terms.goal.measure());
        achieved - self.terms.shifted_target(0.0) * denominator
    }
}
