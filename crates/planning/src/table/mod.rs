//! The planned items as a table, for the screen and for exports.

mod columns;
mod earlier_plan;
mod event_warnings;
mod item_detail;
mod line;
mod orders;
mod overrides;
mod overview;
mod page;
mod query;
mod refusals;
mod review;
mod rows;
mod turnover;
mod warehouse;

pub use self::columns::{Column, ColumnId, Kind, Visibility};
pub use self::earlier_plan::EarlierPlan;
pub use self::event_warnings::event_warnings;
pub use self::item_detail::{
    ChartMark, ChartPeriod, ItemChart, ItemDetail, OrderSum, PeriodFigures, SumLine, item_detail,
};
pub use self::line::{Line, delivery_periods};
pub use self::orders::ItemOrder;
pub use self::overview::{Overview, PlanChanges, SupplierOrder};
pub use self::page::{Heading, PAGE_ROWS, Row, TablePage};
pub use self::query::{Facet, FacetValues, Filter, Query, SortKey};
pub use self::review::{REVIEW_ROWS, ReviewEntry, ReviewPage};
pub use self::rows::Table;
pub use self::turnover::{AbcClass, Turnover, turnovers};
pub use self::warehouse::{AsWarehouse, as_warehouse};
