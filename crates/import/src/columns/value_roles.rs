//! Finds the columns that hold an item's costs, targets and terms.

use super::evidence::Evidence;
use super::kind::Kind;
use super::roles::Columns;
use super::stock_roles;
use super::values::{Figure, Value, ValueSource, value_of};
use crate::error::{Result, error};
use crate::options::Role;
use crate::words::{self, Meaning};

/// Assigns roles to the unassigned columns that describe an item.
pub fn assign_item_values(columns: &mut Columns, evidence: &Evidence, source: ValueSource) -> Result<()> {
    let uses_all_evidence = columns.uses_all_evidence();
    if uses_all_evidence {
        stock_roles::assign(columns, evidence, source)?;
        assign_terms(columns, evidence, source);
    }
    for &role in Role::ALL {
        let Some(value) = value_of(role) else { continue };
        let mut candidates = columns.with_meaning(Meaning::Is(role));
        if uses_all_evidence {
            // "Base stock" and "Sollbestand" contain a word for stock, but are known as a level.
            let is_level = |column| matches!(role, Role::CurrentLevel | Role::ReorderPoint) && columns.is_exact(column);
            let is_other = |column| {
                !is_level(column)
                    && words::list_heading(columns.table.heading(column)).is_some_and(|named| named.role != role)
            };
            candidates.retain(|&column| !matches!(role, Role::OnHand | Role::OnOrder) && !is_other(column));
        }
        let Value::Figure(figure) = value else {
            columns.assign_first(role, &columns.best_named(candidates));
            continue;
        };
        candidates.retain(|&column| can_hold(figure, column, columns, evidence, source));
        if candidates.iter().any(|&column| columns.kinds[column] != Kind::Blank) {
            candidates.retain(|&column| columns.kinds[column] != Kind::Blank);
        }
        if figure == Figure::UnitPrice {
            candidates = prices_of_one_unit(candidates, columns, evidence, source)?;
        }
        if figure == Figure::OnOrder {
            assign_on_order(columns, candidates);
            continue;
        }
        let is_cost = |&column: &usize| {
            let heading = columns.table.heading(column);
            // A stored reading was made with fewer words.
            if columns.uses_all_evidence() {
                words::names_purchase_cost(heading)
            } else {
                words::has_word(heading, "cost purchase ek")
            }
        };
        // Stock is valued at its purchase cost, not at its selling price.
        if figure == Figure::UnitPrice && candidates.iter().any(is_cost) {
            candidates.retain(is_cost);
        }
        if source == ValueSource::OwnFile || columns.best_named(candidates.clone()).len() == 1 {
            columns.assign_best(role, candidates, &format!("the {}", role.in_words()))?;
        }
    }
    Ok(())
}

/// Assigns the roles whose headings vary too much for a list of phrases, each to the column with the strongest heading.
fn assign_terms(columns: &mut Columns, evidence: &Evidence, source: ValueSource) {
    let mut roles = vec![Role::Supplier, Role::PackSize, Role::MinimumOrder, Role::ReorderPoint, Role::CurrentLevel];
    // Beside a history, and beside SAP's "Price unit", a price needs the checks in `assign_item_values`.
    let has_price_unit = !columns.unassigned(|column| is_price_unit(column, columns, evidence)).is_empty();
    if source == ValueSource::OwnFile && !has_price_unit {
        roles.push(Role::UnitPrice);
    }
    for role in roles {
        let is_amount = |column: usize| evidence.products().iter().any(|product| product.result == column);
        let is_cost =
            |column: usize| words::list_heading(columns.table.heading(column)).is_some_and(|named| named.is_strong());
        let mut candidates = columns.list_candidates(role, |column| match columns.kinds[column] {
            Kind::Blank | Kind::Dates => false,
            _ if role == Role::Supplier => true,
            Kind::Numbers if role == Role::UnitPrice => {
                evidence.numbers(column).any(|price| price != 0.0) && (is_cost(column) || !is_amount(column))
            }
            Kind::Numbers => true,
            Kind::Text | Kind::Periods => false,
        });
        // A supplier's name says more than its number.
        candidates.sort_by_key(|&(column, _)| role == Role::Supplier && columns.kinds[column] == Kind::Numbers);
        let Some(&(best, named)) = candidates.first().filter(|_| columns.find(role).is_none()) else { continue };
        columns.set(best, role);
        if role == Role::UnitPrice && !named.is_strong() {
            columns.doubt(
                best,
                "is taken as the price of a unit. Stock should be valued at cost, not at the selling price.",
            );
        } else if !named.is_strong() {
            columns.doubt(best, &format!("is taken as the {}, which its heading leaves open.", role.in_words()));
        }
        for &(rival, _) in candidates[1..].iter().filter(|(_, other)| other.strength == named.strength) {
            if role != Role::Supplier && !evidence.are_equal(best, rival) {
                columns.doubt_if_unused(rival, role);
            }
        }
    }
}

fn is_price_unit(column: usize, columns: &Columns, evidence: &Evidence) -> bool {
    let heading = words::normalize(columns.table.heading(column));
    let is_round = |count: f64| [1.0, 10.0, 100.0, 1000.0, 10_000.0].contains(&count);
    ["price unit", "preiseinheit", "peinh"].contains(&heading.as_str()) && evidence.numbers(column).all(is_round)
}

