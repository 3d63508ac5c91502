//! Replays the last periods of a file, planning each from what was known before it.

use alloc::vec::Vec;

use super::item::PlanItem;
use super::need::Ahead;
use super::order::Decision;
use super::planner::Planner;
use super::trial::{Tally, Trial};
use crate::error::Error;
use crate::forecast::outlook::{Expected, ForecastOptions, MOST_PERIODS, known, spaced};
use crate::forecast::sample::Sample;

/// An item needs this many known periods before the replay.
const FEWEST_KNOWN: usize = 4;
/// Unless asked, a replay covers a quarter of the history, but at most this many periods: more for a narrow file.
const USUAL_PERIODS: (usize, usize) = (13, 91);
/// A narrow file is replayed for about this many orders.
const ORDERS_WANTED: usize = 2_000;
/// Items times their periods times the replayed periods. A larger file is replayed on a sample of its items,
const BUDGET: usize = 8_000_000;
/// but never on fewer than these.
const FEWEST_SAMPLED: usize = 20;
/// The method and the safety shifts move slowly and cost most to find, so they are chosen this many times.
const CHOOSINGS: usize = 3;
/// The periods in the moving average: a quarter of weeks, or whole weeks of days.
const AVERAGED: usize = 13;
const AVERAGED_DAYS: usize = 28;

/// What one rule achieved for one item. Levels, costs, stock and demand are means per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Achieved {
    /// The level that it ordered up to.
    pub level: f64,
    /// Holding, shortage and ordering cost.
    pub cost: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// The share of periods without a shortage.
    pub service_level: f64,
    /// The demand that came.
    pub demand: f64,
    /// The share of it that was met at once, or 1 if there was none.
    pub fill_rate: f64,
}

/// One item under each rule, with the same sales and the same failures of its supplier.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ItemReplay {
    /// Its place among the items.
    pub index: usize,
    /// What the planner ordered at each review.
    pub orders: Vec<u64>,
    /// Under those orders.
    pub planned: Achieved,
    /// Under the normal formula, on the planner's forecast and with no safety shift.
    pub normal_formula: Achieved,
    /// Under the normal formula, on the mean and standard deviation of the last periods.
    pub moving_average: Achieved,
}

/// The [`Planner`] on a file's own last periods, beside two textbook rules.
///
/// ```
/// use basestock::{ForecastOptions, Goal, PlanItem, PlanTerms, RollingReplay, Supply, Terms};
///
/// let sales = [10.0, 20.0, 40.0, 10.0].repeat(10);
/// let terms = PlanTerms::new(Supply::bernoulli(1.0, 2.0)?, 1, 1.0, Goal::min_cost(9.0)?, Terms::default())?;
/// let mut options = ForecastOptions::default();
/// options.season_lengths = vec![4];
///
/// let replay = RollingReplay::new(&[PlanItem::new(&sales, &terms)?], &options, Some(8), &|_| {})?;
/// assert!(replay.items[0].planned.cost < replay.items[0].moving_average.cost / 10.0);
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RollingReplay {
    /// How many periods were replayed. Those before an item's first order can come are not counted.
    pub periods: usize,
    /// How many periods the moving average holds.
    pub averaged_periods: usize,
    /// Without those that are too short and, in a large file, those outside an evenly spaced sample.
    pub items: Vec<ItemReplay>,
}

/// The planner's shelf, the normal formula's and the moving average's.
type Shelves<'a> = [Trial<'a>; 3];

