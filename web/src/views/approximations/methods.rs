//! The words and the line for each method.

use basestock_scenario::report::{Method, MethodReport, PricedMethod};

use crate::chart::{SERIES, Stroke, Tone};

pub struct Look {
    pub name: &'static str,
    pub idea: &'static str,
    pub tone: Tone,
    pub stroke: Stroke,
}

impl Look {
    /// Once the colours run out, they come again with dashes.
    fn new(order: usize, name: &'static str, idea: &'static str) -> Self {
        let stroke = if order < SERIES { Stroke::Solid } else { Stroke::Dashed };
        Self { name, idea, tone: Tone::Series(order), stroke }
    }
}

pub fn look(method: Method) -> Look {
    match method {
        Method::Normal => Look::new(0, "Normal", "A bell curve with the same mean and variance: the textbook formula."),
        Method::Gamma => Look::new(1, "Gamma", "A skewed curve with the same mean and variance."),
        Method::PoissonGeometric => {
            Look::new(2, "Poisson-geometric", "Poisson demand with missed deliveries, matched on mean and variance.")
        }
        Method::Bootstrap => {
            Look::new(3, "Bootstrap", "Resamples 100 demands, from your history if you gave one, and lead times.")
        }
        Method::ConvexCombination => {
            Look::new(4, "Convex combination", "One bell curve for each possible lead time, weighted by its chance.")
        }
        Method::UniformGeometric => {
            Look::new(5, "Uniform-geometric", "Uniform demand with missed deliveries, matched on mean and variance.")
        }
        Method::NormalGeometric => {
            Look::new(6, "Normal-geometric", "Normal demand with missed deliveries, matched on skewness too.")
        }
        Method::GammaGeometric => {
            Look::new(7, "Gamma-geometric", "Gamma demand with missed deliveries, matched on skewness too.")
        }
        Method::Simulation => {
            Look::new(8, "Simulation", "Reads the level off 100,000 random draws of lead-time demand.")
        }
    }
}

pub fn method_of(report: &MethodReport) -> Method {
    match report {
        MethodReport::Priced(priced) => priced.method,
        MethodReport::Unavailable { method, .. } => *method,
    }
}

pub fn priced(report: &MethodReport) -> Option<&PricedMethod> {
    match report {
        MethodReport::Priced(priced) => Some(priced),
        MethodReport::Unavailable { .. } => None,
    }
}
