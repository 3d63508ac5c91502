//! Learns the effect of each kind of event from the whole file, and applies the events to one item.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::event::{Effect, Event};
use super::evidence::{Baselines, Evidence, MIN_EXPOSURE, as_factor, dispersion};
use super::holidays::{self, FILE_DEVIATIONS, ITEM_DEVIATIONS};
use super::overlaps::{Occurrence, without_overlaps};
use super::uplifts::{Uplift, Uplifts};
use crate::forecast::time_series::cycles::Cycles;
use crate::forecast::time_series::series::SalesSeries;

/// Events are applied up to this many periods after the history, which is beyond any protection interval in practice.
const MAX_FUTURE_PERIODS: usize = 3_000;
/// The file's effect is a trimmed mean if at least this many items each had [`MIN_EXPOSURE`] units at stake.
const MIN_TRIMMED_ITEMS: usize = 5;
/// A holiday with a smaller effect on the typical item is left to the single items that show it.
const MIN_HOLIDAY_EFFECT: f64 = 0.05;
/// An item's effect is taken to differ from the file's by about this much, plus this share of the file's effect.
const ITEM_SPREAD: (f64, f64) = (0.1, 0.5);
/// An item whose own effect is further from the file's than this many standard deviations keeps its own.
const OWN_EFFECT_DEVIATIONS: f64 = 3.0;
/// The extra demand of a learned event differs from one time to the next by about this share.
const LEARNED_EFFECT_ERROR: f64 = 0.15;

/// The events, with what the whole file shows about each kind. Events are of one kind if they have the same name.
pub struct EventCalendar {
    events: Vec<Event>,
    /// The kind of each event.
    kinds: Vec<usize>,
    /// The positions of the events other than holidays that apply to all items.
    for_all_items: Vec<usize>,
    /// The positions of the holidays of each kind that the file as a whole shows, the clearest first.
    shared_holidays: Vec<Vec<usize>>,
    other_holidays: Vec<Vec<usize>>,
    /// The typical effect of each kind, where the file shows one.
    file_effects: Vec<Option<f64>>,
}

/// One item's sales, while the effects of events are being removed from them.
struct Adjusted<'a> {
    sales: &'a mut [f64],
    has_event: Vec<bool>,
    /// The positions of its events other than holidays, ordered by kind.
    events: Vec<usize>,
    /// It is measured once it is needed.
    dispersion: Option<f64>,
    cycles: &'a Cycles,
}

impl Adjusted<'_> {
    fn evidence(&mut self, occurrences: &[&Event]) -> Evidence {
        let dispersion = *self.dispersion.get_or_insert_with(|| dispersion(self.sales, self.cycles));
        Baselines::new(self.sales, &self.has_event, self.cycles, dispersion).evidence(occurrences)
    }
}

