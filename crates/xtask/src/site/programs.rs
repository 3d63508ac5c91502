//! Compiles the page and the engine to WebAssembly, and writes their JavaScript bindings.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use super::ordering;
use super::packed::fingerprint;
use crate::paths;
use crate::process::{step, timed};
use crate::rust::{Rust, WASM};

const ENGINE_FILE: &str = "basestock_engine.wasm";
const SCRIPT_FILE: &str = "basestock.js";
const WASM_FILE: &str = "basestock_bg.wasm";
/// wasm-bindgen's name for what the bindings give the WebAssembly.
const IMPORTS: &str = "./basestock_bg.js";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finish {
    Optimised,
    /// Several times as large, and soon rebuilt after a change.
    Draft,
}

pub struct Programs {
    pub page: Program,
    /// The page starts on it. It holds only what the first views need.
    pub engine: Program,
    pub complete_engine: Program,
    /// The files of the npm package, which holds the complete engine.
    pub package: Vec<(String, Vec<u8>)>,
}

#[derive(Clone)]
pub struct Program {
    /// A classic script, since modules do not start from a file or in a sandboxed frame.
    pub bindings: String,
    pub wasm: Vec<u8>,
}

impl Programs {
    pub fn compile(rust: Rust, finish: Finish) -> Result<Self> {
        let profile = match finish {
            Finish::Optimised => "wasm",
            Finish::Draft => "draft",
        };
        let compiled = paths::build_folder()?.join(WASM).join(profile);
        let compile = |heading: &str, options: &[&str]| -> Result<()> {
            step(heading, rust.cargo()?.args(["build", "--profile", profile, "--target", WASM]).args(options))
        };

        compile("Compiling the page", &["--package", "basestock-web"])?;
        let page = timed("Binding the page", || Program::bind(&compiled.join("basestock-web.wasm")))?;

        // No first answer waits for this one, so it is built for speed.
        let for_speed =
            ["--package", "basestock-engine", "--config", "profile.wasm.package.basestock-engine.opt-level=3"];
        compile("Compiling the complete engine", &for_speed)?;
        let engine_file = compiled.join(ENGINE_FILE);
        let complete_engine = Program::bind(&engine_file)?;
        let package = package(&engine_file)?;
        let is_shared = package.iter().any(|(name, bytes)| name == WASM_FILE && *bytes == complete_engine.wasm);
        ensure!(is_shared, "the worker's bindings need other WebAssembly than the package's");

        let engine = match finish {
            Finish::Optimised => {
                compile("Compiling the first engine", &["--package", "basestock-engine", "--no-default-features"])?;
                Program::bind(&engine_file)?
            }
            Finish::Draft => complete_engine.clone(),
        };
        Ok(Self { page, engine, complete_engine, package })
    }
}

impl Program {
    fn bind(compiled: &Path) -> Result<Self> {
        let folder = generate(Bindgen::new().no_modules(true)?, compiled)?;
        Ok(Self { bindings: fs::read_to_string(folder.join(SCRIPT_FILE))?, wasm: fs::read(folder.join(WASM_FILE))? })
    }
}

fn package(compiled: &Path) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(generate(Bindgen::new().web(true)?.typescript(true), compiled)?)? {
        let entry = entry?;
        files.push((entry.file_name().display().to_string(), fs::read(entry.path())?));
    }
    let manifest = paths::read("crates/engine/package.json")?.replace("0.0.0", env!("CARGO_PKG_VERSION"));
    files.push(("package.json".to_owned(), manifest.into()));
    for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
        files.push((licence.to_owned(), paths::read(licence)?.into()));
    }
    Ok(files)
}

/// Returns the folder of the bindings, which the next call empties.
fn generate(bindgen: &mut Bindgen, compiled: &Path) -> Result<PathBuf> {
    let folder = paths::build_folder()?.join("bindings");
    if folder.is_dir() {
        fs::remove_dir_all(&folder)?;
    }
    bindgen.input_path(compiled).out_name("basestock").omit_default_module_path(false);
    let mut output = bindgen.generate_output()?;

    // The package keeps its file names, so a cache or an open page can pair older bindings with this WebAssembly.
    // Under this name its imports match no other build's, and the browser's refusal says what to do.
    let own_name = format!("Basestock was updated: reload the page ({})", fingerprint(&fs::read(compiled)?));
    for import in output.wasm_mut().imports.iter_mut() {
        ensure!(import.module == IMPORTS, "the WebAssembly imports from {}", import.module);
        import.module.clone_from(&own_name);
    }
    output.emit(&folder)?;
    fs::write(folder.join(WASM_FILE), ordering::by_name(&fs::read(folder.join(WASM_FILE))?)?)?;
    let script = fs::read_to_string(folder.join(SCRIPT_FILE))?;
    ensure!(script.contains(IMPORTS), "the bindings do not name {IMPORTS}");
    let mut script = script.replace(IMPORTS, &own_name);
    if compiled.ends_with(ENGINE_FILE) {
        script += &paths::read("crates/engine/js/crossing.js")?;
    }
    fs::write(folder.join(SCRIPT_FILE), script)?;
    Ok(folder)
}
