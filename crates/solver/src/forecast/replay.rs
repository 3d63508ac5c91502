//! What a level would have achieved on demand that really came.

use alloc::format;

use crate::error::{Error, all_within, whole_periods, within};
use crate::limits::{MAX_AMOUNT, MAX_DEMAND};
use crate::probability::sum::running_sums;

/// Sums of fractions that should equal the level may miss it by this share.
const ROUNDING: f64 = 1e-9;

/// The outcome of [`replay`]. Costs and stocks are means per period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Replay {
    /// How many periods were counted.
    pub periods: usize,
    /// Holding and backorder cost.
    pub cost: f64,
    /// Stock at the end of a period.
    pub on_hand: f64,
    /// Demand still waiting at the end of a period.
    pub backorders: f64,
    /// The share of periods that ended without backorders.
    pub service_level: f64,
    /// The same among the periods just before a delivery, or `None` if there was none.
    pub cycle_service_level: Option<f64>,
    /// Demand per period, by which to weight the fill rates of several items.
    pub demand: f64,
    /// The share of demand met at once, or `None` if there was no demand.
    pub fill_rate: Option<f64>,
}

#[derive(Default)]
struct Totals {
    on_hand: f64,
    backorders: f64,
    demand: f64,
    /// Units met at once.
    met: f64,
    /// Periods that ended without backorders.
    served: f64,
    cycles: f64,
    served_cycles: f64,
}

/// Runs a base-stock level through `observations`, oldest first, with a reliable supplier.
///
/// An order is placed in the first period and then every `review_period`. With a `lead_time` (`L`, the delivery time
/// plus 1) of 1 it arrives before the same period's demand. The `L − 1` periods before the first arrival are not
/// counted, since their stock depends on earlier orders.
///
/// ```
/// use basestock::replay;
///
/// // A level of 5 leaves 2 units, then owes 2.
/// let result = replay(5, 1, 1, 1.0, 9.0, &[3.0, 7.0])?;
/// assert_eq!(result.cost, (2.0 + 9.0 * 2.0) / 2.0);
/// assert_eq!(result.fill_rate, Some(0.8));
/// # Ok::<(), basestock::Error>(())
/// ```
///
/// # Errors
/// If there are fewer than `lead_time` observations, or an input is outside the [`limits`](crate::limits).
pub fn replay(
    base_stock: u64,
    lead_time: u32,
    review_period: u32,
    holding_cost: f64,
    backorder_cost: f64,
    observations: &[f64],
) -> Result<Replay, Error> {
    let level = within("base_stock", base_stock as f64, 0.0, MAX_AMOUNT)?;
    let wait = whole_periods("lead_time", lead_time)? - 1;
    let review = whole_periods("review_period", review_period)?;
    within("holding_cost", holding_cost, 0.0, MAX_AMOUNT)?;
    within("backorder_cost", backorder_cost, 0.0, MAX_AMOUNT)?;
    all_within("observations", observations, 0.0, MAX_DEMAND)?;
    if observations.len() <= wait {
        let cause = format!("must cover the lead time of {lead_time} periods, but cover {}", observations.len());
        return Err(Error::invalid("observations", cause));
    }
    let sums = running_sums(observations);

    let mut totals = Totals::default();
    for (since_first, &wanted) in observations[wait..].iter().enumerate() {
        let last_arrived_order = since_first / review * review;
        let before = level - (sums[since_first + wait] - sums[last_arrived_order]);
        let after = before - wanted;
        let is_served = f64::from(after >= -ROUNDING * level);
        totals.on_hand += after.max(0.0);
        totals.backorders += (-after).max(0.0);
        totals.demand += wanted;
        totals.met += before.clamp(0.0, wanted);
        totals.served += is_served;
        if (since_first + 1) % review == 0 {
            totals.cycles += 1.0;
            totals.served_cycles += is_served;
        }
    }
    let Totals { on_hand, backorders, demand, met, served, cycles, served_cycles } = totals;
    let periods = observations.len() - wait;
    let count = periods as f64;
    Ok(Replay {
        periods,
        cost: (holding_cost * on_hand + backorder_cost * backorders) / count,
        on_hand: on_hand / count,
        backorders: backorders / count,
        service_level: served / count,
        cycle_service_level: (cycles > 0.0).then(|| served_cycles / cycles),
        demand: demand / count,
        fill_rate: (demand > 0.0).then(|| met / demand),
    })
}
