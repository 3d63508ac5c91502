//! One order line.

/// The struct is kept small, since a file may have ten million lines.
pub struct Line {
    pub series: u32,
    pub label: u32,
    pub quantity: f64,
}
