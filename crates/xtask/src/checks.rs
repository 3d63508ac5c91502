//! Every check.

use anyhow::Result;

use crate::node::{browser_packages, install_node_tools, npm};
use crate::process::step;
use crate::rust::{BARE_METAL, Rust, WASM};
use crate::site::Site;
use crate::{packages, paths, python, system};

pub fn test() -> Result<()> {
    let (rust, bare_metal) = (Rust::for_target(WASM), Rust::for_target(BARE_METAL));
    system::install(&[rust.missing_packages(true), bare_metal.missing_packages(false), browser_packages()].concat())?;
    rust.add_linters()?;
    install_node_tools()?;

    let cargo = |heading, arguments: &str| step(heading, rust.cargo()?.args(arguments.split(' ')));
    cargo("Rust format", "fmt --all --check")?;
    cargo("Rust lints", "clippy --locked --workspace --all-targets -- -D warnings")?;
    cargo("Rust lints for WebAssembly", &format!("clippy --workspace --exclude xtask --target {WASM} -- -D warnings"))?;
    step("The solver on bare metal", bare_metal.check_bare_metal()?.args(["--package", "basestock"]))?;
    cargo("Rust tests", "test --workspace --exclude xtask")?;
    python::lint()?;

    Site::prepare(rust)?.build(&paths::dist())?;
    step("JavaScript lints and types", npm()?.args(["run", "--silent", "lint"]))?;
    step("The engine in Node and the page in browsers", npm()?.args(["test", "--silent"]))?;
    packages::check(&packages::write()?)
}
