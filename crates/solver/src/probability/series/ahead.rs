//! Independent variables are put in a random order. What is the sum of those ahead of each?
//!
//! Give each a uniform time `u`. Another is then ahead with probability `u`, independently, so the sum ahead of `i` has
//! the generating function `∫ Π_{j≠i} (1 − u + u·P_j) du`, whose integrand is a polynomial in `u`.

use alloc::{vec, vec::Vec};

use super::complex::Complex;
use super::fft::{Size, Transform};
use crate::probability::lanes::Pair;
use crate::probability::legendre::{Node, nodes};
use crate::probability::sqrt;

/// A product below `e` to minus half of this is left out.
const VANISHED: f64 = 80.0;

/// For each mass function, which starts at 0, that of the sum ahead of it. The sum of all must stay below `length`.
/// Rounding noise of either sign is left in.
pub fn sums_ahead(terms: &[&[f64]], length: usize, progress: &dyn Fn(f64)) -> Vec<Vec<f64>> {
    if terms.len() == 1 {
        return vec![vec![1.0]];
    }
    let nodes = nodes(terms.len().div_ceil(2));
    let size = Size::at_least(length);
    let transform = Transform::new(size, 0.0);
    let mut sums = vec![vec![0.0; length]; terms.len()];
    let mut values = vec![transform.buffer(); terms.len()];
    let mut integral = Integral::new(terms.len());
    let roots = values[0].len();
    for (index, pass) in transform.passes().enumerate() {
        for (masses, values) in terms.iter().zip(&mut values) {
            pass.evaluate(masses, values);
        }
        for root in 0..roots {
            progress((4 * (index * roots + root)) as f64 / size.length() as f64);
            integral.replace(&mut values, root, &nodes);
        }
        for (values, sum) in values.iter_mut().zip(&mut sums) {
            pass.interpolate(values, sum);
        }
    }
    sums
}

/// About how many multiplications [`sums_ahead`] makes.
pub fn work_of_sums_ahead(count: f64, length: f64) -> f64 {
    let nodes = (count / 2.0).min(3.5 * sqrt(count));
    count * length * (8.0 * nodes + 60.0)
}

/// Room to work out the integral at one pair of roots.
struct Integral {
    /// `P_j − 1`.
    changes: Vec<Complex>,
    products_before: Vec<Complex>,
    totals: Vec<Complex>,
}

impl Integral {
    fn new(count: usize) -> Self {
        let zeros = vec![Complex::both(0.0, 0.0); count];
        Self { changes: zeros.clone(), products_before: zeros.clone(), totals: zeros }
    }

    /// Replaces each variable's value at `root` by that of the sum ahead of it.
    fn replace(&mut self, values: &mut [Vec<Complex>], root: usize, nodes: &[Node]) {
        let one = Complex::both(1.0, 0.0);
        let mut linear = Pair::both(0.0);
        let mut square = Pair::both(0.0);
        for (change, values) in self.changes.iter_mut().zip(&*values) {
            *change = values[root] - one;
            linear = linear - change.re;
            square = square + change.norm_squared();
        }
        self.totals.fill(Complex::both(0.0, 0.0));
        for node in nodes {
            // |1 + u·c|² is at most exp(2u·Re c + u²·|c|²), and one factor less adds at most 1 to that exponent.
            let time = Pair::both(node.at);
            let decay = time * (linear + linear - time * square);
            if decay.get().iter().all(|&decay| decay - 1.0 > VANISHED) {
                continue;
            }
            let mut before = Complex::both(node.weight, 0.0);
            for (product, change) in self.products_before.iter_mut().zip(&self.changes) {
                *product = before;
                before = before * (one + change.scaled(time));
            }
            let mut after = one;
            for ((total, &before), change) in self.totals.iter_mut().zip(&self.products_before).zip(&self.changes).rev()
            {
                *total = *total + before * after;
                after = after * (one + change.scaled(time));
            }
        }
        for (values, &total) in values.iter_mut().zip(&self.totals) {
            values[root] = total;
        }
    }
}
