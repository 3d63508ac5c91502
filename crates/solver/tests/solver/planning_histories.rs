//! Seeded histories with launches, endings, seasons, spikes and closures, whose coming demand is known.

use basestock::{Finding, ForecastOptions, Goal, ItemPlan, PlanTerms, Terms};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::planning_support::{items, plans, poisson_file, reliable, seasonal};

#[derive(Clone, Copy, Debug)]
enum Kind {
    Steady,
    Launch,
    Ending,
    Season { off_share: f64 },
    Spike,
    Burst,
    Closure,
    Step { factor: f64 },
}

#[derive(Debug)]
struct Case {
    kind: Kind,
    year: usize,
    length: usize,
    level: f64,
    /// The number of periods since the change.
    age: usize,
    phase: usize,
    is_closed_at_weekends: bool,
    lead_time: usize,
    other_items: usize,
}

impl Case {
    fn drawn(kind: Kind, random: &mut Xoshiro256PlusPlus) -> Self {
        let year = [12, 52, 52, 365][random.random_range(0..4)];
        let week = if year == 365 { 7 } else { 1 };
        let shortest = if matches!(kind, Kind::Season { .. }) { year + year / 2 } else { 24 * week };
        Self {
            kind,
            year,
            length: random.random_range(shortest..3 * year),
            level: [40.0, 150.0][random.random_range(0..2)],
            age: random.random_range(1..10) * week,
            phase: random.random_range(0..year),
            is_closed_at_weekends: week == 7 && random.random(),
            lead_time: week * random.random_range(2..4),
            other_items: [0, 5][random.random_range(0..2)],
        }
    }

    fn mean(&self, period: usize) -> f64 {
        let change = self.length - self.age;
        let week = if self.year == 365 { 7 } else { 1 };
        let factor = match self.kind {
            _ if self.is_closed_at_weekends && (period + self.phase) % 7 >= 5 => 0.0,
            Kind::Launch if period < change => 0.0,
            Kind::Ending if period >= change => 0.0,
            Kind::Season { off_share } if (period + self.phase) % self.year >= self.year / 3 => off_share,
            Kind::Spike if period == change => 20.0,
            Kind::Burst if (change - 2..change).contains(&period) => 15.0,
            Kind::Closure if (change - 4 * week..change).contains(&period) => 0.0,
            Kind::Step { factor } if period >= change => factor,
            Kind::Steady
            | Kind::Launch
            | Kind::Ending
            | Kind::Season { .. }
            | Kind::Spike
            | Kind::Burst
            | Kind::Closure
            | Kind::Step { .. } => 1.0,
        };
        self.level * factor
    }

    fn plan(&self) -> ItemPlan {
        let mean = |item: usize, period: usize| if item == 0 { self.mean(period) } else { 3.0 * item as f64 };
        let file = poisson_file(1 + self.other_items, self.length, mean);
        let goal = Goal::service_level(0.95).unwrap();
        let terms = PlanTerms::new(reliable(self.lead_time as f64), 1, 1.0, goal, Terms::default()).unwrap();
        let mut options: ForecastOptions = seasonal(self.year as u32);
        if self.year == 365 {
            options.season_lengths.insert(0, 7);
        }
        plans(&items(&file, &terms), &options).swap_remove(0)
    }
}

/// Each level must be near the true demand, or be held for review. At most `most_held` of the 30 may be held.
fn assert_no_absurd_level(kind: Kind, most_held: usize) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(26);
    let mut held = 0;
    for _ in 0..30 {
        let case = Case::drawn(kind, &mut random);
        let plan = case.plan();
        let level = plan.planned.level as f64;
        let demand: f64 = (case.length..case.length + case.lead_time).map(|period| case.mean(period)).sum();
        let usual = case.level * case.lead_time as f64;
        let is_near = (0.6 * demand - 0.1 * usual..=1.6 * demand + 0.2 * usual).contains(&level);
        let is_held = plan.findings.iter().any(|&finding| finding != Finding::OutOfSeason);
        assert!(is_near || is_held, "{level} for a demand of {demand}: {case:?}");
        // Even a held level is no more than the higher of the old and the new demand needs.
        assert!(level <= 1.6 * demand.max(usual), "{level} for a demand of {demand}: {case:?}");
        held += usize::from(is_held);
    }
    assert!(held <= most_held, "{held} are held: {kind:?}");
}

#[test]
fn steady_sales_are_never_held() {
    assert_no_absurd_level(Kind::Steady, 0);
}

#[test]
fn launches_endings_and_steps_are_followed_or_held() {
    for kind in [Kind::Launch, Kind::Ending, Kind::Step { factor: 6.0 }, Kind::Step { factor: 0.15 }] {
        assert_no_absurd_level(kind, 18);
    }
}

#[test]
fn seasons_start_and_end_on_time_from_a_year_and_a_half_of_history() {
    for off_share in [0.0, 0.03] {
        assert_no_absurd_level(Kind::Season { off_share }, 5);
    }
}

#[test]
fn spikes_and_closures_leave_the_level_alone() {
    for kind in [Kind::Spike, Kind::Burst, Kind::Closure] {
        assert_no_absurd_level(kind, 12);
    }
}