/// Keeps only prices per unit. SAP gives a price for 1, 100 or 1,000 units, with that number in another column.
fn prices_of_one_unit(
    prices: Vec<usize>,
    columns: &Columns,
    evidence: &Evidence,
    source: ValueSource,
) -> Result<Vec<usize>> {
    let is_count = |&column: &usize| is_price_unit(column, columns, evidence);
    let (counts, others): (Vec<usize>, Vec<usize>) = prices.iter().copied().partition(is_count);
    let Some(&count) = counts.first().filter(|_| !others.is_empty()) else { return Ok(prices) };
    if evidence.numbers(count).all(|units| units == 1.0) || columns.find(Role::UnitPrice).is_some() {
        return Ok(others);
    }
    match source {
        ValueSource::BesideHistory => Ok(Vec::new()),
        ValueSource::OwnFile => {
            let cause =
                format!("{} is for as many units as {} says.", columns.listed(&others), columns.listed(&[count]));
            Err(error("columns", cause + " Add a column with the price of one unit and choose it, or ignore both."))
        }
    }
}

/// Whether the heading's other words make it another figure, as in "Days of inventory" or "Cost centre".
fn names_another_figure(figure: Figure, heading: &str) -> bool {
    let has = |list: &str| words::has_word(heading, list);
    let is_days_of_supply =
        has("days weeks months turns cover") && !heading.contains(|letter: char| letter.is_ascii_digit());
    let is_other = match figure {
        Figure::OnHand | Figure::CurrentLevel | Figure::ReorderPoint => is_days_of_supply || has("unit"),
        Figure::OnOrder => is_days_of_supply || has("count lines customer customers sales"),
        Figure::UnitPrice => has("center centre annual case pack box carton pallet"),
        Figure::DeliveryTime | Figure::ServiceTarget => has("demand achieved"),
        Figure::OrderCost | Figure::LostSaleCost => has("annual yearly year monthly month total"),
        Figure::HoldingCost
        | Figure::HoldingRate
        | Figure::BackorderCost
        | Figure::MinimumOrder
        | Figure::PackSize
        | Figure::Committed
        | Figure::Blocked
        | Figure::Available => false,
    };
    is_other || words::is_identifier(heading) || has("date change dev deviation stdev sd sigma variance variability")
}

/// Columns of stock on order are summed. If one of them is already their total, only that one is used.
fn assign_on_order(columns: &mut Columns, candidates: Vec<usize>) {
    let is_sum = |&column: &usize| words::mentions_total(columns.table.heading(column));
    match candidates.iter().copied().find(is_sum) {
        Some(sum) => columns.set(sum, Role::OnOrder),
        None => columns.set_all(&candidates, Role::OnOrder),
    }
}

fn can_hold(figure: Figure, column: usize, columns: &Columns, evidence: &Evidence, source: ValueSource) -> bool {
    if !columns.is_exact(column) && names_another_figure(figure, columns.table.heading(column)) {
        return false;
    }
    let is_sure = columns.surely_means(column).is_some();
    let has_some = || is_sure && evidence.numbers(column).next().is_some();
    let holds_figures = match columns.kinds[column] {
        Kind::Numbers | Kind::Blank => true,
        Kind::Dates => false,
        // In a file of item values, text in such a column is reported as an error for each item.
        Kind::Text | Kind::Periods if source == ValueSource::OwnFile && (columns.is_exact(column) || has_some()) => {
            !matches!(figure, Figure::PackSize | Figure::MinimumOrder | Figure::ReorderPoint)
        }
        Kind::Text | Kind::Periods => {
            figure == Figure::DeliveryTime
                && columns.table.cells(column).any(|text| words::split_unit(text).1.is_some())
        }
    };
    let is_cost = matches!(figure, Figure::HoldingCost | Figure::BackorderCost | Figure::LostSaleCost);
    // A column of costs that are all 0 is the output of a report or an empty template, and not an input.
    let is_unused = is_cost && evidence.filled(column) > 1 && evidence.numbers(column).all(|number| number == 0.0);
    let is_doubtful_price = figure == Figure::UnitPrice && source == ValueSource::BesideHistory && !is_sure;
    // An "order cost" that varies between the lines of one item is the value of the goods, and no fixed cost.
    let is_order_total = figure == Figure::OrderCost
        && source == ValueSource::BesideHistory
        && !is_fixed_per_item(column, columns, evidence);
    holds_figures && !is_unused && !is_order_total && (!is_doubtful_price || is_item_price(column, columns, evidence))
}

/// Whether the column is a factor of an amount, or is constant for each item and differs between items.
fn is_item_price(column: usize, columns: &Columns, evidence: &Evidence) -> bool {
    let is_factor = evidence.products().iter().any(|product| product.factors.contains(&column));
    is_factor || (evidence.distinct(column) > 1 && is_fixed_per_item(column, columns, evidence))
}

fn is_fixed_per_item(column: usize, columns: &Columns, evidence: &Evidence) -> bool {
    let decides = |item: usize| evidence.repeated_share(&[item]) == 0.0 || evidence.determines(item, column);
    columns.find(Role::Item).is_some_and(decides)
}
