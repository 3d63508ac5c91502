//! Node.js and the browsers, which only tests and benchmarks need.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process::{command, find, output, step};
use crate::{paths, system};

struct Browser {
    /// Tells the tests where the browser is. Users can set it too.
    variable: &'static str,
    locations: &'static [&'static str],
    debian_packages: &'static [&'static str],
}

const CHROMIUM: Browser = Browser {
    variable: "BASESTOCK_CHROMIUM",
    locations: &[
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        r"C:\Program Files\Google\Chrome\Application\chrome",
    ],
    debian_packages: &["chromium", "fonts-inter", "fonts-dejavu-core"],
};

const FIREFOX: Browser = Browser {
    variable: "BASESTOCK_FIREFOX",
    locations: &[
        "firefox",
        "firefox-esr",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox",
    ],
    debian_packages: &["firefox-esr"],
};

/// The WebDriver server of WebKitGTK, which has Safari's engine. It needs an X server, and exists only for Linux.
const WEBKIT: Browser = Browser {
    variable: "BASESTOCK_WEBKIT_DRIVER",
    locations: &["WebKitWebDriver"],
    debian_packages: &["webkit2gtk-driver", "xvfb", "xauth", "dbus-x11"],
};

impl Browser {
    fn path(&self) -> Option<PathBuf> {
        if let Some(chosen) = env::var_os(self.variable) {
            return Some(chosen.into());
        }
        self.locations.iter().copied().find_map(find).or_else(|| self.downloaded())
    }

    fn missing_packages(&self) -> &'static [&'static str] {
        if system::is_debian() && self.path().is_none() { self.debian_packages } else { &[] }
    }

    /// A download leaves its path in the cache, in a file named after the variable.
    fn downloaded(&self) -> Option<PathBuf> {
        let record = paths::cached(self.variable).ok()?;
        let path = PathBuf::from(fs::read_to_string(record).ok()?);
        path.is_file().then_some(path)
    }
}

/// The system packages that browser tests need and that are not installed yet.
pub fn browser_packages() -> Vec<&'static str> {
    let mut packages = Vec::new();
    if !system::is_debian() {
        return packages;
    }
    if find("npm").is_none() {
        packages.extend(["nodejs", "npm"]);
    }
    packages.extend([CHROMIUM, FIREFOX].iter().flat_map(Browser::missing_packages));
    packages
}

/// The further packages that only the tests in WebKit need.
pub fn webkit_packages() -> Vec<&'static str> {
    WEBKIT.missing_packages().to_vec()
}

pub fn npm() -> Result<Command> {
    let program = find("npm").context("this needs Node.js 20 or later, with npm: see https://nodejs.org")?;
    let mut npm = command(program);
    for browser in [CHROMIUM, FIREFOX, WEBKIT] {
        if let Some(path) = browser.path() {
            npm.env(browser.variable, path);
        }
    }
    Ok(npm)
}

pub fn install_node_tools() -> Result<()> {
    let lock = paths::root().join("package-lock.json");
    let installed = paths::root().join("node_modules/.installed-from");
    if fs::read(&installed).ok() != Some(fs::read(&lock)?) {
        step("Installing the JavaScript test tools", npm()?.arg("ci"))?;
        fs::copy(lock, installed)?;
    }
    if CHROMIUM.path().is_none() {
        step("Downloading Chromium", npm()?.args(["exec", "--", "playwright-core", "install", "chromium"]))?;
    }
    if FIREFOX.path().is_none() {
        eprintln!("\n==> Downloading Firefox");
        let download = ["exec", "--", "browsers", "install", "firefox@stable", "--path"];
        let printed = output(npm()?.args(download).arg(paths::cached("browsers")?))
            .context("could not download Firefox: install it")?;
        // It prints the build's name, then its path.
        let (_, path) = printed.split_once(' ').context("the download of Firefox gave no path")?;
        fs::write(paths::cached(FIREFOX.variable)?, path)?;
    }
    Ok(())
}
