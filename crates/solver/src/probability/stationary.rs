//! The long-run shares of a Markov chain that is known only by its step.
//!
//! Stepping until nothing changes is slow where a chain mixes slowly, and never ends where it is periodic. GMRES takes
//! the best combination of the steps so far. It adds only differences of steps to the start, so where the start
//! matters it gives the shares from that start.

use alloc::{vec, vec::Vec};

use super::lanes::{add_scaled, dot, sqrt};

/// A step may move the shares by this much, relative to their length.
const SETTLED: f64 = 1e-12;
/// The most numbers that are kept of earlier steps: 32 MB.
const MOST_KEPT: usize = 4_000_000;

/// `step` must be linear, and take vectors of either sign. Nothing if `most_steps` are not enough.
pub fn long_run_shares(start: &[f64], most_steps: usize, step: impl Fn(&[f64]) -> Vec<f64>) -> Option<Vec<f64>> {
    let start_total = total(start);
    let change = |shares: &[f64]| {
        let mut change = step(shares);
        add_scaled(&mut change, -1.0, shares);
        // Rounding loses or gains a little mass, and then no vector would stay as it is.
        let leak = total(&change);
        add_scaled(&mut change, -leak / start_total, start);
        change
    };
    let longest_round = (MOST_KEPT / start.len()).clamp(20, 200);
    let mut shares = start.to_vec();
    let mut steps_left = most_steps;
    loop {
        let residual = change(&shares);
        let allowed = SETTLED * length(&shares);
        if length(&residual) <= allowed {
            return Some(as_shares(shares));
        }
        if steps_left == 0 {
            return None;
        }
        let steps = improve(&mut shares, residual, allowed / 4.0, longest_round.min(steps_left), change);
        steps_left -= steps;
    }
}

/// One round of GMRES. Returns how many steps it took.
fn improve(
    shares: &mut [f64],
    residual: Vec<f64>,
    allowed: f64,
    most_steps: usize,
    change: impl Fn(&[f64]) -> Vec<f64>,
) -> usize {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    let mut columns: Vec<Vec<f64>> = Vec::new();
    let mut rotations: Vec<Rotation> = Vec::new();
    let mut next = residual;
    let mut next_length = length(&next);
    let mut aims = vec![-next_length];
    for step in 0..most_steps {
        for entry in &mut next {
            *entry /= next_length;
        }
        let mut image = change(&next);
        basis.push(next);
        let mut column = Vec::with_capacity(step + 1);
        for earlier in &basis {
            let part = dot(earlier, &image);
            add_scaled(&mut image, -part, earlier);
            column.push(part);
        }
        next = image;
        next_length = length(&next);

        for (row, rotation) in rotations.iter().enumerate() {
            rotation.apply(&mut column[row..]);
        }
        let diagonal = sqrt(column[step] * column[step] + next_length * next_length);
        if diagonal == 0.0 {
            break;
        }
        let rotation = Rotation { cosine: column[step] / diagonal, sine: next_length / diagonal };
        column[step] = diagonal;
        columns.push(column);
        aims.push(0.0);
        rotation.apply(&mut aims[step..]);
        rotations.push(rotation);
        if aims[step + 1].abs() <= allowed {
            break;
        }
    }
    for (row, column) in columns.iter().enumerate().rev() {
        let weight = aims[row] / column[row];
        add_scaled(&mut aims[..row], -weight, column);
        add_scaled(shares, weight, &basis[row]);
    }
    basis.len()
}

#[derive(Clone, Copy)]
struct Rotation {
    cosine: f64,
    sine: f64,
}

impl Rotation {
    /// To the first two entries.
    fn apply(self, entries: &mut [f64]) {
        let first = entries[0];
        let second = entries[1];
        entries[0] = self.cosine * first + self.sine * second;
        entries[1] = self.cosine * second - self.sine * first;
    }
}

pub fn total(entries: &[f64]) -> f64 {
    super::lanes::mass_sums(entries).total
}

fn length(entries: &[f64]) -> f64 {
    sqrt(dot(entries, entries))
}

/// Without the noise below 0, and adding up to 1.
pub fn as_shares(mut weights: Vec<f64>) -> Vec<f64> {
    for weight in &mut weights {
        if *weight < 0.0 {
            *weight = 0.0;
        }
    }
    let per_total = 1.0 / total(&weights);
    for weight in &mut weights {
        *weight *= per_total;
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_periodic_chain_gives_the_cycle_that_its_start_leads_to() {
        // State 0 leads into the cycle 1, 2, 3. State 4 is never reached.
        let step = |shares: &[f64]| vec![0.0, shares[0] + shares[3], shares[1], shares[2], shares[4]];
        let shares = long_run_shares(&[1.0, 0.0, 0.0, 0.0, 0.0], 20, step).unwrap();
        for (found, expected) in shares.iter().zip([0.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0, 0.0]) {
            assert!((found - expected).abs() < 1e-12, "{shares:?}");
        }
    }
}
