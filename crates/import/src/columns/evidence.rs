//! Statistics of a table's sample rows, for single columns and between columns. They are used to guess roles.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use super::kind::Kind;
use super::roles::Columns;
use crate::labels::Labels;
use crate::table::Table;
use crate::{cell, dates};

/// A relation counts if it holds in this share of the rows, because real files contain typing errors.
const NEARLY_ALWAYS: f64 = 0.95;
const MAX_FACTORS: usize = 24;
const ROWS_FOR_PRODUCTS: usize = 40;

struct Values {
    /// For each row, the index of its value among the column's distinct values.
    ids: Vec<Option<u32>>,
    distinct: usize,
    numbers: Vec<Option<f64>>,
}

/// Two columns whose product is a third, as price times quantity is an amount.
#[derive(Clone, Copy)]
pub struct Product {
    pub factors: [usize; 2],
    pub result: usize,
}

pub struct Evidence<'a> {
    table: &'a Table<'a>,
    kinds: Vec<Kind>,
    values: Vec<OnceCell<Values>>,
    products: OnceCell<Vec<Product>>,
}

impl<'a> Evidence<'a> {
    pub fn new(columns: &Columns<'a>) -> Self {
        let values = columns.kinds.iter().map(|_| OnceCell::new()).collect();
        Self { table: columns.table, kinds: columns.kinds.clone(), values, products: OnceCell::new() }
    }

    fn values(&self, column: usize) -> &Values {
        self.values[column].get_or_init(|| {
            let mut labels = Labels::default();
            let mut ids = Vec::new();
            let mut numbers = Vec::new();
            for text in self.table.cells(column) {
                let is_dates = self.kinds[column] == Kind::Dates;
                let text = if is_dates { dates::without_time(text) } else { text.into() };
                ids.push((!cell::is_missing(&text)).then(|| labels.intern(&text, 0)));
                numbers.push(cell::provisional_value(&text));
            }
            Values { ids, distinct: labels.seen.len(), numbers }
        })
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.values(column).distinct
    }

    pub fn filled(&self, column: usize) -> usize {
        self.values(column).ids.iter().flatten().count()
    }

    pub fn blank_share(&self, column: usize) -> f64 {
        1.0 - self.filled(column) as f64 / self.table.sample.len() as f64
    }

    /// The share of rows that duplicate an earlier row in the `key` columns. Rows that are blank in all of them are
    /// not counted.
    pub fn repeated_share(&self, key: &[usize]) -> f64 {
        let mut seen = HashSet::new();
        let mut rows = 0;
        for row in 0..self.table.sample.len() {
            let ids: Vec<Option<u32>> = key.iter().map(|&column| self.values(column).ids[row]).collect();
            if ids.iter().any(Option::is_some) {
                seen.insert(ids);
                rows += 1;
            }
        }
        (rows - seen.len()) as f64 / rows.max(1) as f64
    }

    /// Tests for a functional dependency: whether rows that are equal in `cause` are also equal in `effect`. It is
    /// false if too few values of `cause` repeat to tell.
    pub fn determines(&self, cause: usize, effect: usize) -> bool {
        let effects = self.values(effect).ids.iter().map(|id| id.map(u64::from));
        self.is_fixed_by(cause, effects)
    }

    fn is_fixed_by(&self, cause: usize, effects: impl Iterator<Item = Option<u64>>) -> bool {
        let mut latest = HashMap::new();
        let mut repeats = 0;
        let mut agreements = 0;
        for (cause, effect) in self.values(cause).ids.iter().zip(effects) {
            if let (Some(cause), Some(effect)) = (cause, effect)
                && let Some(earlier) = latest.insert(cause, effect)
            {
                repeats += 1;
                agreements += u32::from(earlier == effect);
            }
        }
        repeats >= 2 && f64::from(agreements) >= NEARLY_ALWAYS * f64::from(repeats)
    }

    /// Whether the two columns hold the same values, so that it does not matter which is read.
    pub fn are_equal(&self, one: usize, other: usize) -> bool {
        let is_dates = self.kinds[one] == Kind::Dates;
        self.table
            .cells(one)
            .zip(self.table.cells(other))
            .all(|(one, other)| one == other || (is_dates && dates::without_time(one) == dates::without_time(other)))
    }

    /// Whether the two columns group the rows alike, as a code and its description do.
    pub fn group_alike(&self, one: usize, other: usize) -> bool {
        self.values(one).ids == self.values(other).ids || (self.determines(one, other) && self.determines(other, one))
    }

