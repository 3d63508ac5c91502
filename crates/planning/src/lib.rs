//! Plans a catalogue of items: from the bytes of a buyer's files to stock levels, today's orders and exports.
//!
//! The work flows one way. `files` reads each file, `join` makes one item for each key, `plan` finds the levels and
//! orders, `table` arranges them in rows, and `export` writes those. A [`Session`] keeps each step until its inputs
//! change, and answers the page's [`Call`]s. Whatever the user must be told is a [`Notice`].
//!
//! The JavaScript API, whose scenarios already hold their items, calls [`solve`]. It gets such items from [`read_catalogue`].
//! This crate's Rust items are internal to the workspace.

mod back_test;
mod data;
mod event_wording;
mod export;
mod file_notice;
mod files;
mod flag;
mod forecast_notice;
mod join;
mod notice;
mod phrases;
mod plan;
mod read_catalogue;
mod session;
mod succession_notice;
mod table;
mod wording;

use basestock_scenario::report::{CatalogueReport, Report};
use basestock_scenario::{CatalogueScenario, Error, Scenario};
pub use jiff::civil::Date;

pub use self::data::{FitQuality, ItemKey, OverrideField, ScenarioText, Slot, Supplier};
pub use self::event_wording::event_in_words;
pub use self::file_notice::FileNotice;
pub use self::files::*;
pub use self::forecast_notice::ForecastNotice;
pub use self::notice::{Flag, Notice};
use self::plan::progress::scaled;
pub use self::plan::{DelayCost, Part, Plan, ReviewState, stock_curve};
pub use self::read_catalogue::{CatalogueData, CatalogueFileError, CatalogueFiles, GivenFile, read_catalogue};
pub use self::session::*;
pub use self::succession_notice::{StockFigures, SuccessionNotice};
pub use self::table::{
    AbcClass, AsWarehouse, ChartMark, ChartPeriod, ColumnId, Facet, FacetValues, Filter, Heading, ItemChart,
    ItemDetail, Kind, OrderSum, Overview, PAGE_ROWS, PeriodFigures, PlanChanges, Query, REVIEW_ROWS, ReviewEntry,
    ReviewPage, Row, SortKey, SumLine, SupplierOrder, TablePage,
};

/// The answer to a scenario of any model that `solve` takes in JavaScript. `progress` is told what share is done.
pub fn solve(scenario: &Scenario, progress: &dyn Fn(f64)) -> Result<Report, Error> {
    let Scenario::Catalogue(catalogue) = scenario else {
        return basestock_scenario::solve_reporting(scenario, progress);
    };
    Ok(Report::Catalogue(Box::new(solve_catalogue(catalogue, progress)?)))
}

/// The report for a catalogue, with a back-test if the scenario asks for one.
pub fn solve_catalogue(scenario: &CatalogueScenario, progress: &dyn Fn(f64)) -> Result<CatalogueReport, Error> {
    let share = if scenario.back_test.is_some() { 0.5 } else { 1.0 };
    let mut report = Plan::new(scenario, &scaled(progress, 0.0, share))?.into_report();
    if scenario.back_test.is_some() {
        let test = back_test::back_test(scenario, &scaled(progress, share, 1.0))?;
        report.warnings.extend(test.note.clone());
        report.back_test = Some(test);
    }
    Ok(report)
}
