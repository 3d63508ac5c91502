//! The Catalogue view's one call. It is for the page's worker only, and no part of the API.

use std::cell::RefCell;

use basestock_catalogue::{Call, CatalogueState, Cell, Readers, Request, Slot, csv};
use basestock_import::{
    DeliveriesFile, FileError, FileOptions, HistoryFile, HistoryOptions, InStockFile, ItemsFile, XlsxCell,
    read_deliveries, read_history, read_in_stock, read_items, write_xlsx,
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
        "back_test" => plain(&state.back_test(&call).map_err(thrown)?),
        "keepsake" => plain(&state.keepsake(&call).map_err(thrown)?),
        "template" => file(state.stock_template(&call).map_err(thrown)?.as_bytes()),
        "json" => file(state.saved(&call).map_err(thrown)?.as_bytes()),
        "csv" => file(csv(state.sheet(&call).map_err(thrown)?).as_bytes()),
        "xlsx" => {
            let rows = state.sheet(&call).map_err(thrown)?.map(|row| row.into_iter().map(xlsx_cell).collect());
            file(&write_xlsx(rows).map_err(|FileError { field, message, .. }| thrown(Error { field, message }))?)
        }
        unknown => Err(thrown(Error::new("name", format_args!("must be a call of the catalogue, but is {unknown:?}")))),
    })
}

fn xlsx_cell(cell: Cell) -> XlsxCell {
    match cell {
        Cell::Blank => XlsxCell::Blank,
        Cell::Text(text) => XlsxCell::Text(text),
        Cell::Number(number) => XlsxCell::Number(number),
    }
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
