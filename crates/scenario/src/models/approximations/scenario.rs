//! What an `approximations` scenario holds.

use serde::Serialize;
use tsify::Tsify;

use crate::parts::Site;
use crate::schema::{Declared, Suggestion};

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "approximations")]
pub struct ApproximationsScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub site: Site,
    /// How a fractional quantile becomes a level. The default is up.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Rounding", hint = "How a fractional quantile becomes a whole level.")]
    #[input(suggestion = Suggestion::Text("up"))]
    pub rounding: Option<Rounding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify, Declared)]
#[serde(rename_all = "snake_case")]
pub enum Rounding {
    #[input(label = "Round up")]
    Up,
    #[input(label = "Round to nearest")]
    Nearest,
}
