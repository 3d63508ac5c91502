//! Converts items and their terms to the form that the solver's planner takes.

use std::rc::Rc;

use basestock::{PlanItem, PlanTerms};
use basestock_scenario::{Error, Item};

use crate::plan::defaults::{Defaults, PLACEHOLDER_DEMAND, has_own_terms};

/// An item's terms, or the reason why it cannot be planned.
pub type ItemTerms = Result<Rc<PlanTerms>, Error>;

pub struct PreparedItems<'a> {
    items: &'a [Item],
    pub terms: Vec<ItemTerms>,
}

impl<'a> PreparedItems<'a> {
    pub fn new(defaults: &Defaults<'a>) -> Result<Self, Error> {
        let default_terms = Rc::new(terms_of(defaults, &Item::default())?);
        let terms = |item: &Item| {
            defaults.check_item(item)?;
            if has_own_terms(item) { terms_of(defaults, item).map(Rc::new) } else { Ok(default_terms.clone()) }
        };
        let items: &[Item] = &defaults.scenario.items;
        Ok(Self { items, terms: items.iter().map(terms).collect() })
    }

    /// The items that can be planned.
    pub fn plannable(&self) -> Vec<PlanItem<'_>> {
        let all = self.items.iter().zip(&self.terms);
        all.filter_map(|(item, terms)| solver_item(item, terms.as_ref().ok()?).ok()).collect()
    }
}

pub fn terms_of(defaults: &Defaults, item: &Item) -> Result<PlanTerms, Error> {
    let scenario = defaults.scenario.site(item, PLACEHOLDER_DEMAND);
    let (site, terms) = scenario.build_site_and_terms(&mut Vec::new())?;
    let (supply, _) = scenario.site.supply.build_with_deliveries("supply")?;
    let review_period = scenario.review_period.unwrap_or(1) as u32;
    PlanTerms::new(supply, review_period, scenario.site.holding_cost, site.goal(), terms).map_err(Error::under(""))
}

pub fn solver_item<'a>(item: &'a Item, terms: &'a PlanTerms) -> Result<PlanItem<'a>, Error> {
    if item.observations.iter().all(|sale| sale.is_nan()) {
        return Err(Error::new(
            "observations",
            "must have a period that is not missing or out of stock, but have none",
        ));
    }
    let input = PlanItem::new(&item.observations, terms).map_err(Error::under(""))?;
    Ok(item.group.as_deref().map_or(input, |group| input.in_group(group)))
}
