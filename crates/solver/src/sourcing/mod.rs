//! One site with a main supplier and a backup.
//!
//! | Step | Where |
//! |---|---|
//! | The best rule with each supplier alone | `alone`, by [`SiteWithTerms`](crate::SiteWithTerms) |
//! | Rules to start from, and the search | `starts`, `search`, `stages` |
//! | Comparing rules on the same draws | `tape`, or `trials` for suppliers that a tape cannot hold |
//! | The figures that are reported | `chain` where it is small, otherwise `trials` on fresh draws |
//! | The least cost of any rule | `least_cost` |

mod alone;
mod case;
mod chain;
mod least_cost;
mod optimum;
mod outage;
mod performance;
mod search;
mod site;
mod stages;
mod starts;
mod tally;
mod tape;
mod today;
mod trials;
mod worth;

pub use self::outage::OutagePeriod;
pub use self::performance::SourcingPerformance;
pub use self::site::TwoSuppliers;
pub use self::today::{OpenOrders, TodaysOrders};
