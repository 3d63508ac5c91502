//! Packages the engine twice around one WebAssembly file: as an npm package, and as the page's worker. A second
//! build, without the file readers, is what the page starts on.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::paths;
use crate::process::{command, step};
use crate::rust::WASM;

const WASM_FILE: &str = "basestock_bg.wasm";
/// The engine without the file readers, beside the page.
pub const START_FILE: &str = "engine.wasm";

/// The scripts of the page's workers.
pub struct Workers {
    /// For [`START_FILE`].
    pub start: String,
    /// For the package's WebAssembly.
    pub complete: String,
}

pub fn package(site: &Path) -> Result<Workers> {
    let engine = ["build", "--package", "basestock-engine", "--profile", "wasm", "--target", WASM];
    let (root, build) = (paths::root(), paths::build_folder()?);
    let bindgen = || {
        let mut bindgen = Bindgen::new();
        bindgen.input_path(build.join(WASM).join("wasm/basestock_engine.wasm")).out_name("basestock");
        bindgen.omit_default_module_path(false).remove_name_section(true).remove_producers_section(true);
        bindgen
    };

    // A classic script, since module workers do not start from a file or in a sandboxed frame.
    let classic = build.join("engine-classic");
    let worker = || -> Result<String> {
        bindgen().no_modules(true)?.generate(&classic)?;
        Ok(fs::read_to_string(classic.join("basestock.js"))?
            + &fs::read_to_string(root.join("web/js/workers/engine.js"))?)
    };

    step("Compiling the engine without the file readers", command("cargo").args(engine).arg("--no-default-features"))?;
    let start = worker()?;
    fs::copy(classic.join(WASM_FILE), site.join(START_FILE))?;

    // No first visit loads this one, so it is built for speed.
    let fast = ["--config", "profile.wasm.package.basestock-engine.opt-level=3"];
    step("Compiling the engine", command("cargo").args(engine).args(fast))?;
    let package = site.join("engine");
    bindgen().web(true)?.typescript(true).generate(&package)?;
    let manifest = fs::read_to_string(root.join("crates/engine/package.json"))?;
    fs::write(package.join("package.json"), manifest.replace("0.0.0", env!("CARGO_PKG_VERSION")))?;
    for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(root.join(licence), package.join(licence))?;
    }

    let complete = worker()?;
    let same_code = fs::read(classic.join(WASM_FILE))? == fs::read(package.join(WASM_FILE))?;
    ensure!(same_code, "the worker's bindings need other WebAssembly than the package's");
    Ok(Workers { start, complete })
}
