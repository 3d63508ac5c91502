//! Fits each supplier's record, and gives it to that supplier's items.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use basestock::SupplyFit;
use basestock_import::{DeliveriesFile, SupplierRecord};
use basestock_scenario::{Error, Item, Supply};

use super::basis::Basis;
use crate::replies::SupplierRow;
use crate::request::RecordFit;
use crate::wording::{counted, json, listing};

/// With fewer orders, a record is unlikely to have met a rare delay.
const FEW_ORDERS: usize = 10;
/// Below this share, an order that overtakes is more likely a wrong date than the way that the supplier works.
const LEAST_OVERTAKING: f64 = 0.05;
/// An order is slow if this share came no later.
const SLOW: f64 = 0.9;

/// By name, each supplier as it would be if every order took its usual time.
#[derive(Clone, Default)]
pub struct UsualSupplies {
    by_name: BTreeMap<String, Supply>,
    is_shared: bool,
}

impl UsualSupplies {
    /// With the name of the record that the item has.
    pub fn of(&self, item: &Item) -> Option<(&str, &Supply)> {
        let name = if self.is_shared { "" } else { item.supplier.as_deref()? };
        self.by_name.get_key_value(name).map(|(name, supply)| (name.as_str(), supply))
    }
}

struct Fitted {
    row: SupplierRow,
    supply: Supply,
    usual: Supply,
    /// A log of delivered and missed does not show how long a delivery takes.
    is_log: bool,
}

#[derive(Default)]
pub struct Suppliers<'a> {
    /// Each fit, or why there is none.
    records: BTreeMap<&'a str, Result<Fitted, String>>,
    /// Those that an item names, but that have no record.
    unknown: BTreeSet<String>,
    items_without_supplier: usize,
    /// Items whose own delivery time gave way to a record.
    items_overruled: usize,
}

impl<'a> Suppliers<'a> {
    pub fn fitted(file: Option<&'a DeliveriesFile>, basis: &Basis) -> Result<Self, Error> {
        let mut suppliers = Self::default();
        let Some(file) = file else { return Ok(suppliers) };
        for record in &file.suppliers {
            check(record, basis)?;
            let fitted = fit(record, basis).map_err(|error| format!("It {}.", error.cause()));
            suppliers.records.insert(&record.name, fitted);
        }
        for record in &file.unreadable {
            suppliers.records.insert(&record.name, Err(record.reason.clone()));
        }
        Ok(suppliers)
    }

    /// The error is the item's reason for having no level.
    pub fn apply(&mut self, item: &mut Item, supplier: Option<&str>) -> Result<(), String> {
        let Some(name) = (if self.is_shared() { Some("") } else { supplier }) else {
            self.items_without_supplier += 1;
            return Ok(());
        };
        let Some(record) = self.records.get_mut(name) else {
            self.unknown.insert(name.to_owned());
            return Ok(());
        };
        let fitted = record.as_mut().map_err(|reason| format!("Its supplier's record cannot be used. {reason}"))?;
        fitted.row.items += 1;
        item.supply = Some(fitted.supply.clone());
        if !fitted.is_log && item.lead_time.is_some() {
            item.lead_time = None;
            self.items_overruled += 1;
        }
        Ok(())
    }

    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.records.is_empty() {
            return notes;
        }
        let unknown = self.unknown.iter().map(String::as_str);
        notes.extend(listing("Suppliers without a record, whose items have the default supplier", unknown));
        let unfitted = self.records.iter().filter(|(_, fit)| fit.is_err()).map(|(name, _)| *name);
        notes.extend(listing("Records that could not be fitted", unfitted));
        let thin = self.fitted_rows().filter(|row| row.items > 0 && row.orders < FEW_ORDERS);
        let what = format!("Records of under {FEW_ORDERS} orders, which may miss rare delays");
        notes.extend(listing(&what, thin.map(|row| row.name.as_str())));
        let overtaking = self
            .records
            .values()
            .flatten()
            .filter(|fitted| fitted.row.items > 0 && fitted.supply.delivery_key().is_some());
        let names = overtaking.map(|fitted| if fitted.row.name.is_empty() { "yours" } else { &fitted.row.name });
        notes.extend(listing("Suppliers whose orders are taken to overtake one another", names));
        if self.items_without_supplier > 0 {
            let items = counted(self.items_without_supplier, "item");
            notes.push(format!("No supplier is named, so no record is used, for {items}."));
        }
        if self.items_overruled > 0 {
            let items = counted(self.items_overruled, "item");
            notes.push(format!("The supplier's record replaces the stated delivery time of {items}."));
        }
        notes
    }

    /// Those that items use first, and then those with most orders.
    pub fn rows(&self) -> Vec<SupplierRow> {
        let mut rows: Vec<_> = self.fitted_rows().cloned().collect();
        rows.sort_by_key(|row| (row.items == 0, Reverse(row.orders)));
        rows
    }

    pub fn usual(&self) -> UsualSupplies {
        let fitted = self.records.values().flatten();
        let by_name = fitted.map(|fitted| (fitted.row.name.clone(), fitted.usual.clone())).collect();
        UsualSupplies { by_name, is_shared: self.is_shared() }
    }

    /// A record that names no supplier at all is everyone's.
    fn is_shared(&self) -> bool {
        self.records.len() == 1 && self.records.contains_key("")
    }

    fn fitted_rows(&self) -> impl Iterator<Item = &SupplierRow> {
        self.records.values().flatten().map(|fitted| &fitted.row)
    }
}

