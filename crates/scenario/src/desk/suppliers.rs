//! Fits each supplier's record, and gives it to that supplier's items.

use std::collections::{BTreeMap, BTreeSet};

use basestock::SupplyFit;
use basestock_import::{DeliveriesFile, SupplierRecord};

use super::assemble::Basis;
use super::{SupplierRow, counted, json, listed, values};
use crate::catalogue::{days_in, with_lead_time};
use crate::{Error, Item, Supply};

/// With fewer orders, a record is unlikely to have met a rare delay.
const FEW_ORDERS: usize = 10;

struct Fitted {
    row: SupplierRow,
    supply: Supply,
    /// A log of delivered and missed does not show how long a delivery takes.
    is_log: bool,
}

#[derive(Default)]
pub struct Suppliers<'a> {
    /// Each fit, or why there is none.
    records: BTreeMap<&'a str, Result<Fitted, String>>,
    unknown: BTreeSet<String>,
    unassigned: usize,
    overruled: usize,
}

impl<'a> Suppliers<'a> {
    pub fn fitted(file: Option<&'a DeliveriesFile>, basis: &Basis) -> Result<Self, Error> {
        let mut suppliers = Self::default();
        for record in file.iter().flat_map(|file| &file.suppliers) {
            if basis.period.is_none() && !record.delivery_days.is_empty() {
                return Err(values::needs_period());
            } else if basis.lead_time.is_none() && !record.delivered.is_empty() {
                let message = "A log of delivered and missed needs a usual delivery time. Choose Misses or Outages, and enter it.";
                return Err(Error { field: "supply.type".to_owned(), message: message.to_owned() });
            }
            let fitted = fit(record, basis).map_err(|error| format!("It {}.", error.cause()));
            suppliers.records.insert(&record.name, fitted);
        }
        for bad in file.iter().flat_map(|file| &file.unreadable) {
            suppliers.records.insert(&bad.name, Err(bad.reason.clone()));
        }
        Ok(suppliers)
    }

    /// The error is the item's reason for having no level.
    pub fn apply(&mut self, item: &mut Item, supplier: Option<&str>) -> Result<(), String> {
        // A record that names no supplier at all is everyone's.
        let name = if self.records.len() == 1 && self.records.contains_key("") { Some("") } else { supplier };
        match name.and_then(|name| self.records.get_mut(name)) {
            Some(Ok(fitted)) => {
                fitted.row.items += 1;
                item.supply = Some(fitted.supply.clone());
                self.overruled += usize::from(item.lead_time.take_if(|_| !fitted.is_log).is_some());
            }
            Some(Err(reason)) => return Err(format!("Its supplier's record cannot be used. {reason}")),
            None => match name {
                Some(name) => _ = self.unknown.insert(name.to_owned()),
                None => self.unassigned += 1,
            },
        }
        Ok(())
    }

    /// The suppliers, those with most orders first.
    pub fn finish(self, notes: &mut Vec<String>) -> Vec<SupplierRow> {
        if self.records.is_empty() {
            return Vec::new();
        }
        let fitted = || self.records.values().flatten();
        let thin = fitted().filter(|fitted| fitted.row.items > 0 && fitted.row.orders < FEW_ORDERS);
        let named = [
            (
                "Suppliers without a record, whose items have the default supplier",
                listed(self.unknown.iter().map(String::as_str)),
            ),
            (
                "Records that could not be fitted",
                listed(self.records.iter().filter(|record| record.1.is_err()).map(|record| *record.0)),
            ),
            (
                "Records of under 10 orders, which may miss rare delays",
                listed(thin.map(|fitted| fitted.row.name.as_str())),
            ),
        ];
        notes.extend(named.iter().filter(|note| !note.1.is_empty()).map(|(what, names)| format!("{what}: {names}.")));
        let counts = [
            ("No supplier is named, so no record is used, for", self.unassigned),
            ("The supplier's record replaces the stated delivery time of", self.overruled),
        ];
        notes.extend(
            counts.iter().filter(|note| note.1 > 0).map(|(what, count)| format!("{what} {}.", counted(*count, "item"))),
        );
        let rows: Vec<_> = fitted().map(|fitted| &fitted.row).collect();
        let order = super::table::sorted((0..rows.len()).collect(), &|a, b| rows[b].orders.cmp(&rows[a].orders));
        order.into_iter().map(|index| rows[index].clone()).collect()
    }
}

fn fit(record: &SupplierRecord, basis: &Basis) -> Result<Fitted, basestock::Error> {
    let (is_log, review, days) = (record.delivery_days.is_empty(), basis.review_period as u32, &record.delivery_days);
    let lead_time = basis.lead_time.unwrap_or(1.0);
    let SupplyFit { periods, probabilities, bernoulli, markov, reliability_interval, .. } = if is_log {
        SupplyFit::from_outcomes(&record.delivered, 0.0, review)?
    } else {
        let period = basis.period.map_or(1.0, days_in);
        SupplyFit::from_delivery_times(&days.iter().map(|days| days / period).collect::<Vec<_>>(), review)?
    };
    let (reliability, failure_probability, recovery_probability) =
        (bernoulli.recovery_probability, markov.failure_probability, markov.recovery_probability);
    let supply = match basis.choices.supply_fit {
        Some("bernoulli") => Supply::Bernoulli { reliability, lead_time: bernoulli.lead_time },
        None if !is_log => Supply::LeadTimeTable { periods, probabilities },
        _ => Supply::Markov { failure_probability, recovery_probability, lead_time: markov.lead_time },
    };
    let supply = if is_log { with_lead_time(&supply, lead_time) } else { supply };
    let order = super::table::sorted((0..days.len()).collect(), &|a, b| days[a].total_cmp(&days[b]));
    let row = SupplierRow {
        name: record.name.clone(),
        orders: days.len() + record.delivered.len(),
        items: 0,
        median_days: (!is_log).then(|| days[order[(days.len() - 1) / 2]].midpoint(days[order[days.len() / 2]])),
        overtaking_share: record.overtaking_share,
        reliability,
        reliability_interval,
        failure_probability,
        recovery_probability,
        fits: [bernoulli, markov].map(|fit| (fit.distance, fit.is_plausible)).into(),
        supply: json(&supply),
    };
    Ok(Fitted { row, supply, is_log })
}
