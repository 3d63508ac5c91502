//! Every check.

use std::env;

use anyhow::Result;

use crate::node::{browser_packages, install_node_tools, npm};
use crate::process::step;
use crate::rust::{BARE_METAL, Rust, WASM};
use crate::site::Finish;
use crate::{layers, packages, paths, python, site, system};

/// Names a folder of public files that may not be copied into the project.
const PUBLIC_DATA: &str = "BASESTOCK_PUBLIC_DATA";

pub fn test() -> Result<()> {
    let rust = Rust::for_target(WASM);
    let bare_metal = Rust::for_target(BARE_METAL);
    let missing = [rust.missing_compiler(), rust.missing_linters(), bare_metal.missing_compiler(), browser_packages()];
    system::install(&missing.concat())?;
    rust.add_linters()?;
    install_node_tools()?;

    let cargo = |heading, arguments: &str| step(heading, rust.cargo()?.args(arguments.split(' ')));
    cargo("Rust format", "fmt --all --check")?;
    layers::check(&paths::root())?;
    cargo("Rust lints", "clippy --locked --workspace --all-targets -- -D warnings")?;
    cargo("Rust lints for WebAssembly", &format!("clippy --workspace --exclude xtask --target {WASM} -- -D warnings"))?;
    step("The solver on bare metal", bare_metal.check_bare_metal()?.args(["--package", "basestock"]))?;
    // On its own, it shares its libraries with the build that is running.
    cargo("Tests of xtask", "test --package xtask")?;
    if env::var_os(PUBLIC_DATA).is_some_and(|folder| !folder.is_empty()) {
        cargo("Rust tests, with the public files", "test --workspace --exclude xtask -- --include-ignored")?;
    } else {
        cargo("Rust tests", "test --workspace --exclude xtask")?;
    }
    python::lint()?;

    site::write_dist(rust, Finish::Optimised)?;
    step("JavaScript lints and types", npm()?.args(["run", "--silent", "lint"]))?;
    step("The engine in Node and the page in browsers", npm()?.args(["test", "--silent"]))?;
    packages::check(&packages::write()?)
}
