//! WebAssembly as the page loads it.

use std::io::Write;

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
    pub fn new(role: &'static str, wasm: &[u8]) -> Result<Self> {
        let mut packer = GzEncoder::new(Vec::new(), Compression::best());
        packer.write_all(wasm)?;
        let bytes = packer.finish()?;
        let name = format!("{role}-{}.wasm.gz", fingerprint(&bytes));
        let digests = [digest(&bytes), digest(wasm)];
        Ok(Self { role, name, bytes, digests })
    }
}

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn fingerprint(bytes: &[u8]) -> String {
    digest(bytes)[..12].to_owned()
}
