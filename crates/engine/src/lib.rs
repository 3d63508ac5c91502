//! The JavaScript API: conversions around the scenario and planning crates, and no logic of its own.

mod convert;
mod crossing;
#[cfg(feature = "complete")]
mod files;
#[cfg(feature = "complete")]
mod planning;
#[cfg(feature = "complete")]
mod read_catalogue;
#[cfg(feature = "complete")]
mod two_suppliers;

#[cfg(feature = "complete")]
use basestock_planning::solve as solve_reporting;
#[cfg(not(feature = "complete"))]
use basestock_scenario::solve_reporting;
use basestock_scenario::{self as scenario, series};
use wasm_bindgen::prelude::*;

use self::convert::{answer, reporter};
use self::crossing::JsInput;

#[wasm_bindgen(typescript_custom_section)]
const SOLVE_TYPES: &str = r#"
/** What bad input throws. `field` is its path, such as `demand.sd`. */
export interface InputError extends Error {
    field: string;
}

/** The cost goal where `lost_sales` is true. */
export interface LostSaleGoal {
    type: "min_cost";
    /** Once for each unit lost. */
    lost_sale_cost: number;
}

/** A scenario or an item whose goal may be that. */
export type WithLostSales<T> = { [Key in keyof T]: Key extends "goal" ? T[Key] | LostSaleGoal : T[Key] };
export type LostSalesScenario = WithLostSales<SingleSiteScenario>;
export type NetworkScenario = DistributionScenario | AssemblyScenario;
export type AnyTwoSuppliers = TwoSuppliersScenario | WithLostSales<TwoSuppliersScenario>;
/** An item whose history may have null for a period that is missing or was out of stock. */
export type ItemWithGaps = Omit<WithLostSales<Item>, "observations"> & { observations: (number | null)[] };
export type LostSalesCatalogue = Omit<WithLostSales<CatalogueScenario>, "items"> & { items: ItemWithGaps[] };

export interface SolveOptions {
    /** Gets about what share of the work is done. */
    onProgress?: (share: number) => void;
}

/** The answer to a scenario. Throws an `InputError`. */
export function solve(scenario: SingleSiteScenario | LostSalesScenario): SingleSiteReport;
export function solve(scenario: SingleSiteScenario | LostSalesScenario, options: SolveOptions): SingleSiteReport;
export function solve(scenario: ApproximationsScenario): ApproximationsReport;
export function solve(scenario: ApproximationsScenario, options: SolveOptions): ApproximationsReport;
export function solve(scenario: SerialScenario): SerialReport;
export function solve(scenario: SerialScenario, options: SolveOptions): SerialReport;
export function solve(scenario: CatalogueScenario | LostSalesCatalogue, options?: SolveOptions): CatalogueReport;
export function solve(scenario: AnyTwoSuppliers, options?: SolveOptions): TwoSuppliersReport;
export function solve(scenario: DistributionScenario, options?: SolveOptions): DistributionReport;
export function solve(scenario: AssemblyScenario, options?: SolveOptions): AssemblyReport;
export function solve(scenario: Scenario, options: SolveOptions): Report;
export function solve(scenario: Scenario): Report;
"#;

#[wasm_bindgen(skip_typescript)]
pub fn solve(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    answer(scenario, |read| solve_reporting(read, &reporter(&options)))
}

/// Runs the scenario's own levels, or else its optimum, from its `seed`. Throws an `InputError`.
#[wasm_bindgen(unchecked_return_type = "SimulationReport")]
pub fn simulate(
    #[wasm_bindgen(
        unchecked_param_type = "SingleSiteScenario | LostSalesScenario | SerialScenario | AnyTwoSuppliers | NetworkScenario"
    )]
    scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "{ periods: number }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| scenario::simulate(read, JsInput::new(options)))
}

/// One site's distributions, and its costs level by level. Throws an `InputError`.
#[wasm_bindgen(js_name = siteSeries, unchecked_return_type = "SiteSeries")]
pub fn site_series(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario | LostSalesScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::site_series(read.single_site()?))
}

/// The optimum as the supplier gets better or worse. Throws an `InputError`.
#[wasm_bindgen(js_name = reliabilitySeries, unchecked_return_type = "ReliabilitySeries")]
pub fn reliability_series(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario | LostSalesScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::reliability_series(read.single_site()?))
}

/// Cost against the size of orders, and what the minimum and the pack cost. Throws an `InputError`.
#[wasm_bindgen(js_name = orderSizeSeries, unchecked_return_type = "OrderSizeSeries")]
pub fn order_size_series(
    #[wasm_bindgen(unchecked_param_type = "SingleSiteScenario | LostSalesScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::order_size_series(read.single_site()?))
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
    answer(scenario, |read| series::chain_series(read.serial()?, JsInput::new(options)))
}

/// For two stages, cost over both levels and against the implied penalty. Throws an `InputError`.
#[wasm_bindgen(js_name = twoStageSeries, unchecked_return_type = "TwoStageSeries")]
pub fn two_stage_series(
    #[wasm_bindgen(unchecked_param_type = "SerialScenario")] scenario: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| series::two_stage_series(read.serial()?))
}

/// Runs an experiment or a lesson. `onProgress` gets the share that is done. Throws an `InputError`.
#[cfg(feature = "complete")]
#[wasm_bindgen(unchecked_return_type = "StudyReport")]
pub fn study(
    #[wasm_bindgen(unchecked_param_type = "StudyScenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ onProgress?: (share: number) => void }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    answer(scenario, |read| basestock_study::study(read.study()?, &reporter(&options)))
}
