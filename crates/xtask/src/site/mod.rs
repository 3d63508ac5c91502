//! Builds the site: the hosted page, the single file and the engine's package.

mod html;
mod programs;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;

use anyhow::Result;
use flate2::{Compression, write::GzEncoder};
use sha2::{Digest, Sha256};

use self::html::Page;
use self::programs::Programs;
use crate::paths;
use crate::process::timed;
use crate::rust::Rust;

/// The bytes of each file, by its path in the site.
pub type Files = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Release,
    /// The page reloads after each build, and has no service worker, which would outlive the server.
    Development,
}

const STATIC_FILES: [&str; 2] = ["icon.svg", "manifest.webmanifest"];
const COMPLETE_ENGINE: &str = "engine/basestock_bg.wasm";

pub fn write_dist(rust: Rust) -> Result<()> {
    let files = build(rust, Purpose::Release)?;
    let dist = paths::dist();
    if dist.is_dir() {
        fs::remove_dir_all(&dist)?;
    }
    fs::create_dir_all(dist.join("engine"))?;
    for (name, bytes) in files {
        fs::write(dist.join(name), bytes)?;
    }
    Ok(())
}

pub fn build(rust: Rust, purpose: Purpose) -> Result<Files> {
    let programs = Programs::compile(rust)?;
    timed("Assembling the site", || assemble(&programs, purpose))
}

fn assemble(programs: &Programs, purpose: Purpose) -> Result<Files> {
    let mut files = Files::new();
    for (name, bytes) in &programs.package {
        files.insert(format!("engine/{name}"), bytes.clone());
    }
    for name in STATIC_FILES {
        files.insert(name.to_owned(), fs::read(paths::root().join("web/static").join(name))?);
    }

    // Packed here, since many static hosts do not compress WebAssembly.
    let mut packed = Files::new();
    packed.insert("page.wasm.gz".to_owned(), gzip(&programs.page.wasm)?);
    packed.insert("engine.wasm.gz".to_owned(), gzip(&programs.engine.wasm)?);
    files.extend(packed.clone());
    packed.insert(COMPLETE_ENGINE.to_owned(), gzip(&programs.complete_engine.wasm)?);

    let page = Page::new(programs)?;
    let single_file = page.single_file(&packed)?;
    let last_script = match purpose {
        Purpose::Release => paths::read("web/js/updates.js")?,
        Purpose::Development => paths::read("web/js/reload.js")?,
    };
    let build = fingerprint(format!("{single_file}{last_script}").as_bytes());
    files.insert("basestock.html".to_owned(), single_file.into());
    files.insert("index.html".to_owned(), page.hosted(&build, &last_script)?.into());
    if purpose == Purpose::Release {
        files.insert("service-worker.js".to_owned(), service_worker(&build)?.into());
    }
    Ok(files)
}

fn service_worker(build: &str) -> Result<String> {
    let mut kept = vec!["./".to_owned()];
    kept.extend(STATIC_FILES.map(str::to_owned));
    kept.extend(["page.wasm.gz", "engine.wasm.gz"].map(|name| format!("{name}?{build}")));
    let script = paths::read("web/js/workers/service-worker.js")?;
    Ok(format!(
        "const BUILD = {build:?};\nconst FILES = {kept:?};\nconst KEPT_ONCE_USED = {COMPLETE_ENGINE:?};\n{script}"
    ))
}

fn fingerprint(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(bytes)?;
    Ok(packer.finish()?)
}
