//! The long-run distribution of the inventory position.

use alloc::{vec, vec::Vec};

use crate::probability::series::product_terms;
use crate::supply::Overdue;

/// The distribution of the quantity that must cover lead-time demand: the inventory position after ordering, or the
/// base-stock level minus the overdue quantity. It is stored relative to `S`, since changing `S` only shifts it.
#[derive(Clone, Debug, PartialEq)]
pub struct PositionDistribution {
    /// The probabilities from the lowest value up, `step` units apart.
    pub shares: Vec<f64>,
    /// The lowest value minus `S`, in units.
    pub lowest: i64,
    pub step: u64,
    pub orders_per_review: f64,
}

impl PositionDistribution {
    /// The distribution under base stock, where the position is always `S`.
    pub fn at_level(orders_per_review: f64) -> Self {
        Self { shares: vec![1.0], lowest: 0, step: 1, orders_per_review }
    }

    /// The distribution of the base-stock level minus the overdue quantity.
    pub fn less_overdue(overdue: &Overdue, orders_per_review: f64) -> Self {
        let shares: Vec<f64> = overdue.masses.iter().rev().copied().collect();
        let lowest = -((shares.len() as u64 - 1) as i64) * overdue.step as i64;
        Self { shares, lowest, step: overdue.step, orders_per_review }
    }

    /// The part of this distribution that is still above the reorder point after a demand with these probabilities. Its
    /// shares add up to the probability that the demand leads to no order.
    pub fn still_above_reorder_point(&self, demand: &[f64]) -> Self {
        let downwards: Vec<f64> = self.shares.iter().rev().copied().collect();
        let mut shares = product_terms(&downwards, demand, 0..downwards.len());
        shares.reverse();
        Self { shares, ..*self }
    }

    /// The highest value minus `S`.
    pub fn highest(&self) -> i64 {
        self.lowest + (self.shares.len() as i64 - 1) * self.step as i64
    }

    /// The mean value minus `S`.
    pub fn mean(&self) -> f64 {
        let cells: f64 = self.shares.iter().zip(0_u32..).map(|(share, cell)| share * f64::from(cell)).sum();
        self.lowest as f64 + cells * self.step as f64
    }
}
