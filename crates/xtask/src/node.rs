//! Node.js and the browsers, which only tests and benchmarks need.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process::{command, find, step};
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

fn browser() -> Option<PathBuf> {
    env::var_os(BROWSER_VARIABLE).map(PathBuf::from).or_else(|| BROWSERS.into_iter().find_map(find))
}

pub fn browser_packages() -> Vec<&'static str> {
    let node = ["nodejs", "npm"].into_iter().filter(|_| find("npm").is_none());
    let chromium = ["chromium", "fonts-inter", "fonts-dejavu-core"].into_iter().filter(|_| browser().is_none());
    node.chain(chromium).filter(|_| system::is_debian()).collect()
}

pub fn npm() -> Result<Command> {
    let mut npm = command(find("npm").context("the tests need Node.js 20 or later, with npm: see https://nodejs.org")?);
    npm.envs(browser().map(|path| (BROWSER_VARIABLE, path)));
    Ok(npm)
}

pub fn install_node_tools() -> Result<()> {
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
