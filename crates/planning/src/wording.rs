//! The sentences for every notice.

use std::fmt;

use basestock_import::Period;
use basestock_scenario::schema::{self, Record, Unit};
use basestock_scenario::{Error, Item, significant};

use crate::data::{OverrideField, Slot};
use crate::notice::{ItemCount, Names, Notice, OverrideChange, ServiceMeasure, WarehouseDifference};
use crate::phrases::{counted, grouped, quoted};

impl Notice {
    /// The notice as the refusal of an input. `field` identifies that input in the page.
    pub(crate) fn refusing(&self, field: &str) -> Error {
        Error { field: field.to_owned(), message: self.to_string() }
    }

    /// The notices' sentences, one after another.
    pub fn paragraph(notices: &[Self]) -> String {
        notices.iter().map(Self::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::FromReader(text) | Self::Refused(text) | Self::FromSiteModel(text) => f.write_str(text),
            Self::File(notice) => notice.fmt(f),
            Self::Succession(notice) => notice.fmt(f),

            // What a file holds.
            Self::SavedItems { count } => write!(f, "{}.", counted(*count, "item")),
            Self::SalesRead { items, periods, is_uneven, period, dates } => {
                let up_to = if *is_uneven { "up to " } else { "" };
                let periods = counted(*periods, period.map_or("period", Period::noun));
                let dates = dates.as_ref().map(|(first, last)| format!(", from {first} to {last}"));
                write!(f, "{items} with {up_to}{periods} of demand{}.", dates.unwrap_or_default())
            }
            Self::ValuesRead { items } => write!(f, "Values for {items}."),
            Self::DeliveriesRead { orders, suppliers } => {
                write!(f, "{} from {}.", counted(*orders, "order"), counted(*suppliers, "supplier"))
            }
            Self::InStockFlagsRead { items, out_of_stock, periods } => {
                write!(f, "Flags for {items}: out of stock in {out_of_stock} of {}.", counted(*periods, "period"))
            }
            Self::OpenOrdersRead { lines, items, dates } => {
                let dates = dates.as_ref().map(|(first, last)| if first == last { format!(", due on {first}") } else { format!(", due from {first} to {last}") });
                write!(f, "{} for {}{}.", counted(*lines, "open order line"), counted(*items, "item"), dates.unwrap_or_default())
            }
            Self::UnitsSold { units } => write!(f, "Units sold in all: {}.", grouped(*units)),
            Self::StockTotals { on_hand, committed, on_order } => {
                write!(f, "Units on hand: {}.", grouped(*on_hand))?;
                let others = [("Committed", committed), ("On order", on_order)];
                others.into_iter().try_for_each(|(name, units)| units.map_or(Ok(()), |units| write!(f, " {name}: {}.", grouped(units))))
            }
            Self::UnitsOutstanding { units } => write!(f, "Units still to come: {}.", grouped(*units)),
            Self::ItemsInSales { sold, all } => write!(f, "Items that are also in the sales: {sold} of {all}."),
            Self::MatchedDespiteSpelling(items) => {
                write!(f, "These are matched with the sales although their case, spaces or leading zeros differ: {items}.")
            }
            Self::UnverifiedStockLeftOut { column } => {
                write!(f, "“{column}” is not used, because the lines do not add up to it. If it is the stock, give it that role in the option columns.")
            }
            Self::MostlyOutOfStock => f.write_str("Most periods are out of stock. Check that a yes means “in stock”."),
            Self::UnreadableRows { count, first, reason } => {
                write!(f, "Could not be read: {count}. The first is “{first}”: {reason}")
            }
            Self::ValuesLeftOut => f.write_str("Descriptions, prices and other values beside the demand are left out."),

            // How a new file differs from the last one.
            Self::HeadingsChanged { added, gone } => {
                f.write_str("The headings have changed since the last such file.")?;
                let lists = [("New", added), ("Gone", gone)];
                lists.into_iter().try_for_each(|(name, list)| list.as_ref().map_or(Ok(()), |list| write!(f, " {name}: {list}.")))
            }
            Self::RolesChanged(columns) => write!(f, "These columns are not read as they were last time: {columns}."),
            Self::NewKinds(kinds) => write!(f, "The last such file did not have {kinds}. Check what is ticked below."),
            Self::DatedChoicesNotKept => {
                f.write_str("Last time you changed the role of a single period's column. That choice is not kept, so check the periods.")
            }
            Self::NotationChanged => f.write_str("Its dates or its decimals are written differently from last time."),
            Self::ItemCountJumped { old, new } => write!(f, "It has {}, and the last such file had {old}.", counted(*new, "item")),
            Self::UnitsJumped { old, new, is_per_period } => {
                let total = if *is_per_period { "units sold per period" } else { "units" };
                write!(f, "Its {total} come to {}, and those of the last such file came to {}.", grouped(*new), grouped(*old))
            }
            Self::PeriodChanged { old, new } => {
                let [old, new] = [old, new].map(|period| period.map_or("period of unknown length", Period::noun));
                write!(f, "It counts by the {new}, and the last such file counted by the {old}.")
            }
            Self::FewerItemsInSales => f.write_str("Far fewer of its items are in the sales than last time."),
            Self::MoreItemsOmitted { old, new } => {
                write!(f, "It gives no stock for {} of the sales, against {old} last time. The export may be incomplete.", counted(*new, "item"))
            }
            Self::SheetsChanged => f.write_str("The workbook's sheets have changed since last time. Check that the right ones are used."),
            Self::SalesEndEarlier { old, new } => write!(f, "It ends with {new}, but the last such file went on to {old}. It may be an older export."),
            Self::ReplacedFileHadMore { file, columns } => {
                write!(f, "It takes the place of “{file}”, and lacks what that file gave in {columns}. To keep both, let them be different kinds of file.")
            }

            // Why a new file is not taken into use.
            Self::FileRefused { file, reason } => write!(f, "“{file}” is not used. {reason}"),
            Self::NewFileReplaced { old, new } => write!(f, "“{new}” takes the place of “{old}”, because only one table of each kind is used."),
            Self::KindNeeded { file } => write!(f, "Choose what “{file}” holds, or remove it."),
            Self::SalesNeeded => f.write_str("Add a file of sales too."),
            Self::AnswerNeeded { file } => write!(f, "Answer the question about “{file}” first, or remove that file."),

            // What a file that release 2 stored takes over from the one that it replaced.
            Self::ChoicesCopied { file } => write!(f, "“{file}” is read as you chose for the last one."),
            Self::ChosenColumnsMissing { file, headings } => {
                write!(f, "“{file}” lacks {}, which you had chosen. Check how it is read.", quoted(headings, " and "))
            }
            Self::ChoicesDropped { file } => {
                write!(f, "“{file}” has other columns than the last one, so your choices for that one are dropped.")
            }

            // Questions that must be answered before there is a plan.
            Self::NoItemInSales => f.write_str(
                "None of its items is in the sales. Choose the columns of its items and locations, or give the sales that belong to it.",
            ),
            Self::LeadTimeUnitNeeded => f.write_str("Its lead times have no unit. Choose whether they are in days, weeks or months."),
            Self::BlankSales { count } => {
                write!(f, "The table has {} and no zeros. Choose whether a blank is zero or missing.", counted(*count, "blank cell"))
            }
            Self::StockMissing(items) => {
                write!(f, "It gives no stock for {items}. Choose whether that means zero, or that the stock is missing.")
            }
            Self::SettingNeeded { field } => {
                let cause = if field.ends_with("period") { "the files count in units of time and the sales show no period" } else { "a log of delivered and missed orders needs a usual lead time" };
                write!(f, "{field} must be given, because {cause}")
            }
            Self::PeriodNeeded => f.write_str(
                "Your files count in units of time, so choose whether a period of the sales is a day, a week or a month.",
            ),
            Self::LeadTimeNeeded => f.write_str(
                "A log of delivered and missed needs a usual lead time. Choose Misses or Outages, and enter it.",
            ),

            // What is assumed about the item values.
            Self::DeliveryTimeReplacesTable => {
                f.write_str("An item's own lead time replaces the default table, and is taken as certain.")
            }
            Self::CostsTakenPerPeriod(calendar) => {
                write!(f, "Costs without a unit of time are taken as per {}.", calendar.period_name())
            }
            Self::TargetsTakenAs(measure) => {
                let measure = match measure {
                    ServiceMeasure::FillRate => "fill rates",
                    ServiceMeasure::CycleServiceLevel => "review-period service levels",
                    ServiceMeasure::ServiceLevel => "service levels",
                };
                write!(f, "Service targets are taken as {measure}, by the goal that is chosen.")
            }
            Self::GoalDecidesBetweenCostAndTarget => {
                f.write_str("Where an item has both a cost of shortage and a target, the chosen goal decides which is used.")
            }
            Self::PricesWithoutHoldingRate => {
                f.write_str("Prices give only the stock's value. Enter a yearly holding rate to get holding costs from them.")
            }
            Self::HoldingRateWithoutPrice => f.write_str(
                "A holding rate applies only to an item with a price above 0. Any other has the default holding cost.",
            ),
            Self::OnOrderTakenAsZero => {
                f.write_str("Today's order needs the stock on hand. Where nothing is given as on order, that is taken as 0.")
            }
            Self::DueDatesInOtherPeriods => {
                f.write_str("What is on order is dated in other periods than the sales, so only its sum is used.")
            }
            Self::BackorderCostsNotUsed => f.write_str(
                "Customers leave, so backorder costs are not used. Mark that column as the cost of a lost sale if it is one.",
            ),
            Self::LostSaleCostsNotUsed => {
                f.write_str("Customers wait, so the costs of a lost sale are not used. Choose “Customers leave” to use them.")
            }
            Self::CurrentMinNotUsed => f.write_str("A current min is used only beside a current max that is above it."),
            Self::OrdersTakenAsFree => f.write_str(
                "Orders are taken to cost nothing, which overstates the saving on a min and max. See “Order terms”.",
            ),
            Self::CurrentLevelsRounded => f.write_str("Current levels are rounded to whole units."),

            // How the files were joined.
            Self::FileNotUsed { slot, reason } => {
                write!(f, "These results are without the file under “{}”, which could not be used. {reason}", slot.title())
            }
            Self::InStockFlagsNeedDates => {
                f.write_str("In-stock flags need the dates of the sales. Choose the file of sales too.")
            }
            Self::InStockFlagsMatchNoItem => f.write_str(
                "The in-stock flags name none of the items in the sales. Check their columns of items and locations.",
            ),
            Self::StockOutsMarked { periods } => {
                write!(f, "Out of stock, and so missing: {} over all items.", counted(*periods, "period"))
            }
            Self::ItemsWithoutFlags(items) => write!(f, "Without flags, so taken as in stock: {items}."),
            Self::PeriodsWithoutFlags { periods } => {
                write!(f, "The flags leave out {} of the sales, taken as in stock.", counted(*periods, "period"))
            }
            Self::NotInFile { slot, items } => write!(f, "Not in {}, so on the defaults: {items}.", file_of(*slot)),
            Self::NotInSales { slot, items } => {
                write!(f, "In {} but not in the sales, so left out: {items}.", file_of(*slot))
            }
            Self::SalesRowsAdded(items) => {
                write!(f, "These items have several rows in the sales. Their sales are added up, and their stock counts once: {items}.")
            }
            Self::ScaledToMeanMonths => f.write_str(
                "The months have four or five weeks, so each one's sales are scaled to an average month of 30.4 days.",
            ),
            Self::KeptWithoutSales(items) => {
                write!(f, "These have stock or open orders but no sales, and are listed as never sold: {items}.")
            }
            Self::StockOmitted { items, is_zero } => {
                let outcome = if *is_zero { "are taken to have none" } else { "get no order" };
                write!(f, "No stock is given for these items, so they {outcome}: {items}.")
            }
            Self::OtherStockNotUsed { slot } => write!(f, "The stock is from {} alone. Stock in another file is not used.", file_of(*slot)),
            Self::OnOrderFromOtherFile => f.write_str(
                "What is on order comes from another file than the stock on hand. Check that both are from today.",
            ),
            Self::OnOrderFromOpenOrders => f.write_str("What is on order comes from the open purchase orders alone."),
            Self::OnOrderDiffers(items) => {
                write!(f, "The open purchase orders are used, but the file of stock has another quantity on order for {items}. Check that no order is missing.")
            }
            Self::OpenOrdersWithoutLocation(items) => {
                write!(f, "These items sell at several locations and have open orders without one, so they get no order: {items}. Give the open orders a location, or plan the locations together.")
            }
            Self::NearMatches { slot, rows } => {
                write!(f, "These rows of {} name an item of the sales in another spelling or at a location that has no sales, so they do not reduce its order: {rows}.", file_of(*slot))
            }
            Self::SupplierNamesUnified(names) => {
                write!(f, "These suppliers' names differ from another only in their case, and are taken as that one: {names}.")
            }
            Self::StockSummedOverLocations(items) => {
                write!(f, "Stock and current levels are summed over the locations, since the sales have none: {items}.")
            }
            Self::ValuesDifferByLocation(items) => {
                write!(f, "Other values differ by location, and those of the first in the alphabet are used: {items}.")
            }
            Self::StockWithoutLocation(items) => {
                write!(f, "Stock and current levels without a location are not used for items that sell at several: {items}.")
            }
            Self::SuppliersWithoutRecord(suppliers) => {
                write!(f, "Suppliers without a record, whose items have the default supplier: {suppliers}.")
            }
            Self::RecordsNotFitted(suppliers) => write!(f, "Records that could not be fitted: {suppliers}."),
            Self::ShortRecords { limit, suppliers } => {
                write!(f, "Records of under {limit} orders, which may miss rare delays: {suppliers}.")
            }
            Self::OvertakingSuppliers(suppliers) => {
                let named = |name: &String| if name.is_empty() { "yours".to_owned() } else { name.clone() };
                let suppliers = Names { first: suppliers.first.iter().map(named).collect(), more: suppliers.more };
                write!(f, "Suppliers whose orders are taken to overtake one another: {suppliers}.")
            }
            Self::ItemsWithoutSupplier { count } => {
                write!(f, "No supplier is named, so no record is used, for {}.", counted(*count, "item"))
            }
            Self::RecordReplacesDeliveryTime { count } => {
                write!(f, "The supplier's record replaces the stated lead time of {}.", counted(*count, "item"))
            }

            // Why an item has no level.
            Self::ValueTooLarge { value, columns } => {
                write!(f, "The value in {}, {value:e}, is over the limit of 1e15.", column_names(columns))
            }
            Self::FractionalPackSize { value, columns } => {
                write!(f, "The pack size in {} must be a whole number of units, but is {value}.", column_names(columns))
            }
            Self::NoHistory => f.write_str("It is not in the sales."),
            Self::OpenOrderUnreadable { reason } => write!(f, "One of its open orders cannot be read. {reason}"),
            Self::FixedOrderStands { quantity } => write!(f, "Your fixed order of {} still counts.", grouped(*quantity)),
            Self::SupplierRecordUnreadable { reason } => write!(f, "Its supplier's record cannot be used. {reason}"),
            Self::SupplierRecordNotFitted { cause } => write!(f, "Its supplier's record cannot be used. It {cause}."),
            Self::ValueRefused { field, cause, is_by_override, columns, calendar } => {
                let subject = field_in_words(field, calendar.period_name());
                let cause = cause.replace('_', " ");
                if *is_by_override {
                    write!(f, "With its override, the {subject} {cause}")
                } else if columns.is_empty() {
                    write!(f, "Its {subject} {cause}")
                } else {
                    write!(f, "The {subject} from {} {cause}", column_names(columns))
                }
            }

            // About one item's plan.
            Self::NeverSold { has_forecast: false } => f.write_str("It never sold, so its level is 0."),
            Self::NeverSold { has_forecast: true } => f.write_str("It never sold, so no demand is expected."),
            Self::ShortHistory { periods, has_forecast: false } => {
                write!(f, "The history is short, at {periods} of the 12 periods that a fit needs to be firm.")
            }
            Self::ShortHistory { periods, has_forecast: true } => {
                write!(f, "Only {periods} of its periods are of use, so its spread leans on other items'.")
            }
            Self::Trend { slope } => {
                let (direction, error) = if *slope > 0.0 { ("rises", "low") } else { ("falls", "high") };
                let change = significant(slope.abs());
                write!(f, "Demand {direction} by about {change} a period, so the level may be too {error}.")
            }
            Self::Autocorrelation { correlation } => {
                write!(f, "Neighbouring periods are correlated ({correlation:.2}), but the model takes them as independent.")
            }
            Self::Stopped { periods } => write!(
                f,
                "It has not sold for {periods} periods, which chance does not explain, so no demand is expected. \
                 If it was out of stock, mark those periods."
            ),
            Self::Paused { periods, usual } => write!(
                f,
                "It has not sold for {}, so its forecast is far below its usual {} a period. If it will sell again, \
                 override the forecast or mark those periods as out of stock.",
                counted(*periods, "period"),
                significant(*usual)
            ),
            Self::Outliers { sales } => {
                let sales = sales.iter().map(f64::to_string).collect::<Vec<_>>().join(" and ");
                write!(f, "A sale of {sales} dwarfs the rest, and counts only as the largest sale near it.")
            }
            Self::Forecast(notice) => notice.fmt(f),
            Self::NoRecentSales { periods } => {
                write!(f, "Its last {periods} periods are missing, so the forecast is from those before.")
            }
            Self::LowFillRate { fill_rate, has_budget } => {
                let percent = (100.0 * fill_rate).floor();
                let remedy = if *has_budget { "A least fill rate" } else { "A target for the fill rate" };
                write!(f, "Its level gives up on it: {percent}% of its demand is met at once. {remedy} would prevent that.")
            }
            Self::NoCurrentLevel => f.write_str("It has no current level, so today's order is for the best one."),
            Self::CurrentLevelRefused { cause } => write!(f, "The current level {cause}."),
            Self::SolvedByFormula => f.write_str(
                "Its demand is large, so it is solved by a formula. Its level and cost are within 0.1% of the exact ones.",
            ),
            Self::SolvedInSteps { step } => write!(
                f,
                "Its demand is large, so it is solved in steps of up to {step} units. Its cost is within 0.1% of the \
                 exact one."
            ),
            Self::OverrideChanges(changes) => {
                f.write_str(&changes.iter().map(override_change).collect::<Vec<_>>().join(", "))
            }
            Self::RunsOutBeforeDelivery => f.write_str("Runs out before it comes."),
            Self::Overridden => f.write_str("Overridden."),

            // About the whole plan.
            Self::SeasonLengthUnknown => {
                f.write_str("No seasons are used, since neither the period nor the length of their cycle is given.")
            }
            Self::EventsNeedDates => f.write_str(
                "The events cannot be placed, because the sales have no dates. The orders are held for review.",
            ),
            Self::EventsNeedForecast => f.write_str("The events are not used, because only a forecast allows for them."),
            Self::SeasonsNotUsed => {
                f.write_str("No seasons are used: the sales are shorter than a cycle, or were forecast better without.")
            }
            Self::FitOptionsNotUsed => f.write_str("The options for fitting steady demand have no effect on a forecast."),
            Self::LongGap { last_period, periods, calendar } => {
                let gap = counted(*periods, calendar.period_name());
                write!(f, "The sales end with {last_period}, which is {gap} before today. Demand may have changed since, so give newer sales before you order.")
            }
            Self::GapUnknown { last_period } => {
                write!(f, "The sales end with “{last_period}”, which gives no date, so the forecast starts right after it. Check that they are up to date.")
            }
            Self::LastPeriodNotOver { last_period } => {
                write!(f, "The last period of the sales, {last_period}, is not over yet, so its sales may be incomplete and may lower the orders.")
            }
            Self::OverdueOrders { lines } => {
                write!(f, "Open order lines that are overdue: {lines}. They count as arriving now, so remove any that will not come.")
            }
            Self::ItemsWithoutLevel { count, total, fixed_orders } => {
                let exception = if *fixed_orders > 0 { ", apart from their fixed orders" } else { "" };
                write!(f, "The totals leave out the items that have no level{exception}: {count} of {total}.")
            }
            Self::SimulatedItems { count, total } => {
                write!(f, "No exact method fits some items, so their figures are simulated, to about 1%: {count} of {total}.")
            }
            Self::LowFillRates { count } => write!(
                f,
                "Levels that give up on an item, and meet under half of its demand at once: {}, flagged “Given up”.",
                counted(*count, "item")
            ),
            Self::UnusedOverrides { count, first } => {
                write!(f, "Overrides that name no item have no effect: {count}. The first is “{first}”.")
            }
            Self::UnpricedOutsideBudget { count } => {
                write!(f, "Items without a price are outside the budget, and follow their goal: {count}.")
            }
            Self::OverBudget { excess, is_by_overrides } => {
                let cause = if *is_by_overrides { "The overrides" } else { "Levels that were chosen on short simulations" };
                write!(f, "{cause} take the stock over the budget, by {}.", significant(*excess))
            }
            Self::BudgetNotSpent => f.write_str("Part of the budget is not spent, since 99.99% of demand is met without it."),
            Self::ItemsWithoutStock { count } => {
                write!(f, "Without today's stock there is no order, for {}.", counted(*count, "item"))
            }
            Self::NoDueDates => f.write_str("Orders have no due date, since the length of a period is not known."),
            Self::BackTestIgnoresOrderTerms => {
                f.write_str("The back-test orders up to one level at every review, with no order cost, minimum or pack.")
            }
            Self::BackTestOmitsLostSales => f.write_str("The back-test leaves out the items whose customers leave."),
            Self::BackTestIgnoresBudget => f.write_str("The back-test replays the goal, and not the budget."),

            // About an item that is opened as a warehouse with stores.
            Self::NoDemandAtAnyLocation { name } => write!(f, "{name} has no demand to plan for at any location."),
            Self::OpenedAsWarehouse { name, stores, differences } => {
                write!(
                    f,
                    "{name} in {}, with their fitted demand taken as steady. The warehouse has the item's supplier and \
                     holding cost, and reaches the stores at once: change what differs.",
                    counted(*stores, "store")
                )?;
                if differences.is_empty() {
                    return Ok(());
                }
                let clauses: Vec<_> = differences.iter().map(warehouse_difference).collect();
                write!(f, " Unlike in the catalogue: {}.", clauses.join("; "))
            }
        }
    }
}

