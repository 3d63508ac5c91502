//! Converts items and their terms to the form that the solver's planner takes.

use std::rc::Rc;

use basestock::{PlanItem, PlanTerms};
use basestock_scenario::{Error, ForecastOptions, Item};

use super::events::PlacedEvents;
use crate::plan::defaults::{Defaults, PLACEHOLDER_DEMAND, has_own_terms};

/// An item's terms, or the reason why it cannot be planned.
pub type ItemTerms = Result<Rc<PlanTerms>, Error>;

pub struct PreparedItems<'a> {
    items: &'a [Item],
    pub terms: Vec<ItemTerms>,
    pub events: PlacedEvents,
    /// For each item, the events that name it.
    item_events: Vec<Vec<usize>>,
    pub options: basestock::ForecastOptions,
}

impl<'a> PreparedItems<'a> {
    pub fn new(defaults: &Defaults<'a>, given: ForecastOptions) -> Result<Self, Error> {
        let default_terms = Rc::new(terms_of(defaults, &Item::default())?);
        let terms = |item: &Item| {
            defaults.check_item(item)?;
            if has_own_terms(item) { terms_of(defaults, item).map(Rc::new) } else { Ok(default_terms.clone()) }
        };
        let items: &[Item] = &defaults.scenario.items;
        let longest = items.iter().map(|item| item.observations.len()).max().unwrap_or(0);
        let events = PlacedEvents::new(defaults, given, longest);
        let mut options = given.build(defaults.scenario.common);
        options.skipped_periods = defaults.timeline.skipped_periods();
        options.events.clone_from(&events.events);
        if given.season_length.is_none() {
            options.leap_periods = defaults.timeline.leap_periods(longest);
        }
        let item_events = items.iter().map(|item| events.naming(item)).collect();
        Ok(Self { items, terms: items.iter().map(terms).collect(), events, item_events, options })
    }

    /// The items that can be planned.
    pub fn plannable(&self) -> Vec<PlanItem<'_>> {
        let all = self.items.iter().zip(&self.terms).zip(&self.item_events);
        all.filter_map(|((item, terms), events)| solver_item(item, terms.as_ref().ok()?, events).ok()).collect()
    }
}

pub fn terms_of(defaults: &Defaults, item: &Item) -> Result<PlanTerms, Error> {
    let scenario = defaults.scenario.site(item, PLACEHOLDER_DEMAND);
    let (site, terms) = scenario.build_site_and_terms(&mut Vec::new())?;
    let (supply, _) = scenario.site.supply.build_with_deliveries("supply")?;
    let review_period = scenario.review_period.unwrap_or(1) as u32;
    PlanTerms::new(supply, review_period, scenario.site.holding_cost, site.goal(), terms).map_err(Error::under(""))
}

pub fn solver_item<'a>(item: &'a Item, terms: &'a PlanTerms, events: &'a [usize]) -> Result<PlanItem<'a>, Error> {
    if item.observations.iter().all(|sale| sale.is_nan()) {
        return Err(Error::new(
            "observations",
            "must have a period that is not missing or out of stock, but have none",
        ));
    }
    let input = PlanItem::new(&item.observations, terms)
        .and_then(|input| input.with_prices(item.prices.as_deref().unwrap_or_default()))
        .and_then(|input| input.with_promotions(item.promotions.as_deref().unwrap_or_default()))
        .map_err(Error::under(""))?
        .of_product(&item.name, item.location.as_deref())
        .with_events(events);
    Ok(item.group.as_deref().map_or(input, |group| input.in_group(group)))
}
