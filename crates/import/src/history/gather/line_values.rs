//! Takes an item's other values, such as its price and its stock, from its order lines.

use super::line::Line;
use crate::amounts::AmountReader;
use crate::columns::ValueReader;
use crate::error::Result;
use crate::history::context::Context;
use crate::history::series::Series;
use crate::history::time::Timeline;
use crate::options::Role;
use crate::results::ItemValues;

/// The lines that the values come from, for each series.
pub struct ValueLines {
    /// The index of the line with its latest sale.
    pub latest_sales: Vec<Option<usize>>,
    /// The index of its last line of any kind, since a receipt after the last sale changes the stock too.
    pub last_lines: Vec<Option<usize>>,
}

/// Each series' last line among those that pass the test. In a file with the newest line first, that is also the first
/// of the lines of one date.
pub fn last_lines(
    lines: &[Line],
    series_count: usize,
    timeline: &Timeline,
    counts: impl Fn(usize, &Line) -> bool,
) -> Vec<Option<usize>> {
    let rank = |line: &Line| timeline.ranks[line.label as usize];
    let changes = lines.windows(2).filter(|pair| pair[0].series == pair[1].series || rank(&pair[0]) != rank(&pair[1]));
    let trend: i64 = changes.filter_map(|pair| Some(i64::from((rank(&pair[1])? - rank(&pair[0])?).signum()))).sum();
    let mut last = vec![None; series_count];
    for (index, line) in lines.iter().enumerate().filter(|&(index, line)| counts(index, line)) {
        let Some(rank) = rank(line) else { continue };
        let last = &mut last[line.series as usize];
        if last.is_none_or(|(latest, _)| rank > latest || (rank == latest && trend >= 0)) {
            *last = Some((rank, index));
        }
    }
    last.into_iter().map(|last| last.map(|(_, index)| index)).collect()
}

/// `skipped` holds the line numbers of the rows that are not among `lines`. `is_pooled` says whether the lines of
/// several locations are summed.
pub fn set_item_values(
    context: &mut Context,
    (lines, skipped): (&[Line], &[usize]),
    sources: &ValueLines,
    is_pooled: bool,
    all: &mut [Series],
    amounts: &mut AmountReader,
) -> Result<()> {
    let reader = ValueReader::new(&context.columns, context.options);
    let stock_roles = [Role::OnHand, Role::Available, Role::OnOrder, Role::CurrentLevel];
    let has_stock = stock_roles.iter().any(|&role| context.columns.find(role).is_some());
    let note = match (has_stock, is_pooled) {
        (false, _) => "Each item's other values are from its latest sale.",
        (true, false) => "Each item's stock is from its last line, and its other values are from its latest sale.",
        (true, true) => {
            "Each item's other values are from its latest sale. The stock beside a sale is one location's, so it is not \
             used for their sum."
        }
    };
    context.notes.push(note.to_owned());
    let mut index = 0;
    context.columns.table.each_row(|row| {
        if skipped.binary_search(&row.line).is_ok() {
            return Ok(());
        }
        let number = lines[index].series as usize;
        let gives_terms = sources.latest_sales[number] == Some(index);
        let gives_stock = has_stock && !is_pooled && sources.last_lines[number] == Some(index);
        index += 1;
        if gives_terms || gives_stock {
            let series = &mut all[number];
            let earlier = series.values.take().unwrap_or_default();
            let wanted = |values: ItemValues| match (gives_terms, gives_stock) {
                (true, true) => values,
                (true, false) => values.without_stock(),
                (false, _) => values.only_stock(),
            };
            series.set_item_values(reader.read(row, amounts)?.map(|values| wanted(values).or(&earlier)));
        }
        Ok(())
    })?;
    reader.report_units(&mut context.columns.findings);
    Ok(())
}
