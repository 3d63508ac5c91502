//! Takes the selling prices and promotions from a grid with an item in each row. They are either further columns for
//! each period, or further rows for each item.

use std::collections::{HashMap, HashSet};

use super::grid::Grid;
use crate::amounts::AmountReader;
use crate::columns::{Columns, Key};
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::guess::{is_promotion_mark, role_of_measure};
use crate::history::prices::{PriceAndPromotion, PriceReader};
use crate::history::time::period_headings;
use crate::notes::{note_on, quoted};
use crate::options::Role;
use crate::table::Row;

/// The measures whose rows hold prices or promotions, by name.
#[derive(Default)]
pub struct PriceMeasures {
    column: Option<usize>,
    roles: HashMap<String, Role>,
}

impl PriceMeasures {
    /// A row named "Promotion" that holds quantities is none of them, and neither is one that is chosen as demand.
    pub fn of(context: &Context, periods: &[usize]) -> Self {
        let Some(column) = context.columns.find(Role::Movement).filter(|_| context.columns.uses_all_evidence()) else {
            return Self::default();
        };
        let table = context.columns.table;
        let names: HashSet<&str> = table.cells(column).collect();
        let holds_marks = |name: &str| {
            let mut rows = table.sample.iter().filter(|row| row.cell(column) == name);
            rows.all(|row| periods.iter().all(|&period| is_promotion_mark(row.cell(period))))
        };
        let role_of = |name: &str| {
            let is_demand = context.options.movements.iter().flatten().any(|kind| kind == name);
            let role =
                role_of_measure(name).filter(|&role| !is_demand && (role != Role::Promotion || holds_marks(name)));
            Some((name.to_owned(), role?))
        };
        let mut roles: HashMap<String, Role> = names.into_iter().filter_map(role_of).collect();
        // Of a list price and a net price, only the one that customers paid is used.
        let prices = roles.iter().filter(|(_, role)| **role == Role::SellingPrice).map(|(name, _)| name);
        let paid = prices.max_by_key(|name| (crate::words::selling_price_rank(name), *name)).cloned();
        for (_, role) in
            roles.iter_mut().filter(|(name, role)| **role == Role::SellingPrice && Some(*name) != paid.as_ref())
        {
            *role = Role::Ignored;
        }
        Self { column: Some(column), roles }
    }

    /// Returns `None` for a row of another measure.
    pub fn role_of(&self, row: &Row) -> Option<Role> {
        self.roles.get(row.cell(self.column?)).copied()
    }

    fn has(&self, role: Role) -> bool {
        self.roles.values().any(|&own| own == role)
    }
}

/// One item's figures for each label of the grid. A list is empty until it has a figure.
#[derive(Default)]
struct ByLabel {
    units: Vec<f64>,
    prices: Vec<f64>,
    promotions: Vec<f64>,
}

impl ByLabel {
    /// Each label with its quantity, price and promotion.
    fn cells(&self) -> impl Iterator<Item = (usize, f64, PriceAndPromotion)> {
        (0..self.prices.len().max(self.promotions.len())).map(|label| {
            let at = |figures: &[f64]| figures.get(label).copied().unwrap_or(f64::NAN);
            (label, at(&self.units), PriceAndPromotion { price: at(&self.prices), promotion: at(&self.promotions) })
        })
    }
}

pub struct RowPrices<'a> {
    pub measures: PriceMeasures,
    reader: PriceReader<'a>,
    /// Each column of prices or promotions, with its role and the index of its period among the columns of demand.
    columns: Vec<(usize, Role, usize)>,
    periods: Vec<usize>,
    items: HashMap<Key, ByLabel>,
    /// The earlier rows of each item that is listed more than once.
    earlier: HashMap<Key, Vec<ByLabel>>,
}

