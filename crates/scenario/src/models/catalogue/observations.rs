//! An item's history, in which a missing period keeps its place.

use std::borrow::Cow;
use std::ops::Deref;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::Error;
use crate::schema::{Declared, Field, Input, Kind, Untyped};

/// Oldest first. A missing period is NaN here, and null in a scenario.
#[derive(Clone, Debug, Default)]
pub struct Observations(pub Vec<f64>);

impl Observations {
    /// The history without its missing periods.
    pub fn known(&self) -> Cow<'_, [f64]> {
        if self.iter().any(|sale| sale.is_nan()) {
            return self.iter().copied().filter(|sale| !sale.is_nan()).collect();
        }
        Cow::Borrowed(self)
    }
}

impl Deref for Observations {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0
    }
}

impl PartialEq for Observations {
    fn eq(&self, other: &Self) -> bool {
        are_equal(self, other)
    }
}

fn are_equal(one: &[f64], other: &[f64]) -> bool {
    let is_same = |(one, other): (&f64, &f64)| one == other || (one.is_nan() && other.is_nan());
    one.len() == other.len() && one.iter().zip(other).all(is_same)
}

fn with_nulls<S: Serializer>(figures: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(figures.iter().map(|&figure| (!figure.is_nan()).then_some(figure)))
}

impl Serialize for Observations {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_nulls(self, serializer)
    }
}

impl Declared for Observations {
    fn kind() -> Kind {
        Vec::<f64>::kind()
    }

    /// A bad value in one history is that row's fault, and must not stop the rest.
    fn read<U: Untyped>(field: &Field<U>, input: &Input) -> Result<Self, Error> {
        Ok(Self(field.numbers_with_gaps(input.max_entries).unwrap_or_default()))
    }
}

/// A value for each period, such as a price. An unknown one is NaN here, and null in a scenario. The values are
/// shared, so that the file that they were read from and every copy of their item hold them only once.
#[derive(Clone, Debug, Default)]
pub struct PeriodValues(pub Arc<[f64]>);

impl PartialEq for PeriodValues {
    fn eq(&self, other: &Self) -> bool {
        are_equal(self, other)
    }
}

impl Serialize for PeriodValues {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_nulls(self, serializer)
    }
}

impl Deref for PeriodValues {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0
    }
}

impl Declared for PeriodValues {
    fn kind() -> Kind {
        Vec::<f64>::kind()
    }

    fn read<U: Untyped>(field: &Field<U>, input: &Input) -> Result<Self, Error> {
        field.numbers_with_gaps(input.max_entries).map(|values| Self(values.into()))
    }
}
