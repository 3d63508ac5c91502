//! Builds and serves the site with Trunk.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{command, find, output, prefer, step};
use crate::rust::{Rust, WASM};
use crate::{page, paths};

const TRUNK_VERSION: &str = "0.21.14";

pub struct Site {
    rust: Rust,
    trunk: PathBuf,
    /// Where wasm-bindgen goes if Trunk cannot download it.
    bindgen: Tool,
}

impl Site {
    pub fn prepare(rust: Rust) -> Result<Self> {
        let trunk = Tool::new("trunk", "trunk", TRUNK_VERSION)?;
        let is_pinned = |path: &PathBuf| {
            output(command(path).arg("--version")).is_some_and(|v| v == format!("trunk {TRUNK_VERSION}"))
        };
        let trunk = match find("trunk").filter(is_pinned) {
            Some(own) => own,
            None => trunk.install(&["--locked"])?,
        };
        Ok(Self { rust, trunk, bindgen: Tool::new("wasm-bindgen-cli", "wasm-bindgen", &locked_bindgen()?)? })
    }

    pub fn build(&self, folder: &Path) -> Result<()> {
        // Compiled first, so that a later failure is Trunk's own and not the code's.
        let page = ["build", "--package", "basestock-web", "--profile", "wasm", "--target", WASM];
        step("Compiling the page", self.rust.cargo()?.args(page))?;
        let assemble = || step("Assembling the site", &mut self.trunk("build", folder)?);
        if let Err(error) = assemble() {
            if self.bindgen.is_installed() {
                return Err(error);
            }
            eprintln!("    Trunk may not have reached its download of wasm-bindgen; building that instead");
            // Not --locked: its lock file names a version of a crate that registries no longer serve.
            self.bindgen.install(&["--bin", "wasm-bindgen"])?;
            assemble()?;
        }
        Ok(())
    }

    pub fn serve(&self, options: &[&str]) -> Result<()> {
        // Not dist/: Trunk adds a reload script to what it serves.
        let folder = paths::build_folder()?.join("serve");
        if !self.bindgen.is_installed() {
            // A plain build shows whether Trunk can download wasm-bindgen, which a running server would not.
            self.build(&folder)?;
        }
        step("Serving the page; Ctrl-C stops", self.trunk("serve", &folder)?.env(page::DEVELOPMENT, "1").args(options))
    }

    fn trunk(&self, action: &str, folder: &Path) -> Result<Command> {
        let mut trunk = self.rust.command(&self.trunk)?;
        // Trunk reads NO_COLOR as true or false, and fails on the usual value, 1.
        trunk.args([action, "--skip-version-check", "--dist"]).arg(folder).env_remove("NO_COLOR");
        prefer(&mut trunk, &paths::own_folder()?)?;
        if self.bindgen.is_installed() {
            prefer(trunk.arg("--offline"), &self.bindgen.root.join("bin"))?;
        }
        Ok(trunk)
    }
}

/// A program built from crates.io into the per-user cache.
struct Tool {
    package: String,
    root: PathBuf,
    program: PathBuf,
}

impl Tool {
    fn new(package: &str, program: &str, version: &str) -> Result<Self> {
        let root = paths::cached(&format!("{program}-{version}"))?;
        let program = root.join("bin").join(format!("{program}{}", std::env::consts::EXE_SUFFIX));
        Ok(Self { package: format!("{package}@{version}"), root, program })
    }

    fn is_installed(&self) -> bool {
        self.program.is_file()
    }

    fn install(&self, options: &[&str]) -> Result<PathBuf> {
        if !self.is_installed() {
            // Unoptimised, these tools build several times sooner and still run in seconds.
            let mut cargo = command("cargo");
            cargo.args(["install", &self.package, "--debug", "--root"]).arg(&self.root).args(options);
            cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env_remove("CARGO_TARGET_DIR");
            step(&format!("Installing {}, once (a few minutes)", self.package), &mut cargo)?;
        }
        Ok(self.program.clone())
    }
}

/// The tool must match the library exactly.
fn locked_bindgen() -> Result<String> {
    let lock = fs::read_to_string(paths::root().join("Cargo.lock"))?;
    let entry = lock.lines().skip_while(|line| *line != r#"name = "wasm-bindgen""#).nth(1);
    Ok(entry.and_then(|line| line.split('"').nth(1)).context("Cargo.lock has no wasm-bindgen")?.to_owned())
}
