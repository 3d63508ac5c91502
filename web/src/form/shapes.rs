//! The distributions of demand that have parameters, with the words for them.

pub struct Shape {
    pub name: &'static str,
    pub label: &'static str,
    pub hint: &'static str,
    pub parameters: &'static [Parameter],
}

pub struct Parameter {
    pub key: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub is_share: bool,
}

const fn number(key: &'static str, label: &'static str, symbol: &'static str) -> Parameter {
    Parameter { key, label, symbol, is_share: false }
}

const fn share(key: &'static str, label: &'static str, symbol: &'static str) -> Parameter {
    Parameter { key, label, symbol, is_share: true }
}

const fn shape(name: &'static str, label: &'static str, hint: &'static str, parameters: &'static [Parameter]) -> Shape {
    Shape { name, label, hint, parameters }
}

const MEAN: Parameter = number("mean", "Mean demand", "μ");
const MEAN_AND_SD: &[Parameter] = &[MEAN, number("sd", "Standard deviation", "σ")];
const MAX: Parameter = number("max", "Highest demand", "");

pub const SHAPES: [Shape; 10] = [
    shape("poisson", "Poisson", "Many customers, each buying one unit.", &[MEAN]),
    shape("normal", "Normal", "A bell curve, for steady fast movers.", MEAN_AND_SD),
    shape("gamma", "Gamma", "Never negative, with a longer upper tail.", MEAN_AND_SD),
    shape("lognormal", "Lognormal", "Now and then a very large demand.", MEAN_AND_SD),
    shape("negative_binomial", "Negative binomial", "Whole units, lumpier than Poisson.", MEAN_AND_SD),
    shape("uniform", "Uniform", "Each whole number is equally likely.", &[number("min", "Lowest demand", ""), MAX]),
    shape("geometric", "Geometric", "Each further unit is less likely.", &[share("p", "Chance of no demand", "p")]),
    shape(
        "batch",
        "Batch",
        "One whole batch, or nothing.",
        &[number("quantity", "Batch size", "q"), share("probability", "Chance of a batch", "")],
    ),
    shape(
        "beta",
        "Beta",
        "Any hump, slope or U between 0 and a top.",
        &[number("a", "First shape", "a"), number("b", "Second shape", "b"), MAX],
    ),
    shape("constant", "Constant", "Always the same.", &[number("value", "Mean demand", "μ")]),
];

pub fn find(name: &str) -> Option<&'static Shape> {
    SHAPES.iter().find(|shape| shape.name == name)
}
