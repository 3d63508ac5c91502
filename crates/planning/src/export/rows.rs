//! Which rows an export holds.

use crate::table::{Query, Table};

/// The indices of the rows to export, in the query's order. A search or a filter leaves nothing out unless the user has
/// asked for that, so that a file is never incomplete by accident.
pub fn exported_rows(table: Table, query: &Query) -> Vec<usize> {
    if query.exports_matches_only { table.matching(query) } else { table.sorted(table.indices().collect(), query) }
}
