//! A rolling-origin back-test: each of the latest periods is planned from the sales before it alone.

use alloc::vec::Vec;

use super::catalogue::{SortedItem, sorted};
use super::cumulative::CumulativeForecast;
use super::item::PlanItem;
use super::order::OrderDecision;
use super::planner::Planner;
use super::simulation::{ItemSimulation, Order};
use crate::error::Error;
use crate::forecast::sample::Sample;
use crate::forecast::time_series::{ForecastOptions, MAX_HISTORY_PERIODS, PeriodForecast, evenly_spaced, non_missing};

/// An item is replayed only if it has this many observations before the replay starts.
const MIN_OBSERVATIONS: usize = 4;
/// By default a replay's length is in this range, longer where there are few items. A long lead time can extend it, and
/// it is never more than a quarter of the history.
const DEFAULT_PERIODS: (usize, usize) = (13, 91);
/// With few items, the replay is lengthened until it holds about this many orders.
const TARGET_ORDERS: usize = 2_000;
/// The limit on the number of items times the length of the history times the replayed periods. A larger catalogue is
/// sampled.
const MAX_WORK: usize = 8_000_000;
/// A sample is allowed this many items even if that exceeds the limit.
const MIN_SAMPLED_ITEMS: usize = 20;
/// The method and the safety shifts change slowly and take the most work, so they are fitted only this many times.
const REFITS: usize = 3;
/// The window of the moving average: a quarter of a year for weekly data, and four weeks for daily data.
const MOVING_AVERAGE_PERIODS: usize = 13;
const MOVING_AVERAGE_DAYS: usize = 28;

/// What one rule achieved for one item. Levels, costs, stock and demand are means per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Achieved {
    /// The order-up-to level.
    pub level: f64,
    /// Holding, shortage and ordering cost.
    pub cost: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// The share of periods without a shortage.
    pub service_level: f64,
    /// The actual demand.
    pub demand: f64,
    /// The share of demand that was met from stock, or 1 if there was no demand.
    pub fill_rate: f64,
}

/// The results of one item under each rule, with the same sales and the same supplier failures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ItemReplay {
    /// The item's position in the list of items.
    pub index: usize,
    /// The quantity that the planner ordered at each review.
    pub orders: Vec<u64>,
    /// The results of the planner's orders.
    pub planned: Achieved,
    /// The results of the normal formula on the planner's forecast, with no safety shift.
    pub normal_formula: Achieved,
    /// The results of the normal formula on the mean and standard deviation of the latest periods.
    pub moving_average: Achieved,
}

/// A rolling-origin back-test of the [`Planner`] on a file's latest periods, compared with two textbook rules.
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
    /// The number of periods in the moving average.
    pub averaged_periods: usize,
    /// The replayed items. Those with too short a history are left out, and a large file is sampled at even intervals.
    pub items: Vec<ItemReplay>,
}

/// One simulation for each rule: the planner, the normal formula and the moving average.
type Simulations<'a> = [ItemSimulation<'a>; 3];

impl RollingReplay {
    /// Replays the last `periods`, or by default a number that suits the file. `progress` is called with the share of
    /// the work that is done.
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
        let history_length = items.iter().map(|item| item.sales.len()).max().unwrap_or(0);
        let periods = periods.unwrap_or_else(|| default_periods(items, history_length)).min(MAX_HISTORY_PERIODS);
        let averaged_periods =
            if options.season_lengths.contains(&7) { MOVING_AVERAGE_DAYS } else { MOVING_AVERAGE_PERIODS };
        // The sample and the seeds must not depend on the replayed sales.
        let at_start: Vec<PlanItem> = items.iter().map(|item| item.without_last(periods)).collect();
        let mut long_enough = sorted(&at_start);
        long_enough.retain(|item| non_missing(at_start[item.index].sales).count() >= MIN_OBSERVATIONS);
        let affordable = MAX_WORK / (history_length.min(MAX_HISTORY_PERIODS) * periods).max(1);
        let mut sampled: Vec<SortedItem> =
            evenly_spaced(&long_enough, affordable.max(MIN_SAMPLED_ITEMS)).copied().collect();
        sampled.sort_unstable_by_key(|item| item.index);

