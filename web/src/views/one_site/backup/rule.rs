//! Describes a rule for two suppliers in sentences for a buyer.

use basestock_scenario::Supply;
use basestock_scenario::report::Sourcing;

use super::jobs::Solved;
use crate::format::{capitalised, signed, whole};
use crate::views::one_site::rule::{order_verb, rounding};

/// A piece of a sentence: some words, optionally followed by a number and its accessible name.
#[derive(Clone, Default, PartialEq)]
pub struct Clause {
    pub words: String,
    pub number: Option<(&'static str, String)>,
}

fn clause(words: impl Into<String>, name: &'static str, number: i64) -> Clause {
    Clause { words: words.into(), number: Some((name, signed(number))) }
}

const OUTAGE_LEVEL: &str = "Outage level";

fn words(words: impl Into<String>) -> Clause {
    Clause { words: words.into(), number: None }
}

/// The sentence that says what to order from the main supplier, or from the backup if only that is used.
pub fn headline(solved: Solved) -> Vec<Clause> {
    let rule = solved.report.optimal;
    let (min, max, supplier) = match (rule.reorder_point, rule.base_stock) {
        (Some(min), Some(max)) => (min, max as i64, "main supplier"),
        _ => {
            let level = rule.backup_level.unwrap_or(0);
            (level - 1, level + rule.backup_extra.unwrap_or(0) as i64, "backup")
        }
    };
    let mut clauses = Vec::new();
    if min < max - 1 {
        clauses.push(clause("At ", "Reorder point", min));
    }
    let verb = order_verb(solved.scenario.terms, (max - min) as u64);
    let verb = if clauses.is_empty() { capitalised(verb) } else { format!(" or less, {verb}") };
    clauses.push(clause(verb, "Base-stock level", max));
    let how_often = if solved.has_cycles() || solved.scenario.terms.has_order_terms() {
        "at a time".to_owned()
    } else {
        format!("a {}", solved.period)
    };
    let cap = rule.largest_order.map(|units| format!(", at most {} {how_often}", whole(units))).unwrap_or_default();
    let below_zero = if min < 0 && min < max - 1 { " (below 0, you owe more than you have)" } else { "" };
    clauses.push(words(format!(" from the {supplier}{cap}{below_zero}")));
    clauses
}

/// The sentence that says when to order from the backup, or that one supplier is not used.
pub fn second_sentence(solved: Solved) -> Vec<Clause> {
    let Sourcing { base_stock, backup_level, outage_level, backup_extra, .. } = solved.report.optimal;
    if base_stock.is_none() {
        return vec![words("Leave the main supplier out: the backup is better, even with its premium.")];
    }
    let outage_phrase = outage_phrase(solved);
    let usual = |level| condition("If ", "Backup level", level);
    let mut clauses = match (backup_level, outage_level) {
        (None, None) => return vec![words("Leave the backup out: at this premium it saves next to nothing.")],
        (Some(level), _) if outage_level == backup_level => vec![usual(level), words(format!(", {}.", action(level)))],
        (Some(level), None) => vec![usual(level), words(format!(", {}, but not {outage_phrase}.", action(level)))],
        (Some(level), Some(outage)) if level >= 0 && outage >= 0 => vec![
            usual(level),
            clause(format!(", {}; {outage_phrase}, under ", action(level)), OUTAGE_LEVEL, outage),
            words("."),
        ],
        (Some(level), Some(outage)) => vec![
            usual(level),
            condition(&format!(", {}. {}: if ", action(level), capitalised(outage_phrase)), OUTAGE_LEVEL, outage),
            words(format!(", {}.", action(outage))),
        ],
        (None, Some(outage)) => vec![
            condition(&format!("Only {outage_phrase}: if "), OUTAGE_LEVEL, outage),
            words(format!(", {}.", action(outage))),
        ],
    };
    clauses.extend(backup_extra.map(|units| words(format!(" Add {} to each such order.", whole(units)))));
    clauses
}

/// When the backup is called on. A level below 0 is a number of units that may be owed to customers.
fn condition(opening: &str, name: &'static str, level: i64) -> Clause {
    if level < 0 {
        let name = if name == OUTAGE_LEVEL { "Shortage allowed in an outage" } else { "Shortage allowed" };
        clause(format!("{opening}you are short by more than "), name, -level)
    } else {
        clause(format!("{opening}stock falls under "), name, level)
    }
}

fn action(level: i64) -> &'static str {
    if level < 0 { "order the excess from the backup" } else { "top up from the backup" }
}

pub fn outage_phrase(solved: Solved) -> &'static str {
    match solved.scenario.site.supply {
        Supply::Bernoulli { .. } => "after a missed delivery",
        Supply::Markov { .. } => "during an outage",
        Supply::LeadTimeTable { .. } => "while an order is late",
    }
}

/// Explains which stock and open orders to count for each of the two orders.
pub fn what_to_count(solved: Solved) -> String {
    let rule = solved.report.optimal;
    let shelf = if solved.has_lost_sales() { "stock on hand," } else { "stock on hand, less backorders," };
    let rounding = rounding(solved.scenario.terms, 1).unwrap_or_default();
    if rule.base_stock.is_none() || (rule.backup_level.is_none() && rule.outage_level.is_none()) {
        return format!("Count {shelf} plus open orders.{rounding}");
    }
    let out =
        solved.can_have_outage().then(|| format!(" {}, count no main orders.", capitalised(outage_phrase(solved))));
    let is_negative = [rule.backup_level, rule.outage_level].into_iter().flatten().any(|level| level < 0);
    let negative = if is_negative { " You are short if that count is below 0." } else { "" };
    format!(
        "Order from the backup first. For that, count {shelf} plus the backup's open orders, plus the main orders that \
         are due by the time it could deliver.{}{negative} Then, for the main order, count all open orders.{rounding}",
        out.unwrap_or_default()
    )
}