impl RollingReplay {
    /// Replays the last `periods`, or a number that suits the file. `progress` gets the share that is done.
    ///
    /// # Errors
    /// If an option is out of range.
    pub fn new(
        items: &[PlanItem],
        options: &ForecastOptions,
        periods: Option<usize>,
        progress: &dyn Fn(f64),
    ) -> Result<Self, Error> {
        options.check()?;
        let span = items.iter().map(|item| item.sales.len()).max().unwrap_or(0);
        let periods = periods.unwrap_or_else(|| usual_periods(items, span)).min(MOST_PERIODS);
        let averaged_periods = if options.season_lengths.contains(&7) { AVERAGED_DAYS } else { AVERAGED };
        let is_long_enough = |&index: &usize| known(items[index].earlier(periods).sales).count() >= FEWEST_KNOWN;
        let long_enough: Vec<usize> = (0..items.len()).filter(is_long_enough).collect();
        let affordable = BUDGET / (span.min(MOST_PERIODS) * periods).max(1);
        let places: Vec<usize> = spaced(&long_enough, affordable.max(FEWEST_SAMPLED)).copied().collect();

        let mut shelves: Vec<Shelves> = Vec::with_capacity(places.len());
        let mut ordered = alloc::vec![Vec::new(); places.len()];
        let mut lessons = None;
        for done in 0..periods {
            progress(done as f64 / periods as f64);
            let past: Vec<PlanItem> = places.iter().map(|&index| items[index].earlier(periods - done)).collect();
            let kept = lessons.take().filter(|_| !done.is_multiple_of(periods.div_ceil(CHOOSINGS)));
            let planner = match kept {
                Some(lessons) => Planner::taught(&past, options, lessons),
                None => Planner::new(&past, options, &|_| progress(done as f64 / periods as f64))?,
            };
            for (place, &index) in places.iter().enumerate() {
                let item = &items[index];
                let rules = || Rules::new(&planner, place, &past[place], averaged_periods);
                if done == 0 {
                    let seed = options.seed.wrapping_add(index as u64);
                    shelves.push(rules().open_shelves(item, seed));
                }
                let shelves = &mut shelves[place];
                let orders = shelves[0].is_review().then(|| rules().orders(item, shelves));
                ordered[place].extend(orders.map(|[(_, quantity), ..]| quantity as u64));
                let demand = item.sales[past[place].sales.len()];
                for (rule, shelf) in shelves.iter_mut().enumerate() {
                    shelf.advance(orders.map(|orders| orders[rule]), demand);
                }
            }
            lessons = Some(planner.lessons());
        }
        let replayed = places.into_iter().zip(ordered).zip(&shelves);
        let items = replayed.filter_map(|((index, orders), shelves)| outcome(index, orders, shelves)).collect();
        Ok(Self { periods, averaged_periods, items })
    }
}

fn usual_periods(items: &[PlanItem], span: usize) -> usize {
    let by_width = (ORDERS_WANTED / items.len().max(1)).clamp(USUAL_PERIODS.0, USUAL_PERIODS.1);
    let cover = items.iter().map(|item| item.terms.cover.mean_at_cycle_end()).sum::<f64>() / items.len().max(1) as f64;
    by_width.max((4.0 * cover) as usize).min(span / 4)
}

/// What the three rules expect of one item on one day.
struct Rules {
    forecast: Ahead,
    average: Ahead,
    shift: f64,
}

impl Rules {
    fn new(planner: &Planner, place: usize, past: &PlanItem, averaged_periods: usize) -> Self {
        let recent: Vec<f64> = known(past.sales).rev().take(averaged_periods).collect();
        let Sample { mean, sd, .. } = Sample::new(&recent, 1.0);
        let steady = core::iter::repeat(Expected { index: 1.0, mean, variance: sd * sd });
        let average = Ahead::new(steady, 0.0, false, &past.terms.cover);
        Self { forecast: planner.ahead(place), average, shift: planner.shift(past) }
    }

    /// Each starts with its own level on hand.
    fn open_shelves<'a>(&self, item: &PlanItem<'a>, seed: u64) -> Shelves<'a> {
        let terms = item.terms;
        let by_forecast = Decision::new(terms, &self.forecast, None);
        let by_average = Decision::new(terms, &self.average, None);
        let levels =
            [by_forecast.level(terms.share(self.shift)), by_forecast.normal_level(), by_average.normal_level()];
        levels.map(|level| Trial::new(terms, level, seed))
    }

    /// Each rule's level and quantity.
    fn orders(&self, item: &PlanItem, [planned, normal, averaged]: &Shelves) -> [(f64, f64); 3] {
        let terms = item.terms;
        let by_textbook = |ahead: &Ahead, shelf: &Trial| {
            let decision = Decision::new(terms, ahead, None);
            let level = decision.normal_level();
            (level, decision.quantity(level, &shelf.stock))
        };
        let order = planned.order(&self.forecast, terms.share(self.shift));
        [order, by_textbook(&self.forecast, normal), by_textbook(&self.average, averaged)]
    }
}

/// Nothing if no period counted.
fn outcome(index: usize, orders: Vec<u64>, shelves: &Shelves) -> Option<ItemReplay> {
    let [planned, normal_formula, moving_average] = shelves.each_ref().map(|shelf| achieved(&shelf.tally));
    (shelves[0].tally.periods > 0.0).then_some(ItemReplay { index, orders, planned, normal_formula, moving_average })
}

fn achieved(tally: &Tally) -> Achieved {
    Achieved {
        level: tally.level / tally.periods,
        cost: tally.cost / tally.periods,
        on_hand: tally.on_hand / tally.periods,
        service_level: tally.served / tally.periods,
        demand: tally.demand / tally.periods,
        fill_rate: if tally.demand > 0.0 { tally.met / tally.demand } else { 1.0 },
    }
}
