//! One site against sums over every lead time and every demand, made from the model's definition alone.

use basestock::{Chain, Goal, SingleSite, Supply};
use proptest::prelude::*;

use crate::support::*;

/// Outages this long are too rare to show.
const LONGEST_OUTAGE: usize = 45;

#[derive(Clone, Debug)]
struct Case {
    masses: Vec<f64>,
    failure: f64,
    recovery: f64,
    lead_time: usize,
    review: usize,
}

fn case(longest_review: usize) -> impl Strategy<Value = Case> {
    let inputs = (masses(5), 0.0..0.5, 0.5..1.0, 1..4usize, 1..=longest_review);
    inputs.prop_map(|(masses, failure, recovery, lead_time, review)| Case {
        masses,
        failure,
        recovery,
        lead_time,
        review,
    })
}

impl Case {
    fn supply(&self) -> Supply {
        Supply::markov(self.failure, self.recovery, self.lead_time as f64).unwrap()
    }

    fn site(&self, goal: Goal) -> SingleSite {
        let site = SingleSite::new(table(&self.masses), self.supply(), 2.0, goal).unwrap();
        site.with_review_period(self.review as u64).unwrap()
    }

    /// The masses of the demand of one of `periods`, each as likely, plus that of any outage under way.
    fn demand_of(&self, periods: std::ops::Range<usize>) -> Vec<f64> {
        let down = self.failure / (self.failure + self.recovery);
        let mut weights = vec![0.0; periods.end + LONGEST_OUTAGE * self.review];
        for count in periods.clone() {
            weights[count] += 1.0 - down;
            for misses in 1..=LONGEST_OUTAGE {
                weights[count + misses * self.review] +=
                    down * self.recovery * (1.0 - self.recovery).powi(misses as i32 - 1);
            }
        }
        let mut mixed = vec![0.0; weights.len() * self.masses.len()];
        let mut sum = vec![1.0];
        for weight in weights {
            let mut longer = vec![0.0; sum.len() + self.masses.len() - 1];
            for (units, mass) in sum.iter().enumerate() {
                mixed[units] += mass * weight / periods.len() as f64;
                for (more, chance) in self.masses.iter().enumerate() {
                    longer[units + more] += mass * chance;
                }
            }
            sum = longer;
        }
        mixed
    }

    fn lead_time_demand(&self) -> Vec<f64> {
        self.demand_of(self.lead_time..self.lead_time + self.review)
    }
}

fn mean(masses: &[f64], of: impl Fn(f64) -> f64) -> f64 {
    masses.iter().enumerate().map(|(units, mass)| mass * of(units as f64)).sum()
}

fn backorders(masses: &[f64], level: u64) -> f64 {
    mean(masses, |units| (units - level as f64).max(0.0))
}

fn service(masses: &[f64], level: u64) -> f64 {
    mean(masses, |units| f64::from(units <= level as f64))
}

/// At a holding cost of 2.
fn cost(masses: &[f64], level: u64, backorder_cost: f64) -> f64 {
    2.0 * mean(masses, |units| (level as f64 - units).max(0.0)) + backorder_cost * backorders(masses, level)
}

fn cheapest(masses: &[f64], backorder_cost: f64) -> u64 {
    (0..150).min_by(|&a, &b| cost(masses, a, backorder_cost).total_cmp(&cost(masses, b, backorder_cost))).unwrap()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_figure_of_a_level_is_its_definition(case in case(3), level in 0..25u64) {
        let found = case.site(Goal::min_cost(7.0).unwrap()).evaluate(level).unwrap();
        let whole = case.lead_time_demand();
        let last = case.lead_time + case.review - 1;
        let before = case.demand_of(case.lead_time - 1..last);
        let mean_demand = mean(&case.masses, |units| units);
        let newly_short = backorders(&whole, level) - backorders(&before, level);
        assert_near(found.cost, cost(&whole, level, 7.0), 1e-9);
        assert_near(found.safety_stock, level as f64 - mean(&whole, |units| units), 1e-9);
        assert_near(found.service_level, service(&whole, level), 1e-9);
        assert_near(found.cycle_service_level, service(&case.demand_of(last..last + 1), level), 1e-9);
        assert_near(found.fill_rate, 1.0 - newly_short / mean_demand, 1e-9);
        assert_near(found.fill_rate_bound, 1.0 - backorders(&whole, level) / mean_demand, 1e-9);
    }

    #[test]
    fn the_optimum_its_bound_and_the_saving_are_their_definitions(case in case(3), b in 0.5..40.0) {
        let mut site = case.site(Goal::min_cost(b).unwrap());
        let whole = case.lead_time_demand();
        let level = cheapest(&whole, b);
        prop_assert_eq!(site.optimal().unwrap().base_stock, level);

        let peak = whole[..=level as usize].iter().copied().fold(0.0, f64::max);
        assert_near(site.service_bounds().unwrap().unwrap().upper, (b / (b + 2.0) + peak).min(1.0), 1e-9);

        let flawless = Case { failure: 0.0, ..case.clone() }.lead_time_demand();
        let saving = cost(&whole, level, b) - cost(&flawless, cheapest(&flawless, b), b);
        let found = site.unreliability().unwrap().saving;
        assert_near(found.per_period, saving, 1e-9);
        assert_near(found.per_unit, saving / mean(&case.masses, |units| units), 1e-9);
    }

    #[test]
    fn a_chain_of_one_stage_has_the_cheapest_level(case in case(1), b in 0.5..40.0) {
        let mut chain = Chain::new(table(&case.masses), &[(case.supply(), 2.0)], Goal::min_cost(b).unwrap()).unwrap();
        let found = chain.optimal().unwrap();
        let whole = case.lead_time_demand();
        let level = cheapest(&whole, b);
        prop_assert_eq!(found.base_stocks(), [level]);
        assert_near(found.cost, cost(&whole, level, b), 1e-9);
    }
}
