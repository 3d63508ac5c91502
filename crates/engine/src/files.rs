//! Reading past demand.

use basestock_import::{DecimalMark, FileError, MAX_FILE_BYTES, read_history, read_pasted_history};
use basestock_planning::{Notice, history_options};
use basestock_scenario::Error;
use js_sys::{ArrayBuffer, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::convert::thrown;
use crate::crossing::{JsInput, to_js};

#[wasm_bindgen(typescript_custom_section)]
const READ_TYPES: &str = r#"
/** What `readHistory` throws. `field` is the option that would settle it, or `file`. */
export interface ReadError extends InputError {
    preview?: Preview;
}

/** What `keep_gaps` gives: all histories span the same periods, and a missing one is null. */
export interface HistoryWithGaps extends Omit<HistoryFile, "items"> {
    items: (Omit<ItemHistory, "observations"> & { observations: (number | null)[] })[];
}

/** Past demand from delimited text or a workbook, as the `items` of a catalogue. Throws a `ReadError`. */
export function readHistory(bytes: Uint8Array | ArrayBuffer, options: HistoryOptions & { keep_gaps: true }): HistoryWithGaps;
export function readHistory(bytes: Uint8Array | ArrayBuffer, options?: HistoryOptions): HistoryFile;
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = Uint8Array)]
    type View;

    /// Throws for a buffer that was transferred away.
    #[wasm_bindgen(catch, constructor, js_class = "Uint8Array")]
    fn new(buffer: &JsValue, offset: &JsValue, length: &JsValue) -> Result<View, JsValue>;
}

#[wasm_bindgen(js_name = readHistory, skip_typescript)]
pub fn read_history_file(bytes: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let options = history_options(JsInput::new(options)).map_err(thrown)?;
    let mut file = read_history(&copied(&bytes).map_err(thrown)?, &options).map_err(refusal)?;
    // An item's values are in the file's own units, so they must not be passed to a catalogue as they are.
    let mut had_values = false;
    for item in &mut file.items {
        had_values |= item.values.take().is_some();
    }
    if had_values {
        file.notes.push(Notice::ValuesLeftOut.to_string());
    }
    file.notes.extend(Notice::unreadable_rows(&file.unreadable).map(|notice| notice.to_string()));
    to_js(&file)
}

/// For the page's worker only, and no part of the API.
#[wasm_bindgen(js_name = _pastedHistory, skip_typescript)]
pub fn pasted_history(text: &str, options: JsValue) -> Result<JsValue, JsValue> {
    let options = history_options(JsInput::new(options)).map_err(thrown)?;
    let usual = options.decimal_mark.unwrap_or(DecimalMark::Point);
    let history = read_pasted_history(text, usual, options.period);
    to_js(&history.map_err(|cause| thrown(Error::new("text", cause)))?)
}

pub fn copied(bytes: &JsValue) -> Result<Vec<u8>, Error> {
    let part = |name: &str| Reflect::get(bytes, &name.into()).unwrap_or_default();
    let view = if ArrayBuffer::is_view(bytes) {
        View::new(&part("buffer"), &part("byteOffset"), &part("byteLength")).ok()
    } else if bytes.is_instance_of::<ArrayBuffer>() {
        View::new(bytes, &0.into(), &part("byteLength")).ok()
    } else {
        None
    };
    let view = view.ok_or_else(|| Error::new("bytes", "must be a Uint8Array or an ArrayBuffer, but is not"))?;
    let view: Uint8Array = view.unchecked_into();
    if view.length() as usize > MAX_FILE_BYTES {
        return Err(Error::new("file", format_args!("must be at most 200 MB, but has {} bytes", view.length())));
    }
    Ok(view.to_vec())
}

pub fn refusal(FileError { field, message, preview, .. }: FileError) -> JsValue {
    let error = thrown(Error { field, message });
    if let Some(Ok(preview)) = preview.map(|preview| to_js(&preview)) {
        _ = Reflect::set(&error, &"preview".into(), &preview);
    }
    error
}
