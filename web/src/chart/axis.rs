//! A chart axis: its range, scale and ticks.

use crate::format::digits;

#[derive(Clone, PartialEq)]
pub struct Axis {
    pub title: String,
    pub low: f64,
    pub high: f64,
    scale: Scale,
    unit: Unit,
    /// If there are any, these label the whole numbers from the low end on.
    names: Vec<String>,
}

pub struct Tick {
    pub value: f64,
    pub label: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Linear,
    Logarithmic,
    /// The log-odds scale for probabilities near 1, on which 90%, 99% and 99.9% are about equally spaced.
    Logit,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Plain,
    Whole,
    Share,
    Percent,
}

impl Axis {
    /// An axis from `low` to `high`. An empty or non-finite range is widened so that it can be drawn.
    pub fn between(title: &str, low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let high = if high.is_finite() && high > low + 1e-300 { high } else { low + low.abs().max(1.0) };
        Self { title: title.to_owned(), low, high, scale: Scale::Linear, unit: Unit::Plain, names: Vec::new() }
    }

    /// An axis that includes 0 and all `values`, and ends on round numbers.
    pub fn covering(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values.into_iter().chain([0.0]));
        Self::between(title, low, high).rounded()
    }

    /// An axis with one name for each whole number from `first` on. A blank name gets no tick.
    pub fn named(title: &str, first: f64, names: Vec<String>) -> Self {
        let axis = Self::between(title, first - 0.5, first + names.len() as f64 - 0.5).whole();
        Self { names, ..axis }
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn rounded(self) -> Self {
        let step = self.step(4.0);
        let low = (self.low / step + 1e-9).floor() * step;
        let high = (self.high / step - 1e-9).ceil() * step;
        Self { low, high, ..self }
    }

    pub fn whole(self) -> Self {
        Self { unit: Unit::Whole, ..self }
    }

    /// Labels the values, which are probabilities, as percentages.
    pub fn shares(self) -> Self {
        Self { unit: Unit::Share, ..self }
    }

    pub fn percents(self) -> Self {
        Self { unit: Unit::Percent, ..self }
    }

    pub fn logarithmic(self) -> Self {
        Self { scale: Scale::Logarithmic, ..self }
    }

    pub fn logit(self) -> Self {
        Self { scale: Scale::Logit, unit: Unit::Share, ..self }
    }

    /// The position of a value along the axis, from 0 at the low end to 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        let transform = |value: f64| match self.scale {
            Scale::Linear => value,
            Scale::Logarithmic => value.ln(),
            Scale::Logit => (value / (1.0 - value)).ln(),
        };
        let fraction = (transform(value) - transform(self.low)) / (transform(self.high) - transform(self.low));
        if fraction.is_nan() { 0.0 } else { fraction.clamp(-1e6, 1e6) }
    }

    pub fn contains(&self, value: f64) -> bool {
        (-1e-6..=1.0 + 1e-6).contains(&self.fraction(value))
    }

    /// At most about `count` ticks, at round values.
    pub fn ticks(&self, count: f64) -> Vec<Tick> {
        let values = match self.scale {
            Scale::Linear => self.linear_values(count),
            Scale::Logarithmic => self.logarithmic_values(count),
            Scale::Logit if self.high < 0.9995 => vec![0.01, 0.1, 0.5, 0.8, 0.9, 0.95, 0.99, 0.999],
            Scale::Logit => vec![0.01, 0.5, 0.9, 0.99, 0.999, 0.9999, 0.999_999],
        };
        let inside = values.into_iter().filter(|&value| self.contains(value));
        inside.map(|value| Tick { value, label: self.label(value) }).filter(|tick| !tick.label.is_empty()).collect()
    }

    fn linear_values(&self, count: f64) -> Vec<f64> {
        let step = self.step(count);
        let first = (self.low / step - 1e-9).ceil();
        (0..=2 * count as u32).map(|index| (first + f64::from(index)) * step).collect()
    }

    fn logarithmic_values(&self, count: f64) -> Vec<f64> {
        let most = count + 2.0;
        let decades = (self.high / self.low).log10();
        let mantissas: &[f64] = if 3.0 * decades <= most { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let first = self.low.log10().floor().max(-320.0) as i32;
        let last = self.high.log10().ceil() as i32;
        let stride = 1 + (f64::from(last - first) / most) as usize;
        let powers = (first..=last).step_by(stride);
        powers.flat_map(|power| mantissas.iter().map(move |mantissa| mantissa * 10f64.powi(power))).collect()
    }

    fn label(&self, value: f64) -> String {
        if let Some(name) = self.names.get((value - self.low) as usize) {
            return name.clone();
        }
        match self.unit {
            Unit::Share => digits(100.0 * value, 7) + "%",
            Unit::Percent => digits(value, 7) + "%",
            Unit::Plain | Unit::Whole => digits(value, 10),
        }
    }

    fn step(&self, count: f64) -> f64 {
        let rough = (self.high - self.low) / count;
        let power = 10f64.powf(rough.log10().floor());
        let mantissa = [1.0, 2.0, 5.0].into_iter().find(|mantissa| mantissa * power * 1.25 >= rough).unwrap_or(10.0);
        let step = mantissa * power;
        if self.unit == Unit::Whole { step.max(1.0) } else { step }
    }
}

/// The minimum and the maximum of the values.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

pub fn lowest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

pub fn highest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<String> {
        axis.ticks(4.0).into_iter().map(|tick| tick.label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&Axis::covering("", [0.081]).shares()), ["0%", "2%", "4%", "6%", "8%", "10%"]);
        assert_eq!(labels(&Axis::between("", -0.5, 2.5).whole()), ["0", "1", "2"]);
        assert_eq!(labels(&Axis::between("", 1.0, 2000.0).logarithmic()), ["1", "10", "100", "1000"]);
    }

    #[test]
    fn an_empty_or_broken_range_is_still_drawable() {
        for axis in [Axis::covering("", []), Axis::covering("", [f64::NAN]), Axis::between("", 5.0, 5.0)] {
            assert!(axis.low < axis.high && axis.high.is_finite() && labels(&axis).len() > 1);
        }
    }
}
