//! Builds the site: the hosted page, the single file and the engine's package.

mod html;
mod ordering;
mod packed;
mod programs;

use std::collections::BTreeMap;
use std::fs;

use anyhow::Result;

use self::html::Page;
use self::packed::{Packed, digest, fingerprint};
pub use self::programs::Finish;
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

const STATIC_FILES: [&str; 3] = ["failure.css", "icon.svg", "manifest.webmanifest"];

pub fn write_dist(rust: Rust, finish: Finish) -> Result<()> {
    let files = build(rust, Purpose::Release, finish)?;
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

pub fn build(rust: Rust, purpose: Purpose, finish: Finish) -> Result<Files> {
    let programs = Programs::compile(rust, finish)?;
    timed("Assembling the site", || assemble(&programs, purpose, finish))
}

fn assemble(programs: &Programs, purpose: Purpose, finish: Finish) -> Result<Files> {
    let is_for_users = purpose == Purpose::Release && finish == Finish::Optimised;
    let pack = if is_for_users { packed::tightly } else { packed::quickly };
    let packed = [
        Packed::new("page", &programs.page.wasm, pack)?,
        Packed::new("engine", &programs.engine.wasm, pack)?,
        Packed::new("complete", &programs.complete_engine.wasm, pack)?,
    ];
    let mut extras = Files::new();
    for name in STATIC_FILES {
        extras.insert(name.to_owned(), paths::read(&format!("web/static/{name}"))?.into());
    }
    let last_script = match purpose {
        Purpose::Release => paths::read("web/js/updates.js")?,
        Purpose::Development => paths::read("web/js/reload.js")?,
    };
    let page = Page::new(programs)?;
    let [packed_page, _, complete_engine] = &packed;
    let single_file = page.single_file(packed_page, complete_engine)?;
    let service_worker = service_worker(&packed, &extras)?;
    let build = fingerprint(format!("{single_file}{last_script}{service_worker}").as_bytes());

    let mut files = extras;
    files.insert("basestock.html".to_owned(), single_file.into());
    files.insert("index.html".to_owned(), page.hosted(&packed, &build, &last_script)?.into());
    if purpose == Purpose::Release {
        files.insert("service-worker.js".to_owned(), format!("const BUILD = {build:?};\n{service_worker}").into());
    }
    for program in packed {
        files.insert(program.name, program.bytes);
    }
    for (name, bytes) in &programs.package {
        files.insert(format!("engine/{name}"), bytes.clone());
    }
    Ok(files)
}

/// All of its script but the name of the build, which depends on it.
fn service_worker(packed: &[Packed], extras: &Files) -> Result<String> {
    let programs: BTreeMap<_, _> = packed.iter().map(|program| (&program.name, &program.digests)).collect();
    let extras: BTreeMap<_, _> = extras.iter().map(|(name, bytes)| (name, [digest(bytes)])).collect();
    let script = paths::read("web/js/workers/service-worker.js")?;
    Ok(format!("const PROGRAMS = {programs:?};\nconst EXTRAS = {extras:?};\n{script}"))
}
