//! From bytes to text, and from text to its separator.

use std::borrow::Cow;

use crate::error::{Result, error};

/// Windows-1252 from 0x80 to 0x9F. Elsewhere a byte is its own code point.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// `1,5` `2,5` `3,5` are decimals, but this many lines that count up like that are numbered rows.
const NUMBERED_ROWS: usize = 6;

pub fn decode<'a>(bytes: &'a [u8], notes: &mut Vec<String>) -> Result<Cow<'a, str>> {
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let text: Cow<str> = match bytes {
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(error("file", "This is an old or password-protected Excel file. Save it as .xlsx or CSV."));
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if zeros(1) * 4 > head.len() => utf16(bytes, u16::from_le_bytes),
        _ if zeros(0) * 4 > head.len() => utf16(bytes, u16::from_be_bytes),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            // DOS ends a file with Ctrl-Z.
            let bytes = bytes.strip_suffix(&[0x1A]).unwrap_or(bytes);
            str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
                notes.push("Letters that are not Unicode were read as Windows-1252.".to_owned());
                // Files that were joined may hold both, and an item must keep one name throughout.
                let mut text = String::with_capacity(bytes.len() + bytes.len() / 16);
                for chunk in bytes.utf8_chunks() {
                    text.push_str(chunk.valid());
                    text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
                }
                text.into()
            })
        }
    };
    if text.bytes().take(4096).any(|byte| byte < 9) || text.starts_with("%PDF") || text.starts_with("<?xml") {
        return Err(error("file", "The file is neither delimited text nor a workbook. Save it as .xlsx or CSV."));
    }
    Ok(text)
}

fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into())).unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The separator that Excel's `sep=` line names, and the length of that line.
pub fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    match line.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark, ..] if mark.is_ascii() => Some((*mark, line.len())),
        _ => None,
    }
}

/// The mark that most lines hold outside quotes. Commas come last, since they also occur in numbers and names.
pub fn separator(text: &str) -> u8 {
    let lines: Vec<&str> = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).take(200).collect();
    let holds = |line: &str, mark: u8| line.split('"').step_by(2).any(|part| part.contains(char::from(mark)));
    let count = |mark| lines.iter().filter(|line| holds(line, mark)).count();
    let most = b"\t;|,".iter().map(|&mark| count(mark)).max().unwrap_or(0);
    if let Some(mark) = [b'\t', b';', b'|'].into_iter().find(|&mark| count(mark) * 2 > most) {
        return mark;
    }
    // One column of `1,5` has no separator at all.
    let start = lines.iter().position(|line| crate::cell::is_number(line)).unwrap_or(lines.len());
    let (titles, data) = lines.split_at(start);
    let numbers = data.iter().filter(|line| crate::cell::is_number(line)).count();
    let has_split_header = titles.last().is_some_and(|line| holds(line, b',') && !line.contains(", "));
    if numbers * 10 > data.len() * 9 && !has_split_header && !is_numbered(data, ',') { b'\t' } else { b',' }
}

pub fn is_numbered(data: &[&str], mark: char) -> bool {
    let counts: Option<Vec<u32>> = data.iter().map(|line| line.trim().split_once(mark)?.0.parse().ok()).collect();
    let counts_up = |counts: Vec<u32>| counts.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1));
    data.len() >= NUMBERED_ROWS && counts.is_some_and(counts_up)
}
