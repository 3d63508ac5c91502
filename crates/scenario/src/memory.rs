//! The tables of the last call. Each keystroke makes several calls on one scenario, and often changes only a cost.

use std::cell::RefCell;

use basestock::Tables;

thread_local! {
    static LAST: RefCell<Tables> = RefCell::default();
}

/// Hands the tables over, so that those of another demand are freed before new ones are made.
pub fn recall() -> Tables {
    LAST.take()
}

pub fn remember(tables: Tables) {
    LAST.set(tables);
}
