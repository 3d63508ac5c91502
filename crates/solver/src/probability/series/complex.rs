//! Complex arithmetic in SIMD lanes.

use core::ops::{Add, Mul, Sub};

use crate::probability::lanes::Pair;

/// Two complex numbers.
#[derive(Clone, Copy)]
pub struct Complex {
    pub re: Pair,
    pub im: Pair,
}

impl Complex {
    #[inline(always)]
    pub fn both(re: f64, im: f64) -> Self {
        Self { re: Pair::both(re), im: Pair::both(im) }
    }

    #[inline(always)]
    pub fn scaled(self, factor: Pair) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    pub fn norm_squared(self) -> Pair {
        self.re * self.re + self.im * self.im
    }

    /// `self + i·other`.
    #[inline(always)]
    pub fn plus_i_times(self, other: Self) -> Self {
        Self { re: self.re - other.im, im: self.im + other.re }
    }

    /// `self − i·other`.
    #[inline(always)]
    pub fn minus_i_times(self, other: Self) -> Self {
        Self { re: self.re + other.im, im: self.im - other.re }
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}
