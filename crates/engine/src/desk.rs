//! The Catalogue view's one call. It is for the page's worker only, and no part of the API.

use std::cell::RefCell;

use basestock_import::{
    DeliveriesFile, FileError, FileOptions, HistoryFile, HistoryOptions, ItemsFile, XlsxCell, read_deliveries,
    read_history, read_items, write_xlsx,
};
use basestock_scenario::desk::{Call, Cell, Desk, Files, JOINER, Request, Slot, csv};
use basestock_scenario::{Error, Scenario};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::{JsInput, plain, reporter, thrown};

/// Without this, nothing calls the readers or the writer, and the linker leaves them out.
const HAS_FILES: bool = cfg!(feature = "files");
const NO_READERS: &str = "The part of Basestock that reads and writes files is not loaded. Reload the page.";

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
    static DESK: RefCell<Desk> = RefCell::default();
}

#[wasm_bindgen(js_name = _desk, skip_typescript)]
pub fn desk(name: &str, defaults: JsValue, request: JsValue, host: &Host) -> Result<JsValue, JsValue> {
    let (scenario, request) =
        (Scenario::read(JsInput(defaults)).map_err(thrown)?, Request::read(JsInput(request)).map_err(thrown)?);
    let call = Call {
        defaults: scenario.catalogue().map_err(thrown)?,
        request: &request,
        files: host,
        progress: &reporter(host),
        joiner: const { if HAS_FILES { Some(JOINER) } else { None } },
    };
    let file = |bytes: &[u8]| Ok(Uint8Array::from(bytes).into());
    DESK.with_borrow_mut(|desk| match name {
        "read" => plain(&desk.read(&call)),
        "summary" => plain(&desk.summary(&call).map_err(thrown)?),
        "rows" => plain(&desk.rows(&call).map_err(thrown)?),
        "back_test" => plain(&desk.back_test(&call).map_err(thrown)?),
        "json" => file(desk.saved(&call).map_err(thrown)?.as_bytes()),
        "csv" => file(csv(desk.sheet(&call).map_err(thrown)?).as_bytes()),
        "xlsx" if HAS_FILES => {
            let rows = desk.sheet(&call).map_err(thrown)?.map(|row| row.into_iter().map(xlsx_cell).collect());
            file(&write_xlsx(rows).map_err(|FileError { field, message, .. }| thrown(Error { field, message }))?)
        }
        _ => Err(thrown(Error { field: "file".to_owned(), message: NO_READERS.to_owned() })),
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
    /// `reader` is `None` in a build without the readers.
    fn read<O, T>(&self, slot: Slot, reader: Option<Reader<O, T>>, options: &O) -> Result<T, FileError> {
        let refusal = |message| FileError { field: "file".to_owned(), message, preview: None };
        let reader = reader.ok_or_else(|| refusal(NO_READERS.to_owned()))?;
        reader(&self.bytes(slot as u8).map_err(|cause| refusal(cause.as_string().unwrap_or_default()))?, options)
    }
}

impl Files for Host {
    fn saved(&self) -> Result<Scenario, Error> {
        let refusal =
            |cause: JsValue| Error { field: "file".to_owned(), message: cause.as_string().unwrap_or_default() };
        Scenario::read(JsInput(self.json(Slot::Sales as u8).map_err(refusal)?))
    }

    fn sales(&self, options: &HistoryOptions) -> Result<HistoryFile, FileError> {
        self.read(Slot::Sales, if HAS_FILES { Some(read_history) } else { None }, options)
    }

    fn values(&self, options: &FileOptions) -> Result<ItemsFile, FileError> {
        self.read(Slot::Values, if HAS_FILES { Some(read_items) } else { None }, options)
    }

    fn deliveries(&self, options: &FileOptions) -> Result<DeliveriesFile, FileError> {
        self.read(Slot::Deliveries, if HAS_FILES { Some(read_deliveries) } else { None }, options)
    }
}
