//! Finds the safety shifts by replaying the file's last periods under its own costs and targets.

use alloc::vec::Vec;

use super::item::PlanItem;
use super::need::Ahead;
use super::order::Decision;
use super::trial::{Tally, Trial};
use crate::forecast::outlook::{Forecaster, ItemForecast, Series};
use crate::goal::Measure;

const SHIFTS: [f64; 9] = [-2.4, -1.6, -1.0, -0.5, 0.0, 0.5, 1.0, 1.6, 2.4];
/// A replay covers a year of weeks,
const USUAL_PERIODS: usize = 52;
/// or more where a narrow file needs it for this many orders,
const ORDERS_WANTED: usize = 3_000;
/// or a long lead time for this many of its lengths.
const COVERS_WANTED: usize = 8;
/// About this many of the plainest orders are replayed for each shift. A larger file is sampled,
const BUDGET: usize = 60_000;
/// down to about this many items.
const FEWEST_SAMPLED: usize = 4;
/// A shift counts half when the replay had this many independent shortages to expect.
const HALF_TRUST: f64 = 8.0;
/// An item sells regularly if it does in this share of its periods. Whole units give the others more service than
/// is asked, which must not be taken from those that sell.
const REGULAR: f64 = 0.75;

#[derive(Clone, Copy, Debug, Default)]
pub struct Shifts {
    pub for_cost: f64,
    pub for_target: f64,
    pub periods: usize,
    pub items: usize,
}

type PerShift = [f64; SHIFTS.len()];

/// What the replays of the items with one kind of goal add up to.
#[derive(Default)]
struct Evidence {
    /// The cost, or the service beyond the target.
    results: PerShift,
    weights: f64,
    /// The sum of each item's squared weight over the shortages that it was to expect.
    uncertainty: f64,
}

impl Evidence {
    fn add(&mut self, results: PerShift, weight: f64, shortages: f64) {
        for (sum, result) in self.results.iter_mut().zip(results) {
            *sum += result;
        }
        self.weights += weight;
        self.uncertainty += weight * weight / shortages;
    }

    /// The share of a shift to keep. A few items, or a few large ones, cannot support it.
    fn trust(&self) -> f64 {
        if self.uncertainty <= 0.0 {
            return 0.0;
        }
        let shortages = self.weights * self.weights / self.uncertainty;
        shortages / (shortages + HALF_TRUST)
    }

    /// The bottom of the parabola through the cheapest shift and its neighbours.
    fn cheapest(&self) -> f64 {
        let costs = &self.results;
        let mut best = SHIFTS.len() / 2;
        for shift in 0..SHIFTS.len() {
            if costs[shift] < costs[best] {
                best = shift;
            }
        }
        if best == 0 || best == SHIFTS.len() - 1 {
            return SHIFTS[best];
        }
        let fall = (costs[best - 1] - costs[best]) / (SHIFTS[best] - SHIFTS[best - 1]);
        let rise = (costs[best + 1] - costs[best]) / (SHIFTS[best + 1] - SHIFTS[best]);
        if fall + rise <= 0.0 {
            return SHIFTS[best];
        }
        let left = (SHIFTS[best - 1] + SHIFTS[best]) / 2.0;
        let right = (SHIFTS[best] + SHIFTS[best + 1]) / 2.0;
        left + (right - left) * fall / (fall + rise)
    }

    /// Where the service crosses the target. Sales that never tested the margin are no reason to cut it.
    fn on_target(&self) -> f64 {
        let surplus = &self.results;
        match surplus.iter().position(|&surplus| surplus >= 0.0) {
            None if surplus[0] == surplus[SHIFTS.len() - 1] => 0.0,
            None => SHIFTS[SHIFTS.len() - 1],
            Some(0) if surplus[0] == surplus[SHIFTS.len() / 2] => 0.0,
            Some(0) => SHIFTS[0],
            Some(above) => {
                let share = surplus[above] / (surplus[above] - surplus[above - 1]);
                SHIFTS[above] - share * (SHIFTS[above] - SHIFTS[above - 1])
            }
        }
    }
}

