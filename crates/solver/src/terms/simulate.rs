//! Evaluates any rule under any terms by simulation.

use alloc::format;

use super::case::Case;
use super::estimate::{
    BatchTotals, Estimator, SETTLING_TIMES_PER_BATCH, Stream, WARM_UP_SETTLING_TIMES, precision_slack,
};
use super::loss_function::{Loss, LossFunction};
use super::performance::{RulePerformance, Service};
use crate::demand::Sampler;
use crate::error::{Error, ErrorKind, Figure};
use crate::limits::MAX_SIMULATED_MEMORY;
use crate::policy::{BackupRule, Rule};
use crate::probability::{batch_means::MIN_BATCHES, moments::Moments, random::Random};
use crate::simulation::SiteRun;
use crate::supply::{Link, Queue};

/// The minimum length of a batch, in periods.
const SHORTEST_BATCH: u64 = 500;
/// A run ends after this many periods even if it is not precise, unless it still has fewer than [`MIN_BATCHES`]
/// batches.
const MAX_PERIODS: f64 = 2e6;
/// The shortest and the longest run for comparing rules. Runs are longer when stock-outs are rare or the settling time
/// is long.
const SEARCH_PERIODS: (f64, f64) = (30_000.0, 400_000.0);

#[derive(Clone, Copy)]
pub enum RunLength {
    /// The run continues until its confidence intervals are narrow enough.
    UntilPrecise,
    Periods(u64),
}

pub struct SimulationResult {
    pub figures: RulePerformance,
    /// The half-width of a 95% confidence interval for the goal's service measure.
    pub service_error: f64,
}

/// The tables that all simulation runs of one case share.
#[derive(Clone, Debug)]
pub struct SiteSimulator {
    sampler: Sampler,
    loss: LossFunction,
}

impl SiteSimulator {
    pub fn new(case: &Case) -> Self {
        Self { sampler: Sampler::new(&case.demand), loss: LossFunction::new(&case.demand) }
    }

    /// The rule must have passed [`check`].
    pub fn run(&self, case: &Case, rule: Rule, stream: Stream, length: RunLength) -> SimulationResult {
        let (mut site, settling_time) = start(&self.sampler, case, rule, case.random(stream));
        let batch_length = (SETTLING_TIMES_PER_BATCH * settling_time).max(SHORTEST_BATCH).next_multiple_of(case.review);
        let mut estimator = Estimator::default();
        let mut positions = PositionTotals::default();
        let mut periods_run = 0;
        loop {
            let periods = match length {
                RunLength::Periods(all) => {
                    all.saturating_sub(periods_run).next_multiple_of(case.review).min(batch_length)
                }
                RunLength::UntilPrecise if is_enough(case, &estimator) => 0,
                RunLength::UntilPrecise => batch_length,
            };
            if periods == 0 {
                break;
            }
            let batch = self.batch(case, &mut site, periods, &mut positions);
            let figures = case.performance(rule, batch.averages(case));
            estimator.add(&batch, figures.cost, figures.service(case.goal));
            periods_run += periods;
        }
        let overdue = Moments::about(0.0, positions.overdue.map(|sum| sum / periods_run as f64));
        let position = positions.after_review * case.review as f64 / periods_run as f64;
        let figures = RulePerformance {
            cost_error: Some(estimator.costs.half_width()),
            simulated_periods: Some(periods_run),
            safety_stock: position - case.lead_time_demand.mean - overdue.mean,
            overdue: case.terms.deliveries.can_fall_short().then_some(overdue),
            ..case.performance(rule, estimator.total.averages(case))
        };
        SimulationResult { figures, service_error: estimator.services.half_width() }
    }

    /// Runs one batch. Returns its totals, and adds to `positions`.
    fn batch(&self, case: &Case, site: &mut SiteRun, periods: u64, positions: &mut PositionTotals) -> BatchTotals {
        let mean = case.mean_demand();
        let can_fall_short = case.terms.deliveries.can_fall_short();
        let mut totals = BatchTotals { periods: periods as f64, ..BatchTotals::default() };
        for _ in 0..periods {
            let period = site.step();
            let opening = period.opening_stock();
            let shelf = opening.max(0);
            let (Loss { unmet, short }, demand) = match self.loss.at(shelf as u64) {
                Some(expected) => (expected, mean),
                None => {
                    let unmet = (period.demand as i64 - shelf).max(0);
                    (Loss { unmet: unmet as f64, short: f64::from(unmet > 0) }, period.demand as f64)
                }
            };
            totals.on_hand += shelf as f64 - demand + unmet;
            totals.unmet += unmet;
            totals.owed_before += (shelf - opening) as f64;
            totals.short_periods += if opening < 0 { 1.0 } else { short };
            totals.add_orders_and_cycle(site, &period);
            if site.simulator.has_just_reviewed() {
                positions.after_review += (period.position + (period.demand - period.lost_sales) as i64) as f64;
            }
            if can_fall_short {
                let units = site.overdue() as f64;
                positions.overdue[0] += units;
                positions.overdue[1] += units * units;
                positions.overdue[2] += units * units * units;
            }
        }
        totals
    }
}

