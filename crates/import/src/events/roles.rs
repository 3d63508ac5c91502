//! Assigns the roles in a list of events.

use crate::columns::{Columns, FlagColumn, Kind};
use crate::error::{Result, error};
use crate::options::Role;
use crate::words::{self, Meaning, has_word};

const EVENT: &str = "event events holiday holidays occasion campaign promotion promo closure ereignis anlass feiertag aktion \
    kampagne veranstaltung evenement ferie evento festivo feriado promocion campana событие праздник イベント 活动";
const NAME: &str = "name title description reason bezeichnung nom nombre nome naam";
const FIRST_DAY: &str = "from start starts starting begin begins beginning first von ab beginn startdatum debut du desde inicio inizio dal van начало 开始";
const LAST_DAY: &str = "to end ends ending until till through thru last finish bis ende enddatum fin au hasta fim fine al tot einde конец 结束";
const UPLIFT: &str = "uplift lift factor multiplier effect impact boost increase change faktor effekt steigerung facteur effet \
    hausse efecto incremento aumento fattore";
const ITEMS: &str = "items skus products articles parts";
const GROUPS: &str = "groups categories families departments";
const LOCATIONS: &str = "stores locations shops branches warehouses sites";

/// Gives the role to the first unassigned column that passes the test, unless a column has it already.
fn assign(columns: &mut Columns, role: Role, test: impl Fn(&Columns, usize) -> bool) -> Option<usize> {
    let candidates = columns.unassigned(|column| test(columns, column));
    columns.assign_first(role, &candidates)
}

fn is_headed(columns: &Columns, column: usize, list: &str) -> bool {
    has_word(columns.table.heading(column), list)
}

/// Assigns the roles that the headings show.
fn assign_by_heading(columns: &mut Columns) {
    // A column of dates with many bad cells must still get its role, so that those cells are reported.
    let may_hold_dates = |columns: &Columns, column: usize| {
        let is_other = [EVENT, NAME, ITEMS, GROUPS].iter().any(|list| is_headed(columns, column, list))
            && columns.means(column) != Some(Meaning::Is(Role::Date));
        columns.kinds[column] == Kind::Dates || !(is_other || is_headed(columns, column, "applies apply item sku"))
    };
    for (role, list) in [(Role::FirstDay, FIRST_DAY), (Role::LastDay, LAST_DAY)] {
        assign(columns, role, |columns, column| {
            columns.kinds[column] == Kind::Dates && is_headed(columns, column, list)
        });
        assign(columns, role, |columns, column| may_hold_dates(columns, column) && is_headed(columns, column, list));
    }
    assign(columns, Role::Uplift, |columns, column| {
        is_headed(columns, column, UPLIFT)
            && !is_headed(columns, column, "price cost date qty quantity units stock inventory")
    });
    assign(columns, Role::Group, |columns, column| {
        let is_group = columns.means(column) == Some(Meaning::Is(Role::Group)) || is_headed(columns, column, GROUPS);
        is_group && !is_headed(columns, column, EVENT)
    });
    let is_item = |columns: &Columns, column: usize| {
        columns.means(column) == Some(Meaning::Is(Role::Item)) || is_headed(columns, column, ITEMS)
    };
    assign(columns, Role::Item, is_item);
    assign(columns, Role::Item, |columns, column| {
        is_headed(columns, column, "applies")
            || (is_headed(columns, column, "item product") && is_headed(columns, column, NAME))
    });
    assign(columns, Role::Location, |columns, column| {
        columns.surely_means(column) == Some(Meaning::Is(Role::Location)) || is_headed(columns, column, LOCATIONS)
    });
    let is_name = |columns: &Columns, column: usize| {
        let heading = columns.table.heading(column);
        columns.kinds[column].is_words() && !words::is_identifier(heading) && !has_word(heading, "type")
    };
    assign(columns, Role::Event, |columns, column| is_name(columns, column) && is_headed(columns, column, EVENT));
    assign(columns, Role::Event, |columns, column| is_name(columns, column) && is_headed(columns, column, "name"));
    assign(columns, Role::Event, |columns, column| is_name(columns, column) && is_headed(columns, column, NAME));
}

