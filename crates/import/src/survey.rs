//! Proposes which kind of file each table in a file is, from its first rows.

use crate::background::{Background, SoldItems};
use crate::columns::{Columns, Evidence, FlagColumn, Kind, holds_flags};
use crate::error::Result;
use crate::items::{self, ItemList};
use crate::options::Role;
use crate::source::{self, Suitability};
use crate::table::Table;
use crate::words::{self, Meaning};
use crate::{deliveries, events, history};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Sales,
    InStock,
    ItemValues,
    Stock,
    OpenOrders,
    Deliveries,
    Events,
}

/// A text file, or one sheet of a workbook.
#[derive(Clone, Debug, PartialEq)]
pub struct SurveyedTable {
    /// The name of the sheet, if the workbook has several.
    pub sheet: Option<String>,
    /// It is empty for a table without a header.
    pub headings: Vec<String>,
    pub kind: Option<FileKind>,
    /// Whether the columns show the kind. If not, it rests on the file's name or on the lack of any other sign.
    pub is_sure: bool,
    /// How many of an item's terms, such as its supplier and its lead time, a list has.
    pub term_count: usize,
}

const TERMS: [Role; 7] = [
    Role::Supplier,
    Role::DeliveryTime,
    Role::MinimumOrder,
    Role::PackSize,
    Role::HoldingCost,
    Role::ServiceTarget,
    Role::ReorderPoint,
];

/// # Errors
/// If the file is no table at all, or is past a limit.
pub fn survey(bytes: &[u8], file_name: &str, sold: Option<&SoldItems>) -> Result<Vec<SurveyedTable>> {
    let mut tables = Vec::new();
    source::each_top(bytes, &mut |sheet, table| {
        let signs = Signs::of(table, Background { sold, ..Background::default() });
        let sure = signs.sure_kind();
        tables.push(SurveyedTable {
            sheet: sheet.map(str::to_owned),
            headings: (0..table.width).filter(|_| table.header.is_some()).map(|column| table.name(column)).collect(),
            kind: sure.or_else(|| signs.likely_kind(sheet.unwrap_or(file_name))),
            is_sure: sure.is_some(),
            term_count: TERMS.iter().filter(|&&role| signs.as_list.find(role).is_some()).count(),
        });
    })?;
    Ok(tables)
}

/// What the columns of a table show.
struct Signs<'a> {
    columns: Columns<'a>,
    evidence: Evidence<'a>,
    /// The roles that the columns would have in a list of items.
    as_list: Columns<'a>,
    /// The column that would be the date of a history, if its dates differ.
    date: Option<usize>,
}

impl<'a> Signs<'a> {
    fn of(table: &'a Table<'a>, background: Background<'a>) -> Self {
        let columns = Columns::with_background(table, background);
        let evidence = Evidence::new(&columns);
        let mut as_list = columns.clone();
        // A question about one role leaves the others that were found before it.
        _ = items::assign_roles(&mut as_list, ItemList::Values);
        let is_of_sale = |&column: &usize| {
            let is_other =
                words::has_word(table.heading(column), "expiry expiration expires last modified updated due");
            !is_other && evidence.distinct(column) > 1
        };
        let date = history::date_candidates(&columns, &evidence).into_iter().find(is_of_sale);
        Self { columns, evidence, as_list, date }
    }

    fn has(&self, role: Role) -> bool {
        let fits = |column: usize| match self.columns.kinds[column] {
            Kind::Dates => matches!(role, Role::DueDate | Role::ReceiptDate | Role::OrderDate | Role::OrderNumber),
            Kind::Numbers => true,
            Kind::Blank => role == Role::Received,
            Kind::Text | Kind::Periods => matches!(role, Role::OrderNumber | Role::Supplier | Role::Item),
        };
        self.columns.list_candidates(role, fits).iter().any(|(_, named)| named.is_strong())
    }

    fn mentions(&self, words: &str) -> bool {
        (0..self.columns.table.width).any(|column| words::has_word(self.columns.table.heading(column), words))
    }