impl EventCalendar {
    pub fn new(events: &[Event]) -> Self {
        let mut by_name: BTreeMap<(bool, &str), Vec<usize>> = BTreeMap::new();
        for (index, event) in events.iter().enumerate() {
            by_name.entry((event.is_holiday, &event.name)).or_default().push(index);
        }
        let mut kinds = vec![0; events.len()];
        for (kind, indices) in by_name.values().enumerate() {
            indices.iter().for_each(|&index| kinds[index] = kind);
        }
        let is_for_all = |&index: &usize| events[index].is_for_all_items && !events[index].is_holiday;
        Self {
            events: events.to_vec(),
            kinds,
            for_all_items: (0..events.len()).filter(is_for_all).collect(),
            file_effects: vec![None; by_name.len()],
            shared_holidays: Vec::new(),
            other_holidays: by_name.into_values().filter(|indices| events[indices[0]].is_holiday).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.events.is_empty()
    }

    /// The positions of the events other than holidays that apply to an item, ordered by kind.
    fn events_of(&self, series: &SalesSeries) -> Vec<usize> {
        let named =
            series.events.iter().filter(|&&index| self.events.get(index).is_some_and(|event| !event.is_holiday));
        let mut all: Vec<usize> = self.for_all_items.iter().chain(named).copied().collect();
        all.sort_unstable_by_key(|&index| (self.kinds[index], index));
        all.dedup();
        all
    }

    /// Whether each period of the item's history has an event other than a holiday. It is empty if none has.
    pub fn periods_with_events(&self, series: &SalesSeries) -> Vec<bool> {
        let length = series.sales.len();
        let mut has_event = Vec::new();
        for index in self.events_of(series) {
            has_event.resize(length, false);
            has_event[self.events[index].periods(length, length)].fill(true);
        }
        has_event
    }

    /// Learns the typical effects from a sample of items. Each comes with its sales without the effects of prices.
    pub fn learn(&mut self, sample: &mut [(&SalesSeries, Vec<f64>)], cycles: &Cycles) {
        let mut items: Vec<Adjusted> =
            sample.iter_mut().map(|(series, sales)| self.adjusted(series, sales, cycles)).collect();
        let mut by_kind: BTreeMap<usize, Vec<(usize, Vec<usize>)>> = BTreeMap::new();
        for (item, Adjusted { events, .. }) in items.iter().enumerate() {
            for indices in self.by_kind(events) {
                by_kind.entry(self.kinds[indices[0]]).or_default().push((item, indices.to_vec()));
            }
        }
        for (kind, members) in by_kind {
            let evidence = members
                .iter()
                .map(|(item, indices)| self.evidence(&without_overlaps(&self.events, indices), &mut items[*item]));
            self.file_effects[kind] = typical_effect(&evidence.collect::<Vec<_>>());
            for (item, indices) in &members {
                self.apply_kind(indices, &mut items[*item], &mut { Uplifts::NONE });
            }
        }

        let mut total = holidays::balanced_total(items.iter().map(|item| &*item.sales));
        let candidates: Vec<_> = self.other_holidays.iter().map(|indices| self.listed(indices)).collect();
        let chosen = holidays::select(&candidates, &mut total, &[], cycles, FILE_DEVIATIONS);
        for indices in chosen.into_iter().map(|(position, _)| self.other_holidays[position].clone()).collect::<Vec<_>>()
        {
            let evidence: Vec<_> = items.iter_mut().map(|item| item.evidence(&self.listed(&indices))).collect();
            let effect = typical_effect(&evidence).filter(|effect| effect.abs() >= MIN_HOLIDAY_EFFECT);
            self.file_effects[self.kinds[indices[0]]] = effect;
            for item in &mut items {
                self.apply_kind(&indices, item, &mut { Uplifts::NONE });
            }
            self.other_holidays.retain(|other| *other != indices);
            self.shared_holidays.push(indices);
        }
    }

    /// Divides `sales` by the effects of the item's events, and multiplies `uplifts` by them.
    pub fn apply(&self, series: &SalesSeries, sales: &mut [f64], uplifts: &mut Uplifts, cycles: &Cycles) {
        let mut item = self.adjusted(series, sales, cycles);
        for indices in self.by_kind(&item.events.clone()).chain(self.shared_holidays.iter().map(Vec::as_slice)) {
            self.apply_kind(indices, &mut item, uplifts);
        }
        if !self.other_holidays.is_empty() {
            let candidates: Vec<_> = self.other_holidays.iter().map(|indices| self.listed(indices)).collect();
            for (kind, effect) in holidays::select(&candidates, item.sales, &item.has_event, cycles, ITEM_DEVIATIONS) {
                let occurrences = without_overlaps(&self.events, &self.other_holidays[kind]);
                self.record(&occurrences, Some(effect), item.sales.len(), uplifts);
            }
        }
    }

    /// `indices` are those of the item's events of one kind.
    fn apply_kind(&self, indices: &[usize], item: &mut Adjusted, uplifts: &mut Uplifts) {
        let occurrences = without_overlaps(&self.events, indices);
        let is_holiday = self.events[indices[0]].is_holiday;
        let mut learned = None;
        if occurrences.iter().any(|(_, event)| event.uplift.is_none_or(|uplift| uplift > 1.0)) {
            let evidence = self.evidence(&occurrences, item);
            let file_effect = self.file_effects[self.kinds[indices[0]]];
            learned = evidence.added().or_else(|| item_effect(&evidence, file_effect, is_holiday).map(as_factor));
        }
        if learned.is_some() || !is_holiday {
            for (_, event) in &occurrences {
                if let Some(effect) = event.effect(learned) {
                    event.remove_from(item.sales, effect);
                }
            }
            self.record(&occurrences, learned, item.sales.len(), uplifts);
        }
    }

    /// An event is no evidence if one of another name, whose effect is also unknown, took place in all of its periods.
    fn evidence(&self, occurrences: &[Occurrence], item: &mut Adjusted) -> Evidence {
        let length = item.sales.len();
        let is_confounded = |index: usize, event: &Event| {
            let others = item.events.iter().filter(|&&other| self.kinds[other] != self.kinds[index]);
            let mut others = others.map(|&other| &self.events[other]).filter(|other| other.uplift.is_none());
            others.any(|other| {
                let (own, others) = (event.periods(length, length), other.periods(length, length));
                other.overlaps(event) && others.start <= own.start && own.end <= others.end
            })
        };
        let is_clear =
            |(index, event): &&Occurrence| event.is_holiday || event.start >= 0.0 || !is_confounded(*index, event);
        let clear: Vec<&Event> = occurrences.iter().filter(is_clear).map(|(_, event)| &**event).collect();
        item.evidence(&clear)
    }

    /// Adds events to the uplifts of an item whose history has this `length`.
    fn record(&self, occurrences: &[Occurrence], learned: Option<Effect>, length: usize, uplifts: &mut Uplifts) {
        for (index, event) in occurrences {
            let effect = event.effect(learned);
            let (uplift, added) = match effect {
                None => (1.0, 0.0),
                Some(Effect::Factor(uplift)) => (uplift, 0.0),
                Some(Effect::Added(units)) => (1.0, units),
            };
            let is_coming_holiday = event.is_holiday && event.end > 0.0;
            let same_way = |&(other, factor): &(usize, Option<f64>)| {
                let other = &self.events[other];
                let factor = factor.filter(|factor| (factor - 1.0) * (uplift - 1.0) > 0.0)?;
                (!other.is_holiday && other.overlaps(event)).then_some((other, factor))
            };
            let own_events: Vec<_> =
                if is_coming_holiday { uplifts.events.iter().filter_map(same_way).collect() } else { Vec::new() };
            if own_events.iter().any(|(own, _)| event.is_holiday_named(&own.name)) {
                continue;
            }
            uplifts.events.push((*index, effect.map(|_| uplift)));
            for period in event.periods(length, length + MAX_FUTURE_PERIODS) {
                // The user's events on a holiday may stand for it under another name, so only the stronger counts.
                let own: f64 = own_events.iter().map(|(own, factor)| own.factor_in(period, length, *factor)).product();
                let rest = event.factor_in(period, length, uplift) / own.max(f64::MIN_POSITIVE);
                let factor = if uplift > 1.0 { rest.max(1.0) } else { rest.min(1.0) };
                let added = added * event.share_of(period, length);
                let extra_share = if added > 0.0 { 1.0 } else { 1.0 - 1.0 / factor.max(1.0) };
                let error = if event.uplift.is_none() { LEARNED_EFFECT_ERROR * extra_share } else { 0.0 };
                uplifts.multiply(period, Uplift { factor, relative_variance: error * error, added });
            }
        }
    }

    fn adjusted<'a>(&self, series: &SalesSeries, sales: &'a mut [f64], cycles: &'a Cycles) -> Adjusted<'a> {
        Adjusted {
            sales,
            has_event: self.periods_with_events(series),
            events: self.events_of(series),
            dispersion: None,
            cycles,
        }
    }

    fn by_kind<'a>(&self, sorted: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        sorted.chunk_by(|&one, &other| self.kinds[one] == self.kinds[other])
    }

