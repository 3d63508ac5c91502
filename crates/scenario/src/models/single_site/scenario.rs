//! What a `single_site` scenario holds.

use basestock::{Rule, SingleSite, SiteWithTerms};
use serde::Serialize;
use tsify::Tsify;

use crate::Error;
use crate::parts::{LEVEL, ORDER_SIZE, REORDER_POINT, REVIEW_PERIOD, Site, Stock, Supply, Terms};
use crate::schema::Declared;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "single_site")]
pub struct SingleSiteScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub site: Site,
    /// A level to evaluate beside the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEVEL, hint = "Type a level, or drag it in either of the first two charts.")]
    pub base_stock: Option<u64>,
    /// Periods between orders.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REVIEW_PERIOD)]
    pub review_period: Option<u64>,
    /// Another supplier to compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "How the second supplier fails", is_switched = true)]
    pub second_supply: Option<Supply>,
    /// Today's stock, to work out today's order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Today's stock")]
    pub stock: Option<Stock>,
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub terms: Terms,
    /// With `base_stock` as the max: the min to evaluate. The default is 1 below the max.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REORDER_POINT)]
    pub reorder_point: Option<i64>,
    /// With `base_stock`: a cap on each order of the rule to evaluate.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = ORDER_SIZE, label = "Largest order", hint = "No order is for more than this, however low stock is.")]
    pub largest_order: Option<u64>,
}

impl SingleSiteScenario {
    /// A scenario with an order in every period and none of the optional inputs.
    pub fn of(site: Site) -> Self {
        Self {
            site,
            base_stock: None,
            review_period: None,
            second_supply: None,
            stock: None,
            terms: Terms::default(),
            reorder_point: None,
            largest_order: None,
        }
    }

    /// Whether it has order terms, lost sales, other deliveries, or a rule of its own that is not base stock.
    pub fn has_terms(&self) -> bool {
        let has_own_rule = self.reorder_point.is_some() || self.largest_order.is_some();
        let mut supplies = [&self.site.supply].into_iter().chain(&self.second_supply);
        self.terms.are_given() || has_own_rule || supplies.any(|supply| supply.delivery_key().is_some())
    }

    /// Builds the solver's site for a scenario without terms, and adds any warnings about the demand.
    pub fn build(&self, warnings: &mut Vec<String>) -> Result<SingleSite, Error> {
        if self.terms.are_given() {
            let field = if self.terms.ordering.is_some() { "ordering" } else { "lost_sales" };
            return Err(Error::new(field, "must be left out: this call cannot allow for it"));
        }
        self.reviewed(self.site.build(warnings)?)
    }

    /// Builds the solver's site for any scenario, and adds any warnings about the demand.
    pub fn build_with_terms(&self, warnings: &mut Vec<String>) -> Result<SiteWithTerms, Error> {
        let (site, terms) = self.build_site_and_terms(warnings)?;
        self.under_terms(site, terms)
    }

    pub(super) fn under_terms(&self, site: SingleSite, terms: basestock::Terms) -> Result<SiteWithTerms, Error> {
        let site = SiteWithTerms::new(site, terms).map_err(|error| self.locate_error(error))?;
        Ok(site.with_seed(self.site.common.seed.unwrap_or(0)))
    }

    /// Builds the site without its terms, and returns the terms separately.
    pub fn build_site_and_terms(&self, warnings: &mut Vec<String>) -> Result<(SingleSite, basestock::Terms), Error> {
        let demand = self.site.demand.build("demand", warnings)?;
        let (supply, deliveries) = self.site.supply.build_with_deliveries("supply")?;
        let site = self.site.assemble(demand, supply, self.terms.has_lost_sales())?;
        Ok((self.reviewed(site)?, self.terms.build()?.with_deliveries(deliveries)))
    }

    fn reviewed(&self, site: SingleSite) -> Result<SingleSite, Error> {
        site.with_review_period(self.review_period.unwrap_or(1)).map_err(Error::under(""))
    }

    /// Makes the site count replenishment cycles, if they can differ much from periods.
    pub(crate) fn for_report(&self, site: SingleSite) -> SingleSite {
        let has_cycles = self.review_period > Some(1) || self.terms.has_order_terms();
        if has_cycles { site.with_replenishment_cycle_service() } else { site }
    }

    /// The rule to evaluate beside the optimum.
    pub fn own_rule(&self) -> Result<Option<Rule>, Error> {
        let Some(level) = self.base_stock else {
            let orphan = self.reorder_point.map(|_| "reorder_point").or(self.largest_order.map(|_| "largest_order"));
            return orphan
                .map_or(Ok(None), |key| Err(Error::new(key, "needs a level to order up to (base_stock) beside it")));
        };
        let mut rule = Rule::min_max(self.reorder_point.unwrap_or(level as i64 - 1), level);
        if let Some(units) = self.largest_order {
            rule = rule.and_then(|rule| rule.with_largest_order(units));
        }
        rule.map(Some).map_err(Error::under(""))
    }

    /// The rule that today's order follows.
    pub(crate) fn rule_to_order_by(&self, optimal: Rule) -> Result<Rule, Error> {
        if !self.terms.orders_for_what_if() {
            return Ok(optimal);
        }
        self.own_rule()?
            .ok_or_else(|| Error::new("order_for", "is \"what_if\", which needs a base_stock to order up to"))
    }

    pub fn locate_error(&self, error: basestock::Error) -> Error {
        self.site.locate_error(error)
    }
}

pub(super) fn second_supply_error(error: basestock::Error) -> Error {
    match error.field() {
        "capacity" => Error::under("second_supply")(error),
        _ => Error::new("second_supply", format_args!("gives a case that {}", error.cause())),
    }
}