/// Asks for what a record needs before it can be fitted.
fn check(record: &SupplierRecord, basis: &Basis) -> Result<(), Error> {
    if !record.delivery_days.is_empty() {
        basis.need_period()?;
    }
    if basis.lead_time.is_none() && !record.delivered.is_empty() {
        let message =
            "A log of delivered and missed needs a usual delivery time. Choose Misses or Outages, and enter it.";
        return Err(Error { field: "supply.type".to_owned(), message: message.to_owned() });
    }
    Ok(())
}

fn fit(record: &SupplierRecord, basis: &Basis) -> Result<Fitted, basestock::Error> {
    let is_log = record.delivery_days.is_empty();
    let review_period = basis.review_period as u32;
    let SupplyFit { periods, probabilities, bernoulli, markov, reliability_interval, .. } = if is_log {
        SupplyFit::from_outcomes(&record.delivered, 0.0, review_period)?
    } else {
        let times: Vec<f64> = record.delivery_days.iter().map(|days| days / basis.days_in_a_period()).collect();
        SupplyFit::from_delivery_times(&times, review_period)?
    };
    let reliability = bernoulli.recovery_probability;
    let failure_probability = markov.failure_probability;
    let recovery_probability = markov.recovery_probability;
    let outages = Supply::outages(failure_probability, recovery_probability, markov.lead_time);
    let mut supply = match basis.choices.supply_fit {
        Some(RecordFit::Misses) => Supply::misses(reliability, bernoulli.lead_time),
        Some(RecordFit::Outages) => outages,
        None | Some(RecordFit::InSequence | RecordFit::Overtaking) if is_log => outages,
        None if record.overtaking_share < Some(LEAST_OVERTAKING) => Supply::table(periods, probabilities),
        Some(RecordFit::InSequence) => Supply::table(periods, probabilities),
        None | Some(RecordFit::Overtaking) => Supply::LeadTimeTable { periods, probabilities, overtaking: Some(true) },
    };
    if is_log {
        supply = supply.with_lead_time(basis.lead_time.unwrap_or(1.0));
    }
    let mut days = record.delivery_days.clone();
    days.sort_by(f64::total_cmp);
    let median_days = median(&days);
    let usual = match median_days {
        Some(median) => {
            let fit = SupplyFit::from_delivery_times(&[median / basis.days_in_a_period()], review_period)?;
            Supply::table(fit.periods, fit.probabilities)
        }
        None => Supply::certain(basis.lead_time.unwrap_or(1.0)),
    };
    let delivered = record.delivered.iter().filter(|&&came| came).count();
    let row = SupplierRow {
        name: record.name.clone(),
        orders: record.delivery_days.len() + record.delivered.len(),
        items: 0,
        median_days,
        slow_days: days.get(((SLOW * days.len() as f64).ceil() as usize).saturating_sub(1)).copied(),
        on_time_share: record.on_time_share.or(is_log.then(|| delivered as f64 / record.delivered.len() as f64)),
        overtaking_share: record.overtaking_share,
        reliability,
        reliability_interval,
        failure_probability,
        recovery_probability,
        fits: [bernoulli, markov].map(|fit| (fit.distance, fit.is_plausible)).into(),
        supply: json(&supply),
    };
    Ok(Fitted { row, supply, usual, is_log })
}

fn median(sorted: &[f64]) -> Option<f64> {
    let upper = *sorted.get(sorted.len() / 2)?;
    let lower = sorted[(sorted.len() - 1) / 2];
    Some(lower.midpoint(upper))
}
