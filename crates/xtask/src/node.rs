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
    places: &'static [&'static str],
    debian_packages: &'static [&'static str],
}

const CHROMIUM: Browser = Browser {
    variable: "BASESTOCK_CHROMIUM",
    places: &[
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
    places: &[
        "firefox",
        "firefox-esr",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox",
    ],
    debian_packages: &["firefox-esr"],
};

impl Browser {
    fn path(&self) -> Option<PathBuf> {
        let downloaded = || {
            fs::read_to_string(paths::cached(self.variable).ok()?).ok().map(PathBuf::from).filter(|path| path.is_file())
        };
        env::var_os(self.variable)
            .map(PathBuf::from)
            .or_else(|| self.places.iter().copied().find_map(find))
            .or_else(downloaded)
    }
}

pub fn browser_packages() -> Vec<&'static str> {
    let node = ["nodejs", "npm"].into_iter().filter(|_| find("npm").is_none());
    let browsers = [CHROMIUM, FIREFOX]
        .into_iter()
        .filter(|browser| browser.path().is_none())
        .flat_map(|browser| browser.debian_packages);
    node.chain(browsers.copied()).filter(|_| system::is_debian()).collect()
}

pub fn npm() -> Result<Command> {
    let mut npm = command(find("npm").context("this needs Node.js 20 or later, with npm: see https://nodejs.org")?);
    npm.envs([CHROMIUM, FIREFOX].iter().filter_map(|browser| Some((browser.variable, browser.path()?))));
    Ok(npm)
}

pub fn install_node_tools() -> Result<()> {
    let (lock, installed) =
        (paths::root().join("package-lock.json"), paths::root().join("node_modules/.installed-from"));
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
        fs::write(paths::cached(FIREFOX.variable)?, printed.split_once(' ').map_or("", |(_, path)| path))?;
    }
    Ok(())
}
