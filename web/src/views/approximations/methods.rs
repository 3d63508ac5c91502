//! The words and the line for each method.

use basestock_scenario::report::{Method, MethodReport};

use crate::chart::{SERIES, Stroke, Tone};

pub struct Look {
    pub name: &'static str,
    pub idea: &'static str,
    pub tone: Tone,
    pub stroke: Stroke,
}

pub fn look(method: Method) -> Look {
    let (order, name, idea) = match method {
        Method::Normal => (0, "Normal", "A bell curve with the same mean and variance: the textbook formula."),
        Method::Gamma => (1, "Gamma", "A skewed curve with the same mean and variance."),
        Method::PoissonGeometric => {
            (2, "Poisson-geometric", "Poisson demand with missed deliveries, matched on mean and variance.")
        }
        Method::Bootstrap => {
            (3, "Bootstrap", "Resamples 100 demands, from your history if you gave one, and lead times.")
        }
        Method::ConvexCombination => {
            (4, "Convex combination", "One bell curve for each possible lead time, weighted by its chance.")
        }
        Method::UniformGeometric => {
            (5, "Uniform-geometric", "Uniform demand with missed deliveries, matched on mean and variance.")
        }
        Method::NormalGeometric => {
            (6, "Normal-geometric", "Normal demand with missed deliveries, matched on skewness too.")
        }
        Method::GammaGeometric => {
            (7, "Gamma-geometric", "Gamma demand with missed deliveries, matched on skewness too.")
        }
        Method::Simulation => (8, "Simulation", "Reads the level off 100,000 random draws of lead-time demand."),
    };
    Look { name, idea, tone: Tone::Series(order), stroke: if order < SERIES { Stroke::Solid } else { Stroke::Dashed } }
}

pub fn method_of(report: &MethodReport) -> Method {
    match report {
        MethodReport::Priced(priced) => priced.method,
        MethodReport::Unavailable { method, .. } => *method,
    }
}