impl<'a> RowPrices<'a> {
    pub fn new(context: &Context<'a>, periods: &[usize]) -> Result<Self> {
        Ok(Self {
            measures: PriceMeasures::of(context, periods),
            reader: PriceReader::new(&context.columns),
            columns: columns_by_period(&context.columns, periods)?,
            periods: periods.to_vec(),
            items: HashMap::new(),
            earlier: HashMap::new(),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.columns.is_empty() && !self.measures.has(Role::SellingPrice) && !self.measures.has(Role::Promotion)
    }

    pub fn has_price_columns(&self) -> bool {
        self.columns.iter().any(|&(_, role, _)| role == Role::SellingPrice)
    }

    /// Keeps any earlier row of the item, so that its next row is averaged with it and does not overwrite it.
    pub fn set_aside(&mut self, key: &Key) {
        if let Some((key, row)) = self.items.remove_entry(key) {
            self.earlier.entry(key).or_default().push(row);
        }
    }

    /// Reads any prices and promotions in the row, whose first period has the label `first_label`.
    pub fn add_row(&mut self, key: &Key, row: &Row, first_label: usize, amounts: &mut AmountReader) -> Result<()> {
        let whole_row = self.measures.role_of(row).filter(|&role| role != Role::Ignored);
        let measure = whole_row
            .into_iter()
            .flat_map(|role| self.periods.iter().zip(0..).map(move |(&column, index)| (column, role, index)));
        let item = self.items.entry(key.clone()).or_default();
        for (column, role, index) in measure.chain(self.columns.iter().copied()) {
            if role == Role::SellingPrice {
                set(&mut item.prices, first_label + index, self.reader.price(row, column, amounts)?);
            } else {
                set(&mut item.promotions, first_label + index, self.reader.promotion(row, column, amounts)?);
            }
        }
        Ok(())
    }

    /// Keeps a row's quantities, by which prices are weighted when days or rows are summed.
    pub fn add_units(&mut self, key: &Key, first_label: usize, units: &[f64]) {
        let item = self.items.entry(key.clone()).or_default();
        for (index, &units) in units.iter().enumerate() {
            set(&mut item.units, first_label + index, units);
        }
    }

    pub fn finish(mut self, grid: &mut Grid, context: &mut Context) {
        for series in 0..grid.series.len() {
            let key = &grid.series[series].key;
            let Some(last) = self.items.remove(key) else { continue };
            let earlier = self.earlier.remove(key).unwrap_or_default();
            grid.series[series].by_period =
                grid.prices_by_period(earlier.iter().chain([&last]).flat_map(ByLabel::cells));
        }
        let mut used: Vec<&String> =
            self.measures.roles.iter().filter(|(_, role)| **role != Role::Ignored).map(|(name, _)| name).collect();
        used.sort_unstable();
        context.notes.extend(note_on("Rows that are read as selling prices or promotions", used));
        self.reader.finish(context);
    }
}

fn set(figures: &mut Vec<f64>, label: usize, figure: f64) {
    figures.resize(figures.len().max(label + 1), f64::NAN);
    figures[label] = figure;
}

/// Matches each column of prices or promotions with the column of demand whose heading has the same period.
fn columns_by_period(columns: &Columns, periods: &[usize]) -> Result<Vec<(usize, Role, usize)>> {
    let table = columns.table;
    let with_role = |role| columns.all(role).into_iter().map(move |column| (column, role));
    let wanted: Vec<(usize, Role)> = with_role(Role::SellingPrice).chain(with_role(Role::Promotion)).collect();
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    let headings = period_headings(&(0..table.width).map(|column| table.heading(column)).collect::<Vec<_>>());
    let stamp = |column: usize| headings[column].as_ref().map(|heading| heading.stamp);
    let mut indices = HashMap::<_, Vec<usize>>::new();
    for (index, &column) in periods.iter().enumerate().rev() {
        for role in [Role::SellingPrice, Role::Promotion] {
            indices.entry((role == Role::Promotion, stamp(column))).or_default().push(index);
        }
    }
    let mut matched = Vec::new();
    for (column, role) in wanted {
        // Months without a year repeat, and each then belongs to the next column of demand with its name.
        let same_period =
            indices.get_mut(&(role == Role::Promotion, stamp(column))).filter(|_| stamp(column).is_some());
        match same_period.and_then(Vec::pop) {
            Some(index) => matched.push((column, role, index)),
            // A single column of selling prices is a value of the item.
            None if role == Role::SellingPrice && stamp(column).is_none() => {}
            None => {
                let name = quoted(&table.name(column));
                let advice = "Add a blank column of demand for its period, or ignore it.";
                return Err(error("columns", format!("{name} belongs to no period of the demand. {advice}")));
            }
        }
    }
    Ok(matched)
}
