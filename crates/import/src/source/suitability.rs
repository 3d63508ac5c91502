//! How well a sheet suits a reader.

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Suitability {
    None,
    Slight,
    Fair,
    /// No other sheet could suit better.
    Full,
}
