//! Sums up what each kind of file holds.

use std::collections::{BTreeSet, HashSet};

use basestock_import::{
    DeliveriesFile, EventsFile, HistoryFile, InStockFile, ItemValues, ItemsFile, OpenOrdersFile, Preview, Unreadable,
};

use super::loaded::Sales;
use super::remembered::FileTotals;
use crate::data::ItemKey;
use crate::file_notice::FileNotice;
use crate::notice::{ItemCount, Notice};

/// What is said about a file that could be read, whatever its kind.
pub struct Contents<'a> {
    pub summary: Notice,
    pub sums: Vec<Notice>,
    pub totals: FileTotals,
    pub notices: Vec<Notice>,
    pub preview: Option<&'a Preview>,
}

impl<'a> Contents<'a> {
    fn new(summary: Notice, notes: &[String], unreadable: &[Unreadable], preview: Option<&'a Preview>) -> Self {
        let notices =
            notes.iter().cloned().map(Notice::FromReader).chain(Notice::unreadable_rows(unreadable)).collect();
        Self { summary, sums: Vec::new(), totals: FileTotals::default(), notices, preview }
    }
}

pub fn sales(sales: &Sales) -> Contents<'_> {
    let file = match sales {
        Sales::Saved(scenario) => {
            return Contents::new(Notice::SavedItems { count: scenario.items.len() }, &[], &[], None);
        }
        Sales::Table(file) => file,
    };
    let units = sum(file.items.iter().flat_map(|item| &item.observations).copied().filter(|sale| !sale.is_nan()));
    let periods = file.items.first().map_or(1, |item| item.observations.len());
    let totals = FileTotals {
        omitted_items: None,
        items: file.items.len(),
        units: Some((units / periods as f64).round()),
        sold_items: None,
        period: file.period,
        last_period: file.last_period.clone(),
    };
    let contents = Contents::new(sales_summary(file), &file.notes, &file.unreadable, Some(&file.preview));
    Contents {
        sums: [Notice::UnitsSold { units }].into_iter().chain(prices_summary(file)).collect(),
        totals,
        ..contents
    }
}

pub fn values(file: &ItemsFile) -> Contents<'_> {
    let items = count_items(file.items.iter().map(|row| ItemKey::new(&row.name, &row.location)));
    let total = |figure: fn(&ItemValues) -> Option<f64>| {
        file.items.iter().filter_map(|row| figure(&row.values)).reduce(|sum, units| sum + units)
    };
    let on_hand = total(|values| values.on_hand);
    let sums = on_hand.map(|on_hand| Notice::StockTotals {
        on_hand,
        committed: total(|values| values.committed),
        on_order: total(|values| values.on_order),
    });
    let totals = FileTotals { items: items.rows, units: on_hand.map(f64::round), ..FileTotals::default() };
    Contents {
        sums: sums.into_iter().chain(life_cycle_summary(file)).collect(),
        totals,
        ..Contents::new(Notice::ValuesRead { items }, &file.notes, &file.unreadable, Some(&file.preview))
    }
}

pub fn open_orders(file: &OpenOrdersFile) -> Contents<'_> {
    let items = file.lines.iter().map(|line| &line.name).collect::<HashSet<_>>().len();
    let units = sum(file.lines.iter().map(|line| line.quantity));
    let due = || file.lines.iter().filter_map(|line| line.due);
    let dates = due().min().zip(due().max()).map(|(first, last)| (first.to_string(), last.to_string()));
    let summary = Notice::OpenOrdersRead { lines: file.lines.len(), items, dates };
    let totals = FileTotals { items, units: Some(units.round()), sold_items: Some(0), ..FileTotals::default() };
    let contents = Contents::new(summary, &file.notes, &file.unreadable, Some(&file.preview));
    Contents { sums: vec![Notice::UnitsOutstanding { units }], totals, ..contents }
}

