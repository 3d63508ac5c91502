//! The zip container, stored or deflated.

use super::damage::damaged;
use crate::error::{MAX_FILE_BYTES, Result, too_large};

const LOCAL: &[u8] = b"PK\x03\x04";
const CENTRAL: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";
const DEFLATED: usize = 8;

struct Entry<'a> {
    name: &'a [u8],
    method: usize,
    checksum: usize,
    size: usize,
    packed: &'a [u8],
}

pub struct Archive<'a>(Vec<Entry<'a>>);

/// The little-endian number of `length` bytes at `at`.
fn field(bytes: &[u8], at: usize, length: usize) -> Option<usize> {
    let value = bytes.get(at..)?.get(..length)?.iter().rev().fold(0_u64, |value, &byte| value << 8 | u64::from(byte));
    Some(value.try_into().unwrap_or(usize::MAX))
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let end = bytes.windows(4).rposition(|window| window == END).ok_or_else(damaged)?;
        let mut directory = field(bytes, end + 16, 4).and_then(|start| bytes.get(start..)).ok_or_else(damaged)?;
        let mut entries = Vec::new();
        while directory.starts_with(CENTRAL) {
            entries.push(next_entry(bytes, &mut directory).ok_or_else(damaged)?);
        }
        if entries.iter().fold(0_usize, |sum, entry| sum.saturating_add(entry.size)) > MAX_FILE_BYTES {
            return Err(too_large());
        }
        Ok(Self(entries))
    }

    /// A part's text, if there is such a part. Unpacking stops at the declared size, so a false one does no harm.
    pub fn text(&self, name: &str) -> Result<Option<String>> {
        let Some(entry) = self.0.iter().find(|entry| entry.name.eq_ignore_ascii_case(name.as_bytes())) else {
            return Ok(None);
        };
        let mut bytes = vec![0; entry.size];
        if entry.method == DEFLATED {
            miniz_oxide::inflate::decompress_slice_iter_to_slice(&mut bytes, [entry.packed].into_iter(), false, true)
                .map_err(|_| damaged())?;
        } else if entry.packed.len() == entry.size {
            bytes.copy_from_slice(entry.packed);
        }
        if crc32fast::hash(&bytes) as usize != entry.checksum {
            return Err(damaged());
        }
        String::from_utf8(bytes).map(Some).map_err(|_| damaged())
    }
}

fn next_entry<'a>(bytes: &'a [u8], directory: &mut &'a [u8]) -> Option<Entry<'a>> {
    let record = *directory;
    let (name_length, extra_length) = (field(record, 28, 2)?, field(record, 30, 2)?);
    *directory = record.get(46 + name_length + extra_length + field(record, 32, 2)?..)?;
    let (name, mut extra) = record[46..][..name_length + extra_length].split_at(name_length);
    // Streaming writers put the sizes in a zip64 field, whose tag is 1, however small they are.
    while field(extra, 0, 2).is_some_and(|tag| tag != 1) {
        extra = extra.get(4 + field(extra, 2, 2)?..)?;
    }
    let mut wide = (4..).step_by(8).map(|at| field(extra, at, 8));
    let mut read =
        |at| field(record, at, 4).and_then(|value| if value == 0xFFFF_FFFF { wide.next()? } else { Some(value) });
    let (size, packed_size, offset) = (read(24)?, read(20)?, read(42)?);
    let local = bytes.get(offset..)?;
    let packed = local.get(30 + field(local, 26, 2)? + field(local, 28, 2)?..)?.get(..packed_size)?;
    Some(Entry { name, method: field(record, 10, 2)?, checksum: field(record, 16, 4)?, size, packed })
}

pub fn pack(parts: &[(&str, &str)]) -> Vec<u8> {
    let (mut bytes, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in parts {
        let packed = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 3);
        // Version 2.0, no flags, deflated, at midnight on 1 January 1980.
        let mut shared = Vec::from([20, 0, 0, 0, DEFLATED as u8, 0, 0, 0, 0x21, 0]);
        for value in [crc32fast::hash(text.as_bytes()), packed.len() as u32, text.len() as u32, name.len() as u32] {
            shared.extend(value.to_le_bytes());
        }
        let offset = (bytes.len() as u32).to_le_bytes();
        directory.extend([CENTRAL, &[20, 0], &shared, &[0; 10], &offset, name.as_bytes()].concat());
        bytes.extend([LOCAL, &shared, name.as_bytes(), &packed].concat());
    }
    let (count, size, start) = ((parts.len() as u16).to_le_bytes(), directory.len() as u32, bytes.len() as u32);
    bytes.extend(
        [&directory, END, &[0; 4], &count, &count, &size.to_le_bytes(), &start.to_le_bytes(), &[0; 2]].concat(),
    );
    bytes
}