/// "3 items", or "3 items at 2 locations (5 rows)".
impl fmt::Display for ItemCount {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.locations < 2 {
            return f.write_str(&counted(self.rows, "item"));
        }
        let items = counted(self.names, "item");
        write!(f, "{items} at {} ({})", counted(self.locations, "location"), counted(self.rows, "row"))
    }
}

fn column_names(headings: &[String]) -> String {
    if headings.is_empty() { "one of its columns".to_owned() } else { quoted(headings, " and ") }
}

fn file_of(slot: Slot) -> String {
    format!("the file of {}", slot.title().to_lowercase())
}

/// Names a value by its path within an item, such as `goal.backorder_cost`, which the user has never seen.
fn field_in_words(path: &str, period: &str) -> String {
    let top = path.split(['.', '[']).next().unwrap_or(path);
    match top {
        "observations" => match path.split(['[', ']']).nth(1).and_then(|index| index.parse::<usize>().ok()) {
            Some(index) => format!("sale in {period} {}", index + 1),
            None => "sales".to_owned(),
        },
        "demand" => format!("fitted {}", path.replace("demand.sd", "standard deviation").replace("demand.", "")),
        "supply" if path == top => "supplier".to_owned(),
        _ => match schema::find(Item::INPUTS, path) {
            Some(input) if input.unit == Unit::LeadTime => format!("lead time plus 1, in {period}s,"),
            Some(input) if input.unit == Unit::CostPerPeriod => format!("{} per {period}", input.label.to_lowercase()),
            Some(input) => input.label.to_lowercase(),
            None => path.replace(['_', '.'], " "),
        },
    }
}