    pub fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.values(column).numbers.iter().flatten().copied()
    }

    pub fn is_whole(&self, column: usize) -> bool {
        self.numbers(column).all(|number| number.fract() == 0.0)
    }

    /// Whether the column holds both 0 and 1, and nothing else.
    pub fn is_flag(&self, column: usize) -> bool {
        self.distinct(column) == 2 && self.numbers(column).all(|number| number == 0.0 || number == 1.0)
    }

    /// Whether the column's first rows count up by one.
    pub fn is_counter(&self, column: usize) -> bool {
        let first: Vec<f64> = self.numbers(column).take(500).collect();
        first.len() > 5 && first.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    }

    /// Whether the column's numbers look like codes: all of one length, and either long or with leading zeros.
    pub fn is_coded(&self, column: usize) -> bool {
        let cells = || self.table.cells(column).filter(|text| !text.is_empty());
        let Some(length) = cells().next().map(str::len) else { return false };
        let is_padded = length > 1 && cells().any(|text| text.starts_with('0'));
        (length >= 5 || is_padded) && cells().all(|text| text.len() == length && cell::whole(text).is_some())
    }

    pub fn has_currency(&self, column: usize) -> bool {
        self.table.cells(column).take(20).any(cell::has_currency)
    }

    /// Whether `amount` is `quantity` times a price that is above 1 and constant for each item.
    pub fn is_priced(&self, amount: usize, quantity: usize, item: usize) -> bool {
        let pairs = self.values(amount).numbers.iter().zip(&self.values(quantity).numbers);
        let cents = |(&amount, &quantity): (&Option<f64>, &Option<f64>)| {
            let price = amount? / quantity?;
            (price.is_finite() && price > 1.0).then(|| (price * 100.0).round() as u64)
        };
        self.distinct(quantity) > 2 && self.is_fixed_by(item, pairs.map(cents))
    }

    /// The column's number in each row of the sample.
    pub fn row_numbers(&self, column: usize) -> &[Option<f64>] {
        &self.values(column).numbers
    }

    /// Whether `test` holds for the numbers of three columns, in nearly all rows. A blank counts as 0.
    pub fn nearly_always(&self, columns: [usize; 3], test: impl Fn([f64; 3]) -> bool) -> bool {
        let rows = self.table.sample.len();
        let holds = |&row: &usize| test(columns.map(|column| self.row_numbers(column)[row].unwrap_or(0.0)));
        (0..rows).filter(holds).count() as f64 >= NEARLY_ALWAYS * rows as f64
    }

    /// Whether `balance` changes from row to row as `explains(change, step)` expects from the number in `step`. If there
    /// is a column `within`, each row is compared with the last one that has the same value there.
    pub fn accumulates(
        &self,
        balance: usize,
        step: usize,
        within: Option<usize>,
        explains: impl Fn(f64, f64) -> bool,
    ) -> bool {
        let mut previous = HashMap::new();
        let mut changes = 0;
        let mut explained = 0;
        for row in 0..self.table.sample.len() {
            let Some(now) = self.row_numbers(balance)[row] else { continue };
            let group = within.and_then(|column| self.values(column).ids[row]);
            let step = self.row_numbers(step)[row].unwrap_or(0.0);
            if let Some((earlier, earlier_step)) = previous.insert(group, (now, step)).filter(|_| step != 0.0) {
                changes += 1;
                // The newest row may come first.
                explained += usize::from(explains(now - earlier, step) || explains(earlier - now, earlier_step));
            }
        }
        // A balance may start again with each item or each page.
        explained >= 3 && explained * 3 >= changes * 2
    }

    pub fn products(&self) -> &[Product] {
        self.products.get_or_init(|| {
            let numeric: Vec<usize> =
                (0..self.kinds.len()).filter(|&column| self.kinds[column] == Kind::Numbers).collect();
            if numeric.len() > MAX_FACTORS {
                return Vec::new();
            }
            let mut products = Vec::new();
            for (place, &first) in numeric.iter().enumerate() {
                for &second in &numeric[place + 1..] {
                    let candidates = numeric.iter().map(|&result| Product { factors: [first, second], result });
                    products.extend(candidates.filter(|&product| self.holds(product)));
                }
            }
            products
        })
    }

    fn holds(&self, Product { factors: [first, second], result }: Product) -> bool {
        if result == first || result == second {
            return false;
        }
        let mut informative_rows = 0;
        let mut agreements = 0;
        for row in 0..self.table.sample.len().min(ROWS_FOR_PRODUCTS) {
            let size = |column: usize| self.values(column).numbers[row].map(f64::abs);
            let (Some(first), Some(second), Some(result)) = (size(first), size(second), size(result)) else { continue };
            // A factor of 0 or 1 would match unrelated columns by coincidence.
            if [first, second].iter().all(|&factor| factor != 0.0 && factor != 1.0) {
                informative_rows += 1;
                agreements += usize::from((first * second - result).abs() <= 0.005 * result);
            }
        }
        agreements >= 3 && agreements * 4 >= informative_rows * 3
    }
}
