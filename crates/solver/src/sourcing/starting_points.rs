//! Starting rules for the search. The cost has several local minima, and each family of rules lies near one.

use alloc::vec::Vec;

use super::case::Case;
use crate::policy::{BackupRule, Rule};
use crate::probability::sqrt;

/// The best rule for each supplier alone, or an estimate of it.
#[derive(Clone, Copy, Debug)]
pub struct ReferenceRules {
    pub main: Rule,
    pub backup: Rule,
}

/// The approximate distance that a level must move to change the cost noticeably.
pub fn scale(case: &Case, references: ReferenceRules) -> f64 {
    let demand = case.review_demand();
    let by_spread =
        demand.sd() * sqrt(1.0 + (case.supply.backup.supply.lead_time_without_outages() - 1.0) / case.review as f64);
    by_spread.max(demand.mean / 8.0).max(references.main.span() as f64 / 4.0).max(1.0)
}

/// Four families of rules: the backup whenever stock is low, a share of every order from the backup, the backup in
/// outages only, and a nearly constant order from the main supplier (the tailored base-surge policy).
pub fn families(case: &Case, references: ReferenceRules) -> Vec<Vec<BackupRule>> {
    let ReferenceRules { main, backup } = references;
    let demand = case.review_demand();
    let scale = scale(case, references);
    let longer = case.supply.lead_time_gap();
    let main_alone = (main.reorder_point + 1) as f64;
    let backup_alone = (backup.reorder_point + 1) as f64;
    // The level for a main supplier that never fails, with only the backup's safety stock.
    let lean = backup_alone + longer * case.mean_demand();
    let lowest = if case.terms.lost_sales { 0.0 } else { f64::MIN };
    let rule = |level: f64, cap: Option<f64>, up: Option<f64>, out: f64| {
        let largest_order =
            cap.map(|units| case.terms.lots.largest_order(libm::round(units) as u64).max(case.terms.lots.smallest));
        let [backup_level, outage_level] = [up, Some(out)].map(|level| level.map(|level| level.max(lowest) as i64));
        BackupRule {
            main: Some(Rule { largest_order, ..main.with_base_stock(level.max(0.0) as u64 + main.span() - 1) }),
            backup_level,
            outage_level: if case.supply.main.can_be_out() { outage_level } else { backup_level },
            backup_extra: (backup.span() - 1) / 2,
        }
    };
    // Orders are capped at the main supplier's capacity. Otherwise its overdue units would count as near stock.
    let capacity = case.supply.main.deliveries.capacity.map(|units| units as f64);
    let within_capacity = |units: f64| Some(capacity.map_or(units, |capacity| units.min(capacity)));
    let sustained = |share: f64| Some((share * demand.mean).min(0.9 * case.supply.main.rate()));
    let order = (main.span() - 1) as f64;

    // An overdue order may well arrive before the backup's, so the outage level is often lower than the backup level.
    let outage_gaps: &[f64] = if case.supply.main.can_be_out() { &[0.0, 2.0 * scale] } else { &[0.0] };
    let spare_cap = within_capacity(order + demand.mean + scale / 2.0);

    let mut in_outages = Vec::new();
    let mut when_low = Vec::new();
    for level in [lean, (lean + main_alone) / 2.0, main_alone] {
        for lower in [0.0, scale, 3.0 * scale] {
            let out = backup_alone - lower;
            in_outages.push(rule(level, capacity, None, out));
            when_low.push(rule(level, capacity, Some(out - scale), out));
            when_low.push(rule(level + scale, spare_cap, Some(out - scale), out));
        }
        in_outages.push(rule(level, capacity, None, 0.0));
        when_low.push(rule(level, spare_cap, Some(backup_alone - scale), 0.0));
    }
    let mut steady = Vec::new();
    let mut shared = Vec::new();
    for &gap in outage_gaps {
        for share in [0.4, 0.7, 1.0] {
            let on_their_way = longer.max(0.0) * share * case.mean_demand();
            for up in [backup_alone, backup_alone - scale] {
                steady.push(rule(up + on_their_way + 3.0 * scale, sustained(share * 0.9), Some(up), up - gap));
                shared.push(rule(up + on_their_way + scale, sustained(share), Some(up), up - gap));
            }
        }
        shared.push(rule(backup_alone + scale, capacity, Some(backup_alone), backup_alone - gap));
    }
    let in_outages = case.supply.main.can_be_out().then_some(in_outages);
    [Some(when_low), Some(shared), in_outages, Some(steady)].into_iter().flatten().collect()
}

