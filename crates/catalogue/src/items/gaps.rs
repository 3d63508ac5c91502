//! Makes the periods that were out of stock missing.

use basestock_import::InStockFile;
use basestock_scenario::{Error, Item};

use crate::files::Sales;
use crate::wording::{counted, listing, placed};

/// Gives notes on what was and was not marked.
pub fn mark_gaps<'a>(
    flags: &InStockFile,
    sales: &Sales,
    items: impl Iterator<Item = &'a mut Item>,
) -> Result<Vec<String>, Error> {
    let refusal = |message: String| Error { field: "file".to_owned(), message };
    let Sales::Table(file) = sales else {
        return Err(refusal("In-stock flags need the dates of the sales. Choose the file of sales too.".to_owned()));
    };
    let gaps = flags.gaps_in(file).map_err(refusal)?;
    let mut marked = None;
    let mut unflagged = Vec::new();
    for item in items.filter(|item| item.unreadable.is_none()) {
        match gaps.mark(&item.name, item.location.as_deref(), &mut item.observations.0) {
            Some(periods) => *marked.get_or_insert(0) += periods,
            None => unflagged.push(placed(&item.name, item.location.as_deref())),
        }
    }
    let no_match =
        "The in-stock flags name none of the items in the sales. Check their columns of items and locations.";
    let marked = marked.ok_or_else(|| refusal(no_match.to_owned()))?;

    let mut notes = vec![format!("Out of stock, and so missing: {} over all items.", counted(marked, "period"))];
    notes.extend(listing("Without flags, so taken as in stock", unflagged.iter().map(String::as_str)));
    if let periods @ 1.. = gaps.periods_without_flags() {
        notes.push(format!("The flags leave out {} of the sales, taken as in stock.", counted(periods, "period")));
    }
    Ok(notes)
}
