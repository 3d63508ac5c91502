//! The items as the planner takes them.

use std::rc::Rc;

use basestock::{PlanItem, PlanTerms};

use crate::Error;
use crate::models::catalogue::scenario::Item;
use crate::models::catalogue::terms::{ANY_DEMAND, Defaults};

/// Or why the item cannot be planned.
pub type ItemTerms = Result<Rc<PlanTerms>, Error>;

pub struct Prepared<'a> {
    items: &'a [Item],
    pub terms: Vec<ItemTerms>,
}

impl<'a> Prepared<'a> {
    pub fn new(defaults: &Defaults<'a>) -> Result<Self, Error> {
        let usual = Rc::new(terms_of(defaults, &Item::default())?);
        let terms = |item: &Item| {
            item.check()?;
            if item.has_own_terms() { terms_of(defaults, item).map(Rc::new) } else { Ok(usual.clone()) }
        };
        let items: &[Item] = &defaults.scenario.items;
        Ok(Self { items, terms: items.iter().map(terms).collect() })
    }

    /// The items that can be planned.
    pub fn plannable(&self) -> Vec<PlanItem<'_>> {
        let all = self.items.iter().zip(&self.terms);
        all.filter_map(|(item, terms)| plan_item(item, terms.as_ref().ok()?).ok()).collect()
    }
}

pub fn terms_of(defaults: &Defaults, item: &Item) -> Result<PlanTerms, Error> {
    let scenario = defaults.scenario.site(item, ANY_DEMAND);
    let (site, terms) = scenario.build_apart(&mut Vec::new())?;
    let (supply, _) = scenario.site.supply.build_with_deliveries("supply")?;
    let review_period = scenario.review_period.unwrap_or(1) as u32;
    PlanTerms::new(supply, review_period, scenario.site.holding_cost, site.goal(), terms).map_err(Error::under(""))
}

pub fn plan_item<'a>(item: &'a Item, terms: &'a PlanTerms) -> Result<PlanItem<'a>, Error> {
    if item.observations.iter().all(|sale| sale.is_nan()) {
        return Err(Error::new(
            "observations",
            "must have a period that is not missing or out of stock, but have none",
        ));
    }
    let taken = PlanItem::new(&item.observations, terms).map_err(Error::under(""))?;
    Ok(item.group.as_deref().map_or(taken, |group| taken.in_group(group)))
}
