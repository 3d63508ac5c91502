//! Assigns roles in a table whose periods run down a column: order lines, or a grid with an item in each column.

use std::collections::BTreeSet;

use super::readings::{Reading, Scorer};
use super::{date, movement, pooling, prices, scores};
use crate::columns::{Columns, Evidence, Kind, ValueSource, assign_item_values};
use crate::error::{Result, error};
use crate::history::context::Context;
use crate::history::time::DateColumns;
use crate::options::{Layout, Role};
use crate::words::{self, Meaning};

/// A column with a lower score is used as the quantity only if the user chooses it.
const MIN_QUANTITY_SCORE: f64 = -1.2;

/// A grid with more columns lists items. A narrower one may be a single item with explanatory variables beside it.
const MAX_SINGLE_ITEM_COLUMNS: usize = 12;

/// If this many columns are equally likely to be the quantity, each of them is an item.
const MIN_ITEM_COLUMNS: usize = 6;

pub fn assign(context: &mut Context, evidence: &Evidence) -> Result<Layout> {
    let date = date::assign(&mut context.columns, evidence)?;
    let has_several_quantities = context.columns.all(Role::Quantity).len() > 1;
    if context.layout == Some(Layout::OrderLines) {
        if has_several_quantities {
            return Err(error("columns", "Order lines have one column of quantities. Choose one."));
        }
        date.ok_or_else(|| error("columns", "Choose the column of dates."))?;
    }
    let Some(date) = date else { return grid(context, evidence) };
    let mut period_and_location = vec![date];
    period_and_location.extend(context.columns.find(Role::Year));
    if let Some(month) = DateColumns::of(&context.columns).and_then(|dates| dates.month) {
        context.columns.set(month, Role::Date);
        period_and_location.push(month);
    }
    let dates_repeat = evidence.repeated_share(&period_and_location) > 0.0;
    assign_location(&mut context.columns, evidence, dates_repeat);
    period_and_location.extend(context.columns.all(Role::Location));
    if context.layout == Some(Layout::ItemsInColumns) || has_several_quantities {
        return grid(context, evidence);
    }
    // Large lines under a campaign's name must not be taken for a kind of movement. But in a table that names no item,
    // the campaigns may be the items.
    if context.columns.find(Role::Item).is_some() || !context.columns.with_meaning(Meaning::Is(Role::Item)).is_empty() {
        prices::assign_promotions(&mut context.columns);
    }
    movement::assign(&mut context.columns, evidence);
    context.status = context.columns.status();
    context.columns.set_all(context.status.as_slice(), Role::Movement);

    let scorer = Scorer { columns: &context.columns, evidence, date, period_and_location };
    let close = scores::close_to_best(scorer.readings());
    let is_without_item =
        close.iter().all(|reading| reading.item.is_none()) && !(close.is_empty() && scorer.dates_repeat());
    // A till may write a row for each sale with a column for each item, beside columns of text such as the place.
    let quantities: BTreeSet<usize> = close.iter().map(|reading| reading.quantity).collect();
    let has_many_quantities =
        quantities.len() >= MIN_ITEM_COLUMNS && context.columns.with_meaning(Meaning::Is(Role::Item)).is_empty();
    if context.layout.is_none() && ((is_without_item && is_grid(&scorer)) || has_many_quantities) {
        return grid(context, evidence);
    }
    let chosen = choose_reading(&scorer, &close);
    if let Ok(Reading { item: Some(item), .. }) = chosen {
        context.notes.extend(pooling::note(&scorer, item));
    }
    context.layout = Some(Layout::OrderLines);
    let Reading { item, quantity } = chosen?;
    context.columns.set(quantity, Role::Quantity);
    context.columns.set_all(item.as_slice(), Role::Item);
    context.notes.extend(money_note(&context.columns, evidence, quantity));
    assign_item_values(&mut context.columns, evidence, ValueSource::BesideHistory)?;
    prices::assign_promotions(&mut context.columns);
    prices::assign_selling_price(&mut context.columns);
    Ok(Layout::OrderLines)
}

