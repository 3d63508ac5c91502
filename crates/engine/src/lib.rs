//! The JavaScript API: conversions around the scenario crate, and no logic of its own.

mod desk;
#[cfg(feature = "files")]
mod files;
mod input;
mod study;

use basestock_scenario::{self as scenario, Error, Scenario, series};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use self::input::JsInput;

#[wasm_bindgen(typescript_custom_section)]
const SOLVE_TYPES: &str = r#"
/** What bad input throws. `field` is its path, such as `demand.sd`. */
export interface InputError extends Error {
    field: string;
}

/** The answer to a scenario. Throws an `InputError`. */
export function solve(scenario: SingleSiteScenario): SingleSiteReport;
export function solve(scenario: ApproximationsScenario): ApproximationsReport;
export function solve(scenario: SerialScenario): SerialReport;
export function solve(scenario: CatalogueScenario, options?: { onProgress?: (share: number) => void }): CatalogueReport;
export function solve(scenario: Scenario): Report;
"#;

#[wasm_bindgen(skip_typescript)]
pub fn solve(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    answer(scenario, |read| scenario::solve_reporting(read, &reporter(&options)))
}

/// Runs the scenario's own levels, or else its optimum, from its `seed`. Throws an `InputError`.
#[wasm_bindgen(unchecked_return_type = "SimulationReport")]
pub fn simulate(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario | SerialScenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ periods: number }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| scenario::simulate(read, JsInput(options)))
}

/// One site's distributions, and its costs level by level. Throws an `InputError`.
#[wasm_bindgen(js_name = siteSeries, unchecked_return_type = "SiteSeries")]
pub fn site_series(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::site_series(read.single_site()?))
}

/// The optimum as the supplier gets better or worse. Throws an `InputError`.
#[wasm_bindgen(js_name = reliabilitySeries, unchecked_return_type = "ReliabilitySeries")]
pub fn reliability_series(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::reliability_series(read.single_site()?))
}

/// Each method's distribution, and its level as the backorder cost changes. Throws an `InputError`.
#[wasm_bindgen(js_name = approximationSeries, unchecked_return_type = "ApproximationSeries")]
pub fn approximation_series(
    #[wasm_bindgen(unchecked_param_type = "ApproximationsScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::approximation_series(read.approximations()?))
}

/// A chain's optimum as one `stage` or the goal changes, and what each link's failures cost. Throws an `InputError`.
#[wasm_bindgen(js_name = chainSeries, unchecked_return_type = "ChainSeries")]
pub fn chain_series(
    #[wasm_bindgen(unchecked_param_type = "SerialScenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ stage: number }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::chain_series(read.serial()?, JsInput(options)))
}

/// For two stages, cost over both levels and against the implied penalty. Throws an `InputError`.
#[wasm_bindgen(js_name = twoStageSeries, unchecked_return_type = "TwoStageSeries")]
pub fn two_stage_series(
    #[wasm_bindgen(unchecked_param_type = "SerialScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::two_stage_series(read.serial()?))
}

fn answer<T: Serialize>(input: JsValue, call: impl FnOnce(&Scenario) -> Result<T, Error>) -> Result<JsValue, JsValue> {
    let result = Scenario::read(JsInput(input)).and_then(|scenario| call(&scenario)).map_err(thrown)?;
    plain(&result)
}

fn plain(result: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(result.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// Calls `onProgress`, if the options have it. Anything else is passed over, so that `scenarios.map(solve)` works.
fn reporter(options: &JsValue) -> impl Fn(f64) {
    let listener = options.is_object().then(|| js_sys::Reflect::get(options, &"onProgress".into()).ok()).flatten();
    let listener = listener.and_then(|listener| listener.dyn_into::<js_sys::Function>().ok());
    move |share| _ = listener.as_ref().map(|listener| listener.call1(&JsValue::NULL, &share.into()))
}

fn thrown(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.message);
    js_sys::Reflect::set(&thrown, &"field".into(), &error.field.into()).err().unwrap_or(thrown.into())
}
