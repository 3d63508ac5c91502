//! The columns of the table of stores or parts, and how editing a cell changes the form.

use basestock_import::{LocationField, read_number};

use super::shape::Shape;
use crate::browser::DECIMAL_MARK;
use crate::form::Entry;
use crate::form::keys::ON;

/// The keys of a part's own rule for two suppliers, besides its base-stock level.
pub const RULE: [&str; 3] = ["backup_level", "outage_level", "largest_order"];
/// The key of the flag by which a part takes the rest of its own rule from the best one.
pub const BEST_BACKUP_RULE: &str = "best_backup_rule";

pub struct Column {
    pub heading: &'static str,
    /// The input's key, relative to the store or part.
    pub key: &'static str,
    /// What a pasted heading must name to fill this column.
    pub field: LocationField,
    /// For a goal's column, the type of goal that it belongs to.
    goal: Option<&'static str>,
}

const fn column(heading: &'static str, key: &'static str, field: LocationField) -> Column {
    Column { heading, key, field, goal: None }
}

const fn goal(heading: &'static str, key: &'static str, goal: &'static str, field: LocationField) -> Column {
    Column { heading, key, field, goal: Some(goal) }
}

const NAME: Column = column("Name", "name", LocationField::Name);
const HOLDING: Column = column("Holding cost", "holding_cost", LocationField::HoldingCost);
const RELIABILITY: Column = column("Reliability", "supply.reliability", LocationField::Reliability);
const LEAD_TIME: Column = column("Lead time", "supply.lead_time", LocationField::LeadTime);
const OWN_LEVEL: Column = column("Your level", "base_stock", LocationField::OwnLevel);

/// The heading of the column that shows the answer.
pub const BEST_LEVEL: &str = "Best level";

pub fn columns(shape: Shape) -> &'static [Column] {
    const STORES: &[Column] = &[
        NAME,
        column("Mean demand", "demand.mean", LocationField::Quantity),
        column("Standard deviation", "demand.sd", LocationField::StandardDeviation),
        HOLDING,
        RELIABILITY,
        LEAD_TIME,
        goal("Backorder cost", "goal.backorder_cost", "min_cost", LocationField::BackorderCost),
        goal("Service level", "goal.target", "service_level", LocationField::ServiceLevel),
        goal("Fill rate", "goal.target", "fill_rate", LocationField::FillRate),
        OWN_LEVEL,
    ];
    const PARTS: &[Column] = &[
        NAME,
        column("Pieces per product", "quantity", LocationField::Quantity),
        HOLDING,
        RELIABILITY,
        LEAD_TIME,
        OWN_LEVEL,
    ];
    match shape {
        Shape::Stores => STORES,
        Shape::Assembly => PARTS,
    }
}

impl Column {
    /// Whether a store or part has this input. `text` looks up the text of its other inputs.
    pub fn applies(&self, text: &dyn Fn(&str) -> String) -> bool {
        match (self.key, self.goal) {
            (_, Some(goal)) => text("goal.type").trim_start_matches("cycle_") == goal,
            ("demand.mean", _) => text("demand.type") == "poisson" || has_sd(&text("demand.type")),
            ("demand.sd", _) => has_sd(&text("demand.type")),
            ("supply.reliability", _) => text("supply.type") == "bernoulli",
            ("supply.lead_time", _) => text("supply.type") != "lead_time_table",
            _ => true,
        }
    }

    /// Sets the input. If the entry's type of demand, supply or goal has no such input, it changes to a type that does.
    pub fn set(&self, entry: &mut Entry, text: &str) {
        let get = |entry: &Entry, name: &str| entry.get(name).cloned().unwrap_or_default();
        let set = |entry: &mut Entry, name: &str, text: &str| entry.insert(name.to_owned(), text.to_owned());
        let is_blank = text.trim().is_empty();
        if !self.applies(&|name| get(entry, name)) {
            if is_blank {
                return;
            }
            match (self.key, self.goal) {
                (_, Some(goal)) => set(entry, "goal.type", goal),
                ("demand.mean", _) => set(entry, "demand.type", "poisson"),
                ("demand.sd", _) => set(entry, "demand.type", "negative_binomial"),
                _ => set(entry, "supply.type", "bernoulli"),
            };
        }
        if self.key == "base_stock" && !is_blank && !get(entry, "backup.shown").is_empty() {
            // A level alone would mean that the backup is never used, which someone who types one does not expect.
            let has_rule = RULE.iter().chain([&self.key]).any(|name| !get(entry, name).is_empty());
            if !has_rule {
                set(entry, BEST_BACKUP_RULE, ON);
            }
        }
        set(entry, self.key, text);
        if self.key == "demand.sd" && is_blank {
            set(entry, "demand.type", "poisson");
        }
    }
}

fn has_sd(demand: &str) -> bool {
    ["normal", "gamma", "lognormal", "negative_binomial"].contains(&demand)
}

/// Changes a negative binomial demand to a gamma if its variance is not above its mean. A negative binomial needs that,
/// and a gamma accepts any standard deviation.
pub fn fix_demand_type(entry: &mut Entry) {
    let number = |name| Some(read_number(entry.get(name)?, *DECIMAL_MARK)?.value);
    let is_too_steady = number("demand.mean").zip(number("demand.sd")).is_some_and(|(mean, sd)| sd * sd <= mean);
    if let Some(kind) = entry.get_mut("demand.type").filter(|kind| is_too_steady && *kind == "negative_binomial") {
        "gamma".clone_into(kind);
    }
}
