//! Changes the period to the spacing of a pasted history.

use basestock_import::{Spacing, write_number};
use basestock_scenario::schema::Unit;
use leptos::prelude::*;

use super::draft::Draft;
use super::keys::{PERIOD_DAYS, declaration};
use super::state::Form;
use super::units::{self, Measure};
use super::{examples, period};
use crate::format::{Period, counted, rounded};

impl Form {
    /// The time that each value of a history covers, if that is not the period.
    pub fn other_spacing(self, key: &str) -> Option<Spacing> {
        self.parsed.read().other_spacings.get(key).cloned()
    }

    /// Makes the spacing the period of this view. Its times and costs keep their meaning, because the user did not ask
    /// for another period. Any unusual spacing, such as ten days, becomes a period without a name.
    pub fn count_time_by(self, spacing: &Spacing) {
        let old = untrack(|| self.period());
        let new = Period::named(&spacing.name);
        let Some(old_days) = period::in_days(old.0, &untrack(|| self.text(PERIOD_DAYS))) else { return };
        let short = |value| write_number(rounded(value, 6));
        let mut changes = Draft::default();
        // An input that is not in use now, such as the cost under another goal, must keep its meaning too.
        let view = self.view.get_untracked();
        let mut inputs = examples::first(view).draft.clone();
        inputs.extend(&self.edits.read_untracked().inputs_of(view));
        inputs.extend(&self.parsed.read_untracked().used);
        for (key, _) in inputs.entries() {
            let text = &untrack(|| self.text(key));
            let measure = match declaration(key).map_or(Unit::Plain, |input| input.unit) {
                Unit::LeadTime | Unit::Periods => Measure::Time,
                Unit::CostPerPeriod => Measure::CostPerTime,
                Unit::Plain | Unit::Share | Unit::History => continue,
            };
            let Some(value) = untrack(|| self.in_periods(key, measure)).filter(|&value| value != 0.0) else { continue };
            let ratio = spacing.days / old_days;
            let converted = match measure {
                // Orders cannot be more frequent than the period, so an order in every period stays that.
                Measure::Time if key == "review_period" && (value == 1.0 || value < ratio) => "1".to_owned(),
                Measure::Time if new.length().is_none() => short(value / ratio),
                Measure::CostPerTime if new.length().is_none() => short(value * ratio),
                Measure::Time if old.length().is_none() => counted(&write_number(rounded(value * old_days, 5)), "day"),
                Measure::CostPerTime if old.length().is_none() => format!("{} a {new}", short(value * ratio)),
                Measure::Time | Measure::CostPerTime if units::split(text).1.is_some() => continue,
                Measure::Time => counted(text.trim(), old.0),
                Measure::CostPerTime => format!("{} a {old}", text.trim()),
            };
            changes.set(key, &converted);
        }
        changes.set("period", new.key());
        if new.length().is_none() {
            changes.set(PERIOD_DAYS, &spacing.days.to_string());
        }
        self.change_this_view(&changes);
    }
}