/// Assigns the location role. If several columns qualify, such as plant and storage location, the best heading wins.
fn assign_location(columns: &mut Columns, evidence: &Evidence, dates_repeat: bool) {
    let is_place = |column: usize| {
        let is_code = columns.surely_means(column).is_some()
            && evidence.is_whole(column)
            && evidence.repeated_share(&[column]) > 0.0;
        let is_numbered = columns.table.heading(column).contains(|letter: char| letter.is_ascii_digit());
        columns.kinds[column].is_words() || (columns.kinds[column] == Kind::Numbers && is_code && !is_numbered)
    };
    let mut places = columns.with_meaning(Meaning::Is(Role::Location));
    // A column that is often blank, such as a web shop's till, does not say where the stock of the other lines is.
    places.retain(|&column| evidence.blank_share(column) < 0.2);
    places.retain(|&column| is_place(column) && (columns.surely_means(column).is_some() || dates_repeat));
    let has_item = !columns.with_meaning(Meaning::Is(Role::Item)).is_empty();
    if places.is_empty() && !has_item && dates_repeat {
        places = columns.with_meaning(Meaning::Region);
        places.retain(|&column| is_place(column) && columns.kinds.iter().filter(|kind| kind.is_words()).count() == 1);
    }
    // A storage location that is the same on every line says less than a plant that is not.
    if columns.uses_all_evidence() && places.iter().any(|&column| evidence.distinct(column) > 1) {
        places.retain(|&column| evidence.distinct(column) > 1);
    }
    columns.assign_first(Role::Location, &columns.best_named(places));
}

/// Whether a table without an item column is a grid, rather than the order lines of a single item.
fn is_grid(scorer: &Scorer) -> bool {
    let columns = scorer.columns;
    let is_priced = !scorer.evidence.products().is_empty();
    let demand = demand_columns(columns, scorer.evidence);
    if demand.len() > 1 {
        return !is_priced;
    }
    let is_named = demand.first().is_some_and(|&column| columns.named[column].is_some() || columns.is_chosen(column));
    let has_kinds_or_places = columns.find(Role::Movement).is_some() || columns.find(Role::Location).is_some();
    let repeats = scorer.evidence.repeated_share(&scorer.period_and_location) > 0.0;
    let is_order_lines = has_kinds_or_places || (repeats && (is_named || has_times_of_day(columns, scorer.date)));
    !is_order_lines
}

fn has_times_of_day(columns: &Columns, date: usize) -> bool {
    columns.table.cells(date).any(|text| text.contains(':'))
}

/// Returns the best reading. It fails if another reading scores nearly as well and would give other numbers.
fn choose_reading(scorer: &Scorer, close: &[Reading]) -> Result<Reading> {
    let columns = scorer.columns;
    let evidence = scorer.evidence;
    let best_quantity = scorer.quantities().first().map(|best| best.score);
    let is_likely = |best: &&Reading| best_quantity >= Some(MIN_QUANTITY_SCORE) && !is_price(scorer, **best);
    let Some(&best) = close.first().filter(is_likely) else {
        let advice = "Choose the column of quantities, or add a column of 1s if each line is one unit.";
        return Err(error("columns", format!("No column looks like quantities in units. {advice}")));
    };
    let mut items = vec![best.item];
    let mut quantities = vec![best.quantity];
    for other in close {
        let is_same_item = match (best.item, other.item) {
            (Some(one), Some(other)) => evidence.group_alike(one, other),
            (Some(item), None) | (None, Some(item)) => evidence.distinct(item) == 1,
            (None, None) => true,
        };
        if !is_same_item && !items.contains(&other.item) {
            items.push(other.item);
        }
        if !evidence.are_equal(best.quantity, other.quantity) && !quantities.contains(&other.quantity) {
            quantities.push(other.quantity);
        }
    }
    quantities.sort_unstable();
    if quantities.len() > 1 {
        return Err(columns.question(&quantities, "the quantity"));
    }
    let mut named: Vec<usize> = items.iter().flatten().copied().collect();
    named.sort_unstable();
    if named.len() > 1 {
        return Err(columns.question(&named, "the item"));
    }
    if items.len() > 1 {
        let message = format!("{} may hold the items. Choose it as the item, or ignore it.", columns.listed(&named));
        return Err(error("columns", message));
    }
    Ok(best)
}