/// The main supplier's own rule, with a cap that makes it refill the stock slowly after a large demand.
pub fn with_small_cap(case: &Case, references: ReferenceRules, main: Rule) -> BackupRule {
    let units = (main.span() - 1) + (case.review_demand().mean + scale(case, references)) as u64;
    let largest_order = Some(case.terms.lots.largest_order(units).max(case.terms.lots.smallest));
    BackupRule::main_only(Rule { largest_order, ..main })
}

/// Variants of `rule` in which the backup steps in only once stock has run out or is low.
pub fn with_late_backup(case: &Case, references: ReferenceRules, rule: BackupRule) -> [BackupRule; 2] {
    let scale = scale(case, references);
    let lowest = if case.terms.lost_sales { 0 } else { -scale as i64 };
    [1, scale as i64].map(|level| {
        let outage_level = Some(if case.supply.main.can_be_out() { lowest } else { level });
        BackupRule { backup_level: Some(level), outage_level, ..rule }
    })
}

/// Variants of `rule` with order caps from the typical order size upwards.
pub fn with_caps(case: &Case, references: ReferenceRules, rule: BackupRule) -> Vec<BackupRule> {
    let Some(main) = rule.main else { return Vec::new() };
    let usual_order = (main.span() - 1) as f64 + case.review_demand().mean;
    let capped = |spare: f64| {
        let units = libm::ceil(usual_order + spare * scale(case, references)) as u64;
        let largest_order = Some(case.terms.lots.largest_order(units).max(case.terms.lots.smallest));
        BackupRule { main: Some(Rule { largest_order, ..main }), ..rule }
    };
    [0.0, 0.5, 1.0, 2.0].map(capped).into()
}

/// Variants of `rule` with a fresh order cap or backup level, in case it lacks one or has one that no longer binds.
pub fn additions(case: &Case, references: ReferenceRules, rule: BackupRule) -> Vec<BackupRule> {
    let scale = scale(case, references);
    let mut rules = with_caps(case, references, rule);
    let backup_alone = (references.backup.reorder_point + 1) as f64;
    for lower in [0.0, 1.0, 2.0, 4.0] {
        let level = Some((backup_alone - lower * scale).max(if case.terms.lost_sales { 0.0 } else { f64::MIN }) as i64);
        let outage_level = if case.supply.main.can_be_out() { rule.outage_level } else { level };
        rules.push(BackupRule { backup_level: level, outage_level, ..rule });
    }
    rules
}

/// Variants of `rule` with a lower level for the main supplier. Under a low cap that level hardly ever binds, so a
/// search cannot tell which way to move it. These levels lie where it starts to bind.
pub fn binding_levels(case: &Case, references: ReferenceRules, rule: BackupRule) -> Vec<BackupRule> {
    let (Some(main @ Rule { largest_order: Some(cap), .. }), Some(backup_level)) = (rule.main, rule.backup_level)
    else {
        return Vec::new();
    };
    let longer = case.supply.lead_time_gap().max(0.0);
    let lowest = backup_level as f64 + cap as f64 * longer / case.review as f64;
    let levels = [0.5, 1.5, 4.0].map(|spare| (lowest + spare * scale(case, references)) as u64);
    let lower = levels.into_iter().filter(|&level| level < main.base_stock);
    lower.map(|level| BackupRule { main: Some(main.with_base_stock(level)), ..rule }).collect()
}

/// Functions that each remove one parameter from a rule, in the order in which they are tried.
pub const SIMPLIFICATIONS: [fn(&Case, BackupRule) -> BackupRule; 4] = [
    |_, rule| BackupRule { main: rule.main.map(|main| Rule { largest_order: None, ..main }), ..rule },
    |case, rule| if case.supply.main.can_be_out() { BackupRule { backup_level: None, ..rule } } else { rule },
    |case, rule| if case.supply.main.can_be_out() { BackupRule { outage_level: None, ..rule } } else { rule },
    |_, rule| BackupRule { backup_extra: 0, ..rule },
];
