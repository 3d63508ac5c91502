//! What a rule does over some periods, before it is priced.

use crate::terms::{Expected, NextDemand};

/// Totals. An exact method gives those of one average period.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub periods: f64,
    pub on_hand: f64,
    /// Of each period's own demand.
    pub unmet: f64,
    /// Backorders from earlier periods that the deliveries did not clear.
    pub owed_before: f64,
    pub short_periods: f64,
    pub cycles: f64,
    pub short_cycles: f64,
    pub orders: f64,
    pub main_units: f64,
    pub backup_units: f64,
}

impl Tally {
    /// Counts the shelf in a period that opens with this net stock. Where `next` has it, what demand does on average
    /// stands in for what this `demand` did.
    #[inline(always)]
    pub fn add_shelf(&mut self, opening: i64, demand: i64, next: &NextDemand) {
        let shelf = opening.max(0);
        let (Expected { unmet, short }, demand) = if next.is_complete() {
            (next.against_any(shelf), next.mean())
        } else {
            let unmet = (demand - shelf).max(0);
            (Expected { unmet: unmet as f64, short: f64::from(unmet > 0) }, demand as f64)
        };
        self.periods += 1.0;
        self.on_hand += shelf as f64 - demand + unmet;
        self.unmet += unmet;
        self.owed_before += (shelf - opening) as f64;
        self.short_periods += short + (1.0 - short) * f64::from(opening < 0);
    }

    #[inline(always)]
    pub fn add_orders(&mut self, main: i64, backup: i64) {
        self.orders += f64::from(i32::from(main > 0) + i32::from(backup > 0));
        self.main_units += main as f64;
        self.backup_units += backup as f64;
    }

    pub fn add(&mut self, other: &Self, weight: f64) {
        self.periods += weight * other.periods;
        self.on_hand += weight * other.on_hand;
        self.unmet += weight * other.unmet;
        self.owed_before += weight * other.owed_before;
        self.short_periods += weight * other.short_periods;
        self.cycles += weight * other.cycles;
        self.short_cycles += weight * other.short_cycles;
        self.orders += weight * other.orders;
        self.main_units += weight * other.main_units;
        self.backup_units += weight * other.backup_units;
    }
}