pub fn deliveries(file: &DeliveriesFile) -> Contents<'_> {
    let orders = file.suppliers.iter().map(|record| record.delivery_days.len() + record.delivered.len()).sum();
    let summary = Notice::DeliveriesRead { orders, suppliers: file.suppliers.len() };
    Contents::new(summary, &file.notes, &file.unreadable, Some(&file.preview))
}

pub fn in_stock(InStockFile(file): &InStockFile) -> Contents<'_> {
    let flags = || file.items.iter().flat_map(|item| &item.observations);
    let periods = flags().count();
    let out_of_stock = flags().filter(|&&flags| flags > 0.0).count();
    let items = count_items(file.items.iter().map(|item| ItemKey::new(&item.name, &item.location)));
    let summary = Notice::InStockFlagsRead { items, out_of_stock, periods };
    let mut contents = Contents::new(summary, &file.notes, &file.unreadable, Some(&file.preview));
    contents.notices.extend((2 * out_of_stock > periods).then_some(Notice::MostlyOutOfStock));
    contents.totals.items = items.rows;
    contents
}

/// The number of events may double from one list to the next, so it is not among the totals that are compared.
pub fn events(file: &EventsFile) -> Contents<'_> {
    let events = || file.events.iter();
    let names = events().map(|event| event.name.to_lowercase()).collect::<HashSet<_>>().len();
    let span = events().map(|event| event.from).min().zip(events().map(|event| event.to).max());
    let dates = span.map(|(first, last)| (first.to_string(), last.to_string()));
    let summary = FileNotice::EventsRead { events: file.events.len(), names, dates };
    let closures = events().filter(|event| event.uplift == Some(0.0)).count();
    let learned = events().filter(|event| event.uplift.is_none()).count();
    let uplifts = FileNotice::EventUplifts { given: file.events.len() - closures - learned, closures, learned };
    Contents {
        sums: vec![Notice::File(uplifts)],
        ..Contents::new(Notice::File(summary), &file.notes, &[], Some(&file.preview))
    }
}

fn prices_summary(file: &HistoryFile) -> Option<Notice> {
    let items = || file.items.iter();
    let with_prices = items().filter(|item| !item.prices.is_empty()).count();
    let with_promotions = items().filter(|item| !item.promotions.is_empty()).count();
    let planned =
        items().map(|item| item.prices.len().max(item.promotions.len()).saturating_sub(item.observations.len()));
    let summary = FileNotice::PricesRead { with_prices, with_promotions, planned_periods: planned.max()? };
    (with_prices + with_promotions > 0).then_some(Notice::File(summary))
}

fn life_cycle_summary(file: &ItemsFile) -> Option<Notice> {
    let count = |test: fn(&ItemValues) -> bool| file.items.iter().filter(|row| test(&row.values)).count();
    let successions = count(|values| values.replaces.is_some() || values.replaced_by.is_some());
    let similar = count(|values| values.like.is_some());
    let discontinued = count(|values| values.discontinued == Some(true));
    let summary = FileNotice::LifeCyclesRead { successions, similar, discontinued };
    (successions + similar + discontinued > 0).then_some(Notice::File(summary))
}

/// The sum of no figures is 0 here, where the standard library's is −0.
fn sum(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(0.0, |sum, figure| sum + figure)
}

fn sales_summary(file: &HistoryFile) -> Notice {
    let lengths = || file.items.iter().map(|item| item.observations.iter().filter(|sale| !sale.is_nan()).count());
    let longest = lengths().max().unwrap_or(0);
    Notice::SalesRead {
        items: count_items(file.items.iter().map(|item| ItemKey::new(&item.name, &item.location))),
        periods: longest,
        is_uneven: lengths().any(|length| length != longest),
        period: file.period,
        dates: file.first_period.clone().zip(file.last_period.clone()),
    }
}

fn count_items<'a>(keys: impl ExactSizeIterator<Item = ItemKey<'a>>) -> ItemCount {
    let rows = keys.len();
    let (names, locations): (BTreeSet<_>, BTreeSet<_>) = keys.filter_map(|key| Some((key.name, key.location?))).unzip();
    ItemCount { rows, names: names.len(), locations: locations.len() }
}