/// Such as "order 50 in place of 7".
fn override_change(change: &OverrideChange) -> String {
    let name = match change.field {
        OverrideField::Order => "order",
        OverrideField::ReorderPoint => "min",
        OverrideField::BaseStock => "level",
        OverrideField::Forecast => "forecast",
        OverrideField::DeliveryTime => "lead time",
        OverrideField::Target => "target",
        OverrideField::MinimumOrder => "minimum order",
        OverrideField::PackSize => "pack size",
        OverrideField::OrderCost => "cost of an order",
    };
    let rounded = |figure: f64| (figure * 1e4).round() / 1e4;
    let replaced = change.suggested.map(|suggested| format!(" in place of {}", rounded(suggested)));
    format!("{name} {}{}", rounded(change.value), replaced.unwrap_or_default())
}

fn warehouse_difference(difference: &WarehouseDifference) -> &'static str {
    match difference {
        WarehouseDifference::LocationsLeftOut => "locations without demand or a level are left out",
        WarehouseDifference::OneSupplier => "the first location's supplier serves all",
        WarehouseDifference::LongerDeliveryTime => "the supplier takes at least one period",
        WarehouseDifference::WholeDeliveries => "deliveries are whole and in turn",
        WarehouseDifference::OrdersEveryPeriod => "there is an order in every period",
        WarehouseDifference::NoOrderTerms => "orders have no cost, minimum or pack",
        WarehouseDifference::NoLostSales => "customers wait, and a cost of lost sales becomes a service target",
    }
}
