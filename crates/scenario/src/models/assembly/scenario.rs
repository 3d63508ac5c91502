//! What an `assembly` scenario holds.

use basestock::limits::{MAX_PARTS, MAX_QUANTITY};
use basestock::{Assembly, BackupRule, PartPerformance, Rule};
use serde::Serialize;
use tsify::Tsify;

use crate::Error;
use crate::error::join;
use crate::models::network::{MEMBER_LEVEL, Members, NAME};
use crate::parts::{
    BACKUP_LEVEL, Backup, Common, DEMAND, Demand, GOAL, Goal, HOLDING_COST, ORDER_SIZE, OUTAGE_LEVEL, SUPPLY, Supply,
};
use crate::schema::{Declared, Field, Input, Range, Suggestion, Untyped};

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "assembly")]
pub struct AssemblyScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub common: Common,
    /// The customers' demand for the product in one period.
    #[input(like = DEMAND)]
    pub demand: Demand,
    /// With an order in every period, a cycle service level is the service level.
    #[input(like = GOAL)]
    pub goal: Goal,
    /// The finished product.
    #[input(label = "Product")]
    pub product: Product,
    /// Their suppliers fail independently.
    #[input(label = "Parts", max_entries = MAX_PARTS, read = read_parts)]
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct Product {
    /// Per finished unit on hand per period.
    #[input(like = HOLDING_COST, hint = "Per finished product on the shelf, per {period}.")]
    pub holding_cost: f64,
    /// The assembly step.
    #[input(like = SUPPLY)]
    pub supply: Supply,
    /// A level to evaluate beside the optimum. If only parts have one, it is the smallest that meets the goal then.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = MEMBER_LEVEL)]
    pub base_stock: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
pub struct Part {
    /// For the report and for errors. The default is its number.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = NAME)]
    pub name: Option<String>,
    /// The pieces in one product.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Pieces per product", range = Range::Closed(1.0, MAX_QUANTITY as f64), default = Some(1.0))]
    #[input(suggestion = Suggestion::Text("1"))]
    pub quantity: Option<u64>,
    /// Per piece per period, on hand or in assembly.
    #[input(like = HOLDING_COST, hint = "Per piece per {period}, on the shelf or in assembly.")]
    pub holding_cost: f64,
    /// Its supplier. A lead time is the delivery time itself.
    #[input(like = SUPPLY)]
    pub supply: Supply,
    /// A second supplier, with a premium per piece. The answer is then simulated.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "It has a backup supplier", is_switched = true)]
    pub backup: Option<Backup>,
    /// A level to evaluate beside the optimum: pieces, in whole kits' worth. If it is left out, it is the optimum's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = MEMBER_LEVEL)]
    pub base_stock: Option<u64>,
    /// With a backup, the rest of a rule to evaluate, in pieces. Once a part has any of these four, one of the last three
    /// that is left out means never, or none, unless `best_backup_rule` is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = BACKUP_LEVEL, is_advanced = true)]
    pub backup_level: Option<i64>,
    /// The backup's level while the main supplier is out.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = OUTAGE_LEVEL, is_advanced = true)]
    pub outage_level: Option<i64>,
    /// The most in one order from the main supplier.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = ORDER_SIZE, label = "Largest order", hint = "From the main supplier. Blank is no limit.")]
    #[input(is_advanced = true)]
    pub largest_order: Option<u64>,
    /// Whether each of those three that is left out is the optimum's.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Take what is blank from the best rule", is_advanced = true)]
    pub best_backup_rule: Option<bool>,
}

fn read_parts<U: Untyped>(field: &Field<U>, input: &Input) -> Result<Vec<Part>, Error> {
    Members::PARTS.read(field, input)
}

impl Part {
    pub fn pieces(&self) -> u64 {
        self.quantity.unwrap_or(1)
    }

    fn build(&self, path: &str) -> Result<basestock::Part, Error> {
        let supply = self.supply.build(&join(path, "supply"))?;
        let part = basestock::Part::new(supply, self.holding_cost, self.pieces()).map_err(Error::under(path))?;
        self.rule(path, None)?;
        let Some(backup) = &self.backup else { return Ok(part) };
        backup.supply.build(&join(path, "backup.supply"))?;
        part.with_backup(backup.build(&join(path, "backup"))?).map_err(Error::under(path))
    }

    /// The key and value of each parameter of the part's own ordering rule, in pieces.
    fn given(&self) -> [(&'static str, Option<i64>); 4] {
        [
            ("base_stock", self.base_stock.map(|level| level as i64)),
            ("backup_level", self.backup_level),
            ("outage_level", self.outage_level),
            ("largest_order", self.largest_order.map(|most| most as i64)),
        ]
    }

    fn has_rule(&self) -> bool {
        self.given().iter().any(|(_, pieces)| pieces.is_some())
    }

    fn takes_best_backup_rule(&self) -> bool {
        self.backup.is_some() && self.best_backup_rule == Some(true)
    }

    /// Whether the part's rule is known without the optimum.
    pub(super) fn has_whole_rule(&self) -> bool {
        self.base_stock.is_some() && !self.takes_best_backup_rule()
    }

    /// The part's own ordering rule, converted to kits. `best` supplies what the part leaves to the optimum.
    fn rule(&self, path: &str, best: Option<&PartPerformance>) -> Result<BackupRule, Error> {
        let per_kit = self.pieces() as i64;
        let mut kits = [None; 4];
        for (kits, (key, pieces)) in kits.iter_mut().zip(self.given()) {
            let Some(pieces) = pieces else { continue };
            if key != "base_stock" && self.backup.is_none() {
                return Err(Error::new(join(path, key), "must be left out, since the part has no backup"));
            }
            if pieces % per_kit != 0 {
                let cause = format!("must be whole kits' worth, so a multiple of {per_kit}, but is {pieces}");
                return Err(Error::new(join(path, key), cause));
            }
            *kits = Some(pieces / per_kit);
        }
        let [level, backup_level, outage_level, cap] = kits;
        let rest = best.filter(|_| self.takes_best_backup_rule()).map(|best| best.rule);
        let backup_level = backup_level.or(rest.and_then(|rule| rule.backup_level));
        let outage_level = outage_level.or(rest.and_then(|rule| rule.outage_level));
        let cap = cap.map(|cap| cap as u64).or(rest.and_then(|rule| rule.main?.largest_order));
        let build = || {
            let main = Rule::base_stock(level.map_or(best.map_or(0, |best| best.kits), |level| level as u64))?;
            let main = cap.map_or(Ok(main), |cap| main.with_largest_order(cap))?;
            BackupRule::new(Some(main), backup_level, outage_level)
        };
        build().map_err(Error::under(path))
    }
}

impl AssemblyScenario {
    pub fn name(&self, part: usize) -> String {
        Members::PARTS.name(part, self.parts[part].name.as_deref())
    }

    /// Builds the solver's model, and adds any warnings about the demand.
    pub(crate) fn build(&self, warnings: &mut Vec<String>) -> Result<Assembly, Error> {
        let demand = self.demand.build("demand", warnings)?;
        let supply = self.product.supply.build("product.supply")?;
        let mut parts = Vec::with_capacity(self.parts.len());
        for (index, part) in self.parts.iter().enumerate() {
            parts.push(part.build(&Members::PARTS.path(index)).map_err(|error| self.named(error))?);
        }
        let assembly = Assembly::new(demand, supply, self.product.holding_cost, self.goal.build()?, parts);
        Ok(assembly.map_err(|error| self.locate_error(error))?.with_seed(self.common.seed.unwrap_or(0)))
    }

    pub(crate) fn locate_error(&self, error: basestock::Error) -> Error {
        self.named(self.demand.locate_error(error))
    }

    fn named(&self, error: Error) -> Error {
        let part = Members::PARTS.index_in(&error.field).and_then(|index| self.parts[index].name.as_deref());
        Members::PARTS.named(error, part)
    }

    pub(super) fn has_levels(&self) -> bool {
        self.product.base_stock.is_some() || self.parts.iter().any(Part::has_rule)
    }

    /// Each part's own rule if it has one, and otherwise its rule in `best`, which may be empty.
    pub(super) fn rules(&self, best: &[PartPerformance]) -> Result<Vec<BackupRule>, Error> {
        let rule = |(index, part): (usize, &Part)| match best.get(index) {
            Some(best) if !part.has_rule() => Ok(best.rule),
            best => part.rule(&Members::PARTS.path(index), best),
        };
        self.parts.iter().enumerate().map(rule).collect()
    }

    /// The scenario without its names and own levels, on which the optimum does not depend.
    pub(super) fn cache_key(&self) -> Self {
        let stripped = |part: &Part| Part {
            name: None,
            base_stock: None,
            backup_level: None,
            outage_level: None,
            largest_order: None,
            best_backup_rule: None,
            ..part.clone()
        };
        let product = Product { base_stock: None, ..self.product.clone() };
        Self { product, parts: self.parts.iter().map(stripped).collect(), ..self.clone() }
    }
}