pub fn assign_roles(columns: &mut Columns) -> Result<()> {
    assign_by_heading(columns);
    let has_dates = |columns: &Columns, column: usize| columns.kinds[column] == Kind::Dates;
    assign(columns, Role::FirstDay, |columns, column| {
        columns.surely_means(column) == Some(Meaning::Is(Role::Date)) && has_dates(columns, column)
    });
    if columns.find(Role::FirstDay).is_none() {
        assign(columns, Role::FirstDay, has_dates);
        if let Some(last) = assign(columns, Role::LastDay, has_dates) {
            columns.doubt(last, "is taken as the last day of each event.");
        }
    }
    assign(columns, Role::FirstDay, |columns, column| columns.surely_means(column) == Some(Meaning::Is(Role::Date)))
        .ok_or_else(|| error("columns", "No column holds the first day of each event. Choose it."))?;
    if columns.find(Role::Event).is_none() {
        let name = assign(columns, Role::Event, |columns, column| columns.kinds[column].is_words())
            .ok_or_else(|| error("columns", "No column holds the name of each event. Choose it."))?;
        columns.doubt(name, "is taken as the name of the event, although its heading does not say so.");
    }
    for column in columns.unassigned(|_| true) {
        let sold = columns.background.sold;
        let role = match columns.kinds[column] {
            Kind::Dates => Role::LastDay,
            _ if sold.is_some_and(|sold| columns.table.cells(column).any(|text| sold.has_name(text))) => Role::Item,
            Kind::Numbers => Role::Uplift,
            Kind::Blank | Kind::Periods | Kind::Text => continue,
        };
        if columns.find(role).is_none() {
            columns.doubt_if_unused(column, role);
        }
    }
    Ok(())
}

/// Whether the table has a name and a date on each row, as a list of events must.
pub fn may_list_events(columns: &Columns) -> bool {
    columns.kinds.contains(&Kind::Dates) && assign_roles(&mut columns.clone()).is_ok()
}

/// Whether the headings show a list of events. Sales that have a column of events or promotions are none.
pub fn lists_events(columns: &Columns) -> bool {
    let is_of_other_list = |column: usize| {
        columns.means(column) == Some(Meaning::Is(Role::Supplier))
            || words::linked_item_role(columns.table.heading(column)).is_some()
    };
    if FlagColumn::guess(columns).is_some() || !columns.unassigned(is_of_other_list).is_empty() {
        return false;
    }
    let mut columns = columns.clone();
    assign_by_heading(&mut columns);
    let Some(name) = columns.find(Role::Event).filter(|_| columns.kinds.contains(&Kind::Dates)) else { return false };
    let has = |role| columns.find(role).is_some();
    let has_span = has(Role::FirstDay) && has(Role::LastDay);
    let figures = columns.unassigned(|column| {
        let is_label = words::is_identifier(columns.table.heading(column)) || is_headed(&columns, column, "id year");
        columns.kinds[column] == Kind::Numbers && !is_label
    });
    let is_quantity = |&column: &usize| {
        matches!(
            columns.means(column),
            Some(Meaning::Is(Role::Quantity | Role::OnHand | Role::OnOrder) | Meaning::Sales)
        )
    };
    let is_named = is_headed(&columns, name, EVENT);
    // In a ledger, a "Change" is a quantity, and an "Event" is a kind of movement.
    let is_plainly_uplift =
        |&column: &usize| columns.kinds[column] != Kind::Numbers || !is_headed(&columns, column, "change increase");
    let has_uplift = columns.find(Role::Uplift).filter(is_plainly_uplift).is_some();
    if figures.is_empty() {
        has_span || has_uplift || (is_named && !has(Role::Uplift))
    } else {
        has_span && (is_named || has_uplift) && !figures.iter().any(is_quantity)
    }
}