    fn has_numbers_named(&self, meaning: Meaning) -> bool {
        let is_other = |column| {
            words::list_heading(self.columns.table.heading(column))
                .is_some_and(|named| ![Role::Quantity, Role::Ordered].contains(&named.role))
        };
        self.columns
            .with_meaning(meaning)
            .into_iter()
            .any(|column| self.columns.kinds[column] == Kind::Numbers && !is_other(column))
    }

    fn item(&self) -> Option<usize> {
        self.as_list
            .find(Role::Item)
            .filter(|&item| Some(item) != self.date && self.as_list.means(item) != Some(Meaning::Is(Role::Supplier)))
    }

    fn has_stock(&self) -> bool {
        self.has(Role::OnHand) || self.has(Role::Available) || self.as_list.find(Role::OnHand).is_some()
    }

    /// Whether items come back on other dates, as they do in a history and not in a list.
    fn repeats_items(&self) -> bool {
        let Some((item, date)) = self.item().zip(self.date) else { return self.date.is_some() };
        let key: Vec<usize> = self.as_list.all(Role::Location).into_iter().chain([item]).collect();
        let with_date = [&key[..], &[date]].concat();
        self.evidence.repeated_share(&key) > self.evidence.repeated_share(&with_date)
    }

    fn sure_kind(&self) -> Option<FileKind> {
        if let Some(periods) = history::grid_columns(&self.columns) {
            return Some(if self.are_flags(&periods) { FileKind::InStock } else { FileKind::Sales });
        }
        if events::lists_events(&self.columns) {
            return Some(FileKind::Events);
        }
        let has_demand = self.has_numbers_named(Meaning::Is(Role::Quantity)) || self.has_numbers_named(Meaning::Sales);
        if self.date.is_some()
            && !has_demand
            && !self.has_stock()
            && FlagColumn::guess(&self.columns).is_some()
            && self.repeats_items()
        {
            return Some(FileKind::InStock);
        }
        if let Some(kind) = self.kind_of_purchases() {
            return Some(kind);
        }
        let is_by_lot = self.has_stock() && items::has_lots(&self.as_list) && !self.mentions("sold sales issued");
        let is_dated_list = self.has_stock() && !self.repeats_items();
        if self.date.is_some()
            && has_demand
            && !is_by_lot
            && !is_dated_list
            && (self.repeats_items() || self.has_sale_date())
        {
            // Dated lines that name a supplier and no customer may just as well be purchases.
            return (!self.has(Role::Supplier) || self.names_customers()).then_some(FileKind::Sales);
        }
        self.item()?;
        if self.has_stock() {
            return (self.date.is_none() || is_by_lot || is_dated_list || !self.has_sale_date())
                .then_some(FileKind::Stock);
        }
        let has_values = TERMS
            .iter()
            .chain(&[Role::UnitPrice, Role::BackorderCost, Role::CurrentLevel])
            .chain(&[Role::Replaces, Role::ReplacedBy, Role::SellsLike])
            .any(|&role| self.as_list.find(role).is_some());
        let has_bare_quantity = self.has(Role::Quantity) && self.as_list.find(Role::DeliveryTime).is_none();
        (has_values && !has_bare_quantity && !self.repeats_items()).then_some(FileKind::ItemValues)
    }

    fn has_sale_date(&self) -> bool {
        let is_named =
            |date| matches!(self.columns.surely_means(date), Some(Meaning::Is(Role::Date | Role::OrderDate)));
        self.date.is_some_and(is_named)
    }

    /// A grid of 0 and 1 may be the sales of slow movers, which are mostly 0, or flags, which are mostly 1.
    fn are_flags(&self, periods: &[usize]) -> bool {
        let table = self.columns.table;
        let filled = || periods.iter().filter(|&&column| self.columns.kinds[column] != Kind::Blank);
        let cells = || periods.iter().flat_map(|&column| table.cells(column));
        let zeros = || cells().filter(|&text| text == "0").count();
        let has_words = || filled().any(|&column| self.columns.kinds[column] != Kind::Numbers);
        filled().all(|&column| holds_flags(table, column))
            && (has_words() || (1..cells().count() / 2).contains(&zeros()))
    }

