//! Sentences that go with the figures.

use basestock::{ErrorKind, SingleSite};

/// The longest of the `steps` behind a report's figures, with a warning, unless they are all exact.
pub fn note_step(steps: impl IntoIterator<Item = u64>, warnings: &mut Vec<String>) -> Option<u64> {
    let step = coarse(steps)?;
    warnings.push(format!(
        "This case is too large to solve unit by unit, so it is solved in steps of up to {step} units. The optimal \
         stock and its cost are within 0.1%. Where demand takes only a few values, service can be further off."
    ));
    Some(step)
}

/// The longest of the steps, unless they are all 1.
pub fn coarse(steps: impl IntoIterator<Item = u64>) -> Option<u64> {
    steps.into_iter().max().filter(|&step| step > 1)
}

/// Returns the highest level that ties with the optimum, and warns of it.
pub fn note_tie(site: &mut SingleSite, warnings: &mut Vec<String>) -> Result<Option<u64>, basestock::Error> {
    let lowest = site.optimal()?.base_stock;
    let tied_up_to = site.tied_up_to()?;
    if let Some(highest) = tied_up_to {
        warnings.push(format!(
            "There is a tie: every level from {lowest} to {highest} costs the same. The smallest is shown."
        ));
    }
    Ok(tied_up_to)
}

/// Why a method has no answer.
pub fn reason(error: &basestock::Error) -> String {
    let is_too_large = error.kind() == ErrorKind::TooLarge;
    let subject = match error.field() {
        "base_stock" if is_too_large => "Its level",
        "base_stocks" if is_too_large => "Its levels",
        "demand" if is_too_large => "The demand that it solves for",
        _ => "It",
    };
    format!("{subject} {}.", error.cause())
}

/// To four digits.
pub fn significant(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}
