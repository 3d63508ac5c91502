//! The Catalogue view's one call. It is for the page's worker only, and no part of the API.

use std::cell::RefCell;

use basestock_catalogue::{Call, CatalogueState, Readers, Request, Slot};
use basestock_import::{
    DeliveriesFile, FileError, FileOptions, HistoryFile, HistoryOptions, InStockFile, ItemsFile, read_deliveries,
    read_history, read_in_stock, read_items, write_xlsx,
};
use basestock_scenario::{Error, Scenario};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::convert::{plain, reporter, thrown};
use crate::crossing::JsInput;

type Reader<O, T> = fn(&[u8], &O) -> Result<T, FileError>;

#[wasm_bindgen]
extern "C" {
    /// See `web/js/workers/engine.js`.
    pub type Host;

    #[wasm_bindgen(catch, method)]
    fn bytes(this: &Host, slot: u8) -> Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(catch, method)]
    fn json(this: &Host, slot: u8) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method)]
    fn part(this: &Host, part: usize) -> Vec<u8>;

    #[wasm_bindgen(method)]
    fn today(this: &Host) -> f64;
}

thread_local! {
    static STATE: RefCell<CatalogueState> = RefCell::default();
}

#[wasm_bindgen(js_name = _catalogue, skip_typescript)]
pub fn catalogue(name: &str, defaults: JsValue, request: JsValue, host: &Host) -> Result<JsValue, JsValue> {
    let scenario = Scenario::read(JsInput::new(defaults)).map_err(thrown)?;
    let request = Request::read(JsInput::new(request)).map_err(thrown)?;
    let call = Call {
        defaults: scenario.catalogue().map_err(thrown)?,
        request: &request,
        readers: host,
        progress: &reporter(host),
    };
    let file = |bytes: &[u8]| Ok(Uint8Array::from(bytes).into());
    STATE.with_borrow_mut(|state| match name {
        "read" => plain(&state.read(&call)),
        "summary" => plain(&state.summary(&call).map_err(thrown)?),
        "rows" => plain(&state.rows(&call).map_err(thrown)?),
        "picture" => plain(&state.picture(&call).map_err(thrown)?),
        "warehouse" => plain(&state.warehouse(&call).map_err(thrown)?),
        "back_test" => plain(&state.back_test(&call).map_err(thrown)?),
        "keepsake" => plain(&state.keepsake(&call).map_err(thrown)?),
        "template" => file(state.stock_template(&call).map_err(thrown)?.as_bytes()),
        "items" => file(state.items(&call).map_err(thrown)?.as_bytes()),
        "json" => file(state.saved(&call).map_err(thrown)?.as_bytes()),
        "stock_curve" => plain(&state.stock_curve(&call).map_err(thrown)?),
        "lateness" => plain(&state.lateness(&call).map_err(thrown)?),
        "csv" => file(state.csv(&call).map_err(thrown)?.as_bytes()),
        "xlsx" => {
            let sheets = state.workbook(&call, host.today()).map_err(thrown)?;
            file(&write_xlsx(sheets).map_err(|FileError { field, message, .. }| thrown(Error { field, message }))?)
        }
        // These serve `web/js/workers/helpers.js`.
        "ready" => Ok(JsValue::TRUE),
        "load" => {
            state.load(&call);
            Ok(JsValue::TRUE)
        }
        "is_worth_spreading" => Ok(state.is_worth_spreading(&call).map_err(thrown)?.into()),
        "part" => file(&state.solve_part(&call).map_err(thrown)?),
        "gather" => {
            state.gather(&call, (1..request.parts).map(|part| host.part(part))).map_err(thrown)?;
            Ok(JsValue::TRUE)
        }
        unknown => Err(thrown(Error::new("name", format_args!("must be a call of the catalogue, but is {unknown:?}")))),
    })
}

impl Host {
    fn read<O, T>(&self, slot: Slot, reader: Reader<O, T>, options: &O) -> Result<T, FileError> {
        let refusal = |message| FileError { field: "file".to_owned(), message, preview: None };
        let bytes = self.bytes(slot as u8).map_err(|cause| refusal(cause.as_string().unwrap_or_default()))?;
        reader(&bytes, options)
    }
}

impl Readers for Host {
    fn saved(&self) -> Result<Scenario, Error> {
        let refusal =
            |cause: JsValue| Error { field: "file".to_owned(), message: cause.as_string().unwrap_or_default() };
        Scenario::read(JsInput::new(self.json(Slot::Sales as u8).map_err(refusal)?))
    }

    fn sales(&self, options: &HistoryOptions) -> Result<HistoryFile, FileError> {
        self.read(Slot::Sales, read_history, options)
    }

    fn in_stock(&self, options: &HistoryOptions) -> Result<InStockFile, FileError> {
        self.read(Slot::InStock, read_in_stock, options)
    }

    fn values(&self, slot: Slot, options: &FileOptions) -> Result<ItemsFile, FileError> {
        self.read(slot, read_items, options)
    }

    fn deliveries(&self, options: &FileOptions) -> Result<DeliveriesFile, FileError> {
        self.read(Slot::Deliveries, read_deliveries, options)
    }

    fn earlier_plan(&self) -> String {
        String::from_utf8(self.bytes(Slot::ALL.len() as u8).unwrap_or_default()).unwrap_or_default()
    }
}
