//! The Study view's call.

use basestock_scenario::Input;
use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::{answer, input::JsInput};

/// Runs an experiment or a lesson. `onProgress` gets the share that is done. Throws an `InputError`.
#[wasm_bindgen(unchecked_return_type = "StudyReport")]
pub fn study(
    #[wasm_bindgen(unchecked_param_type = "StudyScenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "{ onProgress?: (share: number) => void }")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let listener = JsInput(options).member("onProgress").and_then(|listener| listener.0.dyn_into::<Function>().ok());
    let report = |share: f64| _ = listener.as_ref().map(|listener| listener.call1(&JsValue::NULL, &share.into()));
    answer(scenario, |read| basestock_study::study(read.study()?, &report))
}
