//! Every check, and the benchmarks.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process::{command, find, step};
use crate::rust::{BARE_METAL, Rust, WASM};
use crate::site::Site;
use crate::{paths, system};

/// Tells the browser tests which browser to drive.
const BROWSER_VARIABLE: &str = "BASESTOCK_CHROMIUM";
const BROWSERS: [&str; 6] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome",
];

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
    cargo("Rust tests", "test --workspace")?;

    Site::prepare(rust)?.build(&paths::dist())?;
    step("JavaScript lints and types", npm()?.args(["run", "--silent", "lint"]))?;
    step("The engine in Node and the page in Chromium", npm()?.args(["test", "--silent"]))
}

pub fn bench() -> Result<()> {
    let rust = Rust::for_target(WASM);
    system::install(&[rust.missing_packages(false), browser_packages()].concat())?;
    install_node_tools()?;
    Site::prepare(rust)?.build(&paths::dist())?;
    step("The solver, natively", rust.cargo()?.args(["bench", "--package", "basestock", "--bench", "solver"]))?;
    step("The engine and the page", npm()?.args(["run", "--silent", "bench"]))
}

fn browser() -> Option<PathBuf> {
    env::var_os(BROWSER_VARIABLE).map(PathBuf::from).or_else(|| BROWSERS.into_iter().find_map(find))
}

fn browser_packages() -> Vec<&'static str> {
    let node = ["nodejs", "npm"].into_iter().filter(|_| find("npm").is_none());
    let chromium = ["chromium", "fonts-inter", "fonts-dejavu-core"].into_iter().filter(|_| browser().is_none());
    node.chain(chromium).filter(|_| system::is_debian()).collect()
}

fn npm() -> Result<Command> {
    let mut npm = command(find("npm").context("the tests need Node.js 20 or later, with npm: see https://nodejs.org")?);
    npm.envs(browser().map(|path| (BROWSER_VARIABLE, path)));
    Ok(npm)
}

fn install_node_tools() -> Result<()> {
    let (lock, installed) =
        (paths::root().join("package-lock.json"), paths::root().join("node_modules/.installed-from"));
    if fs::read(&installed).ok() != Some(fs::read(&lock)?) {
        step("Installing the JavaScript test tools", npm()?.arg("ci"))?;
        fs::copy(lock, installed)?;
    }
    if browser().is_none() {
        step("Downloading Chromium", npm()?.args(["exec", "--", "playwright-core", "install", "chromium"]))?;
    }
    Ok(())
}
