//! Flags a level that leaves most of an item's demand unmet.

use basestock_scenario::report::{CatalogueReport, ItemReport};

use crate::wording::counted;

const GIVEN_UP: &str = "given_up";
const LEAST_FILL_RATE: f64 = 0.5;
const WARNING: &str = "Levels that give up on an item, and meet under half of its demand at once";

pub fn flag(report: &mut CatalogueReport) {
    let remedy = if report.budget.is_some() { "A least fill rate" } else { "A target for the fill rate" };
    let mut given_up = 0;
    let mut flagged = 0;
    for item in &mut report.items {
        let ItemReport::Solved(solved) = item else { continue };
        let fill_rate = solved.optimal.fill_rate;
        let gives_up = solved.fit.demand.is_some() && fill_rate < LEAST_FILL_RATE;
        if gives_up && !solved.fit.flags.contains(&GIVEN_UP) {
            let percent = (100.0 * fill_rate).floor();
            solved.fit.flags.push(GIVEN_UP);
            solved.warnings.push(format!(
                "Its level gives up on it: {percent}% of its demand is met at once. {remedy} would prevent that."
            ));
        }
        given_up += usize::from(gives_up);
        flagged += usize::from(!solved.fit.flags.is_empty());
    }
    report.totals.flagged = flagged;
    report.warnings.retain(|warning| !warning.starts_with(WARNING));
    if given_up > 0 {
        report.warnings.push(format!("{WARNING}: {}, flagged “Given up”.", counted(given_up, "item")));
    }
}
