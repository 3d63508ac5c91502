//! What a `single_site` scenario holds.

use basestock::SingleSite;
use serde::Serialize;
use tsify::Tsify;

use crate::Error;
use crate::parts::{LEVEL, REVIEW_PERIOD, Site, Stock, Supply};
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
}

impl SingleSiteScenario {
    /// With an order in every period, and no further questions.
    pub fn of(site: Site) -> Self {
        Self { site, base_stock: None, review_period: None, second_supply: None, stock: None }
    }

    /// Adds any warnings about its demand.
    pub(crate) fn build(&self, warnings: &mut Vec<String>) -> Result<SingleSite, Error> {
        let site = self.site.build(warnings)?;
        site.with_review_period(self.review_period.unwrap_or(1)).map_err(Error::under(""))
    }
}