pub fn calibrate(
    items: &[PlanItem],
    file: &[Series],
    forecaster: &Forecaster,
    seed: u64,
    progress: &dyn Fn(f64),
) -> Shifts {
    let periods = periods_to_replay(file, forecaster);
    let effort: f64 = items.iter().map(|item| item.terms.effort()).sum();
    let step = (effort as usize)
        .saturating_mul(periods)
        .div_ceil(BUDGET)
        .clamp(1, items.len().div_ceil(FEWEST_SAMPLED).max(1));

    let mut cost = Evidence::default();
    let mut service = Evidence::default();
    let mut replayed = 0;
    for index in (0..items.len()).step_by(step) {
        progress(index as f64 / items.len() as f64);
        let item = &items[index];
        let forecast = forecaster.forecast(&file[index]);
        let Some(tallies) = replay(item, &forecast, periods, seed.wrapping_add(index as u64)) else { continue };
        let unshifted = tallies[SHIFTS.len() / 2];
        let share = item.terms.share(0.0);
        let shortages = unshifted.periods * share * (1.0 - share) / file[index].cover;
        if item.terms.has_cost_goal() {
            cost.add(tallies.map(|tally| tally.cost), unshifted.cost, shortages);
            replayed += 1;
        } else if sells_regularly(&forecast, periods) {
            let measure = item.terms.goal.measure();
            // Each item has one vote, however large it is.
            let all = unshifted.measured(measure).1;
            let scale = if measure == Measure::FillRate && all > 0.0 { unshifted.periods / all } else { 1.0 };
            service.add(tallies.map(|tally| scale * (tally.measured(measure).0 - share * all)), scale * all, shortages);
            replayed += 1;
        }
    }
    Shifts {
        for_cost: cost.trust() * cost.cheapest() + 0.0,
        for_target: service.trust() * service.on_target() + 0.0,
        periods: if replayed > 0 { periods } else { 0 },
        items: replayed,
    }
}

/// The first third of the file, and its first cycle, are left to learn from.
fn periods_to_replay(file: &[Series], forecaster: &Forecaster) -> usize {
    let longest_cover = file.iter().map(|series| series.cover).fold(1.0, f64::max);
    let wanted = USUAL_PERIODS.max(ORDERS_WANTED / file.len().max(1)).max(COVERS_WANTED * longest_cover as usize);
    wanted.min(forecaster.span - forecaster.first_scored().max(forecaster.span / 3))
}

fn sells_regularly(forecast: &ItemForecast, periods: usize) -> bool {
    let recent = forecast.history.sales.iter().rev().take(periods);
    let sold = recent.clone().filter(|&&sale| sale > 0.0).count();
    sold as f64 >= REGULAR * recent.filter(|sale| !sale.is_nan()).count() as f64
}

/// The last `periods` under each shift, from the item's first sale on. Nothing if no period would count.
fn replay(item: &PlanItem, forecast: &ItemForecast, periods: usize, seed: u64) -> Option<[Tally; SHIFTS.len()]> {
    let terms = item.terms;
    let sales = &forecast.history.sales;
    let first_sale = sales.iter().position(|&sale| sale > 0.0)?;
    let start = sales.len().saturating_sub(periods).max(first_sale + 1);
    if sales.len() < start + terms.cover.usual_lead_time {
        return None;
    }
    let origins = (start..sales.len()).step_by(terms.review);
    let forecasts: Vec<Ahead> = origins.map(|origin| item.ahead(forecast, origin)).collect();
    let tallies = SHIFTS.map(|shift| {
        let share = terms.share(shift);
        let mut trial = Trial::new(terms, Decision::new(terms, &forecasts[0], None).level(share), seed);
        for (period, &demand) in sales[start..].iter().enumerate() {
            let order = trial.is_review().then(|| trial.order(&forecasts[period / terms.review], share));
            trial.advance(order, demand);
        }
        trial.tally
    });
    (tallies[0].periods > 0.0).then_some(tallies)
}
