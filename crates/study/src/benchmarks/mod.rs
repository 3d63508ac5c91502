//! Published test beds beyond the dissertation. All have flawless suppliers.

pub mod lost_sales;
pub mod order_cost;
mod published;
pub mod two_suppliers;
