//! Gauss–Legendre quadrature on `0..1`.

use alloc::vec::Vec;
use core::f64::consts::PI;

use libm::cos;

/// From the starting guess, Newton's method doubles the digits at each step.
const NEWTON_STEPS: usize = 6;

pub struct Node {
    pub at: f64,
    pub weight: f64,
}

/// The nodes that integrate every polynomial of a degree below `2·count` exactly.
pub fn nodes(count: usize) -> Vec<Node> {
    let node = |index: usize| {
        let mut x = cos(PI * (index as f64 + 0.75) / (count as f64 + 0.5));
        for _ in 0..NEWTON_STEPS {
            let (value, slope) = value_and_slope(count, x);
            x -= value / slope;
        }
        let (_, slope) = value_and_slope(count, x);
        Node { at: (1.0 - x) / 2.0, weight: 1.0 / ((1.0 - x * x) * slope * slope) }
    };
    (0..count).map(node).collect()
}

fn value_and_slope(degree: usize, x: f64) -> (f64, f64) {
    let mut lower = 1.0;
    let mut value = x;
    for order in 2..=degree {
        let order = order as f64;
        let next = ((2.0 * order - 1.0) * x * value - (order - 1.0) * lower) / order;
        lower = value;
        value = next;
    }
    (value, degree as f64 * (x * value - lower) / (x * x - 1.0))
}