/// Sums over a whole run, from which the safety stock is found.
#[derive(Default)]
struct PositionTotals {
    /// The inventory position after each review.
    after_review: f64,
    /// The overdue quantity in each period, its square and its cube.
    overdue: [f64; 3],
}

/// The run length for a search that starts at `rule`. It is used for every rule of that search, so that all meet the
/// same random numbers.
pub fn search_run_length(case: &Case, rule: Rule) -> RunLength {
    let (fewest, most) = SEARCH_PERIODS;
    let wanted = (1200.0 / case.shortage_rate()).max(600.0 * settling_time(case, rule)).clamp(fewest, most);
    RunLength::Periods((wanted * case.effort_share.max(0.2)) as u64)
}

fn is_enough(case: &Case, estimator: &Estimator) -> bool {
    let slack = precision_slack(case);
    let is_at_limit = estimator.total.periods >= MAX_PERIODS / (slack * slack);
    estimator.costs.count >= MIN_BATCHES && (is_at_limit || estimator.is_precise(case, case.shortage_rate()))
}

/// Returns a run that has finished its warm-up, and its settling time in periods.
pub fn start(sampler: &Sampler, case: &Case, rule: Rule, mut random: Random) -> (SiteRun, u64) {
    // Rules that are compared must start counting in the same period. The warm-up therefore depends only on the terms,
    // unless this rule needs a far longer one.
    let own = order_settling_time(case, rule).iter().sum::<f64>();
    let shared = order_settling_time(case, Rule::with_span(case.longest_span(), 0)).iter().sum::<f64>();
    let settling_time = if own <= 8.0 * shared { shared } else { own };
    let settling_time = settling_time.min(20.0 * MAX_SIMULATED_MEMORY as f64) as u64;
    let demands = (sampler, random.fork());
    let link = link(case, random.fork());
    let total_settling_time = link.settling_time() + settling_time;
    (
        case.start_run(BackupRule::main_only(rule), demands, link, None, WARM_UP_SETTLING_TIMES * settling_time),
        total_settling_time,
    )
}

/// Three components of the settling time, in periods: the time between orders, the time to clear the supplier's
/// backlog, and the time to clear a backlog that the order cap causes.
fn order_settling_time(case: &Case, rule: Rule) -> [f64; 3] {
    let review = case.review as f64;
    let demand = case.review_demand();
    let order = case.terms.lots.smallest.max(rule.span()) as f64;
    let between_orders = (order / case.mean_demand()).max(1.0 / case.demand.occurs);
    let by_supplier = review * case.terms.deliveries.settling_time(&case.supply, demand);
    let by_cap = rule.largest_order.filter(|_| !case.terms.lost_sales).map_or(0.0, |cap| {
        review
            * Queue { slack: case.terms.lots.largest_order(cap) as f64 - demand.mean, variance: demand.variance }
                .settling_time()
    });
    [between_orders, by_supplier, by_cap]
}

fn link(case: &Case, random: Random) -> Link {
    Link::new(case.supply.reviewed(case.review, 0..1), random).with_deliveries(&case.terms.deliveries)
}

fn link_settling_time(case: &Case) -> f64 {
    link(case, Random::new(0)).settling_time() as f64
}

fn settling_time(case: &Case, rule: Rule) -> f64 {
    link_settling_time(case) + order_settling_time(case, rule).iter().sum::<f64>()
}

/// Refuses a cap under which backorders grow without end.
pub fn check_keeps_up(case: &Case, rule: Rule) -> Result<(), Error> {
    let Some(cap) = rule.largest_order.filter(|_| !case.terms.lost_sales) else { return Ok(()) };
    let demand = case.review_demand().mean;
    if case.terms.lots.largest_order(cap) as f64 > demand {
        return Ok(());
    }
    let allowed = format!(
        "above the mean demand between orders, which is {}, in whole packs, or what customers are owed grows for ever",
        Figure::computed(demand)
    );
    Err(Error::expected("largest_order", allowed, cap as f64))
}

/// Refuses a rule that would take too long to simulate, and names the input that contributes most to its settling time.
pub fn check(case: &Case, rule: Rule) -> Result<(), Error> {
    check_keeps_up(case, rule)?;
    let periods = settling_time(case, rule);
    if periods <= MAX_SIMULATED_MEMORY as f64 {
        return Ok(());
    }
    let [between_orders, by_supplier, by_cap] = order_settling_time(case, rule);
    let field =
        match [link_settling_time(case), by_supplier, by_cap].map(|part| part >= between_orders.max(periods / 4.0)) {
            [_, _, true] => "largest_order",
            [_, true, _] if case.terms.deliveries.queue(&case.supply, case.review_demand()).is_some() => "capacity",
            [true, _, _] | [_, true, _] => "supply",
            [false, false, false] => "demand",
        };
    let cause = format!(
        "makes this case too slow to simulate: it takes about {} periods to forget its state, and the limit is \
         {MAX_SIMULATED_MEMORY}",
        Figure::computed(libm::round(periods))
    );
    Err(Error::new(ErrorKind::TooLarge, field, cause))
}
