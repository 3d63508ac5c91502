//! The calls that only a site with two suppliers has.

use basestock_scenario::series;
use wasm_bindgen::prelude::*;

use crate::convert::{answer, reporter};

/// The least cost of any way of ordering from two suppliers. It can take seconds. Throws an `InputError`.
#[wasm_bindgen(js_name = leastCost, unchecked_return_type = "LeastCost")]
pub fn least_cost(
    #[wasm_bindgen(unchecked_param_type = "AnyTwoSuppliers")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ onProgress?: (share: number) => void }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::least_cost(read.two_suppliers()?, &reporter(&options)))
}

/// The highest premium at which the backup pays. It can take seconds. Throws an `InputError`.
#[wasm_bindgen(js_name = backupWorth, unchecked_return_type = "BackupWorth")]
pub fn backup_worth(
    #[wasm_bindgen(unchecked_param_type = "AnyTwoSuppliers")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ onProgress?: (share: number) => void }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::backup_worth(read.two_suppliers()?, &reporter(&options)))
}

/// Which choice wins, over the main supplier's reliability and the premium. It takes seconds. Throws an `InputError`.
#[wasm_bindgen(js_name = backupMap, unchecked_return_type = "BackupMap")]
pub fn backup_map(
    #[wasm_bindgen(unchecked_param_type = "AnyTwoSuppliers")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ onProgress?: (share: number) => void }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::backup_map(read.two_suppliers()?, &reporter(&options)))
}

/// One long outage, played with and without the backup. Throws an `InputError`.
#[wasm_bindgen(js_name = outageSeries, unchecked_return_type = "OutageSeries")]
pub fn outage_series(
    #[wasm_bindgen(unchecked_param_type = "AnyTwoSuppliers")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::outage_series(read.two_suppliers()?))
}
