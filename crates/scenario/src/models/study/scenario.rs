//! What a `study` scenario holds.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use crate::parts::Common;
use crate::schema::Declared;

/// An experiment or a lesson of the Study view.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "study")]
pub struct StudyScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub common: Common,
    /// Left out for the list of topics.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Topic")]
    pub topic: Option<String>,
    /// What is left out has the topic's default.
    #[tsify(type = "Record<string, number[]>", optional)]
    #[input(label = "Settings")]
    pub settings: BTreeMap<String, Vec<f64>>,
}
