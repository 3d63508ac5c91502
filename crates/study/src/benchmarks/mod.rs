//! Published test beds beyond the dissertation. All have a flawless supplier and a holding cost of 1.

pub mod lost_sales;
pub mod order_cost;
mod published;
