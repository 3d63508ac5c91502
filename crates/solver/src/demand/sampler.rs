//! Draws of one period's demand, by inverting its cumulative table.

use alloc::vec::Vec;

use super::{Demand, shape::Shape};
use crate::probability::{random::Random, search::first};

/// The most values that are tabulated. A draw beyond them is found by search, so no tail is cut.
const TABLE_LENGTH: u64 = 1 << 18;
/// The share of draws that may be left to the search.
const UNTABULATED: f64 = 1e-5;

#[derive(Clone, Debug)]
pub struct Sampler {
    shape: Shape,
    lowest: u64,
    cumulative: Vec<f64>,
    /// Where in `cumulative` to start looking, for each equal slice of `0..1`.
    guide: Vec<usize>,
}

impl Sampler {
    pub fn new(demand: &Demand) -> Self {
        let shape = demand.shape.clone();
        let (lowest, highest) = (demand.range.0, demand.exceeded(UNTABULATED));
        let tabulated = if matches!(shape, Shape::Points(_)) { 0 } else { TABLE_LENGTH };
        let mut so_far = 0.0;
        let cumulative: Vec<f64> = (lowest..(highest + 1).min(lowest + tabulated))
            .map(|units| {
                so_far = shape.tails(units).below.max(so_far);
                so_far
            })
            .collect();
        let slices = (4 * cumulative.len()).next_power_of_two();
        let guide =
            (0..slices).map(|slice| cumulative.partition_point(|&c| c <= slice as f64 / slices as f64)).collect();
        Self { shape, lowest, cumulative, guide }
    }

    pub fn draw(&self, random: &mut Random) -> u64 {
        let uniform = random.uniform();
        if let Shape::Points(points) = &self.shape {
            return points.invert(uniform);
        }
        let start = self.guide[(uniform * self.guide.len() as f64) as usize];
        match self.cumulative[start..].iter().position(|&cumulative| cumulative > uniform) {
            Some(offset) => self.lowest + (start + offset) as u64,
            None => first(|units| self.shape.tails(units).above < 1.0 - uniform),
        }
    }
}
