//! Products and random sums by transform, with the rounding noise taken out again.
//!
//! Noise is relative to the whole of what is transformed. Callers therefore keep a first mass out, which for a slow
//! mover is nearly everything.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::complex::Complex;
use super::fft::{Size, Transform};
use crate::probability::lanes::{MassSums, Pair, dot, mass_sums};
use crate::probability::sqrt;

/// The share of mass that may wrap around from beyond the transform's length.
const WRAPPED: f64 = 1e-15;
/// By what factor undoing the damping may magnify rounding. It keeps cumulative errors near 1e-14.
const MAGNIFIED: f64 = 150.0;
/// Masses too small to tell from noise are held back until they make up this share of the whole.
const HELD: f64 = 5e-14;

/// A power series with no constant term and no negative one, to be applied to a mass function.
pub trait Outer {
    /// Infinite where the series diverges.
    fn at(&self, x: f64) -> f64;
    /// Replaces each value. Their number is a multiple of 4.
    fn apply(&self, values: &mut [Complex]);
    /// By about what factor it magnifies a relative error.
    fn gain(&self) -> f64;
}

/// The first `count` terms of the product.
pub fn product(a: &[f64], b: &[f64], count: usize) -> Vec<f64> {
    let mut masses = signed_product(a, b, count);
    let norm = |masses| sqrt(dot(masses, masses));
    let noise = 4.0 * f64::EPSILON * norm(a) * norm(b);
    let whole = mass_sums(a).total * mass_sums(b).total;
    clean(&mut masses, noise, 0.0, whole);
    masses
}

/// The same for terms of either sign, with the noise left in.
pub fn signed_product(a: &[f64], b: &[f64], count: usize) -> Vec<f64> {
    let transform = Transform::new(Size::at_least(a.len() + b.len()), 0.0);
    let mut masses = vec![0.0; count];
    let mut values = transform.buffer();
    let mut factors = transform.buffer();
    for pass in transform.passes() {
        pass.evaluate(a, &mut values);
        if core::ptr::eq(a, b) {
            factors.copy_from_slice(&values);
        } else {
            pass.evaluate(b, &mut factors);
        }
        for (value, &factor) in values.iter_mut().zip(&factors) {
            *value = *value * factor;
        }
        pass.interpolate(&mut values, &mut masses);
    }
    masses
}

/// The first `count` terms of `outer(inner(z))`.
pub fn composition(outer: &dyn Outer, inner: &[f64], count: usize) -> Vec<f64> {
    let envelope = Envelope::of(inner);
    let whole = outer.at(envelope.at(0.0));
    if whole < f64::MIN_POSITIVE / WRAPPED {
        return vec![0.0; count];
    }
    let plan = plan(&|rate| outer.at(envelope.at(rate)) / whole, count);
    composed(outer, inner, count, plan, whole)
}

/// The same where the terms never die away, and the first `count` add up to about `whole`.
pub fn endless_composition(outer: &dyn Outer, inner: &[f64], count: usize, whole: f64) -> Vec<f64> {
    let plan = Plan { size: Size::at_least(6 * count), damping: -log(WRAPPED) };
    composed(outer, inner, count, plan, whole)
}

fn composed(outer: &dyn Outer, inner: &[f64], count: usize, Plan { size, damping }: Plan, whole: f64) -> Vec<f64> {
    let mut masses = vec![0.0; count];
    let transform = Transform::new(size, damping);
    let mut values = transform.buffer();
    let mut energy = Pair::both(0.0);
    for pass in transform.passes() {
        pass.evaluate(inner, &mut values);
        outer.apply(&mut values);
        energy = values.iter().fold(energy, |sum, value| sum + value.norm_squared());
        pass.interpolate(&mut values, &mut masses);
    }
    let length = size.length() as f64;
    let noise = (4.0 + outer.gain()) * f64::EPSILON * sqrt(2.0 * energy.total() / length);
    clean(&mut masses, noise, damping / length, whole);
    masses
}

struct Plan {
    size: Size,
    damping: f64,
}

/// The shortest transform, with its damping, that keeps both the wrapped tail and the magnified noise small.
/// `generating(s)` bounds `E e^(sX)`, which gives Chernoff's bound on the tail.
fn plan(generating: &dyn Fn(f64) -> f64, count: usize) -> Plan {
    let mut size = Size::at_least(2 * count);
    loop {
        let length = size.length() as f64;
        let mut tail = 1.0;
        // The bound is convex in the rate, so it never falls again once it has risen.
        for rate in [3.0, 6.0, 9.0, 12.0, 17.0, 25.0, 40.0] {
            let bound = generating(rate / length) * exp(-rate);
            if bound < tail {
                tail = bound;
            } else {
                break;
            }
        }
        let damping = log(tail / WRAPPED).max(0.0);
        let decay = damping / length;
        if exp(decay * count as f64) * generating(-decay).min(1.0) <= MAGNIFIED {
            return Plan { size, damping };
        }
        size = Size::at_least(size.length() + 1);
    }
}

/// A mass function moved out to a few evenly spaced points, which can only raise `E e^(sX)`.
struct Envelope {
    start: f64,
    spacing: f64,
    masses: Vec<f64>,
}

impl Envelope {
    fn of(masses: &[f64]) -> Self {
        let start = masses.iter().position(|&mass| mass > 0.0).unwrap_or(0);
        let spacing = (masses.len() - start).div_ceil(32).max(1);
        let mut points = Vec::with_capacity(33);
        let mut carried = 0.0;
        for run in masses[start..].chunks(spacing) {
            let MassSums { total, moment } = mass_sums(run);
            let lower = ((moment + total * (spacing - run.len()) as f64) / spacing as f64).min(total);
            points.push(carried + lower);
            carried = total - lower;
        }
        points.push(carried);
        Self { start: start as f64, spacing: spacing as f64, masses: points }
    }

    fn at(&self, rate: f64) -> f64 {
        let ratio = exp(rate * self.spacing);
        exp(rate * self.start) * self.masses.iter().rev().fold(0.0, |sum, mass| sum * ratio + mass)
    }
}

/// Zeroes what is within the noise, which grows by `e^growth` a term. What is taken out goes to the next true mass, so
/// no mass is negative, gaps stay empty, and cumulative sums gain no bias.
fn clean(masses: &mut [f64], mut noise: f64, growth: f64, whole: f64) {
    const RUN: usize = 64;
    let mut held = 0.0;
    let mut last = None;
    let most_held = HELD * whole;
    let growth_per_run = exp(growth * RUN as f64);
    for (run_index, run) in masses.chunks_mut(RUN).enumerate() {
        noise *= growth_per_run;
        // A fold without branches is vectorised, which `all` is not.
        if held == 0.0 && run.iter().fold(true, |all, &mass| all & (mass > noise)) {
            last = Some(run_index * RUN + run.len() - 1);
            continue;
        }
        for (index, mass) in run.iter_mut().enumerate() {
            held += *mass;
            if (*mass > noise && held > 0.0) || held > most_held {
                *mass = held;
                held = 0.0;
                last = Some(run_index * RUN + index);
            } else {
                *mass = 0.0;
            }
        }
    }
    if let Some(last) = last {
        masses[last] = (masses[last] + held).max(0.0);
    }
}
