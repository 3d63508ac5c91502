//! Dual sourcing: one site with a main supplier and a backup.
//!
//! | Step | Module |
//! |---|---|
//! | The best rule with each supplier alone | `single_supplier`, by [`SiteWithTerms`](crate::SiteWithTerms) |
//! | The search for a rule with both | `starting_points`, `search`, `stages` |
//! | Comparing rules on common random numbers | `sample_path`, or `simulate` if lead times or yields are random |
//! | The figures that are reported | `chain` if it is small, and otherwise `simulate` on independent random numbers |
//! | The cost of the optimal policy | `least_cost` |

mod break_even;
mod case;
mod chain;
mod least_cost;
mod loss_table;
mod optimum;
mod order_cap;
mod orders;
mod outage;
mod performance;
mod sample_path;
mod search;
mod simulate;
mod single_supplier;
mod site;
mod stages;
mod starting_points;

pub use self::orders::{OpenOrders, TodaysOrders};
pub use self::outage::OutagePeriod;
pub use self::performance::SourcingPerformance;
pub use self::site::TwoSuppliers;
