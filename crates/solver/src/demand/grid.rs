//! Demand on a grid of `step` units. Where the step divides every value, the grid loses nothing.

use alloc::{vec, vec::Vec};

use super::{Demand, coarse::Smooth, shape::Shape};

impl Demand {
    /// The grid points from the first up to, and without, the second hold all but negligible mass.
    pub(crate) fn cells(&self, step: u64) -> (u64, u64) {
        let parts = self.parts().map(|(_, part)| (part.range.0 / step, part.range.1.div_ceil(step) + 1));
        parts.fold((u64::MAX, 0), |all, part| (all.0.min(part.0), all.1.max(part.1)))
    }

    /// The masses of the [`cells`](Self::cells) below `end`. A longer table starts with the shorter one.
    pub(crate) fn masses(&self, step: u64, end: u64) -> Vec<f64> {
        let (start, last) = self.cells(step);
        let mut masses = vec![0.0; end.min(last).saturating_sub(start) as usize];
        for (weight, part) in self.parts() {
            match &*part.shape {
                Shape::Points(points) => {
                    for (cell, mass) in points.masses().iter().flat_map(|&(units, mass)| split(units, mass, step)) {
                        if (start..start + masses.len() as u64).contains(&cell) {
                            masses[(cell - start) as usize] += weight * mass;
                        }
                    }
                }
                shape if step == 1 => shape.add_unit_masses(weight, part.range, start, &mut masses),
                _ => part.smooth().add_masses(weight, step, start, &mut masses),
            }
        }
        masses
    }

    /// The probability of a grid point above 0.
    pub(crate) fn occurs_on(&self, step: u64) -> f64 {
        if step <= self.divisor {
            return self.occurs;
        }
        let occurs = |part: &Self| match &*part.shape {
            Shape::Points(points) => {
                points.masses().iter().map(|&(units, mass)| mass * units.min(step) as f64 / step as f64).sum()
            }
            _ => part.smooth().average(0, step).above,
        };
        self.parts().map(|(weight, part)| weight * occurs(part)).sum::<f64>().min(1.0)
    }

    /// Whether much of its mass can lie within a step or two.
    pub(crate) fn is_lumpy_on(&self, step: u64) -> bool {
        let is_lumpy = |part: &Self| match *part.shape {
            Shape::Points(_) => true,
            Shape::Rounded(continuous) if continuous.peaks_at_top() => true,
            _ => part.moments.sd() < 2.0 * step as f64,
        };
        self.parts().any(|(_, part)| part.range.1 > 0 && is_lumpy(part))
    }

    /// A bound on the mass of any grid point from `cell` on, which is not the first.
    pub(crate) fn most_in_a_cell_from(&self, cell: u64, step: u64) -> f64 {
        let units = (cell - 1) * step;
        let most = |part: &Self| {
            let (above, is_past_peak) = (part.above(units), part.shape.falls_from(units));
            if is_past_peak { above.min(step as f64 * (above - part.above(units + 1) + above * 1e-14)) } else { above }
        };
        self.parts().map(|(weight, part)| weight * most(part)).sum()
    }

    /// At most how many values below `end` have mass.
    pub(crate) fn count_below(&self, end: u64) -> u64 {
        let count = |part: &Self| match &*part.shape {
            Shape::Points(points) => points.count_up_to(end.saturating_sub(1)) as u64,
            _ => end.min(part.range.1 + 1).saturating_sub(part.range.0),
        };
        self.parts().map(|(_, part)| count(part)).sum()
    }

    /// About how many multiplications [`masses`](Self::masses) is worth.
    pub(crate) fn masses_work(&self, step: u64, end: u64) -> f64 {
        let work = |part: &Self| {
            let units = part.count_below(end.saturating_mul(step)) as f64;
            let calls = if step == 1 { units / 64.0 } else { units.min(12_000.0) };
            let is_points = matches!(*part.shape, Shape::Points(_));
            if is_points { 20.0 * units } else { 30.0 * units / step as f64 + calls * part.shape.tails_work() }
        };
        self.parts().map(|(_, part)| work(part)).sum()
    }

    /// A mixture's parts with their weights, or else the demand itself.
    pub(super) fn parts(&self) -> impl Iterator<Item = (f64, &Self)> {
        let parts = if let Shape::Mixture(parts) = &*self.shape { &parts[..] } else { &[] };
        parts.iter().map(|(weight, part)| (*weight, part)).chain(parts.is_empty().then_some((1.0, self)))
    }

    pub(super) fn smooth(&self) -> Smooth<'_> {
        Smooth { shape: &self.shape, range: self.range, mean: self.moments.mean, sd: self.moments.sd() }
    }
}

fn split(units: u64, mass: f64, step: u64) -> [(u64, f64); 2] {
    let upper = mass * (units % step) as f64 / step as f64;
    [(units / step, mass - upper), (units / step + 1, upper)]
}