    fn names_customers(&self) -> bool {
        self.mentions("customer client kunde cliente sold") || self.has_numbers_named(Meaning::Sales)
    }

    fn kind_of_purchases(&self) -> Option<FileKind> {
        let names_customers = self.names_customers();
        let names_purchases = self.has(Role::Supplier) || self.has(Role::OrderNumber);
        let has_quantity = [Role::Ordered, Role::Quantity, Role::OnOrder].into_iter().any(|role| self.has(role));
        let suitability = deliveries::suitability(self.columns.table);
        if self.item().is_none() || !(has_quantity || self.has(Role::Outstanding)) {
            let is_record = suitability >= Suitability::Fair
                || (suitability == Suitability::Slight && self.item().is_none() && self.date.is_none());
            // A list of items has suppliers and lead times too, but only one row for each item.
            let lists_items = self.has(Role::Item)
                && !self.has(Role::ReceiptDate)
                && self.item().is_some_and(|item| self.evidence.repeated_share(&[item]) == 0.0);
            return (is_record && !lists_items && !self.has_stock() && !names_customers)
                .then_some(FileKind::Deliveries);
        }
        if names_customers && !self.has(Role::OrderNumber) {
            return None;
        }
        let counts_receipts = self.has(Role::Outstanding) || (self.has(Role::Received) && has_quantity);
        if self.has_stock() && !self.has(Role::OrderNumber) {
            return None;
        }
        let receipts =
            self.columns.list_candidates(Role::ReceiptDate, |column| self.columns.kinds[column] == Kind::Dates);
        let have_mostly_come = receipts.first().is_some_and(|&(column, _)| self.evidence.blank_share(column) < 0.3);
        if names_purchases && suitability == Suitability::Full && have_mostly_come && !self.has(Role::Outstanding) {
            return Some(FileKind::Deliveries);
        }
        let is_due = self.has(Role::DueDate) && (names_purchases || self.date.is_none());
        (counts_receipts || is_due || self.has(Role::OrderNumber)).then_some(FileKind::OpenOrders)
    }

    fn likely_kind(&self, name: &str) -> Option<FileKind> {
        let numbers = self.columns.kinds.iter().filter(|&&kind| kind == Kind::Numbers).count();
        let has_numbers = numbers > 0;
        let flags: Vec<usize> = (0..self.columns.table.width).filter(|&column| Some(column) != self.date).collect();
        if self.date.is_some() && self.are_flags(&flags) {
            return Some(FileKind::InStock);
        }
        let is_named_for_events = words::has_word(name, "event events holiday holidays closures campaigns calendar");
        if is_named_for_events && numbers <= 1 && !self.has(Role::Quantity) && events::may_list_events(&self.columns) {
            return Some(FileKind::Events);
        }
        let has_quantity = self.has(Role::Quantity) || self.has(Role::OnOrder) || self.has(Role::Ordered);
        let is_list = self.item().is_some_and(|item| {
            self.as_list.named[item].is_some() || self.has(Role::Item) || self.columns.background.sold.is_some()
        });
        let by_name = [
            ("po pos purchase purchases purchasing open", FileKind::OpenOrders),
            ("sales sale sold demand history usage consumption", FileKind::Sales),
            ("stock inventory soh", FileKind::Stock),
            ("items products master values", FileKind::ItemValues),
        ];
        match by_name.into_iter().find(|(words, _)| words::has_word(name, words)) {
            Some((_, kind)) if has_numbers => Some(kind),
            _ if self.date.is_some() && has_numbers => Some(FileKind::Sales),
            _ if is_list && self.has(Role::OnOrder) => Some(FileKind::OpenOrders),
            _ if is_list && has_quantity => Some(FileKind::Stock),
            _ if is_list && self.columns.table.width > 1 => Some(FileKind::ItemValues),
            // A history has more periods than this.
            _ if self.item().is_some() && (1..=3).contains(&numbers) && self.columns.kinds.contains(&Kind::Text) => {
                Some(FileKind::Stock)
            }
            _ => has_numbers.then_some(FileKind::Sales),
        }
    }
}
