//! Chooses and opens a sheet of a workbook.

use super::suitability::Suitability;
use crate::error::{Result, error};
use crate::notes::{listed, note_on, quoted};
use crate::options::FileOptions;
use crate::results::{FileError, Preview};
use crate::table::{Origin, Table};
use crate::workbook::Workbook;

pub fn open_workbook(
    bytes: &[u8],
    options: &FileOptions,
    suitability: fn(&Table) -> Suitability,
) -> Result<Table<'static>> {
    let mut workbook = Workbook::open(bytes)?;
    let names: Vec<String> = workbook.sheets().into_iter().map(|sheet| sheet.name).collect();
    let name = match &options.sheet {
        Some(wanted) => wanted.clone(),
        None => best_sheet(&mut workbook, suitability)?,
    };
    let opened = if names.contains(&name) { table_of(&mut workbook, &name, options.header_line) } else { Ok(None) };
    let absent = || error("sheet", format!("{} is empty or is none of the sheets {}.", quoted(&name), listed(&names)));
    let mut table = match opened.and_then(|table| table.ok_or_else(absent)) {
        Ok(table) => table,
        Err(refusal) => {
            let preview = refusal.preview.map(|preview| *preview).unwrap_or_default();
            let preview = Preview { sheet: Some(name), sheets: names, ..preview };
            return Err(FileError { preview: Some(Box::new(preview)), ..refusal });
        }
    };
    if options.sheet.is_none() && names.len() > 1 {
        let lead = format!("Of {} sheets, only {} was read. The others", names.len(), quoted(&name));
        table.notes.splice(0..0, note_on(&lead, names.iter().filter(|other| **other != name)));
    }
    table.preview.sheet = Some(name);
    table.preview.sheets = names;
    Ok(table)
}

pub fn each_sheet_top(bytes: &[u8], visit: &mut dyn FnMut(Option<&str>, &Table)) -> Result<()> {
    let mut workbook = Workbook::open(bytes)?;
    let sheets = workbook.sheets();
    for sheet in sheets.iter().filter(|sheet| sheet.is_visible) {
        let top = workbook.top_of(&sheet.name)?;
        if let Ok(table) = Table::new(top.into(), b'\t', Origin::Workbook, None) {
            visit((sheets.len() > 1).then_some(&sheet.name), &table);
        }
    }
    Ok(())
}

/// The first visible sheet with the best suitability, which is judged from the first rows of each.
fn best_sheet(workbook: &mut Workbook, suitability: fn(&Table) -> Suitability) -> Result<String> {
    let sheets = workbook.sheets();
    if let [only] = &sheets[..] {
        return Ok(only.name.clone());
    }
    let mut best: Option<(String, Suitability)> = None;
    for sheet in sheets.iter().filter(|sheet| sheet.is_visible) {
        let top = workbook.top_of(&sheet.name)?;
        if top.is_empty() {
            continue;
        }
        let table = Table::new(top.into(), b'\t', Origin::Workbook, None);
        let suits = table.map_or(Suitability::None, |table| suitability(&table));
        if best.as_ref().is_none_or(|(_, best_so_far)| suits > *best_so_far) {
            best = Some((sheet.name.clone(), suits));
        }
        if suits == Suitability::Full {
            break;
        }
    }
    if let Some((name, _)) = best {
        return Ok(name);
    }
    if sheets.iter().all(|sheet| sheet.is_visible) {
        return Err(error("file", "The workbook is empty."));
    }
    let preview = Preview { sheets: sheets.into_iter().map(|sheet| sheet.name).collect(), ..Preview::default() };
    let refusal = error("sheet", "The visible sheets are empty. Choose a hidden one.");
    Err(FileError { preview: Some(Box::new(preview)), ..refusal })
}

/// Returns `None` for an empty sheet.
fn table_of(workbook: &mut Workbook, name: &str, header_line: Option<usize>) -> Result<Option<Table<'static>>> {
    let mut notes = Vec::new();
    let text = workbook.text_of(name, &mut notes)?;
    if text.is_empty() {
        return Ok(None);
    }
    let mut table = Table::new(text.into(), b'\t', Origin::Workbook, header_line)?;
    table.notes.append(&mut notes);
    Ok(Some(table))
}
