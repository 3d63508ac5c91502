//! A workbook of one sheet, with values only.

use super::archive::pack;
use crate::error::{Result, error};

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const SPREADSHEET: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

#[derive(Clone, Debug, PartialEq)]
pub enum XlsxCell {
    Blank,
    /// Stays text, even if it starts with `=` or is all digits.
    Text(String),
    Number(f64),
}

/// Writes the rows as an xlsx file.
///
/// # Errors
/// If a number is not finite, or the rows or a cell are more than Excel can hold.
pub fn write_xlsx(rows: impl IntoIterator<Item = Vec<XlsxCell>>) -> Result<Vec<u8>> {
    let mut sheet = format!(r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData>"#);
    for (row, cells) in (1..).zip(rows) {
        if row > 1 << 20 || cells.len() > 1 << 14 {
            return Err(error("rows", "A sheet holds at most 1,048,576 rows of 16,384 cells."));
        }
        sheet += &format!(r#"<row r="{row}">"#);
        for (column, cell) in cells.iter().enumerate() {
            let place = format!("{}{row}", letters(column));
            sheet += &match cell {
                XlsxCell::Blank => continue,
                XlsxCell::Number(number) if number.is_finite() => format!(r#"<c r="{place}"><v>{number}</v></c>"#),
                XlsxCell::Text(text) if text.encode_utf16().count() < 1 << 15 => {
                    format!(
                        r#"<c r="{place}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                        escaped(text)
                    )
                }
                _ => {
                    return Err(error(
                        "rows",
                        format!("Cell {place} must be a finite number or at most 32,767 letters."),
                    ));
                }
            };
        }
        sheet += "</row>";
    }
    sheet += "</sheetData></worksheet>";

    let types = format!(
        r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="{SPREADSHEET}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{SPREADSHEET}.worksheet+xml"/></Types>"#
    );
    let workbook = format!(
        r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships">
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>"#
    );
    Ok(pack(&[
        ("[Content_Types].xml", &types),
        ("_rels/.rels", &relationship("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", &workbook),
        ("xl/_rels/workbook.xml.rels", &relationship("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", &sheet),
    ]))
}

fn relationship(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
    )
}

fn letters(column: usize) -> String {
    let mut letters = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    letters.push(char::from(b'A' + (column % 26) as u8));
    letters
}

fn escaped(text: &str) -> String {
    let is_forbidden =
        |letter: char| (letter < ' ' && !"\t\n\r".contains(letter)) || matches!(letter, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_forbidden, "\u{fffd}")
}