/// Whether the supposed quantity is constant for each item. An export from a till may have prices and no quantities.
fn is_price(scorer: &Scorer, Reading { item, quantity }: Reading) -> bool {
    let is_confirmed = scorer.columns.is_chosen(quantity)
        || matches!(scorer.columns.means(quantity), Some(Meaning::Is(Role::Quantity) | Meaning::Sales));
    let is_fixed_by = |item: usize| scorer.evidence.determines(item, quantity);
    !is_confirmed && scorer.evidence.distinct(quantity) > 1 && item.is_some_and(is_fixed_by)
}

fn money_note(columns: &Columns, evidence: &Evidence, quantity: usize) -> Option<String> {
    let is_money = columns.means(quantity) == Some(Meaning::Money) || evidence.has_currency(quantity);
    let may_be_money = columns.means(quantity) == Some(Meaning::Sales) && !evidence.is_whole(quantity);
    let name = columns.listed(&[quantity]);
    (is_money || may_be_money).then(|| format!("{name} may be money, but demand must be in units."))
}

fn grid(context: &mut Context, evidence: &Evidence) -> Result<Layout> {
    context.layout = Some(Layout::ItemsInColumns);
    context.status = None;
    let columns = &mut context.columns;
    for column in columns.all(Role::Movement) {
        columns.unassign(column);
    }
    let demand = demand_columns(columns, evidence);
    columns.set_all(&demand, Role::Quantity);
    // "Value" or "Total" is the demand if nothing else is.
    let numbers = columns.unassigned(|column| columns.kinds[column] == Kind::Numbers);
    columns.assign_best(Role::Quantity, numbers, "demand")?;
    let demand = columns.all(Role::Quantity);
    prices::assign_promotions(columns);
    if let [only] = demand[..] {
        prices::assign_selling_price(columns);
        context.notes.extend(money_note(columns, evidence, only));
    } else if demand.len() <= MAX_SINGLE_ITEM_COLUMNS {
        check_doubtful_columns(columns, evidence, &demand)?;
    }
    Ok(Layout::ItemsInColumns)
}

/// Asks the user about columns with unknown headings whose values look like flags or temperatures. They cannot simply
/// be left out, because the sales of a slow-moving item may also be all 0 and 1.
fn check_doubtful_columns(columns: &mut Columns, evidence: &Evidence, demand: &[usize]) -> Result<()> {
    let sells_well = |&column: &usize| evidence.numbers(column).any(|number| number > 5.0);
    let is_doubtful = |&column: &usize| {
        let heading = columns.table.heading(column);
        let is_word = heading.chars().count() > 3 && !heading.contains(|letter: char| letter.is_ascii_digit());
        let is_measurement =
            evidence.numbers(column).filter(|&number| number < 0.0 && number.fract() != 0.0).count() > 1;
        is_word
            && !columns.is_chosen(column)
            && evidence.filled(column) > 4
            && (evidence.is_flag(column) || is_measurement)
    };
    let doubtful: Vec<usize> = demand.iter().copied().filter(is_doubtful).collect();
    if doubtful.is_empty() || !demand.iter().filter(|column| !doubtful.contains(column)).any(sells_well) {
        return Ok(());
    }
    for &column in &doubtful {
        columns.unassign(column);
    }
    let doubt =
        format!("The values of {} look more like a flag or a measurement than demand.", columns.listed(&doubtful));
    Err(error("columns", doubt + " Choose each as demand, or ignore it."))
}

