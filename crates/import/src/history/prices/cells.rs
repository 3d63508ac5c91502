//! Reads the cells of selling prices and promotions.

use crate::amounts::{Amount, AmountReader};
use crate::cell;
use crate::columns::{Columns, flag};
use crate::error::Result;
use crate::history::context::Context;
use crate::notes::{Tally, quoted};
use crate::options::Role;
use crate::table::{Row, Table};
use crate::words;

/// The solver's limit on an amount of money.
const MAX_PRICE: f64 = 1e15;

/// Either figure is NaN where it is not known.
#[derive(Clone, Copy)]
pub struct PriceAndPromotion {
    pub price: f64,
    pub promotion: f64,
}

impl PriceAndPromotion {
    /// Whether there is a price or a promotion, so that a line says something even without a quantity.
    pub fn is_given(self) -> bool {
        !self.price.is_nan() || self.promotion > 0.0
    }
}

pub struct PriceReader<'a> {
    table: &'a Table<'a>,
    pub price_columns: Vec<usize>,
    pub promotion_columns: Vec<usize>,
    /// The columns of promotions whose plain numbers are percentages.
    in_percent: Vec<usize>,
    unreadable: Tally,
    /// What is wrong with the first cell that could not be read.
    first_fault: Option<String>,
    /// The promotions that are a number above 1, such as a campaign's code.
    numbered: Tally,
}

impl<'a> PriceReader<'a> {
    pub fn new(columns: &Columns<'a>) -> Self {
        let table = columns.table;
        let promotion_columns = columns.all(Role::Promotion);
        let is_in_percent = |&column: &usize| {
            let heading = table.heading(column);
            let largest = table.cells(column).filter_map(cell::provisional_value).fold(0.0, f64::max);
            let is_named = heading.contains('%') || words::has_word(heading, "percent pct");
            !words::is_identifier(heading) && (largest == 100.0 || (is_named && largest > 1.0))
        };
        Self {
            table,
            price_columns: columns.all(Role::SellingPrice),
            in_percent: promotion_columns.iter().copied().filter(is_in_percent).collect(),
            promotion_columns,
            unreadable: Tally::default(),
            first_fault: None,
            numbered: Tally::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.price_columns.is_empty() && self.promotion_columns.is_empty()
    }

    /// Reads a row of one date. Of several columns, the first price counts, and the largest promotion.
    pub fn read(&mut self, row: &Row, amounts: &mut AmountReader) -> Result<PriceAndPromotion> {
        let mut read = PriceAndPromotion { price: f64::NAN, promotion: f64::NAN };
        for index in 0..self.price_columns.len() {
            if read.price.is_nan() {
                read.price = self.price(row, self.price_columns[index], amounts)?;
            }
        }
        for index in 0..self.promotion_columns.len() {
            read.promotion = read.promotion.max(self.promotion(row, self.promotion_columns[index], amounts)?);
        }
        Ok(read)
    }

    /// A price of 0 is that of a free sample or of a period without sales, so it is unknown too.
    pub fn price(&mut self, row: &Row, column: usize, amounts: &mut AmountReader) -> Result<f64> {
        let text = row.cell(column);
        if cell::is_dash(text) {
            return Ok(f64::NAN);
        }
        Ok(match amounts.read(text, row.line)? {
            Amount::Missing | Amount::Value(0.0) => f64::NAN,
            Amount::Value(price @ 0.0..=MAX_PRICE) => price,
            Amount::Value(_) | Amount::Percent(_) | Amount::Unreadable => {
                self.refuse(row, column, "a price from 0 to 1e15")
            }
        })
    }

    pub fn promotion(&mut self, row: &Row, column: usize, amounts: &mut AmountReader) -> Result<f64> {
        let text = row.cell(column);
        if matches!(text, "" | "0") || cell::is_dash(text) {
            return Ok(0.0);
        }
        let is_in_percent = self.in_percent.contains(&column);
        Ok(match amounts.read(text, row.line)? {
            Amount::Value(percent @ 0.0..=100.0) if is_in_percent => percent / 100.0,
            Amount::Value(share @ 0.0..=1.0) | Amount::Percent(share @ 0.0..=1.0) => share,
            // Some databases write true as -1, and "-20%" is a promotion that is named after its discount.
            Amount::Value(-1.0) | Amount::Percent(-1.0..0.0) => 1.0,
            Amount::Value(1.0..) if !is_in_percent => {
                self.numbered.add(row.line);
                1.0
            }
            Amount::Value(_) | Amount::Percent(_) => {
                self.refuse(row, column, "yes, no, a name or a share from 0 to 100%")
            }
            Amount::Missing | Amount::Unreadable if words::denies_promotion(text) => 0.0,
            Amount::Missing => f64::NAN,
            // A spreadsheet's error, such as #REF!, is no campaign's name.
            Amount::Unreadable if text.starts_with('#') && text.ends_with(['!', '?']) => {
                self.refuse(row, column, "yes, no, a name or a share from 0 to 100%")
            }
            Amount::Unreadable => f64::from(flag(text) != Some(false)),
        })
    }

    /// Counts a cell that cannot be read, and returns an unknown figure for it.
    fn refuse(&mut self, row: &Row, column: usize, allowed: &str) -> f64 {
        self.unreadable.add(row.line);
        self.first_fault.get_or_insert_with(|| {
            let place = format!("{} on line {}", quoted(&self.table.name(column)), row.line);
            format!("{place} must be {allowed}, but is {}.", quoted(row.cell(column)))
        });
        f64::NAN
    }

    pub fn finish(self, context: &mut Context) {
        let count = self.unreadable.count;
        let unreadable = self.first_fault.map(|fault| {
            format!("Prices and promotions that cannot be read, and are taken as unknown: {count}. {fault}")
        });
        let numbered = self.numbered.note("Promotions that are a number above 1, each taken as a campaign's code");
        for doubt in unreadable.into_iter().chain(numbered) {
            context.columns.doubt_about_file(doubt.clone());
            context.notes.push(doubt);
        }
        if !self.in_percent.is_empty() {
            let names = context.columns.listed(&self.in_percent);
            context.notes.push(format!("The numbers under {names} are read as percentages of the period."));
        }
    }
}
