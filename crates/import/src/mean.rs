//! The weighted mean of prices, costs and shares.

/// The mean of the known figures that have a weight above 0. Equal figures give exactly that figure.
pub fn weighted_mean(figures_and_weights: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
    let mut known = figures_and_weights.filter(|&(figure, weight)| !figure.is_nan() && weight > 0.0);
    let (first, mut total_weight) = known.next()?;
    let mut excess = 0.0;
    for (figure, weight) in known {
        excess += (figure - first) * weight;
        total_weight += weight;
    }
    Some(first + excess / total_weight)
}
