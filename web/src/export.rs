//! Files for the user to download.

use basestock_import::{CsvDialect, CsvWriter, Quoting};
use js_sys::{Array, Uint8Array};
use leptos::prelude::{document, set_timeout};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

#[derive(Clone, PartialEq)]
pub struct File {
    pub name: String,
    pub ending: &'static str,
    pub bytes: Vec<u8>,
}

impl File {
    /// Creates a file whose name is derived from `title`.
    pub fn new(title: &str, ending: &'static str, bytes: Vec<u8>) -> Self {
        let words = title.split(|mark: char| !mark.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let stem = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
        Self { name: format!("basestock-{stem}.{ending}"), ending, bytes }
    }

    pub fn text(title: &str, ending: &'static str, text: String) -> Self {
        Self::new(title, ending, text.into_bytes())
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
        download(self.url()?, &self.name)
    }
}

/// Downloads an object URL, and revokes it a minute later.
pub fn download(url: String, name: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    set_timeout(move || _ = Url::revoke_object_url(&url), std::time::Duration::from_secs(60));
    Ok(())
}

/// Writes a displayed table as CSV. Thin spaces and typographic minus signs are removed from numbers, because a
/// spreadsheet would otherwise read them as text.
pub fn csv(rows: &[Vec<String>], dialect: CsvDialect) -> CsvWriter {
    // The first column holds names, and a name such as 1.10 must not get another decimal mark.
    let has_names = rows.iter().skip(1).filter_map(|row| row.first()).any(|cell| as_figure(cell).is_none());
    let mut writer = CsvWriter::new(Quoting::WhereNeeded, dialect);
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            match as_figure(cell).filter(|_| column > 0 || !has_names) {
                Some(figure) => writer.number(figure),
                None => writer.text(cell),
            }
        }
        writer.end_row();
    }
    writer
}

fn as_figure(cell: &str) -> Option<String> {
    let plain = cell.replace('\u{202f}', "").replace('−', "-");
    let is_number = plain.trim_end_matches('%').parse::<f64>().is_ok_and(f64::is_finite);
    (is_number && !plain.starts_with('+')).then_some(plain)
}

#[cfg(test)]
mod tests {
    use basestock_import::DecimalMark;

    use super::*;

    #[test]
    fn numbers_stay_numbers_and_text_stays_text() {
        let cells = ["−1\u{202f}234.5", "98.6%", "=1+1", " @SUM(A1)", "-2+3", "+1", "a;=b", "say \"x\", y", "Level"];
        let expected = "-1234.5,98.6%,'=1+1,' @SUM(A1),'-2+3,'+1,\"a;=b\",\"say \"\"x\"\", y\",Level\r\n";
        assert_eq!(csv(&[cells.map(str::to_owned).into()], CsvDialect::default()).into_text(), expected);
    }

    #[test]
    fn a_table_follows_the_locale_and_is_copied_with_tabs() {
        let rows =
            [["Store", "Cost"], ["Austin, TX", "1.5"], ["1.10", "98.6%"]].map(|row| row.map(str::to_owned).into());
        let german = CsvDialect::of_locale("de-DE", DecimalMark::Comma);
        assert_eq!(csv(&rows, german).into_text(), "Store;Cost\r\n\"Austin, TX\";1,5\r\n1.10;98,6%\r\n");
        assert_eq!(csv(&rows, german.for_clipboard()).into_text(), "Store\tCost\r\nAustin, TX\t1,5\r\n1.10\t98,6%\r\n");
    }
}
