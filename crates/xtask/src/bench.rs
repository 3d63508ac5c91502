//! The benchmarks.

use anyhow::Result;

use crate::node::{browser_packages, install_node_tools, npm};
use crate::process::step;
use crate::rust::{Rust, WASM};
use crate::site::Site;
use crate::{paths, system};

pub fn run() -> Result<()> {
    let rust = Rust::for_target(WASM);
    system::install(&[rust.missing_packages(false), browser_packages()].concat())?;
    install_node_tools()?;
    Site::prepare(rust)?.build(&paths::dist())?;
    step("The solver, natively", rust.cargo()?.args(["bench", "--package", "basestock", "--bench", "solver"]))?;
    step("The engine and the page", npm()?.args(["run", "--silent", "bench"]))
}
