//! Files for the user to take away.

mod csv;

use js_sys::{Array, Uint8Array};
use leptos::prelude::{document, set_timeout};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

pub use self::csv::csv;

#[derive(Clone, PartialEq)]
pub struct File {
    pub name: String,
    pub ending: &'static str,
    pub bytes: Vec<u8>,
}

impl File {
    /// The name is made from `title`.
    pub fn new(title: &str, ending: &'static str, bytes: Vec<u8>) -> Self {
        let words = title.split(|mark: char| !mark.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        Self {
            name: format!("basestock-{}.{ending}", words.collect::<Vec<_>>().join("-").to_ascii_lowercase()),
            ending,
            bytes,
        }
    }

    pub fn text(title: &str, ending: &'static str, text: String) -> Self {
        // Excel takes a CSV file without a byte-order mark for the local code page.
        let mark = if ending == "csv" && !text.is_ascii() { "\u{feff}" } else { "" };
        Self::new(title, ending, format!("{mark}{text}").into_bytes())
    }

    pub fn url(&self) -> Result<String, JsValue> {
        let options = BlobPropertyBag::new();
        options.set_type(match self.ending {
            "csv" => "text/csv",
            "json" => "application/json",
            "png" => "image/png",
            "svg" => "image/svg+xml",
            _ => "application/octet-stream",
        });
        let parts = Array::of1(&Uint8Array::from(&self.bytes[..]));
        Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)
    }

    pub fn download(&self) -> Result<(), JsValue> {
        let (anchor, url) = (document().create_element("a")?.unchecked_into::<HtmlAnchorElement>(), self.url()?);
        anchor.set_href(&url);
        anchor.set_download(&self.name);
        anchor.click();
        set_timeout(move || _ = Url::revoke_object_url(&url), std::time::Duration::from_secs(60));
        Ok(())
    }
}
