//! Reading and joining a buyer's files.

use basestock_planning::{CatalogueFileError, Date, GivenFile, Slot, history_options, read_catalogue};
use basestock_scenario::schema::{Field, Untyped, Value};
use basestock_scenario::{CalendarDate, Error, Scenario, VERSION};
use js_sys::{Array, ArrayBuffer, Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::convert::thrown;
use crate::crossing::{JsInput, to_js};
use crate::files::{copied, refusal};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A file's bytes, alone or with the options that say how to read it. */
export type CatalogueFile = Uint8Array | ArrayBuffer | { bytes: Uint8Array | ArrayBuffer; options?: HistoryOptions };

export interface CatalogueFiles {
    sales: CatalogueFile;
    in_stock?: CatalogueFile;
    item_values?: CatalogueFile;
    stock?: CatalogueFile;
    open_orders?: CatalogueFile;
    deliveries?: CatalogueFile;
    events?: CatalogueFile;
}

export interface ReadCatalogueOptions {
    /** A date such as `2026-12-28`. The computer's own date if left out. */
    today?: string;
    /** The settings that the items will be solved with. They decide what a column of targets or costs means. */
    settings?: Omit<LostSalesCatalogue, "version" | "model" | "items"> & Partial<Pick<CatalogueScenario, "version" | "model">>;
}

/** The members of a catalogue that come from its files. */
export interface CatalogueData {
    items: ItemWithGaps[];
    period?: PeriodLength;
    last_period?: string;
    today: string;
    /** With a file of events: those of the `settings`, followed by the file's. */
    events?: CatalogueEvent[];
}

/** What `readCatalogue` throws. `file` is the kind of file that the question is about. */
export interface ReadCatalogueError extends ReadError {
    file?: keyof CatalogueFiles;
}

/** Reads and joins the files as the page does. Throws a `ReadCatalogueError`. */
export function readCatalogue(files: CatalogueFiles, options?: ReadCatalogueOptions): { catalogue: CatalogueData; notes: string[] };
"#;

#[wasm_bindgen(js_name = readCatalogue, skip_typescript)]
pub fn read_catalogue_files(files: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let given = given_files(&files)?;
    let (today, settings) = read_options(&options).map_err(thrown)?;
    let settings = settings.as_ref().map(Scenario::catalogue).transpose().map_err(thrown)?;
    match read_catalogue(&given, settings, today) {
        Ok(read) => to_js(&read),
        Err(CatalogueFileError { slot: Some(slot), error }) => Err(about(slot, refusal(error))),
        Err(CatalogueFileError { slot: None, error }) => Err(refusal(error)),
    }
}

/// Returns `None` for a member that is absent or null.
fn member(object: &JsValue, key: &str) -> Option<JsValue> {
    Reflect::get(object, &key.into()).ok().filter(|value| !value.is_undefined() && !value.is_null())
}

/// Checks that the value is an object with none but the `known` members, without copying any of them.
fn check_members(object: &JsValue, name: &str, known: &[&str]) -> Result<(), Error> {
    let is_bytes = ArrayBuffer::is_view(object) || object.is_instance_of::<ArrayBuffer>();
    if !object.is_object() || is_bytes || Array::is_array(object) {
        return Err(Error::new(name, format_args!("must be an object with any of {}, but is not", known.join(", "))));
    }
    let keys = Object::keys(object.unchecked_ref::<Object>());
    match keys.iter().filter_map(|key| key.as_string()).find(|key| !known.contains(&key.as_str())) {
        Some(key) => Err(Error::new(key, format_args!("is not known in {name}, which may have {}", known.join(", ")))),
        None => Ok(()),
    }
}

fn about(slot: Slot, error: JsValue) -> JsValue {
    _ = Reflect::set(&error, &"file".into(), &slot.api_name().into());
    error
}

fn given_files(files: &JsValue) -> Result<Vec<GivenFile>, JsValue> {
    check_members(files, "files", &Slot::ALL.map(Slot::api_name)).map_err(thrown)?;
    if member(files, Slot::Sales.api_name()).is_none() {
        return Err(about(Slot::Sales, thrown(Error::new("sales", "must be given, but is missing"))));
    }
    let given = |slot: Slot| {
        let file = member(files, slot.api_name())?;
        Some(given_file(slot, &file).map_err(|error| about(slot, thrown(error))))
    };
    Slot::ALL.into_iter().filter_map(given).collect()
}

fn given_file(slot: Slot, file: &JsValue) -> Result<GivenFile, Error> {
    let Some(bytes) = member(file, "bytes") else {
        return Ok(GivenFile { slot, bytes: copied(file)?, options: Default::default() });
    };
    check_members(file, slot.api_name(), &["bytes", "options"])?;
    let options = history_options(JsInput::new(member(file, "options").unwrap_or_default()))?;
    Ok(GivenFile { slot, bytes: copied(&bytes)?, options })
}

fn read_options(options: &JsValue) -> Result<(CalendarDate, Option<Scenario>), Error> {
    if !matches!(JsInput::new(options.clone()).value(), Value::Absent) {
        check_members(options, "options", &["today", "settings"])?;
    }
    let today = match member(options, "today") {
        Some(text) => {
            let refused = || Field::new(JsInput::new(text.clone()), "today").expected("a date such as \"2026-12-28\"");
            text.as_string().as_deref().and_then(CalendarDate::parse).ok_or_else(refused)?
        }
        None => local_date(),
    };
    Ok((today, member(options, "settings").map(read_settings).transpose()?))
}

fn read_settings(settings: JsValue) -> Result<Scenario, Error> {
    if !settings.is_object() {
        return Err(Error::new("settings", "must be an object, but is not"));
    }
    let scenario = Object::assign(&Object::new(), settings.unchecked_ref::<Object>());
    for (key, value) in
        [("version", (VERSION as f64).into()), ("model", "catalogue".into()), ("items", JsValue::from(Array::new()))]
    {
        _ = Reflect::set(&scenario, &key.into(), &value);
    }
    Scenario::read(JsInput::new(scenario.into())).map_err(|error| Error {
        field: format!("settings.{}", error.field),
        message: format!("settings.{}", error.message),
    })
}

fn local_date() -> CalendarDate {
    let now = js_sys::Date::new_0();
    // JavaScript counts months from 0.
    CalendarDate(
        Date::new(now.get_full_year() as i16, now.get_month() as i8 + 1, now.get_date() as i8).unwrap_or(Date::MAX),
    )
}
