//! Reads a `catalogue` scenario.

use std::sync::Arc;

use basestock::limits::MAX_OBSERVATIONS;

use super::parts::{goal, stock, supply};
use super::{Field, Input, common, level, review_period};
use crate::{BackTestOptions, CatalogueScenario, Error, FitOptions, Item, Items};

const MAX_ITEMS: usize = 1_000_000;
const OVERRIDES: [&str; 5] = ["supply", "holding_cost", "goal", "review_period", "fit"];
const ITEM_KEYS: [&str; 8] =
    ["name", "observations", "description", "lead_time", "unit_price", "base_stock", "stock", "unreadable"];

pub fn catalogue<I: Input>(root: &Field<I>) -> Result<CatalogueScenario, Error> {
    let item_keys = [&ITEM_KEYS[..], &OVERRIDES].concat();
    Ok(CatalogueScenario {
        model: "catalogue",
        common: common(root, &[&["items", "holding_rate", "back_test"], &OVERRIDES[..]].concat())?,
        supply: supply(&root.get("supply"))?,
        holding_cost: root.get("holding_cost").number()?,
        goal: goal(&root.get("goal"))?,
        review_period: root.get("review_period").optional(review_period)?,
        holding_rate: root.get("holding_rate").optional(Field::number)?,
        fit: root.get("fit").optional(fit)?,
        back_test: root.get("back_test").optional(back_test)?,
        items: Items(Arc::new(root.get("items").list(MAX_ITEMS, |field| item(field, &item_keys))?)),
    })
}

fn item<I: Input>(field: &Field<I>, keys: &[&str]) -> Result<Item, Error> {
    field.only(keys)?;
    // A bad value in one history is that row's fault, and must not stop the rest.
    let (observations, fault) = match field.get("observations").numbers() {
        Ok(observations) => (observations, None),
        Err(error) => (Vec::new(), Some(error.message)),
    };
    Ok(Item {
        name: field.get("name").text()?,
        observations,
        description: field.get("description").optional(Field::text)?,
        supply: field.get("supply").optional(supply)?,
        lead_time: field.get("lead_time").optional(Field::number)?,
        holding_cost: field.get("holding_cost").optional(Field::number)?,
        goal: field.get("goal").optional(goal)?,
        review_period: field.get("review_period").optional(review_period)?,
        fit: field.get("fit").optional(fit)?,
        unit_price: field.get("unit_price").optional(Field::number)?,
        base_stock: field.get("base_stock").optional(level)?,
        stock: field.get("stock").optional(stock)?,
        unreadable: field.get("unreadable").optional(Field::text)?.or(fault),
    })
}

fn fit<I: Input>(field: &Field<I>) -> Result<FitOptions, Error> {
    field.only(&["family", "half_life", "equal_weights"])?;
    let families = ["negative_binomial", "gamma", "poisson", "normal"];
    let options = FitOptions {
        family: field.get("family").optional(|field| field.choice(&families))?,
        half_life: field.get("half_life").optional(Field::number)?,
        equal_weights: field.get("equal_weights").optional(Field::flag)?,
    };
    if options.half_life.is_some() && options.equal_weights == Some(true) {
        return Err(field.get("half_life").expected("left out where the weights are equal"));
    }
    Ok(options)
}

fn back_test<I: Input>(field: &Field<I>) -> Result<BackTestOptions, Error> {
    field.only(&["periods"])?;
    Ok(BackTestOptions { periods: field.get("periods").optional(|field| field.whole(1, MAX_OBSERVATIONS as u64))? })
}
