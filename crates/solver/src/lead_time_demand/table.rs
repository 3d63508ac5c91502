//! The exact distribution of lead-time demand from 0 up to some level. Nothing above that level is needed.

use alloc::{vec, vec::Vec};

use super::Outcome;
use crate::demand::Demand;
use crate::probability::series::{Cut, Series};
use crate::probability::sum::Sum;
use crate::supply::Supply;

/// Backorders below this share of the mean are what is left of rounding.
const NOISE: f64 = 1e-14;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// `P(X = d)`.
    pub masses: Vec<f64>,
    /// `P(X′ = d)`, where `X′` leaves out the last period.
    pub masses_before: Vec<f64>,
    /// `E min(D, y) / E D`: the share of one period's demand that `y` units meet.
    share_met: Vec<f64>,
    outcomes: Vec<Outcome>,
}

impl Table {
    pub fn new(demand: &Demand, supply: &Supply, mean: f64, length: usize) -> Self {
        let cut = Cut { length, negligible: demand.negligible() };
        let per_period = demand.masses(length);
        let share_met = capped_means(&per_period, demand.occurs, length).map(|met| met / demand.moments.mean).collect();
        let (masses_before, masses) = compound(&Series::new(0, per_period, cut), supply, cut);

        let outcomes = outcomes(&masses, mean, supply.any_period(demand.occurs)).collect();
        Self { masses, masses_before, share_met, outcomes }
    }

    /// The highest level in the table.
    pub fn top(&self) -> Option<u64> {
        (self.outcomes.len() as u64).checked_sub(1)
    }

    pub fn outcome(&self, level: usize) -> Outcome {
        self.outcomes[level]
    }

    /// `E min(D, (S − X′)⁺) / E D`. It equals `[E(S−X′)⁺ − E(S−X)⁺] / E D`, which would cancel for slow movers.
    pub fn fill_rate(&self, level: usize) -> f64 {
        self.fill_rate_after(&self.masses_before, level)
    }

    /// The same for any other demand that comes before the last period's.
    pub fn fill_rate_after(&self, masses_before: &[f64], level: usize) -> f64 {
        let met = |units: usize| self.share_met.get(level - units).unwrap_or(&1.0);
        Sum::of((0..=level).zip(masses_before).map(|(units, mass)| mass * met(units))).min(1.0)
    }
}

/// What each level leaves against a demand with these masses, this mean, and this probability of being above 0.
pub fn outcomes(masses: &[f64], mean: f64, occurs: f64) -> impl Iterator<Item = Outcome> {
    let (mut service, mut stock, mut on_hand) = (Sum::default(), Sum::default(), 0.0);
    capped_means(masses, occurs, masses.len()).zip(masses).map(move |(met, &mass)| {
        let backorders = if mean - met > NOISE * mean { mean - met } else { 0.0 };
        let outcome = Outcome { on_hand, backorders, service_level: service.add(mass).min(1.0) };
        on_hand = stock.add(outcome.service_level);
        outcome
    })
}

/// The mass functions of `X′` and `X`.
fn compound(per_period: &Series, supply: &Supply, cut: Cut) -> (Vec<f64>, Vec<f64>) {
    let mut mixed = vec![0.0; cut.length];
    let (mut sum, mut summed) = (Series::unit(), 0);
    for &(periods, share) in supply.nominal.masses() {
        sum = sum.times(&per_period.power(periods - 1 - summed, cut), cut);
        summed = periods - 1;
        sum.add_to(share, &mut mixed);
    }
    let nominal_before = Series::new(0, mixed, cut);
    let nominal = nominal_before.times(per_period, cut);

    let down = supply.down();
    let (mut before, mut whole) = if down == 0.0 {
        (vec![0.0; cut.length], vec![0.0; cut.length])
    } else if supply.review == 1 {
        per_period.geometric_sum(&nominal, supply.recovery, cut)
    } else {
        let (_, delayed) = per_period.power(supply.review, cut).geometric_sum(&nominal_before, supply.recovery, cut);
        let whole = Series::new(0, delayed.clone(), cut).times(per_period, cut).masses(cut.length);
        (delayed, whole)
    };
    before.iter_mut().chain(&mut whole).for_each(|mass| *mass *= down);
    nominal_before.add_to(1.0 - down, &mut before);
    nominal.add_to(1.0 - down, &mut whole);
    (before, whole)
}

/// `E min(Y, y)` for each `y` below `length`. Starting from `occurs = P(Y > 0)` rather than from 1 keeps the digits
/// when `Y` is nearly always 0.
fn capped_means(masses: &[f64], occurs: f64, length: usize) -> impl Iterator<Item = f64> {
    let (mut above, mut sum, mut mean) = (Sum::default(), Sum::default(), 0.0);
    (0..length).map(move |units| {
        let change = if units == 0 { occurs } else { -masses.get(units).unwrap_or(&0.0) };
        core::mem::replace(&mut mean, sum.add(above.add(change).max(0.0)))
    })
}