    fn listed(&self, indices: &[usize]) -> Vec<&Event> {
        indices.iter().map(|&index| &self.events[index]).collect()
    }
}

/// The effect on a typical item. It is a trimmed mean where possible, so that a few items that are made for the event
/// do not set the forecast of a new item.
fn typical_effect(items: &[Evidence]) -> Option<f64> {
    let mut effects: Vec<f64> =
        items.iter().filter(|item| item.exposure >= MIN_EXPOSURE).filter_map(Evidence::effect).collect();
    if effects.len() >= MIN_TRIMMED_ITEMS {
        effects.sort_unstable_by(f64::total_cmp);
        let kept = &effects[effects.len() / 5..effects.len() - effects.len() / 5];
        return Some(kept.iter().sum::<f64>() / kept.len() as f64);
    }
    let weight = |item: &Evidence| 1.0 / (item.exposure + MIN_EXPOSURE);
    let exposure: f64 = items.iter().map(|item| weight(item) * item.exposure).sum();
    (exposure > 1e-9).then(|| items.iter().map(|item| weight(item) * item.excess).sum::<f64>() / exposure)
}

/// The item's own effect, shrunk towards the file's.
fn item_effect(evidence: &Evidence, file_effect: Option<f64>, is_holiday: bool) -> Option<f64> {
    let own = evidence.effect();
    let Some(typical) = file_effect else {
        return own.filter(|_| !is_holiday || evidence.is_consistent(ITEM_DEVIATIONS));
    };
    let Some(own) = own else { return Some(typical) };
    let spread = ITEM_SPREAD.0 + ITEM_SPREAD.1 * typical.abs();
    let variance = spread * spread + evidence.effect_variance();
    let difference = own - typical;
    let is_different = difference * difference > OWN_EFFECT_DEVIATIONS * OWN_EFFECT_DEVIATIONS * variance;
    Some(if is_different { own } else { typical + difference * spread * spread / variance })
}
