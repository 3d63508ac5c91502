//! The benchmarks.

use anyhow::Result;

use crate::node::{browser_packages, install_node_tools, npm};
use crate::process::step;
use crate::rust::{Rust, WASM};
use crate::site::Finish;
use crate::{python, site, system};

const SCIPY: [&str; 2] = ["numpy==2.4.6", "scipy==1.17.1"];
/// stockpyl does not run on later versions of these.
const STOCKPYL: [&str; 3] = ["stockpyl==1.0.2", "numpy==1.26.4", "scipy==1.13.1"];

pub fn run() -> Result<()> {
    let rust = Rust::for_target(WASM);
    system::install(&[rust.missing_compiler(), browser_packages()].concat())?;
    install_node_tools()?;
    let peers = [
        ("BASESTOCK_SCIPY_PYTHON", python::environment("scipy", &SCIPY)?),
        ("BASESTOCK_STOCKPYL_PYTHON", python::environment("stockpyl", &STOCKPYL)?),
    ];
    site::write_dist(rust, Finish::Optimised)?;
    step("The engine, its peers and the page", npm()?.args(["run", "--silent", "bench"]).envs(peers))
}
