//! The benchmarks.

use anyhow::Result;

use crate::node::{browser_packages, install_node_tools, npm};
use crate::process::step;
use crate::python::Environment;
use crate::rust::{Rust, WASM};
use crate::trunk::Build;
use crate::{system, trunk};

const SCIPY: Environment =
    Environment { name: "scipy", packages: &["numpy==2.4.6", "scipy==1.17.1"], oldest_python: 11, newest_python: None };
/// stockpyl does not run on later versions of NumPy and SciPy, and these have no builds for later versions of Python.
const STOCKPYL: Environment = Environment {
    name: "stockpyl",
    packages: &["stockpyl==1.0.2", "numpy==1.26.4", "scipy==1.13.1"],
    oldest_python: 9,
    newest_python: Some(12),
};
const STATSFORECAST: Environment =
    Environment { name: "statsforecast", packages: &["statsforecast==2.1.1"], oldest_python: 10, newest_python: None };

pub fn run() -> Result<()> {
    let rust = Rust::for_target(WASM);
    system::install(&[rust.missing_compiler(), browser_packages()].concat())?;
    install_node_tools()?;
    let peers = [
        ("BASESTOCK_SCIPY_PYTHON", SCIPY.install()?),
        ("BASESTOCK_STOCKPYL_PYTHON", STOCKPYL.install()?),
        ("BASESTOCK_STATSFORECAST_PYTHON", STATSFORECAST.install()?),
    ];
    trunk::build(rust, Build::Release)?;
    step("The engine, its peers and the page", npm()?.args(["run", "--silent", "bench"]).envs(peers))
}
