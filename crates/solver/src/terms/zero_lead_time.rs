//! Base stock with lost sales and a delivery time of 0. Each delivery restores the stock to `S`, so the stock on hand
//! is the same as with backorders, and the figures follow from those of [`SingleSite`].

use super::case::Case;
use super::performance::{Averages, RulePerformance};
use crate::error::Error;
use crate::lead_time_demand::LeadTimeDemand;
use crate::limits::TOLERANCE;
use crate::policy::Rule;
use crate::probability::search::first_near;
use crate::site::SingleSite;
use crate::supply::Supply;

/// The slope of the fill rate is a finite difference over at least this fraction of the level, so that rounding error
/// does not dominate it.
const MIN_DIFFERENCE_STEP: f64 = 1e-6;

#[derive(Clone, Debug, Default)]
pub struct ZeroLeadTime {
    /// The demand since the last delivery, at the start of a cycle whose own delivery was missed.
    in_outage: Option<LeadTimeDemand>,
}

impl ZeroLeadTime {
    pub fn applies(case: &Case) -> bool {
        case.terms.lost_sales && case.terms.has_plain_deliveries() && case.supply.only_lead_time() == Some(1)
    }

    pub fn performance(&mut self, case: &Case, site: &mut SingleSite, level: u64) -> Result<RulePerformance, Error> {
        let waiting = site.evaluate(level)?;
        // A period or a cycle without demand loses no sales, even if the stock had already run out.
        let emptied_before = 1.0 - waiting.service_level - marginal_sales(case, site, level)?;
        let has_demand = case.review_has_demand();
        let emptied_before_cycle = self.outage_exceeds(case, site, level)?;
        let service_level = waiting.service_level + (1.0 - case.demand.occurs) * emptied_before.max(0.0);
        let cycle_service_level = waiting.cycle_service_level + (1.0 - has_demand) * emptied_before_cycle;
        let starts_stocked = if level == 0 { 0.0 } else { 1.0 - self.outage_exceeds(case, site, level - 1)? };
        let averages = Averages {
            on_hand: waiting.on_hand,
            short: case.mean_demand() * (1.0 - waiting.fill_rate),
            safety_stock: waiting.safety_stock,
            service_level,
            cycle_service_level: if case.review == 1 { service_level } else { cycle_service_level },
            // A cycle loses a sale exactly when it would have had a backorder.
            replenishment_cycle_service: waiting.replenishment_cycle_service,
            fill_rate: waiting.fill_rate,
            orders_per_period: has_demand * starts_stocked / case.review as f64,
        };
        Ok(RulePerformance { step: waiting.step, ..case.performance(Rule::with_span(1, level), averages) })
    }

    /// The optimal level. It is no higher than the optimum with backorders, and the cost is convex in the level.
    pub fn best_level(&mut self, case: &Case, site: &mut SingleSite) -> Result<u64, Error> {
        let highest = site.optimal()?.base_stock;
        let lost_sale_cost = case.goal.backorder_cost();
        let is_enough = |level: u64| {
            if !case.has_cost_goal() {
                return Ok(case.meets_goal(&self.performance(case, site, level)?));
            }
            let holding = case.holding_cost * site.cumulative(level)?;
            let saving = lost_sale_cost * marginal_sales(case, site, level)?;
            Ok::<_, Error>(holding >= saving - TOLERANCE * (case.holding_cost + lost_sale_cost))
        };
        Ok(first_near(highest, (0, highest), 1, is_enough)?.unwrap_or(highest))
    }

    /// The chance that a cycle starts in an outage that has already seen more demand than `level`.
    fn outage_exceeds(&mut self, case: &Case, site: &SingleSite, level: u64) -> Result<f64, Error> {
        if case.supply.down() == 0.0 {
            return Ok(0.0);
        }
        let distribution = match &mut self.in_outage {
            Some(known) => known,
            unknown @ None => {
                let whole_cycles = case.review - 1..case.review;
                let supply = Supply::bernoulli(case.supply.recovery, 1.0)?.reviewed(case.review, whole_cycles);
                unknown.insert(site.any_period.with_supply(supply)?)
            }
        };
        Ok(case.supply.down() * (1.0 - distribution.outcome(level)?.service_level))
    }
}

/// The additional sales per period from one more unit of stock: `P(X′ ≤ S < X)`.
fn marginal_sales(case: &Case, site: &mut SingleSite, level: u64) -> Result<f64, Error> {
    let run = ((level as f64 * MIN_DIFFERENCE_STEP) as u64).max(1);
    let gained = site.any_period.fill_rate(level + run)? - site.any_period.fill_rate(level)?;
    Ok(case.mean_demand() * gained / run as f64)
}
