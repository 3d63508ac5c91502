//! Stages in series, each supplied by the next. Stage 0 faces the customer.

mod chain;
mod evaluate;
mod grids;
mod margin;
mod optimum;
mod performance;
mod recursion;
mod two_stage;

pub use self::chain::Chain;
pub use self::performance::{ChainPerformance, StagePerformance};
pub use self::two_stage::{Decomposition, Search, TwoStage};
