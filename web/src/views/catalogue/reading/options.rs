//! The menus that override what the reader detected about a file as a whole.

use basestock_import::{
    Blanks, DateOrder, DatedBy, DecimalMark, Duplicates, ENCODINGS, HistoryOptions, Layout, Period, Preview, Role,
    TimeUnit, Uplifts, Weeks,
};
use basestock_planning::{FileReading, Slot};
use leptos::prelude::*;
use serde::Serialize;

use crate::form::Files;
use crate::views::catalogue::menu;

const PERIODS: [(Period, &str); 3] = [(Period::Day, "Day"), (Period::Week, "Week"), (Period::Month, "Month")];
const LEAD_TIME_UNITS: [(TimeUnit, &str); 4] = [
    (TimeUnit::Day, "Days"),
    (TimeUnit::WorkingDay, "Working days"),
    (TimeUnit::Week, "Weeks"),
    (TimeUnit::Month, "Months"),
];
const COST_UNITS: [(TimeUnit, &str); 4] =
    [(TimeUnit::Day, "Day"), (TimeUnit::Week, "Week"), (TimeUnit::Month, "Month"), (TimeUnit::Year, "Year")];
const BLANK_SALES: [(Blanks, &str); 2] =
    [(Blanks::Zero, "Zero: nothing sold"), (Blanks::Missing, "Missing: not known")];
const BLANK_STOCK: [(Blanks, &str); 2] =
    [(Blanks::Zero, "Zero: none on hand"), (Blanks::Missing, "Missing: give it no order")];
const DATED_BY: [(DatedBy, &str); 2] = [(DatedBy::FirstDay, "First day"), (DatedBy::LastDay, "Last day")];
const DUPLICATES: [(Duplicates, &str); 2] = [(Duplicates::Add, "Add up"), (Duplicates::Once, "Count once")];
const UPLIFTS: [(Uplifts, &str); 3] = [
    (Uplifts::Factor, "Factor: 1.3 or 130% is 30% more"),
    (Uplifts::PercentChange, "Change in percent: 30 or 30% is 30% more"),
    (Uplifts::FractionalChange, "Change as a fraction: 0.3 or 30% is 30% more"),
];
const WEEKS_NAMES: (&str, &str) = ("Weeks are numbered", "weeks");
const WEEKS: [(Weeks, &str); 3] = [
    (Weeks::Iso, "As ISO weeks"),
    (Weeks::Split, "As in Excel, split at New Year"),
    (Weeks::Fiscal, "As whole fiscal weeks"),
];

/// Makes the menus for one file.
struct Menus<'a> {
    files: Files,
    slot: Slot,
    /// The name of the option that would settle the file's open question.
    asked: &'a str,
}

impl Menus<'_> {
    /// The menu for the option called `name`. `found` is what the reader detected, if that is worth showing.
    fn of<T: Serialize + Clone + 'static>(
        &self,
        names: (&str, &str),
        option: fn(&mut HistoryOptions) -> &mut Option<T>,
        found: Option<&str>,
        values: impl IntoIterator<Item = (T, impl Into<String>)>,
    ) -> AnyView {
        let found = found.filter(|_| option(&mut self.files.options(self.slot)).is_none());
        self.with_default(
            names,
            option,
            &found.map_or("From the file".to_owned(), |found| format!("Found: {found}")),
            values,
        )
    }

    /// A menu that is there only while its option is asked for, or has been given.
    fn if_needed<T: Serialize + Copy + 'static>(
        &self,
        names: (&str, &str),
        option: fn(&mut HistoryOptions) -> &mut Option<T>,
        values: &[(T, &str)],
    ) -> Option<AnyView> {
        let is_needed = names.1 == self.asked || option(&mut self.files.options(self.slot)).is_some();
        is_needed.then(|| self.with_default(names, option, "Choose…", values.iter().copied()))
    }

    /// `default` is the label of the entry for no choice.
    fn with_default<T: Serialize + Clone + 'static>(
        &self,
        (label, name): (&str, &str),
        option: fn(&mut HistoryOptions) -> &mut Option<T>,
        default: &str,
        values: impl IntoIterator<Item = (T, impl Into<String>)>,
    ) -> AnyView {
        let Self { files, slot, asked } = *self;
        let chosen = option(&mut files.options(slot)).take();
        let none = if chosen.is_none() && name == asked { "Choose…" } else { default };
        let pick = move |value| files.change_options(slot, |options| *option(options) = value);
        menu::menu(label, format!("{name}-{}", slot as u8), menu::options(none, values), chosen, name == asked, pick)
    }
}

