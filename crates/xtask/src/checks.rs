//! The quick check of the Rust code, and the full one of everything.

use std::env;

use anyhow::{Result, ensure};

use crate::node::{browser_packages, install_node_tools, npm, webkit_packages};
use crate::process::step;
use crate::rust::{BARE_METAL, Rust, WASM};
use crate::trunk::Build;
use crate::{layers, minimum_rust, packages, paths, python, system, trunk};

/// Names a folder of public files that may not be copied into the project.
const PUBLIC_DATA: &str = "BASESTOCK_PUBLIC_DATA";

/// The format, the lints and the tests of the Rust code.
pub fn quick() -> Result<()> {
    let rust = Rust::for_target(WASM);
    system::install(&[rust.missing_compiler(), rust.missing_linters()].concat())?;
    check_rust(rust, false)
}

pub fn all() -> Result<()> {
    let rust = Rust::for_target(WASM);
    let bare_metal = Rust::for_target(BARE_METAL);
    let missing = [
        rust.missing_compiler(),
        rust.missing_linters(),
        bare_metal.missing_compiler(),
        browser_packages(),
        webkit_packages(),
    ];
    system::install(&missing.concat())?;
    install_node_tools()?;

    check_rust(rust, is_set(PUBLIC_DATA))?;
    step("The solver on bare metal", bare_metal.check_bare_metal()?.args(["--package", "basestock"]))?;
    let is_minimum_rust_checked = minimum_rust::check()?;
    ensure!(is_minimum_rust_checked || !is_set("CI"), minimum_rust::NOT_CHECKED);
    python::lint()?;

    trunk::build(rust, Build::Release)?;
    step("JavaScript lints and types", npm()?.args(["run", "--silent", "lint"]))?;
    let mut tests = npm()?;
    trunk::provide_to(&mut tests, rust)?;
    step("The engine in Node, the page in browsers, and `trunk serve`", tests.args(["test", "--silent"]))?;
    packages::check(&packages::write()?)?;

    if !is_minimum_rust_checked {
        eprintln!("\nwarning: {}. Every other check passed.", minimum_rust::NOT_CHECKED);
    }
    Ok(())
}

fn check_rust(rust: Rust, has_public_files: bool) -> Result<()> {
    rust.add_linters()?;
    let cargo = |heading, arguments: &str| step(heading, rust.cargo()?.args(arguments.split(' ')));
    cargo("Rust format", "fmt --all --check")?;
    layers::check(&paths::root())?;
    cargo("Rust lints", "clippy --locked --workspace --all-targets -- -D warnings")?;
    cargo("Rust lints for WebAssembly", &format!("clippy --workspace --exclude xtask --target {WASM} -- -D warnings"))?;
    // When xtask is tested apart from the workspace, it reuses the libraries that were compiled to run it.
    cargo("Tests of xtask", "test --package xtask")?;
    if has_public_files {
        cargo("Rust tests, with the public files", "test --workspace --exclude xtask -- --include-ignored")
    } else {
        cargo("Rust tests", "test --workspace --exclude xtask")
    }
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::process::parse_version;

    #[test]
    fn the_pages_workflow_pins_a_supported_release_of_rust() {
        let workflow = paths::read(".github/workflows/pages.yml").unwrap();
        let pinned = workflow.lines().find_map(|line| parse_version(line.trim().strip_prefix("RUSTUP_TOOLCHAIN: ")?));
        assert!(pinned.unwrap() >= parse_version(&format!("{}.0", minimum_rust::VERSION)).unwrap());
    }
}
