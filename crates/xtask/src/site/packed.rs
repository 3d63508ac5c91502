//! WebAssembly as the page loads it.

use std::io::Write;
use std::num::NonZeroU64;

use anyhow::Result;
use flate2::{Compression, write::GzEncoder};
use sha2::{Digest, Sha256};

pub struct Packed {
    /// What the page's script asks for.
    pub role: &'static str,
    /// It names the content, so that no host or cache can give a page another build's file. Hosts ignore a query.
    pub name: String,
    /// Gzipped, since many static hosts do not compress WebAssembly.
    pub bytes: Vec<u8>,
    /// Packed and unpacked, since some hosts have the browser unpack it.
    pub digests: [String; 2],
}

impl Packed {
    pub fn new(role: &'static str, wasm: &[u8], pack: Packer) -> Result<Self> {
        let bytes = pack(wasm)?;
        let name = format!("{role}-{}.wasm.gz", fingerprint(&bytes));
        let digests = [digest(&bytes), digest(wasm)];
        Ok(Self { role, name, bytes, digests })
    }
}

pub type Packer = fn(&[u8]) -> Result<Vec<u8>>;

pub fn quickly(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes)?;
    Ok(packer.finish()?)
}

/// The same format, a few percent smaller, in some seconds a megabyte.
pub fn tightly(bytes: &[u8]) -> Result<Vec<u8>> {
    let options = zopfli::Options { iteration_count: NonZeroU64::MIN, maximum_block_splits: 60, ..Default::default() };
    let mut packed = Vec::new();
    zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut packed)?;
    Ok(packed)
}

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn fingerprint(bytes: &[u8]) -> String {
    digest(bytes)[..12].to_owned()
}
