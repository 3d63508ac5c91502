//! Scores each way of reading dated rows: which column is the item, if any, and which the quantity.

use std::collections::HashSet;

use super::scores::{self, PREFERRED_BONUS, Scored, sum};
use crate::columns::{Columns, Evidence, Kind};
use crate::options::Role;
use crate::words::{self, Meaning};

/// Only this many of the best candidates for each role are tried in combination.
const MAX_CANDIDATES: usize = 12;
/// A wider table is a grid, in which a column is the item only if it is named so.
const MAX_ORDER_LINE_COLUMNS: usize = 300;
/// If at most this share of the dates are repeats, the dates count as distinct.
const FEW_REPEATS: f64 = 0.1;
/// The score for having no item column, if each date has only one row.
const SINGLE_ITEM_SCORE: f64 = 2.2;

#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub item: Option<usize>,
    pub quantity: usize,
}

pub struct Scorer<'a> {
    pub columns: &'a Columns<'a>,
    pub evidence: &'a Evidence<'a>,
    pub date: usize,
    /// The columns that together identify a period and a location.
    pub period_and_location: Vec<usize>,
}

impl Scorer<'_> {
    pub fn dates_repeat(&self) -> bool {
        self.evidence.repeated_share(&self.period_and_location) > FEW_REPEATS
    }

    /// Every combination of an item and a quantity column, best first.
    pub fn readings(&self) -> Vec<Scored<Reading>> {
        let quantities = self.quantities();
        let mut readings = Vec::new();
        for item in self.items() {
            for quantity in quantities.iter().filter(|quantity| Some(quantity.choice) != item.choice) {
                let together = item.choice.map_or(0.0, |item| self.score_together(item, quantity.choice));
                let choice = Reading { item: item.choice, quantity: quantity.choice };
                readings.push(Scored { choice, score: item.score + quantity.score + together });
            }
        }
        scores::best_first(readings)
    }

    fn items(&self) -> Vec<Scored<Option<usize>>> {
        if let Some(chosen) = self.columns.find(Role::Item) {
            return vec![Scored { choice: Some(chosen), score: 0.0 }];
        }
        let dates_repeat = self.dates_repeat();
        let mut by_name = Vec::new();
        for column in self.columns.unassigned(|_| true) {
            by_name.extend(self.item_name_score(column, dates_repeat).map(|score| Scored { choice: column, score }));
        }
        let mut by_name = scores::best_first(by_name);
        by_name.truncate(MAX_CANDIDATES);
        let plausible: Vec<usize> =
            by_name.iter().filter(|named| named.score > 0.5).map(|named| named.choice).collect();
        let preferred = scores::preferred(self.columns, Meaning::Is(Role::Item));
        let mut items = vec![Scored { choice: None, score: if dates_repeat { -0.5 } else { SINGLE_ITEM_SCORE } }];
        for Scored { choice: column, score } in by_name {
            let preference = if preferred == Some(column) { PREFERRED_BONUS } else { 0.0 };
            let by_values = self.item_value_score(column, &plausible, dates_repeat);
            items.push(Scored { choice: Some(column), score: score + preference + by_values });
        }
        items
    }

    fn item_name_score(&self, column: usize, dates_repeat: bool) -> Option<f64> {
        let columns = self.columns;
        let kind = columns.kinds[column];
        let is_sure = columns.surely_means(column).is_some();
        if kind == Kind::Numbers && !columns.is_exact(column) {
            // "Item 1" and "Product A" over numbers are columns of demand.
            let is_numbered = columns.table.heading(column).contains(|letter: char| letter.is_ascii_digit());
            let is_grid =
                columns.table.width > MAX_ORDER_LINE_COLUMNS || (is_numbered && columns.named[column].is_some());
            let is_code = self.evidence.is_coded(column) || self.timestamps_repeat();
            if is_grid || !(is_sure || (dates_repeat && is_code)) || !self.evidence.is_whole(column) {
                return None;
            }
        }
        let Some(meaning) = columns.means(column) else {
            let score = match kind {
                Kind::Text => 1.0,
                Kind::Periods => 0.6,
                Kind::Numbers => -0.5,
                Kind::Dates | Kind::Blank => return None,
            };
            return (self.evidence.distinct(column) > 1 && !self.holds_weekdays(column)).then_some(score);
        };
        let scores = [
            (Meaning::Is(Role::Item), if is_sure { 6.0 } else { self.partly_named_item_score(column) }),
            (Meaning::Is(Role::Description), if is_sure { 4.0 } else { 3.0 }),
            (Meaning::Label, 3.0),
            (Meaning::Is(Role::Group), 0.5),
            (Meaning::Type, 0.0),
        ];
        let listed = scores.into_iter().find(|&(listed, _)| listed == meaning).map(|(_, score)| score);
        let is_vague = !is_sure && kind == Kind::Text && meaning != Meaning::Document;
        listed.or(is_vague.then_some(-1.0)).filter(|_| kind != Kind::Blank)
    }

    /// "Merchant SKU" is a code, which outlasts a change of title. "Item type" is a group.
    fn partly_named_item_score(&self, column: usize) -> f64 {
        let heading = self.columns.table.heading(column);
        match (self.columns.uses_all_evidence(), self.is_named_as_code(column)) {
            (true, true) => 5.0,
            (true, false) if words::has_word(heading, "type kind class category family line subcategory") => -1.0,
            _ => 2.0,
        }
    }

    fn is_named_as_code(&self, column: usize) -> bool {
        let named = words::list_heading(self.columns.table.heading(column));
        named.is_some_and(|named| named.role == Role::Item && named.is_strong())
    }

    /// Whether the full time stamps repeat. In a grid of hourly rows the days repeat, but the time stamps do not.
    fn timestamps_repeat(&self) -> bool {
        let timestamps: HashSet<&str> = self.columns.table.cells(self.date).collect();
        timestamps.len() < self.evidence.filled(self.date)
    }

    fn holds_weekdays(&self, column: usize) -> bool {
        let is_weekday = |text: &str| words::has_word(text, "monday tuesday mon tue montag lundi lunes");
        self.evidence.distinct(column) <= 7 && self.columns.table.cells(column).any(is_weekday)
    }

    fn item_value_score(&self, column: usize, plausible: &[usize], dates_repeat: bool) -> f64 {
        let evidence = self.evidence;
        let repeated = evidence.repeated_share(&[column]);
        let key: Vec<usize> = self.period_and_location.iter().copied().chain([column]).collect();
        // An attribute, such as an item's material, is determined by another column that has more distinct values.
        let is_code = self.columns.uses_all_evidence() && self.is_named_as_code(column);
        let is_attribute_of = |&finer: &usize| {
            // A title that was changed makes no attribute of its item's code.
            let is_title = matches!(self.columns.means(finer), Some(Meaning::Is(Role::Description) | Meaning::Label));
            !(is_code && is_title)
                && evidence.distinct(finer) * 10 > evidence.distinct(column) * 11
                && evidence.repeated_share(&[finer]) > 0.3
                && !self.is_bound_to_date(finer)
                && evidence.determines(finer, column)
        };
        let prices = self.columns.with_meaning(Meaning::Is(Role::UnitPrice));
        let has_own_price =
            prices.iter().any(|&price| evidence.distinct(price) > 1 && evidence.determines(column, price));
        let pattern = sum(&[
            (repeated >= 0.3, 1.0),
            (dates_repeat && repeated > 0.0 && evidence.repeated_share(&key) == 0.0, 0.7),
            (has_own_price, 1.0),
            (self.is_line_number(column, plausible), -2.5),
            (self.is_bound_to_date(column), -4.0),
            (repeated == 0.0 && evidence.filled(column) >= 6, -2.0),
            (plausible.iter().any(is_attribute_of), -1.5),
            (self.columns.kinds[column] == Kind::Numbers && evidence.is_flag(column), -2.0),
        ]);
        pattern - 12.0 * evidence.blank_share(column).min(0.3)
    }

    /// Whether the column numbers the lines of an order, as an "Item" of 1, 2, 3 or 10, 20, 30 does beside a
    /// "Material".
    fn is_line_number(&self, column: usize, plausible: &[usize]) -> bool {
        let is_other_item =
            |&other: &usize| other != column && self.columns.surely_means(other) == Some(Meaning::Is(Role::Item));
        let numbers = || self.evidence.numbers(column);
        let counts = numbers().any(|number| number == 1.0) || numbers().all(|number| number % 10.0 == 0.0);
        let is_small = self.columns.kinds[column] == Kind::Numbers && numbers().all(|number| number < 1000.0);
        let is_bare = !words::has_word(self.columns.table.heading(column), "id code sku");
        is_small && counts && is_bare && plausible.iter().any(is_other_item)
    }

    /// Whether each value of the column occurs on only one date, as an order number does.
    fn is_bound_to_date(&self, column: usize) -> bool {
        self.evidence.distinct(self.date) > 1 && self.evidence.determines(column, self.date)
    }

    pub fn quantities(&self) -> Vec<Scored<usize>> {
        if let Some(chosen) = self.columns.find(Role::Quantity) {
            return vec![Scored { choice: chosen, score: 5.0 }];
        }
        let preferred = scores::preferred(self.columns, Meaning::Is(Role::Quantity));
        let mut by_name = Vec::new();
        for column in self.columns.unassigned(|_| true) {
            by_name.extend(self.quantity_name_score(column).map(|score| Scored { choice: column, score }));
        }
        let mut quantities = scores::best_first(by_name);
        quantities.truncate(MAX_CANDIDATES);
        for quantity in &mut quantities {
            let preference = if preferred == Some(quantity.choice) { PREFERRED_BONUS } else { 0.0 };
            quantity.score += preference + self.quantity_value_score(quantity.choice);
        }
        scores::best_first(quantities)
    }

    fn quantity_name_score(&self, column: usize) -> Option<f64> {
        let columns = self.columns;
        let is_sure = columns.surely_means(column).is_some();
        let is_named = columns.means(column) == Some(Meaning::Is(Role::Quantity));
        // A column headed as demand counts even if it is unreadable, so that no other is taken in its place.
        if columns.kinds[column] != Kind::Numbers {
            let starts_with_digit = |text: &str| text.starts_with(|first: char| first.is_ascii_digit() || first == '-');
            let has_bad_numbers =
                columns.kinds[column] != Kind::Dates && columns.table.cells(column).any(starts_with_digit);
            return (is_named && is_sure && has_bad_numbers).then_some(3.0);
        }
        let Some(meaning) = columns.means(column) else {
            return (!words::is_identifier(columns.table.heading(column))).then_some(0.5);
        };
        // In a table of series, "value" or "amount" is whatever the series measure.
        let is_neutral =
            words::is_among(&words::normalize(columns.table.heading(column)), "value amount total wert valor");
        let scores = [
            (Meaning::Is(Role::Quantity), if is_sure { 5.0 } else { 4.0 }),
            // A numeric column that is headed "Ordered" holds quantities, not dates.
            (
                Meaning::Is(Role::OrderDate),
                if columns.is_exact(column) && !self.evidence.is_coded(column) { 4.0 } else { -3.0 },
            ),
            (Meaning::Sales, if is_sure { 3.0 } else { 2.0 }),
            (Meaning::Money, if is_neutral { -1.0 } else { -3.0 }),
            (Meaning::Total, if is_neutral { -1.0 } else { -3.0 }),
        ];
        let listed = scores.into_iter().find(|&(listed, _)| listed == meaning).map(|(_, score)| score);
        let is_item_name = meaning == Meaning::Is(Role::Item) && !columns.is_exact(column);
        listed.or((!is_sure || is_item_name).then_some(-1.0))
    }

    fn quantity_value_score(&self, column: usize) -> f64 {
        let evidence = self.evidence;
        let is_named = self.columns.means(column) == Some(Meaning::Is(Role::Quantity));
        let products = evidence.products();
        let is_whole = evidence.is_whole(column);
        let other_factor = products.iter().find(|product| product.factors.contains(&column)).map(|product| {
            let [first, second] = product.factors;
            if first == column { second } else { first }
        });
        let times_price = other_factor.is_some_and(|other| {
            is_whole && (!evidence.is_whole(other) || self.columns.means(other) == Some(Meaning::Is(Role::UnitPrice)))
        });
        sum(&[
            (is_whole, 0.4),
            (other_factor.is_some(), 1.0),
            (times_price, 1.5),
            (products.iter().any(|product| product.result == column), -2.0),
            (evidence.has_currency(column), -4.0),
            (!is_named && evidence.is_counter(column), -1.5),
            (!is_named && evidence.is_coded(column), -1.5),
            (!is_named && evidence.is_flag(column), -1.5),
            (!is_named && evidence.distinct(column) == 1 && evidence.filled(column) > 2, -1.5),
        ])
    }

    /// Penalizes a quantity that is constant for each item (a price or a weight), is constant for each date (the
    /// weather), or is another column times a price (an amount of money).
    fn score_together(&self, item: usize, quantity: usize) -> f64 {
        let evidence = self.evidence;
        let columns = self.columns;
        if columns.means(quantity) == Some(Meaning::Is(Role::Quantity)) {
            return 0.0;
        }
        let varies = evidence.distinct(quantity) > 1;
        let mut others =
            columns.unassigned(|other| other != quantity && other != item && columns.kinds[other] == Kind::Numbers);
        others.truncate(MAX_CANDIDATES);
        sum(&[
            (varies && evidence.determines(item, quantity), -2.5),
            (varies && evidence.determines(self.date, quantity), -1.5),
            (others.iter().any(|&other| evidence.is_priced(quantity, other, item)), -2.5),
        ])
    }
}