/// The columns of a grid that are items. If one column is headed as demand, the others are explanatory variables.
fn demand_columns(columns: &Columns, evidence: &Evidence) -> Vec<usize> {
    let table = columns.table;
    let holds_numbers = |column: usize| match columns.kinds[column] {
        Kind::Numbers => true,
        Kind::Blank => !table.heading(column).is_empty(),
        Kind::Text | Kind::Periods | Kind::Dates => false,
    };
    let numeric = columns.unassigned(holds_numbers);
    let with =
        |test: &dyn Fn(usize) -> bool| numeric.iter().copied().filter(|&column| test(column)).collect::<Vec<_>>();
    let chosen = columns.all(Role::Quantity);
    for meaning in [Meaning::Is(Role::Quantity), Meaning::Sales] {
        let is_numbered = |column: usize| table.heading(column).contains(|letter: char| letter.is_ascii_digit());
        let named = with(&|column| columns.surely_means(column) == Some(meaning) && !is_numbered(column));
        if named.is_empty() {
            continue;
        }
        if !chosen.is_empty() && named.len() == 1 {
            return chosen.into_iter().chain(named).collect();
        }
        let is_grouped = named.iter().any(|&column| !table.heading_above(column).is_empty());
        let others = with(&|column| !named.contains(&column) && is_item_column(columns, evidence, column));
        // A grid of many items may end in a column of their sum.
        if !is_sum_of(columns, named[0], &others) {
            return if is_grouped { named } else { columns.best_named(named) };
        }
        return others;
    }
    let named_in_part =
        with(&|column| matches!(columns.means(column), Some(Meaning::Is(Role::Quantity) | Meaning::Sales)));
    let items = with(&|column| is_item_column(columns, evidence, column));
    // If at least half the columns mention sales, as "Sales north" and "Sales south" do beside "Temp", only those are
    // demand. A single "Gift set 3 pcs" among many columns is just another item.
    let demand =
        if named_in_part.len() * 2 >= items.len() && !named_in_part.is_empty() { named_in_part } else { items };
    chosen.into_iter().chain(demand).collect()
}

fn is_item_column(columns: &Columns, evidence: &Evidence, column: usize) -> bool {
    let heading = columns.table.heading(column);
    if words::is_total(heading) {
        return false;
    }
    let Some(meaning) = columns.means(column) else { return !is_row_number(columns, evidence, column) };
    if matches!(meaning, Meaning::Is(Role::Item | Role::Quantity) | Meaning::Sales) {
        return true;
    }
    if columns.is_exact(column) {
        return false;
    }
    if matches!(meaning, Meaning::Is(Role::UnitPrice | Role::OnHand | Role::OnOrder)) {
        return false;
    }
    let is_no_demand = matches!(meaning, Meaning::Other | Meaning::Money);
    // A heading such as "Holiday mug" names an item, unless the column's values do not look like demand either.
    let is_odd = || {
        evidence.numbers(column).all(|number| number <= 1.0)
            || !evidence.is_whole(column)
            || evidence.numbers(column).any(|number| number < 0.0)
    };
    !is_no_demand || (columns.surely_means(column).is_none() && !is_odd())
}

/// Programs write the row's number as a first column without a heading.
fn is_row_number(columns: &Columns, evidence: &Evidence, column: usize) -> bool {
    let heading = columns.table.heading(column);
    let is_unnamed =
        columns.table.header.is_some() && (heading.is_empty() || heading.starts_with("Unnamed") || heading == "#");
    column == 0 && is_unnamed && evidence.is_counter(column)
}

fn is_sum_of(columns: &Columns, total: usize, parts: &[usize]) -> bool {
    let value = |text: &str| crate::cell::provisional_value(text).unwrap_or(0.0);
    let adds_up = |row: &crate::table::Row| {
        let sum: f64 = parts.iter().map(|&part| value(row.cell(part))).sum();
        (sum - value(row.cell(total))).abs() <= 1e-6 * sum.abs()
    };
    parts.len() > 1 && columns.table.sample.iter().take(20).all(adds_up)
}
