//! Keeps the lead times and review periods the same length when the user changes the period.

use std::sync::Arc;

use basestock_import::write_number;
use basestock_scenario::schema::Unit;

use super::draft::Draft;
use super::keys::{EXAMPLE_PERIOD, PERIOD_DAYS, declaration, lead_time_offset};
use super::units::Measure;
use super::{arithmetic, examples, units};
use crate::browser::DECIMAL_MARK;
use crate::format::{Period, counted, rounded};
use crate::view::View;

/// The name of the period that a draft's numbers count in.
pub fn of(draft: &Draft) -> Arc<str> {
    let of_opening_examples = || examples::first(View::OneSite).draft.get("period");
    draft.get("period").or_else(of_opening_examples).unwrap_or_default()
}

fn days_of_unnamed(draft: &Draft) -> Option<f64> {
    in_days(&of(draft), &draft.get(PERIOD_DAYS)?)
}

/// The length of the period with this name, if it is known. `days` is the text under [`PERIOD_DAYS`].
pub fn in_days(name: &str, days: &str) -> Option<f64> {
    let named = Period::named(name).length().map(|length| length.days());
    named.or_else(|| days.parse().ok().filter(|days: &f64| days.is_finite() && *days > 0.0))
}

/// Copies `texts` into the draft. If that changes the period, times without a unit first get the old period as their
/// unit, so that "2" becomes "2 weeks".
pub fn update(draft: &mut Draft, texts: &Draft) {
    let old = Period::named(&of(draft));
    let new = texts.get("period").map_or(old, |name| Period::named(&name));
    if old != new && old.length().is_some() && new.length().is_some() {
        let bare_times = draft.only(|key| draft.get(key).is_some_and(|text| is_bare_time(key, &text)));
        for (key, text) in bare_times.entries() {
            draft.set(key, &counted(text.trim(), old.0));
        }
    } else if let Some(days) = days_of_unnamed(draft).filter(|_| new.length().is_some()) {
        let bare_times = draft.only(|key| draft.get(key).is_some_and(|text| is_bare_time(key, &text)));
        for (key, text) in bare_times.entries() {
            if let Some(periods) = arithmetic::read(text, *DECIMAL_MARK) {
                draft.set(key, &counted(&write_number(rounded(periods.value * days, 5)), "day"));
            }
        }
    }
    if old != new {
        draft.retain(|key| key != PERIOD_DAYS);
    }
    draft.extend(texts);
}

/// Call this before a change of period that the user makes, so that the times of the default examples keep their length
/// too. Stored work without this record has always counted those times in its own period.
pub fn note_example_period(draft: &mut Draft, texts: &Draft) {
    let old = of(draft);
    let is_changed = texts.get("period").is_some_and(|new| new != old);
    if is_changed && draft.get(EXAMPLE_PERIOD).is_none() && Period::named(&old).length().is_some() {
        draft.set(EXAMPLE_PERIOD, &old);
    }
}

/// An example's text, whose times count in `own`, as it is shown while the period is `shown`.
pub fn example_text(key: &str, text: Arc<str>, own: Period, shown: Period) -> Arc<str> {
    let time = text.parse().ok().filter(|_| own != shown && is_bare_time(key, &text));
    let Some((periods, _)) = time.and_then(|time| units::convert(time, own.0, Measure::Time, shown)) else {
        return text;
    };
    // An example must stay valid, so a time that has become too short is raised to the shortest that is allowed.
    let shortest = declaration(key).map_or(0.0, |input| input.range.ends().0) - lead_time_offset(key);
    if periods < shortest { shortest.to_string().into() } else { counted(&text, own.0).into() }
}

pub fn is_bare_time(key: &str, text: &str) -> bool {
    let Some(input) = declaration(key) else { return false };
    let is_time = matches!(input.unit, Unit::Periods | Unit::LeadTime);
    let text = text.trim();
    // A time of 0 needs no unit, and a review period of 1 continues to mean an order in every period.
    let is_same_in_any_period = text == "0" || (key == "review_period" && text == "1");
    is_time && !text.is_empty() && !is_same_in_any_period && units::split(text).1.is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_views_open_in_one_period() {
        for view in View::ALL.into_iter().filter(|&view| view != View::Study) {
            assert_eq!(of(&examples::first(view).draft), of(&Draft::default()));
        }
    }
}
