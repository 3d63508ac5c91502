//! What a planner should know of an item's history.

use basestock::ItemPlan;

/// With fewer known periods, the spread is mostly that of other items.
const SHORT_HISTORY: usize = 12;
/// After this many missing periods, the last sales may no longer hold.
const LONG_GAP: usize = 6;

/// Adds a sentence to `warnings` for each flag.
pub fn of(plan: &ItemPlan, observations: &[f64], warnings: &mut Vec<String>) -> Vec<&'static str> {
    let mut flags = Vec::new();
    let mut flag = |name, sentence: String| {
        flags.push(name);
        warnings.push(sentence);
    };
    let Some(since_sale) = observations.iter().rev().position(|&sale| sale > 0.0) else {
        flag("never_sold", "It never sold, so no demand is expected.".to_owned());
        return flags;
    };
    if plan.has_stopped {
        flag(
            "stopped",
            format!(
                "It has not sold for {since_sale} periods, which chance does not explain, so no demand is expected. \
                 If it was out of stock, mark those periods."
            ),
        );
    }
    if !plan.outliers.is_empty() {
        let sales: Vec<String> = plan.outliers.iter().map(|&period| observations[period].to_string()).collect();
        let sales = sales.join(" and ");
        flag("outlier", format!("A sale of {sales} dwarfs the rest, and counts only as the largest sale near it."));
    }
    let gap = observations.iter().rev().take_while(|sale| sale.is_nan()).count();
    if gap >= LONG_GAP && !plan.has_stopped {
        flag("no_recent_sales", format!("Its last {gap} periods are missing, so the forecast is from those before."));
    }
    if plan.observed < SHORT_HISTORY {
        let known = plan.observed;
        flag("short_history", format!("Only {known} of its periods are of use, so its spread leans on other items'."));
    }
    flags
}