        let mut simulations: Vec<Simulations> = Vec::with_capacity(sampled.len());
        let mut ordered = alloc::vec![Vec::new(); sampled.len()];
        let mut settings = None;
        for done in 0..periods {
            progress(done as f64 / periods as f64);
            let past: Vec<PlanItem> =
                sampled.iter().map(|item| items[item.index].without_last(periods - done)).collect();
            let options = &options.earlier_by(periods - done);
            let kept = settings.take().filter(|_| !done.is_multiple_of(periods.div_ceil(REFITS)));
            let planner = match kept {
                Some(settings) => Planner::with_settings(&past, options, settings),
                None => Planner::new(&past, options, &|_| progress(done as f64 / periods as f64))?,
            };
            for (position, &SortedItem { index, seed }) in sampled.iter().enumerate() {
                let item = &items[index];
                let rules = || RuleForecasts::new(&planner, position, &past[position], averaged_periods);
                if done == 0 {
                    simulations.push(rules().start_simulations(item, options.seed.wrapping_add(seed)));
                }
                let simulations = &mut simulations[position];
                let orders = simulations[0].is_review().then(|| rules().orders(item, simulations));
                ordered[position].extend(orders.map(|[planned, ..]| planned.quantity as u64));
                let demand = item.sales[past[position].sales.len()];
                for (rule, simulation) in simulations.iter_mut().enumerate() {
                    simulation.advance(orders.map(|orders| orders[rule]), demand);
                }
            }
            settings = Some(planner.settings());
        }
        let replayed = sampled.iter().map(|item| item.index).zip(ordered).zip(&simulations);
        let items = replayed.filter_map(|((index, orders), simulations)| outcome(index, orders, simulations)).collect();
        Ok(Self { periods, averaged_periods, items })
    }
}

fn default_periods(items: &[PlanItem], history_length: usize) -> usize {
    let by_item_count = (TARGET_ORDERS / items.len().max(1)).clamp(DEFAULT_PERIODS.0, DEFAULT_PERIODS.1);
    let protection_interval = items.iter().map(|item| item.terms.protection_interval.mean_at_cycle_end()).sum::<f64>()
        / items.len().max(1) as f64;
    by_item_count.max((4.0 * protection_interval) as usize).min(history_length / 4)
}

/// The forecasts that the three rules use for one item at one review.
struct RuleForecasts {
    forecast: CumulativeForecast,
    average: CumulativeForecast,
    shift: f64,
}

impl RuleForecasts {
    fn new(planner: &Planner, position: usize, past: &PlanItem, averaged_periods: usize) -> Self {
        let recent: Vec<f64> = non_missing(past.sales).rev().take(averaged_periods).collect();
        let Sample { mean, sd, .. } = Sample::new(&recent, 1.0);
        let steady = core::iter::repeat(PeriodForecast { index: 1.0, uplift: 1.0, mean, variance: sd * sd });
        let average = CumulativeForecast::new(steady, 0.0, false, past.terms, 1);
        Self {
            forecast: planner.cumulative_forecast(position),
            average,
            shift: planner.model.shifts.for_terms(past.terms),
        }
    }

    /// Each rule starts with its own order-up-to level on hand.
    fn start_simulations<'a>(&self, item: &PlanItem<'a>, seed: u64) -> Simulations<'a> {
        let terms = item.terms;
        let by_forecast = OrderDecision::new(terms, &self.forecast, None);
        let by_average = OrderDecision::new(terms, &self.average, None);
        let levels = [
            by_forecast.level(terms.shifted_target(self.shift)),
            by_forecast.normal_level(),
            by_average.normal_level(),
        ];
        levels.map(|level| ItemSimulation::new(terms, level, seed))
    }

    /// The order that each rule places.
    fn orders(&self, item: &PlanItem, [planned, normal, averaged]: &Simulations) -> [Order; 3] {
        let terms = item.terms;
        let by_textbook = |forecast: &CumulativeForecast, simulation: &ItemSimulation| {
            let decision = OrderDecision::new(terms, forecast, None);
            let level = decision.normal_level();
            Order { level, quantity: decision.quantity(level, &simulation.stock) }
        };
        let order = planned.order(&self.forecast, terms.shifted_target(self.shift));
        [order, by_textbook(&self.forecast, normal), by_textbook(&self.average, averaged)]
    }
}

/// Returns `None` if no period was counted.
fn outcome(index: usize, orders: Vec<u64>, simulations: &Simulations) -> Option<ItemReplay> {
    let [planned, normal_formula, moving_average] = simulations.each_ref().map(achieved);
    (simulations[0].totals.periods > 0.0).then_some(ItemReplay {
        index,
        orders,
        planned,
        normal_formula,
        moving_average,
    })
}

fn achieved(ItemSimulation { totals, total_cost, total_level, .. }: &ItemSimulation) -> Achieved {
    Achieved {
        level: total_level / totals.periods,
        cost: total_cost / totals.periods,
        on_hand: totals.on_hand / totals.periods,
        service_level: totals.served / totals.periods,
        demand: totals.demand / totals.periods,
        fill_rate: if totals.demand > 0.0 { totals.met / totals.demand } else { 1.0 },
    }
}
