//! What the page says of an item besides what the model does.

mod given_up;
mod refusals;

use basestock_scenario::SolvedCatalogue;

use crate::files::ColumnNames;

/// It changes nothing that it has seen before, so it can follow each override.
pub fn add_remarks(solved: &mut SolvedCatalogue, columns: &ColumnNames) {
    given_up::flag(&mut solved.report);
    refusals::reword(solved, columns);
}