/// The menus that say what the file's figures mean, and so stay in sight.
pub fn meanings(files: Files, slot: Slot, read: &FileReading, asked: &str) -> impl IntoView + use<> {
    let menus = Menus { files, slot, asked };
    let is_history = matches!(slot, Slot::Sales | Slot::InStock);
    let (blanks_label, blanks) =
        if is_history { ("A blank cell is", BLANK_SALES) } else { ("Stock that is not given is", BLANK_STOCK) };
    let has_order_lines =
        slot == Slot::Sales && read.preview.as_ref().is_some_and(|preview| preview.layout == Some(Layout::OrderLines));
    let has_uplifts =
        read.preview.iter().flat_map(|preview| &preview.columns).any(|column| column.role == Role::Uplift);
    let all = [
        (slot == Slot::Sales)
            .then(|| menus.with_default(("Sum by the", "period"), |all| &mut all.period, "File's own period", PERIODS)),
        if has_order_lines {
            Some(menus.of(("A period without a line is", "blanks"), |all| &mut all.blanks, Some("zero"), BLANK_SALES))
        } else {
            menus.if_needed((blanks_label, "blanks"), |all| &mut all.blanks, &blanks)
        },
        menus
            .if_needed(WEEKS_NAMES, |all| &mut all.weeks, &WEEKS)
            .or_else(|| read.has_guessed_weeks.then(|| menus.of(WEEKS_NAMES, |all| &mut all.weeks, None, WEEKS))),
        read.dated_by.map(|found| {
            let found = DATED_BY.into_iter().find(|&(day, _)| day == found).map(|(_, label)| label.to_lowercase());
            menus.of(("A date is its period's", "dated_by"), |all| &mut all.dated_by, found.as_deref(), DATED_BY)
        }),
        menus.if_needed(("Rows that are the same in every cell", "duplicates"), |all| &mut all.duplicates, &DUPLICATES),
        has_uplifts.then(|| menus.of(("An uplift is a", "uplifts"), |all| &mut all.uplifts, None, UPLIFTS)),
        read.lacks_lead_time_unit.then(|| {
            menus.with_default(
                ("The file's times are in", "lead_time_unit"),
                |all| &mut all.lead_time_unit,
                "Choose…",
                LEAD_TIME_UNITS,
            )
        }),
        read.lacks_cost_unit.then(|| {
            menus.with_default(
                ("The file's costs are per", "cost_unit"),
                |all| &mut all.cost_unit,
                "Period of the sales",
                COST_UNITS,
            )
        }),
    ];
    let is_empty = all.iter().all(Option::is_none);
    view! { <div class="menus" hidden=is_empty>{all}</div> }
}

/// `asked` is the name of the option that would settle an open question.
pub fn options(files: Files, slot: Slot, preview: &Preview, asked: &str) -> impl IntoView + use<> {
    let menus = Menus { files, slot, asked };

    let sheets = preview.sheets.iter().map(|name| (name.clone(), name));
    let has_sheets = preview.sheets.len() > 1 || asked == "sheet";
    let sheet =
        has_sheets.then(|| menus.of(("Sheet", "sheet"), |all| &mut all.sheet, preview.sheet.as_deref(), sheets));

    let layouts = Layout::ALL.iter().map(|&layout| (layout, layout_label(layout)));
    let found_layout = preview.layout.map(|layout| layout_label(layout).to_lowercase());
    let layout = matches!(slot, Slot::Sales | Slot::InStock)
        .then(|| menus.of(("Layout", "layout"), |all| &mut all.layout, found_layout.as_deref(), layouts));

    let lines =
        [(0, "None".to_owned())].into_iter().chain(preview.rows.iter().map(|row| (row.line, row.line.to_string())));
    let header = menus.of(("Headings on line", "header_line"), |all| &mut all.header_line, None, lines);

    let orders = DateOrder::ALL.iter().map(|&order| (order, order_label(order)));
    let has_dates = !matches!(slot, Slot::Values | Slot::Stock);
    let dates = has_dates.then(|| menus.of(("Dates", "date_order"), |all| &mut all.date_order, None, orders));

    let marks = DecimalMark::ALL.iter().map(|&mark| (mark, mark_label(mark)));
    let mark = menus.of(("Decimal mark", "decimal_mark"), |all| &mut all.decimal_mark, None, marks);

    let encodings = ENCODINGS.iter().map(|&(label, language)| (label.to_owned(), language));
    let found = ENCODINGS.iter().find(|(label, _)| Some(*label) == preview.encoding.as_deref()).map(|found| found.1);
    let is_text = preview.sheets.is_empty();
    let encoding = is_text.then(|| menus.of(("Encoding", "encoding"), |all| &mut all.encoding, found, encodings));
    view! { <div class="menus">{sheet}{layout}{header}{dates}{mark}{encoding}</div> }
}

fn layout_label(layout: Layout) -> &'static str {
    match layout {
        Layout::ItemsInRows => "An item a row",
        Layout::ItemsInColumns => "An item a column",
        Layout::OrderLines => "Order lines",
    }
}

fn order_label(order: DateOrder) -> &'static str {
    match order {
        DateOrder::Dmy => "Day, month, year",
        DateOrder::Mdy => "Month, day, year",
        DateOrder::Ymd => "Year, month, day",
    }
}

fn mark_label(mark: DecimalMark) -> &'static str {
    match mark {
        DecimalMark::Point => "Point: 1,200.5",
        DecimalMark::Comma => "Comma: 1.200,5",
    }
}
